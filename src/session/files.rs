//! The commands that read and write files, and play lessons.

use std::ffi::OsStr;
use std::path::Path;

use super::lessons;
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

fn said(text: Text) -> Outcome {
    Document::new(vec![Block::Paragraph(text)]).into()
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
        if !self.write(&path, &text, run)? {
            return Ok(said(message!("not-written", file = file_name(&path))));
        }
        self.journal.mark_saved();
        Ok(said(message!(
            "saved",
            file = file_name(&path),
            count = self.journal.statements()
        )))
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
        let is_written = self.write(&path, &text, run)?;
        Ok(said(if is_written {
            message!("exported", file = file_name(&path))
        } else {
            message!("not-written", file = file_name(&path))
        }))
    }

    /// Writes the file if there is leave to, and says whether it did.
    fn write(&mut self, path: &Path, text: &str, run: &mut Run) -> Result<bool, Failure> {
        if !run.source.writes {
            return Ok(false);
        }
        let is_replay = run.source.is_replay();
        if path.is_file() && !self.settings.overwrite && !self.files.may_overwrite(path, is_replay)
        {
            match run.host.confirm(
                &message!("overwrite-question", file = file_name(path)),
                self.settings.language,
            ) {
                Some(false) => return Ok(false),
                None if is_replay => {
                    return Err(Failure::input(message!(
                        "overwrite-refused",
                        file = file_name(path)
                    ))
                    .with_hint(message!("try-overwrite")));
                }
                Some(true) | None => {}
            }
        }
        storage::write(path, text).map_err(|error| {
            Failure::input(message!(
                "file-unwritable",
                file = file_name(path),
                reason = diagnostics::reason(&error)
            ))
        })?;
        self.files.note_written(path, is_replay);
        Ok(true)
    }

    pub(super) fn load(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        let path = run.source.resolve(&words.path());
        let with_extension = path.with_added_extension("tarski");
        let path = if !path.exists() && with_extension.is_file() {
            with_extension
        } else {
            path
        };
        if smtlib::is_smtlib(&path) {
            return self.load_smtlib(&path, run);
        }
        self.open(&path, run.source)
            .map(|script| Request::Load(script).into())
    }

    pub(super) fn open(&mut self, path: &Path, outer: &Source) -> Result<Script, Failure> {
        let mut script = Script::read(path, outer)?;
        script.source.undo_floor = self.journal.undo_depth();
        self.files.note_loaded(storage::identity(path));
        Ok(script)
    }

    pub(super) fn examples(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        if words.text.is_empty() {
            return Ok(lessons::list(self.settings.language).into());
        }
        let lesson = lessons::find(words.text, self.settings.language)?;
        Ok(Request::Lesson(Script::built_in(lesson.name, lesson.text, run.source)).into())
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
