//! Values and the solver's answers as mathematics to show.

mod branches;
mod radicals;

use std::ops::Bound;
use std::sync::Arc;

use num_bigint::BigInt;

pub use branches::{Branch, Branches, Meaning, Optimum, Outcome, Question};
pub use radicals::{extract, radicals};

use radicals::quadratic;

use super::{Block, Document, End, Math, Symbol, Text, message, split_name};
use crate::algebra::{Poly, Rational, RealAlgebraic, Sign, Var};
use crate::logic::{Formula, Relation};
use crate::solver::{Answer, Assignment, Interval, SolutionSet};
use crate::syntax::Value;
use crate::terms::{Compound, Operation, Term};

/// Significant digits in the decimal value of a root.
const DIGITS: usize = 6;
/// The digits of a label that has no short exact form.
const LABEL_DIGITS: usize = 5;
/// A polynomial with this many named roots gets a name of its own.
const MANY_ROOTS: usize = 3;
/// An answer with this many atoms is easier to read by cases.
const LONG_CONDITION: usize = 5;
pub const ROOT_NAMES: [&str; 6] = ["α", "β", "γ", "δ", "ζ", "η"];

/// A document that shows a result and nothing else.
pub fn plain(result: Math) -> Document {
    let mut document = Document::new(vec![Block::Answer(result.clone().into())]);
    document.facts.result = Some(result);
    document
}

/// The solver's answer as a person would write it.
pub fn present(answer: &Answer) -> Document {
    let result = Math::Factored(Arc::new(answer.formula.clone()));
    let shown = match (
        &answer.formula,
        &answer.solution_set,
        answer
            .witness
            .as_ref()
            .filter(|witness| !witness.is_empty()),
    ) {
        (Formula::Constant(true), _, Some(witness)) => {
            message!("true-at", result = &result, point = point(witness))
        }
        (Formula::Constant(false), _, Some(witness)) => {
            message!("false-at", result = &result, point = point(witness))
        }
        (Formula::Constant(_), ..) | (_, None, _) => result.clone().into(),
        (_, Some(set), _) => {
            Math::OrPlain(Box::new(solution_set(set)), Box::new(result.clone())).into()
        }
    };
    let mut document = plain(result);
    document.blocks = vec![Block::Answer(shown)];
    document.blocks.extend(suggest_solving(&answer.formula));
    document.facts.witness = answer.witness.clone().filter(|witness| !witness.is_empty());
    document
}

/// Whether people take this letter for an unknown unless they are told otherwise.
pub fn is_usual_unknown(var: Var) -> bool {
    matches!(split_name(&var.name()).0, "x" | "y" | "z")
}

fn suggest_solving(answer: &Formula) -> Option<Block> {
    let (unknowns, parameters): (Vec<Var>, Vec<Var>) =
        (answer.free_vars().into_iter()).partition(|&var| is_usual_unknown(var));
    let ([unknown], [_] | [_, _]) = (&unknowns[..], &parameters[..]) else {
        return None;
    };
    let command = Text::code(format!(":solve _ for {}", unknown.name()));
    (answer.atoms().len() >= LONG_CONDITION)
        .then(|| Block::Note(message!("q-try-solve", command = command)))
}

/// `x = 7 ∧ y = √2`, which can be typed back in.
pub fn point(assignment: &Assignment) -> Math {
    Math::joined(
        Symbol::And,
        assignment
            .iter()
            .map(|(var, value)| equation((*var).into(), value, *var)),
    )
}

/// `name = value`, with the decimal value of a root that has no shorter form.
fn equation(name: Math, value: &RealAlgebraic, unknown: Var) -> Math {
    let Some(exact) = radicals(value) else {
        return root_equation(name, value, minimal_polynomial(value, unknown));
    };
    let mut links = vec![(Relation::Eq.into(), exact)];
    links.extend((!has_radicals(value)).then(|| approximation(value)));
    Math::Chain(Box::new(name), links)
}

/// The last link of a chain: `≈ 1.41421`, or `= 0.5`.
pub fn approximation(value: &RealAlgebraic) -> (Symbol, Math) {
    let digits = value.decimal(DIGITS);
    let ends = |number: &Rational| (number * BigInt::from(10).pow(DIGITS as u32)).is_integer();
    let is_exact = value.as_rational().is_some_and(ends) && digits == value.decimal(DIGITS + 30);
    let symbol = if is_exact {
        Relation::Eq.into()
    } else {
        Symbol::Approximately
    };
    (symbol, Math::Decimal(digits))
}

