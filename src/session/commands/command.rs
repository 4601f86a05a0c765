//! What the table of commands says about each of them.

use crate::argument::{Argument, Dialogue, Words};
use crate::document::{Document, Failure, Text};
use crate::session::Settings;
pub use crate::session::journal::Record;
use crate::session::recent::Recent;
use crate::session::request::Outcome;
use crate::session::script::Run;
use crate::session::workspace::Workspace;

pub struct Command {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// The argument as help shows it.
    pub usage: &'static str,
    pub takes: Takes,
    pub bare: Bare,
    pub record: Record,
    pub action: Action,
    pub summary: fn() -> Text,
    pub details: fn() -> Text,
    /// Lines that run in this order in a new session.
    pub example: &'static str,
}

impl Command {
    pub fn synopsis(&self) -> Text {
        Text::code(format!(":{} {}", self.name, self.usage).trim_end())
    }
}

/// What follows the name. It decides how that is read, and what is offered for completion.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    /// It may go on over several lines.
    Mathematics(Quantifiers),
    Names,
    Setting,
    File,
    Topic,
    Lesson,
    /// A file or a lesson.
    Script,
    /// One of these.
    Word(&'static [&'static str]),
    Position,
}

/// What becomes of the quantifiers that rewriting a root may bring in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantifiers {
    Kept,
    Removed,
}

/// What the command does with nothing after its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bare {
    Refused,
    Runs,
    /// It shows the choices, and so is recorded as [`Record::Display`].
    Lists,
}

/// All that a command about mathematics may use.
pub struct Context<'a> {
    pub argument: &'a Argument<'a>,
    pub settings: &'a Settings,
    pub recent: &'a mut Recent,
    pub dialogue: &'a mut dyn Dialogue,
}

/// Questions to the user, which no time limit covers.
pub type Exercise = Box<dyn FnOnce(&mut Recent, &mut dyn Dialogue) -> Document>;

#[derive(Clone, Copy)]
pub enum Action {
    /// Computes a document within the limits; its result becomes `_`.
    Show(fn(Context) -> Result<Document, Failure>),
    /// Computes an exercise within the limits, and then puts its questions.
    Converse(fn(Context) -> Result<Exercise, Failure>),
    Compute(fn(&mut Workspace, &Words) -> Result<Document, Failure>),
    /// It waits for the user or asks for other statements, so no one time limit covers it.
    Direct(fn(&mut Workspace, &Words, &mut Run) -> Result<Outcome, Failure>),
    /// It reads this very table, and so cannot be named in it.
    Help,
}
