//! The one table of commands, which dispatch, help and completion all read.

use super::Session;
use super::host::Conversation;
use super::replay::{Next, Outcome, Run};
use crate::argument::{Argument, Dialogue, Words};
use crate::document::{Block, Document, Failure, Text, diagnostics, message};
use crate::teaching::{self, Options, State};
use crate::{plot, syntax};

/// What a session keeps of a statement that has succeeded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Record {
    /// It is saved, and `:undo` takes it back.
    Change,
    /// It is saved, but changes nothing.
    Display,
    /// The statements that it has run are saved in its place, and are undone together.
    Contents,
    /// It only writes a file or moves about.
    Nothing,
}

/// What follows the name; it decides what is offered for completion.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Mathematics,
    Names,
    Setting,
    File,
    Topic,
    Lesson,
    Position,
}

type Teach<T> = fn(&mut State, &Argument, &Options, &mut dyn Dialogue) -> Result<T, Failure>;

#[derive(Clone, Copy)]
enum Action {
    Teach(Teach<Document>),
    Compute(fn(&mut Session, &Words) -> Result<Document, Failure>),
    /// It waits for the user or runs other statements, so no one time limit covers it.
    Direct(fn(&mut Session, &Words, &mut Vec<Block>, &mut Run) -> Result<Outcome, Failure>),
}

