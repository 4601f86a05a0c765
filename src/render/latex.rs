//! A complete LaTeX document for pdflatex. The commands it uses are defined in `preamble.tex`.

use std::ops::Range;

use super::geometry::{Point, fraction, origin, rectangles, strokes, ticks};
use super::{
    Entry, column_label, disjunction_lines, failure_text, note, paragraphs, prose, row_label, tex,
    unfold, verdict,
};
use crate::algebra::budget;
use crate::document::{Block, Document, Inline, Language, Mark, Node, Plot, Table, Text, message};

/// A larger table is set in pieces, so that each fits a page at a readable size.
const PANEL_COLUMNS: usize = 18;
const PANEL_ROWS: usize = 34;
/// A longer label is wrapped in a column of fixed width.
const LONG_LABEL: usize = 45;
/// Deeper nodes stop moving right.
const DEEPEST: usize = 16;

pub fn render(documents: &[&Document], language: Language) -> String {
    let latex = Latex { language };
    let mut body = String::new();
    for document in documents {
        body.extend(
            document
                .input
                .as_deref()
                .map(|input| format!("\\statement{{{}}}\n", code(input))),
        );
        body.extend(document.blocks.iter().map(|block| latex.block(block)));
        body.extend(document.failure.as_ref().map(|failure| {
            format!(
                "{{\\color{{minus}}{}}}\n\n",
                latex.text(&failure_text(failure))
            )
        }));
    }
    // Only the packages that the body needs, so that a small installation of TeX is enough.
    let fonts = match body.contains(tex::is_cyrillic) {
        true => "\\usepackage[T1,T2A]{fontenc}\n\\usepackage[english,russian]{babel}\n",
        false => "\\usepackage[T1]{fontenc}\n",
    };
    let tikz = if body.contains("\\begin{tikzpicture}") {
        "\\usepackage{tikz}\n"
    } else {
        ""
    };
    let preamble = include_str!("preamble.tex");
    let body = if body.is_empty() {
        "\\mbox{}\n".to_owned()
    } else {
        short_lines(&body)
    };
    format!(
        "\\documentclass[11pt,a4paper]{{article}}\n\\usepackage[utf8]{{inputenc}}\n{fonts}{preamble}{tikz}\n\\begin{{document}}\n\n{body}\\end{{document}}\n"
    )
}

/// TeX reads a line at a time into a buffer of fixed size.
fn short_lines(body: &str) -> String {
    let (mut out, mut length) = (String::with_capacity(body.len()), 0);
    for word in body.split_inclusive([' ', '\n']) {
        length += word.len();
        match word.strip_suffix(' ') {
            Some(word) if length > 300 && !word.is_empty() => out.extend([word, "\n"]),
            _ => out += word,
        }
        if out.ends_with('\n') {
            length = 0;
        }
    }
    out
}

fn code(code: &str) -> String {
    let mut breakable = String::new();
    for word in code.trim_end().split_inclusive(' ') {
        let characters: Vec<char> = word.chars().collect();
        let parts: Vec<String> = characters
            .chunks(30)
            .map(|part| tex::escape(&String::from_iter(part)))
            .collect();
        breakable += &parts.join("\\allowbreak ");
    }
    breakable
}

fn pieces(count: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let size = count.div_ceil(count.div_ceil(most).max(1)).max(1);
    (0..count.max(1))
        .step_by(size)
        .map(move |start| start..count.min(start + size))
}

struct Latex {
    language: Language,
}

