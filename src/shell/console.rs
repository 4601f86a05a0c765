//! The session's host in a process with standard streams: a terminal, a script or a pipe.

use std::io::{self, IsTerminal, StdinLock};
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::output::{Output, Stream};
use super::pager::Pager;
use super::progress::Progress;
use super::{editor, guard};
use crate::algebra::budget::{Budget, Exhausted, Interrupt};
use crate::document::{
    Block, Derivation, Document, Failure, FailureKind, Format, Language, Notation, Text, message,
};
use crate::render::terminal::{Role, Screen};
use crate::render::{self, json};
use crate::session::{Flow, Host, Session, Settings};
use crate::syntax::Lines;

/// A statement that used all its time may still take this long to print.
const GRACE: Duration = Duration::from_millis(250);

pub struct Options {
    pub format: Format,
    pub notation: Notation,
    /// `None` decides by the stream and by `NO_COLOR`.
    pub color: Option<bool>,
    /// Somebody is there to press keys.
    pub keyboard: bool,
    /// Show every statement and comment before its result.
    pub echo: bool,
}

pub struct Console {
    options: Options,
    pub(super) output: Output,
    pub(super) pager: Pager,
    pub(super) interrupt: Interrupt,
    progress: Option<Progress>,
    /// When the statement being run began its work.
    started: Option<Instant>,
    /// The language of the last settings seen, for the progress line.
    language: Language,
    input: Option<Lines<StdinLock<'static>>>,
    /// Statements come from standard input.
    scripted: bool,
    /// Lines of standard input that were taken as answers to a quiz.
    answers: usize,
    /// A file named on the command line is being run.
    replaying: bool,
    /// The documents of a format that is written as one whole at the end.
    kept: Vec<Document>,
    pub(super) worst: Option<FailureKind>,
}

impl Console {
    pub fn new(options: Options, interrupt: Interrupt) -> Self {
        let output = Output::new(options.notation, options.color, interrupt.clone());
        let progress = output.is_terminal(Stream::Error).then(Progress::new);
        Self {
            options,
            output,
            pager: Pager::default(),
            interrupt,
            progress,
            started: None,
            language: Language::default(),
            input: None,
            scripted: false,
            answers: 0,
            replaying: false,
            kept: Vec::new(),
            worst: None,
        }
    }

    /// Runs something in the session, and shows a panic as a failed statement.
    pub fn guarded(
        &mut self,
        session: &mut Session,
        task: impl FnOnce(&mut Session, &mut Self) -> Flow,
    ) -> Flow {
        self.language = session.settings().language;
        self.pager.reset();
        guard::catch(|| task(session, self)).unwrap_or_else(|failure| {
            let _ = self.show(&Document::failed(failure), session.settings());
            Flow::Continue
        })
    }

