//! The commands that read and write files.

use std::ffi::OsStr;
use std::path::Path;

use super::loss::Loss;
use super::request::{Outcome, Request};
use super::script::{Run, Script, Source};
use super::storage;
use super::workspace::Workspace;
use crate::argument::Words;
use crate::document::diagnostics::file_name;
use crate::document::{Block, Document, Failure, Format, Text, diagnostics, message};
use crate::{smtlib, syntax};

#[derive(Clone, Copy)]
enum Export {
    Session(Format),
    /// The last formula.
    SmtLib,
}

const EXPORTS: [(&str, Export); 7] = [
    ("md", Export::Session(Format::Markdown)),
    ("tex", Export::Session(Format::Latex)),
    ("html", Export::Session(Format::Html)),
    ("svg", Export::Session(Format::Svg)),
    ("smt2", Export::SmtLib),
    ("txt", Export::Session(Format::Text)),
    ("jsonl", Export::Session(Format::Json)),
];

fn export_for(path: &Path) -> Option<Export> {
    let extension = path.extension().and_then(OsStr::to_str)?.to_lowercase();
    let extension = match extension.as_str() {
        "htm" => "html",
        "markdown" => "md",
        other => other,
    };
    EXPORTS
        .into_iter()
        .find(|(known, _)| *known == extension)
        .map(|(_, export)| export)
}

fn not_written(path: &Path) -> Outcome {
    Document::said(message!("not-written", file = file_name(path))).into()
}

fn describe(loss: &Loss, path: &Path) -> Text {
    match loss {
        Loss::Lines {
            count,
            number,
            first,
        } => message!(
            "lines-not-held",
            file = file_name(path),
            count = *count,
            number = *number,
            first = Text::code(first)
        ),
        Loss::Whole => message!("file-not-held", file = file_name(path)),
    }
}

impl Workspace {
    pub(super) fn save(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        let path = words.path();
        if export_for(&path).is_some_and(|export| !matches!(export, Export::Session(Format::Text)))
        {
            return Err(Failure::input(message!("save-is-not-export"))
                .with_hint(diagnostics::did_you_mean(format!(":export {}", words.text))));
        }
        let text = self.compute(run, |workspace, _| Ok(workspace.journal.text()))?;
        let saved = message!(
            "saved",
            file = file_name(&path),
            count = self.journal.statements().count()
        );
        let Some(document) = self.write(&path, &text, saved, run)? else {
            return Ok(not_written(&path));
        };
        // What went to a device or a pipe is not safe.
        if path.is_file() {
            self.journal.mark_saved();
        }
        Ok(document.into())
    }

    pub(super) fn export(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        let path = words.path();
        let export = export_for(&path).ok_or_else(|| {
            Failure::input(message!(
                "export-extensions",
                extensions = Text::join(
                    EXPORTS.map(|(extension, _)| Text::code(format!(".{extension}"))),
                    ", "
                )
            ))
        })?;
        let text = self.compute(run, |workspace, run| match export {
            Export::Session(format) => run
                .host
                .render(
                    format,
                    &workspace.journal.documents(),
                    workspace.settings.language,
                )
                .ok_or(Failure::input(message!("no-picture-to-export"))),
            Export::SmtLib => workspace
                .recent
                .formula
                .as_ref()
                .map(smtlib::write_script)
                .ok_or(Failure::input(message!("no-formula-to-export"))),
        })?;
        let exported = message!("exported", file = file_name(&path));
        let document = self.write(&path, &text, exported, run)?;
        Ok(document.map_or_else(|| not_written(&path), Outcome::from))
    }

    /// Writes the file if there is leave to, and then says `done`. No text that the session does not
    /// hold is destroyed unasked: where nobody can be asked, the old file is kept.
    fn write(
        &mut self,
        path: &Path,
        text: &str,
        done: Text,
        run: &mut Run,
    ) -> Result<Option<Document>, Failure> {
        if !run.source.writes {
            return Ok(None);
        }
        let (file, is_replay) = (file_name(path), run.source.is_replay());
        let mut loss = self
            .files
            .loss(path, text)
            .filter(|_| !self.settings.overwrite);
        let needs_leave = is_replay
            && path.is_file()
            && !self.settings.overwrite
            && !self.files.was_written_by_replay(path);
        if loss.is_some() || needs_leave {
            let question = message!("overwrite-question", file = file.clone());
            let question = Text::join(
                loss.iter()
                    .map(|loss| describe(loss, path))
                    .chain([question]),
                " ",
            );
            let modified = || path.metadata().and_then(|file| file.modified()).ok();
            let when_asked = modified();
            match run.host.confirm(&question, self.settings.language) {
                Some(false) => return Ok(None),
                // The yes was not about what has been written there since.
                Some(true) => {
                    loss = self
                        .files
                        .loss(path, text)
                        .filter(|_| modified() != when_asked)
                }
                None if needs_leave => {
                    return Err(Failure::input(message!("overwrite-refused", file = file))
                        .with_hint(message!("try-overwrite")));
                }
                None => {}
            }
        }
        let backup = loss.is_some().then(|| path.with_added_extension("bak"));
        storage::write(path, text, backup.as_deref()).map_err(|error| {
            Failure::input(message!(
                "file-unwritable",
                file = file,
                reason = diagnostics::reason(&error)
            ))
        })?;
        self.files.note_written(path, text, is_replay);
        let mut document = Document::said(done);
        if let (Some(loss), Some(backup)) = (loss, backup) {
            document.push(Block::Note(message!(
                "old-file-kept",
                loss = describe(&loss, &backup)
            )));
        }
        Ok(Some(document))
    }

    pub(super) fn load(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        let path = run.source.locate(&words.path());
        if smtlib::is_smtlib(&path) {
            return self.load_smtlib(&path, run);
        }
        self.open(&path, run.source)
            .map(|script| Request::Load(script).into())
    }

    pub(super) fn open(&mut self, path: &Path, outer: &Source) -> Result<Script, Failure> {
        let mut script = Script::read(path, outer)?;
        script.source.undo_floor = self.journal.undo_depth();
        self.files.note_loaded(path, &script.text);
        Ok(script)
    }

    /// Asks for the statements that say in our own language what the script asserts, so that a saved session needs the script no more.
    fn load_smtlib(&mut self, path: &Path, run: &mut Run) -> Result<Outcome, Failure> {
        let source =
            syntax::read_file(path).map_err(|error| diagnostics::unreadable(path, error))?;
        let (statements, notes) = self.compute(run, |workspace, _| {
            smtlib::translate(&source, &path.display().to_string(), workspace.names.all())
        })?;
        let summary = Block::Paragraph(message!(
            "smt-loaded",
            file = file_name(path),
            name = smtlib::ASSERTIONS
        ));
        let blocks = notes.into_iter().map(Block::Note).chain([summary]);
        Ok(Outcome {
            document: Document::new(blocks.collect()),
            request: Some(Request::Define(statements)),
        })
    }
}