pub struct Command {
    pub name: &'static str,
    /// The argument as help shows it; in square brackets if it may be left out.
    pub usage: &'static str,
    pub takes: Takes,
    record: Record,
    action: Action,
    pub summary: fn() -> Text,
    pub details: fn() -> Text,
    /// Lines that run in this order in a new session.
    pub example: &'static str,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: "saturate",
        usage: "P, Q | F",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Teach(|state, argument, options, _| {
            teaching::saturate(state, &argument.whole()?, options)
        }),
        summary: || message!("help-saturate"),
        details: || message!("help-saturate-more"),
        example: ":saturate x^3 + x + 1",
    },
    Command {
        name: "table",
        usage: "P, Q | F",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Teach(|state, argument, options, dialogue| {
            teaching::table(state, &argument.whole()?, options, dialogue)
        }),
        summary: || message!("help-table"),
        details: || message!("help-table-more"),
        example: ":table x^3 + x + 1\n:table exists x: x > 0 and x^2 < 2",
    },
    Command {
        name: "eliminate",
        usage: "F",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Teach(|state, argument, options, dialogue| {
            teaching::eliminate(state, &argument.whole()?, options, dialogue)
        }),
        summary: || message!("help-eliminate"),
        details: || message!("help-eliminate-more"),
        example: ":eliminate exists x: ax^2 + bx + c = 0",
    },
    Command {
        name: "signs",
        usage: "P, Q | F",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Teach(|state, argument, options, _| {
            teaching::signs(state, &argument.whole()?, options)
        }),
        summary: || message!("help-signs"),
        details: || message!("help-signs-more"),
        example: ":signs x^7 - 3x + 1, x^2 - 2",
    },
    Command {
        name: "next",
        usage: "",
        takes: Takes::Nothing,
        record: Record::Nothing,
        action: Action::Teach(|state, _, _, _| teaching::next(state)),
        summary: || message!("help-next"),
        details: || message!("help-moving"),
        example: ":table x^2 - 2\n:goto 1\n:next",
    },
    Command {
        name: "back",
        usage: "",
        takes: Takes::Nothing,
        record: Record::Nothing,
        action: Action::Teach(|state, _, _, _| teaching::back(state)),
        summary: || message!("help-back"),
        details: || message!("help-moving"),
        example: ":table x^2 - 2\n:back",
    },
    Command {
        name: "goto",
        usage: "N",
        takes: Takes::Position,
        record: Record::Nothing,
        action: Action::Teach(|state, argument, _, _| teaching::goto(state, argument)),
        summary: || message!("help-goto"),
        details: || message!("help-moving"),
        example: ":table x^2 - 2\n:goto 2\n:goto last",
    },
    Command {
        name: "why",
        usage: "ROW COLUMN",
        takes: Takes::Position,
        record: Record::Display,
        action: Action::Teach(|state, argument, _, _| teaching::why(state, argument)),
        summary: || message!("help-why"),
        details: || message!("help-why-more"),
        example: ":table x^3 + x + 1\n:why 6x x1",
    },
    Command {
        name: "case",
        usage: "N",
        takes: Takes::Position,
        record: Record::Display,
        action: Action::Teach(|state, argument, options, _| {
            teaching::case(state, argument, options)
        }),
        summary: || message!("help-case"),
        details: || message!("help-case-more"),
        example: ":eliminate exists x: ax + b = 0\n:case 2",
    },
    Command {
        name: "tree",
        usage: "F",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Teach(|state, argument, options, _| {
            teaching::tree(state, &argument.whole()?, options)
        }),
        summary: || message!("help-tree"),
        details: || message!("help-tree-more"),
        example: ":tree forall x: x^2 > 9 -> x < 7",
    },
    Command {
        name: "plot",
        usage: "[P, Q | F]",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Teach(|state, argument, _, _| {
            let roots = || state.named_roots();
            let table = state.tabulated().map(|subject| plot::Tabulated {
                subject,
                roots: &roots,
            });
            plot::plot(argument, table)
        }),
        summary: || message!("help-plot"),
        details: || message!("help-plot-more"),
        example: ":plot x^3 - 2x, x from -2 to 2\n:plot exists x: x^2 + px + q = 0",
    },
    Command {
        name: "quiz",
        usage: "[P, Q | seed N]",
        takes: Takes::Mathematics,
        record: Record::Change,
        action: Action::Direct(quiz),
        summary: || message!("help-quiz"),
        details: || message!("help-quiz-more"),
        example: ":quiz seed 7",
    },
    Command {
        name: "examples",
        usage: "[LESSON]",
        takes: Takes::Lesson,
        record: Record::Change,
        action: Action::Direct(|session, words, _, run| session.examples(words, run)),
        summary: || message!("help-examples"),
        details: || message!("help-examples-more"),
        example: ":examples\n:examples tour",
    },
    Command {
        name: "set",
        usage: "[NAME VALUE]",
        takes: Takes::Setting,
        record: Record::Change,
        action: Action::Compute(Session::set),
        summary: || message!("help-set"),
        details: || message!("help-set-more"),
        example: ":set style school\n:set rows 200",
    },
    Command {
        name: "list",
        usage: "",
        takes: Takes::Nothing,
        record: Record::Display,
        action: Action::Compute(Session::list),
        summary: || message!("help-list"),
        details: || message!("help-list-more"),
        example: "p := x^2 - 2\n:list",
    },
    Command {
        name: "show",
        usage: "NAME",
        takes: Takes::Names,
        record: Record::Display,
        action: Action::Compute(Session::show_names),
        summary: || message!("help-show"),
        details: || message!("help-show-more"),
        example: "quad := exists x: ax^2 + bx + c = 0\n:show quad",
    },
    Command {
        name: "forget",
        usage: "NAME",
        takes: Takes::Names,
        record: Record::Change,
        action: Action::Compute(Session::forget),
        summary: || message!("help-forget"),
        details: || message!("help-forget-more"),
        example: "p := x^2 - 2\n:forget p",
    },
    Command {
        name: "undo",
        usage: "",
        takes: Takes::Nothing,
        record: Record::Nothing,
        action: Action::Direct(|session, _, _, run| session.undo(run)),
        summary: || message!("help-undo"),
        details: || message!("help-undo-more"),
        example: "p := x^2 - 2\np := 0\n:undo",
    },
    Command {
        name: "reset",
        usage: "",
        takes: Takes::Nothing,
        record: Record::Change,
        action: Action::Compute(Session::reset),
        summary: || message!("help-reset"),
        details: || message!("help-reset-more"),
        example: ":reset",
    },
    Command {
        name: "save",
        usage: "FILE",
        takes: Takes::File,
        record: Record::Nothing,
        action: Action::Direct(|session, words, _, run| session.save(words, run)),
        summary: || message!("help-save"),
        details: || message!("help-save-more"),
        example: "x^2 < 2\n:save lesson.tarski",
    },
    Command {
        name: "load",
        usage: "FILE",
        takes: Takes::File,
        record: Record::Contents,
        action: Action::Direct(|session, words, _, run| session.load(words, run)),
        summary: || message!("help-load"),
        details: || message!("help-load-more"),
        example: "p := x^2 - 2\n:save names.tarski\n:load names.tarski",
    },
    Command {
        name: "export",
        usage: "FILE",
        takes: Takes::File,
        record: Record::Nothing,
        action: Action::Direct(|session, words, _, run| session.export(words, run)),
        summary: || message!("help-export"),
        details: || message!("help-export-more"),
        example: ":table x^2 - 2\n:export lesson.html",
    },
    Command {
        name: "help",
        usage: "[TOPIC]",
        takes: Takes::Topic,
        record: Record::Display,
        action: Action::Compute(Session::help),
        summary: || message!("help-help"),
        details: || message!("help-help-more"),
        example: ":help table\n:help syntax",
    },
    Command {
        name: "quit",
        usage: "",
        takes: Takes::Nothing,
        record: Record::Nothing,
        action: Action::Direct(|_, _, _, _| {
            Ok(Outcome {
                next: Next::Quit,
                ..Document::default().into()
            })
        }),
        summary: || message!("help-quit"),
        details: || message!("help-quit-more"),
        example: ":quit",
    },
];

