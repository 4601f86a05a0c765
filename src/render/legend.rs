//! What the marks in a table's cells mean, for a handout.

use std::cell::Cell;

use crate::document::{Mark, Table, Text, message};

/// Explains the marks if that `is_due`, as it is until a table has had some.
pub fn of(table: &Table, is_due: &Cell<bool>) -> Option<Text> {
    if !is_due.get() || !table.has_mark(Mark::New) {
        return None;
    }
    let new = match table
        .marks
        .values()
        .filter(|mark| **mark == Mark::New)
        .count()
    {
        1 => message!("t-legend-cell"),
        _ => message!("t-legend-new"),
    };
    is_due.set(false);
    Some(Text::join([new, message!("t-legend-source")], " "))
}
