//! Terms as people write them: polynomials, and what division, roots and `abs` make of them.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::limits::Size;
use super::{Limit, Refusal, arithmetic};
use crate::algebra::integer::{exact_sqrt, ratio, words};
use crate::algebra::{QPoly, Rational, RealAlgebraic, Var, budget};
use crate::logic::Formula;

/// Whatever can be expanded into a polynomial is expanded at once.
pub enum Term {
    Polynomial(QPoly),
    Compound(Arc<Compound>),
}

pub struct Compound {
    pub operation: Operation,
    pub operands: Vec<Term>,
    size: Size,
}

#[derive(Clone)]
pub enum Operation {
    Sum,
    Product,
    Quotient,
    Power(u32),
    Abs,
    /// The root of this degree; the non-negative one if the degree is even.
    Radical(u32),
    Min,
    Max,
    /// An irrational constant.
    Algebraic(RealAlgebraic),
    /// SMT-LIB's `ite`: the first operand where `condition` holds, else the second. It has a value only where `decided` holds.
    Choice {
        condition: Formula,
        decided: Formula,
    },
}

/// A name may be used a million times in a line, so copies of its value count against the budget.
impl Clone for Term {
    fn clone(&self) -> Self {
        match self {
            Self::Polynomial(polynomial) => {
                budget::spend(
                    polynomial
                        .numerator()
                        .terms()
                        .iter()
                        .map(|(_, coefficient)| 5 + words(coefficient))
                        .sum(),
                );
                Self::Polynomial(polynomial.clone())
            }
            Self::Compound(compound) => Self::Compound(Arc::clone(compound)),
        }
    }
}

impl From<QPoly> for Term {
    fn from(polynomial: QPoly) -> Self {
        Self::Polynomial(polynomial)
    }
}

impl From<Rational> for Term {
    fn from(value: Rational) -> Self {
        QPoly::constant(value).into()
    }
}

impl From<Var> for Term {
    fn from(var: Var) -> Self {
        QPoly::var(var).into()
    }
}

impl Term {
    pub fn compound(operation: Operation, operands: Vec<Term>) -> Result<Self, Refusal> {
        let size = Size::above(operands.iter().map(Self::size))?;
        Ok(Self::Compound(Arc::new(Compound {
            operation,
            operands,
            size,
        })))
    }

    pub fn size(&self) -> Size {
        match self {
            Self::Polynomial(_) => Size::LEAF,
            Self::Compound(compound) => compound.size,
        }
    }

    pub fn as_polynomial(&self) -> Option<&QPoly> {
        match self {
            Self::Polynomial(polynomial) => Some(polynomial),
            Self::Compound(_) => None,
        }
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.as_polynomial()?.as_constant()
    }

    /// The variables in alphabetical order.
    pub fn vars(&self) -> Vec<Var> {
        let mut vars = match self {
            Self::Polynomial(polynomial) => return polynomial.vars(),
            Self::Compound(compound) => compound
                .operands
                .iter()
                .flat_map(Self::vars)
                .collect::<Vec<_>>(),
        };
        budget::spend(vars.len() * 20);
        vars.sort_by_cached_key(|var| var.name_key());
        vars.dedup();
        vars
    }

    pub fn sum(terms: Vec<Term>) -> Result<Self, Refusal> {
        let (polynomials, mut others) = partition(terms);
        let polynomial = arithmetic::sum(polynomials)?;
        if others.is_empty() || !polynomial.is_zero() {
            others.push(polynomial.into());
        }
        Self::joined(Operation::Sum, others)
    }

