//! Removing quantifiers by rewriting, the cheapest step first: scopes are narrowed, equations are
//! solved, and test points are substituted. What no step reaches goes to a covering.

mod moves;
mod substitution;
mod test_points;

use std::collections::BTreeSet;

use super::covering::Order;
use super::shorten::shorten;
use crate::algebra::Var;
use crate::algebra::budget::{attempt, spend};
use crate::logic::Quantifier;
use crate::logic::normal::{Context, Junction, Nnf};
use moves::Problem;

/// Which roots are substituted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// Only those of linear equations.
    Equations,
    Linear,
    Quadratic,
}

#[derive(Clone, Copy, Debug)]
pub struct Strategy {
    pub reach: Reach,
    /// Whether disjunctions are multiplied out before equations with parameters are solved.
    pub splits_first: bool,
    /// How many substitutions are tried out before one is chosen.
    pub trials: usize,
    /// A subproblem in at most this many variables goes to a covering before any branching, for a while.
    pub covers_early: usize,
    /// Whether a subproblem out of reach keeps its quantifiers if it has two or more parameters.
    pub defers: bool,
    pub order: Order,
}

/// The work for a covering that is only one of the ways to go on.
const EARLY_COVERING: u64 = 2_000_000;
/// An intermediate result is shortened if it has more literals than this, and few variables.
const LONG: usize = 4;
const FEW_VARS: usize = 3;

pub struct Eliminator {
    strategy: Strategy,
    context: Context,
    /// No variable has this number or a higher one.
    unused: usize,
}

impl Eliminator {
    /// An equivalent of `formula`, without quantifiers unless the strategy defers them.
    pub fn run(formula: &Nnf, strategy: Strategy) -> Nnf {
        let unused = formula.vars().last().map_or(0, |var| var.number() + 1);
        Eliminator {
            strategy,
            context: Context::default(),
            unused,
        }
        .eliminate(formula)
    }

    fn eliminate(&mut self, formula: &Nnf) -> Nnf {
        match formula {
            Nnf::Block(block) => {
                let positive = block.quantifier == Quantifier::Exists;
                self.exists(&block.vars, &block.body.signed(positive))
                    .signed(positive)
            }
            Nnf::Junction(junction, parts) if formula.has_quantifier() => {
                let mut parts = parts.to_vec();
                parts.sort_by_cached_key(|part| (part.has_quantifier(), part.size()));
                self.in_turn(*junction, parts, |this, part| this.eliminate(&part))
            }
            _ => formula.clone(),
        }
    }

    /// The junction of the results for `items`, each found assuming what the earlier ones allow.
    fn in_turn<T>(
        &mut self,
        junction: Junction,
        items: Vec<T>,
        mut solve: impl FnMut(&mut Self, T) -> Nnf,
    ) -> Nnf {
        let depth = self.context.depth();
        let results = Nnf::junction(
            junction,
            items.into_iter().map(|item| {
                let result = solve(self, item);
                self.context.assume_beside(junction, &result);
                result
            }),
        );
        self.context.retract(depth);
        self.context.simplify(&results)
    }

    fn exists(&mut self, vars: &[Var], body: &Nnf) -> Nnf {
        let mut vars = vars.to_vec();
        let body = self.absorb(body, &mut vars);
        let body = self.context.simplify(&body);
        let result = match &body {
            Nnf::Junction(Junction::Or, cases) => {
                let mut cases = cases.to_vec();
                cases.sort_by_cached_key(|case| {
                    (
                        vars.iter().filter(|&&var| case.contains(var)).count(),
                        case.size(),
                    )
                });
                self.in_turn(Junction::Or, cases, |this, case| this.exists(&vars, &case))
            }
            _ => self.in_turn(
                Junction::And,
                independent_parts(&vars, &body),
                |this, (vars, part)| match vars.is_empty() {
                    true => this.eliminate(&part),
                    false => this.exists_connected(&vars, &part),
                },
            ),
        };
        self.tidy(result)
    }

    /// Moves the existential quantifiers of conjuncts to `vars`.
    fn absorb(&mut self, body: &Nnf, vars: &mut Vec<Var>) -> Nnf {
        match body {
            Nnf::Junction(Junction::And, parts) if body.has_quantifier() => {
                Nnf::and(parts.iter().map(|part| self.absorb(part, vars)))
            }
            Nnf::Block(block) if block.quantifier == Quantifier::Exists => {
                // Copies of one subformula bind the same variables.
                let fresh: Vec<Var> = (self.unused..self.unused + block.vars.len())
                    .map(Var::numbered)
                    .collect();
                self.unused += fresh.len();
                vars.extend(&fresh);
                let renamed = block.body.rename(|var| {
                    block
                        .vars
                        .iter()
                        .position(|&bound| bound == var)
                        .map_or(var, |place| fresh[place])
                });
                self.absorb(&renamed, vars)
            }
            _ => body.clone(),
        }
    }

