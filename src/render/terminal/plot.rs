//! Plots in characters: Braille dots for curves and half blocks for regions, or ASCII for both.

use unicode_width::UnicodeWidthStr;

use super::{Painter, Role};
use crate::document::{Axis, Plot, Region, Text};
use crate::render::geometry::{Point, fraction, origin, strokes, ticks};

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

    /// Each half of a character is filled if most of its samples are inside.
    fn region(&mut self, region: &Region) {
        let span = |index: usize, count: usize, samples: usize| {
            index * samples / count..((index + 1) * samples).div_ceil(count)
        };
        let width = self.width;
        let share = |column: usize, half: usize| {
            let rows = &region.inside[span(half, 2 * HEIGHT, region.inside.len())];
            let samples = rows
                .iter()
                .flat_map(|row| &row[span(column, width, row.len())]);
            samples.fold((0, 0), |(inside, all), &sample| {
                (inside + usize::from(sample), all + 1)
            })
        };
        let filled = |column: usize, half: usize| matches!(share(column, half), (inside, all) if 2 * inside > all);
        let around = |index: usize, reach: usize, count: usize| {
            index.saturating_sub(1)..(index + reach).min(count)
        };
        for row in 0..HEIGHT {
            for column in 0..width {
                let touched = share(column, 2 * row).0 + share(column, 2 * row + 1).0 > 0;
                let at_edge = || {
                    around(column, 2, width)
                        .any(|x| around(2 * row, 3, 2 * HEIGHT).any(|half| filled(x, half)))
                };
                let character = match (filled(column, 2 * row), filled(column, 2 * row + 1)) {
                    (true, true) => self.pick('█', '#'),
                    (true, false) => self.pick('▀', '"'),
                    (false, true) => self.pick('▄', ','),
                    // A curve or a point has no area, and must still be seen.
                    (false, false) if touched && !at_edge() => self.pick('·', '.'),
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
        let level = origin(&plot.vertical).unwrap_or(0.0);
        for place in plot
            .markers
            .iter()
            .map(|marker| fraction(&plot.horizontal, marker.position))
        {
            if (0.0..=1.0).contains(&place) {
                *self.at((place, level)) = (self.pick('●', 'O'), Role::Strong);
            }
        }
    }
}

impl Painter {
    pub(super) fn plot(&self, plot: &Plot, width: usize) -> Vec<String> {
        let name = |axis: &Axis| {
            axis.label
                .as_ref()
                .map(|label| self.shortened(&self.label(&label.into()), 8))
                .unwrap_or_default()
        };
        let levels: Vec<(usize, String)> = ticks(&plot.vertical, 7)
            .into_iter()
            .map(|(y, label)| (part(1.0 - y, HEIGHT), self.screen.spell(&label)))
            .collect();
        let margin = levels
            .iter()
            .map(|(_, label)| label.width())
            .max()
            .unwrap_or(0)
            + 1;
        let columns = width
            .saturating_sub(margin + 2 + name(&plot.horizontal).width())
            .clamp(4, WIDEST);
        let mut canvas = Canvas {
            ascii: self.screen.is_ascii(),
            width: columns,
            rows: vec![vec![(' ', Role::Plain); columns]; HEIGHT],
        };
        canvas.draw(plot);

        let faint = |text: &str| self.screen.paint(text, Role::Faint);
        let mut lines = Vec::from_iter(
            plot.vertical
                .label
                .is_some()
                .then(|| " ".repeat(margin) + &name(&plot.vertical)),
        );
        for (index, row) in canvas.rows.iter().enumerate() {
            let edge = match levels.iter().find(|(level, _)| *level == index) {
                Some((_, label)) => format!(
                    "{}{label} {}",
                    " ".repeat(margin - 1 - label.width()),
                    canvas.pick('┤', '+')
                ),
                None => format!("{:margin$}{}", "", canvas.pick('│', '|')),
            };
            let runs = row.chunk_by(|left, right| left.1 == right.1);
            let picture: String = runs
                .map(|run| {
                    self.screen
                        .paint(&run.iter().map(|cell| cell.0).collect::<String>(), run[0].1)
                })
                .collect();
            lines.push(faint(&edge) + picture.trim_end());
        }

        let placed =
            |(x, label): (f64, String)| (margin + 1 + part(x, columns), self.screen.spell(&label));
        let marks: Vec<(usize, String)> = ticks(&plot.horizontal, (columns / 8).max(2) as u32)
            .into_iter()
            .map(placed)
            .collect();
        let tick = |column| {
            if marks.iter().any(|(place, _)| *place == column) {
                canvas.pick('┬', '+')
            } else {
                canvas.pick('─', '-')
            }
        };
        let rule: String = (margin + 1..=margin + columns).map(tick).collect();
        lines.push(
            format!(
                "{} {}",
                faint(&format!("{:margin$}{}{rule}", "", canvas.pick('└', '+'))),
                name(&plot.horizontal)
            )
            .trim_end()
            .to_owned(),
        );
        lines.extend(
            label_rows(&marks, width)
                .iter()
                .take(1)
                .map(|row| faint(row)),
        );
        let roots = plot.markers.iter().map(|marker| {
            (
                fraction(&plot.horizontal, marker.position),
                self.label(&(&marker.label).into()),
            )
        });
        let roots: Vec<(usize, String)> = roots
            .filter(|(x, _)| (0.0..=1.0).contains(x))
            .map(placed)
            .collect();
        lines.extend(label_rows(&roots, width));

        let key = |sample: char, index: usize, label: Text| {
            super::indented(
                self.paragraph(&label, Role::Plain, width.saturating_sub(3)),
                &self
                    .screen
                    .paint(&format!("{sample}  "), Role::Curve(index)),
                "   ",
            )
        };
        let sample = |index| {
            if plot.curves.len() > 1 {
                canvas.tag(index)
            } else {
                canvas.pick('⠤', '*')
            }
        };
        lines.extend(
            plot.curves
                .iter()
                .enumerate()
                .flat_map(|(index, curve)| key(sample(index), index, (&curve.label).into())),
        );
        lines.extend(
            plot.region
                .iter()
                .flat_map(|region| key(canvas.pick('█', '#'), 0, (&region.label).into())),
        );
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
