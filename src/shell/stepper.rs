//! The reader's place in a derivation, and how keys move it.

use super::keys::Key;
use crate::document::{Block, Cell, Derivation, Document, Mark, Step, Text, message};
use crate::render::terminal::Screen;
use crate::render::{unfold_from, unfold_step};

/// What stays in the scrollback when the stepping ends.
#[derive(Clone, Copy)]
pub enum Ending {
    /// The step with this index, whole.
    Step(usize),
    /// All from this step on.
    Rest(usize),
}

impl Ending {
    pub fn blocks(self, derivation: &Derivation) -> Box<dyn Iterator<Item = Block> + '_> {
        match self {
            Self::Step(index) => {
                derivation.go_to(index);
                Box::new(unfold_step(derivation, index))
            }
            Self::Rest(index) => {
                derivation.go_to(usize::MAX);
                Box::new(unfold_from(derivation, index))
            }
        }
    }
}

pub struct Stepper<'a> {
    derivation: &'a Derivation,
    pub index: usize,
    step: Step,
    selected: Option<Cell>,
    /// The first line shown of a step that is taller than the window.
    scroll: usize,
    /// How far the next page of this step is, if it has one.
    more: Option<usize>,
}

impl<'a> Stepper<'a> {
    pub fn new(derivation: &'a Derivation) -> Option<Self> {
        let index = derivation.only.unwrap_or(0);
        Some(Self {
            derivation,
            index,
            step: derivation.steps.get(index)?,
            selected: None,
            scroll: 0,
            more: None,
        })
    }

    /// The lines to draw, no more than `height`.
    pub fn view(&mut self, document: &Document, screen: Screen, height: usize) -> Vec<String> {
        let painter = screen.painter(document).exact();
        self.more = None;
        let room = height
            .saturating_sub(painter.footer(&self.hints()).len())
            .max(1);
        let frame = painter.frame(self.derivation, self.index, &self.step, self.selected, room);
        self.scroll = self.scroll.min(frame.len().saturating_sub(room));
        self.more = (self.scroll + room < frame.len()).then_some(room.max(2) - 1);
        let lines = frame.into_iter().skip(self.scroll).take(room);
        lines
            .chain(painter.footer(&self.hints()))
            .take(height)
            .collect()
    }

    fn hints(&self) -> Text {
        let next = match self.more {
            Some(_) => message!("key-more"),
            None if self.index + 1 == self.derivation.steps.len() => message!("key-done"),
            None => message!("key-next"),
        };
        let cells = if self.selected.is_some() {
            message!("key-unselect")
        } else {
            message!("key-why")
        };
        Text::join(
            [next, message!("key-others")]
                .into_iter()
                .chain(self.step.table().map(|_| cells)),
            "  ",
        )
    }

    /// Obeys a key, and says how the stepping ends if it does.
    pub fn press(&mut self, key: Key) -> Option<Ending> {
        let last = self.derivation.steps.len() - 1;
        match (key, self.more) {
            (Key::Next, Some(page)) => self.scroll += page,
            (Key::Next, None) if self.index < last => self.go_to(self.index + 1),
            (Key::Back, _) if self.scroll > 0 => self.scroll = 0,
            (Key::Back, _) => self.go_to(self.index.saturating_sub(1)),
            (Key::First, _) => self.go_to(0),
            (Key::Last, _) => self.go_to(last),
            (Key::Arrow(down, right), _) => self.select(down, right),
            (Key::Escape, _) if self.selected.is_some() => self.selected = None,
            (Key::Resize, _) => {}
            (Key::All, _) => return Some(Ending::Rest(self.index)),
            (Key::Next | Key::Stop | Key::Escape | Key::Interrupt | Key::Command, _) => {
                return Some(Ending::Step(self.index));
            }
        }
        None
    }

    fn go_to(&mut self, index: usize) {
        if let Some(step) = self.derivation.steps.get(index) {
            (self.index, self.step, self.selected, self.scroll) = (index, step, None, 0);
        }
    }

    /// The first arrow selects a new cell, since that is what a class asks about.
    fn select(&mut self, down: isize, right: isize) {
        let Some(table) = self
            .step
            .table()
            .filter(|table| table.height() > 0 && !table.columns.is_empty())
        else {
            return self.scroll = self.scroll.saturating_add_signed(down);
        };
        let moved = |cell: Cell| Cell {
            row: cell.row.saturating_add_signed(down).min(table.height() - 1),
            column: cell
                .column
                .saturating_add_signed(right)
                .min(table.columns.len() - 1),
        };
        let new = table
            .marks
            .iter()
            .filter(|(_, mark)| **mark == Mark::New)
            .map(|(cell, _)| *cell);
        let lowest_new = new.min_by_key(|cell| (std::cmp::Reverse(cell.row), cell.column));
        self.selected = self.selected.map(moved).or(lowest_new).or(Some(Cell {
            row: table.height() - 1,
            column: 0,
        }));
    }
}
