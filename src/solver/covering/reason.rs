//! Why a formula has the same truth value near a sample.

use rustc_hash::FxHashMap;

use crate::algebra::budget::spend;
use crate::logic::normal::Factor;

/// A truth value at a sample, and why it is the same nearby.
#[derive(Clone)]
pub struct Verdict {
    pub truth: bool,
    pub reason: Reason,
}

/// What must stay constant of a polynomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Invariant {
    Sign,
    /// Its order of vanishing, and so its sign too.
    Order,
}

/// A verdict holds on each connected manifold through its sample on which the invariants hold.
#[derive(Clone, Default)]
pub struct Reason {
    pub(super) invariants: FxHashMap<Factor, Invariant>,
    /// Unless this is set, it also holds on the manifold's closure, because it rests on weak
    /// inequalities alone (Bär, Nalbach, Ábrahám and Brown 2023). No boundary then needs a sample.
    pub(super) open: bool,
}

impl Reason {
    pub fn factors(&self) -> impl Iterator<Item = &Factor> {
        self.invariants.keys()
    }

    pub fn has(&self, factor: &Factor) -> bool {
        self.invariants.contains_key(factor)
    }

    pub fn merge(&mut self, other: &Reason) {
        other
            .invariants
            .iter()
            .for_each(|(factor, &invariant)| self.keep(factor, invariant));
        self.open |= other.open;
    }

    pub(super) fn keep(&mut self, factor: &Factor, invariant: Invariant) {
        spend(5);
        let kept = self.invariants.entry(factor.clone()).or_insert(invariant);
        *kept = invariant.max(*kept);
    }
}
