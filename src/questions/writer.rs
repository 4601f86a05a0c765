//! Sets of solutions and conditions on the parameters, as mathematics.

use std::ops::Bound;
use std::sync::Arc;

use super::expression;
use crate::algebra::{RealAlgebraic, Sign, Var};
use crate::document::answer::{self, ROOT_NAMES};
use crate::document::{Block, End, Math, Symbol, Text, message};
use crate::logic::{Formula, Relation};
use crate::solver::decomposition::{Expression, Piece, Region, Section, Shape, Span};
use crate::solver::{self, Assignment, Interval, SolutionSet};

/// Writes the parts of one answer. A number that has no short form gets a letter, which plain
/// syntax spells out.
pub struct Writer {
    taken: Vec<Var>,
    named: Vec<RealAlgebraic>,
}

/// One of the alternatives that make up a set of solutions: a statement about each unknown.
pub struct Alternative(Vec<Math>);

impl Writer {
    pub fn new(variables: Vec<Var>) -> Self {
        Self {
            taken: variables,
            named: Vec::new(),
        }
    }

    fn name(&self, index: usize) -> Math {
        let numbered = (1..).map(|index| format!("r{index}"));
        let names = ROOT_NAMES.into_iter().map(str::to_owned).chain(numbered);
        let mut free = names.filter(|name| !self.taken.contains(&Var::named(name)));
        Math::Name(free.nth(index).unwrap_or_default())
    }

    fn number(&mut self, value: &RealAlgebraic) -> Math {
        answer::radicals(value).unwrap_or_else(|| {
            let known = self.named.iter().position(|named| named == value);
            let name = self.name(known.unwrap_or(self.named.len()));
            self.named.extend(known.is_none().then(|| value.clone()));
            Math::OrPlain(Box::new(name), Box::new(answer::number(value)))
        })
    }

    /// Says what the letters stand for, if there are any.
    pub fn legend(&self) -> Option<Block> {
        let roots: Vec<&RealAlgebraic> = self.named.iter().collect();
        let namings = answer::namings(&roots, |index| self.name(index), Var::named("x"));
        let legend = message!("q-where", names = Text::join(namings, ", "));
        (!roots.is_empty()).then_some(Block::Paragraph(legend))
    }

    pub fn section(&mut self, section: &Section) -> Math {
        expression::write(&section.expression, |value| self.number(value))
    }

    /// The region as it is read, and as a formula with no quantifier.
    pub fn condition(&mut self, region: &Region) -> (Math, Formula) {
        match &region.set {
            Some(set) => (self.along_line(set), region.formula.clone()),
            None => match solver::eliminate(&region.formula) {
                constant @ Formula::Constant(truth) => (truth.into(), constant),
                short => (Math::Factored(Arc::new(short.clone())), short),
            },
        }
    }

    /// `a < 1`, `1 ≤ a < 2`, `a ≠ 0`, `a = 0 ∨ a > 4`, or a union of more.
    fn along_line(&mut self, SolutionSet { var, intervals }: &SolutionSet) -> Math {
        let is_puncture = |pair: &[Interval]| pair[0].upper == pair[1].lower;
        let ends = intervals.first().zip(intervals.last());
        let is_wide = ends.is_some_and(|(first, last)| {
            first.lower == Bound::Unbounded && last.upper == Bound::Unbounded
        });
        if is_wide && intervals.windows(2).all(is_puncture) {
            let holes = intervals
                .iter()
                .filter_map(|interval| answer::finite(&interval.upper));
            let unequal = |hole| Math::infix(*var, Relation::Ne, self.number(hole));
            return Math::joined(Symbol::And, holes.map(unequal));
        }
        let parts: Vec<Part> = intervals
            .iter()
            .map(|interval| self.interval(interval))
            .collect();
        let inequalities = Math::joined(Symbol::Or, parts.iter().map(|part| part.inequality(*var)));
        let is_ray_or_point = |part: &Part| {
            !matches!(
                part,
                Part::Interval(
                    Bound::Included(_) | Bound::Excluded(_),
                    Bound::Included(_) | Bound::Excluded(_)
                )
            )
        };
        match &parts[..] {
            [] | [_] => inequalities,
            [_, _] if parts.iter().all(is_ray_or_point) => inequalities,
            _ => {
                let membership = Math::infix(*var, Symbol::In, union(parts));
                Math::OrPlain(Box::new(membership), Box::new(inequalities))
            }
        }
    }

