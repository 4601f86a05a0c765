//! Names, settings and commands: a statement goes in and a document comes out, with no terminal.
//!
//! A command works on the `workspace`, and never runs statements itself: it returns a `request`,
//! which `replay` carries out.

mod check;
mod commands;
mod complete;
mod dispatch;
mod evaluate;
mod files;
mod format;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
pub mod guard;
mod handle;
mod help;
mod host;
mod journal;
mod lessons;
mod names;
mod recent;
mod replay;
mod request;
mod script;
mod settings;
mod storage;
#[cfg(test)]
mod tests;
mod workspace;

pub use commands::takes_mathematics;
pub use handle::{Flow, Session};
pub use host::{Host, yes_or_no};
pub use settings::Settings;
