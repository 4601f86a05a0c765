//! The solver's form of formulas: negation normal form over irreducible polynomials in numbered
//! variables, and its simplification in context.

mod context;
mod definite;
mod factor;
mod independent;
mod memo;
mod nnf;
mod signs;
mod simplify;
mod translate;

pub use context::Context;
pub use factor::{Factor, Product};
pub use memo::forget;
pub use nnf::{Junction, Literal, Nnf};
pub use signs::Signs;
pub use translate::Numbering;
