//! A board in characters: columns as wide as their widest entry.

use unicode_width::UnicodeWidthStr;

use super::table::{centred, padded_to};
use super::{Painter, Role};
use crate::document::{Align, Board, Chalk, Slot};
use crate::render::board::sides;
use crate::render::verdict;

const MARGIN: &str = "  ";

impl Painter {
    /// `None` if it is wider than `width`.
    pub(super) fn board(&self, board: &Board, width: usize) -> Option<Vec<String>> {
        let entry = |slot: &Slot| match &slot.chalk {
            Chalk::Text(text) => self.label(text),
            Chalk::Verdict(holds) => self.label(&verdict(*holds)),
            Chalk::Blank | Chalk::Stretch(_) | Chalk::Point(_) => String::new(),
        };
        let entries: Vec<Vec<String>> = board
            .rows
            .iter()
            .map(|row| row.iter().map(entry).collect())
            .collect();
        let widths: Vec<usize> = (0..board.rows.first()?.len())
            .map(|column| {
                let needed = |(row, entries): (&Vec<Slot>, &Vec<String>)| match (
                    &row[column],
                    entries[column].width(),
                ) {
                    (
                        Slot {
                            chalk: Chalk::Blank,
                            ..
                        },
                        _,
                    ) => 0,
                    (
                        Slot {
                            is_barred: true, ..
                        },
                        width,
                    ) => width + 3,
                    (
                        Slot {
                            align: Align::Centre,
                            ..
                        },
                        width,
                    ) => width.max(1) + 2,
                    (_, width) => width + 1,
                };
                board
                    .rows
                    .iter()
                    .zip(&entries)
                    .map(needed)
                    .max()
                    .unwrap_or(0)
            })
            .collect();
        if MARGIN.len() + widths.iter().sum::<usize>() > width {
            return None;
        }
        let mut lines = Vec::new();
        for (row, entries) in board.rows.iter().zip(&entries) {
            let slots =
                (0..row.len()).map(|index| self.slot(row, index, &entries[index], widths[index]));
            lines.push(slots.collect::<String>());
            if row.iter().any(|slot| slot.is_underlined) {
                let rule =
                    |(slot, &width): (&Slot, &usize)| match (slot.is_underlined, slot.is_barred) {
                        (true, true) => format!("├{}", "─".repeat(width.saturating_sub(1))),
                        (true, false) => "─".repeat(width),
                        (false, true) => padded_to("│", width),
                        (false, false) => " ".repeat(width),
                    };
                lines.push(
                    self.screen
                        .spell(&row.iter().zip(&widths).map(rule).collect::<String>()),
                );
            }
        }
        Some(
            lines
                .iter()
                .map(|line| format!("{MARGIN}{}", line.trim_end()))
                .collect(),
        )
    }

    fn slot(&self, row: &[Slot], index: usize, entry: &str, width: usize) -> String {
        let role = |holds| {
            if holds {
                Role::Positive
            } else {
                Role::Negative
            }
        };
        let [heavy, light, filled, hollow] = if self.screen.is_ascii() {
            ["=", "-", "*", "o"]
        } else {
            ["━", "─", "●", "○"]
        };
        let stroke = |holds, width| {
            self.screen.paint(
                &if holds { heavy } else { light }.repeat(width),
                role(holds),
            )
        };
        let slot = &row[index];
        match (&slot.chalk, slot.align) {
            (&Chalk::Stretch(holds), _) => stroke(holds, width),
            (&Chalk::Point(holds), _) => {
                let ([left, right], before) = (sides(row, index), (width - 1) / 2);
                let point = self
                    .screen
                    .paint(if holds { filled } else { hollow }, role(holds));
                stroke(left, before) + &point + &stroke(right, width - 1 - before)
            }
            (&Chalk::Verdict(holds), _) => self.screen.paint(&centred(entry, width), role(holds)),
            _ if slot.is_barred => padded_to(&format!("{} {entry}", self.screen.spell("│")), width),
            (_, Align::Left) => padded_to(entry, width),
            (_, Align::Centre) => centred(entry, width),
            (_, Align::Right) => {
                " ".repeat(width.saturating_sub(entry.width() + 1))
                    + &padded_to(entry, width.min(entry.width() + 1))
            }
        }
    }
}
