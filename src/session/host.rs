//! What a session needs from the world outside it.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::Settings;
use crate::argument::Dialogue;
use crate::document::{Document, Format, Language, Text};

pub trait Host {
    /// Every document comes here, errors and comments included. `Break` ends the file or lesson that is playing.
    fn show(&mut self, document: &Document, settings: &Settings) -> ControlFlow<()>;

    /// `None` if there is nobody to ask.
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
}

pub struct Conversation<'a> {
    pub host: &'a mut dyn Host,
    pub settings: &'a Settings,
}

impl Dialogue for Conversation<'_> {
    fn show(&mut self, document: Document) {
        // If the host has had enough, it says so again when the statement's own document is shown.
        let _ = self.host.show(&document, self.settings);
    }

    fn ask(&mut self, prompt: &Text) -> Option<String> {
        self.host.ask(prompt, self.settings.language)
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
    fn show(&mut self, document: &Document, settings: &Settings) -> ControlFlow<()> {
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
