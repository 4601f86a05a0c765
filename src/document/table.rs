//! Sign tables.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Math, Text};
use crate::algebra::Sign;

/// A place in a table, counted from 0. The row of truth values follows the last row of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// Filled in at this step.
    New,
    /// A new cell was deduced from this one.
    Source,
    /// Left for the student; its sign is not shown.
    Asked,
}

#[derive(Clone)]
pub struct Row {
    pub label: Math,
    /// One for each column.
    pub signs: Vec<Sign>,
}

#[derive(Clone)]
pub struct TruthRow {
    pub label: Text,
    /// One for each column.
    pub values: Vec<bool>,
}

/// Why a cell holds what it does.
#[derive(Clone)]
pub struct Reason {
    pub text: Text,
    pub sources: Vec<Cell>,
}

type Reasons = Arc<dyn Fn(Cell) -> Option<Reason> + Send + Sync>;

#[derive(Clone)]
pub struct Table {
    /// The columns' labels; an interval between roots may have none.
    pub columns: Vec<Option<Math>>,
    pub rows: Vec<Row>,
    pub truth: Option<TruthRow>,
    pub marks: BTreeMap<Cell, Mark>,
    /// Where a row has no value, whatever sign is recorded.
    pub undefined: BTreeSet<Cell>,
    /// How many of the first rows are constants, which a small window folds away.
    pub constants: usize,
    /// Show the rows' numbers, and those of unlabelled columns, from 1, for `:why 7 3`.
    pub numbered: bool,
    reasons: Option<Reasons>,
}

impl Table {
    pub fn new(columns: Vec<Option<Math>>, rows: Vec<Row>) -> Self {
        Self {
            columns,
            rows,
            truth: None,
            marks: BTreeMap::new(),
            undefined: BTreeSet::new(),
            constants: 0,
            numbered: false,
            reasons: None,
        }
    }

    /// Reasons are worded only when a reader points at a cell.
    pub fn with_reasons(
        self,
        reasons: impl Fn(Cell) -> Option<Reason> + Send + Sync + 'static,
    ) -> Self {
        Self {
            reasons: Some(Arc::new(reasons)),
            ..self
        }
    }

    pub fn reason(&self, cell: Cell) -> Option<Reason> {
        self.reasons.as_ref().and_then(|reasons| reasons(cell))
    }

    /// A cell as it is typed: `+`, `-`, `0`, `T`, `F`, or `u` where there is no value.
    pub fn letter(&self, cell: Cell) -> char {
        match self.rows.get(cell.row).map(|row| row.signs[cell.column]) {
            _ if self.undefined.contains(&cell) => 'u',
            Some(Sign::Negative) => '-',
            Some(Sign::Zero) => '0',
            Some(Sign::Positive) => '+',
            None if self
                .truth
                .as_ref()
                .is_some_and(|truth| truth.values[cell.column]) =>
            {
                'T'
            }
            None => 'F',
        }
    }

    pub fn has_mark(&self, wanted: Mark) -> bool {
        self.marks.values().any(|mark| *mark == wanted)
    }

    /// The number of rows, with the row of truth values.
    pub fn height(&self) -> usize {
        self.rows.len() + usize::from(self.truth.is_some())
    }
}
