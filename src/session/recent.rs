//! What later commands refer back to.

use crate::logic::Formula;
use crate::teaching;

/// Cheap to clone.
#[derive(Clone, Default)]
pub struct Recent {
    pub teaching: teaching::State,
    /// What `:export` writes as SMT-LIB.
    pub formula: Option<Formula>,
}
