//! Plots for LaTeX, drawn with TikZ in the unit square.

use super::geometry::{Point, axis_lines, markers, rectangles, strokes, ticks};
use super::tex;
use crate::document::{Plot, Text};

/// Sets a label in the document's language.
type Typeset<'a> = &'a dyn Fn(&Text) -> String;

pub fn plot(plot: &Plot, typeset: Typeset) -> String {
    let mut out = String::from("\\fit{\\begin{tikzpicture}[x=12cm,y=7.5cm,font=\\small]\n");
    for (from, to) in plot.region.iter().flat_map(rectangles) {
        out += &format!(
            "\\filldraw[curve0!30,line width=.1pt] {} rectangle {};\n",
            at(from),
            at(to)
        );
    }
    out += &axes(plot, typeset);
    for (index, curve) in plot.curves.iter().enumerate() {
        for stroke in strokes(plot, curve) {
            let points: Vec<String> = stroke.into_iter().map(at).collect();
            out += &format!("\\draw[{}] {};\n", pen(index), points.join(" -- "));
        }
    }
    for (point, label) in markers(plot) {
        let (point, label) = (at(point), typeset(&label));
        out += &format!("\\fill {point} circle (2pt) node[above left] {{{label}}};\n");
    }
    out + "\\end{tikzpicture}}\n" + &legend(plot, typeset)
}

fn at((x, y): Point) -> String {
    format!("({x:.4},{y:.4})")
}

/// Curves differ by their dashes too, for a printer without colour.
fn pen(index: usize) -> String {
    const DASHES: [&str; 4] = ["solid", "dashed", "dash dot", "dotted"];
    format!("curve{},very thick,{}", index % 5, DASHES[index % 4])
}

fn axes(plot: &Plot, typeset: Typeset) -> String {
    let mut out = String::from("\\draw[gray] (0,0) rectangle (1,1);\n");
    out.extend(axis_lines(plot).map(|(from, to)| format!("\\draw {} -- {};\n", at(from), at(to))));
    let below = ticks(&plot.horizontal, 10)
        .into_iter()
        .map(|(x, label)| (at((x, 0.0)), "(0,-3pt) node[below", label));
    let left = ticks(&plot.vertical, 8)
        .into_iter()
        .map(|(y, label)| (at((0.0, y)), "(-3pt,0) node[left", label));
    for (point, direction, label) in below.chain(left) {
        let label = tex::escape(&label);
        out += &format!("\\draw[gray] {point} -- ++{direction},black] {{{label}}};\n");
    }
    for (axis, place) in [
        (&plot.horizontal, "[right] at (1,0)"),
        (&plot.vertical, "[above] at (0,1)"),
    ] {
        let label = axis.label.as_ref().map(|label| typeset(&label.into()));
        out.extend(label.map(|label| format!("\\node{place} {{{label}}};\n")));
    }
    out
}

fn legend(plot: &Plot, typeset: Typeset) -> String {
    const PATCH: &str = "\\fill[curve0!30] (0,-.12) rectangle (.8,.12);";
    let line = |index| format!("\\draw[{}] (0,0) -- (.8,0);", pen(index));
    let curves = plot
        .curves
        .iter()
        .enumerate()
        .map(|(index, curve)| (line(index), &curve.label));
    let region = plot
        .region
        .iter()
        .map(|region| (PATCH.to_owned(), &region.label));
    let keys = curves
        .chain(region)
        .map(|(sample, label)| (sample, typeset(&label.into())));
    keys.map(|(sample, label)| {
        format!("\\nopagebreak\\tikz[baseline=-.5ex]{{{sample}}}\\ {label}\\par\n")
    })
    .collect()
}
