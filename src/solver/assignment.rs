//! Exact values for named variables.

use crate::algebra::{Point, Poly, QPoly, Rational, RealAlgebraic, Sign, Var};

pub type Assignment = Vec<(Var, RealAlgebraic)>;

/// The point of the variables of `poly`, numbered, and its numerator in those. A variable without a value is zero.
fn numbered(poly: &QPoly, assignment: &Assignment) -> (Point, Poly) {
    let vars = poly.vars();
    let point = vars
        .iter()
        .enumerate()
        .fold(Point::default(), |point, (number, var)| {
            let value = assignment
                .iter()
                .find(|given| given.0 == *var)
                .map(|given| given.1.clone());
            point.with(
                Var::numbered(number),
                value
                    .unwrap_or_else(|| Rational::default().into())
                    .to_value(),
            )
        });
    (
        point,
        poly.numerator()
            .rename(|var| Var::numbered(vars.iter().take_while(|&&other| other != var).count())),
    )
}

pub fn sign_at(poly: &QPoly, assignment: &Assignment) -> Sign {
    let (point, numerator) = numbered(poly, assignment);
    point.sign(&numerator)
}

pub fn value_at(poly: &QPoly, assignment: &Assignment) -> RealAlgebraic {
    let (point, numerator) = numbered(poly, assignment);
    let result = Var::numbered(poly.vars().len());
    let definition = (&Poly::var(result).scale(poly.denominator()) - &numerator).normalized();
    let value = point
        .roots(&definition, result)
        .and_then(|mut roots| roots.pop());
    value
        .and_then(|value| point.with(result, value).number(result))
        .expect("a linear equation has its root")
}
