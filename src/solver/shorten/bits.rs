//! Sets of examples.

use smallvec::SmallVec;

use crate::algebra::budget::spend;

/// A set of small numbers. Sets that are combined have the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits(SmallVec<[u64; 4]>);

impl Bits {
    pub fn new(members: impl ExactSizeIterator<Item = bool>) -> Bits {
        let mut words: SmallVec<[u64; 4]> = smallvec::smallvec![0; members.len().div_ceil(64)];
        members
            .enumerate()
            .for_each(|(i, member)| words[i / 64] |= u64::from(member) << (i % 64));
        Bits(words)
    }

    fn combine(&self, other: &Bits, operation: impl Fn(u64, u64) -> u64) -> Bits {
        spend(1 + self.0.len() / 2);
        Bits(
            self.0
                .iter()
                .zip(&other.0)
                .map(|(&a, &b)| operation(a, b))
                .collect(),
        )
    }

    pub fn and(&self, other: &Bits) -> Bits {
        self.combine(other, |a, b| a & b)
    }

    pub fn or(&self, other: &Bits) -> Bits {
        self.combine(other, |a, b| a | b)
    }

    pub fn without(&self, other: &Bits) -> Bits {
        self.combine(other, |a, b| a & !b)
    }

    /// The size of the intersection.
    pub fn shared(&self, other: &Bits) -> u32 {
        spend(1 + self.0.len() / 4);
        self.0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| (a & b).count_ones())
            .sum()
    }

    pub fn len(&self) -> u32 {
        self.shared(self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn includes(&self, other: &Bits) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| b & !a == 0)
    }

    pub fn has(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    pub fn members(&self) -> impl Iterator<Item = usize> + '_ {
        (0..64 * self.0.len()).filter(|&member| self.has(member))
    }
}
