//! Tarski's algorithm as the lecture notes present it, recorded step by step.
//!
//! [`saturate`] closes a list of polynomials under derivatives and remainders, [`SignTable`] deduces
//! their signs, [`CaseTree`] does both for every case of the parameters, and [`Elimination`] removes
//! a formula's quantifiers from the inside out. Everything is data: the wording is the session's.

mod assumptions;
mod cases;
mod construction;
mod elimination;
mod fraction;
mod saturation;
mod style;
mod system;
mod table;

pub use assumptions::{Assumption, Purpose, Question};
pub use cases::{CaseId, CaseTree, Leaf, Limits, Oracle, Outcome, Problem};
pub use elimination::{Elimination, Stage};
pub use fraction::Fraction;
pub use saturation::{Inputs, Size};
pub use style::{Sampling, Style};
pub use system::{Member, Origin, System};
pub use table::{Action, ColumnId, Point, Reason, SignTable};

#[cfg(test)]
mod tests;
