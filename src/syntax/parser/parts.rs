//! The parts of an expression that have rules of their own: brackets, quantifiers' heads and sets.

use pest::iterators::Pair;

use super::input::{Input, Rule};
use super::precedence::Climber;
use crate::algebra::budget;
use crate::logic::Relation;
use crate::syntax::lexis::{Bracket, Kind, SetOperator};
use crate::syntax::tree::{Base, Expr, Factor, Head, Link, Node, Set};
use crate::syntax::{Error, Problem, Span};

impl Input {
    pub fn sentence(&self, pair: Pair<Rule>) -> Result<Expr, Error> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let body = self.expression(self.next(&mut parts, &span)?, 0)?;
        let naming = |pair: Pair<Rule>| {
            let mut parts = pair.into_inner();
            Ok((
                self.name(&self.next(&mut parts, &span)?)?,
                self.expression(self.next(&mut parts, &span)?, 0)?,
            ))
        };
        let namings = parts.map(naming).collect::<Result<Vec<_>, Error>>()?;
        Ok(if namings.is_empty() {
            body
        } else {
            Expr {
                node: Node::Where(Box::new(body), namings),
                span,
            }
        })
    }

    /// A part that the grammar promises.
    fn next<'a>(
        &self,
        parts: &mut impl Iterator<Item = Pair<'a, Rule>>,
        within: &Span,
    ) -> Result<Pair<'a, Rule>, Error> {
        parts.next().ok_or_else(|| Problem::NothingAfter.at(within))
    }

    fn expression(&self, pair: Pair<Rule>, depth: usize) -> Result<Expr, Error> {
        Climber::new(self, pair, depth).whole()
    }

    fn expressions(&self, pair: Pair<Rule>, depth: usize) -> Result<Vec<Expr>, Error> {
        pair.into_inner()
            .map(|item| self.expression(item, depth + 1))
            .collect()
    }

    pub fn primary(&self, pair: Pair<Rule>, depth: usize) -> Result<Factor, Error> {
        budget::spend(20);
        let span = self.span(&pair);
        let base = match self.kind(&pair) {
            Kind::Word(word) => Base::Word(word.clone()),
            Kind::Number(number) => Base::Number(number.clone()),
            Kind::Truth(value) => Base::Truth(*value),
            Kind::Open(bracket) => Base::Group(*bracket, self.expressions(pair, depth)?),
            _ => {
                let mut parts = pair.into_inner();
                let mut part = || {
                    self.primary(self.next(&mut parts, &span)?, depth + 1)
                        .map(Expr::from)
                };
                Base::Fraction(Box::new([part()?, part()?]))
            }
        };
        Ok(Factor {
            base,
            span,
            primes: 0,
            exponent: None,
        })
    }

    /// The head, and whether a bracket after it may delimit its scope.
    pub fn head(&self, pair: Pair<Rule>, depth: usize) -> Result<(Head, bool), Error> {
        let span = self.span(&pair);
        let &Kind::Quantifier(binder) = self.kind(&pair) else {
            return Err(Problem::NoVariable.at(&span));
        };
        let has_colon = self.last(&pair).kind == Kind::Colon;
        let mut head = Head {
            binder,
            variables: Vec::new(),
            restriction: None,
            is_unclear: false,
            span,
        };
        let mut parts = pair.into_inner();
        while let Some(part) = parts.next() {
            match (part.as_rule(), self.kind(&part)) {
                (Rule::word, _) => head.variables.push(self.name(&part)?),
                (Rule::membership, _) => head.restriction = Some(self.membership(part, depth)?),
                (Rule::last_comma, _) => head.is_unclear = true,
                (_, &Kind::Relation(relation)) => {
                    let bound = self.expression(self.next(&mut parts, &head.span)?, depth + 1)?;
                    head.restriction = Some(Link::Compare(relation, bound));
                }
                _ => {}
            }
        }
        Ok((head, !has_colon))
    }

    pub fn membership(&self, pair: Pair<Rule>, depth: usize) -> Result<Link, Error> {
        let negated = *self.kind(&pair) == Kind::Member { negated: true };
        let (mut sets, mut operator) = (Vec::new(), SetOperator::Union);
        for part in pair.into_inner().skip(1) {
            match self.kind(&part) {
                Kind::SetOperator(next) => operator = *next,
                Kind::Reals => sets.push((operator, Set::Reals)),
                _ if part.as_rule() == Rule::interval => {
                    sets.push((operator, self.interval(part, depth)?))
                }
                _ => sets.push((operator, Set::Finite(self.expressions(part, depth)?))),
            }
        }
        Ok(Link::Member { negated, sets })
    }

    fn interval(&self, pair: Pair<Rule>, depth: usize) -> Result<Set, Error> {
        let lower = if *self.kind(&pair) == Kind::Open(Bracket::Square) {
            Relation::Ge
        } else {
            Relation::Gt
        };
        let upper = if self.last(&pair).kind == Kind::Close(Bracket::Square) {
            Relation::Le
        } else {
            Relation::Lt
        };
        let mut ends = Vec::new();
        for (end, (relation, is_lower)) in pair.into_inner().zip([(lower, true), (upper, false)]) {
            if end.as_rule() != Rule::infinite_end {
                ends.push((relation, self.expression(end, depth + 1)?));
            } else if is_lower != (*self.kind(&end) == Kind::Minus) {
                return Err(Problem::StrayInfinity.at(&self.span(&end)));
            }
        }
        Ok(Set::Interval(ends))
    }
}
