//! `:plot`: graphs of polynomials with their roots, or the region of a formula.

use std::ops::Range;

use num_traits::{FromPrimitive, ToPrimitive};

use super::univariate::{self, Univariate};
use super::view::{self, View};
use super::{State, Subject, notation, region};
use crate::algebra::{Poly, QPoly, Rational, RealAlgebraic, Var};
use crate::document::{Axis, Block, Curve, Document, Failure, Marker, Math, Plot, Symbol, message};
use crate::logic::Relation;
use crate::session::Argument;

const SAMPLES: usize = 240;
/// Beyond this a picture's arithmetic could overflow.
const LARGEST: f64 = 1e100;

/// A range with `min < max`, both finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub min: f64,
    pub max: f64,
}

impl Span {
    fn new(min: f64, max: f64) -> Result<Self, Failure> {
        let is_drawable = min.abs().max(max.abs()) < LARGEST
            && max - min > (min.abs() + max.abs()) * 1e-12 + 1.0 / LARGEST;
        is_drawable.then_some(Self { min, max }).ok_or_else(|| {
            Failure::input(message!("t-plot-scale")).with_hint(message!("t-try-range"))
        })
    }

    /// A range with round ends that holds these points with a margin, or `reach` around an only one.
    pub fn around(points: &[f64], reach: f64) -> Result<Self, Failure> {
        let (min, max) = hull(points.iter().copied()).unwrap_or_default();
        let margin = if max > min {
            ((max - min) / 4.0).max((max - min).min(2.0) / 2.0)
        } else {
            reach.max(max.abs() / 2.0)
        };
        let unit = 10f64.powf(margin.log10().floor());
        Self::new(
            ((min - margin) / unit).floor() * unit,
            ((max + margin) / unit).ceil() * unit,
        )
    }

    /// `count + 1` evenly spaced points, as exact numbers.
    pub fn grid(self, count: usize) -> Vec<Rational> {
        let [min, max] =
            [self.min, self.max].map(|end| Rational::from_f64(end).unwrap_or_default());
        let step = (max - &min) / Rational::from_integer(count.into());
        (0..=count)
            .map(|index| &min + &step * Rational::from_integer(index.into()))
            .collect()
    }

    pub fn axis(self, var: Option<Var>) -> Axis {
        Axis {
            label: var.map(Math::from),
            min: self.min,
            max: self.max,
        }
    }
}

fn hull(points: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    points
        .map(|point| (point, point))
        .reduce(|(min, max), (point, _)| (min.min(point), max.max(point)))
}

pub fn plot(state: &mut State, argument: &Argument) -> Result<Document, Failure> {
    let (what, spans) = ranges(argument)?;
    let subject = match &state.tabulated {
        _ if !what.is_empty() => argument.subject(what)?,
        Some((subject, _)) => subject.clone(),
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
            let view = state
                .tabulated
                .as_ref()
                .filter(|(tabulated, _)| *tabulated == subject)
                .and_then(|(_, view)| view.as_deref());
            graphs(&Univariate::of(&subject)?, view, spans)?
        }
        (Subject::Polynomials(_), [_, _]) => {
            return Err(Failure::input(message!(
                "t-graph-variables",
                variables = notation::variables(&vars)
            ))
            .with_hint(message!("t-try-region")));
        }
        _ => {
            let failure = Failure::input(message!(
                "t-plot-variables",
                count = vars.len(),
                variables = notation::variables(&vars)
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
    let (starts, middles) = (words(text, &["from", "от"]), words(text, &["to", "до"]));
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

/// The places of these whole words.
fn words(text: &str, wanted: &[&str]) -> Vec<Range<usize>> {
    let mut start = 0;
    let mut found = Vec::new();
    for piece in
        text.split_inclusive(|character: char| !character.is_alphanumeric() && character != '_')
    {
        let word = piece.trim_end_matches(|character: char| !character.is_alphanumeric());
        found.extend(
            wanted
                .contains(&word.to_lowercase().as_str())
                .then_some(start..start + word.len()),
        );
        start += piece.len();
    }
    found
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

fn approximate(value: &Rational) -> f64 {
    value.to_f64().unwrap_or_default().clamp(-LARGEST, LARGEST)
}

pub fn real_roots(polynomial: &Poly) -> Vec<RealAlgebraic> {
    if polynomial.is_constant() {
        Vec::new()
    } else {
        RealAlgebraic::roots_of(polynomial)
    }
}

/// The roots that are marked: those of the table just built, under its names, or the polynomials' own.
fn named_roots(problem: &Univariate, view: Option<&View>) -> Vec<(Math, RealAlgebraic)> {
    let Some(view) = view else {
        let mut roots: Vec<RealAlgebraic> = problem
            .polynomials
            .iter()
            .flat_map(|polynomial| real_roots(polynomial.numerator()))
            .collect();
        roots.sort();
        roots.dedup();
        let letter = notation::root_letter(
            problem.var,
            problem.polynomials.iter().map(QPoly::numerator),
        );
        return roots
            .into_iter()
            .enumerate()
            .map(|(index, root)| (Math::indexed(&letter, index + 1), root))
            .collect();
    };
    let mut roots = view::root_values(&view.table);
    roots.sort_by(|a, b| a.1.cmp(&b.1));
    roots
        .into_iter()
        .filter_map(|(column, root)| Some((view.root_name(column)?, root)))
        .collect()
}

fn graphs(
    problem: &Univariate,
    view: Option<&View>,
    [horizontal, vertical]: [Option<Span>; 2],
) -> Result<Vec<Block>, Failure> {
    let mut roots = named_roots(problem, view);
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
    let value = |(label, root): (Math, RealAlgebraic)| match view::short_value(&root) {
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
