//! A table or a plot as a picture. It has its own white ground, to read on any page.

mod plot;
mod table;

pub use plot::plot;
use table::table;
use unicode_width::UnicodeWidthStr;

use super::geometry::Point;
use super::{escape_markup, step_title};
use crate::document::{Block, Document, Language};

const MARGIN: f64 = 16.0;
/// No common font's average character is wider than this at the picture's size of type.
const CHARACTER: f64 = 9.0;
const LINE: f64 = 23.0;
const BLUE: &str = "#005fbe";
const ORANGE: &str = "#be4100";
const GREEN: &str = "#007328";

/// The last table or plot that the documents show. A step's table has its title and prose.
pub fn last_picture(documents: &[&Document], language: Language) -> Option<String> {
    documents
        .iter()
        .rev()
        .find_map(|document| last_in(&document.blocks, language))
}

fn last_in(blocks: &[Block], language: Language) -> Option<String> {
    blocks.iter().rev().find_map(|block| match block {
        Block::Table(shown) => Some(table(shown, None, &[], language)),
        Block::Plot(shown) => Some(plot(shown, language)),
        Block::Derivation(derivation) => (0..=derivation.only.unwrap_or(derivation.position()))
            .rev()
            .find_map(|index| {
                let step = derivation.steps.get(index)?;
                let title = step_title(derivation, index, &step);
                step.table()
                    .map(|shown| table(shown, Some(&title), &step.blocks, language))
            }),
        _ => None,
    })
}

/// Elements, and how far right and down they reach.
#[derive(Default)]
struct Picture {
    body: String,
    width: f64,
    height: f64,
}

impl Picture {
    fn text(&mut self, (x, y): Point, attributes: &str, text: &str) {
        if !text.is_empty() {
            self.body += &format!(
                "<text x=\"{x:.1}\" y=\"{:.1}\"{attributes}>{}</text>\n",
                y + 5.5,
                escape_markup(text)
            );
        }
    }

    fn line(&mut self, from: Point, to: Point, color: &str) {
        self.body += &format!(
            "<path d=\"M{:.1} {:.1}L{:.1} {:.1}\" stroke=\"{color}\"/>\n",
            from.0, from.1, to.0, to.1
        );
    }

    fn rectangle(&mut self, (x, y): Point, (width, height): Point, attributes: &str) {
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {attributes}/>\n"
        );
    }

    /// Adds a line of text under all the rest.
    fn caption(&mut self, indent: f64, attributes: &str, text: &str) {
        self.text((indent, self.height + LINE / 2.0), attributes, text);
        self.width = self.width.max(indent + width_of(text));
        self.height += LINE;
    }

    fn finish(self) -> String {
        let (width, height) = (
            (self.width + 2.0 * MARGIN).ceil(),
            (self.height + 2.0 * MARGIN).ceil(),
        );
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\">\n\
             <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fff\"/>\n\
             <g transform=\"translate({MARGIN} {MARGIN})\" font-family=\"'DejaVu Sans', 'Segoe UI', Helvetica, Arial, sans-serif\" font-size=\"15\" fill=\"#1c1c1c\">\n\
             {}</g>\n</svg>\n",
            self.body
        )
    }
}

fn width_of(text: &str) -> f64 {
    text.width() as f64 * CHARACTER
}

const CENTRED: &str = " text-anchor=\"middle\"";
