//! Formulas of the first-order theory of the reals.

mod copies;
mod count;
mod formula;
pub mod normal;
mod relation;

pub use count::Count;
pub use formula::{Atom, Formula, Quantifier};
pub use relation::Relation;
