//! Formulas of the first-order theory of the reals.

mod formula;
pub mod normal;
mod relation;

pub use formula::{Atom, Formula, Quantifier};
pub use relation::Relation;
