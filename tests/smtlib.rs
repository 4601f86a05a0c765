//! SMT-LIB scripts: running, loading and exporting them.

mod common;

use std::fs;

use common::{Run, run_in};

fn solve(script: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.smt2"), script).unwrap();
    run_in(folder.path(), &["a.smt2"], "")
}

const DECLARATIONS: &str =
    "(declare-fun x () Real) (declare-const y Real) (declare-const p Bool) (declare-const q Bool)";

/// Each line is an answer and the assertion that must get it.
#[track_caller]
fn assert_answers(definitions: &str, table: &str) {
    let cases: Vec<(&str, &str)> = table
        .lines()
        .filter_map(|line| line.trim().split_once(' '))
        .collect();
    let checks: String = cases
        .iter()
        .map(|(_, term)| format!("(push 1) (assert {term}) (check-sat) (pop 1)\n"))
        .collect();
    let printed = solve(&format!(
        "(set-logic NRA) {DECLARATIONS} {definitions}\n{checks}"
    ))
    .success();
    assert_eq!(
        printed
            .lines()
            .zip(&cases)
            .map(|(answer, (_, term))| (answer, *term))
            .collect::<Vec<_>>(),
        cases
    );
}

#[test]
fn terms_mean_what_the_standard_says() {
    assert_answers(
        "(define-fun size ((u Real)) Real (ite (< u 0) (- u) u)) (define-fun below ((u Real)) Bool (exists ((x Real)) (< u x y)))",
        "sat (= (- 10 3 2) (/ 30 3 2) 5.0)
         unsat (< 0 x y 0.5 x)
         sat (distinct x y 0)
         unsat (and (distinct x 0 y) (= x y))
         unsat (distinct p q true)
         unsat (and (= p q) (xor p q))
         sat (and p q (xor p q true))
         unsat (not (=> false p false))
         unsat (< (size x) 0)
         unsat (and (ite p (> x 1) (< x 0)) (= x 0.5))
         sat (and (below x) (> y x))
         unsat (let ((x y) (y x)) (and (< x y) (let ((x y) (y x)) (< x y))))
         unsat (let ((a x)) (forall ((x Real)) (= a x)))
         sat (forall ((b Bool)) (exists ((c Bool)) (xor b c)))
         unsat (forall ((z Real)) (> (* z z) (* x x)))
         unsat (and (! (> |x| 0) :named positive) (< x (- 1)))",
    );
}

#[test]
fn division_by_zero_is_never_guessed() {
    assert_answers(
        "",
        "sat (> (/ 1 x) 2)
         sat (and (= x 0) (or p (= (/ 1 x) 2)))
         sat (and (= x 0) (= (ite (= x 0) 1 (/ 1 x)) 1))
         unsat (and (> x 0) (< (/ 1 x) 0))
         unsat (and (= (/ y 0) 1) (< (* x x) 0))
         unknown (= (/ 1 0) 5)
         unknown (and (= x 0) (not (= (/ x x) 1)))
         unknown (and (= x 0) (= (ite (> (/ 1 x) 0) 1 2) 1))
         unknown (forall ((z Real)) (= (/ z z) 1))",
    );
}

#[test]
fn pop_takes_back_declarations_and_assertions() {
    let script = "(declare-const x Real) (push 2) (declare-const y Real) (assert (< x y x)) (check-sat) (pop 1) (declare-const y Bool) (assert y)
                  (check-sat) (check-sat-assuming ((not y))) (pop 1) (assert false) (reset-assertions) (check-sat) (exit) (check-sat)";
    assert_eq!(solve(script).success(), "unsat\nsat\nunsat\nsat\n");
}

#[test]
fn models_are_exact() {
    let script = format!(
        "{DECLARATIONS} (assert (and (= (* x x) 2) (> x 0) (= (* 3 y) (- 1)) p (not q))) (check-sat) (get-model) (get-value ((* x x) (/ 1 y) (< x y) (ite p y x)))"
    );
    let expected = "sat
(
  (define-fun x () Real (root-obj (+ (^ x 2) (- 2)) 2))
  (define-fun y () Real (- (/ 1.0 3.0)))
  (define-fun p () Bool true)
  (define-fun q () Bool false)
)
(((* x x) 2.0)
 ((/ 1 y) (- 3.0))
 ((< x y) false)
 ((ite p y x) (- (/ 1.0 3.0))))
";
    assert_eq!(solve(&script).success(), expected);
}

#[test]
fn an_assertion_that_cannot_be_read_makes_the_answer_unknown() {
    let outcome = solve(
        "(declare-const x Real) (push) (assert (< (sin x) (- 2))) (check-sat) (pop) (check-sat)",
    );
    assert_eq!(
        (
            outcome.stdout.lines().skip(1).collect::<Vec<_>>(),
            outcome.status
        ),
        (vec!["unknown", "sat"], 1)
    );
}

#[test]
fn deep_or_exploding_scripts_meet_a_limit() {
    let deep = format!(
        "(assert {}true{})",
        "(not ".repeat(200_000),
        ")".repeat(200_000)
    );
    let doubling = format!(
        "(declare-const a Bool) (assert {}a{})",
        "(let ((a (= a a))) ".repeat(100),
        ")".repeat(100)
    );
    for script in [deep, doubling] {
        let outcome = solve(&format!("{script} (check-sat)"));
        assert!(
            outcome.stdout.contains("past the limit")
                && outcome.stdout.ends_with("unknown\n")
                && outcome.status == 3,
            "{}",
            outcome.stdout
        );
    }
}

#[test]
fn loaded_assertions_are_a_formula_that_outlives_the_script() {
    let folder = tempfile::tempdir().unwrap();
    let script = "(declare-const speed Real) (declare-const |x 1| Real) (declare-const p Real) (assert (< 0 |x 1| speed p)) (check-sat)";
    fs::write(folder.path().join("a.smt2"), script).unwrap();
    run_in(folder.path(), &[], "p := 5\n:load a.smt2\n:save a.tarski").success();
    fs::remove_file(folder.path().join("a.smt2")).unwrap();
    let objects = run_in(
        folder.path(),
        &[
            "--format",
            "json",
            "a.tarski",
            "-e",
            "exists x1, speed: assertions",
        ],
        "",
    )
    .objects();
    assert_eq!(objects.last().unwrap()["result"], "p1 > 0");
}

#[test]
fn an_exported_formula_is_read_as_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let script = "F := forall let: (let^2 - 1/2 != α -> let > 0) <-> not α = -3\n:export f.smt2\n:load f.smt2\nassertions <-> F";
    assert_eq!(
        run_in(folder.path(), &["--format", "json"], script)
            .objects()
            .last()
            .unwrap()["result"],
        "true"
    );
}
