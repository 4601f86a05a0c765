//! Inequalities as they are typed: each is proved at its best constant, and refuted just past it.

mod common;

use common::{assert_true, json, text};

/// Variables, conditions, and a term with its least value.
const LEAST: [[&str; 4]; 8] = [
    [
        "a, b, c",
        "a, b, c > 0",
        "a/(b + c) + b/(c + a) + c/(a + b)",
        "3/2",
    ],
    [
        "a, b, c",
        "a, b, c > 0, abc = 1",
        "a^2 + b^2 + c^2 - a - b - c",
        "0",
    ],
    [
        "a, b, c",
        "a, b, c >= 0, a + b + c = 3",
        "-sqrt(a) - sqrt(b) - sqrt(c)",
        "-3",
    ],
    [
        "a, b, c",
        "a, b, c >= 0, a + b + c = 1",
        "-sqrt(3a + 1) - sqrt(3b + 1) - sqrt(3c + 1)",
        "-3sqrt(2)",
    ],
    [
        "a, b, c",
        "a, b, c >= 0, a + b + c = 3",
        "-a^2 b - b^2 c - c^2 a",
        "-4",
    ],
    [
        "a, b, c, d",
        "a, b, c, d > 0",
        "(a + b + c + d)(1/a + 1/b + 1/c + 1/d)",
        "16",
    ],
    [
        "a, b, c, d",
        "a, b, c, d >= 0, a + b + c + d = 4",
        "a^3 + b^3 + c^3 + d^3 - abcd",
        "3",
    ],
    ["x, y", "true", "x^4 y^2 + x^2 y^4 - 3x^2 y^2", "-1"],
];

#[test]
fn the_best_constant_holds_and_a_better_one_has_a_counterexample() {
    for [variables, conditions, term, least] in LEAST {
        let claim = format!("{conditions} -> {term} >= {least}");
        let objects = json(&format!(
            "forall {variables}: {claim}\nforall {variables}: {claim} + 1/1000"
        ));
        assert_eq!(
            [&objects[0]["result"], &objects[1]["result"]],
            ["true", "false"],
            "{objects:?}"
        );
        let witness = objects[1]["witness"].as_object().unwrap();
        let values: Vec<&str> = variables
            .split(", ")
            .map(|name| witness[name]["exact"].as_str().unwrap())
            .collect();
        assert_true(
            &format!("F({variables}) := {claim} + 1/1000"),
            &[format!("not F({})", values.join(", "))],
        );
    }
}

#[test]
fn odd_degrees_high_degrees_and_large_primes_are_easy() {
    let claims = [
        "exists x: x^7 + ax^6 + bx^3 + cx^2 + dx + e = 0",
        "exists x, y: x^3 + axy + y^5 + bx + c = 0",
        "x^120 > 1 <-> x^2 > 1",
        "(exists x: x^2 + y^2 = 1/4611686018427387847) <-> 4611686018427387847y^2 <= 1",
    ];
    assert_true("var x", &claims.map(str::to_owned));
}

#[test]
fn statistics_name_the_method_that_answered() {
    let shown = text(":stats forall x: x^2 + px + q > 0");
    assert!(
        shown.contains("p² − 4q < 0") && shown.contains("substitution"),
        "{shown}"
    );
}
