//! Interval arithmetic in binary fixed point.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::Sign;
use crate::algebra::budget::spend;
use crate::algebra::integer::{product_work, words};

/// The interval `[low, high]·2^−precision`; the precision is the caller's to remember.
#[derive(Clone, Debug, Default)]
pub struct Enclosure {
    pub low: BigInt,
    pub high: BigInt,
}

impl Enclosure {
    pub fn exact(value: BigInt) -> Enclosure {
        Enclosure {
            low: value.clone(),
            high: value,
        }
    }

    /// The sign of every number inside, unless zero is among them.
    pub fn sign(&self) -> Option<Sign> {
        if self.low.is_positive() {
            Some(Sign::Positive)
        } else {
            self.high.is_negative().then_some(Sign::Negative)
        }
    }

    /// The same interval, rounded outward, with `bits` less precision.
    pub fn coarsened(self, bits: u64) -> Enclosure {
        Enclosure {
            low: self.low >> bits,
            high: -(-self.high >> bits),
        }
    }

    pub fn add(&mut self, other: &Enclosure) {
        self.low += &other.low;
        self.high += &other.high;
    }

    /// The product, at the sum of the two precisions.
    pub fn times(&self, other: &Enclosure) -> Enclosure {
        spend(8 + 2 * product_work(words(&self.high), words(&other.high)));
        let (a, b, c, d) = (&self.low, &self.high, &other.low, &other.high);
        let (low, high) = if !c.is_negative() {
            (
                a * if a.is_negative() { d } else { c },
                b * if b.is_negative() { c } else { d },
            )
        } else if !d.is_positive() {
            (
                b * if b.is_negative() { d } else { c },
                a * if a.is_negative() { c } else { d },
            )
        } else {
            ((a * d).min(b * c), (a * c).max(b * d))
        };
        Enclosure { low, high }
    }

    /// Horner's rule at `x`, which has the given precision. The value has that of the coefficients.
    pub fn horner(coefficients: &[Enclosure], x: &Enclosure, precision: u64) -> Enclosure {
        coefficients
            .iter()
            .rev()
            .fold(Enclosure::default(), |mut value, coefficient| {
                if !(value.low.is_zero() && value.high.is_zero()) {
                    value = value.times(x).coarsened(precision);
                }
                value.add(coefficient);
                value
            })
    }
}

/// An `e` such that all roots lie strictly within `±2ᵉ`, given the bit length of each coefficient,
/// too great if anything, and that of the leading one, too small if anything (Fujiwara's bound).
pub fn root_bound(lower: &[u64], leading: u64) -> u64 {
    let terms = lower
        .iter()
        .rev()
        .zip(1..)
        .map(|(&bits, gap)| (bits + 1).saturating_sub(leading).div_ceil(gap));
    terms.max().unwrap_or(0) + 1
}