    fn interval(&mut self, interval: &Interval) -> Part {
        match answer::as_point(interval) {
            Some(value) => Part::Point(self.number(value)),
            None => {
                let lower = interval.lower.as_ref().map(|end| self.number(end));
                Part::Interval(lower, interval.upper.as_ref().map(|end| self.number(end)))
            }
        }
    }

    fn part(&mut self, span: &Span) -> Part {
        match span {
            Span::Point(section) => Part::Point(self.section(section)),
            Span::Interval(lower, upper) => {
                let lower = lower.as_ref().map(|end| self.section(end));
                Part::Interval(lower, upper.as_ref().map(|end| self.section(end)))
            }
        }
    }

    /// The values of the first unknown.
    pub fn set(&mut self, shape: &Shape) -> Math {
        match shape {
            Shape::All => union(vec![Part::Interval(Bound::Unbounded, Bound::Unbounded)]),
            Shape::Pieces(pieces) => {
                union(pieces.iter().map(|piece| self.part(&piece.span)).collect())
            }
        }
    }

    /// None if the shape is empty. Values of an unknown that go on alike are gathered in one set,
    /// except that finitely many tuples are listed one by one.
    pub fn alternatives(&mut self, shape: &Shape, unknowns: &[Var]) -> Vec<Alternative> {
        self.gathered(
            shape,
            unknowns,
            unknowns.len() == 1 || !is_finite(shape, unknowns.len()),
        )
    }

    fn gathered(&mut self, shape: &Shape, unknowns: &[Var], gathers: bool) -> Vec<Alternative> {
        let (Shape::Pieces(pieces), [var, later @ ..]) = (shape, unknowns) else {
            let any = |&var: &Var| Math::infix(var, Symbol::In, Symbol::Reals);
            return vec![Alternative(unknowns.iter().map(any).collect())];
        };
        let mut pieces: Vec<&Piece> = pieces.iter().collect();
        for place in 1..pieces.len() {
            if let (Span::Point(first), Span::Point(second)) =
                (&pieces[place - 1].span, &pieces[place].span)
                && expression::are_swapped_conjugates(&first.expression, &second.expression)
            {
                pieces.swap(place - 1, place);
            }
        }
        let mut groups: Vec<Vec<&Piece>> = Vec::new();
        for piece in pieces {
            match groups
                .iter_mut()
                .find(|group| gathers && group[0].rest == piece.rest)
            {
                Some(group) => group.push(piece),
                None => groups.push(vec![piece]),
            }
        }
        let mut alternatives = Vec::new();
        for group in groups {
            let parts: Vec<Part> = group.iter().map(|piece| self.part(&piece.span)).collect();
            let head = match &parts[..] {
                [Part::Point(value)] => Math::infix(*var, Relation::Eq, value),
                [Part::Interval(Bound::Unbounded, Bound::Unbounded)] => {
                    Math::infix(*var, Symbol::In, Symbol::Reals)
                }
                _ => Math::infix(*var, Symbol::In, union(parts)),
            };
            for Alternative(rest) in self.gathered(&group[0].rest, later, gathers) {
                alternatives.push(Alternative(
                    [head.clone()].into_iter().chain(rest).collect(),
                ));
            }
        }
        alternatives
    }
}

impl Alternative {
    /// `x = 1, y ∈ (0, 1)`.
    pub fn shown(&self) -> Math {
        Math::List(self.0.clone())
    }