    /// While `task` runs a file for a pipe, only results are shown, as for standard input.
    pub fn replaying<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        self.replaying = true;
        let outcome = task(self);
        self.replaying = false;
        outcome
    }

    /// The next line of standard input. Input that is not text is reported, and ends there.
    pub fn read_input(&mut self, settings: &Settings) -> Option<String> {
        self.scripted = true;
        if self.answers > 0 {
            // Each answer stands as an empty line, so that later errors keep their line numbers.
            self.answers -= 1;
            return Some(String::new());
        }
        let line = self.lines().next()?;
        line.map_err(|error| self.show(&Document::failed(error.into()), settings))
            .ok()
    }

    fn lines(&mut self) -> &mut Lines<StdinLock<'static>> {
        self.input
            .get_or_insert_with(|| Lines::new(io::stdin().lock()))
    }

    pub fn print_line(&mut self, line: &str) {
        self.output.write(&(render::harmless(line) + "\n"));
    }

    /// The program's own words, which are text whatever the format of results.
    pub fn notice(&mut self, document: &Document, settings: &Settings) {
        let stream = if self.options.format == Format::Text {
            Stream::Out
        } else {
            Stream::Error
        };
        let painter = self
            .output
            .screen(stream, settings.language)
            .painter(document);
        let text = painter.blocks(document.blocks.iter().cloned());
        match stream {
            Stream::Out => self.output.write(&text),
            Stream::Error => self.output.write_error(&text),
        }
        self.complain(document, settings.language);
    }

    pub fn record(&mut self, failure: Option<FailureKind>) {
        self.worst = self.worst.max(failure);
    }

    pub fn is_closed(&self) -> bool {
        self.output.broken.is_some()
    }

    /// Writes what was kept for the end, and gives the worst failure of the run.
    pub fn finish(mut self, settings: &Settings) -> Option<FailureKind> {
        if !matches!(self.options.format, Format::Text | Format::Json) {
            let kept = std::mem::take(&mut self.kept);
            let documents: Vec<&Document> = kept.iter().collect();
            let (format, statements) = (
                self.options.format,
                u32::try_from(kept.len().max(1)).unwrap_or(u32::MAX),
            );
            let timeout = settings
                .timeout
                .map(|timeout| timeout.saturating_mul(statements));
            let exported = self.printing(settings, timeout, || {
                render::export(format, &documents, settings.language)
            });
            match exported
                .and_then(|text| text.ok_or_else(|| Failure::input(message!("nothing-to-draw"))))
            {
                Ok(text) => self.output.write(&text),
                Err(failure) => self.complain(&Document::failed(failure), settings.language),
            }
        }
        // A reader that has seen enough, such as `head`, is no error. A full disk is.
        if let Some(error) = self
            .output
            .broken
            .take()
            .filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
        {
            self.complain(
                &Document::failed(Failure::input(message!(
                    "output-failed",
                    reason = error.to_string()
                ))),
                settings.language,
            );
        }
        self.worst
    }

    /// Printing is work like any other: it shows progress, and has limits.
    fn printing<T>(
        &mut self,
        settings: &Settings,
        timeout: Option<Duration>,
        task: impl FnOnce() -> T,
    ) -> Result<T, Failure> {
        self.show_progress(self.started.unwrap_or_else(Instant::now));
        let outcome = Budget {
            timeout,
            memory: Some(settings.memory),
            interrupt: self.interrupt.clone(),
        }
        .run(task);
        self.hide_progress();
        outcome.map_err(printing_stopped)
    }

    fn show_progress(&self, since: Instant) {
        if let Some(progress) = &self.progress {
            progress.start(since, self.output.screen(Stream::Error, self.language));
        }
    }

    fn hide_progress(&self) {
        self.progress.iter().for_each(Progress::stop);
    }

    /// Records a document's failure and tells standard error of it.
    fn complain(&mut self, document: &Document, language: Language) {
        let Some(failure) = &document.failure else {
            return;
        };
        self.record(Some(failure.kind));
        let painter = self
            .output
            .screen(Stream::Error, language)
            .painter(document);
        // The terminal has echoed Ctrl-C at the start of the line.
        let start = if self.output.is_terminal(Stream::Error) {
            "\r"
        } else {
            ""
        };
        let unnamed = document.origin.file.is_none() && self.scripted && !self.options.echo;
        self.output.write_error(&format!(
            "{start}{}",
            painter.failure(document, unnamed.then_some("<stdin>"))
        ));
    }

    /// Statements that the user did not just type are shown with their results.
    fn echoes(&self, document: &Document) -> bool {
        let for_a_program = self.replaying && !self.output.is_terminal(Stream::Out);
        self.options.echo || (document.origin.file.is_some() && !for_a_program)
    }

    fn show_text(
        &mut self,
        document: &Document,
        settings: &Settings,
        timeout: Option<Duration>,
    ) -> Result<ControlFlow<()>, Failure> {
        let screen = self.output.screen(Stream::Out, settings.language);
        let echoes = self.echoes(document);
        let is_comment = matches!(document.blocks.as_slice(), [Block::Comment(_)]);
        if is_comment && !echoes {
            return Ok(Continue(()));
        }
        let pauses = settings.step && self.options.keyboard && self.output.is_terminal(Stream::Out);
        let is_stepped = |block: &Block| {
            pauses && matches!(block, Block::Derivation(derivation) if derivation.steps.len() > 1)
        };
        let mut echo = if echoes {
            screen.painter(document).echo(document)
        } else {
            String::new()
        };
        for run in document
            .blocks
            .split_inclusive(is_stepped)
            .chain(document.blocks.is_empty().then_some(&[][..]))
        {
            let (printed, stepped) = match run {
                [printed @ .., last @ Block::Derivation(derivation)] if is_stepped(last) => {
                    (printed, Some(derivation))
                }
                _ => (run, None),
            };
            let text = std::mem::take(&mut echo)
                + &self.draw(printed.iter().cloned(), document, settings, timeout)?;
            if !(pauses && echoes) {
                self.output.write(&text);
            } else if self
                .pager
                .page(&text, is_comment, &mut self.output, screen)
                .is_break()
            {
                return Ok(Break(()));
            }
            let Some(derivation) = stepped else { continue };
            let flow = self.step_through(derivation, document, settings, timeout)?;
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }

    fn step_through(
        &mut self,
        derivation: &Derivation,
        document: &Document,
        settings: &Settings,
        timeout: Option<Duration>,
    ) -> Result<ControlFlow<()>, Failure> {
        let (ending, flow) =
            self.pager
                .step(derivation, document, &mut self.output, settings.language);
        self.started = None;
        let text = self.draw(ending.blocks(derivation), document, settings, timeout)?;
        self.output.write(&text);
        Ok(flow)
    }

    /// Blocks as text for the window as it is now: it may have been resized during a pause.
    fn draw(
        &mut self,
        blocks: impl Iterator<Item = Block>,
        document: &Document,
        settings: &Settings,
        timeout: Option<Duration>,
    ) -> Result<String, Failure> {
        let screen = self.output.screen(Stream::Out, settings.language);
        self.printing(settings, timeout, || {
            screen.painter(document).blocks(blocks)
        })
    }

    fn show_result(
        &mut self,
        document: &Document,
        settings: &Settings,
    ) -> Result<ControlFlow<()>, Failure> {
        let spent = self
            .started
            .map(|started| started.elapsed())
            .unwrap_or_default();
        let timeout = settings
            .timeout
            .map(|timeout| timeout.saturating_sub(spent).saturating_add(GRACE));
        match self.options.format {
            Format::Text => return self.show_text(document, settings, timeout),
            Format::Json => {
                let line = self.printing(settings, timeout, || {
                    json::line(document, settings.language)
                })?;
                self.output.write(&line.unwrap_or_default());
            }
            _ => self.kept.push(document.clone()),
        }
        Ok(Continue(()))
    }

    fn prompt(&self, text: &Text, language: Language) -> String {
        let screen = Screen {
            color: false,
            ..self.output.screen(Stream::Out, language)
        };
        format!("  {} ", screen.line(text, Role::Plain).trim_end())
    }
}

