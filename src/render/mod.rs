//! Documents as terminal text, JSON, Markdown, LaTeX, HTML and SVG.
//!
//! Rendering spends from the budget, so printing a huge result stops like any other work.

mod board;
mod export;
mod geometry;
pub mod html;
pub mod json;
mod latex;
mod legend;
mod markdown;
mod mathml;
pub mod svg;
pub mod terminal;
mod tex;
mod tikz;

use std::ops::Range;

pub use export::{Export, export};

use crate::algebra::Sign;
use crate::document::{
    Block, Cell, Derivation, Document, Failure, Mark, Math, Step, Symbol, Table, Text, message,
};

/// "Step 4 of 8: add the row 6x".
fn step_title(derivation: &Derivation, index: usize, step: &Step) -> Text {
    message!(
        "step-title",
        number = index + 1,
        total = derivation.steps.len(),
        title = step.title.clone()
    )
}

/// The blocks that stand for a derivation on paper, made a step at a time.
pub fn unfold(derivation: &Derivation) -> Box<dyn Iterator<Item = Block> + '_> {
    match derivation.only {
        Some(index) => Box::new(unfold_step(derivation, index)),
        None => Box::new(unfold_from(derivation, 0)),
    }
}

/// A step that stands alone, and so has its backdrop.
pub fn unfold_step(derivation: &Derivation, index: usize) -> impl Iterator<Item = Block> {
    step_blocks(derivation, index, true)
}

pub fn unfold_from(derivation: &Derivation, first: usize) -> impl Iterator<Item = Block> {
    (first..derivation.steps.len()).flat_map(|index| step_blocks(derivation, index, false))
}

fn step_blocks(
    derivation: &Derivation,
    index: usize,
    with_backdrop: bool,
) -> impl Iterator<Item = Block> {
    derivation
        .steps
        .get(index)
        .into_iter()
        .flat_map(move |step| {
            let heading = Block::Heading(step_title(derivation, index, &step));
            let backdrop = if with_backdrop {
                step.backdrop
            } else {
                Vec::new()
            };
            std::iter::once(heading).chain(backdrop).chain(step.blocks)
        })
}

/// What a cell of a table shows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Sign(Sign),
    Truth(bool),
    Undefined,
    Asked,
}

impl Entry {
    /// Part of a row, with the marks.
    fn row(table: &Table, row: usize, columns: Range<usize>) -> Vec<(Self, Option<Mark>)> {
        let entry = |column: usize| match (table.rows.get(row), &table.truth) {
            _ if table.undefined.contains(&Cell { row, column }) => Self::Undefined,
            (Some(row), _) => Self::Sign(row.signs[column]),
            (None, Some(truth)) => Self::Truth(truth.values[column]),
            (None, None) => Self::Asked,
        };
        let mut entries: Vec<_> = columns
            .clone()
            .map(|column| (entry(column), None))
            .collect();
        let cell = |column| Cell { row, column };
        for (cell, mark) in table.marks.range(cell(columns.start)..cell(columns.end)) {
            let shown = if *mark == Mark::Asked {
                Self::Asked
            } else {
                entry(cell.column)
            };
            entries[cell.column - columns.start] = (shown, Some(*mark));
        }
        entries
    }

    fn text(self) -> Text {
        match self {
            Self::Sign(Sign::Negative) => "−".into(),
            Self::Sign(Sign::Zero) => "0".into(),
            Self::Sign(Sign::Positive) => "+".into(),
            Self::Truth(true) => message!("cell-true"),
            Self::Truth(false) => message!("cell-false"),
            Self::Undefined => "×".into(),
            Self::Asked => "?".into(),
        }
    }

    fn tone(self) -> Tone {
        match self {
            Self::Sign(Sign::Positive) | Self::Truth(true) => Tone::Plus,
            Self::Sign(Sign::Negative) | Self::Truth(false) => Tone::Minus,
            Self::Sign(Sign::Zero) | Self::Undefined | Self::Asked => Tone::Zero,
        }
    }
}

