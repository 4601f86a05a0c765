//! Determinants of small matrices of polynomials.

use rustc_hash::FxHashMap;

use crate::algebra::Poly;
use crate::algebra::budget::spend;

/// The minor of the rows and columns whose bits are in `set`. With many variables, expanding by
/// rows and keeping the smaller minors is quicker than elimination (Gentleman and Johnson 1976).
pub(super) fn principal_minor(matrix: &[Vec<Poly>], set: usize) -> Poly {
    minor(matrix, set, set, &mut FxHashMap::default())
}

/// The number of columns fixes the rows, so the columns alone are the key to what is `known`.
fn minor(
    matrix: &[Vec<Poly>],
    rows: usize,
    columns: usize,
    known: &mut FxHashMap<usize, Poly>,
) -> Poly {
    spend(10);
    let Some(row) = matrix.get(rows.trailing_zeros() as usize) else {
        return Poly::one();
    };
    if let Some(value) = known.get(&columns) {
        return value.clone();
    }
    let chosen = (0..row.len()).filter(|j| columns >> j & 1 == 1).enumerate();
    let value = Poly::sum(chosen.map(|(place, j)| {
        let term = &row[j] * &minor(matrix, rows & (rows - 1), columns ^ 1 << j, known);
        if place % 2 == 0 { term } else { -&term }
    }));
    known.insert(columns, value.clone());
    value
}
