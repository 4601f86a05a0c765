//! A sign table as a picture, with the title and the prose of its step.

use super::picture::{BLUE, CENTRED, CHARACTER, GREEN, ORANGE, Picture, width_of};
use crate::algebra::budget;
use crate::document::{Block, Document, Language, Mark, Notation, Table, Text};
use crate::render::terminal::{Role, Screen};
use crate::render::{Entry, Tone, column_label, row_label};

const ROW: f64 = 28.0;
/// Prose is wrapped at this many characters, or at the width of a wider table.
const MEASURE: usize = 62;

pub fn table(table: &Table, title: Option<&Text>, prose: &[Block], language: Language) -> String {
    let mut picture = Picture::default();
    let painter = Screen::plain(language).painter(&Document::default());
    if let Some(title) = title {
        for line in painter.paragraph(title, Role::Plain, MEASURE) {
            picture.caption(0.0, " font-weight=\"bold\"", &line);
        }
        picture.height += 8.0;
    }
    grid(&mut picture, table, language);
    let measure = ((picture.width / CHARACTER) as usize).max(MEASURE);
    for block in prose {
        if let Block::Paragraph(text) | Block::Answer(text) = block {
            picture.height += 6.0;
            for line in painter.paragraph(text, Role::Plain, measure) {
                picture.caption(0.0, "", &line);
            }
        }
    }
    picture.finish()
}

fn grid(picture: &mut Picture, table: &Table, language: Language) {
    let line = |text: Text| text.to_line(language, Notation::Unicode);
    let labels: Vec<String> = (0..table.height())
        .map(|row| line(row_label(table, row)))
        .collect();
    let headers: Vec<String> = (0..table.columns.len())
        .map(|column| line(column_label(table, column)))
        .collect();
    let mut edges = vec![
        labels
            .iter()
            .map(|label| width_of(label))
            .fold(0.0, f64::max)
            + 24.0,
    ];
    for header in &headers {
        edges.push(edges[edges.len() - 1] + (width_of(header) + 16.0).max(54.0));
    }
    let (top, right) = (picture.height, edges[headers.len()]);
    let level = |row: usize| top + (row + 1) as f64 * ROW;
    picture.rectangle((0.0, top), (right, ROW), "fill=\"#f1f2f4\"");
    for (header, edge) in headers.iter().zip(edges.windows(2)) {
        let centre = (edge[0].midpoint(edge[1]), top + ROW / 2.0);
        picture.text(centre, CENTRED, header);
    }
    for (row, label) in labels.iter().enumerate() {
        budget::spend(headers.len() * 50);
        picture.text((12.0, level(row) + ROW / 2.0), "", label);
        let entries = Entry::row(table, row, 0..headers.len());
        for (shown, edge) in entries.into_iter().zip(edges.windows(2)) {
            cell(picture, shown, (edge[0], edge[1]), level(row), language);
        }
        let parts_table = row == 0 || row == table.rows.len();
        let color = if parts_table { "#666" } else { "#ddd" };
        picture.line((0.0, level(row)), (right, level(row)), color);
    }
    let bottom = level(table.height());
    for edge in edges {
        picture.line((edge, top), (edge, bottom), "#bbb");
    }
    let frame = "fill=\"none\" stroke=\"#666\"";
    picture.rectangle((0.0, top), (right, bottom - top), frame);
    (picture.width, picture.height) = (picture.width.max(right), bottom);
}

fn cell(
    picture: &mut Picture,
    (entry, mark): (Entry, Option<Mark>),
    (left, right): (f64, f64),
    top: f64,
    language: Language,
) {
    let text = entry.text().to_line(language, Notation::Unicode);
    let (ground, text) = match mark {
        Some(Mark::New | Mark::Asked) => (Some("fill=\"#fff0aa\""), format!("[{text}]")),
        Some(Mark::Source) => (Some("fill=\"#deeafa\""), format!("({text})")),
        None => (None, text),
    };
    if let Some(ground) = ground {
        picture.rectangle((left, top), (right - left, ROW), ground);
    }
    let color = match entry.tone() {
        Tone::Plus => GREEN,
        Tone::Minus => ORANGE,
        Tone::Zero => BLUE,
    };
    let style = format!("{CENTRED} font-weight=\"bold\" fill=\"{color}\"");
    picture.text((left.midpoint(right), top + ROW / 2.0), &style, &text);
}
