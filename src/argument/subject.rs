//! What a command is applied to.

use crate::algebra::QPoly;
use crate::logic::Formula;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Polynomials(Vec<QPoly>),
    Formula(Formula),
}
