//! `--check`: replays a file, and compares each result with the saved one by meaning.

use std::path::Path;

use super::Host;
use super::host::Quiet;
use super::request::Next;
use super::script::{Run, Source};
use super::workspace::Workspace;
use crate::document::diagnostics::file_name;
use crate::document::{Block, Document, Failure, Text, answer, diagnostics, message};
use crate::logic::Formula;
use crate::questions;
use crate::solver::{self, Assignment};
use crate::syntax::{self, LAST_RESULT, Names, Piece, PieceKind, RESULT_MARK, Value};
use crate::teaching::{self, Marking};
use crate::terms;

#[derive(Default)]
struct Tally {
    results: usize,
    agreeing: usize,
    /// On results that agree, and so are no failures.
    notes: Vec<Document>,
}

impl Workspace {
    pub(super) fn check_file(&mut self, path: &Path, host: &mut dyn Host) {
        self.settings.results_only = true;
        let mut source = Source::TYPED;
        (source.pauses, source.writes) = (false, false);
        let script = match self.open(path, &source) {
            Ok(script) => script,
            Err(failure) => {
                self.show(&Document::failed(failure), &mut Run::new(host, &source));
                return;
            }
        };
        let mut quiet = Quiet::new(host);
        let Tally {
            results,
            agreeing,
            notes,
        } = self.check(&script.text, &mut Run::new(&mut quiet, &script.source));
        let summary = match (quiet.failures, results) {
            (0, 0) => message!("check-no-results", file = file_name(path)),
            (0, _) => message!("check-passed", file = file_name(path), count = results),
            (failures, _) => message!(
                "check-failed",
                file = file_name(path),
                failures = failures,
                agreeing = agreeing,
                count = results
            ),
        };
        for document in notes
            .iter()
            .chain([&Document::new(vec![Block::Paragraph(summary)])])
        {
            self.show(document, &mut Run::new(host, &source));
        }
    }

    fn check(&mut self, text: &str, run: &mut Run) -> Tally {
        let (mut tally, mut last) = (Tally::default(), None);
        for piece in syntax::split(text, super::takes_mathematics) {
            let next = match piece.kind {
                PieceKind::Statement => {
                    let (next, document) = self.statement(piece, run);
                    last = Some(document);
                    next
                }
                PieceKind::Result => {
                    tally.results += 1;
                    match self.check_result(last.as_deref(), &piece, run) {
                        Some(remark) if remark.failure.is_some() => self.show(&remark, run),
                        Some(note) => {
                            tally.agreeing += 1;
                            tally.notes.push(note);
                            Next::Continue
                        }
                        None => {
                            tally.agreeing += usize::from(
                                last.as_ref().is_some_and(|last| last.failure.is_none()),
                            );
                            Next::Continue
                        }
                    }
                }
                PieceKind::Comment | PieceKind::Blank => self.piece(piece, run),
            };
            if !next.goes_on() {
                break;
            }
        }
        tally
    }

