//! The layout of formulas, and the tidying of their atoms.

use num_traits::{Signed, Zero};

use super::{Layout, Token};
use crate::algebra::{QPoly, Rational, Var, budget};
use crate::document::{Math, Symbol};
use crate::logic::{Atom, Formula, Relation};

/// A coefficient and its powers.
type Term = (Rational, Vec<(Var, u32)>);

impl Layout {
    /// A single positive term is compared with the constant. Read back, left minus right is the
    /// atom's own polynomial.
    pub(super) fn comparison(atom: &Atom) -> Self {
        Self::compared(atom.poly.display_terms(None), atom.relation)
    }

    fn compared(mut terms: Vec<Term>, relation: Relation) -> Self {
        // `u − x` reads better than `−x + u`.
        if matches!(terms.as_slice(), [(first, _), (second, powers)] if first.is_negative() && second.is_positive() && !powers.is_empty())
        {
            terms.reverse();
        }
        let constant = match terms.as_slice() {
            [(coefficient, _), (_, powers)] if coefficient.is_positive() && powers.is_empty() => {
                terms.pop()
            }
            _ => None,
        };
        let left = Self::sum(
            terms
                .iter()
                .map(|(coefficient, powers)| Self::term(coefficient, powers)),
        );
        let right = constant.map_or_else(Rational::zero, |(constant, _)| -constant);
        Self::chain(left, [(Symbol::Relation(relation), Self::number(&right))])
    }

    /// An answer's atom as people write it: `a < b`, and `b² − 4ac ≥ 0` with the square in front.
    /// Read back, it is the same atom or the same with both sides negated.
    fn customary(atom: &Atom) -> Self {
        let mut terms = atom.poly.display_terms(None);
        let mut relation = atom.relation;
        let degree = |(_, powers): &Term| powers.iter().map(|power| power.1).sum::<u32>();
        let is_square = |(_, powers): &Term| matches!(powers[..], [(_, 2)]);
        let highest = terms.iter().map(degree).max();
        let squares: Vec<usize> = (0..terms.len())
            .filter(|&index| is_square(&terms[index]))
            .collect();
        match (highest, &terms[..], &squares[..]) {
            (Some(1), [first, second], _)
                if degree(second) == 1 && first.0.signum() != second.0.signum() =>
            {
                if first.0.is_negative() {
                    relation = relation.flipped();
                }
                let side = |(coefficient, powers): &Term| Self::term(&coefficient.abs(), powers);
                Self::chain(side(first), [(Symbol::Relation(relation), side(second))])
            }
            (Some(2), _, &[square])
                if square > 0 && terms[square].0.signum() != terms[0].0.signum() =>
            {
                terms[..=square].rotate_right(1);
                if terms[0].0.is_negative() {
                    relation = relation.flipped();
                    terms.iter_mut().for_each(|term| term.0 = -&term.0);
                }
                Self::compared(terms, relation)
            }
            _ => Self::compared(terms, relation),
        }
    }

    /// The atom with its polynomial as a product, if that is found quickly and is hardly longer.
    pub(super) fn factored(atom: &Atom) -> Self {
        const WORK: u64 = 200_000;
        const SLACK: usize = 3;
        let expanded = Self::customary(atom);
        let numerator = atom.poly.numerator();
        let factorization =
            (numerator.terms().len() > 1).then(|| budget::attempt(WORK, || numerator.factor()));
        let Some((mut unit, factors)) = factorization
            .flatten()
            .map(|found| (found.unit, found.factors))
        else {
            return expanded;
        };
        if let [(_, 1)] = factors.as_slice() {
            return expanded;
        }
        let mut powers = Vec::new();
        for (factor, exponent) in factors {
            let mut factor = QPoly::from(factor);
            if factor.first_coefficient().is_negative() {
                factor = -&factor;
                unit = if exponent % 2 == 1 { -unit } else { unit };
            }
            // The order of factors must not depend on which variable the process met first.
            powers.push((
                (
                    factor.numerator().terms().len(),
                    Math::from(&factor).plain(),
                ),
                Self::polynomial(&factor).raised(exponent),
            ));
        }
        powers.sort_by(|left, right| left.0.cmp(&right.0));
        let unit = Self::number(&Rational::new(unit, atom.poly.denominator().clone()));
        let product =
            Self::product(std::iter::once(unit).chain(powers.into_iter().map(|(_, power)| power)));
        let factored = Self::chain(
            product,
            [(
                Symbol::Relation(atom.relation),
                Self::number(&Rational::zero()),
            )],
        );
        if factored.length() <= expanded.length() + SLACK {
            factored
        } else {
            expanded
        }
    }

    pub(super) fn formula(formula: &Formula, show_atom: fn(&Atom) -> Self) -> Self {
        let part = |part: &Formula| Self::formula(part, show_atom);
        budget::spend(1);
        let truth = |value: bool| Self::atom(Token::Word(value.to_string()));
        let joined = |symbol: Symbol, operands: &[Formula]| match operands.split_first() {
            Some((first, rest)) => Self::chain(
                part(first),
                rest.iter().map(|operand| (symbol, part(operand))),
            ),
            None => truth(symbol == Symbol::And),
        };
        match formula {
            Formula::Constant(value) => truth(*value),
            Formula::Atom(atom) => show_atom(atom),
            Formula::Not(operand) => part(operand).not(),
            Formula::And(operands) => joined(Symbol::And, operands),
            Formula::Or(operands) => joined(Symbol::Or, operands),
            Formula::Implies(sides) => joined(Symbol::Implies, &sides[..]),
            Formula::Iff(sides) => joined(Symbol::Iff, &sides[..]),
            Formula::Counted(count, variables, body) => {
                part(body).bound_by(Token::Count(*count), variables)
            }
            Formula::Quantified(quantifier, ..) => {
                let (mut variables, mut body) = (Vec::new(), formula);
                while let Formula::Quantified(inner, variable, rest) = body
                    && inner == quantifier
                {
                    variables.push(*variable);
                    body = rest;
                }
                part(body).quantified(*quantifier, &variables)
            }
        }
    }
}
