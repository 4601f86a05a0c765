//! One self-contained web page, or a fragment of one for Jupyter.
//!
//! Without scripts, and in print, every step is shown in turn. `page.js` adds stepping and reasons.

pub mod notebook;
mod sliders;

use rustc_hash::FxHashMap;

use super::{
    Entry, column_label, disjunction_lines, escape_markup, failure_text, mathml, note, row_label,
    step_title, svg, verdict,
};
use crate::algebra::budget;
use crate::document::{
    Block, Cell, Derivation, Document, Inline, Language, Mark, Node, Notation, Passage, Plot,
    ShortNames, Table, Text, message,
};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
const SLIDERS: &str = concat!(
    include_str!("page.exact.js"),
    include_str!("page.sliders.js")
);

impl Html {
    pub fn section(&mut self, document: &Document) -> String {
        // The reasons of a section that the budget stopped.
        if self.reasons.len() > self.settled {
            self.reasons.retain(|_, number| *number < self.settled);
        }
        let failure = document.failure.as_ref().map(|failure| {
            format!(
                "<p class=failure>{}</p>\n",
                self.text(&failure_text(failure))
            )
        });
        let mut blocks = self.blocks(&document.blocks);
        if let Some(explorer) = &document.facts.explorer {
            blocks += &self.sliders(&explorer());
            self.has_sliders = true;
        }
        self.settled = self.reasons.len();
        format!(
            "<section>\n{}{blocks}{}</section>\n",
            input(document),
            failure.unwrap_or_default()
        )
    }

    /// A comment that comes `first` gives the title.
    pub fn page(self, first: Option<&Document>, sections: &str) -> String {
        let comment = match first.and_then(|first| first.blocks.first()) {
            Some(Block::Comment(passages)) => passages
                .first()
                .map(|first| first.text().to_line(self.language, Notation::Unicode)),
            _ => None,
        };
        let title: String = comment
            .as_deref()
            .unwrap_or("tarski")
            .chars()
            .take(80)
            .collect();
        let language = self.language;
        let sliders = if self.has_sliders { SLIDERS } else { "" };
        format!(
            "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <link rel=\"icon\" href=\"data:,\">\n<title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n\
             <body class=\"tarski tarski-page\">\n<main>\n<p class=help>{}</p>\n{sections}</main>\n{}\
             <script>\n{SCRIPT}{sliders}</script>\n</body>\n</html>\n",
            language.code(),
            escape_markup(&title),
            self.text(&message!("page-help")),
            self.reasons(),
        )
    }
}

fn input(document: &Document) -> String {
    document
        .input
        .as_deref()
        .map(|input| format!("<pre class=input>{}</pre>\n", escape_markup(input)))
        .unwrap_or_default()
}

pub struct Html {
    language: Language,
    /// Each distinct reason is written once, however many steps show its cell.
    reasons: FxHashMap<String, usize>,
    /// How many of them belong to finished sections.
    settled: usize,
    has_sliders: bool,
    /// Present where the markup must say everything without MathML, styles or scripts.
    plain: Option<ShortNames>,
}

impl Html {
    pub fn new(language: Language) -> Self {
        Self {
            language,
            reasons: FxHashMap::default(),
            settled: 0,
            has_sliders: false,
            plain: None,
        }
    }

    fn plain(language: Language, document: &Document) -> Self {
        Self {
            plain: Some(document.names.clone()),
            ..Self::new(language)
        }
    }

    fn reasons(self) -> String {
        let mut reasons: Vec<_> = self.reasons.into_iter().collect();
        reasons.sort_by_key(|(_, index)| *index);
        let reasons: String = reasons
            .into_iter()
            .map(|(reason, _)| format!("<p>{reason}</p>\n"))
            .collect();
        format!("<template class=reasons>\n{reasons}</template>\n")
    }

