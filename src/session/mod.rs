//! Names, settings and commands: a statement goes in and a document comes out, with no terminal.
//!
//! A command works on the `workspace`, and never runs statements itself: it returns a `request`,
//! which `replay` carries out or, if it is to present a script, passes on to the `player`.

mod backstage;
mod bookmarks;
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
mod loss;
mod names;
mod player;
mod playing;
mod presentation;
mod programme;
mod recent;
mod replay;
mod request;
mod scene;
mod scope;
mod script;
mod settings;
pub mod storage;
#[cfg(test)]
mod tests;
mod topics;
mod workspace;

pub use commands::takes_mathematics;
pub use handle::{Flow, Session};
pub use host::{Host, Stop, yes_or_no};
pub use scene::{Move, Place, Scene, Slide};
pub use settings::Settings;
