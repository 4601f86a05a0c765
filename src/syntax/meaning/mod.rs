//! From a tree to what it means among the session's names.

mod calls;
mod definitions;
mod expressions;
mod formulas;
mod points;
mod reader;
mod remarks;
mod terms;
pub mod words;

pub use reader::excerpt;

use super::lexis::Sort;
use super::names::{Definition, Names, Value};
use super::tree::{self, Base, Expr, Link, Node};
use super::{Error, Problem, Remark, parser};
use crate::algebra::{QPoly, Var};
use crate::logic::{Formula, Relation};
use crate::terms::Term;
use reader::{Reader, into_term, new_name};

pub enum Statement {
    Declaration(Sort, Vec<String>),
    Definition(String, Definition),
    Value(Value),
}

/// What a command works on.
pub enum Arguments {
    Polynomials(Vec<QPoly>),
    Formula(Formula),
}

/// What a command works on, before any rewriting. Nothing is cancelled: `x/x` keeps its pole.
pub enum Written {
    Terms(Vec<Term>),
    Comparison {
        left: Term,
        relation: Relation,
        right: Term,
    },
    /// Any other formula.
    Formula,
}

pub struct Reading<T> {
    pub meaning: T,
    pub remarks: Vec<Remark>,
    /// Division, roots or absolute values were rewritten into polynomial atoms.
    pub rewritten: bool,
    /// The rewritten atoms that needed a quantifier.
    pub quantified_atoms: Vec<Formula>,
}

pub fn read_statement(text: &str, names: &Names) -> Result<Reading<Statement>, Error> {
    let mut reader = Reader::new(text, names);
    let meaning = match parser::statement(text)? {
        tree::Statement::Declaration(sort, declared) => Statement::Declaration(
            sort,
            declared
                .iter()
                .map(|name| new_name(name, sort).map(str::to_owned))
                .collect::<Result<_, _>>()?,
        ),
        tree::Statement::Definition {
            name,
            parameters,
            body,
        } => Statement::Definition(
            new_name(&name, Sort::Real)?.to_owned(),
            reader.definition(&parameters, &body)?,
        ),
        tree::Statement::Expression(expr) => {
            let value = reader.whole(&expr)?;
            reader.remark_on_equation(&expr);
            Statement::Value(value)
        }
    };
    Ok(reader.finish(meaning))
}

/// Reads polynomials with commas between them, or one formula.
pub fn read_arguments(text: &str, names: &Names) -> Result<Reading<Arguments>, Error> {
    let mut reader = Reader::new(text, names);
    let items = parser::arguments(text)?;
    let mut polynomials = Vec::new();
    for item in &items {
        match reader.whole(item)? {
            Value::Formula(formula) if items.len() == 1 => {
                return Ok(reader.finish(Arguments::Formula(formula)));
            }
            Value::Formula(_) => return Err(Problem::MixedList.at(&item.span)),
            Value::Term(Term::Polynomial(polynomial)) => polynomials.push(polynomial),
            Value::Term(_) | Value::Point(_) => return Err(Problem::NotPolynomial.at(&item.span)),
        }
    }
    items.iter().try_for_each(terms::refuse_decimal_comma)?;
    Ok(reader.finish(Arguments::Polynomials(polynomials)))
}

/// Reads terms with commas between them, or the two sides of one comparison.
pub fn read_written(text: &str, names: &Names) -> Result<Reading<Written>, Error> {
    let mut reader = Reader::new(text, names);
    let items = parser::arguments(text)?;
    if let [only] = items.as_slice()
        && let Some(comparison) = reader.comparison(only)?
    {
        return Ok(reader.finish(comparison));
    }
    let mut terms = Vec::new();
    for item in &items {
        match reader.whole(item)? {
            Value::Formula(_) if items.len() == 1 => return Ok(reader.finish(Written::Formula)),
            Value::Formula(_) => return Err(Problem::MixedList.at(&item.span)),
            value => terms.push(into_term(value, &item.span)?),
        }
    }
    items.iter().try_for_each(terms::refuse_decimal_comma)?;
    Ok(reader.finish(Written::Terms(terms)))
}

/// Reads a saved result. In it `variables` stand for themselves, whatever names have been defined.
pub fn read_result(text: &str, names: &Names, variables: &[Var]) -> Result<Value, Error> {
    let mut reader = Reader::new(text, names);
    variables.iter().for_each(|var| reader.bind(&var.name()));
    match parser::statement(text)? {
        tree::Statement::Expression(expr) => reader.whole(&expr),
        _ => Err(Problem::MisplacedDefinition.at(&(0..text.len()))),
    }
}

impl Reader<'_> {
    fn comparison(&mut self, expr: &Expr) -> Result<Option<Written>, Error> {
        if let Some(Base::Group(_, items)) = expr.as_bare()
            && let [inside] = items.as_slice()
        {
            return self.comparison(inside);
        }
        let Node::Chain(left, links) = &expr.node else {
            return Ok(None);
        };
        let [Link::Compare(relation, right)] = links.as_slice() else {
            return Ok(None);
        };
        self.find_points(expr);
        Ok(match (self.value(left)?, self.value(right)?) {
            (Value::Term(left), Value::Term(right)) => Some(Written::Comparison {
                left,
                relation: *relation,
                right,
            }),
            _ => None,
        })
    }

    fn finish<T>(self, meaning: T) -> Reading<T> {
        Reading {
            meaning,
            remarks: self.remarks,
            rewritten: self.rewritten,
            quantified_atoms: self.quantified_atoms,
        }
    }
}