impl Latex {
    fn block(&self, block: &Block) -> String {
        let paragraph = |text: &Text| self.text(text) + "\n\n";
        match block {
            Block::Heading(text) => format!("\\heading{{{}}}\n", self.text(text)),
            Block::Paragraph(text) => paragraph(text),
            Block::Note(text) => format!("{{\\small {}\\par}}\n\n", self.text(&note(text))),
            Block::Answer(text) => format!("{{\\bfseries\\boldmath {}\\par}}\n\n", self.text(text)),
            Block::Display(math) => format!(
                "\\quad$\\displaystyle {}$\\par\\nopagebreak[3]\n",
                tex::math(math)
            ),
            Block::Disjunction(formulas) => disjunction_lines(formulas)
                .iter()
                .map(|line| format!("\\quad {}", paragraph(line)))
                .collect(),
            Block::Code(lines) => format!("{{\\ttfamily\\leftskip=1em {}\\par}}\n\n", code(lines)),
            Block::Comment(comment) => paragraphs(comment)
                .iter()
                .map(|each| paragraph(&prose(each)))
                .collect(),
            Block::List(items) => items
                .iter()
                .map(|(term, description)| {
                    format!(
                        "\\entry{{{}}}{{{}}}\n",
                        self.text(term),
                        self.text(description)
                    )
                })
                .collect(),
            Block::Table(table) => self.table(table),
            Block::Tree(root) => format!(
                "\\par\\smallskip\n{}\\smallskip\n",
                self.node(root, 0, "", "")
            ),
            Block::Plot(plot) => self.plot(plot),
            Block::Derivation(derivation) => {
                unfold(derivation).map(|block| self.block(&block)).collect()
            }
        }
    }

    fn text(&self, text: &Text) -> String {
        let inline = |inline| match inline {
            Inline::Words(words) => tex::escape(&words),
            Inline::Code(typed) => format!("\\texttt{{{}}}", code(&typed)),
            Inline::Math(math) => format!("\\({}\\)", tex::math(&math)),
        };
        text.localize(self.language)
            .into_iter()
            .map(inline)
            .collect()
    }

    fn table(&self, table: &Table) -> String {
        let long = |row| matches!(row_label(table, row), Text::Math(math) if math.layout().length() > LONG_LABEL);
        let wrapped = (0..table.height()).any(long);
        let mut panels = Vec::new();
        for columns in pieces(table.columns.len(), PANEL_COLUMNS) {
            let slices = pieces(
                table.height(),
                if wrapped { PANEL_ROWS / 4 } else { PANEL_ROWS },
            );
            panels.extend(slices.map(|rows| self.panel(table, rows, columns.clone(), wrapped)));
            if columns.len() < table.columns.len() {
                let which = message!(
                    "shown-columns",
                    first = columns.start + 1,
                    last = columns.end,
                    total = table.columns.len()
                );
                panels.push(format!(
                    "\\nopagebreak{{\\footnotesize {}\\par}}\n",
                    self.text(&which)
                ));
            }
        }
        panels.concat()
    }

    fn panel(
        &self,
        table: &Table,
        rows: Range<usize>,
        columns: Range<usize>,
        wrapped: bool,
    ) -> String {
        let labels = if wrapped {
            ">{\\raggedright}p{7cm}"
        } else {
            "l"
        };
        let mut out = format!(
            "\\fit{{\\begin{{tabular}}{{|{labels}|{}}}\n\\hline\n",
            "c|".repeat(columns.len())
        );
        out.extend(
            columns
                .clone()
                .map(|column| format!(" & {}", self.text(&column_label(table, column)))),
        );
        out += " \\\\\n\\hline\n";
        for row in rows {
            budget::spend(columns.len() * 10);
            out.extend((row == table.rows.len()).then_some("\\hline\n"));
            out += &self.text(&row_label(table, row));
            out.extend(
                Entry::row(table, row, columns.clone())
                    .into_iter()
                    .map(|cell| self.cell(cell)),
            );
            out += " \\\\\n";
        }
        out + "\\hline\n\\end{tabular}}\n"
    }

    fn cell(&self, (entry, mark): (Entry, Option<Mark>)) -> String {
        let command = match mark {
            Some(Mark::New | Mark::Asked) => "newsign",
            Some(Mark::Source) => "sourcesign",
            None => "sign",
        };
        let text = if let Entry::Sign(sign) = entry {
            sign.into()
        } else {
            entry.text()
        };
        format!(
            " & \\{command}{{{}}}{{{}}}",
            entry.color(),
            self.text(&text)
        )
    }

