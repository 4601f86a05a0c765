//! Plots in characters: Braille dots for curves and half blocks for regions, or ASCII for both.

use unicode_width::UnicodeWidthStr;

use super::{Painter, Role, indented};
use crate::document::{Axis, Plot, Region};
use crate::render::geometry::{Point, markers, origin, strokes, ticks};

const HEIGHT: usize = 15;
const WIDEST: usize = 68;
const ASCII_PENS: [char; 5] = ['*', 'o', '#', '@', '%'];
const BRAILLE: u32 = 0x2800;

struct Canvas {
    ascii: bool,
    width: usize,
    rows: Vec<Vec<(char, Role)>>,
}

/// The one of `count` equal parts of the unit interval that holds `place`.
fn part(place: f64, count: usize) -> usize {
    ((place * count as f64) as usize).min(count - 1)
}

/// Whether no square of 3 by 3 samples that are all inside covers this one.
fn is_thin(inside: &[Vec<bool>], x: usize, y: usize) -> bool {
    let around = |index: usize, count: usize| index.saturating_sub(1)..count.min(index + 2);
    let square = |x: usize, y: usize| {
        around(y, inside.len()).flat_map(move |y| around(x, inside[y].len()).map(move |x| (x, y)))
    };
    !square(x, y).any(|(x, y)| square(x, y).all(|(x, y)| inside[y][x]))
}

impl Canvas {
    fn pick(&self, unicode: char, ascii: char) -> char {
        if self.ascii { ascii } else { unicode }
    }

    fn at(&mut self, (x, y): Point) -> &mut (char, Role) {
        &mut self.rows[part(1.0 - y, HEIGHT)][part(x, self.width)]
    }

    fn axes(&mut self, plot: &Plot) {
        let (column, row) = (
            origin(&plot.horizontal).map(|x| part(x, self.width)),
            origin(&plot.vertical).map(|y| part(1.0 - y, HEIGHT)),
        );
        let (cross, across, down) = (
            self.pick('┼', '+'),
            self.pick('─', '-'),
            self.pick('│', '|'),
        );
        for (y, line) in self.rows.iter_mut().enumerate() {
            for (x, cell) in line.iter_mut().enumerate() {
                match (row == Some(y), column == Some(x)) {
                    (true, true) => *cell = (cross, Role::Faint),
                    (true, false) => *cell = (across, Role::Faint),
                    (false, true) => *cell = (down, Role::Faint),
                    (false, false) => {}
                }
            }
        }
    }

    /// Each half of a character is filled if most of its samples are inside. A curve or a point
    /// has no area, and must still be seen, so one sample of it is enough.
    fn region(&mut self, region: &Region) {
        let span = |index: usize, count: usize, samples: usize| {
            index * samples / count..((index + 1) * samples).div_ceil(count)
        };
        let (width, inside) = (self.width, &region.inside);
        let drawn = |column: usize, half: usize| {
            let samples: Vec<(usize, usize)> = span(half, 2 * HEIGHT, inside.len())
                .flat_map(|y| span(column, width, inside[y].len()).map(move |x| (x, y)))
                .collect();
            let held = samples.iter().filter(|&&(x, y)| inside[y][x]);
            2 * held.clone().count() > samples.len()
                || held.clone().any(|&(x, y)| is_thin(inside, x, y))
        };
        for row in 0..HEIGHT {
            for column in 0..width {
                let character = match (drawn(column, 2 * row), drawn(column, 2 * row + 1)) {
                    (true, true) => self.pick('█', '#'),
                    (true, false) => self.pick('▀', '"'),
                    (false, true) => self.pick('▄', ','),
                    (false, false) => continue,
                };
                self.rows[row][column] = (character, Role::Curve(0));
            }
        }
    }

    fn dot(&mut self, point: Point, curve: usize) {
        const BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
        let bit = BITS[part(1.0 - point.1, 4 * HEIGHT) % 4][part(point.0, 2 * self.width) % 2];
        let old = u32::from(self.at(point).0)
            .checked_sub(BRAILLE)
            .filter(|dots| *dots < 0x100)
            .unwrap_or(0);
        let dots = char::from_u32(BRAILLE + (old | bit)).unwrap_or('*');
        *self.at(point) = (
            self.pick(dots, ASCII_PENS[curve % ASCII_PENS.len()]),
            Role::Curve(curve),
        );
    }

    fn stroke(&mut self, points: &[Point], curve: usize) {
        for pair in points.windows(2) {
            let (dx, dy) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            let steps = (dx.abs() * 2.0 * self.width as f64)
                .max(dy.abs() * 4.0 * HEIGHT as f64)
                .ceil()
                .max(1.0);
            for step in 0..=steps as usize {
                let t = step as f64 / steps;
                self.dot((pair[0].0 + t * dx, pair[0].1 + t * dy), curve);
            }
        }
    }

    /// What tells a curve from the others without colour.
    fn tag(&self, curve: usize) -> char {
        self.pick(
            char::from_digit((curve as u32 + 1) % 36, 36).unwrap_or('*'),
            ASCII_PENS[curve % ASCII_PENS.len()],
        )
    }

    fn draw(&mut self, plot: &Plot) {
        self.axes(plot);
        if let Some(region) = &plot.region {
            self.region(region);
        }
        let curves: Vec<_> = plot
            .curves
            .iter()
            .map(|curve| strokes(plot, curve))
            .collect();
        for (index, strokes) in curves.iter().enumerate() {
            strokes.iter().for_each(|stroke| self.stroke(stroke, index));
        }
        for (index, strokes) in curves.iter().enumerate().filter(|_| curves.len() > 1) {
            if let Some(stroke) = strokes.last() {
                *self.at(stroke[(stroke.len() - 1) * (19 - index % 8) / 20]) =
                    (self.tag(index), Role::Curve(index));
            }
        }
        for (point, _) in markers(plot) {
            *self.at(point) = (self.pick('●', 'O'), Role::Strong);
        }
    }
}

