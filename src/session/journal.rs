//! The statements that have succeeded, in order: what is saved, exported and undone.

use std::sync::{Arc, OnceLock};

use super::format;
use super::recent::Recent;
use super::scope::Scope;
use super::settings::Settings;
use crate::algebra::budget;
use crate::document::{Document, Origin};
use crate::syntax::{self, RESULT_MARK};

/// What a session keeps of a statement that has succeeded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Record {
    /// It is saved, and `:undo` takes it back.
    Change,
    /// It is saved, but changes nothing.
    Display,
    /// It is saved as one that changes nothing, and `:resume` returns from it to the case tree.
    Excursion,
    /// It takes back another.
    Undo,
    /// It ends the session, or the file that it stands in.
    End,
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
    fn new(text: &str, is_statement: bool, documents: Vec<Arc<Document>>) -> Arc<Self> {
        Arc::new(Self {
            text: text.to_owned(),
            is_statement,
            documents,
            result: OnceLock::new(),
        })
    }

    pub fn blank(lines: String) -> Arc<Self> {
        Self::new(&lines, false, Vec::new())
    }

    pub fn comment(lines: &str, origin: Origin) -> Arc<Self> {
        Self::new(
            lines,
            false,
            vec![Arc::new(Document {
                origin,
                ..Document::comment(lines)
            })],
        )
    }

    pub fn statement(documents: Vec<Arc<Document>>) -> Arc<Self> {
        let text = documents
            .first()
            .and_then(|document| document.input.clone());
        Self::new(&text.unwrap_or_default(), true, documents)
    }

    /// A statement that has shown nothing.
    pub fn unrun(text: &str) -> Arc<Self> {
        Self::new(text, true, Vec::new())
    }

    /// The command that plays a built-in lesson, with what that has shown.
    pub fn lesson(name: &str, entries: &[Arc<Self>]) -> Arc<Self> {
        let own = Document {
            input: Some(format!(":examples {name}")),
            ..Document::default()
        };
        let shown = entries
            .iter()
            .flat_map(|entry| entry.documents.iter().cloned());
        Self::statement(std::iter::once(Arc::new(own)).chain(shown).collect())
    }

    /// These entries, between the commands that keep them from changing what follows.
    pub fn detour(entries: Vec<Arc<Self>>) -> Vec<Arc<Self>> {
        [
            vec![Self::unrun(":detour begin")],
            entries,
            vec![Self::unrun(":detour end")],
        ]
        .concat()
    }

    pub fn documents(&self) -> &[Arc<Document>] {
        &self.documents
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
    pub before_detour: Option<Arc<Scope>>,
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
    /// What the start-up file has defined and set, which a saved session must not depend on.
    preamble: Vec<Arc<Entry>>,
    /// What came before this journal began. It is saved and exported, but cannot be undone here.
    earlier: Vec<Arc<Entry>>,
    entries: Vec<Arc<Entry>>,
    undoable: Vec<Undoable>,
    has_changed: bool,
}

impl Journal {
    /// An empty journal that comes after this one and these entries.
    pub fn continued(&self, entries: Vec<Arc<Entry>>, are_unsaved: bool) -> Self {
        Self {
            preamble: self.preamble.clone(),
            earlier: [&self.earlier[..], &self.entries, &entries].concat(),
            has_changed: self.is_unsaved() || are_unsaved,
            ..Self::default()
        }
    }

    pub fn take_entries(&mut self) -> Vec<Arc<Entry>> {
        self.undoable.clear();
        std::mem::take(&mut self.entries)
    }

    /// Starts anew, with these statements to be saved in front.
    pub fn with_preamble(statements: impl Iterator<Item = String>) -> Self {
        Self {
            preamble: statements.map(|text| Entry::unrun(&text)).collect(),
            ..Self::default()
        }
    }

    pub fn push(&mut self, entry: Arc<Entry>) {
        self.entries.push(entry);
        self.has_changed = true;
    }

    pub fn mark(&self) -> Mark {
        Mark {
            entries: self.entries.len(),
            undo_depth: self.undoable.len(),
        }
    }

    pub fn roll_back(&mut self, mark: Mark) {
        self.has_changed |= self.entries.len() != mark.entries;
        self.entries.truncate(mark.entries);
        self.undoable.truncate(mark.undo_depth);
    }

    /// Notes a statement that has succeeded.
    pub fn record(&mut self, record: Record, before: Checkpoint, entry: Arc<Entry>) {
        let statement = syntax::excerpt(&entry.text);
        if matches!(record, Record::Change | Record::Display | Record::Excursion) {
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

    fn all(&self) -> impl Iterator<Item = &Arc<Entry>> + Clone {
        self.earlier.iter().chain(&self.entries)
    }

    /// The session as `:save` writes it.
    pub fn text(&self) -> String {
        self.written(Entry::result)
    }

    /// The same without the results that take long to print, which replaying finds again.
    pub fn quick_text(&self) -> String {
        const WORK: u64 = 50_000;
        self.written(|entry| budget::attempt(WORK, || entry.result()).flatten())
    }

    fn written(&self, result: impl Fn(&Entry) -> Option<&str>) -> String {
        let is_missing = |wanted: &&Arc<Entry>| self.all().all(|entry| entry.text != wanted.text);
        let entries = self.preamble.iter().filter(is_missing).chain(self.all());
        let statements = entries.clone().filter(|entry| entry.is_statement);
        let mut text = format::header(statements.map(|entry| entry.text.as_str()));
        for entry in entries {
            text.extend([&entry.text, "\n"]);
            text.extend(
                result(entry)
                    .into_iter()
                    .flat_map(|result| [RESULT_MARK, " ", result, "\n"]),
            );
        }
        text
    }

    pub fn documents(&self) -> Vec<Arc<Document>> {
        self.all()
            .flat_map(|entry| &entry.documents)
            .cloned()
            .collect()
    }

    pub fn statements(&self) -> impl Iterator<Item = &str> {
        self.all()
            .filter(|entry| entry.is_statement)
            .map(|entry| entry.text.as_str())
    }

    pub fn undo_depth(&self) -> usize {
        self.undoable.len()
    }

    pub fn mark_saved(&mut self) {
        self.has_changed = false;
    }

    /// Commands that only look are not worth a word.
    pub fn is_unsaved(&self) -> bool {
        let is_comment = |entry: &Arc<Entry>| !entry.is_statement && !entry.documents.is_empty();
        self.has_changed
            && (!self.undoable.is_empty() || !self.earlier.is_empty() || self.all().any(is_comment))
    }
}
