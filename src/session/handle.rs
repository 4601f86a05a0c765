//! The session as front ends see it.

use std::path::Path;

use super::complete::Completion;
use super::host::{Host, Quiet};
use super::request::Next;
use super::script::{Run, Script, Source};
use super::settings::Settings;
use super::workspace::Workspace;
use crate::algebra::budget::Interrupt;
use crate::document::Document;
use crate::syntax::Piece;

/// Whether the session's owner should go on giving it statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Quit,
}

/// Its methods recurse as deeply as formulas nest, so they need a thread with `budget::STACK`.
pub struct Session {
    workspace: Workspace,
}

impl Session {
    pub fn new(settings: Settings, interrupt: Interrupt) -> Self {
        Self {
            workspace: Workspace::new(settings, interrupt),
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.workspace.settings
    }

    /// Changes made here are no statements, and are not saved.
    pub fn settings_mut(&mut self) -> &mut Settings {
        &mut self.workspace.settings
    }

    pub fn is_defined(&self, word: &str) -> bool {
        self.workspace.names.all().contains_key(word)
    }

    pub fn complete(&self, line: &str, cursor: usize) -> Completion {
        self.workspace.complete(line, cursor)
    }

    /// Runs what the user has typed: any number of statements and comments.
    pub fn run_text(&mut self, text: &str, host: &mut dyn Host) -> Flow {
        if text.trim().is_empty() {
            return Flow::Continue;
        }
        flow(
            self.workspace
                .replay(text, &mut Run::new(host, &Source::TYPED)),
        )
    }

    /// Runs the next piece of a stream.
    pub fn run_piece(&mut self, piece: Piece, host: &mut dyn Host) -> Flow {
        match self
            .workspace
            .piece(piece, &mut Run::new(host, &Source::TYPED))
        {
            Next::Continue => Flow::Continue,
            Next::Stop | Next::Quit => Flow::Quit,
        }
    }

    /// Replays a session file.
    pub fn run_file(&mut self, path: &Path, host: &mut dyn Host) -> Flow {
        let was_saved = !self.is_unsaved();
        let next = match self.workspace.open(path, &Source::TYPED) {
            Ok(Script { source, text, .. }) => {
                self.workspace.replay(&text, &mut Run::new(host, &source))
            }
            Err(failure) => self.workspace.show(
                &Document::failed(failure),
                &mut Run::new(host, &Source::TYPED),
            ),
        };
        if was_saved {
            self.workspace.journal.mark_saved();
        }
        flow(next)
    }

    /// Shows each failed statement and each mismatch, and then a summary. It writes no files.
    pub fn check_file(&mut self, path: &Path, host: &mut dyn Host) {
        self.workspace.check_file(path, host);
    }

    /// Replays the text of a session that was lost, and shows only what fails.
    pub fn restore(&mut self, text: &str, host: &mut dyn Host) {
        self.workspace
            .replay(text, &mut Run::new(&mut Quiet::new(host), &Source::TYPED));
    }

    /// The session as `:save` writes it.
    pub fn file_text(&self) -> String {
        self.workspace.journal.text()
    }

    /// Changes whenever [`Self::file_text`] does.
    pub fn revision(&self) -> u64 {
        self.workspace.journal.revision()
    }

    pub fn is_unsaved(&self) -> bool {
        self.workspace.journal.is_unsaved()
    }
}

fn flow(next: Next) -> Flow {
    if matches!(next, Next::Quit) {
        Flow::Quit
    } else {
        Flow::Continue
    }
}
