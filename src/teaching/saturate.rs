//! `:saturate`: the system in table order, each member with its origin.

use super::{Options, State, notation};
use crate::argument::Subject;
use crate::argument::univariate::Univariate;
use crate::document::{Block, Document, Failure, Math, Text, message};
use crate::lecture::{Inputs, Member, Origin, Size, Style, System};

/// How much is listed of a system that is too large.
const EXCERPT_ROWS: usize = 10;

pub fn saturate(_: &mut State, subject: &Subject, options: &Options) -> Result<Document, Failure> {
    let problem = Univariate::with_parameters(subject)?;
    let inputs = problem.inputs(options.style);
    let mut document = Document::new(problem.notes);
    document
        .blocks
        .extend(notation::product_derivative(&inputs).map(Block::Paragraph));
    match inputs.saturate(options.rows) {
        Ok((system, assumptions)) => {
            document.push(Block::Paragraph(summary(&system)));
            list(&mut document, &system.members, system.rows().start, &inputs);
            if !assumptions.is_empty() {
                document.push(Block::Note(message!(
                    "t-general-case",
                    assumptions = notation::conjunction(&assumptions)
                )));
            }
            document.facts.shortened = Some(false);
        }
        Err(size) => excerpt(&mut document, &inputs, size, options.rows),
    }
    Ok(document)
}

fn summary(system: &System) -> Text {
    let count = system.rows().len();
    match system.style {
        Style::Muchnik => message!("t-closure", count = count, base = system.constants().len()),
        Style::School => message!("t-system-without-constants", count = count),
        Style::Lecture | Style::Article => message!("t-system", count = count),
    }
}

fn excerpt(document: &mut Document, inputs: &Inputs, size: Size, rows: usize) {
    document.push(Block::Note(notation::sentences([
        notation::excess(size, rows),
        notation::raise_rows(size),
        message!("t-try-signs"),
    ])));
    let members = inputs.beginning(EXCERPT_ROWS.min(rows));
    let is_row = |member: &Member| {
        member.degree > 0 || inputs.style.has_constant_rows() && !member.polynomial.is_zero()
    };
    let first = members.iter().position(is_row).unwrap_or(members.len());
    if first < members.len() {
        document.push(Block::Paragraph(message!("t-system-beginning")));
    }
    list(document, &members, first, inputs);
    document.facts.shortened = Some(true);
}

fn list(document: &mut Document, members: &[Member], first: usize, inputs: &Inputs) {
    let labels: Vec<Math> = members
        .iter()
        .map(|member| notation::polynomial(&member.polynomial, inputs.var))
        .collect();
    let entries: Vec<(Text, Text)> = (first..members.len())
        .map(|index| {
            (
                (&labels[index]).into(),
                origin(members[index].origin, &labels, inputs.style),
            )
        })
        .collect();
    if !entries.is_empty() {
        document.push(Block::List(entries));
    }
    document.facts.system = Some(labels[first..].to_vec());
}

fn origin(origin: Origin, labels: &[Math], style: Style) -> Text {
    match origin {
        Origin::Given => message!("t-origin-given"),
        Origin::Zero if style.divides() => message!("t-origin-zero-derivative"),
        Origin::Zero => message!("t-origin-zero-remainder"),
        Origin::ProductDerivative => message!("t-origin-product", name = notation::product_name()),
        Origin::Derivative(of) => message!("t-origin-derivative", of = &labels[of]),
        Origin::Remainder { dividend, divisor } if style.divides() => {
            message!(
                "t-origin-remainder",
                dividend = &labels[dividend],
                divisor = &labels[divisor]
            )
        }
        Origin::Remainder { dividend, divisor } => {
            message!(
                "t-origin-modified-remainder",
                dividend = &labels[dividend],
                divisor = &labels[divisor]
            )
        }
        Origin::Leading(of) => message!("t-origin-leading", of = &labels[of]),
        Origin::Reductum(of) => message!("t-origin-reductum", of = &labels[of]),
    }
}
