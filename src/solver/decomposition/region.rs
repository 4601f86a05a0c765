//! A union of cells of the parameters' space, as a formula.

use super::cells::Cell;
use super::section::{sign_at, trimmed};
use super::space::Decomposition;
use crate::algebra::{Poly, QPoly, Sign, Var};
use crate::logic::normal::{Numbering, Product, Signs};
use crate::logic::{Count, Formula, Relation};
use crate::solver::univariate::{self, SolutionSet};

#[derive(Clone, Debug)]
pub struct Region {
    /// It follows the cells, so it is long, and for a root of a high degree it may have quantifiers.
    pub formula: Formula,
    /// Present if there is just one parameter.
    pub set: Option<SolutionSet>,
}

impl Region {
    /// `chosen` says, for each cell of the space of the first `depth` variables, whether it belongs.
    pub(in crate::solver) fn of(space: &Decomposition, depth: usize, chosen: &[bool]) -> Self {
        let Decomposition { vars, origin, .. } = space;
        if depth != 1 {
            let formula = union(origin, &vars[..depth], vars, &mut chosen.iter().copied());
            return Self { formula, set: None };
        }
        let set =
            SolutionSet::of_columns(vars[0], chosen, |root| origin.stack[2 * root + 1].number());
        Self {
            formula: set.formula(),
            set: Some(set),
        }
    }
}

/// The chosen cells over `cell`, in which the variables `left` are still to be divided.
fn union(
    cell: &Cell,
    left: &[Var],
    vars: &[Var],
    chosen: &mut impl Iterator<Item = bool>,
) -> Formula {
    let stack = &cell.stack;
    if left.is_empty() || stack.is_empty() {
        return Formula::Constant(chosen.next() == Some(true));
    }
    let parts: Vec<Formula> = (stack
        .iter()
        .map(|cell| union(cell, &left[1..], vars, chosen)))
    .collect();
    let places: Vec<usize> = (0..stack.len()).collect();
    let runs = places.chunk_by(|&a, &b| parts[a] == parts[b]);
    Formula::or(
        runs.filter(|run| parts[run[0]] != Formula::FALSE)
            .map(|run| {
                let (first, last) = (run[0], run[run.len() - 1]);
                // An odd place is a section; a sector ends at the section beside it.
                let lower =
                    (first > 0).then(|| beyond(&stack[(first - 1) | 1], first % 2 == 1, vars));
                let upper = stack
                    .get(last | 1)
                    .map(|end| !beyond(end, last % 2 == 0, vars));
                let root = stack[first].roots.first().filter(|_| first == last);
                let equation = root.map(|root| Formula::atom(root.poly.clone(), Relation::Eq));
                let rest = Some(parts[first].clone()).filter(|rest| *rest != Formula::TRUE);
                Formula::and([equation, lower, upper, rest].into_iter().flatten())
            }),
    )
}

/// Over the cell below it, the points above `section`, and if `weak` those on it too.
fn beyond(section: &Cell, weak: bool, vars: &[Var]) -> Formula {
    let (root, (base, level, _)) = (&section.roots[0], section.sample.split());
    let (var, above) = (
        vars[level.number()],
        if weak { Relation::Ge } else { Relation::Gt },
    );
    if root.factor.is_univariate() {
        let comparison = univariate::compare(level, Signs::from(above), &section.number());
        return Numbering::new(vars.to_vec()).restore(&comparison);
    }
    let poly = trimmed(&root.factor, base);
    let falls = sign_at(&Product::of(&poly.leading_coefficient(level)), base) == Sign::Negative;
    let rising: Poly = if falls { -&poly } else { poly }.rename(|var| vars[var.number()]);
    let value = |relation| Formula::atom(rising.clone(), relation);
    let slope = |relation| Formula::atom(rising.derivative(var), relation);
    let roots = base.roots(&root.factor).len();
    match (rising.degree(var), roots, root.index) {
        (degree, 1, _) if degree % 2 == 1 => value(above),
        (2, 1, _) => slope(above),
        (2, _, 1) => Formula::or([value(above.flipped()), slope(Relation::Gt)]),
        (2, _, _) => Formula::and([value(above), slope(Relation::Gt)]),
        // The roots are counted on the side that has fewer.
        (_, _, index) => {
            let other = var.fresh(|candidate| vars.contains(&candidate));
            let is_root = Formula::atom(rising.substitute(var, &Poly::var(other)), Relation::Eq);
            let at_least = |number: usize, relation| {
                let side = Formula::atom(&QPoly::var(var) - &QPoly::var(other), relation);
                let body = Formula::and([is_root.clone(), side]);
                Formula::counted(Count::AtLeast(number as u32), &[other], body).with_copies()
            };
            match roots + 1 - index {
                from_above if from_above < index => !at_least(from_above, above.negated()),
                _ => at_least(index, above),
            }
        }
    }
}
