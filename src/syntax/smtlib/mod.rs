//! SMT-LIB 2.6 for the logics of real arithmetic: reading scripts, and writing formulas.

mod claim;
mod script;
mod sexpr;
mod terms;
mod write;

pub use claim::Claim;
pub use script::{Constant, Request, Script};
pub use sexpr::Commands;
pub use terms::{Item, Sort};
pub use write::{number, quoted, script as write_script};

use super::Span;
use crate::terms::{Limit, Refusal};

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub fault: Fault,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Limit(Limit),
    Unclosed,
    Unexpected,
    UnknownCommand,
    /// It should have looked like this.
    Malformed(&'static str),
    UnknownSymbol,
    Redeclared,
    /// A logic, sort, function or command of another theory.
    OtherTheory,
    Uninterpreted,
    WrongSort(Sort),
    WrongArity,
    PopTooFar,
}

impl Fault {
    fn at(self, span: &Span) -> Error {
        Error {
            fault: self,
            span: span.clone(),
        }
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Limit(limit) => Self::Limit(limit),
            Refusal::DivisionByZero => Self::OtherTheory,
        }
    }
}
