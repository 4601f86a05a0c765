//! Which methods run, and in what order.
//!
//! No one way of eliminating is best, and the differences are of orders of magnitude. So the
//! likeliest gets a head start, which settles most problems, and then several race.

use super::covering::{Arrangement, Order};
use super::elimination::{Eliminator, Reach, Strategy};
use super::shorten::shorten;
use super::{numeric, propagation};
use crate::algebra::budget::{self, Runner, attempt};
use crate::logic::normal::Nnf;

pub const SUBSTITUTING: Strategy = Strategy {
    reach: Reach::Quadratic,
    splits_first: false,
    trials: 3,
    covers_early: 2,
    reductions: 100,
    normalizes: true,
    defers: false,
    order: Order::DegreeSum,
    seed: 0,
};
pub const COVERING: Strategy = Strategy {
    reach: Reach::Nothing,
    defers: true,
    ..SUBSTITUTING
};
/// Between those two, and in other orders.
const MIXED: [Strategy; 4] = [
    Strategy {
        reach: Reach::Linear,
        order: Order::Brown,
        ..COVERING
    },
    Strategy {
        order: Order::Brown,
        reductions: 0,
        ..COVERING
    },
    Strategy {
        reach: Reach::Equations,
        order: Order::Exchanged,
        ..COVERING
    },
    Strategy {
        reach: Reach::Quadratic,
        ..COVERING
    },
];

const HEAD_START: u64 = 1_000_000;
/// The work for each mixed strategy.
const SIDE_BET: u64 = 20_000_000;
/// The work for a restart, which grows by a quarter of this each time.
const RESTART: u64 = 8_000_000;
const PROPAGATION: u64 = 4_000_000;
const NUMERIC_SEARCH: u64 = 200_000_000;

/// Substitution with other choices. One early choice decides between a moment and for ever, so
/// many short runs do better than one long one (Gomes, Selman and Kautz 1998).
pub fn variation(seed: u64) -> Strategy {
    Strategy {
        splits_first: seed % 2 == 1,
        trials: if seed % 5 == 4 { 3 } else { 1 },
        covers_early: [3, 3, 2, 4][seed as usize / 2 % 4],
        reductions: if seed % 4 == 3 {
            0
        } else {
            SUBSTITUTING.reductions
        },
        normalizes: seed % 3 != 1,
        order: [Order::DegreeSum, Order::Brown, Order::Exchanged][seed as usize / 3 % 3],
        seed,
        ..SUBSTITUTING
    }
}

/// An equivalent formula without quantifiers, by one strategy.
pub fn run(formula: &Nnf, strategy: Strategy) -> Option<Nnf> {
    let reduced = Eliminator::run(formula, strategy);
    if reduced.has_quantifier() {
        shorten(&reduced, &Nnf::TRUE, strategy.order, usize::MAX)
    } else {
        Some(reduced)
    }
}

/// An equivalent formula without quantifiers.
pub fn eliminate(formula: &Nnf) -> Nnf {
    if !formula.has_quantifier() {
        return formula.clone();
    }
    if let Some(result) = attempt(HEAD_START, || run(formula, SUBSTITUTING)).flatten() {
        return result;
    }
    let search = Search::of(formula);
    if let Some(result) = search.as_ref().and_then(Search::run_briefly) {
        return result;
    }
    let try_for =
        |work: u64, strategy: Strategy| attempt(work, || run(formula, strategy)).flatten();
    let mut runners: Vec<Runner<Nnf>> = vec![
        Box::new(|| run(formula, SUBSTITUTING)),
        Box::new(|| run(formula, COVERING)),
        Box::new(|| (1..).find_map(|seed| try_for(RESTART + seed * RESTART / 4, variation(seed)))),
        Box::new(|| {
            MIXED
                .into_iter()
                .find_map(|strategy| try_for(SIDE_BET, strategy))
        }),
    ];
    if let Some(search) = search {
        runners.push(Box::new(move || {
            attempt(NUMERIC_SEARCH, || search.run(PROPAGATION)).flatten()
        }));
    }
    budget::race(runners).unwrap_or_else(|| budget::too_large())
}

/// A sentence with only one kind of quantifier: the question whether `matrix` has a solution.
struct Search {
    matrix: Arrangement,
    /// The sentence's truth if it has.
    if_solvable: bool,
}

impl Search {
    fn of(sentence: &Nnf) -> Option<Search> {
        if !sentence.free_vars().is_empty() {
            return None;
        }
        [true, false].into_iter().find_map(|if_solvable| {
            let matrix = sentence.signed(if_solvable).without_existentials(
                true,
                &mut Vec::new(),
                &mut sentence.first_unused(),
            );
            (!matrix.has_quantifier()).then(|| Search {
                matrix: Arrangement::new(&matrix, Order::AsNumbered),
                if_solvable,
            })
        })
    }

    /// The more variables there are, the less the complete methods can do, and the longer they wait.
    fn run_briefly(&self) -> Option<Nnf> {
        let vars = self.matrix.free.len().min(100) as u64;
        attempt(HEAD_START / 2 + HEAD_START * vars * vars / 200, || {
            self.run(HEAD_START / 8)
        })
        .flatten()
    }

    /// The cheap, incomplete methods: intervals to refute, for so much `work`, then descent to satisfy.
    fn run(&self, work: u64) -> Option<Nnf> {
        let (matrix, vars) = (&self.matrix.formula, self.matrix.free.len());
        if attempt(work, || propagation::refutes(matrix, vars)) == Some(true) {
            return Some(Nnf::Constant(!self.if_solvable));
        }
        numeric::search(matrix, vars).map(|_| Nnf::Constant(self.if_solvable))
    }
}