pub fn printing_stopped(reason: Exhausted) -> Failure {
    Failure::limit(match reason {
        Exhausted::Time => message!("printing-out-of-time"),
        Exhausted::Memory => message!("printing-out-of-memory"),
        Exhausted::Interrupted => message!("printing-interrupted"),
    })
}

impl Host for Console {
    fn show(&mut self, document: &Document, settings: &Settings) -> ControlFlow<()> {
        self.hide_progress();
        self.language = settings.language;
        let shown = guard::catch(|| self.show_result(document, settings)).flatten();
        self.hide_progress();
        self.started = None;
        let interrupted = self.interrupt.is_raised();
        self.interrupt.clear();
        let unprinted = shown.clone().err().map(|failure| Document {
            input: document.input.clone(),
            origin: document.origin.clone(),
            ..Document::failed(failure)
        });
        if self.options.format == Format::Json {
            self.output.write(
                &unprinted
                    .as_ref()
                    .and_then(|failed| json::line(failed, settings.language))
                    .unwrap_or_default(),
            );
            self.record(
                unprinted
                    .as_ref()
                    .unwrap_or(document)
                    .failure
                    .as_ref()
                    .map(|failure| failure.kind),
            );
        } else {
            self.complain(unprinted.as_ref().unwrap_or(document), settings.language);
        }
        if interrupted || self.is_closed() {
            Break(())
        } else {
            shown.unwrap_or(Continue(()))
        }
    }

    fn confirm(&mut self, question: &Text, language: Language) -> Option<bool> {
        if !(self.options.keyboard && io::stdin().is_terminal()) {
            return None;
        }
        let answer = self.ask(&message!("confirm", question = question.clone()), language);
        Some(
            answer
                .and_then(|answer| editor::yes_or_no(&answer))
                .unwrap_or(false),
        )
    }

    fn ask(&mut self, prompt: &Text, language: Language) -> Option<String> {
        self.hide_progress();
        self.started = None;
        self.pager.reset();
        let prompt = self.prompt(prompt, language);
        if io::stdin().is_terminal() {
            return self.options.keyboard.then(|| editor::ask(&prompt))?;
        }
        // The answer is written after its question, so that the output reads as the dialogue would.
        let transcribed = self.options.format == Format::Text;
        if transcribed {
            self.output.write(&prompt);
        }
        let answer = self.lines().next().and_then(Result::ok);
        self.answers += usize::from(answer.is_some());
        if transcribed {
            self.print_line(answer.as_deref().unwrap_or_default());
        }
        answer
    }

    fn render(
        &mut self,
        format: Format,
        documents: &[Arc<Document>],
        language: Language,
    ) -> Option<String> {
        render::export(format, documents, language)
    }

    fn working(&mut self, busy: bool) {
        if busy {
            let started = *self.started.get_or_insert_with(Instant::now);
            self.show_progress(started);
        } else {
            self.hide_progress();
        }
    }
}
