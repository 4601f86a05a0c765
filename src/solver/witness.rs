//! Points that satisfy a formula.

use super::covering::{Arrangement, Node, Order, find_point};
use crate::algebra::{RealAlgebraic, Var};
use crate::logic::normal::Nnf;

/// Values of the free variables at which `formula` holds.
pub fn find(formula: &Nnf) -> Option<Vec<(Var, RealAlgebraic)>> {
    let arrangement = Arrangement::new(formula, Order::DegreeSum);
    let point = find_point(&Node::new(&arrangement.formula), arrangement.free.len())?;
    arrangement
        .free
        .iter()
        .enumerate()
        .map(|(number, &var)| Some((var, point.number(Var::numbered(number))?)))
        .collect()
}
