//! The general algorithm: quantifiers are eliminated one at a time, innermost first.

use std::sync::Arc;

use super::{CaseTree, Inputs, Limits, Oracle, Problem, Style};
use crate::logic::Formula;

/// After this many quantifiers that were too large to work out, the rest are not tried.
const MOST_FAILURES: usize = 2;

/// The elimination of one quantifier.
#[derive(Clone, Debug)]
pub struct Stage {
    pub tree: Arc<CaseTree>,
    /// The tree with P₀, if that was too large and `tree` does without.
    pub abandoned: Option<Arc<CaseTree>>,
    /// What replaces the quantifier: the tree's disjunction, shortened, or if the tree is not
    /// complete, the oracle's answer. `None` if there is neither.
    pub result: Option<Formula>,
}

impl Stage {
    pub fn is_complete(&self) -> bool {
        self.tree.is_complete(CaseTree::ROOT)
    }

    pub fn is_shortened(&self) -> bool {
        self.abandoned.is_some() || !self.is_complete()
    }
}

#[derive(Clone, Debug)]
pub struct Elimination {
    pub stages: Vec<Stage>,
    /// Equivalent to the formula given. It keeps the quantifiers that were not reached.
    pub result: Formula,
}

impl Elimination {
    pub fn run(formula: &Formula, style: Style, limits: Limits, oracle: &dyn Oracle) -> Self {
        let mut eliminator = Eliminator {
            style,
            limits,
            oracle,
            stages: Vec::new(),
        };
        let result = eliminator.eliminate(formula, true);
        Self {
            stages: eliminator.stages,
            result,
        }
    }
}

struct Eliminator<'a> {
    style: Style,
    limits: Limits,
    oracle: &'a dyn Oracle,
    stages: Vec<Stage>,
}

impl Eliminator<'_> {
    fn eliminate(&mut self, formula: &Formula, is_whole: bool) -> Formula {
        if self.has_given_up() {
            return formula.clone();
        }
        let formula = formula.map_parts(|part| self.eliminate(part, false));
        let Formula::Quantified(quantifier, var, body) = &formula else {
            return formula;
        };
        if self.has_given_up() {
            return formula;
        }
        let inputs = Inputs::of_formula(body, *var, self.style);
        let mut stage = self.grow(Problem {
            quantifier: *quantifier,
            body: Formula::clone(body),
            inputs,
        });
        let disjunction = stage.is_complete().then(|| stage.tree.disjunction());
        if disjunction.is_none() && !is_whole {
            self.oracle.note_excess(&stage.tree);
        }
        // Shortening serves the next quantifier, so the last result is left as the tree gives it.
        let short = if is_whole {
            None
        } else {
            self.oracle
                .shorten(disjunction.as_ref().unwrap_or(&formula))
        };
        stage.result = short.or(disjunction);
        let result = stage.result.clone().unwrap_or(formula);
        self.stages.push(stage);
        result
    }

    fn has_given_up(&self) -> bool {
        let Some(last) = self.stages.last() else {
            return false;
        };
        last.result.is_none()
            || self
                .stages
                .iter()
                .filter(|stage| !stage.is_complete())
                .count()
                >= MOST_FAILURES
    }

    fn grow(&self, problem: Problem) -> Stage {
        let unfolded = |problem| {
            let mut tree = CaseTree::new(problem);
            tree.unfold(CaseTree::ROOT, self.limits, self.oracle);
            Arc::new(tree)
        };
        let tree = unfolded(problem.clone());
        match problem
            .inputs
            .without_product()
            .filter(|_| !tree.is_complete(CaseTree::ROOT))
        {
            Some(inputs) => Stage {
                tree: unfolded(Problem { inputs, ..problem }),
                abandoned: Some(tree),
                result: None,
            },
            None => Stage {
                tree,
                abandoned: None,
                result: None,
            },
        }
    }
}
