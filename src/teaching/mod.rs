//! The commands that teach: they word the derivations of [`crate::lecture`] as documents.

mod brief_steps;
mod case;
mod case_map;
mod case_steps;
mod case_tree;
mod chart;
mod division;
mod drawing;
mod eliminate;
mod factor;
mod formula_tree;
mod leaves;
mod marking;
mod navigation;
mod notation;
mod number_line;
mod options;
mod oracle;
mod origins;
mod quiz;
mod quotient;
mod reasons;
mod saturate;
mod saturation_steps;
mod signs;
mod spelling;
mod splits;
mod state;
mod table;
mod table_steps;
#[cfg(test)]
mod tests;
mod values;
mod verdict;
mod view;
mod walk;
mod why;

pub use case::case;
pub use chart::{chart, offer_chart};
pub use division::divide;
pub use eliminate::eliminate;
pub use factor::factor;
pub use formula_tree::tree;
pub use marking::{Marking, has_quantifiers, mark};
pub use navigation::{back, goto, next};
pub use quiz::{Scope, quiz};
pub use saturate::saturate;
pub use signs::signs;
pub use table::table;
pub use why::why;

pub use options::Options;
pub use state::State;
