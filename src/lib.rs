//! Quantifier elimination over the real numbers.

mod algebra;
mod argument;
mod cli;
mod document;
mod kernel;
mod lecture;
mod logic;
mod plot;
mod questions;
mod render;
mod session;
mod shell;
mod smtlib;
mod solver;
mod syntax;
mod teaching;
mod terms;

pub use cli::main;
#[cfg(fuzzing)]
pub use session::fuzzing;
