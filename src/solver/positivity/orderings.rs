//! "Without loss of generality, a ≥ b ≥ c": one ordering of like variables for each orbit under
//! the symmetries of a system.

use std::collections::{BTreeMap, BTreeSet};

use super::system::{Radical, System};
use crate::algebra::budget::spend;
use crate::algebra::{Poly, Var};

/// More variables than this are ordered only if the system is symmetric in all of them.
const MOST_ORDERED: usize = 7;

/// The base variables, grouped by how they occur, the largest group first.
pub fn alike(system: &System) -> Vec<Vec<Var>> {
    let mut groups: BTreeMap<Vec<(u32, usize)>, Vec<Var>> = BTreeMap::new();
    for var in system.base() {
        let usage = |poly: &Poly| {
            spend(poly.terms().len());
            let with = poly.terms().iter().filter(|term| term.0.degree(var) > 0);
            (poly.degree(var), with.count())
        };
        let mut usages: Vec<(u32, usize)> = system.polys().map(usage).collect();
        usages.sort_unstable();
        groups.entry(usages).or_default().push(var);
    }
    let mut groups: Vec<Vec<Var>> = groups.into_values().collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    groups
}

/// Lists of variables such that the system holds if it does wherever one of the lists descends.
pub fn orderings(system: &System, groups: &[Vec<Var>]) -> Vec<Vec<Var>> {
    let Some(vars) = groups.first().filter(|vars| vars.len() > 1) else {
        return vec![Vec::new()];
    };
    let n = vars.len();
    let unmoved = canonical(system, |var| var);
    let is_symmetry = |permutation: &Vec<usize>| {
        let same_size = groups.iter().take_while(|group| group.len() == n).count();
        let moves = |count: usize| {
            let image = |var: Var| {
                let mut moved = groups[..count].iter();
                let found =
                    moved.find_map(|g| Some(g[permutation[g.iter().position(|&v| v == var)?]]));
                found.unwrap_or(var)
            };
            canonical(system, image) == unmoved
        };
        moves(1) || same_size > 1 && moves(same_size)
    };
    let exchange = |i: usize, j: usize| {
        let mut permutation: Vec<usize> = (0..n).collect();
        permutation.swap(i, j);
        permutation
    };
    let rotation = |by: usize| (0..n).map(|i| (i + by) % n).collect::<Vec<usize>>();
    if is_symmetry(&exchange(0, 1)) && is_symmetry(&rotation(1)) {
        return vec![vars.clone()];
    }
    if n > MOST_ORDERED {
        return vec![Vec::new()];
    }
    let reflection = |about: usize| (0..n).map(|i| (n + about - i) % n).collect();
    let candidates = (1..n)
        .flat_map(|j| (0..j).map(move |i| exchange(i, j)))
        .chain((1..n).filter(|by| n % by == 0).map(rotation))
        .chain((0..n).map(reflection));
    let generators: Vec<Vec<usize>> = candidates.filter(is_symmetry).collect();
    if generators.iter().all(|generator| generator.is_sorted()) {
        return vec![Vec::new()];
    }
    let (mut seen, mut chosen) = (BTreeSet::new(), Vec::new());
    for ordering in permutations(n) {
        if !seen.contains(&ordering) {
            chosen.push(ordering.iter().map(|&i| vars[i]).collect());
        }
        let mut pending = vec![ordering];
        while let Some(ordering) = pending.pop() {
            spend(10 * n);
            if seen.insert(ordering.clone()) {
                let image = |g: &Vec<usize>| ordering.iter().map(|&i| g[i]).collect();
                pending.extend(generators.iter().map(image));
            }
        }
    }
    chosen
}

fn permutations(n: usize) -> Vec<Vec<usize>> {
    (0..n).fold(vec![Vec::new()], |shorter, next| {
        let inserted = |old: &Vec<usize>, at: usize| [&old[..at], &[next], &old[at..]].concat();
        let longer = shorter
            .iter()
            .flat_map(|old| (0..=next).rev().map(move |at| inserted(old, at)));
        longer.collect()
    })
}

/// The system with its base variables permuted, and everything else in a fixed order.
fn canonical(system: &System, image: impl Fn(Var) -> Var) -> System {
    let mut names: BTreeMap<Var, Var> = BTreeMap::new();
    let renamed = |poly: &Poly, names: &BTreeMap<Var, Var>| {
        poly.rename(|var| names.get(&var).copied().unwrap_or_else(|| image(var)))
    };
    let (unused, mut radicals) = (system.first_unused(), Vec::new());
    loop {
        let is_named = |var: Var| names.contains_key(&var) || !system.is_radical(var);
        let ready = system
            .radicals
            .iter()
            .filter(|r| !is_named(r.var) && r.radicand.vars().into_iter().all(is_named));
        let keyed = ready.map(|r| (r.degree, renamed(&r.radicand, &names), r.var));
        let Some((degree, radicand, old)) = keyed.min() else {
            break;
        };
        let var = Var::numbered(unused + radicals.len());
        names.insert(old, var);
        radicals.push(Radical {
            var,
            degree,
            radicand,
        });
    }
    let nonzero = system.nonzero.iter();
    let nonzero: BTreeSet<Poly> = nonzero.map(|p| renamed(p, &names).normalized()).collect();
    System {
        radicals,
        claim: system.claim.map_values(|p| renamed(p, &names)).sorted(),
        nonzero: nonzero.into_iter().collect(),
    }
}
