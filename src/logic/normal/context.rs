//! What may be assumed while a subformula is simplified.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::nnf::Factors;
use super::{Factor, Literal, Product, Signs};
use crate::algebra::budget::spend;
use crate::algebra::{Range, Rational, Sign, Var};

/// A stack of assumed literals, indexed to tell the possible signs of other polynomials.
#[derive(Clone, Default)]
pub struct Context {
    /// Each assumption, with what it replaced in the indexes.
    trail: Vec<(Literal, Replaced)>,
    signs: FxHashMap<Factors, Signs>,
    /// By [`Factor::level`]'s key.
    bounds: FxHashMap<Factor, Bounds>,
    vars: FxHashMap<Var, (Signs, Range)>,
    /// Equations that rewrite a power of their main variable.
    rules: FxHashMap<Var, Factor>,
}

#[derive(Clone, Default)]
struct Replaced {
    signs: Option<Signs>,
    bounds: Option<Bounds>,
    var: Option<(Signs, Range)>,
    rule: Option<Factor>,
}

/// The greatest lower and least upper level known, each with the signs of the difference from it.
#[derive(Clone, Default)]
struct Bounds([Option<(Rational, Signs)>; 2]);

const SIDES: [(Signs, Ordering); 2] = [(Signs::GE, Ordering::Greater), (Signs::LE, Ordering::Less)];

fn compare(a: &Rational, b: Option<&Rational>) -> Ordering {
    b.map_or_else(
        || a.numer().cmp(&0.into()),
        |b| (a.numer() * b.denom()).cmp(&(b.numer() * a.denom())),
    )
}

impl Bounds {
    /// The possible signs of the difference from `level`, by bounds that are strictly tighter.
    fn signs_beyond(&self, level: Option<&Rational>) -> Signs {
        let tighter = self.0.iter().zip(SIDES).filter(|(bound, (_, side))| {
            bound
                .as_ref()
                .is_some_and(|b| compare(&b.0, level) == *side)
        });
        tighter.fold(Signs::ALL, |signs, (_, (side, _))| signs & side & Signs::NE)
    }

    fn tighten(&mut self, level: Option<&Rational>, signs: Signs) {
        for (bound, (side, order)) in self.0.iter_mut().zip(SIDES) {
            if side.includes(signs) && bound.as_ref().is_none_or(|b| compare(&b.0, level) != order)
            {
                *bound = Some((level.cloned().unwrap_or_default(), signs));
            }
        }
    }

    fn of_var(&self) -> (Signs, Range) {
        let at_zero = self
            .0
            .iter()
            .flatten()
            .filter(|bound| compare(&bound.0, None).is_eq());
        let [low, high] = self.0.each_ref().map(|bound| {
            bound
                .as_ref()
                .map_or(Range::ALL, |b| Range::of_rational(&b.0))
        });
        (
            at_zero.fold(self.signs_beyond(None), |signs, bound| signs & bound.1),
            Range {
                low: low.low,
                high: high.high,
            },
        )
    }
}

fn restore<K: Eq + std::hash::Hash, V>(map: &mut FxHashMap<K, V>, key: K, value: Option<V>) {
    match value {
        Some(value) => map.insert(key, value),
        None => map.remove(&key),
    };
}

/// The variable that a factor compares with a number.
fn lone_var(factor: &Factor) -> Option<Var> {
    (factor.is_univariate() && factor.total_degree() == 1).then(|| factor.main_var())
}

/// Rewriting by these equations raises no degree.
pub(super) fn is_rule(literal: &Literal) -> bool {
    literal.equation().is_some_and(|factor| {
        factor.is_univariate() || factor.total_degree() == 1 && factor.terms() <= 3
    })
}

impl Context {
    /// The number of assumptions, to return to with [`Context::retract`].
    pub fn depth(&self) -> usize {
        self.trail.len()
    }

    pub fn assumptions(&self) -> impl Iterator<Item = &Literal> {
        self.trail.iter().map(|entry| &entry.0)
    }

