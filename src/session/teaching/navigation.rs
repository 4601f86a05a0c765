//! `:next`, `:back` and `:goto`: moving in the last derivation.

use std::sync::Arc;

use super::State;
use super::view::Frame;
use crate::algebra::QPoly;
use crate::document::{Block, Derivation, Document, Failure, Sequence, Step, Table, Text, message};
use crate::session::Argument;

/// The table of a step, for `:why`.
#[derive(Clone)]
pub enum Page {
    Blank,
    /// A table of the construction. That of a leaf has a caption, which says the case.
    Deduced {
        frame: Frame,
        caption: Option<Text>,
    },
    /// The short table, and its rows.
    Evaluated {
        table: Table,
        polynomials: Vec<QPoly>,
    },
}

impl Page {
    pub fn of(frame: Frame) -> Self {
        Self::Deduced {
            frame,
            caption: None,
        }
    }
}

/// A derivation and the reader's place in it.
#[derive(Clone)]
pub struct Walk {
    derivation: Derivation,
    pages: Arc<dyn Fn(usize) -> Page + Send + Sync>,
}

impl Walk {
    pub fn new(
        steps: Sequence<Step>,
        pages: impl Fn(usize) -> Page + Send + Sync + 'static,
    ) -> Self {
        Self {
            derivation: Derivation::new(steps),
            pages: Arc::new(pages),
        }
    }

    pub fn block(&self) -> Block {
        Block::Derivation(self.derivation.clone())
    }

    pub fn last_step(&self) -> Block {
        Block::Derivation(self.derivation.go_to(self.len() - 1))
    }

    /// The table of the present step, or the nearest before it, or else the nearest after.
    pub fn page(&self) -> Page {
        let position = self.derivation.position();
        let steps = (0..=position).rev().chain(position + 1..self.len());
        steps
            .map(|step| (self.pages)(step))
            .find(|page| !matches!(page, Page::Blank))
            .unwrap_or(Page::Blank)
    }

    fn len(&self) -> usize {
        self.derivation.steps.len()
    }

    fn show(&self, index: usize) -> Document {
        Document::new(vec![Block::Derivation(self.derivation.go_to(index))])
    }
}

pub fn current(state: &State) -> Result<&Walk, Failure> {
    state.walk.as_ref().ok_or_else(|| {
        Failure::input(message!("t-no-derivation")).with_hint(message!("t-try-table"))
    })
}

pub fn next(state: &mut State) -> Result<Document, Failure> {
    let walk = current(state)?;
    let index = walk.derivation.position() + 1;
    let mut document = walk.show(index);
    if index >= walk.len() {
        document.push(Block::Note(message!("t-at-last-step")));
    }
    Ok(document)
}

pub fn back(state: &mut State) -> Result<Document, Failure> {
    let walk = current(state)?;
    let position = walk.derivation.position();
    let mut document = walk.show(position.saturating_sub(1));
    if position == 0 {
        document.push(Block::Note(message!("t-at-first-step")));
    }
    Ok(document)
}

pub fn goto(state: &mut State, argument: &Argument) -> Result<Document, Failure> {
    let walk = current(state)?;
    let number = match argument.text().to_lowercase().as_str() {
        "first" => Some(1),
        "last" => Some(walk.len()),
        digits => digits
            .parse()
            .ok()
            .filter(|number| (1..=walk.len()).contains(number)),
    };
    let number = number.ok_or_else(|| {
        Failure::input(message!("t-no-such-step", count = walk.len()))
            .with_hint(message!("t-try-goto", count = walk.len()))
    })?;
    Ok(walk.show(number - 1))
}
