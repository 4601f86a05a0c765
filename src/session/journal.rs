//! The statements that have succeeded, in order: what is saved, exported and undone.

use std::sync::{Arc, OnceLock};

use super::format::{HEADER, VERSION};
use super::recent::Recent;
use super::settings::Settings;
use crate::document::Document;
use crate::syntax::{self, RESULT_MARK};

/// What a session keeps of a statement that has succeeded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Record {
    /// It is saved, and `:undo` takes it back.
    Change,
    /// It is saved, but changes nothing.
    Display,
    /// The statements that it has run are saved in its place, and are undone together.
    Contents,
    /// It is not saved: replaying it would overwrite a file, or repeat a step that was already shown.
    Nothing,
}

pub struct Entry {
    /// As it stands in the file.
    text: String,
    is_statement: bool,
    /// The first is the entry's own.
    documents: Vec<Arc<Document>>,
    /// The result in plain syntax, printed when it is first saved.
    result: OnceLock<Option<String>>,
}

impl Entry {
    /// A comment, or blank lines.
    pub fn remark(text: String, document: Option<Arc<Document>>) -> Self {
        Self {
            text,
            is_statement: false,
            documents: document.into_iter().collect(),
            result: OnceLock::new(),
        }
    }

    pub fn statement(documents: Vec<Arc<Document>>) -> Self {
        let text = documents
            .first()
            .and_then(|document| document.input.clone())
            .unwrap_or_default();
        Self {
            text,
            is_statement: true,
            documents,
            result: OnceLock::new(),
        }
    }

    fn result(&self) -> Option<&str> {
        self.result
            .get_or_init(|| {
                let facts = &self.documents.first()?.facts;
                let by_cases = facts.branches.as_ref().map(|branches| branches.saved());
                by_cases.or_else(|| Some(facts.result.as_ref()?.plain()))
            })
            .as_deref()
    }
}

/// All that it takes to put a session back as it was. It is small: names are restored from their log.
pub struct Checkpoint {
    pub names: usize,
    pub settings: Settings,
    pub recent: Recent,
    pub mark: Mark,
}

/// A place in the journal.
#[derive(Clone, Copy)]
pub struct Mark {
    entries: usize,
    undo_depth: usize,
}

struct Undoable {
    before: Checkpoint,
    /// The number of entries just after it.
    entries: usize,
    statement: String,
}

#[derive(Default)]
pub struct Journal {
    entries: Vec<Entry>,
    undoable: Vec<Undoable>,
    revision: u64,
    saved_revision: u64,
}

impl Journal {
    pub fn push(&mut self, entry: Entry) {
        self.entries.push(entry);
        self.revision += 1;
    }

    pub fn mark(&self) -> Mark {
        Mark {
            entries: self.entries.len(),
            undo_depth: self.undoable.len(),
        }
    }

    pub fn roll_back(&mut self, mark: Mark) {
        self.revision += u64::from(self.entries.len() != mark.entries);
        self.entries.truncate(mark.entries);
        self.undoable.truncate(mark.undo_depth);
    }

    /// Notes a statement that has succeeded.
    pub fn record(&mut self, record: Record, before: Checkpoint, entry: Entry) {
        let statement = syntax::excerpt(&entry.text);
        if matches!(record, Record::Change | Record::Display) {
            self.push(entry);
        }
        if matches!(record, Record::Change | Record::Contents) {
            self.undoable.truncate(before.mark.undo_depth);
            self.undoable.push(Undoable {
                before,
                entries: self.entries.len(),
                statement,
            });
        }
    }

    /// Drops the last statement, and what has only looked at it since; comments stay. Gives its
    /// text, and the session before it.
    pub fn undo(&mut self) -> Option<(String, Checkpoint)> {
        let Undoable {
            before,
            entries,
            statement,
        } = self.undoable.pop()?;
        let later = self.entries.split_off(entries.min(self.entries.len()));
        self.roll_back(before.mark);
        later
            .into_iter()
            .filter(|entry| !entry.is_statement)
            .for_each(|entry| self.push(entry));
        Some((statement, before))
    }

    pub fn text(&self) -> String {
        let mut text = format!("{HEADER}{VERSION}\n");
        for entry in &self.entries {
            text.extend([&entry.text, "\n"]);
            text.extend(
                entry
                    .result()
                    .into_iter()
                    .flat_map(|result| [RESULT_MARK, " ", result, "\n"]),
            );
        }
        text
    }

    pub fn documents(&self) -> Vec<Arc<Document>> {
        self.entries
            .iter()
            .flat_map(|entry| &entry.documents)
            .cloned()
            .collect()
    }

    pub fn statements(&self) -> usize {
        self.entries
            .iter()
            .filter(|entry| entry.is_statement)
            .count()
    }

    pub fn undo_depth(&self) -> usize {
        self.undoable.len()
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn mark_saved(&mut self) {
        self.saved_revision = self.revision;
    }

    pub fn is_unsaved(&self) -> bool {
        self.revision != self.saved_revision && !self.undoable.is_empty()
    }
}
