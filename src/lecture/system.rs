//! A saturated system: its members in table order, and how they are related.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::fraction::Division;
use super::{Fraction, Sampling, Style};
use crate::algebra::{QPoly, Var};

/// How a member was first found. Numbers are indices of other members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The zero polynomial, which is always member 0.
    Zero,
    Given,
    /// P₀.
    ProductDerivative,
    Derivative(usize),
    Remainder {
        dividend: usize,
        divisor: usize,
    },
    Leading(usize),
    Reductum(usize),
}

/// A polynomial taken apart into its leading coefficient and the terms after the first.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub leading: usize,
    pub reductum: usize,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub polynomial: Fraction,
    pub degree: u32,
    pub origin: Origin,
    pub(super) derivative: usize,
    pub(super) head: Option<Head>,
}

/// Invariant: degrees do not decrease, and what a member's row needs comes before it. The zero
/// polynomial and the constants are members in every style, though not rows in all.
#[derive(Debug)]
pub struct System {
    pub var: Var,
    pub style: Style,
    pub sampling: Sampling,
    pub members: Vec<Member>,
    pub(super) inputs: FxHashMap<QPoly, usize>,
    pub(super) remainders: FxHashMap<(usize, usize), usize>,
}

impl System {
    pub fn constants(&self) -> &[Member] {
        &self.members[..self.members.partition_point(|member| member.degree == 0)]
    }

    /// The members that the style shows.
    pub fn rows(&self) -> Range<usize> {
        let first = match self.style {
            style if style.is_exhaustive() => 0,
            style if style.has_constant_rows() => 1,
            _ => self.constants().len(),
        };
        first..self.members.len()
    }

    /// The member that one of the given polynomials became under the assumptions.
    pub fn input(&self, polynomial: &QPoly) -> usize {
        self.inputs[polynomial]
    }

    pub fn derivative(&self, member: usize) -> usize {
        self.members[member].derivative
    }

    /// Only Muchnik's closure has these parts of a polynomial.
    pub fn head(&self, member: usize) -> Option<Head> {
        self.members[member].head
    }

    /// The divisor is not a constant, and comes before the dividend.
    pub fn remainder(&self, dividend: usize, divisor: usize) -> usize {
        self.remainders[&(dividend, divisor)]
    }

    pub fn division(&self, dividend: usize, divisor: usize) -> Division {
        self.members[dividend].polynomial.divide(
            &self.members[divisor].polynomial,
            self.var,
            !self.style.divides(),
        )
    }

    /// The power of the divisor's leading coefficient by which the dividend is first multiplied.
    pub fn multiplier_exponent(&self, dividend: usize, divisor: usize) -> u32 {
        if self.style.divides() {
            0
        } else {
            self.members[dividend].degree - self.members[divisor].degree + 1
        }
    }
}
