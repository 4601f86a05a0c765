//! Formulas and polynomials in one variable, along the real line.

use std::ops::Bound;

use crate::algebra::budget::spend;
use crate::algebra::{QPoly, RealAlgebraic, Sign, Value, Var};
use crate::logic::Formula;
use crate::logic::normal::{Nnf, Numbering, Signs};

/// The signs of polynomials in one variable at and between their roots.
#[derive(Clone, Debug)]
pub struct SignChart {
    /// Ascending.
    pub roots: Vec<RealAlgebraic>,
    /// For each polynomial: before the first root, at it, after it, and so on.
    pub signs: Vec<Vec<Sign>>,
}

/// A point is an interval whose ends are equal.
#[derive(Clone, Debug, PartialEq)]
pub struct Interval {
    pub lower: Bound<RealAlgebraic>,
    pub upper: Bound<RealAlgebraic>,
}

/// The values of `var` at which a formula holds, as ascending intervals, no two of which make one.
#[derive(Clone, Debug, PartialEq)]
pub struct SolutionSet {
    pub var: Var,
    pub intervals: Vec<Interval>,
}

impl SolutionSet {
    /// `holds` has the truth before the first root, at it, after it, and so on; `root` gives each.
    pub(super) fn of_columns(
        var: Var,
        holds: &[bool],
        root: impl Fn(usize) -> RealAlgebraic,
    ) -> Self {
        let columns: Vec<usize> = (0..holds.len()).filter(|&column| holds[column]).collect();
        // An odd column is a root; an even one ends at the root beside it.
        let end = |column: usize, beside: usize| match column % 2 {
            1 => Bound::Included(root(column / 2)),
            _ if beside < holds.len() => Bound::Excluded(root(beside / 2)),
            _ => Bound::Unbounded,
        };
        let intervals = columns.chunk_by(|a, b| a + 1 == *b).map(|run| {
            let (first, last) = (run[0], run[run.len() - 1]);
            Interval {
                lower: end(first, first.wrapping_sub(1)),
                upper: end(last, last + 1),
            }
        });
        Self {
            var,
            intervals: intervals.collect(),
        }
    }

    /// The set as a formula with polynomial atoms.
    pub fn formula(&self) -> Formula {
        Numbering::new(vec![self.var]).restore(&self.to_formula(Var::numbered(0)))
    }

    /// The set as a formula in `var`, interval by interval.
    pub(super) fn to_formula(&self, var: Var) -> Nnf {
        let end = |bound: &Bound<RealAlgebraic>, side: Signs| match bound {
            Bound::Included(value) => compare(var, side | Signs::EQ, value),
            Bound::Excluded(value) => compare(var, side, value),
            Bound::Unbounded => Nnf::TRUE,
        };
        Nnf::or(self.intervals.iter().map(|interval| {
            Nnf::and([
                end(&interval.lower, Signs::GT),
                end(&interval.upper, Signs::LT),
            ])
        }))
    }
}

/// `var = value`, with polynomial atoms.
pub fn equal_to(var: Var, value: &RealAlgebraic) -> Formula {
    Numbering::new(vec![var]).restore(&compare(Var::numbered(0), Signs::EQ, value))
}

/// `var − value` has one of the `signs`, said with polynomials alone: between two rationals that
/// isolate `value`, its minimal polynomial changes sign just there.
pub(super) fn compare(var: Var, signs: Signs, value: &RealAlgebraic) -> Nnf {
    if let Some(number) = value.as_rational() {
        return Nnf::bound(var, signs, number);
    }
    let minimal = value.minimal_polynomial(var);
    let (roots, place) = (RealAlgebraic::roots_of(&minimal), value.root_index() - 1);
    let below = RealAlgebraic::rational_between(
        place.checked_sub(1).map(|before| &roots[before]),
        Some(value),
    );
    let above = RealAlgebraic::rational_between(Some(value), roots.get(place + 1));
    let rises = (roots.len() - place) % 2 == 1;
    let near = [
        Nnf::bound(var, Signs::GT, &below),
        Nnf::bound(var, Signs::LT, &above),
        Nnf::atom(&minimal, if rises { signs } else { signs.flipped() }),
    ];
    let far = [(Signs::LT, below), (Signs::GT, above)]
        .into_iter()
        .filter(|(side, _)| signs.includes(*side));
    Nnf::or(
        far.map(|(side, level)| Nnf::bound(var, side | Signs::EQ, &level))
            .chain([Nnf::and(near)]),
    )
}

/// Each polynomial has at most one variable.
pub fn sign_chart(polys: &[QPoly]) -> SignChart {
    let own_roots: Vec<Vec<RealAlgebraic>> = polys
        .iter()
        .map(|poly| RealAlgebraic::roots_of(poly.numerator()))
        .collect();
    let mut all: Vec<(Value, usize, &RealAlgebraic)> = Vec::new();
    for (owner, roots) in own_roots.iter().enumerate() {
        all.extend(roots.iter().map(|root| (root.to_value(), owner, root)));
    }
    all.sort_by(|a, b| a.0.cmp(&b.0));
    let distinct: Vec<&[(Value, usize, &RealAlgebraic)]> =
        all.chunk_by(|a, b| a.0 == b.0).collect();
    let value = |place: Option<usize>| distinct.get(place?).map(|same| &same[0].0);
    let gaps: Vec<RealAlgebraic> = (0..=distinct.len())
        .map(|place| {
            Value::simplest_between(value(place.checked_sub(1)), value(Some(place))).into()
        })
        .collect();
    let row = |(owner, poly): (usize, &QPoly)| {
        let mut signs = vec![gaps[0].sign_of(poly.numerator())];
        for (same, gap) in distinct.iter().zip(&gaps[1..]) {
            spend(2);
            let before = signs[signs.len() - 1];
            let is_own = same.iter().any(|root| root.1 == owner);
            signs.extend(if is_own {
                [Sign::Zero, gap.sign_of(poly.numerator())]
            } else {
                [before; 2]
            });
        }
        signs
    };
    SignChart {
        signs: polys.iter().enumerate().map(row).collect(),
        roots: distinct.iter().map(|same| same[0].2.clone()).collect(),
    }
}

/// Writes each long chain of `↔` in one variable as its intervals, since the normal form doubles at every link.
pub(super) fn without_long_equivalences(formula: &Formula) -> Formula {
    const LONG: usize = 12;
    if !matches!(formula, Formula::Iff(_)) {
        return formula.map_parts(without_long_equivalences);
    }
    match formula.free_vars()[..] {
        [var] if formula.atoms().len() > LONG && !formula.has_quantifier() => {
            solution_set(formula, var).formula()
        }
        _ => formula.map_parts(without_long_equivalences),
    }
}

/// `formula` has no quantifier and no variable but `var`.
pub(super) fn solution_set(formula: &Formula, var: Var) -> SolutionSet {
    let polys: Vec<QPoly> = formula
        .atoms()
        .into_iter()
        .map(|atom| atom.poly.clone())
        .collect();
    let rows: rustc_hash::FxHashMap<&QPoly, usize> = polys.iter().zip(0..).collect();
    let SignChart { roots, signs } = sign_chart(&polys);
    let holds = |column: usize| {
        formula.truth(&mut |atom| atom.relation.holds(signs[rows[&atom.poly]][column]))
            == Some(true)
    };
    let columns: Vec<bool> = (0..=2 * roots.len()).map(holds).collect();
    SolutionSet::of_columns(var, &columns, |place| roots[place].clone())
}
