//! What later commands refer back to.

use super::bookmarks::Bookmarks;
use crate::document::{CaseMap, Document};
use crate::logic::Formula;
use crate::teaching;

/// Cheap to clone.
#[derive(Clone, Default)]
pub struct Recent {
    pub teaching: teaching::State,
    pub bookmarks: Bookmarks,
    /// What `:export` writes as SMT-LIB.
    pub formula: Option<Formula>,
    /// What `:plot` alone draws, unless a table has come since.
    pub map: Option<CaseMap>,
}

impl Recent {
    pub fn remember_map(&mut self, document: &Document) {
        let Some(map) = &document.facts.map else {
            return;
        };
        if map.parameters.len() <= 2 {
            self.teaching.forget_table();
        }
        self.map = Some(map.clone());
    }
}
