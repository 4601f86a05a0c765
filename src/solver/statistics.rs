//! Which methods ran, and the work that each did.

use std::cell::RefCell;

use crate::algebra::budget;

/// A method that ends after less work has only seen that it does not apply.
const NEGLIGIBLE: u64 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Substitution,
    Covering,
    Restarts,
    Mixtures,
    Intervals,
    Descent,
    Differences,
    Charts,
    CriticalValues,
    Hermite,
    Shortening,
    Witness,
}

/// All that one method did for a question. It is the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    pub method: Method,
    /// In the units of the budget.
    pub work: u64,
    /// Whether its result was the one used.
    pub answered: bool,
}

thread_local! {
    static EFFORTS: RefCell<Option<Vec<Effort>>> = const { RefCell::new(None) };
}

/// The result of `task`, and the efforts of the solver within it, in the order of their starts.
pub fn with_efforts<T>(task: impl FnOnce() -> T) -> (T, Vec<Effort>) {
    EFFORTS.set(Some(Vec::new()));
    let result = task();
    (result, EFFORTS.take().unwrap_or_default())
}

fn record(effort: Effort) {
    EFFORTS.with_borrow_mut(|efforts| {
        let Some(efforts) = efforts else { return };
        if effort.work < NEGLIGIBLE && !effort.answered {
            return;
        }
        match efforts.iter_mut().find(|e| e.method == effort.method) {
            Some(earlier) => {
                earlier.work += effort.work;
                earlier.answered |= effort.answered;
            }
            None => efforts.push(effort),
        }
    });
}

/// Runs `task` as the work of `method`, and of no method that it calls on.
fn measured<T>(method: Method, task: impl FnOnce() -> T, answers: fn(&T) -> bool) -> T {
    struct Paused(Option<Vec<Effort>>);
    impl Drop for Paused {
        fn drop(&mut self) {
            EFFORTS.set(self.0.take());
        }
    }
    let (start, paused) = (budget::spent(), Paused(EFFORTS.take()));
    let result = task();
    drop(paused);
    record(Effort {
        method,
        work: budget::spent() - start,
        answered: answers(&result),
    });
    result
}

/// Runs a `task` that works on an answer already found.
pub(super) fn counted<T>(method: Method, task: impl FnOnce() -> T) -> T {
    measured(method, task, |_| false)
}

/// Runs a `task` that may find the answer.
pub(super) fn tried<T>(method: Method, task: impl FnOnce() -> Option<T>) -> Option<T> {
    measured(method, task, Option::is_some)
}

/// Records that the `result` which `method` found earlier is the one used.
pub(super) fn answered<T>(method: Method, result: T) -> T {
    measured(method, || result, |_| true)
}

/// A runner in a race, under its name.
pub(super) type Entrant<'a, T> = (Method, budget::Runner<'a, T>);

/// [`budget::race`], with each runner's work recorded up to the winner's.
pub(super) fn race<T: Send>(entrants: Vec<Entrant<'_, T>>) -> Option<T> {
    let start = budget::spent();
    let methods: Vec<Method> = entrants.iter().map(|entrant| entrant.0).collect();
    let mut withdrawals = vec![u64::MAX; methods.len()];
    let runners = entrants.into_iter().zip(&mut withdrawals);
    let winner = budget::race(
        runners
            .map(
                |((method, run), withdrawal)| -> budget::Runner<'_, (Method, T)> {
                    Box::new(move || {
                        let result = run();
                        *withdrawal = budget::spent();
                        result.map(|result| (method, result))
                    })
                },
            )
            .collect(),
    );
    for (method, withdrawal) in methods.into_iter().zip(withdrawals) {
        record(Effort {
            method,
            work: withdrawal.min(budget::spent()) - start,
            answered: winner.as_ref().is_some_and(|winner| winner.0 == method),
        });
    }
    winner.map(|winner| winner.1)
}