    /// What is wrong with the result saved under `statement`, unless that has failed and said so itself.
    fn check_result(
        &mut self,
        statement: Option<&Document>,
        saved: &Piece,
        run: &mut Run,
    ) -> Option<Document> {
        let at_result = |failure: Failure| Document {
            input: Some(saved.text.clone()),
            origin: run.source.origin(saved.line),
            ..Document::failed(failure)
        };
        if statement.is_some_and(|statement| statement.failure.is_some()) {
            return None;
        }
        // The marks become spaces, so that an error's place is right in the lines as they stand.
        let mut text = saved
            .text
            .replace(RESULT_MARK, &" ".repeat(RESULT_MARK.len()));
        let refusal = Failure::input(message!("check-mismatch", line = saved.line));
        if let Some(statement) = statement {
            let marking = self.compute(&mut Run::new(run.host, run.source), |workspace, _| {
                teaching::mark(
                    &statement.facts,
                    &text,
                    workspace.names.all(),
                    workspace.settings.detail,
                )
            });
            match marking {
                Err(failure) => return Some(at_result(failure)),
                Ok(Some(Marking { faults: hints, .. })) if !hints.is_empty() => {
                    return Some(about(
                        statement,
                        Document::failed(Failure { hints, ..refusal }),
                    ));
                }
                Ok(Some(Marking { rest, .. })) if rest.trim().is_empty() => return None,
                Ok(Some(Marking { rest, .. })) => text = rest,
                Ok(None) => {}
            }
        }
        let has_result = |statement: &&Document| {
            statement.facts.branches.is_some()
                || statement.facts.result.is_some() && self.names.last_result().is_some()
        };
        let Some(statement) = statement.filter(has_result) else {
            return Some(at_result(
                Failure::input(message!("check-nothing-to-compare")).at(0..saved.text.len()),
            ));
        };
        let mut has_quantifiers = false;
        let outcome = self.compute(
            &mut Run {
                host: run.host,
                source: run.source,
            },
            |workspace, _| {
                // `_` would be the very result that it is compared with.
                let computed = workspace.names.last_result().cloned();
                let before = workspace.names.changes();
                workspace.names.set(LAST_RESULT, None);
                let outcome = mismatch(&text, statement, computed, workspace.names.all());
                has_quantifiers = teaching::has_quantifiers(&text, workspace.names.all());
                workspace.names.roll_back(before);
                outcome
            },
        );
        let (printed, difference) = match outcome {
            // Such an answer has always passed, so this is only a note.
            Ok(None) if has_quantifiers => {
                let note = message!("t-check-quantifiers", line = saved.line);
                return Some(about(statement, Document::new(vec![Block::Note(note)])));
            }
            Ok(mismatch) => mismatch?,
            Err(failure) => return Some(at_result(failure)),
        };
        let mut failure = refusal
            .with_hint(message!(
                "check-saved",
                result = text.split_whitespace().collect::<Vec<_>>().join(" ")
            ))
            .with_hint(message!("check-computed", result = printed));
        failure.hints.extend(difference);
        Some(about(statement, Document::failed(failure)))
    }
}

/// The computed result as text and where it differs, unless `text` means the same.
fn mismatch(
    text: &str,
    statement: &Document,
    computed: Option<Value>,
    names: &Names,
) -> Result<Option<(String, Option<Text>)>, Failure> {
    if text.trim().is_empty() {
        return Err(Failure::input(message!("check-no-answer")).at(0..text.len()));
    }
    Ok(match (&statement.facts.branches, computed) {
        (Some(branches), _) => questions::disagreement(text, branches, names)?
            .map(|difference| (branches.saved(), difference)),
        (None, Some(computed)) => {
            let saved = syntax::read_result(text, names, &computed.free_vars())
                .map_err(|error| diagnostics::failure(&error, text))?;
            compare(&saved, &computed)
                .map(|difference| (answer::value(&computed).plain(), difference))
        }
        (None, None) => None,
    })
}

fn about(statement: &Document, remark: Document) -> Document {
    Document {
        input: statement.input.clone(),
        origin: statement.origin.clone(),
        names: statement.names.clone(),
        ..remark
    }
}

/// `None` if the two mean the same; else where they differ, if they have variables to differ in.
fn compare(saved: &Value, computed: &Value) -> Option<Option<Text>> {
    let differ = match (saved, computed) {
        (Value::Formula(saved), Value::Formula(computed)) if saved == computed => return None,
        (Value::Formula(saved), Value::Formula(computed)) => !saved.clone().iff(computed.clone()),
        (Value::Term(saved), Value::Term(computed)) => {
            terms::differ(saved, computed).unwrap_or(Formula::TRUE)
        }
        (Value::Point(saved), Value::Point(computed)) => Formula::or(
            saved
                .iter()
                .zip(computed.iter())
                .map(|(saved, computed)| terms::differ(saved, computed).unwrap_or(Formula::TRUE)),
        ),
        _ => return Some(None),
    };
    let point = solver::satisfy(&differ)?;
    Some((!point.is_empty()).then(|| describe(computed, &point)))
}

fn describe(computed: &Value, point: &Assignment) -> Text {
    let Value::Formula(formula) = computed else {
        return message!("check-differ-at", point = answer::point(point));
    };
    match formula.truth(&mut |atom| atom.relation.holds(solver::sign_at(&atom.poly, point))) {
        Some(true) => message!("check-misses", point = answer::point(point)),
        _ => message!("check-includes", point = answer::point(point)),
    }
}
