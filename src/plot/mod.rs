//! Pictures: graphs, and the regions of formulas.

mod command;
mod region;
mod span;

pub use command::{Tabulated, plot};