fn root_equation(name: Math, value: &RealAlgebraic, polynomial: Math) -> Math {
    let links = vec![
        (Relation::Eq.into(), root(value, polynomial)),
        approximation(value),
    ];
    Math::Chain(Box::new(name), links)
}

/// In radicals where that is short, or else as [`number`].
pub fn exact(value: &RealAlgebraic) -> Math {
    radicals(value).unwrap_or_else(|| number(value))
}

/// A rational, a square-root expression, or `root(p, k)`.
pub fn number(value: &RealAlgebraic) -> Math {
    quadratic(value).unwrap_or_else(|| root(value, minimal_polynomial(value, Var::named("x"))))
}

fn minimal_polynomial(value: &RealAlgebraic, unknown: Var) -> Math {
    // The variable is only a placeholder, so a longer name than a letter would be clutter.
    let is_letter = unknown.name().chars().count() == 1;
    (&value.minimal_polynomial(if is_letter { unknown } else { Var::named("x") })).into()
}

fn root(value: &RealAlgebraic, polynomial: Math) -> Math {
    Math::Call(
        "root".to_owned(),
        vec![polynomial, Math::integer(value.root_index() as i64)],
    )
}

/// Says what each of the named roots is. A polynomial with many of them is named too, and written once.
pub fn namings(roots: &[&RealAlgebraic], name: impl Fn(usize) -> Math, var: Var) -> Vec<Math> {
    let polynomials: Vec<Poly> = roots
        .iter()
        .map(|root| root.minimal_polynomial(var))
        .collect();
    let uses = |polynomial: &Poly| {
        polynomials
            .iter()
            .filter(|other| *other == polynomial)
            .count()
    };
    let is_first_of_many = |&index: &usize| {
        !polynomials[..index].contains(&polynomials[index])
            && uses(&polynomials[index]) >= MANY_ROOTS
    };
    let shared: Vec<usize> = (0..roots.len()).filter(is_first_of_many).collect();
    let letter = if var.name().starts_with('p') {
        "q"
    } else {
        "p"
    };
    let label = |place: usize| match shared.len() {
        1 => Math::Name(letter.to_owned()),
        _ => Math::indexed(letter, place + 1),
    };
    let of_roots = roots.iter().enumerate().map(|(index, root)| {
        let place = shared
            .iter()
            .position(|&first| polynomials[first] == polynomials[index]);
        root_equation(
            name(index),
            root,
            place.map_or_else(|| minimal_polynomial(root, var), label),
        )
    });
    let of_polynomials = shared.iter().enumerate().map(|(place, &first)| {
        Math::Chain(
            Box::new(label(place)),
            vec![(Relation::Eq.into(), minimal_polynomial(roots[first], var))],
        )
    });
    of_roots.chain(of_polynomials).collect()
}

/// `x ∈ (−∞, α] ∪ {2}, α = root(x³ + x + 1, 1) ≈ −0.682328`.
fn solution_set(SolutionSet { var, intervals }: &SolutionSet) -> Math {
    if let [only] = intervals.as_slice()
        && let Some(value) = as_point(only)
    {
        return equation((*var).into(), value, *var);
    }
    let ends = intervals
        .iter()
        .flat_map(|interval| [&interval.lower, &interval.upper])
        .filter_map(finite);
    let mut roots: Vec<&RealAlgebraic> = ends.filter(|end| radicals(end).is_none()).collect();
    roots.dedup();
    let name = |index: usize| match ROOT_NAMES.get(..roots.len()) {
        Some(letters) if !letters.contains(&&*var.name()) => Math::Name(letters[index].to_owned()),
        _ => Math::indexed(
            if var.name().starts_with('r') {
                "α"
            } else {
                "r"
            },
            index + 1,
        ),
    };
    let show = |value: &RealAlgebraic| {
        roots
            .binary_search(&value)
            .map_or_else(|_| exact(value), name)
    };
    let end = |bound: &Bound<RealAlgebraic>, side: Sign| match bound {
        Bound::Included(value) => End::Closed(Box::new(show(value))),
        Bound::Excluded(value) => End::Open(Box::new(show(value))),
        Bound::Unbounded => End::Open(Box::new(Math::Infinity(side))),
    };
    let pieces = intervals
        .chunk_by(|left, right| as_point(left).and(as_point(right)).is_some())
        .map(|run| match as_point(&run[0]) {
            Some(_) => Math::Set(run.iter().filter_map(as_point).map(show).collect()),
            None => Math::Interval(
                end(&run[0].lower, Sign::Negative),
                end(&run[0].upper, Sign::Positive),
            ),
        });
    let membership = Math::infix(*var, Symbol::In, Math::joined(Symbol::Union, pieces));
    let namings = namings(&roots, name, *var);
    Math::List(std::iter::once(membership).chain(namings).collect())
}

