//! A table or a plot as a picture. It has its own white ground, to read on any page.

use unicode_width::UnicodeWidthStr;

use super::geometry::{Point, fraction, origin, rectangles, strokes, ticks};
use super::terminal::{Role, Screen};
use super::{Entry, column_label, escape_markup, row_label, step_title};
use crate::algebra::budget;
use crate::document::{Block, Document, Language, Mark, Notation, Plot, Table, Text};

const MARGIN: f64 = 16.0;
/// No common font's average character is wider than this at the picture's 16 pixels.
const CHARACTER: f64 = 9.0;
const LINE: f64 = 23.0;
const ROW: f64 = 28.0;
const COLORS: [&str; 5] = ["#005fbe", "#be4100", "#007328", "#8c3caa", "#007d82"];
const DASHES: [&str; 4] = ["none", "8 4", "10 3 2 3", "2 3"];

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

fn table(table: &Table, title: Option<&Text>, prose: &[Block], language: Language) -> String {
    let mut picture = Picture::default();
    let painter = Screen::plain(language).painter(&Document::default());
    if let Some(title) = title {
        painter
            .paragraph(title, Role::Plain, 60)
            .iter()
            .for_each(|line| picture.caption(0.0, " font-weight=\"bold\"", line));
        picture.height += 8.0;
    }
    grid(&mut picture, table, language);
    let columns = ((picture.width / CHARACTER) as usize).max(64);
    for block in prose
        .iter()
        .filter(|block| matches!(block, Block::Paragraph(_) | Block::Answer(_)))
    {
        picture.height += 6.0;
        painter
            .block(block, columns)
            .iter()
            .for_each(|line| picture.caption(0.0, "", line));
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
        picture.text(
            (edge[0].midpoint(edge[1]), top + ROW / 2.0),
            CENTRED,
            header,
        );
    }
    for (row, label) in labels.iter().enumerate() {
        budget::spend(headers.len() * 50);
        picture.text((12.0, level(row) + ROW / 2.0), "", label);
        for ((entry, mark), edge) in Entry::row(table, row, 0..headers.len())
            .into_iter()
            .zip(edges.windows(2))
        {
            let (ground, text) = match (mark, line(entry.text())) {
                (Some(Mark::New | Mark::Asked), text) => (Some("#fff0aa"), format!("[{text}]")),
                (Some(Mark::Source), text) => (Some("#deeafa"), format!("({text})")),
                (None, text) => (None, text),
            };
            if let Some(ground) = ground {
                picture.rectangle(
                    (edge[0], level(row)),
                    (edge[1] - edge[0], ROW),
                    &format!("fill=\"{ground}\""),
                );
            }
            let color = COLORS[["zero", "minus", "plus"]
                .iter()
                .position(|name| *name == entry.color())
                .unwrap_or(0)];
            picture.text(
                (edge[0].midpoint(edge[1]), level(row) + ROW / 2.0),
                &format!("{CENTRED} font-weight=\"bold\" fill=\"{color}\""),
                &text,
            );
        }
    }
    for row in 0..table.height() {
        picture.line(
            (0.0, level(row)),
            (right, level(row)),
            if row == 0 || row == table.rows.len() {
                "#666"
            } else {
                "#ddd"
            },
        );
    }
    let bottom = level(table.height());
    edges
        .iter()
        .for_each(|&edge| picture.line((edge, top), (edge, bottom), "#bbb"));
    picture.rectangle(
        (0.0, top),
        (right, bottom - top),
        "fill=\"none\" stroke=\"#666\"",
    );
    (picture.width, picture.height) = (picture.width.max(right), bottom);
}