const ALIASES: [(&str, &str); 6] = [
    ("q", "quit"),
    ("exit", "quit"),
    ("h", "help"),
    ("?", "help"),
    ("n", "next"),
    ("b", "back"),
];

impl Command {
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = syntax::plain_name(name)
            .unwrap_or_else(|| name.to_owned())
            .to_lowercase();
        let name = ALIASES
            .iter()
            .find(|(alias, _)| *alias == name)
            .map_or(name.as_str(), |(_, full)| full);
        COMMANDS.iter().find(|command| command.name == name)
    }

    pub fn synopsis(&self) -> Text {
        Text::code(format!(":{} {}", self.name, self.usage).trim_end())
    }

    fn run(
        &self,
        session: &mut Session,
        words: &Words,
        notes: &mut Vec<Block>,
        run: &mut Run,
    ) -> Result<Outcome, Failure> {
        let command = Text::code(format!(":{}", self.name));
        if self.takes == Takes::Nothing && !words.text.is_empty() {
            return Err(Failure::input(message!(
                "takes-no-argument",
                command = command
            )));
        }
        if words.text.is_empty() && self.usage.starts_with(char::is_alphabetic) {
            let example = self
                .example
                .lines()
                .find(|line| line.starts_with(&format!(":{}", self.name)))
                .unwrap_or_default();
            return Err(Failure::input(message!(
                "needs-argument",
                command = command,
                usage = self.synopsis()
            ))
            .with_hint(message!("for-example", example = Text::code(example))));
        }
        match self.action {
            Action::Teach(teach) => {
                let document = session.teach(
                    teach,
                    words,
                    matches!(self.name, "eliminate" | "tree"),
                    notes,
                    run,
                )?;
                session.remember_result(&document);
                Ok(document.into())
            }
            Action::Compute(compute) => session
                .compute(run, |session, _| compute(session, words))
                .map(Outcome::from),
            Action::Direct(direct) => direct(session, words, notes, run),
        }
    }
}

/// Runs the command `name`, which ends at byte `end` of the statement.
pub fn dispatch(
    session: &mut Session,
    statement: &str,
    (name, end): (&str, usize),
    notes: &mut Vec<Block>,
    run: &mut Run,
) -> (Record, Result<Outcome, Failure>) {
    let own_span = statement.find(':').unwrap_or(0)..end;
    let Some(command) = Command::named(name) else {
        return (Record::Nothing, Err(unknown(name).at(own_span)));
    };
    let words = Words::after(statement, end, command.takes == Takes::File);
    let place = if words.text.is_empty() {
        own_span
    } else {
        words.span()
    };
    let outcome = command
        .run(session, &words, notes, run)
        .map_err(|failure| Failure {
            span: failure.span.clone().or(Some(place)),
            ..failure
        });
    // `:set` and `:examples` with nothing after them only list.
    let only_lists =
        words.text.is_empty() && matches!(command.takes, Takes::Setting | Takes::Lesson);
    (
        if only_lists {
            Record::Display
        } else {
            command.record
        },
        outcome,
    )
}

fn unknown(name: &str) -> Failure {
    let names = COMMANDS.iter().map(|command| command.name);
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
    Command::named(first).map(|command| command.name)
}

impl Session {
    fn teach<T>(
        &mut self,
        teach: Teach<T>,
        words: &Words,
        takes_quantifiers: bool,
        notes: &mut Vec<Block>,
        run: &mut Run,
    ) -> Result<T, Failure> {
        self.compute(run, |session, run| {
            let argument = Argument::new(*words, session.names.all(), takes_quantifiers);
            let mut conversation = Conversation {
                host: run.host,
                settings: &session.settings,
            };
            let outcome = teach(
                &mut session.teaching,
                &argument,
                &session.settings.teaching(),
                &mut conversation,
            );
            let (read, formula) = argument.finish();
            notes.extend(read);
            session.last_formula = formula.or(session.last_formula.take());
            outcome
        })
    }
}

fn quiz(
    session: &mut Session,
    words: &Words,
    notes: &mut Vec<Block>,
    run: &mut Run,
) -> Result<Outcome, Failure> {
    let quiz = session.teach(
        |state, argument, options, _| teaching::quiz(state, argument, options),
        words,
        false,
        notes,
        run,
    )?;
    let mut conversation = Conversation {
        host: run.host,
        settings: &session.settings,
    };
    if !notes.is_empty() {
        conversation.show(Document::new(std::mem::take(notes)));
    }
    Ok(quiz.play(&mut session.teaching, &mut conversation).into())
}
