//! A copy of all that a statement's meaning depends on.

use std::sync::Arc;

use super::recent::Recent;
use super::settings::Settings;
use crate::syntax::Names;

#[derive(Clone)]
pub struct Scope {
    pub names: Names,
    pub settings: Settings,
    pub recent: Recent,
    /// The step of the last derivation. Copies of `recent` share that, so it is kept apart.
    pub step: usize,
    /// What `:detour end` returns to.
    pub before_detour: Option<Arc<Scope>>,
}