    /// The formula of all the alternatives, which leaves out an unknown that may be anything.
    pub fn formula(alternatives: &[Self]) -> Math {
        let says_nothing = |statement: &&Math| matches!(statement, Math::Chain(_, links) if links[0].1 == Symbol::Reals.into());
        let conjunction = |Self(statements): &Self| {
            let said = statements
                .iter()
                .filter(|statement| !says_nothing(statement));
            Math::joined(Symbol::And, said.cloned())
        };
        Math::joined(Symbol::Or, alternatives.iter().map(conjunction))
    }
}

/// A point or an interval of the line.
enum Part {
    Point(Math),
    Interval(Bound<Math>, Bound<Math>),
}

impl Part {
    fn inequality(&self, var: Var) -> Math {
        let below = |end: &Bound<Math>| match end {
            Bound::Included(value) => Some((Relation::Le, value.clone())),
            Bound::Excluded(value) => Some((Relation::Lt, value.clone())),
            Bound::Unbounded => None,
        };
        let ends = match self {
            Self::Point(value) => return Math::infix(var, Relation::Eq, value),
            Self::Interval(lower, upper) => (below(lower), below(upper)),
        };
        match ends {
            (None, None) => true.into(),
            (None, Some((relation, high))) => Math::infix(var, relation, high),
            (Some((relation, low)), None) => Math::infix(var, relation.flipped(), low),
            (Some((first, low)), Some((second, high))) => Math::Chain(
                Box::new(low),
                vec![(first.into(), var.into()), (second.into(), high)],
            ),
        }
    }
}

fn union(parts: Vec<Part>) -> Math {
    let end = |end: Bound<Math>, side: Sign| match end {
        Bound::Included(value) => End::Closed(Box::new(value)),
        Bound::Excluded(value) => End::Open(Box::new(value)),
        Bound::Unbounded => End::Open(Box::new(Math::Infinity(side))),
    };
    let mut sets: Vec<Math> = Vec::new();
    for part in parts {
        match (part, sets.last_mut()) {
            (Part::Point(value), Some(Math::Set(members))) => members.push(value),
            (Part::Point(value), _) => sets.push(Math::Set(vec![value])),
            (Part::Interval(lower, upper), _) => sets.push(Math::Interval(
                end(lower, Sign::Negative),
                end(upper, Sign::Positive),
            )),
        }
    }
    Math::joined(Symbol::Union, sets)
}

fn is_finite(shape: &Shape, unknowns: usize) -> bool {
    let is_point = |piece: &Piece| {
        matches!(piece.span, Span::Point(_)) && is_finite(&piece.rest, unknowns - 1)
    };
    match shape {
        Shape::All => unknowns == 0,
        Shape::Pieces(pieces) => pieces.iter().all(is_point),
    }
}

/// The solutions, if they are finitely many numbers.
pub fn points(shape: &Shape, unknowns: &[Var]) -> Option<Vec<Assignment>> {
    let (Shape::Pieces(pieces), [var, later @ ..]) = (shape, unknowns) else {
        return unknowns.is_empty().then(|| vec![Vec::new()]);
    };
    let mut found = Vec::new();
    for Piece { span, rest } in pieces {
        let Span::Point(Section {
            expression: Expression::Number(value),
            ..
        }) = span
        else {
            return None;
        };
        let extend = |rest: Assignment| [vec![(*var, value.clone())], rest].concat();
        found.extend(points(rest, later)?.into_iter().map(extend));
    }
    Some(found)
}

/// `x = √2 ≈ 1.41421, y = 1`.
pub fn point(point: &Assignment) -> Math {
    let coordinate = |(var, value): &(Var, RealAlgebraic)| {
        let mut links = vec![(Relation::Eq.into(), answer::exact(value))];
        links.extend(
            value
                .as_rational()
                .is_none()
                .then(|| answer::approximation(value)),
        );
        Math::Chain(Box::new((*var).into()), links)
    };
    Math::List(point.iter().map(coordinate).collect())
}
