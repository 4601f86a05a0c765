//! Markdown as GitHub renders it, with tables and mathematics.

use std::cell::Cell;

use super::terminal::Screen;
use super::{
    Entry, column_label, disjunction_lines, failure_text, harmless, legend, note, row_label, tex,
    unfold, verdict,
};
use crate::algebra::budget;
use crate::document::{
    Block, Document, Inline, Language, Mark, Math, Node, Notation, Passage, Table, Text,
};

/// Each part is followed by an empty line.
pub fn section(document: &Document, language: Language) -> String {
    let markdown = Markdown {
        language,
        is_legend_due: true.into(),
    };
    let input = document.input.iter().map(|input| fenced("tarski", input));
    let blocks = document.blocks.iter().map(|block| markdown.block(block));
    let failure = document
        .failure
        .iter()
        .map(|failure| format!("> {}", markdown.text(&failure_text(failure))));
    let parts = input.chain(blocks).chain(failure);
    parts
        .filter(|part| !part.is_empty())
        .map(|part| part + "\n\n")
        .collect()
}

pub fn file(mut sections: String) -> String {
    sections.pop();
    sections
}

struct Markdown {
    language: Language,
    /// The marks in cells are explained under a statement's first table that has them.
    is_legend_due: Cell<bool>,
}

impl Markdown {
    fn block(&self, block: &Block) -> String {
        let joined = |parts: &mut dyn Iterator<Item = String>, separator: &str| {
            parts.collect::<Vec<_>>().join(separator)
        };
        match block {
            Block::Heading(text) => format!("### {}", self.text(text)),
            Block::Paragraph(text) | Block::Answer(text) => self.text(text),
            Block::Note(text) => format!("> {}", self.text(&note(text))),
            Block::Display(math) => fenced("math", &formula(math)),
            Block::Disjunction(formulas) => joined(
                &mut disjunction_lines(formulas)
                    .iter()
                    .map(|line| self.text(line)),
                "\\\n",
            ),
            Block::Code(code) => fenced("text", code),
            Block::Comment(passages) => joined(
                &mut passages.iter().map(|passage| match passage {
                    Passage::Heading(text) => format!("## {}", self.text(text)),
                    Passage::Paragraph(text) => self.text(text),
                }),
                "\n\n",
            ),
            Block::List(items) => {
                let rows = items.iter().map(|(term, description)| {
                    table_row([self.text(term), self.text(description)])
                });
                format!("| | |\n|:--|:--|\n{}", joined(&mut rows.into_iter(), "\n"))
            }
            Block::Table(table) => self.table(table),
            Block::Tree(root) => self.tree(root),
            Block::Plot(_) | Block::Board(_) => {
                let painter = Screen::plain(self.language).painter(&Document::default());
                fenced("text", &painter.block(block, 78).join("\n"))
            }
            Block::Derivation(derivation) => joined(
                &mut unfold(derivation).map(|block| self.block(&block)),
                "\n\n",
            ),
        }
    }

    fn text(&self, text: &Text) -> String {
        let inline = |inline| match inline {
            Inline::Words(words) => escape(&words),
            Inline::Code(code) => {
                let (code, ticks) = (harmless(&code).replace('\n', " "), backticks(&code, 1));
                let space = if code.contains('`') || code.is_empty() {
                    " "
                } else {
                    ""
                };
                format!("{ticks}{space}{code}{space}{ticks}")
            }
            // Inside backticks Markdown leaves TeX's underscores and backslashes alone.
            Inline::Math(math) => format!("$`{}`$", formula(&math)),
        };
        let line: String = text
            .localize(self.language)
            .into_iter()
            .map(inline)
            .collect();
        not_a_list(line.trim())
    }

    fn table(&self, table: &Table) -> String {
        let columns = 0..table.columns.len();
        let header = columns
            .clone()
            .map(|column| self.text(&column_label(table, column)));
        let mut lines = vec![
            table_row(std::iter::once(String::new()).chain(header)),
            format!("|:--|{}", ":-:|".repeat(columns.len())),
        ];
        for row in 0..table.height() {
            budget::spend(columns.len() * 10);
            let cell = |(entry, mark): (Entry, Option<Mark>)| {
                let entry = entry.text().to_line(self.language, Notation::Unicode);
                match mark {
                    Some(Mark::New | Mark::Asked) => format!("**\\[{entry}\\]**"),
                    Some(Mark::Source) => format!("({entry})"),
                    None => entry,
                }
            };
            lines.push(table_row(
                std::iter::once(self.text(&row_label(table, row))).chain(
                    Entry::row(table, row, columns.clone())
                        .into_iter()
                        .map(cell),
                ),
            ));
        }
        let legend = legend::of(table, &self.is_legend_due);
        lines.extend(legend.map(|legend| format!("\n{}", self.text(&legend))));
        lines.join("\n")
    }

    fn tree(&self, node: &Node) -> String {
        let mut item = self.text(&node.label);
        item.extend(
            node.verdict
                .map(|holds| format!(" ⇒ **{}**", self.text(&verdict(holds)))),
        );
        item.extend(
            node.note
                .as_ref()
                .map(|note| format!(" — {}", self.text(note))),
        );
        item.extend(node.current.then_some(" ◀"));
        item.extend(
            node.children
                .iter()
                .map(|child| format!("\n{}", self.tree(child))),
        );
        budget::spend(item.len() / 16);
        let indent = |line: &str| {
            if line.is_empty() {
                "\n".to_owned()
            } else {
                format!("\n  {line}")
            }
        };
        let (first, rest) = item
            .split_once('\n')
            .map_or((item.as_str(), String::new()), |(first, rest)| {
                (first, rest.split('\n').map(indent).collect())
            });
        format!("- {first}{rest}")
    }
}

/// GitHub's renderer breaks no lines inside mathematics, so it is given no hints for that.
fn formula(math: &Math) -> String {
    tex::math(math)
        .replace("\\allowbreak", "")
        .trim()
        .to_owned()
}

/// A bar splits cells even inside code, unless it is escaped.
fn table_row(cells: impl IntoIterator<Item = String>) -> String {
    let cell = |cell: String| format!("| {} ", cell.replace("\\|", "|").replace('|', "\\|"));
    cells.into_iter().map(cell).collect::<String>() + "|"
}

/// A run of backticks longer than any in the text.
fn backticks(text: &str, least: usize) -> String {
    let longest = text
        .split(|character| character != '`')
        .map(str::len)
        .max()
        .unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn fenced(kind: &str, code: &str) -> String {
    let fence = backticks(code, 3);
    format!("{fence}{kind}\n{}\n{fence}", harmless(code.trim_end()))
}

fn escape(words: &str) -> String {
    let mut out = String::with_capacity(words.len());
    for character in harmless(words).chars() {
        match character {
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '&' => out += "&amp;",
            '\n' => out += "<br>",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '$' | '~' | '#' => {
                out.extend(['\\', character])
            }
            _ => out.push(character),
        }
    }
    out
}

/// Keeps a line that starts like a list item or a rule from becoming one.
fn not_a_list(line: &str) -> String {
    let (number, rest) = line.split_at(
        line.find(|character: char| !character.is_ascii_digit())
            .unwrap_or(line.len()),
    );
    let marker = if number.is_empty() {
        rest.starts_with(['-', '+', '='])
    } else {
        rest.starts_with(['.', ')'])
    };
    format!("{number}{}{rest}", if marker { "\\" } else { "" })
}
