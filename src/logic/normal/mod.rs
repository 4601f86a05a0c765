//! The solver's form of formulas: negation normal form over irreducible polynomials in numbered
//! variables, and its simplification in context.

mod atoms;
mod context;
mod factor;
mod independent;
mod memo;
mod nnf;
mod signs;
mod simplify;
mod translate;

pub use context::Context;
pub use factor::{Factor, Product};
pub use nnf::{Junction, Literal, Nnf};
pub use signs::Signs;
pub use translate::Numbering;

/// Empties the memos, so that an answer does not depend on the problems before it.
pub fn forget() {
    factor::PRODUCTS.take();
    atoms::ZERO_SETS.take();
}
