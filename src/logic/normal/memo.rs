//! What has been computed about factors while one problem is solved.
//!
//! Each thread has its own memo, so the work that a method is charged never depends on another's progress.

use std::cell::RefCell;
use std::hash::Hash;
use std::thread::LocalKey;

use rustc_hash::FxHashMap;

use super::{Factor, Nnf, Product};
use crate::algebra::budget::spend;
use crate::algebra::{Poly, Var};

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Factors(Poly),
    Coefficient(Factor, Var, u32),
    Discriminant(Factor, Var),
    Resultant(Factor, Factor, Var),
    Remainder(Factor, Factor, Var),
}

/// A full memo is emptied, which bounds the memory of a long search.
const CAPACITY: usize = 50_000;

type Memo<K, V> = RefCell<FxHashMap<K, V>>;

thread_local! {
    static PRODUCTS: Memo<Operation, Product> = Memo::default();
    static ZERO_SETS: Memo<Factor, Option<Nnf>> = Memo::default();
}

/// Empties the memo, so that an answer does not depend on the problems before it.
pub fn forget() {
    PRODUCTS.take();
    ZERO_SETS.take();
}

fn remembered<K: Eq + Hash, V: Clone>(
    memo: &'static LocalKey<Memo<K, V>>,
    key: K,
    compute: impl FnOnce() -> V,
) -> V {
    spend(8);
    memo.with_borrow(|memo| memo.get(&key).cloned())
        .unwrap_or_else(|| {
            let value = compute();
            memo.with_borrow_mut(|memo| {
                if memo.len() >= CAPACITY {
                    memo.clear();
                }
                memo.insert(key, value.clone());
            });
            value
        })
}

pub(super) fn remembered_product(
    operation: Operation,
    compute: impl FnOnce() -> Product,
) -> Product {
    remembered(&PRODUCTS, operation, compute)
}

pub(super) fn remembered_zero_set(
    factor: &Factor,
    compute: impl FnOnce() -> Option<Nnf>,
) -> Option<Nnf> {
    remembered(&ZERO_SETS, factor.clone(), compute)
}
