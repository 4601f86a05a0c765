//! Lightening polynomials by subtracting multiples of equations: two circles give a line, and
//! `u² = d`, `v² = d` give `u² = v²`. These are the steps of a Gröbner basis that cannot do harm.

use num_traits::Signed;

use crate::algebra::budget::spend;
use crate::algebra::{Monomial, Poly, Var};
use crate::logic::normal::{Factor, Nnf, Product};

/// `body`, a conjunction with existential `vars`, with something made lighter by one of its equations.
pub(super) fn reduce(vars: &[Var], body: &Nnf) -> Option<Nnf> {
    let factors = body.factors();
    body.conjuncts().iter().find_map(|own| {
        let equation = own.as_literal()?.equation()?;
        let lighten = |factor: &Factor| {
            if factor == equation {
                None
            } else {
                lighter(factor.poly(), equation.poly(), vars)
            }
        };
        factors.iter().find_map(|factor| lighten(factor))?;
        let replace = |factor: &Factor| {
            lighten(factor).map_or_else(|| factor.clone().into(), |poly| Product::of(&poly))
        };
        Some(body.map_literals(&mut |literal| literal.map_factors(replace)))
    })
}

/// A term is the heavier, the higher its degree in the variables to be eliminated.
fn weight(monomial: &Monomial, vars: &[Var]) -> u64 {
    let bound: u32 = monomial
        .powers()
        .iter()
        .filter(|power| vars.contains(&power.0))
        .map(|power| power.1)
        .sum();
    (1 + u64::from(bound)).pow(2)
}

/// A positive multiple of `poly`, less a multiple of `equation`, if that has a smaller weight.
fn lighter(poly: &Poly, equation: &Poly, vars: &[Var]) -> Option<Poly> {
    spend(4 + 3 * equation.terms().len());
    let coefficient = |monomial: &Monomial| {
        poly.terms()
            .binary_search_by(|term| monomial.cmp(&term.0))
            .ok()
            .map(|index| &poly.terms()[index].1)
    };
    let shared: Vec<_> = equation
        .terms()
        .iter()
        .filter_map(|(m, c)| Some((m, c, coefficient(m)?)))
        .collect();
    let total = |poly: &Poly| {
        poly.terms()
            .iter()
            .map(|term| weight(&term.0, vars))
            .sum::<u64>()
    };
    let &(_, by, own) = shared.iter().max_by_key(|term| weight(term.0, vars))?;
    if 2 * shared.iter().map(|term| weight(term.0, vars)).sum::<u64>() <= total(equation) {
        return None;
    }
    let difference = &poly.scale(&by.abs()) - &equation.scale(&(own * by.signum()));
    (total(&difference) < total(poly)).then_some(difference)
}
