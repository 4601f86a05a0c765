//! Running one command.

use super::commands::{self, Action, Bare, Command, Context, Quantifiers, Record, Takes};
use super::help;
use super::host::Conversation;
use super::request::{Outcome, Request};
use super::script::Run;
use super::workspace::Workspace;
use crate::argument::{Argument, Dialogue, Words};
use crate::document::{Block, Document, Failure, Text, message};

/// Runs the command `name`, which ends at byte `end` of the statement.
pub fn dispatch(
    workspace: &mut Workspace,
    statement: &str,
    (name, end): (&str, usize),
    notes: &mut Vec<Block>,
    run: &mut Run,
) -> (Record, Result<Outcome, Failure>) {
    let own_span = statement.find(':').unwrap_or(0)..end;
    let Some(command) = commands::named(name) else {
        return (Record::Nothing, Err(commands::unknown(name).at(own_span)));
    };
    let words = Words::after(
        statement,
        end,
        matches!(command.takes, Takes::File | Takes::Script),
    );
    let place = if words.text.is_empty() {
        own_span
    } else {
        words.span()
    };
    let outcome = perform(command, workspace, &words, notes, run).map_err(|failure| Failure {
        span: failure.span.clone().or(Some(place)),
        ..failure
    });
    if words.text.is_empty() && command.bare == Bare::Lists {
        (Record::Display, outcome)
    } else {
        (command.record, outcome)
    }
}

fn perform(
    command: &Command,
    workspace: &mut Workspace,
    words: &Words,
    notes: &mut Vec<Block>,
    run: &mut Run,
) -> Result<Outcome, Failure> {
    let name = Text::code(format!(":{}", command.name));
    if command.takes == Takes::Nothing && !words.text.is_empty() {
        return Err(Failure::input(message!(
            "takes-no-argument",
            command = name
        )));
    }
    if words.text.is_empty() && command.bare == Bare::Refused {
        let example = command
            .example
            .lines()
            .find(|line| line.starts_with(&format!(":{}", command.name)))
            .unwrap_or_default();
        return Err(Failure::input(message!(
            "needs-argument",
            command = name,
            usage = command.synopsis()
        ))
        .with_hint(message!("for-example", example = Text::code(example))));
    }
    match command.action {
        Action::Show(show) => {
            let document = workspace.in_context(command, show, words, notes, run)?;
            workspace.remember_result(&document);
            Ok(document.into())
        }
        Action::Converse(prepare) => {
            let exercise = workspace.in_context(command, prepare, words, notes, run)?;
            let mut conversation = Conversation::new(run.host, &workspace.settings);
            if !notes.is_empty() {
                conversation.show(Document::new(std::mem::take(notes)));
            }
            let document = exercise(&mut workspace.recent, &mut conversation);
            Ok(Outcome {
                document,
                request: conversation.command.map(Request::Then),
            })
        }
        Action::Compute(compute) => workspace
            .compute(run, |workspace, _| compute(workspace, words))
            .map(Outcome::from),
        Action::Direct(direct) => direct(workspace, words, run),
        Action::Help => help::page(words, &workspace.settings).map(Outcome::from),
    }
}

impl Workspace {
    fn in_context<T>(
        &mut self,
        command: &Command,
        task: fn(Context) -> Result<T, Failure>,
        words: &Words,
        notes: &mut Vec<Block>,
        run: &mut Run,
    ) -> Result<T, Failure> {
        self.compute(run, |workspace, run| {
            let keeps_quantifiers = command.takes == Takes::Mathematics(Quantifiers::Kept);
            let argument = Argument::new(*words, workspace.names.all(), keeps_quantifiers);
            let outcome = task(Context {
                argument: &argument,
                settings: &workspace.settings,
                recent: &mut workspace.recent,
                dialogue: &mut Conversation::new(run.host, &workspace.settings),
            });
            let (read, formula) = argument.finish();
            notes.extend(read);
            workspace.recent.formula = formula.or(workspace.recent.formula.take());
            outcome
        })
    }
}
