//! Running pieces of text one after another, wherever they come from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::commands::Record;
use super::journal::{self, Entry};
use super::{Flow, Host, Session, Settings, dispatch, storage};
use crate::document::{Document, Failure, Origin, Text, diagnostics, limits, message};
use crate::syntax::{self, Piece, PieceKind};

/// Where the statements come from.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// The name of the file or lesson, for errors.
    pub label: Option<&'a str>,
    /// The file as it was named, and its one true path.
    pub file: Option<(&'a Path, &'a Path)>,
    /// The source that has loaded this one.
    pub outer: Option<&'a Source<'a>>,
    /// Whether derivations may pause at each step.
    pub pauses: bool,
    /// Whether `:save` and `:export` write.
    pub writes: bool,
    /// How many steps of undo belong to the outer sources.
    pub undo_floor: usize,
}

impl Source<'_> {
    pub const TYPED: Source<'static> = Source {
        label: None,
        file: None,
        outer: None,
        pauses: true,
        writes: true,
        undo_floor: 0,
    };

    /// The statements may be somebody else's.
    pub fn is_replay(&self) -> bool {
        self.outer.is_some()
    }

    /// A path in a file is relative to that file.
    pub fn resolve(&self, path: &Path) -> PathBuf {
        self.file
            .and_then(|(file, _)| file.parent())
            .map_or_else(|| path.to_owned(), |folder| folder.join(path))
    }

    fn is_inside(&self, identity: &Path) -> bool {
        std::iter::successors(Some(self), |source| source.outer)
            .any(|source| source.file.is_some_and(|(_, open)| open == identity))
    }

    pub fn origin(&self, line: usize) -> Origin {
        Origin {
            file: self.label.map(str::to_owned),
            line,
        }
    }
}

pub struct Run<'a> {
    pub host: &'a mut dyn Host,
    pub source: &'a Source<'a>,
}

/// What is to happen after a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Continue,
    /// Leave out the rest of the text.
    Stop,
    Quit,
}

impl Next {
    pub fn flow(self) -> Flow {
        if self == Self::Quit {
            Flow::Quit
        } else {
            Flow::Continue
        }
    }
}

/// What a statement leaves besides its changes to the session.
pub struct Outcome {
    pub document: Document,
    pub next: Next,
    /// What it has shown on the way, which belongs in an export too.
    pub shown: Vec<Arc<Document>>,
}

impl From<Document> for Outcome {
    fn from(document: Document) -> Self {
        Self {
            document,
            next: Next::Continue,
            shown: Vec::new(),
        }
    }
}

impl Session {
    pub(super) fn play(&mut self, text: &str, run: &mut Run) -> Next {
        syntax::split(text, super::takes_mathematics)
            .map(|piece| self.piece(piece, run))
            .find(|next| *next != Next::Continue)
            .unwrap_or(Next::Continue)
    }

    pub(super) fn piece(&mut self, piece: Piece, run: &mut Run) -> Next {
        match piece.kind {
            PieceKind::Statement => self.statement(piece, run).0,
            PieceKind::Comment => self.comment(&piece, run),
            PieceKind::Blank => {
                self.journal.push(Entry::remark(piece.text, None));
                Next::Continue
            }
            PieceKind::Result => Next::Continue,
        }
    }

    pub(super) fn show(&self, document: &Document, run: &mut Run) -> Next {
        let settings = Settings {
            step: self.settings.step && run.source.pauses,
            ..self.settings.clone()
        };
        if run.host.show(document, &settings).is_break() {
            Next::Stop
        } else {
            Next::Continue
        }
    }

    fn comment(&mut self, piece: &Piece, run: &mut Run) -> Next {
        let origin = run.source.origin(piece.line);
        let text = match journal::without_header(&piece.text) {
            Ok("") => return Next::Continue,
            Ok(text) => text,
            Err(version) => {
                let failure = later_version(run.source.label.unwrap_or("-"), version);
                self.show(
                    &Document {
                        origin,
                        ..Document::failed(failure)
                    },
                    run,
                );
                return Next::Stop;
            }
        };
        let prose = text.lines().map(|line| {
            line.trim_start_matches(syntax::is_blank)
                .trim_start_matches('#')
                .trim()
        });
        let document = Arc::new(Document {
            origin,
            ..Document::comment(prose.collect::<Vec<_>>().join("\n"))
        });
        self.journal
            .push(Entry::remark(text.to_owned(), Some(Arc::clone(&document))));
        self.show(&document, run)
    }

