//! Documents as one file, written one at a time so that each can have its own time limit.

use std::ops::Deref;

use super::html::Html;
use super::terminal::Screen;
use super::{json, latex, markdown, svg};
use crate::document::{Document, Format, Language};

pub struct Export {
    format: Format,
    language: Language,
    body: String,
    html: Html,
}

/// The documents as one file. Only SVG can fail, when there is no table or plot to draw.
pub fn export(
    format: Format,
    documents: &[impl Deref<Target = Document>],
    language: Language,
) -> Option<String> {
    let documents: Vec<&Document> = documents.iter().map(Deref::deref).collect();
    let mut export = Export::new(format, language);
    documents.iter().for_each(|document| export.add(document));
    export.finish(&documents)
}

impl Export {
    pub fn new(format: Format, language: Language) -> Self {
        Self {
            format,
            language,
            body: String::new(),
            html: Html::new(language),
        }
    }

    /// If the budget stops it, the file is as it was.
    pub fn add(&mut self, document: &Document) {
        let language = self.language;
        let part = match self.format {
            Format::Text => Screen::plain(language)
                .painter(document)
                .transcript(document),
            Format::Json => json::line(document, language).unwrap_or_default(),
            Format::Markdown => markdown::section(document, language),
            Format::Latex => latex::section(document, language),
            Format::Html => self.html.section(document),
            Format::Svg => String::new(),
        };
        self.body += &part;
    }

    /// Of the `documents` that were added, a page takes its title and SVG its one picture.
    pub fn finish(self, documents: &[&Document]) -> Option<String> {
        Some(match self.format {
            Format::Text | Format::Json => self.body,
            Format::Markdown => markdown::file(self.body),
            Format::Latex => latex::file(&self.body),
            Format::Html => self.html.page(documents.first().copied(), &self.body),
            Format::Svg => svg::last_picture(documents, self.language)?,
        })
    }
}
