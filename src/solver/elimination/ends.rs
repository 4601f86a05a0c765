//! The signs at ±∞ and the intermediate value theorem, which hold at any degree.

use crate::algebra::{Rational, Sign, Var};
use crate::logic::normal::{Context, Junction, Literal, Nnf, Product, Signs};

/// Lower degrees are left to virtual substitution, which is complete for them.
const LEAST_DEGREE: u32 = 3;

/// `body`, a conjunction without quantifiers, with one of the existential `vars` removed or of
/// lower degree.
pub(super) fn settle(vars: &[Var], body: &Nnf, context: &mut Context) -> Option<Nnf> {
    vars.iter().find_map(|&var| {
        let (with, without): (Vec<&Nnf>, Vec<&Nnf>) =
            body.conjuncts().iter().partition(|part| part.contains(var));
        let literals: Vec<&Literal> = with
            .into_iter()
            .map(Nnf::as_literal)
            .collect::<Option<_>>()?;
        if literals
            .iter()
            .all(|literal| degree(literal, var) < LEAST_DEGREE)
            || literals.len() > 1 && literals.iter().any(|literal| literal.signs == Signs::EQ)
        {
            return None;
        }
        let rest = Nnf::and(without.into_iter().cloned());
        if let [literal] = literals[..]
            && degree(literal, var) % 2 == 1
        {
            let flat = Nnf::atom(&literal.poly().reductum(var), literal.signs);
            let steep = Nnf::compare(leading(literal, var), Signs::NE);
            return Some(Nnf::and([rest, Nnf::or([steep, flat])]));
        }
        let depth = context.depth();
        context.assume_beside(Junction::And, &rest);
        let holds_far = |side: Sign| {
            literals.iter().all(|literal| {
                let far = leading(literal, var).signed(side.pow(degree(literal, var)));
                (literal.signs & Signs::NE).includes(context.signs_of_product(&far))
            })
        };
        let is_solvable = [Sign::Positive, Sign::Negative].into_iter().any(holds_far)
            || matches!(literals[..], [literal] if changes_sign(literal, var, context));
        context.retract(depth);
        is_solvable.then_some(rest)
    })
}

fn degree(literal: &Literal, var: Var) -> u32 {
    literal
        .factors
        .iter()
        .map(|factor| factor.degree(var))
        .sum()
}

fn leading(literal: &Literal, var: Var) -> Product {
    let factors = literal.factors.iter();
    factors
        .map(|factor| factor.leading_coefficient(var))
        .product()
}

/// Whether the polynomial is seen to have, at 0 or ±1, the sign opposite to that at +∞.
fn changes_sign(literal: &Literal, var: Var, context: &Context) -> bool {
    let far = context.signs_of_product(&leading(literal, var));
    let is_opposite = |value: i32| {
        let value = Rational::from_integer(value.into());
        let near = literal.poly().specialize(|v| (v == var).then_some(&value));
        let both = far * context.signs_of_product(&Product::of(&near));
        (Signs::LT | literal.signs & Signs::EQ).includes(both)
    };
    matches!(far, Signs::GT | Signs::LT) && [0, 1, -1].into_iter().any(is_opposite)
}
