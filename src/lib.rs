//! Quantifier elimination over the real numbers.

mod algebra;
mod logic;
