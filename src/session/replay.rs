//! Running pieces of text one after another, wherever they come from.

use std::sync::Arc;

use super::host::{Quiet, Stop};
use super::journal::{Entry, Record};
use super::programme::{Playing, Programme};
use super::request::{Next, Outcome, Request};
use super::script::{Run, Script};
use super::settings::Settings;
use super::workspace::Workspace;
use super::{commands, dispatch, format};
use crate::document::{Block, Document, Failure, Text, diagnostics, message};
use crate::syntax::{self, Piece, PieceKind};

/// A statement whose request has been carried out.
struct Done {
    document: Document,
    next: Next,
    /// What it has shown on the way, which belongs in an export too.
    shown: Vec<Arc<Document>>,
}

impl From<Document> for Done {
    fn from(document: Document) -> Self {
        Self {
            document,
            next: Next::Continue,
            shown: Vec::new(),
        }
    }
}

impl Workspace {
    pub(super) fn replay(&mut self, text: &str, run: &mut Run) -> Next {
        syntax::split(text, commands::takes_mathematics)
            .map(|piece| match self.piece(piece, run) {
                Next::Run(command) => self.replay(&command, run),
                next => next,
            })
            .find(|next| !next.goes_on())
            .unwrap_or(Next::Continue)
    }

    pub(super) fn piece(&mut self, piece: Piece, run: &mut Run) -> Next {
        match piece.kind {
            PieceKind::Statement => self.statement(piece, run).0,
            PieceKind::Comment => self.comment(&piece, run),
            PieceKind::Blank => {
                self.journal.push(Entry::blank(piece.text));
                Next::Continue
            }
            PieceKind::Result => Next::Continue,
        }
    }

    pub(super) fn show(&mut self, document: &Document, run: &mut Run) -> Next {
        if !run.source.is_replay() {
            self.keep(run.host);
        }
        let settings = Settings {
            step: self.settings.step && run.source.pauses,
            ..self.settings.clone()
        };
        match run.host.show(document, &settings).break_value() {
            None => Next::Continue,
            Some(Stop::Enough) => Next::Stop,
            Some(Stop::Left { block, to_ask }) => {
                self.recent
                    .bookmarks
                    .leave(&document.blocks[block..], &self.recent.teaching);
                if to_ask { Next::Stop } else { Next::Continue }
            }
        }
    }