    fn exists_connected(&mut self, vars: &[Var], body: &Nnf) -> Nnf {
        let problem = Problem { vars, body };
        if body.conjuncts().len() == 1 && matches!(body, Nnf::Junction(..))
            || body.conjuncts().iter().any(is_existential)
        {
            return self.exists(vars, body);
        }
        if let Some(solved) = problem.solve_plain_equation(&mut self.context) {
            return self.exists(vars, &solved);
        }
        if body.has_quantifier() {
            let inner = self.eliminate(body);
            return if inner.has_quantifier() {
                self.out_of_reach(vars, &inner)
            } else {
                self.exists(vars, &inner)
            };
        }
        if let Some(simpler) = problem
            .drop_inequations()
            .or_else(|| problem.shift_degree())
        {
            return self.exists(vars, &simpler);
        }
        let whole = Nnf::block(Quantifier::Exists, vars, body.clone());
        if body.vars().len() <= self.strategy.covers_early
            && let Some(Some(result)) = attempt(EARLY_COVERING, || self.cover(&whole, usize::MAX))
        {
            return result;
        }
        match problem.branch(&self.strategy, &mut self.context) {
            Some(branches) => self.in_turn(Junction::Or, branches, |this, branch| {
                this.exists(vars, &branch)
            }),
            None => self.out_of_reach(vars, body),
        }
    }

    fn out_of_reach(&mut self, vars: &[Var], body: &Nnf) -> Nnf {
        let whole = Nnf::block(Quantifier::Exists, vars, body.clone());
        if self.strategy.defers && whole.free_vars().len() > 1 {
            whole
        } else {
            self.cover(&whole, usize::MAX).unwrap_or(whole)
        }
    }

    /// An equivalent with at most `most` literals, under the assumptions about the formula's own variables.
    fn cover(&self, formula: &Nnf, most: usize) -> Option<Nnf> {
        let free = formula.free_vars();
        let relevant = self.context.assumptions().filter(|literal| {
            literal
                .factors
                .iter()
                .flat_map(|f| f.vars())
                .all(|var| free.contains(&var))
        });
        shorten(
            formula,
            &Nnf::and(relevant.cloned().map(Nnf::Literal)),
            self.strategy.order,
            most,
        )
    }

    /// Shortens an intermediate result where that is likely to be quick.
    fn tidy(&self, result: Nnf) -> Nnf {
        let size = result.size();
        if size <= LONG || result.has_quantifier() || result.vars().len() > FEW_VARS {
            return result;
        }
        attempt(EARLY_COVERING + 20_000 * size as u64, || {
            self.cover(&result, size - 1)
        })
        .flatten()
        .unwrap_or(result)
    }
}

fn is_existential(formula: &Nnf) -> bool {
    matches!(formula, Nnf::Block(block) if block.quantifier == Quantifier::Exists)
}

/// The conjuncts of `body`, grouped so that no two groups share one of `vars`, each with its own.
/// The group without any comes first, and then the small ones.
fn independent_parts(vars: &[Var], body: &Nnf) -> Vec<(Vec<Var>, Nnf)> {
    let vars: BTreeSet<Var> = vars.iter().copied().collect();
    let mut groups: Vec<(BTreeSet<Var>, Vec<Nnf>)> = vec![Default::default()];
    for part in body.conjuncts() {
        let own: BTreeSet<Var> = part
            .vars()
            .into_iter()
            .filter(|var| vars.contains(var))
            .collect();
        if own.is_empty() {
            groups[0].1.push(part.clone());
            continue;
        }
        spend(groups.len());
        let mut merged = (own.clone(), Vec::new());
        for (more_vars, parts) in groups.extract_if(.., |group| !group.0.is_disjoint(&own)) {
            merged.0.extend(more_vars);
            merged.1.extend(parts);
        }
        merged.1.push(part.clone());
        groups.push(merged);
    }
    groups.sort_by_key(|group| group.0.len());
    groups
        .into_iter()
        .map(|(vars, parts)| (vars.into_iter().collect(), Nnf::and(parts)))
        .collect()
}
