//! `:plot`: graphs of polynomials with their roots, or the region of a formula.

use std::ops::Range;

use super::region;
use super::span::{LARGEST, Span, approximate, hull, real_roots};
use crate::algebra::{QPoly, RealAlgebraic};
use crate::argument::univariate::{self, Univariate};
use crate::argument::{Argument, Subject};
use crate::document::{
    Block, Curve, Document, Failure, Marker, Math, Plot, Symbol, answer, message,
};
use crate::logic::Relation;

const SAMPLES: usize = 240;
/// Roots from the left, each with its name.
type NamedRoots = Vec<(Math, RealAlgebraic)>;

/// The last table, which `:plot` alone draws.
pub struct Tabulated<'a> {
    pub subject: &'a Subject,
    /// `None` for the short table, which names no roots of its own.
    pub roots: &'a dyn Fn() -> Option<NamedRoots>,
}

pub fn plot(argument: &Argument, table: Option<Tabulated>) -> Result<Document, Failure> {
    let (what, spans) = ranges(argument)?;
    let subject = match &table {
        _ if !what.is_empty() => argument.subject(what)?,
        Some(table) => table.subject.clone(),
        None => {
            return Err(
                Failure::input(message!("t-nothing-to-plot")).with_hint(message!("t-try-plot"))
            );
        }
    };
    let vars = match &subject {
        Subject::Polynomials(polynomials) => univariate::variables(polynomials),
        Subject::Formula(formula) => formula.free_vars(),
    };
    let blocks = match (&subject, &vars[..]) {
        (Subject::Formula(formula), &[horizontal, vertical]) => {
            region::draw(formula, [horizontal, vertical], spans)?
        }
        (Subject::Formula(formula), [_]) if formula.has_quantifier() => {
            let formula = univariate::without_quantifiers(formula);
            let note = Block::Note(message!("t-inner-quantifiers", formula = &formula));
            [
                vec![note],
                graphs(&Univariate::of(&Subject::Formula(formula))?, None, spans)?,
            ]
            .concat()
        }
        (_, [] | [_]) => {
            let roots = table
                .filter(|table| *table.subject == subject)
                .and_then(|table| (table.roots)());
            graphs(&Univariate::of(&subject)?, roots, spans)?
        }
        (Subject::Polynomials(_), [_, _]) => {
            return Err(Failure::input(message!(
                "t-graph-variables",
                variables = answer::variables(&vars)
            ))
            .with_hint(message!("t-try-region")));
        }
        _ => {
            let failure = Failure::input(message!(
                "t-plot-variables",
                count = vars.len(),
                variables = answer::variables(&vars)
            ));
            return Err(failure.with_hint(message!("t-try-fewer-variables")));
        }
    };
    Ok(Document::new(blocks))
}

/// Splits `what from A to B, from C to D`.
fn ranges(argument: &Argument) -> Result<(Range<usize>, [Option<Span>; 2]), Failure> {
    let text = argument.text();
    let trimmed = |range: Range<usize>| {
        let part = text[range.clone()].trim_end_matches([' ', ',']);
        range.start + part.len() - part.trim_start().len()..range.start + part.len()
    };
    let (starts, middles) = (
        argument.keywords(&["from", "от"]),
        argument.keywords(&["to", "до"]),
    );
    let usage = |at: usize| {
        Failure::input(message!("t-range-usage"))
            .at(argument.locate(at..text.len()))
            .with_hint(message!("t-try-range"))
    };
    if let Some(extra) = starts.get(2).or(middles.get(starts.len())) {
        return Err(usage(extra.start));
    }
    let mut spans = [None; 2];
    for (index, start) in starts.iter().enumerate() {
        let end = starts.get(index + 1).map_or(text.len(), |next| next.start);
        let middle = middles
            .get(index)
            .filter(|middle| (start.end..end).contains(&middle.start))
            .ok_or_else(|| usage(start.start))?;
        let number = |range: Range<usize>| match text[range.clone()].trim() {
            "" => Err(usage(start.start)),
            _ => number(argument, range),
        };
        let (min, max) = (
            number(trimmed(start.end..middle.start))?,
            number(trimmed(middle.end..end))?,
        );
        let span = if min < max {
            Span::new(min, max)
        } else {
            Err(Failure::input(message!("t-range-empty")))
        };
        spans[index] =
            Some(span.map_err(|failure| failure.at(argument.locate(trimmed(start.start..end))))?);
    }
    Ok((
        trimmed(0..starts.first().map_or(text.len(), |start| start.start)),
        spans,
    ))
}

