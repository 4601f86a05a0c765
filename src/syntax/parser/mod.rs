//! Tokens to a tree, by `grammar/formula.pest`.

mod diagnosis;
mod precedence;

use pest::Parser as _;
use pest::error::InputLocation;
use pest::iterators::{Pair, Pairs};

use super::lexis::{self, Bracket, Kind, SetOperator, Token};
use super::tree::{Base, Expr, Factor, Head, Link, Name, Node, Set, Statement};
use super::{Error, Problem, Span};
use crate::algebra::budget;
use crate::logic::Relation;
use precedence::Climber;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/formula.pest"]
struct Grammar;

pub fn statement(text: &str) -> Result<Statement, Error> {
    let input = Input::new(text)?;
    let pair = input
        .parse(Rule::statement)?
        .next()
        .ok_or_else(|| Problem::Empty.at(&(0..0)))?;
    let mut parts: Vec<Pair<Rule>> = pair.clone().into_inner().collect();
    Ok(match (pair.as_rule(), input.kind(&pair)) {
        (Rule::declaration, Kind::Declarer(sort)) => {
            Statement::Declaration(*sort, input.names(parts)?)
        }
        (Rule::definition, _) => {
            let (body, name) = (parts.remove(parts.len() - 1), parts.remove(0));
            let parameters = input.names(parts.into_iter().flat_map(Pair::into_inner))?;
            Statement::Definition {
                name: input.name(&name)?,
                parameters,
                body: input.sentence(body)?,
            }
        }
        _ => Statement::Expression(input.sentence(pair)?),
    })
}

/// Expressions with commas between them.
pub fn arguments(text: &str) -> Result<Vec<Expr>, Error> {
    let input = Input::new(text)?;
    let sentences = input
        .parse(Rule::arguments)?
        .filter(|pair| pair.as_rule() == Rule::sentence);
    sentences.map(|pair| input.sentence(pair)).collect()
}

/// The tokens of a statement, and the string of their signs that the grammar reads.
struct Input {
    tokens: Vec<Token>,
    signs: String,
    /// For each byte of `signs`, the index of its token.
    owners: Vec<u32>,
}

impl Input {
    fn new(text: &str) -> Result<Self, Error> {
        let tokens = lexis::tokenize(text)?;
        let signs: String = tokens.iter().map(|token| token.kind.sign()).collect();
        let owners = signs
            .chars()
            .zip(0..)
            .flat_map(|(sign, index)| std::iter::repeat_n(index, sign.len_utf8()))
            .collect();
        Ok(Self {
            tokens,
            signs,
            owners,
        })
    }

    fn parse(&self, rule: Rule) -> Result<Pairs<'_, Rule>, Error> {
        Grammar::parse(rule, &self.signs).map_err(|error| {
            let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
            diagnosis::diagnose(
                &self.tokens,
                self.owners
                    .get(offset)
                    .map_or(self.tokens.len(), |&index| index as usize),
            )
        })
    }

    fn first(&self, pair: &Pair<Rule>) -> &Token {
        &self.tokens[self.owners[pair.as_span().start()] as usize]
    }

    fn last(&self, pair: &Pair<Rule>) -> &Token {
        &self.tokens[self.owners[pair.as_span().end() - 1] as usize]
    }

    /// Of the pair's first token.
    fn kind(&self, pair: &Pair<Rule>) -> &Kind {
        &self.first(pair).kind
    }

    fn span(&self, pair: &Pair<Rule>) -> Span {
        self.first(pair).span.start..self.last(pair).span.end
    }

    fn name(&self, pair: &Pair<Rule>) -> Result<Name, Error> {
        match self.first(pair) {
            Token {
                kind: Kind::Word(word),
                span,
            } => Ok(Name {
                word: word.clone(),
                span: span.clone(),
            }),
            other => Err(Problem::NoVariable.at(&other.span)),
        }
    }

    fn names<'a>(
        &self,
        pairs: impl IntoIterator<Item = Pair<'a, Rule>>,
    ) -> Result<Vec<Name>, Error> {
        pairs
            .into_iter()
            .filter(|pair| pair.as_rule() == Rule::word)
            .map(|pair| self.name(&pair))
            .collect()
    }

    fn sentence(&self, pair: Pair<Rule>) -> Result<Expr, Error> {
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

    fn primary(&self, pair: Pair<Rule>, depth: usize) -> Result<Factor, Error> {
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
    fn head(&self, pair: Pair<Rule>, depth: usize) -> Result<(Head, bool), Error> {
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
                (Rule::comma, _) => head.is_unclear = true,
                (_, &Kind::Relation(relation)) => {
                    let bound = self.expression(self.next(&mut parts, &head.span)?, depth + 1)?;
                    head.restriction = Some(Link::Compare(relation, bound));
                }
                _ => {}
            }
        }
        Ok((head, !has_colon))
    }

    fn membership(&self, pair: Pair<Rule>, depth: usize) -> Result<Link, Error> {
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
            if end.as_rule() != Rule::infinity {
                ends.push((relation, self.expression(end, depth + 1)?));
            } else if is_lower != (*self.kind(&end) == Kind::Minus) {
                return Err(Problem::StrayInfinity.at(&self.span(&end)));
            }
        }
        Ok(Set::Interval(ends))
    }
}

impl From<Factor> for Expr {
    fn from(factor: Factor) -> Self {
        Self {
            span: factor.whole_span(),
            node: Node::Run(vec![factor]),
        }
    }
}
