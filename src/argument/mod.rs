//! What a command is given: the text after its name, read as words or as mathematics, and a way to talk to the user.

mod dialogue;
mod subject;
pub mod univariate;
mod words;

use std::cell::RefCell;

pub use crate::syntax::Written;
pub use dialogue::Dialogue;
pub use subject::Subject;
pub use words::Words;

use crate::algebra::Var;
use crate::document::{Block, Failure, Math, diagnostics, message};
use crate::logic::Formula;
use crate::solver;
use crate::syntax::{self, Arguments, Category, Error, Names, Problem, Remark, Span};
use crate::terms::Term;

/// The argument of a command, which may hold mathematics.
pub struct Argument<'a> {
    words: Words<'a>,
    names: &'a Names,
    /// Whether the command can take the quantifiers that rewriting may bring in.
    takes_quantifiers: bool,
    /// How the mathematics was read, and the last formula in it.
    read: RefCell<(Vec<Block>, Option<Formula>)>,
    noted: RefCell<Vec<Remark>>,
}

impl<'a> Argument<'a> {
    pub fn new(words: Words<'a>, names: &'a Names, takes_quantifiers: bool) -> Self {
        Self {
            words,
            names,
            takes_quantifiers,
            read: RefCell::default(),
            noted: RefCell::default(),
        }
    }

    pub fn text(&self) -> &'a str {
        self.words.text
    }

    /// The place in the statement of these bytes of [`Self::text`].
    pub fn locate(&self, part: Span) -> Span {
        let start = self.words.span().start;
        start + part.start..start + part.end
    }

    /// The places in [`Self::text`] of these whole words, in any letter case.
    pub fn keywords(&self, wanted: &[&str]) -> Vec<Span> {
        let mut start = 0;
        let mut found = Vec::new();
        for piece in self
            .text()
            .split_inclusive(|character: char| !character.is_alphanumeric() && character != '_')
        {
            let word = piece.trim_end_matches(|character: char| !character.is_alphanumeric());
            found.extend(
                wanted
                    .contains(&word.to_lowercase().as_str())
                    .then_some(start..start + word.len()),
            );
            start += piece.len();
        }
        found
    }

    /// Reads these bytes of [`Self::text`] as polynomials or a formula.
    pub fn subject(&self, part: Span) -> Result<Subject, Failure> {
        let reading = syntax::read_arguments(&self.text()[part.clone()], self.names)
            .map_err(|error| self.failure(&error, &part))?;
        self.note(&reading.remarks);
        let (notes, last_formula) = &mut *self.read.borrow_mut();
        let mut formula = match reading.meaning {
            Arguments::Polynomials(polynomials) => return Ok(Subject::Polynomials(polynomials)),
            Arguments::Formula(formula) => formula.with_copies(),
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

    /// Reads these bytes of [`Self::text`] as a formula for the solver: counting quantifiers stay,
    /// and no rewriting is shown. With it come its free variables in alphabetical order, even
    /// those that cancel out, as in `x - x = 0`.
    pub fn formula(&self, part: Span) -> Result<(Formula, Vec<Var>), Failure> {
        let reading = syntax::read_formula(&self.text()[part.clone()], self.names)
            .map_err(|error| self.failure(&error, &part))?;
        self.note(&reading.remarks);
        self.read.borrow_mut().1 = Some(reading.meaning.clone());
        let mut vars = [reading.written_variables, reading.meaning.free_vars()].concat();
        vars.sort_by_cached_key(|var| var.name_key());
        vars.dedup();
        Ok((reading.meaning, vars))
    }

    /// Reads these bytes of [`Self::text`] without rewriting them. If they hold a formula,
    /// [`Self::subject`] gives it.
    pub fn written(&self, part: Span) -> Result<Written, Failure> {
        let reading = syntax::read_written(&self.text()[part.clone()], self.names)
            .map_err(|error| self.failure(&error, &part))?;
        self.note(&reading.remarks);
        Ok(reading.meaning)
    }

    /// Reads these bytes of [`Self::text`] as one term or more, which need not be polynomials.
    pub fn terms(&self, part: Span) -> Result<Vec<Term>, Failure> {
        match self.written(part.clone())? {
            Written::Terms(terms) => Ok(terms),
            Written::Comparison { .. } | Written::Formula => {
                let problem = Problem::Misplaced {
                    found: Category::Formula,
                    wanted: Category::Term,
                };
                Err(self.failure(&problem.at(&(0..part.len())), &part))
            }
        }
    }

    fn failure(&self, error: &Error, part: &Span) -> Failure {
        let span = self.locate(part.start + error.span.start..part.start + error.span.end);
        diagnostics::failure(error, &self.text()[part.clone()]).at(span)
    }

    /// A part may be read twice, but a note comes once.
    fn note(&self, remarks: &[Remark]) {
        let mut noted = self.noted.borrow_mut();
        for remark in remarks {
            if !noted.contains(remark) {
                noted.push(remark.clone());
                self.read.borrow_mut().0.push(diagnostics::note(remark));
            }
        }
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
