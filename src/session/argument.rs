//! What follows a command's name.

use std::cell::RefCell;
use std::path::PathBuf;

use super::teaching::Subject;
use crate::document::{Block, Failure, Math, diagnostics, message};
use crate::logic::Formula;
use crate::solver;
use crate::syntax::{self, Arguments, Names, Span};

/// A part of a statement, with its place in it.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub text: &'a str,
    start: usize,
}

impl<'a> Words<'a> {
    /// The statement from `start` on, without its last line's comment. A `#` with no space after it may be part of a file's name.
    pub fn after(statement: &'a str, start: usize, is_file: bool) -> Self {
        let text = &statement[start..];
        let last_line = text.rfind('\n').unwrap_or(0);
        let quoted = text
            .rfind(['"', '\''])
            .filter(|_| text.trim_start().starts_with(['"', '\'']))
            .unwrap_or(0);
        let comment = if is_file {
            text[quoted..].find(" # ").map(|at| quoted + at)
        } else {
            text[last_line..].find('#').map(|at| last_line + at)
        };
        Self {
            text: &text[..comment.unwrap_or(text.len())],
            start,
        }
        .trimmed()
    }

    fn trimmed(self) -> Self {
        let text = self.text.trim_start_matches(syntax::is_blank);
        Self {
            start: self.start + self.text.len() - text.len(),
            text: text.trim_end_matches(syntax::is_blank),
        }
    }

    pub fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    /// The words between spaces and `separators`.
    pub fn split(&self, separators: &'a [char]) -> impl Iterator<Item = Words<'a>> {
        let is_separator = move |c: char| syntax::is_blank(c) || separators.contains(&c);
        let parts = self
            .text
            .split_inclusive(is_separator)
            .scan(self.start, move |start, part| {
                *start += part.len();
                Some(Words {
                    text: part.trim_end_matches(is_separator),
                    start: *start - part.len(),
                })
            });
        parts.filter(|word| !word.text.is_empty())
    }

    /// The whole text as a file's name, without its quotes and with `~` for the home folder.
    pub fn path(&self) -> PathBuf {
        let unquote =
            |(open, close): (char, char)| self.text.strip_prefix(open)?.strip_suffix(close);
        let name = [('"', '"'), ('\'', '\''), ('«', '»'), ('“', '”')]
            .into_iter()
            .find_map(unquote)
            .unwrap_or(self.text);
        name.strip_prefix("~/")
            .and_then(|rest| Some(dirs::home_dir()?.join(rest)))
            .unwrap_or_else(|| name.into())
    }
}

/// The argument of a teaching command, which may hold mathematics.
pub struct Argument<'a> {
    words: Words<'a>,
    names: &'a Names,
    /// Whether the command can take the quantifiers that rewriting may bring in.
    takes_quantifiers: bool,
    /// How the mathematics was read, and the last formula in it.
    read: RefCell<(Vec<Block>, Option<Formula>)>,
}

impl<'a> Argument<'a> {
    pub fn new(words: Words<'a>, names: &'a Names, takes_quantifiers: bool) -> Self {
        Self {
            words,
            names,
            takes_quantifiers,
            read: RefCell::default(),
        }
    }

    pub fn text(&self) -> &'a str {
        self.words.text
    }

    /// The place in the statement of these bytes of [`Self::text`].
    pub fn locate(&self, part: Span) -> Span {
        self.words.start + part.start..self.words.start + part.end
    }

    /// Reads these bytes of [`Self::text`] as polynomials or a formula.
    pub fn subject(&self, part: Span) -> Result<Subject, Failure> {
        let text = &self.text()[part.clone()];
        let reading = syntax::read_arguments(text, self.names).map_err(|error| {
            let span = self.locate(part.start + error.span.start..part.start + error.span.end);
            diagnostics::failure(&error, text).at(span)
        })?;
        let (notes, last_formula) = &mut *self.read.borrow_mut();
        notes.extend(reading.remarks.iter().map(diagnostics::note));
        let mut formula = match reading.meaning {
            Arguments::Polynomials(polynomials) => return Ok(Subject::Polynomials(polynomials)),
            Arguments::Formula(formula) => formula,
        };
        if !self.takes_quantifiers && !reading.quantified_atoms.is_empty() {
            formula = eliminate_within(&formula, &reading.quantified_atoms);
        }
        if reading.rewritten {
            notes.extend([
                Block::Paragraph(message!("rewritten")),
                Block::Display(Math::from(&formula)),
            ]);
        }
        *last_formula = Some(formula.clone());
        Ok(Subject::Formula(formula))
    }

    pub fn whole(&self) -> Result<Subject, Failure> {
        self.subject(0..self.text().len())
    }

    /// The notes on how the argument was read, and its formula if it had one.
    pub fn finish(self) -> (Vec<Block>, Option<Formula>) {
        self.read.into_inner()
    }
}

fn eliminate_within(formula: &Formula, parts: &[Formula]) -> Formula {
    if parts.contains(formula) {
        solver::eliminate(formula)
    } else {
        formula.map_parts(|part| eliminate_within(part, parts))
    }
}
