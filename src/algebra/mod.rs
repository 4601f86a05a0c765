//! Exact algebra: polynomials, their factors and resultants, real algebraic numbers, and the budget.

pub mod budget;
pub mod integer;
mod monomial;
mod poly;
mod product;
mod qpoly;
mod sign;
mod var;

pub use integer::Rational;
pub use monomial::Monomial;
pub use poly::Poly;
pub use qpoly::{DisplayTerm, QPoly};
pub use sign::Sign;
pub use var::Var;
