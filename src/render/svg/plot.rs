//! Graphs and regions as pictures.

use super::picture::{BLUE, CENTRED, GREEN, LINE, ORANGE, Picture, width_of};
use crate::document::{Axis, Language, Math, Notation, Plot, Region};
use crate::render::geometry::{Point, axis_lines, markers, rectangles, strokes, ticks};

const SIZE: Point = (560.0, 360.0);
const SHADE: &str = "fill=\"#b3cfeb\"";
const ITALIC: &str = " font-style=\"italic\"";

/// A picture whose frame starts `left` of its edge, after the vertical axis's numbers.
struct Chart {
    picture: Picture,
    left: f64,
}

pub fn plot(plot: &Plot, language: Language) -> String {
    let levels = ticks(&plot.vertical, 8);
    let left = levels
        .iter()
        .map(|(_, label)| width_of(label))
        .fold(0.0, f64::max)
        + 10.0;
    let picture = Picture {
        body: String::new(),
        width: left + SIZE.0 + width_of(&name(&plot.horizontal)) + 12.0,
        height: SIZE.1 + 2.0 * LINE + 12.0,
    };
    let mut chart = Chart { picture, left };
    if let Some(region) = &plot.region {
        chart.region(region);
    }
    chart.axes(plot, &levels);
    chart.curves(plot);
    chart.roots(plot, language);
    chart.legend(plot);
    chart.picture.finish()
}

fn printed(math: &Math) -> String {
    math.print(Notation::Unicode)
}

fn name(axis: &Axis) -> String {
    axis.label.as_ref().map(printed).unwrap_or_default()
}

/// Curves differ by their dashes too, for a reader who cannot tell the colours apart.
fn pen(index: usize) -> String {
    let color = [BLUE, ORANGE, GREEN, "#8c3caa", "#007d82"][index % 5];
    let dashes = ["none", "8 4", "10 3 2 3", "2 3"][index % 4];
    format!("fill=\"none\" stroke=\"{color}\" stroke-width=\"2.5\" stroke-dasharray=\"{dashes}\"")
}

impl Chart {
    fn at(&self, (x, y): Point) -> Point {
        (self.left + x * SIZE.0, LINE + (1.0 - y) * SIZE.1)
    }

    fn line(&mut self, from: Point, to: Point, color: &str) {
        self.picture.line(self.at(from), self.at(to), color);
    }

    /// A text some pixels away from a point of the unit square.
    fn label(&mut self, point: Point, (right, down): Point, attributes: &str, text: &str) {
        let (x, y) = self.at(point);
        self.picture.text((x + right, y + down), attributes, text);
    }

    fn region(&mut self, region: &Region) {
        let outline = |(from, to)| {
            let ((left, bottom), (right, top)) = (self.at(from), self.at(to));
            format!("M{left:.2} {bottom:.2}H{right:.2}V{top:.2}H{left:.2}z")
        };
        let outlines: String = rectangles(region).into_iter().map(outline).collect();
        self.picture.body += &format!("<path {SHADE} d=\"{outlines}\"/>\n");
    }

    fn axes(&mut self, plot: &Plot, levels: &[(f64, String)]) {
        for (x, label) in ticks(&plot.horizontal, 10) {
            self.line((x, 0.0), (x, 1.0), "#0002");
            self.label((x, 0.0), (0.0, 14.0), CENTRED, &label);
        }
        for (y, label) in levels {
            self.line((0.0, *y), (1.0, *y), "#0002");
            self.label((0.0, *y), (-6.0, 0.0), " text-anchor=\"end\"", label);
        }
        self.picture
            .rectangle((self.left, LINE), SIZE, "fill=\"none\" stroke=\"#888\"");
        axis_lines(plot).for_each(|(from, to)| self.line(from, to, "#333"));
        self.label((1.0, 0.0), (8.0, -8.0), ITALIC, &name(&plot.horizontal));
        self.label((0.0, 1.0), (0.0, -15.0), ITALIC, &name(&plot.vertical));
    }

    fn curves(&mut self, plot: &Plot) {
        for (index, curve) in plot.curves.iter().enumerate() {
            for stroke in strokes(plot, curve) {
                let points = stroke.into_iter().map(|point| self.at(point));
                let points: Vec<String> = points.map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
                let (pen, points) = (pen(index), points.join(" "));
                self.picture.body += &format!("<polyline {pen} points=\"{points}\"/>\n");
            }
        }
    }

    fn roots(&mut self, plot: &Plot, language: Language) {
        let halo = format!("{CENTRED} stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"");
        // Neighbours' labels take opposite sides of the axis.
        for ((point, label), side) in markers(plot).zip([-15.0, 15.0].into_iter().cycle()) {
            let (x, y) = self.at(point);
            self.picture.body += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>\n");
            let label = label.to_line(language, Notation::Unicode);
            self.label(point, (0.0, side), &halo, &label);
        }
    }

    fn legend(&mut self, plot: &Plot) {
        let (picture, left) = (&mut self.picture, self.left);
        for (index, curve) in plot.curves.iter().enumerate() {
            let (level, pen) = (picture.height + LINE / 2.0, pen(index));
            picture.body += &format!("<path d=\"M{left:.1} {level:.1}h32\" {pen}/>\n");
            picture.caption(left + 42.0, "", &printed(&curve.label));
        }
        if let Some(region) = &plot.region {
            picture.rectangle((left, picture.height + 5.0), (32.0, 14.0), SHADE);
            picture.caption(left + 42.0, "", &printed(&region.label));
        }
    }
}
