//! What `:plot` draws.

mod common;

use common::text;

/// The lines under a picture that start with this character of the legend.
fn entries(shown: &str, key: char) -> Vec<&str> {
    let lines = shown.lines().map(str::trim);
    lines
        .filter_map(|line| line.strip_prefix(key)?.strip_prefix("  "))
        .collect()
}

#[test]
fn an_isolated_point_is_not_missed() {
    for formula in ["x^2 + y^2 = 0", "y^2 = x^2(x - 1)"] {
        let shown = text(&format!(":plot {formula}"));
        assert!(entries(&shown, '●')[0].ends_with("(0, 0)"), "{shown}");
    }
}

#[test]
fn a_graph_has_its_poles_and_holes() {
    let shown = text(":plot (x^2 - 1)/(x^2 - x)");
    assert_eq!(entries(&shown, '┊'), ["a pole at x = 0"]);
    assert_eq!(entries(&shown, '○'), ["no value at x = 1"]);
}