impl Painter {
    pub(super) fn plot(&self, plot: &Plot, width: usize) -> Vec<String> {
        let name = |axis: &Axis| {
            axis.label
                .as_ref()
                .map(|label| self.shortened(&self.label(&label.into()), 8))
        };
        let level = |(y, label): (f64, String)| (part(1.0 - y, HEIGHT), self.screen.spell(&label));
        let levels: Vec<(usize, String)> =
            ticks(&plot.vertical, 7).into_iter().map(level).collect();
        let margin = levels
            .iter()
            .map(|(_, label)| label.width())
            .max()
            .unwrap_or(0)
            + 1;
        let ending = name(&plot.horizontal)
            .map(|name| format!(" {name}"))
            .unwrap_or_default();
        let columns = width
            .saturating_sub(margin + 1 + ending.width())
            .clamp(4, WIDEST);
        let mut canvas = Canvas {
            ascii: self.screen.is_ascii(),
            width: columns,
            rows: vec![vec![(' ', Role::Plain); columns]; HEIGHT],
        };
        canvas.draw(plot);

        let mut lines = Vec::from_iter(name(&plot.vertical).map(|name| " ".repeat(margin) + &name));
        lines.extend(self.picture(&canvas, &levels, margin));
        let mut scale = self.scale(plot, &canvas, margin, width);
        scale[0] += &ending;
        lines.extend(scale);
        lines.extend(self.plot_legend(plot, &canvas, width));
        lines
    }

    /// The canvas after the vertical axis's numbers.
    fn picture(&self, canvas: &Canvas, levels: &[(usize, String)], margin: usize) -> Vec<String> {
        let line = |(index, row): (usize, &Vec<(char, Role)>)| {
            let edge = match levels.iter().find(|(level, _)| *level == index) {
                Some((_, label)) => {
                    format!("{:>margin$}{}", format!("{label} "), canvas.pick('┤', '+'))
                }
                None => format!("{:margin$}{}", "", canvas.pick('│', '|')),
            };
            let paint = |run: &[(char, Role)]| {
                self.screen
                    .paint(&String::from_iter(run.iter().map(|cell| cell.0)), run[0].1)
            };
            let runs: String = row
                .chunk_by(|left, right| left.1 == right.1)
                .map(paint)
                .collect();
            self.screen.paint(&edge, Role::Faint) + runs.trim_end()
        };
        canvas.rows.iter().enumerate().map(line).collect()
    }

    /// The lower edge, its numbers, and the names of the roots.
    fn scale(&self, plot: &Plot, canvas: &Canvas, margin: usize, width: usize) -> Vec<String> {
        let placed = |(x, label): (f64, String)| {
            (
                margin + 1 + part(x, canvas.width),
                self.screen.spell(&label),
            )
        };
        let numbers = ticks(&plot.horizontal, (canvas.width / 8).max(2) as u32);
        let numbers: Vec<(usize, String)> = numbers.into_iter().map(placed).collect();
        let tick = |column| match numbers.iter().any(|(place, _)| *place == column) {
            true => canvas.pick('┬', '+'),
            false => canvas.pick('─', '-'),
        };
        let rule: String = (margin + 1..=margin + canvas.width).map(tick).collect();
        let edge = format!("{:margin$}{}{rule}", "", canvas.pick('└', '+'));
        let faint = std::iter::once(edge).chain(label_rows(&numbers, width).into_iter().take(1));
        let roots: Vec<_> = markers(plot)
            .map(|((x, _), label)| placed((x, self.label(&label))))
            .collect();
        faint
            .map(|line| self.screen.paint(&line, Role::Faint))
            .chain(label_rows(&roots, width))
            .collect()
    }

    fn plot_legend(&self, plot: &Plot, canvas: &Canvas, width: usize) -> Vec<String> {
        let sample = |index| match plot.curves.len() {
            1 => canvas.pick('⠤', '*'),
            _ => canvas.tag(index),
        };
        let curves = plot
            .curves
            .iter()
            .enumerate()
            .map(|(index, curve)| (sample(index), index, &curve.label));
        let region = plot
            .region
            .iter()
            .map(|region| (canvas.pick('█', '#'), 0, &region.label));
        let mut lines = Vec::new();
        for (sample, index, label) in curves.chain(region) {
            let sample = self
                .screen
                .paint(&format!("{sample}  "), Role::Curve(index));
            let label = self.paragraph(&label.into(), Role::Plain, width.saturating_sub(3));
            lines.extend(indented(label, &sample, "   "));
        }
        lines
    }
}

/// Labels centred on their columns; one that would touch its neighbour goes a row lower.
fn label_rows(labels: &[(usize, String)], width: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for (column, label) in labels.iter().filter(|(_, label)| label.width() <= width) {
        let start = column
            .saturating_sub(label.width() / 2)
            .min(width - label.width());
        let index = rows
            .iter()
            .position(|row| row.width() < start)
            .unwrap_or_else(|| {
                rows.push(String::new());
                rows.len() - 1
            });
        let gap = " ".repeat(start - rows[index].width());
        rows[index].extend([gap.as_str(), label]);
    }
    rows
}
