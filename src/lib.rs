//! Quantifier elimination over the real numbers.

mod algebra;
mod document;
mod lecture;
mod logic;
mod render;
mod solver;
mod syntax;
