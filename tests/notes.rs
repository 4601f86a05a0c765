//! Every worked system, table and case tree of the five texts.

mod common;

use common::{json, text};
use serde_json::Value;

fn last(script: &str) -> Value {
    json(script).pop().unwrap()
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect()
}

fn field<'a>(table: &'a Value, name: &str) -> Vec<&'a str> {
    table["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row[name].as_str().unwrap())
        .collect()
}

/// The columns' labels, then each row's signs.
fn sketch(table: &Value) -> String {
    format!(
        "{} | {}",
        strings(&table["columns"]).join(","),
        field(table, "signs").join(" ")
    )
}

fn sketches(object: &Value) -> Vec<String> {
    object["tables"]
        .as_array()
        .unwrap()
        .iter()
        .map(sketch)
        .collect()
}

fn final_table(object: &Value) -> &Value {
    object["tables"].as_array().unwrap().last().unwrap()
}

fn is_valid(formula: &str) -> bool {
    last(formula)["result"] == "true"
}

const CUBIC_SYSTEM: [&str; 10] = [
    "-9",
    "-31/8",
    "2/3",
    "1",
    "6",
    "31/4",
    "2/3*x + 1",
    "6*x",
    "3*x^2 + 1",
    "x^3 + x + 1",
];

#[test]
fn the_lectures_cubic_has_its_ten_polynomials() {
    assert_eq!(
        strings(&last(":saturate x^3 + x + 1")["system"]),
        CUBIC_SYSTEM
    );
    assert!(text(":saturate x^3 + x + 1").contains("remainder of x³ + x + 1 by 3x² + 1"));
}

#[test]
fn the_lectures_cubic_has_its_eight_tables() {
    let object = last(":table x^3 + x + 1");
    let expected = [
        "-inf,+inf | -- -- ++ ++ ++ ++",
        "-inf,+inf | -- -- ++ ++ ++ ++ -+",
        "-inf,x1,+inf | --- --- +++ +++ +++ +++ -0+",
        "-inf,x1,+inf | --- --- +++ +++ +++ +++ -0+ --+",
        "-inf,x1,x2,+inf | ---- ---- ++++ ++++ ++++ ++++ -0++ --0+",
        "-inf,x1,x2,+inf | ---- ---- ++++ ++++ ++++ ++++ -0++ --0+ ++++",
        "-inf,x1,x2,+inf | ---- ---- ++++ ++++ ++++ ++++ -0++ --0+ ++++ --++",
        "-inf,x1,x3,x2,+inf | ----- ----- +++++ +++++ +++++ +++++ -0+++ ---0+ +++++ --0++",
    ];
    assert_eq!(sketches(&object), expected);
    assert_eq!(field(final_table(&object), "label"), CUBIC_SYSTEM);
    assert_eq!(object["shortened"], false);
    assert!(text(":table x^3 + x + 1").contains("−3/2 < x₃ < 0"));
}

#[test]
fn the_lectures_quadratic_has_its_case_tree() {
    let object = last(":eliminate exists x: ax^2 + bx + c = 0");
    let expected = [
        ("a = 0 and b > 0", "-inf,x1,+inf | +++ -0+", true),
        ("a = 0 and b = 0 and c > 0", "-inf,+inf | ++", false),
        ("a = 0 and b = 0 and c = 0", "-inf,+inf | ", true),
        ("a = 0 and b = 0 and c < 0", "-inf,+inf | --", false),
        ("a = 0 and b < 0", "-inf,x1,+inf | --- +0-", true),
        (
            "a > 0 and 4ac > b^2",
            "-inf,x1,+inf | +++ +++ -0+ +++",
            false,
        ),
        (
            "a < 0 and 4ac < b^2",
            "-inf,x2,x1,x3,+inf | +++++ ----- ++0-- -0+0-",
            true,
        ),
        ("a > 0 and 4ac = b^2", "-inf,x1,+inf | +++ -0+ +0+", true),
        ("a < 0 and 4ac = b^2", "-inf,x1,+inf | --- +0- -0-", true),
        (
            "a > 0 and 4ac < b^2",
            "-inf,x2,x1,x3,+inf | ----- +++++ --0++ +0-0+",
            true,
        ),
        (
            "a < 0 and 4ac > b^2",
            "-inf,x1,+inf | --- --- +0- ---",
            false,
        ),
    ];
    let cases = object["cases"].as_array().unwrap();
    assert_eq!(cases.len(), expected.len());
    for (case, (assumptions, table, holds)) in cases.iter().zip(expected) {
        assert!(
            is_valid(&format!(
                "forall a, b, c: ({}) <-> ({assumptions})",
                case["assumptions"].as_str().unwrap()
            )),
            "{case}"
        );
        assert_eq!(
            (sketch(&case["table"]).as_str(), &case["holds"]),
            (table, &holds.into())
        );
    }
    assert_eq!(field(&cases[0]["table"], "label"), ["b", "b*x + c"]);
    assert_eq!(
        field(&cases[6]["table"], "label"),
        ["(4*a*c - b^2)/(4*a)", "2*a", "2*a*x + b", "a*x^2 + b*x + c"]
    );
}