pub fn finite(bound: &Bound<RealAlgebraic>) -> Option<&RealAlgebraic> {
    match bound {
        Bound::Included(value) | Bound::Excluded(value) => Some(value),
        Bound::Unbounded => None,
    }
}

pub fn as_point(interval: &Interval) -> Option<&RealAlgebraic> {
    finite(&interval.lower).filter(|_| interval.lower == interval.upper)
}

pub fn value(value: &Value) -> Math {
    match value {
        Value::Term(value) => term(value),
        Value::Formula(formula) => formula.into(),
        Value::Point(coordinates) => Math::Tuple(coordinates.iter().map(term).collect()),
    }
}

pub fn term(value: &Term) -> Math {
    if let Some(raised) = value.as_power_of_root().filter(|raised| raised.is_guarded) {
        return Math::RationalPower(Box::new(term(raised.base)), raised.power, raised.degree);
    }
    let compound = match value.clone() {
        Term::Polynomial(polynomial) => {
            return polynomial
                .as_constant()
                .map_or_else(|| polynomial.into(), Math::from);
        }
        Term::Compound(compound) => compound,
    };
    let Compound {
        operation,
        operands,
        ..
    } = &*compound;
    let mut operands: Vec<Math> = operands.iter().map(term).collect();
    let call = |name: &str, operands| Math::Call(name.to_owned(), operands);
    match operation {
        Operation::Sum => Math::Sum(operands),
        Operation::Product => Math::Product(operands),
        Operation::Quotient => Math::fraction(operands.remove(0), operands.remove(0)),
        Operation::Power(exponent) => Math::Power(Box::new(operands.remove(0)), *exponent),
        Operation::Abs => call("abs", operands),
        Operation::Radical(2) => Math::SquareRoot(Box::new(operands.remove(0))),
        Operation::Radical(3) => call("cbrt", operands),
        Operation::Radical(degree) => call(
            "nthroot",
            vec![operands.remove(0), Math::integer((*degree).into())],
        ),
        Operation::Min => call("min", operands),
        Operation::Max => call("max", operands),
        Operation::Algebraic(value) => {
            Math::OrPlain(Box::new(exact(value)), Box::new(number(value)))
        }
        Operation::Root { index, var } => {
            operands.extend([Math::integer((*index).into()), Math::from(*var)]);
            call("root", operands)
        }
        Operation::Choice { condition, .. } => call(
            "ite",
            std::iter::once(condition.into()).chain(operands).collect(),
        ),
    }
}

/// Whether the number is rational or a quadratic surd.
pub fn has_radicals(value: &RealAlgebraic) -> bool {
    value.as_rational().is_some() || value.as_surd().is_some()
}

pub fn short_value(value: &RealAlgebraic) -> Math {
    if has_radicals(value) {
        number(value)
    } else {
        Math::Decimal(value.decimal(LABEL_DIGITS))
    }
}

pub fn variables(vars: &[Var]) -> Math {
    Math::List(vars.iter().copied().map(Math::from).collect())
}

/// The letter of a table's roots: the variable's own, unless x₁ could be mistaken for a variable.
pub fn root_letter<'a>(var: Var, polynomials: impl IntoIterator<Item = &'a Poly>) -> String {
    let vars: Vec<Var> = polynomials.into_iter().flat_map(Poly::vars).collect();
    let is_indexed = |letter: &str, other: &Var| {
        other
            .name()
            .strip_prefix(letter)
            .is_some_and(|index| index.parse::<usize>().is_ok())
    };
    let own = var.name();
    let letters = [&*own, "t", "r", "s", "u"]
        .into_iter()
        .filter(|letter| letter.chars().count() == 1);
    letters
        .into_iter()
        .find(|letter| !vars.iter().any(|other| is_indexed(letter, other)))
        .unwrap_or("root")
        .to_owned()
}
