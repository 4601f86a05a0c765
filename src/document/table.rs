//! Sign tables.

use std::collections::BTreeMap;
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

    /// The number of rows, with the row of truth values.
    pub fn height(&self) -> usize {
        self.rows.len() + usize::from(self.truth.is_some())
    }
}
