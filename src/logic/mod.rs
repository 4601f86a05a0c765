//! Formulas of the first-order theory of the reals.

mod formula;
mod relation;

pub use formula::{Atom, Formula, Quantifier};
pub use relation::Relation;
