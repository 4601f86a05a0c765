//! A script as it is presented: numbered statements under headings.

use std::collections::HashMap;
use std::sync::Arc;

use super::format;
use super::journal::Entry;
use super::script::Script;
use crate::document::{Block, Document, Passage, Text, message};
use crate::syntax::{self, Piece, PieceKind};

pub struct Programme {
    pub script: Script,
    /// Each but the last has a statement.
    pub items: Vec<Item>,
}

/// A statement with what stands before it.
#[derive(Default)]
pub struct Item {
    /// Comments and blank lines.
    pub remarks: Vec<Arc<Entry>>,
    pub statement: Option<Piece>,
    pub is_undo: bool,
    /// What follows depends on it, so a jump over it runs it all the same.
    pub is_needed: bool,
}

/// How a statement bears on the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bearing {
    /// It changes names or settings.
    Defines,
    /// A bare formula or term: it leaves only `_`.
    Answers,
    /// A command that leaves something to refer back to, and may itself refer back.
    Shows {
        command: &'static str,
        refers_back: bool,
    },
    Undoes,
    Ends,
    None,
}

/// What is playing, or was last.
#[derive(Clone)]
pub struct Playing {
    pub programme: Arc<Programme>,
    /// Of the item on the screen.
    pub index: usize,
    /// The user is on a detour from it.
    pub is_paused: bool,
}

impl Item {
    pub fn comments(&self) -> impl Iterator<Item = &Arc<Document>> {
        self.remarks.iter().flat_map(|remark| remark.documents())
    }

    pub fn headings(&self) -> impl Iterator<Item = &Text> {
        let blocks = self.comments().flat_map(|comment| &comment.blocks);
        let passages = blocks.flat_map(|block| match block {
            Block::Comment(passages) => passages.as_slice(),
            _ => &[],
        });
        passages.filter_map(Passage::as_heading)
    }
}

impl Programme {
    pub fn new(
        script: Script,
        pieces: impl Iterator<Item = Piece>,
        bearing: fn(&str) -> Bearing,
    ) -> Self {
        let (mut items, mut bearings, mut item) = (Vec::new(), Vec::new(), Item::default());
        for piece in pieces {
            match piece.kind {
                PieceKind::Statement => {
                    match bearing(&piece.text) {
                        Bearing::Ends => break,
                        bearing => bearings.push(bearing),
                    }
                    item.statement = Some(piece);
                    items.push(std::mem::take(&mut item));
                }
                PieceKind::Comment => {
                    let text = format::without_header(&piece.text).unwrap_or(&piece.text);
                    let origin = script.source.origin(piece.line);
                    item.remarks
                        .extend((!text.is_empty()).then(|| Entry::comment(text, origin)));
                }
                PieceKind::Blank => item.remarks.push(Entry::blank(piece.text)),
                PieceKind::Result => {}
            }
        }
        mark_needed(&mut items, &bearings);
        if item.comments().next().is_some() {
            items.push(item);
        }
        Self { script, items }
    }

    pub fn label(&self) -> &str {
        self.script.source.label.as_deref().unwrap_or_default()
    }

    pub fn statements(&self) -> usize {
        self.items
            .iter()
            .filter(|item| item.statement.is_some())
            .count()
    }
}

fn mark_needed(items: &mut [Item], bearings: &[Bearing]) {
    // The last use of each command, and the statements that may have set `_` last.
    let (mut last_shown, mut results): (HashMap<&str, usize>, Vec<usize>) = Default::default();
    let last_undo = bearings
        .iter()
        .rposition(|bearing| *bearing == Bearing::Undoes);
    for (index, &bearing) in bearings.iter().enumerate() {
        items[index].is_undo = bearing == Bearing::Undoes;
        items[index].is_needed = bearing == Bearing::Defines || Some(index) <= last_undo;
        let mut needed: Vec<usize> = Vec::new();
        if items[index]
            .statement
            .as_ref()
            .is_some_and(|piece| uses_last_result(&piece.text))
        {
            needed.append(&mut results);
        }
        match bearing {
            Bearing::Answers => results = vec![index],
            Bearing::Shows {
                command,
                refers_back,
            } => {
                needed.extend(last_shown.values().filter(|_| refers_back));
                last_shown.insert(command, index);
                results.push(index);
            }
            _ => {}
        }
        needed
            .into_iter()
            .for_each(|earlier| items[earlier].is_needed = true);
    }
}

/// An underscore after a letter only begins an index.
fn uses_last_result(statement: &str) -> bool {
    statement
        .match_indices(syntax::LAST_RESULT)
        .any(|(at, _)| !statement[..at].ends_with(char::is_alphabetic))
}

impl Playing {
    /// `:outline`.
    pub fn outline(&self) -> Document {
        let mut blocks: Vec<Block> = Vec::new();
        for (index, item) in self.programme.items.iter().enumerate() {
            blocks.extend(item.headings().cloned().map(Block::Heading));
            let Some(statement) = &item.statement else {
                continue;
            };
            let mark = if index == self.index { "  ←" } else { "" };
            let number = format!("{}.", index + 1);
            let line = (number.into(), (beginning(&statement.text) + mark).into());
            match blocks.last_mut() {
                Some(Block::List(lines)) => lines.push(line),
                _ => blocks.push(Block::List(vec![line])),
            }
        }
        blocks.push(Block::Paragraph(message!("outline-hint")));
        Document::new(blocks)
    }
}

/// As much of a statement as one line of the outline has room for.
fn beginning(statement: &str) -> String {
    const ROOM: usize = 66;
    let line = statement
        .split_whitespace()
        .take(ROOM)
        .collect::<Vec<_>>()
        .join(" ");
    match line.char_indices().nth(ROOM) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