    pub fn assume(&mut self, literal: Literal) {
        spend(25);
        let signs = literal.signs & self.recorded(&literal.factors);
        let mut replaced = Replaced {
            signs: self.signs.insert(literal.factors.clone(), signs),
            ..Replaced::default()
        };
        if let [factor] = &literal.factors[..] {
            let (key, level) = factor.level();
            let bounds = self.bounds.entry(key.clone()).or_default();
            replaced.bounds = Some(bounds.clone());
            bounds.tighten(level, signs);
            if let Some(var) = lone_var(factor) {
                let (by_bounds, range) = bounds.of_var();
                let known = self.vars.get(&var).map_or(Signs::ALL, |known| known.0)
                    & if level.is_none() { signs } else { Signs::ALL };
                replaced.var = self.vars.insert(var, (known & by_bounds, range));
            }
            if is_rule(&literal) {
                replaced.rule = self.rules.insert(factor.main_var(), factor.clone());
            }
        }
        self.trail.push((literal, replaced));
    }

    pub fn retract(&mut self, depth: usize) {
        for (literal, replaced) in self.trail.drain(depth..).rev() {
            if let [factor] = &literal.factors[..] {
                restore(&mut self.bounds, factor.level().0.clone(), replaced.bounds);
                if let Some(var) = lone_var(factor) {
                    restore(&mut self.vars, var, replaced.var);
                }
                if is_rule(&literal) {
                    restore(&mut self.rules, factor.main_var(), replaced.rule);
                }
            }
            restore(&mut self.signs, literal.factors, replaced.signs);
        }
    }

    /// What has been assumed of just this product.
    pub(super) fn recorded(&self, factors: &[Factor]) -> Signs {
        self.signs.get(factors).copied().unwrap_or(Signs::ALL)
    }

    /// What follows from factors that differ from this one by a constant.
    pub(super) fn by_bounds(&self, factor: &Factor) -> Signs {
        let (key, level) = factor.level();
        self.bounds
            .get(key)
            .map_or(Signs::ALL, |bounds| bounds.signs_beyond(level))
    }

    /// What follows from the signs and ranges of the variables.
    fn by_evaluation(&self, factor: &Factor) -> Signs {
        if lone_var(factor).is_some() || !factor.vars().any(|var| self.vars.contains_key(&var)) {
            return Signs::ALL;
        }
        let known = |var: Var| {
            self.vars
                .get(&var)
                .copied()
                .unwrap_or((Signs::ALL, Range::ALL))
        };
        let mut signs = Signs::EQ;
        for (monomial, number) in factor.poly().terms() {
            spend(2 + monomial.powers().len());
            signs = signs
                + monomial
                    .powers()
                    .iter()
                    .fold(Sign::of(number).into(), |term: Signs, &(var, e)| {
                        term * known(var).0.pow(e)
                    });
            if signs == Signs::ALL {
                break;
            }
        }
        if signs != Signs::ALL
            || factor
                .degrees()
                .iter()
                .any(|&(var, degree)| degree % 2 == 1 && known(var).1 == Range::ALL)
        {
            return signs;
        }
        Range::of_poly(factor.poly(), |var| known(var).1).into()
    }

    /// The signs that `factor` may have; none if the assumptions are seen to be contradictory.
    pub fn signs(&self, factor: &Factor) -> Signs {
        spend(8);
        let known = self.recorded(std::slice::from_ref(factor)) & self.by_bounds(factor);
        if matches!(known, Signs::LT | Signs::EQ | Signs::GT) {
            known
        } else {
            known & self.by_evaluation(factor)
        }
    }

    pub fn signs_of_product(&self, product: &Product) -> Signs {
        product
            .factors
            .iter()
            .fold(product.sign.into(), |signs: Signs, (factor, m)| {
                signs * self.signs(factor).pow(*m)
            })
    }

    /// A product that has the sign of `factor` and is lower in the order of terms, by an assumed equation.
    pub(super) fn rewrite(&self, factor: &Factor) -> Option<Product> {
        if self.rules.is_empty() {
            return None;
        }
        factor.degrees().iter().rev().find_map(|&(var, degree)| {
            let rule = self
                .rules
                .get(&var)
                .filter(|rule| rule.degree(var) <= degree)?;
            Some(factor.remainder(rule, var))
        })
    }
}
