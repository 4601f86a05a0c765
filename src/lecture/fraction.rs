//! Polynomials in one variable whose coefficients are rational functions of the parameters.

use std::cmp::Ordering;

use num_traits::Signed;

use crate::algebra::{Poly, QPoly, Sign, Var};

/// Kept over one denominator, so that a division costs one gcd and not one for each coefficient.
///
/// Invariant: in lowest terms; the denominator is free of the main variable, and the coefficient
/// that it is printed with first is positive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

/// `multiplier·dividend = quotient·divisor + remainder`, without the remainder.
pub struct Division {
    pub multiplier: Fraction,
    pub quotient: Fraction,
}

/// One round of long division: a term of the quotient, its product with the divisor, and what is
/// left when that is subtracted.
pub struct Round {
    pub term: Fraction,
    pub product: Fraction,
    pub rest: Fraction,
}

impl Fraction {
    /// The denominator is not zero.
    pub fn new(numerator: Poly, denominator: Poly) -> Self {
        if let Some(number) = denominator.as_constant() {
            return Self::from(&QPoly::new(numerator, number));
        }
        let common = numerator.gcd(&denominator);
        let (numerator, denominator) =
            (numerator.exact_div(&common), denominator.exact_div(&common));
        match printed_sign(&denominator) {
            Sign::Negative => Self {
                numerator: -&numerator,
                denominator: -&denominator,
            },
            _ => Self {
                numerator,
                denominator,
            },
        }
    }

