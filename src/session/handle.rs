//! The session as front ends see it.

use std::path::Path;
use std::sync::Arc;

use super::complete::Completion;
use super::host::{Host, Quiet};
use super::journal::Journal;
use super::player::Player;
use super::request::Next;
use super::script::{Run, Source};
use super::settings::Settings;
use super::workspace::Workspace;
use super::{commands, help, replay};
use crate::algebra::budget::{self, Interrupt};
use crate::argument::Words;
use crate::document::Document;
use crate::syntax::{self, Piece, PieceKind};

/// Whether the session's owner should go on giving it statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Quit,
}

/// Its methods recurse as deeply as formulas nest, so they need a thread with `budget::STACK`.
pub struct Session {
    workspace: Workspace,
    player: Player,
}

impl Session {
    pub fn new(settings: Settings, interrupt: Interrupt) -> Self {
        Self {
            workspace: Workspace::new(settings, interrupt),
            player: Player::default(),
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

    /// The value of the name at the cursor, or else the help on that word or on the line's command.
    pub fn inspect(&self, line: &str, cursor: usize) -> Option<Document> {
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let (before, after) = line.split_at_checked(cursor)?;
        let start = before.trim_end_matches(is_letter).len();
        let word = line[start..line.len() - after.trim_start_matches(is_letter).len()]
            .trim_start_matches(|c: char| c.is_ascii_digit());
        let help = |topic: &str| help::page(&Words::after(topic, 0, false), self.settings()).ok();
        let command = syntax::command(line).filter(|(name, _)| !name.is_empty());
        // A letter in a formula is no `:n` or `:b`.
        let is_argument = !word.is_empty() && command.is_none_or(|(_, end)| cursor > end);
        let value = || {
            self.workspace
                .names
                .show(&Words::after(word, 0, false))
                .ok()
        };
        let notion = || help(word).filter(|_| word.len() > 2);
        (is_argument.then(|| value().or_else(notion)).flatten()).or_else(|| help(command?.0))
    }

    /// A presentation waits for `:resume`.
    pub fn is_paused(&self) -> bool {
        self.player.is_paused()
    }

    /// Whether the text is a definition or a formula, rather than a command that has lost its colon.
    pub fn is_statement(&self, text: &str) -> bool {
        const WORK: u64 = 1_000_000;
        let is_command = syntax::command(&format!(":{text}"))
            .is_some_and(|(name, _)| commands::named(name).is_some());
        let reads = || syntax::read_statement(text, self.workspace.names.all()).is_ok();
        text.contains(":=") || (!is_command && budget::attempt(WORK, reads) != Some(false))
    }

    /// Runs what the user has typed: any number of statements and comments.
    pub fn run_text(&mut self, text: &str, host: &mut dyn Host) -> Flow {
        if text.trim().is_empty() {
            return Flow::Continue;
        }
        flow(self.run_typed(text, host))
    }

    /// Runs the next piece of a stream.
    pub fn run_piece(&mut self, piece: Piece, host: &mut dyn Host) -> Flow {
        if self.piece(piece, host).goes_on() {
            Flow::Continue
        } else {
            Flow::Quit
        }
    }

    fn run_typed(&mut self, text: &str, host: &mut dyn Host) -> Next {
        let mut pieces = syntax::split(text, commands::takes_mathematics);
        pieces
            .find_map(|piece| Some(self.piece(piece, host)).filter(|next| !next.goes_on()))
            .unwrap_or(Next::Continue)
    }

    fn piece(&mut self, piece: Piece, host: &mut dyn Host) -> Next {
        let next = match self
            .workspace
            .piece(piece, &mut Run::new(host, &Source::TYPED))
        {
            Next::Play(programme) => self.player.play(programme, true, &mut self.workspace, host),
            Next::Resume(index) => self.player.resume(index, &mut self.workspace, host),
            next => next,
        };
        self.pursue(next, host)
    }

    fn pursue(&mut self, next: Next, host: &mut dyn Host) -> Next {
        match next {
            Next::Run(command) => self.run_typed(&command, host),
            next => next,
        }
    }

    /// Replays a session file, or presents it if derivations are to pause.
    pub fn run_file(&mut self, path: &Path, host: &mut dyn Host) -> Flow {
        let script = match self.workspace.open(path, &Source::TYPED) {
            Ok(script) => script,
            Err(failure) => {
                return flow(self.workspace.show(
                    &Document::failed(failure),
                    &mut Run::new(host, &Source::TYPED),
                ));
            }
        };
        if self.settings().step && host.can_present() {
            let programme = replay::programme(script.clone());
            if !programme.items.is_empty() {
                let next = self
                    .player
                    .play(Arc::new(programme), false, &mut self.workspace, host);
                return flow(self.pursue(next, host));
            }
        }
        let was_saved = !self.workspace.journal.is_unsaved();
        let next = self
            .workspace
            .replay(&script.text, &mut Run::new(host, &script.source));
        if was_saved {
            self.workspace.journal.mark_saved();
        }
        flow(next)
    }

    /// Runs the user's start-up file, and shows only what fails. `:undo` does not reach it, but
    /// `:save` writes what of it can change a result.
    pub fn start_up(&mut self, path: &Path, host: &mut dyn Host) {
        let mut quiet = Quiet::new(host);
        self.run_file(path, &mut quiet);
        let workspace = &mut self.workspace;
        let is_setting = |statement: &&str| {
            syntax::command(statement).is_some_and(|(name, _)| name.eq_ignore_ascii_case("set"))
        };
        let others = workspace
            .journal
            .statements()
            .filter(|statement| !is_setting(statement));
        let settings = workspace
            .settings
            .for_lesson()
            .statements_to(&workspace.settings);
        workspace.journal =
            Journal::with_preamble(settings.into_iter().chain(others.map(str::to_owned)));
        workspace.files = Default::default();
    }

    /// Shows each failed statement and each mismatch, and then a summary. It writes no files.
    pub fn check_file(&mut self, path: &Path, host: &mut dyn Host) {
        self.workspace.check_file(path, host);
    }

    /// Replays the text of a session that was lost, and shows only what fails. Says whether all of it has run.
    pub fn restore(&mut self, text: &str, host: &mut dyn Host) -> bool {
        let split = |text| syntax::split(text, commands::takes_mathematics);
        let is_statement = |piece: &Piece| piece.kind == PieceKind::Statement;
        // It may begin with the very files that this session was started with.
        let held: Vec<&str> = self.workspace.journal.statements().collect();
        let beginning: Vec<Piece> = split(text).filter(is_statement).take(held.len()).collect();
        let is_held = beginning.iter().map(|piece| piece.text.as_str()).eq(held);
        let last_held = beginning
            .last()
            .filter(|_| is_held)
            .map_or(0, |piece| piece.line);
        let mut quiet = Quiet::new(host);
        let ran_to_end = split(text)
            .filter(|piece| piece.line > last_held)
            .all(|piece| {
                self.workspace
                    .piece(piece, &mut Run::new(&mut quiet, &Source::TYPED))
                    .goes_on()
            });
        ran_to_end && quiet.failures == 0
    }

    /// Lets the host keep a copy of what is not saved.
    pub fn keep(&self, host: &mut dyn Host) {
        self.workspace.keep(host);
    }
}

fn flow(next: Next) -> Flow {
    if matches!(next, Next::Quit) {
        Flow::Quit
    } else {
        Flow::Continue
    }
}