fn number(argument: &Argument, range: Range<usize>) -> Result<f64, Failure> {
    let value = match argument.subject(range.clone())? {
        Subject::Polynomials(polynomials) if polynomials.len() == 1 => polynomials[0].as_constant(),
        _ => None,
    };
    value
        .map(|value| approximate(&value))
        .ok_or_else(|| Failure::input(message!("t-range-number")).at(argument.locate(range)))
}

/// The polynomials' own roots.
fn named_roots(problem: &Univariate) -> NamedRoots {
    let mut roots: Vec<RealAlgebraic> = problem
        .polynomials
        .iter()
        .flat_map(|polynomial| real_roots(polynomial.numerator()))
        .collect();
    roots.sort();
    roots.dedup();
    let letter = answer::root_letter(
        problem.var,
        problem.polynomials.iter().map(QPoly::numerator),
    );
    roots
        .into_iter()
        .enumerate()
        .map(|(index, root)| (Math::indexed(&letter, index + 1), root))
        .collect()
}

fn graphs(
    problem: &Univariate,
    roots: Option<NamedRoots>,
    [horizontal, vertical]: [Option<Span>; 2],
) -> Result<Vec<Block>, Failure> {
    let mut roots = roots.unwrap_or_else(|| named_roots(problem));
    let turns = problem
        .polynomials
        .iter()
        .flat_map(|polynomial| real_roots(&polynomial.numerator().derivative(problem.var)));
    let features: Vec<f64> = roots
        .iter()
        .map(|(_, root)| root.to_f64())
        .chain(turns.map(|turn| turn.to_f64()))
        .collect();
    let horizontal = horizontal.map_or_else(|| Span::around(&features, 2.0), Ok)?;
    roots.retain(|(_, root)| (horizontal.min..=horizontal.max).contains(&root.to_f64()));
    let grid = horizontal.grid(SAMPLES);
    let curve = |polynomial: &QPoly| Curve {
        label: polynomial.into(),
        points: grid
            .iter()
            .map(|x| {
                (
                    approximate(x),
                    approximate(&polynomial.evaluate(|_| x.clone())),
                )
            })
            .collect(),
    };
    let curves: Vec<Curve> = problem.polynomials.iter().map(curve).collect();
    let vertical = vertical.map_or_else(|| height(&curves, &features), Ok)?;
    let markers = roots
        .iter()
        .map(|(label, root)| Marker {
            position: root.to_f64(),
            label: label.clone(),
        })
        .collect();
    let mut blocks = problem.notes.clone();
    blocks.push(Block::Plot(Plot {
        horizontal: horizontal.axis(Some(problem.var)),
        vertical: vertical.axis(None),
        curves,
        markers,
        region: None,
    }));
    let value = |(label, root): (Math, RealAlgebraic)| match answer::short_value(&root) {
        decimal @ Math::Decimal(_) => Math::infix(label, Symbol::Approximately, decimal),
        exact => Math::infix(label, Relation::Eq, exact),
    };
    if !roots.is_empty() {
        blocks.push(Block::Paragraph(message!(
            "t-marked-roots",
            count = roots.len(),
            roots = Math::List(roots.into_iter().map(value).collect())
        )));
    }
    Ok(blocks)
}

/// Fits what happens among the roots and turning points, since the tails would flatten it.
fn height(curves: &[Curve], features: &[f64]) -> Result<Span, Failure> {
    let points = || curves.iter().flat_map(|curve| curve.points.iter().copied());
    let (first, last) = hull(features.iter().copied()).unwrap_or_default();
    let mut values: Vec<f64> = points()
        .filter(|(x, _)| (first..=last).contains(x))
        .map(|(_, y)| y)
        .collect();
    if values.len() < curves.len() * SAMPLES / 10 {
        values = points().map(|(_, y)| y).collect();
    }
    let (min, max) = hull(
        values
            .into_iter()
            .chain([0.0])
            .map(|y| y.clamp(-LARGEST / 4.0, LARGEST / 4.0)),
    )
    .unwrap_or_default();
    Span::around(&[min, max], 1.0)
}
