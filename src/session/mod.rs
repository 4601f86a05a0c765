//! Names, settings and commands: a statement goes in and a document comes out, with no terminal.

mod check;
mod commands;
mod complete;
mod dispatch;
mod files;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
pub mod guard;
mod help;
mod host;
mod journal;
mod lessons;
mod names;
mod recent;
mod replay;
mod settings;
mod statement;
mod storage;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use commands::takes_mathematics;
use host::Quiet;
pub use host::{Host, yes_or_no};
use journal::Journal;
use replay::{Next, Run, Source};
pub use settings::Settings;

use crate::algebra::budget::Interrupt;
use crate::syntax::Piece;

/// Whether the session's owner should go on giving it statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Quit,
}

/// Its methods recurse as deeply as formulas nest, so they need a thread with `budget::STACK`.
pub struct Session {
    names: names::Table,
    settings: Settings,
    recent: recent::Recent,
    journal: Journal,
    files: storage::KnownFiles,
    interrupt: Interrupt,
}

impl Session {
    pub fn new(settings: Settings, interrupt: Interrupt) -> Self {
        Self {
            names: names::Table::default(),
            settings,
            recent: recent::Recent::default(),
            journal: Journal::default(),
            files: storage::KnownFiles::default(),
            interrupt,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Changes made here are no statements, and are not saved.
    pub fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }

    pub fn is_defined(&self, word: &str) -> bool {
        self.names.all().contains_key(word)
    }

    /// Runs what the user has typed: any number of statements and comments.
    pub fn run_text(&mut self, text: &str, host: &mut dyn Host) -> Flow {
        if text.trim().is_empty() {
            return Flow::Continue;
        }
        self.play(
            text,
            &mut Run {
                host,
                source: &Source::TYPED,
            },
        )
        .flow()
    }

    /// Runs the next piece of a stream.
    pub fn run_piece(&mut self, piece: Piece, host: &mut dyn Host) -> Flow {
        match self.piece(
            piece,
            &mut Run {
                host,
                source: &Source::TYPED,
            },
        ) {
            Next::Continue => Flow::Continue,
            Next::Stop | Next::Quit => Flow::Quit,
        }
    }

    /// Replays a session file.
    pub fn run_file(&mut self, path: &Path, host: &mut dyn Host) -> Flow {
        let was_saved = !self.is_unsaved();
        let next = self.open(path, &Source::TYPED, host, Self::play);
        if was_saved {
            self.journal.mark_saved();
        }
        next.flow()
    }

    /// Replays the text of a session that was lost, and shows only what fails.
    pub fn restore(&mut self, text: &str, host: &mut dyn Host) {
        self.play(
            text,
            &mut Run {
                host: &mut Quiet { host, failures: 0 },
                source: &Source::TYPED,
            },
        );
    }

    /// The session as `:save` writes it.
    pub fn file_text(&self) -> String {
        self.journal.text()
    }

    /// Changes whenever [`Self::file_text`] does.
    pub fn revision(&self) -> u64 {
        self.journal.revision()
    }

    pub fn is_unsaved(&self) -> bool {
        self.journal.is_unsaved()
    }
}
