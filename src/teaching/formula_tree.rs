//! `:tree`: a formula's tree, with each atom as a polynomial compared with zero.

use super::{Options, State, notation};
use crate::argument::Subject;
use crate::document::{Block, Document, Failure, Math, Node, Symbol, message};
use crate::logic::Formula;

pub fn tree(_: &mut State, subject: &Subject, _: &Options) -> Result<Document, Failure> {
    match subject {
        Subject::Formula(formula) => Ok(Document::new(vec![Block::Tree(node(formula))])),
        Subject::Polynomials(_) => {
            Err(Failure::input(message!("t-needs-formula")).with_hint(message!("t-try-tree")))
        }
    }
}

fn node(formula: &Formula) -> Node {
    let label = match formula {
        Formula::Quantified(quantifier, var, _) => Math::Binder(*quantifier, *var),
        _ => connective(formula).map_or_else(|| normalised(formula), Math::from),
    };
    Node::new(label, formula.parts().iter().map(node).collect())
}

fn connective(formula: &Formula) -> Option<Symbol> {
    match formula {
        Formula::Not(_) => Some(Symbol::Not),
        Formula::And(_) => Some(Symbol::And),
        Formula::Or(_) => Some(Symbol::Or),
        Formula::Implies(_) => Some(Symbol::Implies),
        Formula::Iff(_) => Some(Symbol::Iff),
        Formula::Constant(_)
        | Formula::Atom(_)
        | Formula::Quantified(..)
        | Formula::Counted(..) => None,
    }
}

/// The formula with each atom's polynomial as a table's row shows it: `x − 3 < 0`, not `x < 3`.
pub fn normalised(formula: &Formula) -> Math {
    match (formula, connective(formula)) {
        (Formula::Atom(atom), _) => notation::compared_with_zero(&atom.poly, atom.relation),
        (Formula::Not(part), _) => Math::Not(Box::new(normalised(part))),
        (Formula::Quantified(quantifier, var, body), _) => {
            Math::Quantified(*quantifier, vec![*var], Box::new(normalised(body)))
        }
        (_, Some(symbol)) => Math::joined(symbol, formula.parts().iter().map(normalised)),
        (_, None) => formula.into(),
    }
}
