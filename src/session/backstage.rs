//! The host of a statement whose result is to be presented afterwards.

use std::ops::ControlFlow::{self, Continue};
use std::sync::Arc;

use super::host::{Host, Stop};
use super::settings::Settings;
use crate::document::{Document, Format, Language, Text};

/// Collects documents. Those that come before a question or during work are shown at once.
pub struct Backstage<'a> {
    host: &'a mut dyn Host,
    pub documents: Vec<Arc<Document>>,
    settings: Settings,
    may_ask: bool,
    pub has_asked: bool,
    is_busy: bool,
}

impl<'a> Backstage<'a> {
    pub fn new(host: &'a mut dyn Host) -> Self {
        Self {
            host,
            documents: Vec::new(),
            settings: Settings::default(),
            may_ask: true,
            has_asked: false,
            is_busy: false,
        }
    }

    /// For a statement that is jumped over.
    pub fn unattended(host: &'a mut dyn Host) -> Self {
        Self {
            may_ask: false,
            ..Self::new(host)
        }
    }

    /// The real host, once it has shown all that a question may be about.
    fn audience(&mut self) -> Option<&mut dyn Host> {
        self.has_asked = true;
        if !self.may_ask {
            return None;
        }
        for document in std::mem::take(&mut self.documents) {
            let _ = self.host.show(&document, &self.settings);
        }
        Some(self.host)
    }
}

impl Host for Backstage<'_> {
    fn show(&mut self, document: &Document, settings: &Settings) -> ControlFlow<Stop> {
        if self.is_busy && self.may_ask {
            return self.host.show(document, settings);
        }
        self.documents.push(Arc::new(document.clone()));
        self.settings = settings.clone();
        Continue(())
    }

    fn confirm(&mut self, question: &Text, language: Language) -> Option<bool> {
        self.audience()?.confirm(question, language)
    }

    fn ask(&mut self, prompt: &Text, language: Language) -> Option<String> {
        self.audience()?.ask(prompt, language)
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
        self.is_busy = busy;
        self.host.working(busy);
    }
}
