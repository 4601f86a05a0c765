//! The statements that have succeeded, in order: what is saved, exported and undone.

use std::sync::{Arc, OnceLock};

use super::commands::Record;
use super::recent::Recent;
use super::replay::{Outcome, Run};
use super::{Session, Settings};
use crate::document::{Block, Document, Failure, Text, message};
use crate::syntax::{self, RESULT_MARK};

/// The version of the file format. A reader refuses later ones.
pub const VERSION: u32 = 1;
const HEADER: &str = "# tarski session, format ";

/// The comment without the line that gives the format's version; or that version, if it is a later one.
pub fn without_header(comment: &str) -> Result<&str, &str> {
    let (first, rest) = comment.split_once('\n').unwrap_or((comment, ""));
    match first
        .trim()
        .strip_prefix(HEADER)
        .filter(|version| version.starts_with(|c: char| c.is_ascii_digit()))
    {
        None => Ok(comment),
        Some(version)
            if version
                .parse::<u32>()
                .is_ok_and(|version| version <= VERSION) =>
        {
            Ok(rest)
        }
        Some(version) => Err(version),
    }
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
            .get_or_init(|| Some(self.documents.first()?.facts.result.as_ref()?.plain()))
            .as_deref()
    }
}

/// All that it takes to put a session back as it was. It is small: names are restored from their log.
pub struct Checkpoint {
    names: usize,
    entries: usize,
    undo_depth: usize,
    settings: Settings,
    recent: Recent,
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

impl Session {
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            names: self.names.changes(),
            entries: self.journal.entries.len(),
            undo_depth: self.journal.undoable.len(),
            settings: self.settings.clone(),
            recent: self.recent.clone(),
        }
    }

    pub(super) fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.names.roll_back(checkpoint.names);
        self.journal.revision += u64::from(self.journal.entries.len() != checkpoint.entries);
        self.journal.entries.truncate(checkpoint.entries);
        self.journal.undoable.truncate(checkpoint.undo_depth);
        (self.settings, self.recent) = (checkpoint.settings, checkpoint.recent);
    }

    /// Notes a statement that has succeeded, given its documents.
    pub(super) fn record(
        &mut self,
        record: Record,
        before: Checkpoint,
        documents: Vec<Arc<Document>>,
    ) {
        let entry = Entry::statement(documents);
        let statement = syntax::excerpt(&entry.text);
        if matches!(record, Record::Change | Record::Display) {
            self.journal.push(entry);
        }
        if matches!(record, Record::Change | Record::Contents) {
            self.journal.undoable.truncate(before.undo_depth);
            self.journal.undoable.push(Undoable {
                before,
                entries: self.journal.entries.len(),
                statement,
            });
        }
    }

    /// Takes back the last statement, and what has only looked at it since. Comments stay.
    pub(super) fn undo(&mut self, run: &Run) -> Result<Outcome, Failure> {
        let last = (self.journal.undoable.len() > run.source.undo_floor)
            .then(|| self.journal.undoable.pop())
            .flatten();
        let Undoable {
            before,
            entries,
            statement,
        } = last.ok_or_else(|| Failure::input(message!("nothing-to-undo")))?;
        let later = self
            .journal
            .entries
            .split_off(entries.min(self.journal.entries.len()));
        let (was_stepping, is_setting) =
            (self.settings.step, syntax::command(&statement).is_some());
        self.roll_back(before);
        if !is_setting {
            // The host may have turned stepping on since.
            self.settings.step = was_stepping;
        }
        later
            .into_iter()
            .filter(|entry| !entry.is_statement)
            .for_each(|entry| self.journal.push(entry));
        Ok(Document::new(vec![Block::Paragraph(message!(
            "undone",
            statement = Text::code(statement)
        ))])
        .into())
    }
}