    /// Runs, records and shows one statement. If it fails, the session is as it was.
    pub(super) fn statement(&mut self, piece: Piece, run: &mut Run) -> (Next, Arc<Document>) {
        let before = self.checkpoint();
        let mut notes = Vec::new();
        let (record, outcome) = match syntax::command(&piece.text) {
            Some((name, end)) => {
                dispatch::dispatch(self, &piece.text, (name, end), &mut notes, run)
            }
            None => (
                Record::Change,
                self.compute(run, |session, _| session.evaluate(&piece.text, &mut notes))
                    .map(Outcome::from),
            ),
        };
        let Outcome {
            mut document,
            mut next,
            mut shown,
        } = outcome.unwrap_or_else(|failure| Document::failed(failure).into());
        document.blocks.splice(..0, notes);
        let document = Arc::new(Document {
            input: Some(piece.text),
            origin: run.source.origin(piece.line),
            names: self.names.short().clone(),
            ..document
        });
        if document.failure.is_some() {
            self.roll_back(before);
            if self.interrupt.is_raised() {
                self.interrupt.clear();
                next = Next::Stop;
            }
        } else {
            shown.insert(0, Arc::clone(&document));
            self.record(record, before, shown);
        }
        let after_showing = self.show(&document, run);
        (
            if next == Next::Continue {
                after_showing
            } else {
                next
            },
            document,
        )
    }

    /// Runs `task` within the limits of time and memory.
    pub(super) fn compute<T>(
        &mut self,
        run: &mut Run,
        task: impl FnOnce(&mut Self, &mut Run) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        run.host.working(true);
        let outcome = limits::within(&self.settings.budget(&self.interrupt), || task(self, run));
        run.host.working(false);
        outcome?
    }

    /// Reads a session file and hands its text to `play`.
    pub(super) fn read_file<T>(
        &mut self,
        path: &Path,
        outer: &Source,
        host: &mut dyn Host,
        play: impl FnOnce(&mut Self, &str, &mut Run) -> T,
    ) -> Result<T, Failure> {
        let (label, identity) = (path.display().to_string(), storage::identity(path));
        if outer.is_inside(&identity) {
            return Err(Failure::input(message!(
                "file-loads-itself",
                file = Text::code(&label)
            )));
        }
        let text = syntax::read_file(path).map_err(|error| diagnostics::unreadable(path, error))?;

        if let Err(version) =
            journal::without_header(syntax::lines(text.trim_start()).next().unwrap_or_default())
        {
            return Err(later_version(&label, version));
        }
        self.files.note_loaded(identity.clone());
        let source = Source {
            label: Some(&label),
            file: Some((path, &identity)),
            outer: Some(outer),
            undo_floor: self.journal.undo_depth(),
            ..*outer
        };
        Ok(play(
            self,
            &text,
            &mut Run {
                host,
                source: &source,
            },
        ))
    }

    /// As [`Self::read_file`], for a file that no statement has asked for.
    pub(super) fn open(
        &mut self,
        path: &Path,
        outer: &Source,
        host: &mut dyn Host,
        play: impl FnOnce(&mut Self, &str, &mut Run) -> Next,
    ) -> Next {
        self.read_file(path, outer, host, play)
            .unwrap_or_else(|failure| {
                self.show(
                    &Document::failed(failure),
                    &mut Run {
                        host,
                        source: outer,
                    },
                )
            })
    }
}

fn later_version(file: &str, version: &str) -> Failure {
    Failure::input(message!(
        "file-later-version",
        file = Text::code(file),
        version = version,
        known = journal::VERSION
    ))
}
