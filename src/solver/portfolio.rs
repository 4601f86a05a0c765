//! Which methods run, and in what order.

use super::covering::Order;
use super::elimination::{Eliminator, Reach, Strategy};
use super::shorten::shorten;
use crate::algebra::budget::{self, Runner};
use crate::logic::normal::Nnf;

const SUBSTITUTING: Strategy = Strategy {
    reach: Reach::Quadratic,
    splits_first: false,
    trials: 3,
    covers_early: 2,
    defers: false,
    order: Order::DegreeSum,
};
const COVERING: Strategy = Strategy {
    reach: Reach::Equations,
    defers: true,
    ..SUBSTITUTING
};

const HEAD_START: u64 = 1_000_000;
const SHORTENING: u64 = 100_000_000;

fn strategies() -> Vec<Strategy> {
    vec![SUBSTITUTING, COVERING]
}

fn run(formula: &Nnf, strategy: Strategy) -> Option<Nnf> {
    let reduced = Eliminator::run(formula, strategy);
    if reduced.has_quantifier() {
        shorten(&reduced, &Nnf::TRUE, strategy.order, usize::MAX)
    } else {
        Some(reduced)
    }
}

/// An equivalent formula without quantifiers.
pub fn eliminate(formula: &Nnf) -> Nnf {
    if !formula.has_quantifier() {
        return formula.clone();
    }
    let strategies = strategies();
    let runners = || {
        strategies
            .iter()
            .map(|&strategy| Box::new(move || run(formula, strategy)) as Runner<Nnf>)
            .collect()
    };
    let quick = budget::attempt(HEAD_START, || run(formula, strategies[0])).flatten();
    quick
        .or_else(|| budget::race(runners()))
        .unwrap_or_else(|| budget::too_large())
}

/// A short equivalent of a formula without quantifiers.
pub fn polish(formula: &Nnf) -> Nnf {
    let size = formula.size();
    if size == 0 {
        return formula.clone();
    }
    budget::spare(SHORTENING, || {
        shorten(formula, &Nnf::TRUE, Order::DegreeSum, size)
    })
    .flatten()
    .unwrap_or_else(|| formula.clone())
}
