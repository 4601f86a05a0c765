//! Quantifier elimination over the real numbers.

mod algebra;
mod document;
mod logic;
mod render;
mod syntax;