    pub fn product(mut terms: Vec<Term>) -> Result<Self, Refusal> {
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        }
        let (polynomials, mut others) = partition(terms);
        let polynomial = arithmetic::product(&polynomials)?;
        // Even a zero keeps the other factors, which may be undefined.
        if others.is_empty() || polynomial != QPoly::one() {
            others.insert(0, polynomial.into());
        }
        Self::joined(Operation::Product, others)
    }

    fn joined(operation: Operation, mut operands: Vec<Term>) -> Result<Self, Refusal> {
        if operands.len() == 1 {
            Ok(operands.remove(0))
        } else {
            Self::compound(operation, operands)
        }
    }

    pub fn negated(self) -> Result<Self, Refusal> {
        match self {
            Self::Polynomial(polynomial) => Ok((-&polynomial).into()),
            compound => Self::product(vec![(-&QPoly::one()).into(), compound]),
        }
    }

    pub fn minus(self, other: Term) -> Result<Self, Refusal> {
        Self::sum(vec![self, other.negated()?])
    }

    pub fn divided_by(self, divisor: Term) -> Result<Self, Refusal> {
        match divisor.as_constant() {
            Some(zero) if zero.is_zero() => Err(Refusal::DivisionByZero),
            Some(constant) => Self::product(vec![self, constant.recip().into()]),
            None => Self::compound(Operation::Quotient, vec![self, divisor]),
        }
    }

    pub fn power(self, exponent: &BigInt) -> Result<Self, Refusal> {
        if exponent.is_negative() {
            return Self::from(QPoly::one()).divided_by(self.power(&-exponent)?);
        }
        match &self {
            Self::Polynomial(base) => Ok(arithmetic::power(base, exponent)?.into()),
            Self::Compound(_) => Self::compound(Operation::Power(degree(exponent)?), vec![self]),
        }
    }

    pub fn abs(self) -> Result<Self, Refusal> {
        match self.as_constant() {
            Some(constant) => Ok(constant.abs().into()),
            None => Self::compound(Operation::Abs, vec![self]),
        }
    }

    pub fn radical(self, degree: u32) -> Result<Self, Refusal> {
        let rational_root =
            |c: Rational| Some(ratio(exact_sqrt(c.numer())?, exact_sqrt(c.denom())?));
        match self
            .as_constant()
            .filter(|c| degree == 2 && !c.is_negative())
            .and_then(rational_root)
        {
            Some(root) => Ok(root.into()),
            None => Self::compound(Operation::Radical(degree), vec![self]),
        }
    }

    /// The least of the terms for `Operation::Min`, else the greatest.
    pub fn extremum(operation: Operation, terms: Vec<Term>) -> Result<Self, Refusal> {
        let constants: Option<Vec<Rational>> = terms.iter().map(Self::as_constant).collect();
        let pick = |constants: Vec<Rational>| {
            if matches!(operation, Operation::Min) {
                constants.into_iter().min()
            } else {
                constants.into_iter().max()
            }
        };
        match constants.and_then(pick) {
            Some(constant) => Ok(constant.into()),
            None => Self::joined(operation, terms),
        }
    }

    pub fn algebraic(number: RealAlgebraic) -> Result<Self, Refusal> {
        match number.as_rational() {
            Some(rational) => Ok(rational.clone().into()),
            None => Self::compound(Operation::Algebraic(number), Vec::new()),
        }
    }

    /// Replaces all the given variables at once.
    pub fn substitute(&self, values: &[(Var, Term)]) -> Result<Self, Refusal> {
        let Compound {
            operation,
            operands,
            ..
        } = match self {
            Self::Polynomial(polynomial) => return substitute_in(polynomial, values),
            Self::Compound(compound) => &**compound,
        };
        let mut operands = operands
            .iter()
            .map(|operand| operand.substitute(values))
            .collect::<Result<Vec<_>, _>>()?;
        match operation {
            Operation::Sum => Self::sum(operands),
            Operation::Product => Self::product(operands),
            Operation::Quotient => operands.remove(0).divided_by(operands.remove(0)),
            Operation::Power(exponent) => operands.remove(0).power(&BigInt::from(*exponent)),
            Operation::Abs => operands.remove(0).abs(),
            Operation::Radical(degree) => operands.remove(0).radical(*degree),
            Operation::Min | Operation::Max => Self::extremum(operation.clone(), operands),
            Operation::Algebraic(_) | Operation::Choice { .. } => {
                Self::compound(operation.clone(), operands)
            }
        }
    }
}

/// An exponent or the degree of a radical, within the limit.
pub fn degree(number: &BigInt) -> Result<u32, Refusal> {
    let degree = number.to_u32().ok_or(Refusal::Limit(Limit::Degree))?;
    Limit::Degree.check(degree as usize)?;
    Ok(degree)
}

fn partition(terms: Vec<Term>) -> (Vec<QPoly>, Vec<Term>) {
    let (mut polynomials, mut others) = (Vec::with_capacity(terms.len()), Vec::new());
    for term in terms {
        match term {
            Term::Polynomial(polynomial) => polynomials.push(polynomial),
            compound => others.push(compound),
        }
    }
    (polynomials, others)
}

fn substitute_in(polynomial: &QPoly, values: &[(Var, Term)]) -> Result<Term, Refusal> {
    let is_compound = |(var, value): &(Var, Term)| {
        value.as_polynomial().is_none() && polynomial.numerator().contains(*var)
    };
    let Some((var, value)) = values.iter().find(|value| is_compound(value)) else {
        let polynomials: Vec<(Var, QPoly)> = values
            .iter()
            .filter_map(|(var, value)| Some((*var, value.as_polynomial()?.clone())))
            .collect();
        return Ok(arithmetic::substitute(polynomial, &polynomials)?.into());
    };
    let powers = polynomial
        .coefficients(*var)
        .into_iter()
        .enumerate()
        .filter(|(_, coefficient)| !coefficient.is_zero());
    let term = |(exponent, coefficient): (usize, QPoly)| {
        let coefficient = substitute_in(&coefficient, values)?;
        match exponent {
            0 => Ok(coefficient),
            1 => Term::product(vec![coefficient, value.clone()]),
            _ => Term::product(vec![coefficient, value.clone().power(&exponent.into())?]),
        }
    };
    Term::sum(powers.rev().map(term).collect::<Result<_, _>>()?)
}
