//! A term as one quotient of polynomials that is undefined exactly where the term is.

use crate::algebra::Poly;
use crate::lecture::Fraction;
use crate::terms::{Operation, Term};

/// Nothing is cancelled, so x/x keeps its hole at 0.
pub struct Quotient {
    pub numerator: Poly,
    /// Not the zero polynomial.
    pub denominator: Poly,
}

impl Quotient {
    /// `None` if the term needs more than the four operations, or is defined nowhere.
    pub fn of(term: &Term) -> Option<Self> {
        let compound = match term {
            Term::Polynomial(polynomial) => {
                return Some(Self {
                    numerator: polynomial.numerator().clone(),
                    denominator: Poly::constant(polynomial.denominator().clone()),
                });
            }
            Term::Compound(compound) => compound,
        };
        let operands = compound
            .operands
            .iter()
            .map(Self::of)
            .collect::<Option<Vec<Self>>>()?;
        match (&compound.operation, &operands[..]) {
            (Operation::Sum, _) => operands.into_iter().reduce(Self::plus),
            (Operation::Product, _) => operands.into_iter().reduce(|a, b| Self {
                numerator: &a.numerator * &b.numerator,
                denominator: &a.denominator * &b.denominator,
            }),
            (Operation::Quotient, [dividend, divisor]) => dividend.over(divisor),
            (&Operation::Power(exponent), [base]) => Some(
                Self {
                    numerator: base.numerator.pow(exponent),
                    denominator: base.denominator.pow(exponent),
                }
                .undefined_at(&base.denominator),
            ),
            _ => None,
        }
    }

    pub fn cancelled(self) -> Fraction {
        Fraction::new(self.numerator, self.denominator)
    }

    /// Over the least common denominator.
    fn plus(self, other: Self) -> Self {
        let common = self.denominator.gcd(&other.denominator);
        let (ours, theirs) = (
            self.denominator.exact_div(&common),
            other.denominator.exact_div(&common),
        );
        Self {
            numerator: &(&self.numerator * &theirs) + &(&other.numerator * &ours),
            denominator: &self.denominator * &theirs,
        }
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        let quotient = Self {
            numerator: &self.numerator * &divisor.denominator,
            denominator: &self.denominator * &divisor.numerator,
        };
        (!divisor.numerator.is_zero()).then(|| quotient.undefined_at(&divisor.denominator))
    }

    /// Puts above and below the line those factors of `poles` that the denominator lacks.
    fn undefined_at(mut self, poles: &Poly) -> Self {
        for (factor, _) in poles.factor().factors {
            if self.denominator.divide(&factor).is_none() {
                self = Self {
                    numerator: &self.numerator * &factor,
                    denominator: &self.denominator * &factor,
                };
            }
        }
        self
    }
}
