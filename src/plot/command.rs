//! `:plot`: what is to be drawn, and over which ranges.

use std::ops::Range;

use super::function::Function;
use super::graph::{self, NamedRoots};
use super::window::{Given, Span, approximate};
use super::{map, set};
use crate::algebra::Var;
use crate::argument::univariate::{self, Univariate};
use crate::argument::{Argument, Subject, Written};
use crate::document::{
    Block, CaseMap, Document, Failure, Math, Plot, answer, diagnostics, message, written,
};
use crate::logic::Formula;
use crate::terms::{Operation, Term};

/// What `:plot` alone draws.
pub enum Last<'a> {
    Table {
        subject: &'a Subject,
        /// `None` for the short table, which names no roots of its own.
        roots: &'a dyn Fn() -> Option<NamedRoots>,
    },
    Map(&'a CaseMap),
}

pub fn plot(argument: &Argument, last: Option<Last>) -> Result<Document, Failure> {
    let (what, given) = ranges(argument)?;
    let request = match &last {
        _ if !what.is_empty() => Request::read(argument, what)?,
        Some(Last::Table { subject, .. }) => Request::of((*subject).clone()),
        Some(Last::Map(cases)) => return map::draw(cases, given).map(Document::new),
        None => {
            return Err(
                Failure::input(message!("t-nothing-to-plot")).with_hint(message!("t-try-plot"))
            );
        }
    };
    let roots = || match last {
        Some(Last::Table { subject, roots }) if Some(subject) == request.subject.as_ref() => {
            roots()
        }
        _ => None,
    };
    let vars = request.vars();
    let blocks = match (&request.subject, &vars[..]) {
        (Some(Subject::Formula(formula)), &[horizontal, vertical]) => {
            let condition = univariate::without_quantifiers(formula);
            let name = request
                .name
                .unwrap_or_else(|| Math::Factored(condition.clone().into()));
            set::in_plane(&condition, name, [horizontal, vertical], given)?
        }
        (Some(Subject::Formula(formula)), [] | [_]) => request.on_line(formula, roots(), given)?,
        (_, [] | [_]) => {
            let var = vars.first().copied().unwrap_or(Var::named("x"));
            let (plot, remarks) = graphs(&request.terms, var, roots(), given)?;
            [vec![Block::Plot(plot.into())], remarks].concat()
        }
        (_, [_, _]) => {
            let failure = message!("t-graph-variables", variables = answer::variables(&vars));
            return Err(Failure::input(failure).with_hint(message!("t-try-region")));
        }
        _ => {
            let failure = message!(
                "t-plot-variables",
                count = vars.len(),
                variables = answer::variables(&vars)
            );
            return Err(Failure::input(failure).with_hint(message!("t-try-fewer-variables")));
        }
    };
    Ok(Document::new(blocks))
}

struct Request {
    /// Absent for terms that are not all polynomials.
    subject: Option<Subject>,
    /// Those given, or the sides of a comparison that had to be rewritten.
    terms: Vec<Term>,
    /// A comparison with its sides as they were typed.
    name: Option<Math>,
}

impl Request {
    fn of(subject: Subject) -> Self {
        let terms = match &subject {
            Subject::Polynomials(polynomials) => {
                polynomials.iter().cloned().map(Term::from).collect()
            }
            Subject::Formula(_) => Vec::new(),
        };
        Self {
            subject: Some(subject),
            terms,
            name: None,
        }
    }

    fn read(argument: &Argument, part: Range<usize>) -> Result<Self, Failure> {
        let is_compound = |term: &Term| term.as_polynomial().is_none();
        // A reader knows a condition as it was typed, and not expanded or rewritten.
        let typed = written::math(&argument.text()[part.clone()])
            .filter(|typed| matches!(typed, Math::Chain(..)));
        Ok(match argument.written(part.clone())? {
            Written::Terms(terms) if terms.iter().any(may_jump) => {
                return Err(Failure::input(message!("t-graph-of-root")).at(argument.locate(part)));
            }
            Written::Comparison { left, right, .. } if may_jump(&left) || may_jump(&right) => {
                Self::of(argument.subject(part)?)
            }
            Written::Terms(terms) if terms.iter().any(is_compound) => Self {
                subject: None,
                terms,
                name: None,
            },
            Written::Comparison {
                left,
                relation,
                right,
            } => {
                let name = typed.unwrap_or_else(|| {
                    Math::infix(answer::term(&left), relation, answer::term(&right))
                });
                let is_rewritten = is_compound(&left) || is_compound(&right);
                let is_drawn = |side: &Term| {
                    is_rewritten && side.as_polynomial().is_none_or(|poly| !poly.is_zero())
                };
                Self {
                    subject: Some(argument.subject(part)?),
                    terms: [left, right].into_iter().filter(is_drawn).collect(),
                    name: Some(name),
                }
            }
            _ => Self {
                name: typed,
                ..Self::of(argument.subject(part)?)
            },
        })
    }

    fn vars(&self) -> Vec<Var> {
        let mut vars: Vec<Var> = self.terms.iter().flat_map(Term::vars).collect();
        if let Some(Subject::Formula(formula)) = &self.subject {
            vars.extend(formula.free_vars());
        }
        vars.sort_by_cached_key(|var| var.name_key());
        vars.dedup();
        vars
    }

    /// The graphs that a formula compares, over the number line on which it holds.
    fn on_line(
        &self,
        formula: &Formula,
        roots: Option<NamedRoots>,
        given: Given,
    ) -> Result<Vec<Block>, Failure> {
        let (mut blocks, mut formula, mut roots) = (Vec::new(), formula.clone(), roots);
        let free = self.vars().first().copied();
        if free.is_some() && formula.has_quantifier() {
            (formula, roots) = (univariate::without_quantifiers(&formula), None);
            blocks.push(Block::Note(message!(
                "t-inner-quantifiers",
                formula = &formula
            )));
        }
        let problem = Univariate::of(&Subject::Formula(formula.clone()))?;
        blocks.extend(problem.notes);
        let var = free.unwrap_or(problem.var);
        let polynomials: Vec<Term> = problem.polynomials.into_iter().map(Term::from).collect();
        let terms = if self.terms.is_empty() {
            &polynomials
        } else {
            &self.terms
        };
        let (mut plot, remarks) = graphs(terms, var, roots, given)?;
        let body = problem.claim.map_or(formula, |claim| claim.body);
        let name = self
            .name
            .clone()
            .unwrap_or_else(|| Math::Factored(body.clone().into()));
        set::add_line(&mut plot, &body, name, var);
        Ok([blocks, vec![Block::Plot(plot.into())], remarks].concat())
    }
}

fn may_jump(term: &Term) -> bool {
    matches!(term, Term::Compound(compound)
        if matches!(compound.operation, Operation::Root { .. }) || compound.operands.iter().any(may_jump))
}

fn graphs(
    terms: &[Term],
    var: Var,
    roots: Option<NamedRoots>,
    given: Given,
) -> Result<(Plot, Vec<Block>), Failure> {
    let mut functions: Vec<Function> = Vec::new();
    for term in terms {
        if functions
            .iter()
            .all(|known| answer::term(known.term) != answer::term(term))
        {
            let function = Function::new(term, var)
                .map_err(|refusal| diagnostics::failure(&refusal.at(&(0..0)), ""));
            functions.push(function.map_err(|failure| Failure {
                span: None,
                ..failure
            })?);
        }
    }
    graph::draw(&functions, var, roots, given)
}

/// Splits `what from A to B, from C to D`.
fn ranges(argument: &Argument) -> Result<(Range<usize>, Given), Failure> {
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
