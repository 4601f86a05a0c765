//! The commands that start a presentation, and find the way about it.

use std::sync::Arc;

use super::lessons;
use super::request::{Outcome, Request};
use super::script::{Run, Script};
use super::workspace::Workspace;
use crate::argument::Words;
use crate::document::{Document, Failure, message};
use crate::smtlib;

impl Workspace {
    pub(super) fn examples(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        if words.text.is_empty() {
            return Ok(lessons::list(self.settings.language).into());
        }
        let script = self.lesson(words, run)?;
        Ok(if self.settings.step && run.may_present() {
            Request::Play(script)
        } else {
            Request::Lesson(script)
        }
        .into())
    }

    /// A file wins over a lesson of the same name. With no argument, what was played last is read again.
    pub(super) fn play(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        let script = if words.text.is_empty() {
            let last = self
                .playing
                .as_ref()
                .ok_or_else(nothing_playing)?
                .programme
                .script
                .clone();
            match last.path() {
                Some(path) => self.open(path, run.source)?,
                None => last,
            }
        } else {
            let path = run.source.locate(&words.path());
            match self.lesson(words, run) {
                Ok(lesson) if !path.is_file() && !words.text.contains('.') => lesson,
                _ if smtlib::is_smtlib(&path) => return self.load(words, run),
                _ => self.open(&path, run.source).map_err(|failure| {
                    if path.exists() {
                        failure
                    } else {
                        failure.with_hint(lessons::choices())
                    }
                })?,
            }
        };
        Ok(Request::Play(script).into())
    }

    fn lesson(&self, words: &Words, run: &Run) -> Result<Script, Failure> {
        let lesson = lessons::find(words.text, self.settings.language)?;
        Ok(Script::built_in(lesson.name, lesson.text, run.source))
    }

    pub(super) fn resume(&mut self, words: &Words, run: &mut Run) -> Result<Outcome, Failure> {
        // A file that resumed what is playing could go round for ever.
        let playing = self.playing.as_ref().filter(|_| !run.source.is_replay());
        if !words.text.is_empty() {
            let count = playing.ok_or_else(nothing_playing)?.programme.statements();
            let number = words
                .text
                .trim_end_matches('.')
                .parse()
                .ok()
                .filter(|number| (1..=count).contains(number));
            let number: usize = number.ok_or_else(|| {
                Failure::input(message!("no-such-statement", count = count))
                    .with_hint(message!("try-outline"))
            })?;
            return Ok(Request::Resume(Some(number - 1)).into());
        }
        let (bookmarks, teaching) = (&mut self.recent.bookmarks, &mut self.recent.teaching);
        let step = if playing.is_some_and(|playing| playing.is_paused) {
            bookmarks.return_to_tree(teaching)
        } else {
            bookmarks.resume(teaching)
        };
        match step {
            Some(document) => Ok(document.into()),
            None if playing.is_some() && run.may_present() => Ok(Request::Resume(None).into()),
            None => {
                Err(Failure::input(message!("nothing-to-resume")).with_hint(message!("try-play")))
            }
        }
    }

    pub(super) fn outline(&self) -> Result<Document, Failure> {
        Ok(self.playing.as_ref().ok_or_else(nothing_playing)?.outline())
    }

    /// `:detour begin` and `:detour end`, between which `:save` writes what was tried during a presentation.
    pub(super) fn detour(&mut self, words: &Words) -> Result<Document, Failure> {
        let text = match words.text.to_lowercase().as_str() {
            "begin" => {
                self.before_detour = Some(Arc::new(self.scope()));
                message!("detour-begun")
            }
            "end" => {
                let scope = self
                    .before_detour
                    .clone()
                    .ok_or_else(|| Failure::input(message!("no-detour")))?;
                self.restore(&scope);
                message!("detour-ended")
            }
            _ => return Err(Failure::input(message!("detour-usage"))),
        };
        Ok(Document::said(text))
    }
}

fn nothing_playing() -> Failure {
    Failure::input(message!("nothing-playing")).with_hint(message!("try-play"))
}
