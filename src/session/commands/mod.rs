//! The one table of commands, which dispatch, help, completion and the cutting of lines all read.

mod algorithm;
mod command;
mod lessons;
mod pictures;
mod questions;
mod workspace;

pub use command::{Action, Bare, Command, Context, Quantifiers, Record, Takes};

use super::programme::Bearing;
use crate::algebra::budget;
use crate::document::{Failure, Text, diagnostics, message};
use crate::syntax;

pub struct Group {
    pub title: fn() -> Text,
    pub commands: &'static [Command],
    /// So many of the first are what a newcomer needs, and head `:help`.
    pub leading: usize,
}

/// In the order of `:help`.
pub const GROUPS: &[Group] = &[
    Group {
        title: || message!("group-algorithm"),
        commands: algorithm::COMMANDS,
        leading: 3,
    },
    Group {
        title: || message!("group-questions"),
        commands: questions::COMMANDS,
        leading: 1,
    },
    Group {
        title: || message!("group-pictures"),
        commands: pictures::COMMANDS,
        leading: 1,
    },
    Group {
        title: || message!("group-lessons"),
        commands: lessons::COMMANDS,
        leading: 2,
    },
    Group {
        title: || message!("group-workspace"),
        commands: workspace::COMMANDS,
        leading: 0,
    },
];

pub fn all() -> impl Iterator<Item = &'static Command> + Clone {
    GROUPS.iter().flat_map(|group| group.commands)
}

pub fn named(name: &str) -> Option<&'static Command> {
    let name = syntax::plain_name(name)
        .unwrap_or_else(|| name.to_owned())
        .to_lowercase();
    all().find(|command| command.name == name || command.aliases.contains(&name.as_str()))
}

pub fn takes_mathematics(name: &str) -> bool {
    named(name).is_some_and(|command| matches!(command.takes, Takes::Mathematics(_)))
}

pub fn unknown(name: &str) -> Failure {
    let names = all().map(|command| command.name);
    let begun = names
        .clone()
        .find(|full| name.len() > 1 && full.starts_with(&name.to_lowercase()));
    let suggestion = begun
        .map(str::to_owned)
        .or_else(|| syntax::nearest(name, names));
    let hint = suggestion.map_or_else(
        || message!("try-help"),
        |name| diagnostics::did_you_mean(format!(":{name}")),
    );
    Failure::input(message!(
        "no-such-command",
        name = Text::code(format!(":{}", syntax::excerpt(name)))
    ))
    .with_hint(hint)
}

/// The command that a statement begins with if one puts a colon before it.
pub fn lacking_colon(statement: &str) -> Option<&'static str> {
    let first = statement
        .split_whitespace()
        .next()
        .filter(|word| word.len() > 2 && !statement.contains(":="))?;
    named(first).map(|command| command.name)
}

/// How a statement bears on the others of its file, as far as that shows without running it.
pub fn bearing(statement: &str) -> Bearing {
    const PARSING_WORK: u64 = 100_000;
    let Some((name, _)) = syntax::command(statement) else {
        let is_expression = budget::attempt(PARSING_WORK, || syntax::shapes(statement).is_ok());
        return if is_expression == Some(true) {
            Bearing::Answers
        } else {
            Bearing::Defines
        };
    };
    let Some(command) = named(name) else {
        return Bearing::None;
    };
    let shows = |refers_back: bool| Bearing::Shows {
        command: command.name,
        refers_back,
    };
    match (command.action, command.record) {
        (_, Record::Undo) => Bearing::Undoes,
        (_, Record::End) => Bearing::Ends,
        // What may be left without an argument then means the last table or tree.
        (Action::Show(_), record) => shows(record != Record::Change || command.bare == Bare::Runs),
        (Action::Converse(_), _) | (Action::Direct(_), Record::Change) => shows(false),
        (_, Record::Change | Record::Contents) => Bearing::Defines,
        _ => Bearing::None,
    }
}