    fn comment(&mut self, piece: &Piece, run: &mut Run) -> Next {
        let origin = run.source.origin(piece.line);
        let text = match format::without_header(&piece.text) {
            Ok("") => return Next::Continue,
            Ok(text) => text,
            Err(version) => {
                let failure =
                    format::later_version(run.source.label.as_deref().unwrap_or("-"), version);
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
        let entry = Entry::comment(text, origin);
        self.journal.push(Arc::clone(&entry));
        self.show(&entry.documents()[0], run)
    }

    /// Runs, records and shows one statement. If it fails, the session is as it was.
    pub(super) fn statement(&mut self, piece: Piece, run: &mut Run) -> (Next, Arc<Document>) {
        let before = self.checkpoint();
        let mut notes = Vec::new();
        let (record, outcome) = match syntax::command(&piece.text) {
            Some(name) => dispatch::dispatch(self, &piece.text, name, &mut notes, run),
            None => (
                Record::Change,
                self.compute(run, |workspace, _| {
                    workspace.evaluate(&piece.text, &mut notes)
                })
                .map(Outcome::from),
            ),
        };
        let Done {
            mut document,
            mut next,
            mut shown,
        } = outcome
            .and_then(|outcome| self.carry_out(outcome, run))
            .unwrap_or_else(|failure| Document::failed(failure).into());
        notes.retain(|note| {
            diagnostics::told_once(note).is_none_or(|words| self.told.insert(words))
        });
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
            self.recent.bookmarks.pass(
                &document,
                record == Record::Excursion,
                &self.recent.teaching,
            );
            // The player records a presentation when it ends.
            let record = if matches!(next, Next::Play(_) | Next::Resume(_)) {
                Record::Nothing
            } else {
                record
            };
            shown.insert(0, Arc::clone(&document));
            self.journal.record(record, before, Entry::statement(shown));
        }
        let after_showing = self.show(&document, run);
        (if next.goes_on() { after_showing } else { next }, document)
    }

    fn carry_out(
        &mut self,
        Outcome { document, request }: Outcome,
        run: &mut Run,
    ) -> Result<Done, Failure> {
        Ok(match request {
            None => document.into(),
            Some(Request::Load(script)) => self.run_loaded(script, run),
            Some(Request::Play(script)) => {
                let programme = Arc::new(programme(script));
                if run.may_present() && !programme.items.is_empty() {
                    return Ok(Done {
                        next: Next::Play(programme),
                        ..document.into()
                    });
                }
                let script = programme.script.clone();
                if !run.host.can_present() {
                    self.playing = Some(Playing {
                        index: programme.items.len(),
                        programme,
                        is_paused: false,
                    });
                }
                self.run_loaded(script, run)
            }
            Some(Request::Resume(index)) if run.may_present() => Done {
                next: Next::Resume(index),
                ..document.into()
            },
            Some(Request::Resume(index)) => Done {
                next: self.run_from(index.unwrap_or(0), run),
                ..document.into()
            },
            Some(Request::Then(command)) => Done {
                next: Next::Run(command),
                ..document.into()
            },
            Some(Request::Lesson(script)) => self.run_lesson(script, run),
            Some(Request::Define(statements)) => {
                self.run_unseen(&statements, run)?;
                document.into()
            }
            Some(Request::Quit) => Done {
                next: Next::Quit,
                ..document.into()
            },
        })
    }

    fn run_loaded(
        &mut self,
        Script {
            mut source, text, ..
        }: Script,
        run: &mut Run,
    ) -> Done {
        let was_saved = !self.journal.is_unsaved() && self.journal.undo_depth() == 0;
        let before = self.journal.statements().count();
        source.pauses = false;
        let next = self.replay(&text, &mut Run::new(run.host, &source));
        if was_saved {
            self.journal.mark_saved();
        }
        let loaded = message!(
            "loaded",
            file = Text::code(source.label.unwrap_or_default()),
            count = self.journal.statements().count().saturating_sub(before)
        );
        Done {
            // A `:quit` in the file ends only the file.
            next: if matches!(next, Next::Quit) {
                Next::Continue
            } else {
                next
            },
            ..Document::new(vec![Block::Paragraph(loaded)]).into()
        }
    }

    /// `:resume N` where nothing can pause.
    fn run_from(&mut self, first: usize, run: &mut Run) -> Next {
        let Some(Playing { programme, .. }) = self.playing.clone() else {
            return Next::Continue;
        };
        let Script {
            mut source, text, ..
        } = programme.script.clone();
        (source.pauses, source.undo_floor) = (false, self.journal.undo_depth());
        let mut index = 0;
        for piece in syntax::split(&text, commands::takes_mathematics) {
            let is_statement = piece.kind == PieceKind::Statement;
            let next = if index >= first {
                self.piece(piece, &mut Run::new(run.host, &source))
            } else if is_statement && programme.items[index].is_needed {
                self.piece(piece, &mut Run::new(&mut Quiet::new(run.host), &source))
            } else {
                Next::Continue
            };
            match next {
                Next::Stop => return next,
                Next::Quit => break,
                _ => index += usize::from(is_statement),
            }
        }
        Next::Continue
    }

    /// A lesson leaves nothing but its last derivation, to be looked at.
    fn run_lesson(
        &mut self,
        Script {
            mut source, text, ..
        }: Script,
        run: &mut Run,
    ) -> Done {
        let mut class = Self::new(self.settings.for_lesson(), self.interrupt.clone());
        source.undo_floor = 0;
        class.replay(&text, &mut Run::new(run.host, &source));
        self.recent.teaching = class.recent.teaching;
        Done {
            shown: class.journal.documents(),
            ..Document::default().into()
        }
    }

    pub(super) fn run_unseen(&mut self, statements: &str, run: &mut Run) -> Result<(), Failure> {
        for piece in syntax::split(statements, commands::takes_mathematics) {
            let (_, document) =
                self.statement(piece, &mut Run::new(&mut Quiet::new(run.host), run.source));
            if let Some(failure) = &document.failure {
                return Err(Failure {
                    span: None,
                    ..failure.clone()
                });
            }
        }
        Ok(())
    }
}

pub fn programme(script: Script) -> Programme {
    let text = script.text.clone();
    Programme::new(
        script,
        syntax::split(&text, commands::takes_mathematics),
        commands::bearing,
    )
}
