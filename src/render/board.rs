//! A board as a table of HTML or LaTeX.

use super::{Entry, verdict};
use crate::document::{Align, Board, Chalk, Slot, Text};

/// Carries its own styles, so that it looks the same in a page and in a notebook.
pub fn html(board: &Board, text: &dyn Fn(&Text) -> String) -> String {
    let stroke = |is_heavy: bool| {
        let width = if is_heavy { 4 } else { 1 };
        format!("<span style=\"flex:1;min-width:1em;border-top:{width}px solid\"></span>")
    };
    let axis =
        |parts: &str| format!("<div style=\"display:flex;align-items:center\">{parts}</div>");
    let slot = |row: &[Slot], index: usize| {
        let slot = &row[index];
        let (padding, content) = match &slot.chalk {
            Chalk::Blank => ("0", String::new()),
            Chalk::Text(words) => (".1em .2em", text(words)),
            Chalk::Verdict(holds) => (
                ".1em .5em",
                format!(
                    "<b class={}>{}</b>",
                    Entry::Truth(*holds).tone().name(),
                    text(&verdict(*holds))
                ),
            ),
            Chalk::Stretch(holds) => ("0", axis(&stroke(*holds))),
            Chalk::Point(holds) => {
                let [left, right] = sides(row, index).map(stroke);
                (
                    "0",
                    axis(&format!("{left}{}{right}", if *holds { '●' } else { '○' })),
                )
            }
        };
        let align = match slot.align {
            Align::Left => "left",
            Align::Centre => "center",
            Align::Right => "right",
        };
        let under = if slot.is_underlined {
            ";border-bottom:1px solid"
        } else {
            ""
        };
        let bar = if slot.is_barred {
            ";border-left:1px solid"
        } else {
            ""
        };
        format!("<td style=\"padding:{padding};text-align:{align}{under}{bar}\">{content}</td>")
    };
    let row = |row: &Vec<Slot>| {
        format!(
            "<tr style=\"background:none\">{}</tr>\n",
            (0..row.len())
                .map(|index| slot(row, index))
                .collect::<String>()
        )
    };
    format!(
        "<div class=scroll><table style=\"border-collapse:collapse;white-space:nowrap;margin:.3em 1em\">\n{}</table></div>\n",
        board.rows.iter().map(row).collect::<String>()
    )
}

pub fn latex(board: &Board, text: &dyn Fn(&Text) -> String) -> String {
    let stroke = |is_heavy: bool| {
        if is_heavy {
            "\\heavyaxis"
        } else {
            "\\lightaxis"
        }
    };
    let width = board.rows.first().map_or(1, Vec::len);
    let mut out = format!("\\fit{{\\quad\\begin{{tabular}}{{*{{{width}}}{{@{{}}c}}@{{}}}}\n");
    for row in &board.rows {
        let slot = |(index, slot): (usize, &Slot)| {
            let content = match &slot.chalk {
                Chalk::Blank => String::new(),
                Chalk::Text(words) => format!("\\,{}\\,", text(words)),
                Chalk::Verdict(holds) => format!(
                    "\\enspace\\sign{{{}}}{{{}}}\\enspace\\null",
                    Entry::Truth(*holds).tone().name(),
                    text(&verdict(*holds))
                ),
                Chalk::Stretch(holds) => stroke(*holds).to_owned(),
                Chalk::Point(holds) => {
                    let [left, right] = sides(row, index).map(stroke);
                    format!(
                        "{left}\\({}\\){right}",
                        if *holds { "\\bullet" } else { "\\circ" }
                    )
                }
            };
            let align = match slot.align {
                Align::Left => 'l',
                Align::Centre => 'c',
                Align::Right => 'r',
            };
            let bar = if slot.is_barred { "|@{\\,}" } else { "@{}" };
            format!("\\multicolumn{{1}}{{{bar}{align}@{{}}}}{{{content}}}")
        };
        out += &row
            .iter()
            .enumerate()
            .map(slot)
            .collect::<Vec<_>>()
            .join(" & ");
        out += " \\\\\n";
        let underlined = row.iter().zip(1..).filter(|(slot, _)| slot.is_underlined);
        out.extend(underlined.map(|(_, column)| format!("\\cline{{{column}-{column}}}")));
    }
    out + "\\end{tabular}}\n"
}

/// Whether the number line is heavy to the left and to the right of a point.
pub fn sides(row: &[Slot], index: usize) -> [bool; 2] {
    [row[..index].last(), row.get(index + 1)].map(|side| side.is_some_and(Slot::is_heavy))
}
