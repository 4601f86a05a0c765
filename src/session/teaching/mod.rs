//! The commands that teach: they word the derivations of [`crate::lecture`] as documents.

mod case_steps;
mod case_tree;
mod eliminate;
mod exercise;
mod formula_tree;
pub mod lessons;
mod navigation;
mod notation;
mod plot;
mod quiz;
mod reasons;
mod region;
mod saturate;
mod signs;
mod table;
mod table_steps;
#[cfg(test)]
mod tests;
mod univariate;
mod view;
mod why;

use std::sync::Arc;

pub use eliminate::{case, eliminate};
pub use formula_tree::tree;
pub use navigation::{back, goto, next};
pub use plot::plot;
pub use quiz::quiz;
pub use saturate::saturate;
pub use signs::signs;
pub use table::table;
pub use why::why;

use crate::algebra::QPoly;
use crate::lecture::{CaseTree, Limits, Style};
use crate::logic::Formula;

/// If the solver needs more work than this, the user first hears that a derivation is too large.
const PROMPT_WORK: u64 = 3_000_000;

/// What a command is applied to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Polynomials(Vec<QPoly>),
    Formula(Formula),
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub style: Style,
    pub rows: usize,
    pub leaves: usize,
}

impl Options {
    fn limits(&self) -> Limits {
        Limits {
            rows: self.rows,
            leaves: self.leaves,
        }
    }
}

/// What later commands refer back to. Cheap to clone.
#[derive(Clone, Default)]
pub struct State {
    /// For `:next`, `:back`, `:goto` and `:why`.
    walk: Option<navigation::Walk>,
    /// For `:case`: the trees of the last `:eliminate`, one for each quantifier.
    trees: Vec<Arc<CaseTree>>,
    /// For `:plot`: the input of the last table, and the table unless it was the short one.
    tabulated: Option<(Subject, Option<Arc<view::View>>)>,
}
