//! What a session needs from the world outside it.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::scene::{Move, Place, Scene};
use super::settings::Settings;
use crate::argument::Dialogue;
use crate::document::{Document, Format, Language, Text};
use crate::syntax;

/// Why a host has not shown a document to its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    /// Ctrl-C, an error in a notebook or a reader that has gone: the rest of the text is left out.
    Enough,
    /// The reader has left the derivation that is this block, to ask a question or for good.
    Left { block: usize, to_ask: bool },
}

pub trait Host {
    /// Every document comes here, errors and comments included.
    fn show(&mut self, document: &Document, settings: &Settings) -> ControlFlow<Stop>;

    /// `None` if there is nobody to ask. If there is, anything but a clear yes is a no.
    fn confirm(&mut self, question: &Text, language: Language) -> Option<bool>;

    /// A line from the user; `None` if there are no more.
    fn ask(&mut self, prompt: &Text, language: Language) -> Option<String>;

    /// `None` if the format has nothing to show of these documents.
    fn render(
        &mut self,
        format: Format,
        documents: &[Arc<Document>],
        language: Language,
    ) -> Option<String>;

    /// Called before and after each computation.
    fn working(&mut self, _busy: bool) {}

    /// Whether there is a screen to present on, and somebody to press keys.
    fn can_present(&self) -> bool {
        false
    }

    /// Whether a prompt follows a presentation that is stopped.
    fn stays(&self) -> bool {
        false
    }

    /// Shows a slide, and lets the reader move about in it until they leave it.
    fn present(&mut self, _scene: &Scene, _place: &mut Place, _settings: &Settings) -> Move {
        Move::Stop
    }

    /// The session has changed, and its result is about to be shown. `unsaved` gives what a crash would lose.
    fn keep(&mut self, _unsaved: &dyn Fn() -> Option<String>) {}
}

pub struct Conversation<'a> {
    pub host: &'a mut dyn Host,
    pub settings: &'a Settings,
    /// A command that was typed in place of an answer. It ends the questions, and is run after them.
    pub command: Option<String>,
}

impl<'a> Conversation<'a> {
    pub fn new(host: &'a mut dyn Host, settings: &'a Settings) -> Self {
        Self {
            host,
            settings,
            command: None,
        }
    }
}

impl Dialogue for Conversation<'_> {
    fn show(&mut self, document: Document) {
        // If the host has had enough, it says so again when the statement's own document is shown.
        let _ = self.host.show(&document, self.settings);
    }

    fn ask(&mut self, prompt: &Text) -> Option<String> {
        let answer = self.host.ask(prompt, self.settings.language)?;
        if syntax::command(&answer).is_some_and(|(name, _)| !name.is_empty()) {
            self.command = Some(answer);
            return None;
        }
        Some(answer)
    }
}

/// Shows only failures, and asks nothing.
pub struct Quiet<'a> {
    pub host: &'a mut dyn Host,
    pub failures: usize,
}

impl<'a> Quiet<'a> {
    pub fn new(host: &'a mut dyn Host) -> Self {
        Self { host, failures: 0 }
    }
}

impl Host for Quiet<'_> {
    fn show(&mut self, document: &Document, settings: &Settings) -> ControlFlow<Stop> {
        self.failures += usize::from(document.failure.is_some());
        if document.failure.is_some() {
            self.host.show(document, settings)
        } else {
            ControlFlow::Continue(())
        }
    }

    fn confirm(&mut self, _: &Text, _: Language) -> Option<bool> {
        None
    }

    fn ask(&mut self, _: &Text, _: Language) -> Option<String> {
        None
    }

    fn render(
        &mut self,
        format: Format,
        documents: &[Arc<Document>],
        language: Language,
    ) -> Option<String> {
        self.host.render(format, documents, language)
    }

    fn working(&mut self, busy: bool) {
        self.host.working(busy);
    }
}

pub fn yes_or_no(answer: &str) -> Option<bool> {
    match answer.trim().to_lowercase().as_str() {
        "y" | "yes" | "д" | "да" => Some(true),
        "n" | "no" | "н" | "нет" => Some(false),
        _ => None,
    }
}
