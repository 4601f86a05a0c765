//! SMT-LIB 2.6 for the logics of real arithmetic: reading scripts, running them, and writing formulas.

mod claim;
mod error;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod run;
mod script;
mod sexpr;
mod terms;
mod write;

pub use run::{ASSERTIONS, is_smtlib, run_file, translate};
pub use write::script as write_script;