#[test]
fn the_lectures_disjunction_has_its_six_conjunctions() {
    let shown = text(":eliminate exists x: ax^2 + bx + c = 0");
    let disjunction = &shown[shown.find("collect the true leaves").unwrap()..];
    let conjunctions = [
        "a = 0 ∧ b > 0",
        "a = 0 ∧ b = 0 ∧ c = 0",
        "a = 0 ∧ b < 0",
        "a ≠ 0 ∧ (4ac − b²)/4a > 0 ∧ 2a < 0",
        "a ≠ 0 ∧ (4ac − b²)/4a = 0",
        "a ≠ 0 ∧ (4ac − b²)/4a < 0 ∧ 2a > 0",
    ];
    let places = conjunctions.map(|conjunction| disjunction.find(conjunction).expect(conjunction));
    assert!(places.is_sorted());
}

#[test]
fn a_formula_gets_the_derivative_of_the_product_and_a_truth_row() {
    let object = last(":table exists x: x > 0 and x - 2 < 0");
    let table = final_table(&object);
    assert!(field(table, "label").contains(&"2*x - 2"));
    assert_eq!(
        (&table["truth"], &object["result"]),
        (&"FFTFF".into(), &"true".into())
    );
}

#[test]
fn the_articles_table_is_reduced_and_keeps_zero() {
    let object = last(":set style article\n:table forall x: x > 0 or x - 2 < 0");
    let table = final_table(&object);
    assert_eq!(
        field(table, "label"),
        ["0", "-2", "-1", "1", "2", "x - 2", "x", "2*x - 2"]
    );
    assert_eq!(
        sketch(table),
        "-inf,,,,+inf | 00000 ----- ----- +++++ +++++ ---0+ -0+++ --0++"
    );
    assert_eq!(
        (&table["truth"], &object["result"]),
        (&"TTTTT".into(), &"true".into())
    );
}

#[test]
fn the_article_splits_three_ways() {
    let object = last(":set style article\n:eliminate exists x: ax^2 + bx + c = 0");
    let cases = object["cases"].as_array().unwrap();
    let first: Vec<&str> = cases
        .iter()
        .map(|case| &case["assumptions"].as_str().unwrap()[..5])
        .collect();
    assert_eq!(
        first,
        [["a < 0"; 3].as_slice(), &["a = 0"; 5], &["a > 0"; 3]].concat()
    );
    let answer = object["result"].as_str().unwrap();
    assert!(is_valid(&format!(
        "forall a, b, c: ({answer}) <-> (a != 0 and b^2 - 4ac >= 0) or (a = 0 and (b != 0 or c = 0))"
    )));
}

#[test]
fn the_reports_three_tables_are_steps() {
    let object = last(":set style school\n:table x - 3, 2x, x^2 - 5");
    let tables = sketches(&object);
    assert_eq!(tables[1], "-inf,3,+inf | -0+");
    assert_eq!(
        tables[tables.len() - 2..],
        [
            "-inf,-sqrt(5),0,sqrt(5),3,+inf | ----0+ --0+++ +0-0++",
            "-inf,-sqrt(5),,0,,sqrt(5),,3,+inf | -------0+ ---0+++++ +0---0+++"
        ]
    );
    assert_eq!(
        field(final_table(&object), "label"),
        ["x - 3", "2*x", "x^2 - 5"]
    );
}

#[test]
fn the_school_questions_are_read_off_the_table() {
    for (formula, truth) in [
        (
            "exists x: x - 3 < 0 and 2x > 0 and x^2 - 5 > 0",
            "FFFFFFTFF",
        ),
        (
            "exists x: x - 3 > 0 and 2x < 0 and x^2 - 5 > 0",
            "FFFFFFFFF",
        ),
        ("forall x: x^2 - 9 > 0 -> x - 7 < 0", "TTTTTTTFF"),
    ] {
        assert_eq!(
            final_table(&last(&format!(":set style school\n:table {formula}")))["truth"],
            truth
        );
    }
}

#[test]
fn the_slides_atoms_are_normalised() {
    assert!(text(":tree x^2/5 + (-7*x + 6)*2 <= -4*x^3").contains("4x³ + 1/5x² − 14x + 12 ≤ 0"));
    assert!(text(":tree (x^3 + 7 - 4*x^5)*x^2 - 1 > 35*x^7").contains("−39x⁷ + x⁵ + 7x² − 1 > 0"));
    let tree = text(":tree E x {[-7/5*x > 3*x^3] --> [(x - 5)*x = x^2 - 5*x - 65]}");
    assert!(
        tree.contains("−3x³ − 7/5x > 0") && tree.contains("65 = 0"),
        "{tree}"
    );
}

#[test]
fn muchniks_closure_has_no_division() {
    let object = last(":set style muchnik\n:saturate ax^2 + bx + c");
    let mut system = strings(&object["system"]);
    system.sort_unstable();
    let mut expected = [
        "0",
        "a",
        "2*a",
        "b",
        "c",
        "2*a*c - b^2",
        "-2*a*c + b^2",
        "a*c^2",
        "4*a^2*c - a*b^2",
        "b*x + c",
        "2*a*x + b",
        "a*x^2 + b*x + c",
    ];
    expected.sort_unstable();
    assert_eq!(system, expected);
}

#[test]
fn muchniks_diagrams_have_2n_plus_1_segments() {
    let object = last(":set style muchnik\n:table x^2 - 2");
    assert_eq!(
        sketches(&object),
        [
            " | 0 - - + +",
            ",x1, | 000 --- --- +++ +++ -0+",
            ",x2,,x1,,x3, | 0000000 ------- ------- +++++++ +++++++ ---0+++ +0---0+"
        ]
    );
}
