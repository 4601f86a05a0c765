//! All that statements change.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::host::Host;
use super::journal::{Checkpoint, Journal};
use super::loss::KnownFiles;
use super::names;
use super::programme::Playing;
use super::recent::Recent;
use super::scope::Scope;
use super::script::Run;
use super::settings::Settings;
use crate::algebra::budget::Interrupt;
use crate::document::{Block, Derivation, Document, Failure, Text, limits, message};
use crate::syntax;

pub struct Workspace {
    pub names: names::Table,
    pub settings: Settings,
    pub recent: Recent,
    /// What `:detour end` returns to.
    pub before_detour: Option<Arc<Scope>>,
    pub playing: Option<Playing>,
    pub journal: Journal,
    pub files: KnownFiles,
    /// The notes that are given once, and have been.
    pub told: BTreeSet<String>,
    pub interrupt: Interrupt,
}

impl Workspace {
    pub fn new(settings: Settings, interrupt: Interrupt) -> Self {
        Self {
            names: names::Table::default(),
            settings,
            recent: Recent::default(),
            before_detour: None,
            playing: None,
            journal: Journal::default(),
            files: KnownFiles::default(),
            told: BTreeSet::new(),
            interrupt,
        }
    }

    /// Runs `task` within the limits of time and memory.
    pub fn compute<T>(
        &mut self,
        run: &mut Run,
        task: impl FnOnce(&mut Self, &mut Run) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        run.host.working(true);
        let outcome = limits::within(&self.settings.budget(&self.interrupt), || task(self, run));
        run.host.working(false);
        outcome?
    }

    /// Gives the host the chance to keep a copy of what is not saved.
    pub fn keep(&self, host: &mut dyn Host) {
        host.keep(&|| self.journal.is_unsaved().then(|| self.journal.quick_text()));
    }

    pub fn scope(&self) -> Scope {
        Scope {
            names: self.names.all().clone(),
            settings: self.settings.clone(),
            recent: self.recent.clone(),
            step: self
                .recent
                .teaching
                .derivation()
                .map_or(0, Derivation::position),
            before_detour: self.before_detour.clone(),
        }
    }

    pub fn restore(&mut self, scope: &Scope) {
        self.names.become_same_as(&scope.names);
        (self.settings, self.recent) = (scope.settings.clone(), scope.recent.clone());
        self.before_detour = scope.before_detour.clone();
        if let Some(derivation) = self.recent.teaching.derivation() {
            derivation.go_to(scope.step);
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            names: self.names.changes(),
            settings: self.settings.clone(),
            recent: self.recent.clone(),
            before_detour: self.before_detour.clone(),
            mark: self.journal.mark(),
        }
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.journal.roll_back(checkpoint.mark);
        self.return_to(checkpoint);
    }

    fn return_to(&mut self, checkpoint: Checkpoint) {
        self.names.roll_back(checkpoint.names);
        (self.settings, self.recent) = (checkpoint.settings, checkpoint.recent);
        self.before_detour = checkpoint.before_detour;
    }

    /// Takes back the last statement, unless it is among the first `floor`.
    pub fn undo(&mut self, floor: usize) -> Result<Document, Failure> {
        let last = (self.journal.undo_depth() > floor)
            .then(|| self.journal.undo())
            .flatten();
        let (statement, before) =
            last.ok_or_else(|| Failure::input(message!("nothing-to-undo")))?;
        let was_stepping = self.settings.step;
        self.return_to(before);
        if syntax::command(&statement).is_none() {
            // The host may have turned stepping on since.
            self.settings.step = was_stepping;
        }
        Ok(Document::new(vec![Block::Paragraph(message!(
            "undone",
            statement = Text::code(statement)
        ))]))
    }

    pub fn reset(&mut self) -> Document {
        let all: Vec<String> = self.names.all().keys().cloned().collect();
        all.iter().for_each(|name| self.names.set(name, None));
        self.recent = Default::default();
        Document::new(vec![Block::Paragraph(message!("reset-done"))])
    }
}