    fn blocks(&mut self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block)).collect()
    }

    fn block(&mut self, block: &Block) -> String {
        let paragraph = |class: &str, text: &Text| format!("<p{class}>{}</p>\n", self.text(text));
        match block {
            Block::Heading(text) => format!("<h3>{}</h3>\n", self.text(text)),
            Block::Paragraph(text) => paragraph("", text),
            Block::Note(text) => paragraph(" class=note", &note(text)),
            Block::Answer(text) => paragraph(" class=answer", text),
            Block::Display(math) => paragraph(" class=display", &math.into()),
            Block::Disjunction(formulas) => paragraph(
                " class=display",
                &Text::join(disjunction_lines(formulas), "\n"),
            ),
            Block::Code(code) => format!("<pre>{}</pre>\n", escape_markup(code)),
            Block::Comment(passages) => passages
                .iter()
                .map(|passage| match passage {
                    Passage::Heading(text) => format!("<h2>{}</h2>\n", self.text(text)),
                    Passage::Paragraph(text) => paragraph(" class=prose", text),
                })
                .collect(),
            Block::List(items) => {
                let item = |(term, description): &(Text, Text)| {
                    format!(
                        "<dt>{}</dt><dd>{}</dd>\n",
                        self.text(term),
                        self.text(description)
                    )
                };
                format!(
                    "<dl>\n{}</dl>\n",
                    items.iter().map(item).collect::<String>()
                )
            }
            Block::Table(table) => self.table(table),
            Block::Board(board) => super::board::html(board, &|text| self.text(text)),
            Block::Tree(root) => format!("<ul class=tree>\n{}</ul>\n", self.node(root)),
            Block::Plot(plot) => self.figure(plot),
            Block::Derivation(derivation) => match derivation.only {
                Some(index) => self.step(derivation, index),
                None => self.stepper(derivation),
            },
        }
    }

    fn text(&self, text: &Text) -> String {
        let inline = |inline| match inline {
            Inline::Words(words) => escape_markup(&words).replace('\n', "<br>"),
            Inline::Code(code) => format!("<code>{}</code>", escape_markup(&code)),
            Inline::Math(math) => match &self.plain {
                Some(names) => escape_markup(&math.print_among(Notation::Unicode, names)),
                None => mathml::math(&math),
            },
        };
        text.localize(self.language)
            .into_iter()
            .map(inline)
            .collect()
    }

    fn figure(&self, plot: &Plot) -> String {
        let picture = svg::plot(plot, self.language);
        let picture = match self.plain {
            Some(_) => {
                let legend = Text::join(plot.legend.iter().map(|(_, text)| text.clone()), "; ");
                svg::as_image(&picture, &legend.to_line(self.language, Notation::Unicode))
            }
            None => svg::inline(&picture),
        };
        format!("<figure>\n{picture}</figure>\n")
    }

    fn stepper(&mut self, derivation: &Derivation) -> String {
        let count = derivation.steps.len();
        let steps: String = (0..count)
            .map(|index| self.step(derivation, index))
            .collect();
        if count < 2 || self.plain.is_some() {
            return steps;
        }
        let button = |action: &str, label: Text| {
            format!(
                "<button type=button data-go={action}>{}</button>",
                self.text(&label)
            )
        };
        let slider =
            escape_markup(&message!("page-slider").to_line(self.language, Notation::Unicode));
        format!(
            "<div class=derivation tabindex=0>\n<nav>{}{}<input type=range min=1 max={count} value=1 aria-label=\"{slider}\">{}</nav>\n{steps}</div>\n",
            button("back", message!("page-back")),
            button("next", message!("page-next")),
            button("all", message!("page-all")),
        )
    }

    fn step(&mut self, derivation: &Derivation, index: usize) -> String {
        let Some(step) = derivation.steps.get(index) else {
            return String::new();
        };
        let title = self.text(&step_title(derivation, index, &step));
        let is_in_a_row = self.plain.is_some() && derivation.only.is_none();
        let backdrop = if step.backdrop.is_empty() || is_in_a_row {
            String::new()
        } else {
            format!(
                "<div class=backdrop>\n{}</div>\n",
                self.blocks(&step.backdrop)
            )
        };
        format!(
            "<div class=step>\n<h3>{title}</h3>\n{backdrop}<div class=matter>\n{}</div>\n</div>\n",
            self.blocks(&step.blocks)
        )
    }

    fn table(&mut self, table: &Table) -> String {
        let mut out =
            String::from("<div class=signs><div class=scroll><table>\n<thead><tr><td></td>");
        out.extend((0..table.columns.len()).map(|column| {
            format!(
                "<th scope=col>{}</th>",
                self.text(&column_label(table, column))
            )
        }));
        out += "</tr></thead>\n<tbody>\n";
        for row in 0..table.height() {
            let class = if row == table.rows.len() {
                " class=truth"
            } else {
                ""
            };
            out += &format!(
                "<tr{class}><th scope=row>{}</th>",
                self.text(&row_label(table, row))
            );
            for (column, shown) in Entry::row(table, row, 0..table.columns.len())
                .into_iter()
                .enumerate()
            {
                out += &self.cell(table, Cell { row, column }, shown);
            }
            out += "</tr>\n";
        }
        out += "</tbody></table></div>";
        if self.plain.is_none() {
            out += "<p class=reason aria-live=polite></p>";
        } else if table.marks.values().any(|mark| *mark == Mark::Source) {
            let legend = Text::join([message!("legend-new"), message!("legend-source")], ", ");
            out += &format!("<p><small>{}</small></p>", self.text(&legend));
        }
        out + "</div>\n"
    }

    fn cell(&mut self, table: &Table, cell: Cell, (entry, mark): (Entry, Option<Mark>)) -> String {
        budget::spend(50);
        if self.plain.is_some() {
            let text = self.text(&entry.text());
            return match mark {
                Some(Mark::New | Mark::Asked) => format!("<td><b>[{text}]</b></td>"),
                Some(Mark::Source) => format!("<td>({text})</td>"),
                None => format!("<td>{text}</td>"),
            };
        }
        let mark = match mark {
            Some(Mark::New | Mark::Asked) => " new",
            Some(Mark::Source) => " source",
            None => "",
        };
        let reason = table
            .reason(cell)
            .filter(|_| entry != Entry::Asked)
            .map(|reason| {
                let (text, next) = (self.text(&reason.text), self.reasons.len());
                let sources: Vec<String> = reason
                    .sources
                    .iter()
                    .map(|source| format!("{},{}", source.row, source.column))
                    .collect();
                format!(
                    " data-why={} data-from=\"{}\"",
                    self.reasons.entry(text).or_insert(next),
                    sources.join(" ")
                )
            });
        format!(
            "<td class=\"{}{mark}\"{}>{}</td>",
            entry.tone().name(),
            reason.unwrap_or_default(),
            self.text(&entry.text())
        )
    }

    fn node(&self, node: &Node) -> String {
        let mut label = format!(
            "<span class=\"label{}\">{}</span>",
            if node.current { " current" } else { "" },
            self.text(&node.label)
        );
        label.extend(node.verdict.map(|holds| {
            format!(
                " ⇒ <b class={}>{}</b>",
                Entry::Truth(holds).tone().name(),
                self.text(&verdict(holds))
            )
        }));
        label.extend(
            node.note
                .as_ref()
                .map(|note| format!(" <span class=note>{}</span>", self.text(note))),
        );
        label.extend((node.current && self.plain.is_some()).then_some(" ◀"));
        if node.children.is_empty() {
            return format!("<li>{label}</li>\n");
        }

        let children: String = node.children.iter().map(|child| self.node(child)).collect();
        format!(
            "<li><details open><summary>{label}</summary>\n<ul>\n{children}</ul></details></li>\n"
        )
    }
}
