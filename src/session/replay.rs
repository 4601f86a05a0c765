//! Running pieces of text one after another, wherever they come from.

use std::sync::Arc;

use super::host::Quiet;
use super::journal::{Entry, Record};
use super::request::{Next, Outcome, Request};
use super::script::{Run, Script};
use super::settings::Settings;
use super::workspace::Workspace;
use super::{commands, dispatch, format};
use crate::document::{Block, Document, Failure, Text, message};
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
            .map(|piece| self.piece(piece, run))
            .find(|next| !next.goes_on())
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
        let document = Arc::new(Document {
            origin,
            ..Document::comment(text)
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

    fn run_loaded(&mut self, Script { mut source, text }: Script, run: &mut Run) -> Done {
        let was_saved = !self.journal.is_unsaved() && self.journal.undo_depth() == 0;
        let before = self.journal.statements();
        source.pauses = false;
        let next = self.replay(&text, &mut Run::new(run.host, &source));
        if was_saved {
            self.journal.mark_saved();
        }
        let loaded = message!(
            "loaded",
            file = Text::code(source.label.unwrap_or_default()),
            count = self.journal.statements().saturating_sub(before)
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

    /// A lesson leaves nothing but its last derivation, to be looked at.
    fn run_lesson(&mut self, Script { mut source, text }: Script, run: &mut Run) -> Done {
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
