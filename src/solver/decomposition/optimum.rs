//! The least value of a variable under a formula.

use std::ops::Bound;

use crate::algebra::{RealAlgebraic, Var};
use crate::logic::{Formula, Quantifier};
use crate::solver::assignment::Assignment;
use crate::solver::univariate::{equal_to, solution_set};
use crate::solver::{eliminate, satisfy};

#[derive(Clone, Debug)]
pub enum Infimum {
    /// The formula is never true.
    Infeasible,
    Unbounded,
    /// It is approached and never taken.
    Approached(RealAlgebraic),
    /// It is taken at these values of the formula's free variables.
    Attained(RealAlgebraic, Assignment),
}

/// The infimum of `objective` over all the values of the free variables that satisfy `formula`.
pub fn infimum(formula: &Formula, objective: Var) -> Infimum {
    let mut others = formula.free_vars();
    others.retain(|&var| var != objective);
    let range = Formula::quantified(Quantifier::Exists, &others, formula.clone());
    let values = solution_set(&eliminate(&range), objective).intervals;
    match values.into_iter().next().map(|first| first.lower) {
        None => Infimum::Infeasible,
        Some(Bound::Unbounded) => Infimum::Unbounded,
        Some(Bound::Excluded(value)) => Infimum::Approached(value),
        Some(Bound::Included(value)) => {
            let point = satisfy(&Formula::and([
                formula.clone(),
                equal_to(objective, &value),
            ]));
            Infimum::Attained(value, point.expect("a value in the range is taken"))
        }
    }
}