    pub fn zero() -> Self {
        Self::from(Poly::zero())
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// `None` if a parameter is divided by.
    pub fn as_polynomial(&self) -> Option<QPoly> {
        Some(QPoly::new(
            self.numerator.clone(),
            self.denominator.as_constant()?,
        ))
    }

    pub fn degree(&self, var: Var) -> u32 {
        self.numerator.degree(var)
    }

    /// The coefficients of `var⁰`, `var¹`, …, each in lowest terms.
    pub fn coefficients(&self, var: Var) -> Vec<Self> {
        self.numerator
            .coefficients(var)
            .into_iter()
            .map(|coefficient| self.with_numerator(coefficient))
            .collect()
    }

    pub fn leading_coefficient(&self, var: Var) -> Self {
        self.with_numerator(self.numerator.leading_coefficient(var))
    }

    pub fn reductum(&self, var: Var) -> Self {
        self.with_numerator(self.numerator.reductum(var))
    }

    pub fn derivative(&self, var: Var) -> Self {
        self.with_numerator(self.numerator.derivative(var))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(
            &self.numerator * &other.numerator,
            &self.denominator * &other.denominator,
        )
    }

    /// `other` is not zero.
    pub fn over(&self, other: &Self) -> Self {
        Self::new(
            &self.numerator * &other.denominator,
            &self.denominator * &other.numerator,
        )
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::new(
            &(&self.numerator * &other.denominator) - &(&other.numerator * &self.denominator),
            &self.denominator * &other.denominator,
        )
    }

    /// The school's long division by a polynomial that is not zero.
    pub fn rounds<'a>(&self, divisor: &'a Self, var: Var) -> impl Iterator<Item = Round> + 'a {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            let excess = rest
                .degree(var)
                .checked_sub(divisor.degree(var))
                .filter(|_| !rest.is_zero())?;
            let leading = &rest.numerator.leading_coefficient(var) * &Poly::var(var).pow(excess);
            let term = Self::new(
                &leading * &divisor.denominator,
                &rest.denominator * &divisor.numerator.leading_coefficient(var),
            );
            let product = term.times(divisor);
            rest = rest.minus(&product);
            Some(Round {
                term,
                product,
                rest: rest.clone(),
            })
        })
    }

    /// The quotient and the remainder by a polynomial that is not zero.
    pub fn quotient_and_remainder(&self, divisor: &Self, var: Var) -> (Self, Self) {
        match divisor.degree(var) {
            0 => (self.over(divisor), Self::zero()),
            degree if degree > self.degree(var) => (Self::zero(), self.clone()),
            _ => (
                self.divide(divisor, var, false).quotient,
                self.remainder(divisor, var, false),
            ),
        }
    }

    /// Whether it is printed with a minus first.
    pub fn has_minus(&self) -> bool {
        printed_sign(&self.numerator) == Sign::Negative
    }

    pub fn negated(&self) -> Self {
        Self {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }

    /// The denominator is not zero at these values.
    pub fn at(&self, values: &[(Var, QPoly)]) -> Self {
        let [above, below] = [&self.numerator, &self.denominator]
            .map(|part| QPoly::from(part.clone()).substitute(values));
        Self::new(
            above.numerator().scale(below.denominator()),
            below.numerator().scale(above.denominator()),
        )
    }

    /// The root, if the polynomial is linear.
    pub fn root(&self, var: Var) -> Option<Self> {
        (self.degree(var) == 1).then(|| {
            Self::new(
                -&self.numerator.coefficient(var, 0),
                self.numerator.coefficient(var, 1),
            )
        })
    }

    /// `self = content·primitive`, where the content is free of `var`, and the primitive part has
    /// integer coefficients with no common factor and is printed with a plus first.
    pub(super) fn content_and_primitive(&self, var: Var) -> (Self, Poly) {
        let mut primitive = self.numerator.primitive_part(var);
        if printed_sign(&primitive.leading_coefficient(var)) == Sign::Negative {
            primitive = -&primitive;
        }
        (
            self.with_numerator(self.numerator.exact_div(&primitive)),
            primitive,
        )
    }

    /// A multiple that reads better in an assumption: r for −1/3r.
    pub(super) fn tidied(&self) -> Self {
        let numerator = if self.has_minus() {
            -&self.numerator
        } else {
            self.numerator.clone()
        };
        let denominator = if self.denominator.is_constant() {
            Poly::one()
        } else {
            self.denominator.clone()
        };
        Self {
            numerator,
            denominator,
        }
    }

    pub(super) fn with_numerator(&self, numerator: Poly) -> Self {
        Self::new(numerator, self.denominator.clone())
    }

    /// The remainder by a divisor of no higher degree. Muchnik's `modified` remainder is that of
    /// the dividend times a power of the divisor's leading coefficient, and so divides by nothing.
    pub(super) fn remainder(&self, divisor: &Self, var: Var, modified: bool) -> Self {
        let remainder = self.numerator.pseudo_remainder(&divisor.numerator, var);
        Self::new(remainder, self.division_denominator(divisor, var, modified))
    }

    /// The rest of the identity that gives [`Self::remainder`].
    pub(super) fn divide(&self, divisor: &Self, var: Var, modified: bool) -> Division {
        let (quotient, _) = self.numerator.pseudo_divide(&divisor.numerator, var);
        let quotient = Self::new(
            &quotient * &divisor.denominator,
            self.division_denominator(divisor, var, modified),
        );
        let exponent = if modified {
            self.division_steps(divisor, var)
        } else {
            0
        };
        let leading = divisor.leading_coefficient(var);
        Division {
            multiplier: Self::new(
                leading.numerator.pow(exponent),
                leading.denominator.pow(exponent),
            ),
            quotient,
        }
    }

    fn division_denominator(&self, divisor: &Self, var: Var, modified: bool) -> Poly {
        let base = if modified {
            divisor.denominator.clone()
        } else {
            divisor.numerator.leading_coefficient(var)
        };
        &self.denominator * &base.pow(self.division_steps(divisor, var))
    }

    fn division_steps(&self, divisor: &Self, var: Var) -> u32 {
        self.degree(var) - divisor.degree(var) + 1
    }

    /// The school report's order within a degree: by the leading coefficient of the difference.
    /// Parameters count as infinitely large, which keeps the order total.
    pub(super) fn compare(&self, other: &Self, var: Var) -> Ordering {
        if let ([(a, p)], [(b, q)], [(c, r)], [(d, s)]) = (
            self.numerator.terms(),
            self.denominator.terms(),
            other.numerator.terms(),
            other.denominator.terms(),
        ) && [a, b, c, d].iter().all(|monomial| monomial.is_one())
        {
            // Most members of a large system are numbers.
            return (p * s).cmp(&(r * q));
        }
        let difference =
            &(&self.numerator * &other.denominator) - &(&other.numerator * &self.denominator);
        printed_sign(&difference.leading_coefficient(var)).cmp(&Sign::Zero)
    }
}

/// The sign of the coefficient that is printed first, which does not depend on the order in which
/// the process met the variables.
fn printed_sign(polynomial: &Poly) -> Sign {
    let negative = |(_, number): &(_, num_bigint::BigInt)| number.is_negative();
    let terms = polynomial.terms();
    if terms.iter().all(negative) || !terms.iter().any(negative) {
        return Sign::of(&polynomial.leading_number());
    }
    Sign::of(&QPoly::from(polynomial.clone()).first_coefficient())
}

impl From<&QPoly> for Fraction {
    fn from(polynomial: &QPoly) -> Self {
        Self {
            numerator: polynomial.numerator().clone(),
            denominator: Poly::constant(polynomial.denominator().clone()),
        }
    }
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self {
            numerator,
            denominator: Poly::one(),
        }
    }
}