/// The three colours of signs and truth values.
#[derive(Clone, Copy)]
enum Tone {
    Plus,
    Minus,
    Zero,
}

impl Tone {
    /// Its colour in LaTeX, and its class in HTML.
    fn name(self) -> &'static str {
        match self {
            Self::Plus => "plus",
            Self::Minus => "minus",
            Self::Zero => "zero",
        }
    }
}

/// The labels of the last table printed. The next step has the same ones, and comparing a label
/// costs far less than printing its numbers again.
#[derive(Default)]
struct Labels(Vec<(Math, String)>);

impl Labels {
    fn of(&mut self, table: &Table, print: impl Fn(&Math) -> String) -> Vec<String> {
        let kept = self
            .0
            .iter()
            .zip(&table.rows)
            .take_while(|((label, _), row)| *label == row.label)
            .count();
        self.0.truncate(kept);
        self.0.extend(
            table.rows[kept..]
                .iter()
                .map(|row| (row.label.clone(), print(&row.label))),
        );
        self.0.iter().map(|(_, printed)| printed.clone()).collect()
    }
}

fn row_label(table: &Table, row: usize) -> Text {
    match (table.rows.get(row), &table.truth) {
        (Some(row), _) => row.label.clone().into(),
        (None, Some(truth)) => truth.label.clone(),
        (None, None) => "".into(),
    }
}

fn column_label(table: &Table, column: usize) -> Text {
    table.columns[column]
        .clone()
        .map_or_else(|| "".into(), Text::Math)
}

/// The caption of a panel that has only some of a table's columns.
fn shown_columns(table: &Table, columns: &Range<usize>) -> Option<Text> {
    let total = table.columns.len();
    (columns.len() < total).then(|| {
        message!(
            "shown-columns",
            first = columns.start + 1,
            last = columns.end,
            total = total
        )
    })
}

fn verdict(holds: bool) -> Text {
    if holds {
        message!("case-true")
    } else {
        message!("case-false")
    }
}

/// Each formula but the last ends in "or", so that the lines can be pasted back as one statement.
fn disjunction_lines(formulas: &[Math]) -> Vec<Text> {
    let Some((last, others)) = formulas.split_last() else {
        return vec![false.into()];
    };
    if others.is_empty() {
        return vec![last.into()];
    }
    let bracketed = |formula: &Math| Text::from(Math::Tuple(vec![formula.clone()]));
    let continued = |formula| Text::join([bracketed(formula), Symbol::Or.into()], " ");
    others
        .iter()
        .map(continued)
        .chain([bracketed(last)])
        .collect()
}

/// The line in the file and the column, in characters, where a failure starts; both from 1.
fn position(document: &Document, failure: &Failure) -> (usize, usize) {
    let input = document.input.as_deref().unwrap_or_default();
    let before =
        &input[..input.floor_char_boundary(failure.span.as_ref().map_or(0, |span| span.start))];
    let column = before
        .chars()
        .rev()
        .take_while(|&character| character != '\n')
        .count();
    (
        document.origin.line + before.matches('\n').count(),
        column + 1,
    )
}

/// A failure as sentences, for the formats that do not point at the place.
fn failure_text(failure: &Failure) -> Text {
    let mut parts = vec![message!("failure", message = failure.message.clone())];
    parts.extend(failure.hints.iter().cloned());
    Text::join(parts, "\n")
}

/// Control codes, the marks that reverse the direction of text, and what XML forbids.
fn is_obeyed(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Replaces what a terminal or a viewer would obey rather than show, character for character.
pub fn harmless(text: &str) -> String {
    let replace = |character: char| match character {
        '\n' => '\n',
        '\t' | '\r' => ' ',
        _ if is_obeyed(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(replace).collect()
}

/// Escapes text for HTML and SVG, attributes included.
fn escape_markup(text: &str) -> String {
    harmless(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn note(text: &Text) -> Text {
    message!("note", text = text.clone())
}
