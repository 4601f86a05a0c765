//! Counting quantifiers said with `∃` and `∀` alone, by copies of their variables. This is their
//! definition, and what the lecture's algorithm and SMT-LIB get; it grows quickly with the count.

use super::{Count, Formula, Quantifier, Relation};
use crate::algebra::{QPoly, Var, budget};

/// More copies of variables would nest deeper than the language allows.
const MOST_COPIES: usize = 100;

impl Formula {
    /// An equivalent without counting quantifiers.
    pub fn with_copies(&self) -> Formula {
        match self {
            Formula::Counted(count, vars, body) => Copies::new(vars, body.with_copies()).of(*count),
            _ if !self.has_counting() => self.clone(),
            _ => self.map_parts(Formula::with_copies),
        }
    }
}

struct Copies<'a> {
    vars: &'a [Var],
    body: Formula,
    taken: Vec<Var>,
}

impl<'a> Copies<'a> {
    fn new(vars: &'a [Var], body: Formula) -> Self {
        let taken = [&body.free_vars(), vars].concat();
        Self { vars, body, taken }
    }

    fn of(mut self, count: Count) -> Formula {
        match count {
            Count::Exactly(0) | Count::AtMost(0) => !self.at_least(1, false),
            Count::AtLeast(0) => Formula::TRUE,
            Count::Exactly(number) => self.at_least(number as usize, true),
            Count::AtLeast(number) => self.at_least(number as usize, false),
            Count::AtMost(number) => !self.at_least(number as usize + 1, false),
            Count::Infinite => self.infinite(),
            Count::Connected => self.connected(),
        }
    }

    fn fresh(&mut self, like: Var) -> Var {
        let var = like.fresh(|candidate| self.taken.contains(&candidate));
        self.taken.push(var);
        var
    }

    fn tuple(&mut self) -> Vec<Var> {
        self.vars.iter().map(|&var| self.fresh(var)).collect()
    }

    fn body_at(&self, tuple: &[Var]) -> Formula {
        let pairs = self.vars.iter().zip(tuple).filter(|(old, new)| old != new);
        let renaming: Vec<_> = pairs.map(|(old, new)| (*old, QPoly::var(*new))).collect();
        self.body.substitute(&renaming)
    }

    /// For one solution and no other, ∃x (F(x) ∧ ∀y (F(y) → y = x)).
    fn at_least(&mut self, number: usize, and_no_other: bool) -> Formula {
        if number > 1 && number * self.vars.len() > MOST_COPIES {
            budget::too_large();
        }
        let mut tuples = vec![self.vars.to_vec()];
        tuples.extend((1..number).map(|_| self.tuple()));
        let mut parts: Vec<Formula> = tuples.iter().map(|tuple| self.body_at(tuple)).collect();
        parts.extend(tuples.windows(2).map(|pair| precedes(&pair[0], &pair[1])));
        if and_no_other {
            let other = self.tuple();
            let is_known = Formula::or(tuples.iter().map(|tuple| equal(&other, tuple)));
            let claim = self.body_at(&other).implies(is_known);
            parts.push(Formula::quantified(Quantifier::Forall, &other, claim));
        }
        Formula::quantified(Quantifier::Exists, &tuples.concat(), Formula::and(parts))
    }

    /// A semialgebraic set is infinite just if its shadow on some axis holds an interval.
    fn infinite(&mut self) -> Formula {
        Formula::or(self.vars.iter().map(|&var| {
            let ends @ [low, high] = [self.fresh(var), self.fresh(var)];
            let others: Vec<Var> = self.vars.iter().copied().filter(|&v| v != var).collect();
            let shadow = Formula::quantified(Quantifier::Exists, &others, self.body.clone());
            let inside = Formula::and([less(low, var), less(var, high)]).implies(shadow);
            let filled = Formula::quantified(Quantifier::Forall, &[var], inside);
            let interval = Formula::and([less(low, high), filled]);
            Formula::quantified(Quantifier::Exists, &ends, interval)
        }))
    }

    fn connected(&mut self) -> Formula {
        let var = self.vars[0];
        let [low, high] = [self.fresh(var), self.fresh(var)];
        let between = Formula::and([
            self.body_at(&[low]),
            self.body_at(&[high]),
            less(low, var),
            less(var, high),
        ]);
        let convex = between.implies(self.body.clone());
        Formula::quantified(Quantifier::Forall, &[low, var, high], convex)
    }
}

fn compared(left: Var, relation: Relation, right: Var) -> Formula {
    Formula::atom(&QPoly::var(left) - &QPoly::var(right), relation)
}

fn less(left: Var, right: Var) -> Formula {
    compared(left, Relation::Lt, right)
}

fn equal(left: &[Var], right: &[Var]) -> Formula {
    let pairs = left.iter().zip(right);
    Formula::and(pairs.map(|(left, right)| compared(*left, Relation::Eq, *right)))
}

/// The lexicographic order.
fn precedes(left: &[Var], right: &[Var]) -> Formula {
    Formula::or((0..left.len()).map(|place| {
        let same = (place > 0).then(|| equal(&left[..place], &right[..place]));
        Formula::and(same.into_iter().chain([less(left[place], right[place])]))
    }))
}
