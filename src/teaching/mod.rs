//! The commands that teach: they word the derivations of [`crate::lecture`] as documents.

mod case_map;
mod case_steps;
mod case_tree;
mod eliminate;
mod exercise;
mod formula_tree;
mod navigation;
mod notation;
mod options;
mod quiz;
mod reasons;
mod saturate;
mod signs;
mod state;
mod table;
mod table_steps;
#[cfg(test)]
mod tests;
mod view;
mod walk;
mod why;

pub use eliminate::{case, eliminate};
pub use formula_tree::tree;
pub use navigation::{back, goto, next};
pub use quiz::quiz;
pub use saturate::saturate;
pub use signs::signs;
pub use table::table;
pub use why::why;

pub use options::Options;
pub use state::State;
