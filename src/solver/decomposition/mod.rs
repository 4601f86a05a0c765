//! Cylindrical decompositions of a whole space, and what is read from their cells: a formula's
//! solutions one unknown after another, by cases on its parameters.

mod cells;
mod lifting;
mod optimum;
mod space;

pub use cells::{Cell, Root};
pub use optimum::{Infimum, infimum};
pub use space::{Decomposition, Lifting};
