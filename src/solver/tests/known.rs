//! Formulas whose answers are known.

use super::*;

#[test]
fn a_polynomial_that_vanishes_on_a_whole_line_is_handled() {
    // The discriminant in w is a multiple of xz − y, which vanishes for every z where x = y = 0.
    let inner = &(&var("w") * &var("w")) - &(&(&var("x") * &var("z")) - &var("y"));
    let beside = &(&var("w") * &var("z")) + &(&var("x") - &number(1));
    for (first, second) in Relation::ALL
        .into_iter()
        .flat_map(|first| [Eq, Lt, Ge].map(|second| (first, second)))
    {
        let matrix = Formula::and([
            Formula::atom(inner.clone(), first),
            Formula::atom(beside.clone(), second),
        ]);
        let formula = Formula::quantified(
            Quantifier::Forall,
            &[Var::named("z")],
            Formula::quantified(Quantifier::Exists, &[Var::named("w")], matrix),
        );
        let [covered, substituted] =
            [None, Some(PURE_SUBSTITUTION)].map(|strategy| by(strategy, &formula).unwrap());
        assert!(!is_satisfiable(&!covered.iff(substituted)), "{formula:?}");
    }
}

#[test]
fn the_quadratic_takes_four_atoms() {
    let x = Var::named("x");
    let quadratic = Poly::from_coefficients(x, &["c", "b", "a"].map(var));
    assert_eq!(
        eliminate(&Formula::quantified(
            Quantifier::Exists,
            &[x],
            Formula::atom(quadratic, Eq)
        ))
        .atoms()
        .len(),
        4
    );
}

#[test]
fn one_root_of_two_needs_a_further_polynomial() {
    // x is the greater root of t² = 2; the projection has only x² − 2.
    let is_root = |name: &str| Formula::atom(&var(name).pow(2) - &number(2), Eq);
    let smaller = Formula::and([is_root("y"), Formula::atom(&var("x") - &var("y"), Gt)]);
    let formula = Formula::and([
        is_root("x"),
        Formula::quantified(Quantifier::Exists, &[Var::named("y")], smaller),
    ]);
    let answer = by(None, &formula).unwrap();
    let root = RealAlgebraic::roots_of(&(&var("x").pow(2) - &number(2))).remove(1);
    let point = Interval {
        lower: Bound::Included(root.clone()),
        upper: Bound::Included(root),
    };
    assert_eq!(
        univariate::solution_set(&answer, Var::named("x")).intervals,
        [point]
    );
}

#[test]
fn a_set_of_intervals_is_written_back_as_an_equivalent_formula() {
    let (mut random, x) = (Random::new(5), Var::named("x"));
    for _ in 0..40 {
        let set = univariate::solution_set(&random_matrix(&mut random, &["x"], 3), x);
        let written = Numbering::new(vec![x]).restore(&set.to_formula(Var::numbered(0)));
        assert_eq!(univariate::solution_set(&written, x), set);
    }
}

#[test]
fn a_long_chain_of_equivalences_in_one_variable_is_decided() {
    let chain = (0..60)
        .map(|k| Formula::atom(&var("x") - &number(k), Gt))
        .reduce(Formula::iff)
        .unwrap();
    assert_eq!(
        eliminate(&Formula::quantified(
            Quantifier::Forall,
            &[Var::named("x")],
            chain
        )),
        Formula::FALSE
    );
}

#[test]
fn the_counterexample_is_the_simplest() {
    let claim = Formula::atom(&var("x").pow(2) - &number(9), Gt)
        .implies(Formula::atom(&var("x") - &number(7), Lt));
    let answer = answer(&Formula::quantified(
        Quantifier::Forall,
        &[Var::named("x")],
        claim,
    ));
    assert_eq!(answer.formula, Formula::FALSE);
    assert_eq!(
        answer.witness,
        Some(vec![(
            Var::named("x"),
            Rational::from_integer(7.into()).into()
        )])
    );
}

#[test]
fn a_value_at_algebraic_coordinates_has_its_own_minimal_polynomial() {
    let root = |n: i64| RealAlgebraic::roots_of(&(&var("x").pow(2) - &number(n))).remove(1);
    let assignment = vec![(Var::named("x"), root(2)), (Var::named("y"), root(8))];
    assert_eq!(
        value_at(&(&var("x") + &var("y")).into(), &assignment),
        root(18)
    );
}

#[test]
fn running_out_of_work_is_no_answer() {
    let (x, coefficients) = (
        Var::named("x"),
        ["f", "e", "d", "c", "b", "a", "g"].map(var),
    );
    let sextic = Formula::atom(Poly::from_coefficients(x, &coefficients), Gt);
    assert_eq!(
        attempt(3_000_000, || eliminate(&Formula::quantified(
            Quantifier::Forall,
            &[x],
            sextic
        ))),
        None
    );
}
