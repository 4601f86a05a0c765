//! What `:plot` draws.

mod common;

use common::text;

/// The runs of filled characters in each line of a plot that has any.
fn runs_of_region(formula: &str) -> Vec<usize> {
    let shown = text(&format!(":plot {formula}"));
    let lines = shown.lines().filter(|line| line.contains(['│', '┤']));
    let runs = |line: &str| {
        let pieces = line.split(|character| !"█▀▄".contains(character));
        pieces.filter(|run| !run.is_empty()).count()
    };
    lines
        .map(runs)
        .skip_while(|&runs| runs == 0)
        .take_while(|&runs| runs > 0)
        .collect()
}

#[test]
fn a_curve_has_no_gaps_and_a_region_no_specks() {
    assert_eq!(runs_of_region("x^2 + y^2 = 1"), [1, 2, 2, 2, 2, 2, 2, 2, 1]);
    let parabola = runs_of_region("exists x: x^2 + px + q = 0");
    assert!(
        parabola.len() == 15 && parabola.iter().all(|&runs| runs <= 2),
        "{parabola:?}"
    );
}
