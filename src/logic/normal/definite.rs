//! Recognising factors that are never negative.

use num_traits::ToPrimitive;

use super::memo::remembered_zero_set;
use super::{Factor, Nnf, Product, Signs};
use crate::algebra::budget::{attempt, spend};
use crate::algebra::{Point, Poly, Random, Sign};

/// The most work that one factor is worth.
const EFFORT: u64 = 300_000;

/// If `factor` is seen never to be negative, a simpler formula for where it is zero.
pub(super) fn zero_set(factor: &Factor) -> Option<Nnf> {
    if factor.degrees().iter().any(|degree| degree.1 % 2 == 1) {
        return None;
    }
    remembered_zero_set(factor, || {
        let terms = factor.poly().terms();
        if factor.poly().is_sum_of_square_terms() {
            return Some(Nnf::and(terms.iter().map(|(m, _)| {
                Nnf::atom(&Poly::term(m.clone(), 1.into()), Signs::EQ)
            })));
        }
        if seems_negative_somewhere(factor) {
            return None;
        }
        let exact_test = || match factor.is_univariate() {
            true => Point::default()
                .roots(factor.poly(), factor.main_var())?
                .is_empty()
                .then_some(Nnf::FALSE),
            false => by_completing_a_square(factor),
        };
        attempt(EFFORT, exact_test).flatten()
    })
}

/// A guess in floating point that only saves the exact test.
fn seems_negative_somewhere(factor: &Factor) -> bool {
    let numbers: Vec<f64> = factor
        .poly()
        .terms()
        .iter()
        .map(|term| term.1.to_f64().unwrap_or(0.0))
        .collect();
    (0..16).any(|round: u64| {
        spend(4 * numbers.len());
        let coordinate = |number: usize| {
            Random::new(round << 32 | number as u64).between(-999, 999) as f64
                / [3000.0, 700.0, 300.0, 40.0][round as usize % 4]
        };
        let values = factor
            .poly()
            .terms()
            .iter()
            .zip(&numbers)
            .map(|((monomial, _), number)| {
                monomial.powers().iter().fold(*number, |value, (var, e)| {
                    value * coordinate(var.number()).powi(*e as i32)
                })
            });
        values.sum::<f64>() < -1e-6
    })
}

/// `4a·(ax² + bx + c) = (2ax + b)² − D` is not negative if `a ≥ 0 ≥ D`.
fn by_completing_a_square(factor: &Factor) -> Option<Nnf> {
    let quadratic = factor
        .degrees()
        .iter()
        .rev()
        .filter(|degree| degree.1 == 2)
        .map(|degree| degree.0);
    let var = quadratic.min_by_key(|&var| factor.leading_coefficient(var).factors.len())?;
    let is_never_negative = |product: &Product| {
        product.sign == Sign::Positive
            && product
                .factors
                .iter()
                .all(|(f, m)| m % 2 == 0 || zero_set(f).is_some())
    };
    let leading = factor.leading_coefficient(var);
    if !is_never_negative(&leading) {
        return None;
    }
    let discriminant = factor.discriminant(var);
    is_never_negative(&discriminant.clone().signed(Sign::Negative)).then(|| {
        // Where a = 0, b = 0 too, and the value is c.
        let constant = Nnf::or([
            Nnf::compare(leading, Signs::NE),
            Nnf::compare(factor.coefficient(var, 0), Signs::EQ),
        ]);
        Nnf::and([
            Nnf::atom(&factor.poly().derivative(var), Signs::EQ),
            Nnf::compare(discriminant, Signs::EQ),
            constant,
        ])
    })
}