    /// `first` is the guides before the node's label, and `under` those before all below it.
    fn node(&self, node: &Node, depth: usize, first: &str, under: &str) -> String {
        let mut label = self.text(&node.label);
        label.extend(node.verdict.map(|holds| {
            format!(
                " \\(\\Rightarrow\\) \\sign{{{}}}{{{}}}",
                Entry::Truth(holds).color(),
                self.text(&verdict(holds))
            )
        }));
        label.extend(
            node.note
                .as_ref()
                .map(|note| format!(" \\quad{{\\itshape {}}}", self.text(note))),
        );
        label.extend(node.current.then_some(" \\(\\blacktriangleleft\\)"));
        let mut out = format!(
            "\\treeline{{{depth}}}{{{first}}}{{\\leavevmode\\vrule width 0pt height 1.1em {label}}}\n"
        );
        for (index, child) in node.children.iter().enumerate() {
            let (branch, trunk) = if index + 1 == node.children.len() {
                ("\\lastbranch", "\\blank")
            } else {
                ("\\branch", "\\trunk")
            };
            out += &match depth < DEEPEST {
                true => self.node(
                    child,
                    depth + 1,
                    &format!("{under}{branch}"),
                    &format!("{under}{trunk}"),
                ),
                false => self.node(child, depth, under, under),
            };
        }
        out
    }

    fn plot(&self, plot: &Plot) -> String {
        const DASHES: [&str; 4] = ["solid", "dashed", "dash dot", "dotted"];
        let at = |(x, y): Point| format!("({x:.4},{y:.4})");
        let pen = |index: usize| {
            format!(
                "curve{},very thick,{}",
                index % 5,
                DASHES[index % DASHES.len()]
            )
        };
        let mut out = String::from("\\fit{\\begin{tikzpicture}[x=12cm,y=7.5cm,font=\\small]\n");
        for (from, to) in plot.region.iter().flat_map(rectangles) {
            out += &format!(
                "\\filldraw[curve0!30,line width=.1pt] {} rectangle {};\n",
                at(from),
                at(to)
            );
        }
        out += "\\draw[gray] (0,0) rectangle (1,1);\n";
        out.extend(
            origin(&plot.horizontal)
                .map(|x| format!("\\draw {} -- {};\n", at((x, 0.0)), at((x, 1.0)))),
        );
        out.extend(
            origin(&plot.vertical)
                .map(|y| format!("\\draw {} -- {};\n", at((0.0, y)), at((1.0, y)))),
        );
        for (x, label) in ticks(&plot.horizontal, 10) {
            out += &format!(
                "\\draw[gray] {} -- ++(0,-3pt) node[below,black] {{{}}};\n",
                at((x, 0.0)),
                tex::escape(&label)
            );
        }
        for (y, label) in ticks(&plot.vertical, 8) {
            out += &format!(
                "\\draw[gray] {} -- ++(-3pt,0) node[left,black] {{{}}};\n",
                at((0.0, y)),
                tex::escape(&label)
            );
        }
        for (axis, place) in [
            (&plot.horizontal, "[right] at (1,0)"),
            (&plot.vertical, "[above] at (0,1)"),
        ] {
            out.extend(
                axis.label
                    .as_ref()
                    .map(|label| format!("\\node{place} {{{}}};\n", self.text(&label.into()))),
            );
        }
        for (index, curve) in plot.curves.iter().enumerate() {
            for stroke in strokes(plot, curve) {
                out += &format!(
                    "\\draw[{}] {};\n",
                    pen(index),
                    stroke.into_iter().map(at).collect::<Vec<_>>().join(" -- ")
                );
            }
        }
        for marker in &plot.markers {
            let point = (
                fraction(&plot.horizontal, marker.position),
                origin(&plot.vertical).unwrap_or(0.0),
            );
            if (0.0..=1.0).contains(&point.0) {
                out += &format!(
                    "\\fill {} circle (2pt) node[above left] {{{}}};\n",
                    at(point),
                    self.text(&(&marker.label).into())
                );
            }
        }
        out += "\\end{tikzpicture}}\n";
        let key = |sample: String, label: Text| {
            format!(
                "\\nopagebreak\\tikz[baseline=-.5ex]{{{sample}}}\\ {}\\par\n",
                self.text(&label)
            )
        };
        out.extend(plot.curves.iter().enumerate().map(|(index, curve)| {
            key(
                format!("\\draw[{}] (0,0) -- (.8,0);", pen(index)),
                (&curve.label).into(),
            )
        }));
        out.extend(plot.region.iter().map(|region| {
            key(
                "\\fill[curve0!30] (0,-.12) rectangle (.8,.12);".to_owned(),
                (&region.label).into(),
            )
        }));
        out
    }
}
