//! All that statements change.

use super::journal::{Checkpoint, Journal};
use super::recent::Recent;
use super::script::Run;
use super::settings::Settings;
use super::{names, storage};
use crate::algebra::budget::Interrupt;
use crate::document::{Block, Document, Failure, Text, limits, message};
use crate::syntax;

pub struct Workspace {
    pub names: names::Table,
    pub settings: Settings,
    pub recent: Recent,
    pub journal: Journal,
    pub files: storage::KnownFiles,
    pub interrupt: Interrupt,
}

impl Workspace {
    pub fn new(settings: Settings, interrupt: Interrupt) -> Self {
        Self {
            names: names::Table::default(),
            settings,
            recent: Recent::default(),
            journal: Journal::default(),
            files: storage::KnownFiles::default(),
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

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            names: self.names.changes(),
            settings: self.settings.clone(),
            recent: self.recent.clone(),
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