pub fn plot(plot: &Plot, language: Language) -> String {
    const SIZE: Point = (560.0, 360.0);
    let line = |text: Text| text.to_line(language, Notation::Unicode);
    let levels = ticks(&plot.vertical, 8);
    let corner = (
        levels
            .iter()
            .map(|(_, label)| width_of(label))
            .fold(0.0, f64::max)
            + 10.0,
        LINE,
    );
    let at = |(x, y): Point| (corner.0 + x * SIZE.0, corner.1 + (1.0 - y) * SIZE.1);
    let pen = |index: usize| {
        format!(
            "fill=\"none\" stroke=\"{}\" stroke-width=\"2.5\" stroke-linejoin=\"round\" stroke-dasharray=\"{}\"",
            COLORS[index % COLORS.len()],
            DASHES[index % DASHES.len()]
        )
    };
    let name = |label: &Option<_>| label.clone().map(Text::Math).map(line).unwrap_or_default();
    let mut picture = Picture {
        body: String::new(),
        width: corner.0 + SIZE.0 + width_of(&name(&plot.horizontal.label)) + 12.0,
        height: corner.1 + SIZE.1 + LINE + 12.0,
    };

    if let Some(region) = &plot.region {
        let outline = |(from, to)| {
            let (from, to) = (at(from), at(to));
            format!(
                "M{:.2} {:.2}H{:.2}V{:.2}H{:.2}z",
                from.0, from.1, to.0, to.1, from.0
            )
        };
        picture.body += &format!(
            "<path fill=\"#b3cfeb\" d=\"{}\"/>\n",
            rectangles(region)
                .into_iter()
                .map(outline)
                .collect::<String>()
        );
    }
    for (x, label) in ticks(&plot.horizontal, 10) {
        picture.line(at((x, 0.0)), at((x, 1.0)), "#0002");
        picture.text((at((x, 0.0)).0, corner.1 + SIZE.1 + 14.0), CENTRED, &label);
    }
    for (y, label) in &levels {
        picture.line(at((0.0, *y)), at((1.0, *y)), "#0002");
        picture.text(
            (corner.0 - 6.0, at((0.0, *y)).1),
            " text-anchor=\"end\"",
            label,
        );
    }
    picture.rectangle(corner, SIZE, "fill=\"none\" stroke=\"#888\"");
    origin(&plot.horizontal)
        .into_iter()
        .for_each(|x| picture.line(at((x, 0.0)), at((x, 1.0)), "#333"));
    origin(&plot.vertical)
        .into_iter()
        .for_each(|y| picture.line(at((0.0, y)), at((1.0, y)), "#333"));
    picture.text(
        (corner.0 + SIZE.0 + 8.0, corner.1 + SIZE.1 - 8.0),
        " font-style=\"italic\"",
        &name(&plot.horizontal.label),
    );
    picture.text(
        (corner.0, LINE / 3.0),
        " font-style=\"italic\"",
        &name(&plot.vertical.label),
    );
    for (index, curve) in plot.curves.iter().enumerate() {
        for stroke in strokes(plot, curve) {
            let points: Vec<String> = stroke
                .into_iter()
                .map(at)
                .map(|(x, y)| format!("{x:.1},{y:.1}"))
                .collect();
            picture.body += &format!(
                "<polyline {} points=\"{}\"/>\n",
                pen(index),
                points.join(" ")
            );
        }
    }
    for (index, marker) in plot.markers.iter().enumerate() {
        let place = fraction(&plot.horizontal, marker.position);
        if (0.0..=1.0).contains(&place) {
            let (x, y) = at((place, origin(&plot.vertical).unwrap_or(0.0)));
            picture.body += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>\n");
            // Neighbours take opposite sides of the axis.
            let halo =
                format!("{CENTRED} stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"");
            picture.text(
                (x, y + if index % 2 == 0 { -15.0 } else { 15.0 }),
                &halo,
                &line((&marker.label).into()),
            );
        }
    }
    for (index, curve) in plot.curves.iter().enumerate() {
        picture.body += &format!(
            "<path d=\"M{:.1} {:.1}h32\" {}/>\n",
            corner.0,
            picture.height + LINE / 2.0,
            pen(index)
        );
        picture.caption(corner.0 + 42.0, "", &line((&curve.label).into()));
    }
    if let Some(region) = &plot.region {
        picture.rectangle(
            (corner.0, picture.height + 5.0),
            (32.0, 14.0),
            "fill=\"#b3cfeb\"",
        );
        picture.caption(corner.0 + 42.0, "", &line((&region.label).into()));
    }
    picture.finish()
}
