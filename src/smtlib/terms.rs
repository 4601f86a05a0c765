//! Terms of the theories Core and Reals.

use std::rc::Rc;

use num_traits::Zero;
use rustc_hash::{FxHashMap, FxHashSet};

use super::claim::Claim;
use super::error::{Error, Fault, Sort};
use super::sexpr::{Form, Sexpr};
use crate::algebra::{Var, budget};
use crate::logic::{Quantifier, Relation};
use crate::syntax::{self, Builtin, Span};
use crate::terms::term::Operation;
use crate::terms::{Limit, Refusal, Term, arithmetic};

#[derive(Clone)]
pub enum Item {
    Real(Term),
    Bool(Claim),
}

impl Item {
    /// A Boolean variable is a real one that is true where it is positive.
    pub fn variable(var: Var, sort: Sort) -> Result<Self, Refusal> {
        Ok(match sort {
            Sort::Real => Self::Real(var.into()),
            Sort::Bool => Self::Bool(Claim::compare(var.into(), Relation::Gt)?),
        })
    }

    pub fn sort(&self) -> Sort {
        if matches!(self, Self::Real(_)) {
            Sort::Real
        } else {
            Sort::Bool
        }
    }
}

/// A `define-fun` with parameters. Its body is read again at each use.
pub struct Function<'a> {
    pub parameters: Vec<(&'a str, Sort)>,
    pub body: Sexpr<'a>,
}

pub enum Symbol<'a> {
    Value(Item),
    Function(Rc<Function<'a>>),
}

/// The functions of the theories that are refused by name.
const OTHER_THEORIES: [&str; 12] = [
    "div",
    "mod",
    "rem",
    "to_int",
    "is_int",
    "select",
    "store",
    "concat",
    "match",
    "_",
    "divisible",
    "real.pi",
];

#[derive(Default)]
pub struct Context<'a> {
    pub symbols: FxHashMap<&'a str, Symbol<'a>>,
    pub sorts: FxHashMap<&'a str, Sort>,
    /// The variables in use, which a new one must differ from.
    pub taken: FxHashSet<Var>,
    /// What `:named` has named in the current command.
    pub named: Vec<(&'a str, Item, Span)>,
    /// For each name that `let`, a quantifier or a call has bound, its values from the outermost.
    locals: FxHashMap<&'a str, Vec<Item>>,
    depth: usize,
}

fn located<T>(outcome: Result<T, Refusal>, span: &Span) -> Result<T, Error> {
    outcome.map_err(|problem| Fault::from(problem).at(span))
}

impl<'a> Context<'a> {
    pub fn sort(&self, sort: &Sexpr) -> Result<Sort, Error> {
        match sort.as_symbol() {
            Some("Real") => Ok(Sort::Real),
            Some("Bool") => Ok(Sort::Bool),
            name => name
                .and_then(|name| self.sorts.get(name).copied())
                .ok_or_else(|| Fault::OtherTheory.at(&sort.span)),
        }
    }

    pub fn sorted_names(&self, list: &Sexpr<'a>) -> Result<Vec<(&'a str, Sort)>, Error> {
        let malformed = || Fault::Malformed("((x Real) …)").at(&list.span);
        let sorted = |item: &Sexpr<'a>| {
            item.as_binding()
                .ok_or_else(malformed)
                .and_then(|(name, sort)| Ok((name, self.sort(sort)?)))
        };
        list.as_list()
            .ok_or_else(malformed)?
            .iter()
            .map(sorted)
            .collect()
    }

    /// A variable that is not in use, named as closely to `symbol` as our own syntax allows.
    pub fn new_variable(&mut self, symbol: &str) -> Var {
        let parts: Vec<&str> = symbol
            .split(|c: char| !c.is_alphanumeric())
            .filter(|part| !part.is_empty())
            .collect();
        let name = syntax::canonical(parts.join("_"));
        let reads_back =
            syntax::plain_name(&name).as_ref() == Some(&name) && Builtin::named(&name).is_none();
        let var = Var::named(if reads_back { &name } else { "v" });
        let var = if self.taken.contains(&var) {
            var.fresh(|other| self.taken.contains(&other))
        } else {
            var
        };
        self.taken.insert(var);
        var
    }

    /// Reads a term that is no part of another.
    pub fn read(&mut self, term: &Sexpr<'a>, sort: Option<Sort>) -> Result<Item, Error> {
        (self.locals, self.depth) = (FxHashMap::default(), 0);
        self.of_sort(term, sort)
    }

    /// Reads a function's body once, so that its faults show where it is defined.
    pub fn check(&mut self, function: &Function<'a>, sort: Sort) -> Result<(), Error> {
        (self.locals, self.depth) = (FxHashMap::default(), 0);
        self.with_variables(&function.parameters, &function.body, sort)
            .map(drop)
    }

    fn of_sort(&mut self, term: &Sexpr<'a>, sort: Option<Sort>) -> Result<Item, Error> {
        budget::spend(20);
        self.depth += 1;
        located(Limit::Nesting.check(self.depth), &term.span)?;
        let item = match &term.form {
            Form::Number(digits) => {
                Item::Real(located(arithmetic::number(digits), &term.span)?.into())
            }
            Form::Symbol(name) => self.symbol(name, &term.span)?,
            Form::List(items) if !items.is_empty() => self.application(&items[0], &items[1..])?,
            Form::Bits | Form::String(_) => return Err(Fault::OtherTheory.at(&term.span)),
            Form::List(_) | Form::Keyword(_) => return Err(Fault::Unexpected.at(&term.span)),
        };
        self.depth -= 1;
        sort.filter(|sort| *sort != item.sort())
            .map_or(Ok(item), |wanted| {
                Err(Fault::WrongSort(wanted).at(&term.span))
            })
    }

    fn reals(&mut self, terms: &[Sexpr<'a>]) -> Result<Vec<Term>, Error> {
        let real = |term: &Sexpr<'a>| match self.of_sort(term, None)? {
            Item::Real(real) => Ok(real),
            Item::Bool(_) => Err(Fault::WrongSort(Sort::Real).at(&term.span)),
        };
        terms.iter().map(real).collect()
    }

    fn claims(&mut self, terms: &[Sexpr<'a>]) -> Result<Vec<Claim>, Error> {
        terms
            .iter()
            .map(|term| self.of_sort(term, None)?.into_claim(&term.span))
            .collect()
    }

    fn symbol(&self, name: &str, span: &Span) -> Result<Item, Error> {
        if let Some(item) = self.locals.get(name).and_then(|values| values.last()) {
            return Ok(item.clone());
        }
        // `-1` is a symbol by the standard, but solvers read it as a number and people write it.
        let negative = name.strip_prefix('-').filter(|digits| {
            digits.starts_with(|c: char| c.is_ascii_digit()) && !digits.contains('e')
        });
        match (
            self.symbols.get(name),
            name,
            negative.and_then(|digits| arithmetic::number(digits).ok()),
        ) {
            (Some(Symbol::Value(item)), ..) => Ok(item.clone()),
            (Some(Symbol::Function(_)), ..) => Err(Fault::WrongArity.at(span)),
            (_, "true" | "false", _) => Ok(Item::Bool(Claim::constant(name == "true"))),
            (.., Some(magnitude)) => Ok(Item::Real((-magnitude).into())),
            _ => Err(unknown(name).at(span)),
        }
    }

    fn with_locals(
        &mut self,
        bindings: Vec<(&'a str, Item)>,
        body: &Sexpr<'a>,
        sort: Option<Sort>,
    ) -> Result<Item, Error> {
        let names: Vec<&str> = bindings.iter().map(|(name, _)| *name).collect();
        bindings
            .into_iter()
            .for_each(|(name, item)| self.locals.entry(name).or_default().push(item));
        let item = self.of_sort(body, sort);
        names
            .into_iter()
            .for_each(|name| drop(self.locals.get_mut(name).and_then(Vec::pop)));
        item
    }

    /// The variables are new, so they capture nothing that a `let` or a definition brings in.
    fn with_variables(
        &mut self,
        names: &[(&'a str, Sort)],
        body: &Sexpr<'a>,
        sort: Sort,
    ) -> Result<(Vec<Var>, Item), Error> {
        let vars: Vec<Var> = names
            .iter()
            .map(|(name, _)| self.new_variable(name))
            .collect();
        let bindings = names
            .iter()
            .zip(&vars)
            .map(|(&(name, sort), &var)| Ok((name, Item::variable(var, sort)?)));
        let item = located(bindings.collect(), &body.span)
            .and_then(|bindings| self.with_locals(bindings, body, Some(sort)));
        for var in &vars {
            self.taken.remove(var);
        }
        Ok((vars, item?))
    }

    fn application(&mut self, head: &Sexpr<'a>, arguments: &[Sexpr<'a>]) -> Result<Item, Error> {
        let name = head
            .as_symbol()
            .ok_or_else(|| Fault::OtherTheory.at(&head.span))?;
        if let Some(Symbol::Function(function)) = self.symbols.get(name) {
            return self.call(&Rc::clone(function), arguments, &head.span);
        }
        let item = match (name, arguments) {
            ("let", [bindings, body]) => return self.let_term(bindings, body),
            ("!", [term, attributes @ ..]) => return self.annotated(term, attributes),
            ("as", [term, sort]) => return self.of_sort(term, Some(self.sort(sort)?)),
            ("exists" | "forall", [names, body]) => {
                let (vars, item) =
                    self.with_variables(&self.sorted_names(names)?, body, Sort::Bool)?;
                item.into_claim(&body.span)?
                    .quantified(
                        if name == "exists" {
                            Quantifier::Exists
                        } else {
                            Quantifier::Forall
                        },
                        &vars,
                    )
                    .map(Item::Bool)
            }
            ("ite", [condition, then, otherwise]) => {
                let condition = self.of_sort(condition, None)?.into_claim(&condition.span)?;
                match (self.of_sort(then, None)?, self.of_sort(otherwise, None)?) {
                    (Item::Real(then), Item::Real(otherwise)) => {
                        condition.choose_term(then, otherwise).map(Item::Real)
                    }
                    (Item::Bool(then), Item::Bool(otherwise)) => {
                        condition.choose(&then, &otherwise).map(Item::Bool)
                    }
                    (then, _) => return Err(Fault::WrongSort(then.sort()).at(&otherwise.span)),
                }
            }
            ("and" | "or", _) | ("not", [_]) | ("=>" | "xor", [_, _, ..]) => {
                connect(name, self.claims(arguments)?).map(Item::Bool)
            }
            ("^", [_, _]) => {
                let terms = self.reals(arguments)?;
                let exponent = terms[1]
                    .as_constant()
                    .filter(|exponent| exponent.is_integer() && *exponent > Zero::zero())
                    .ok_or_else(|| Fault::OtherTheory.at(&head.span))?;
                terms[0]
                    .clone()
                    .power(&exponent.to_integer())
                    .map(Item::Real)
            }
            ("+" | "-" | "*", [_, ..]) | ("/", [_, _, ..]) | ("abs" | "to_real", [_]) => {
                calculate(name, self.reals(arguments)?).map(Item::Real)
            }
            ("<" | "<=" | ">" | ">=" | "=" | "distinct", [first, rest @ ..])
                if !rest.is_empty() =>
            {
                let mut items = vec![self.of_sort(
                    first,
                    matches!(name, "<" | "<=" | ">" | ">=").then_some(Sort::Real),
                )?];
                for term in rest {
                    items.push(self.of_sort(term, Some(items[0].sort()))?);
                }
                relate(name, &items).map(Item::Bool)
            }
            _ if is_builtin(name) || self.symbols.contains_key(name) => {
                return Err(Fault::WrongArity.at(&head.span));
            }
            _ => return Err(unknown(name).at(&head.span)),
        };
        located(item, &head.span)
    }

    fn call(
        &mut self,
        function: &Function<'a>,
        arguments: &[Sexpr<'a>],
        span: &Span,
    ) -> Result<Item, Error> {
        if arguments.len() != function.parameters.len() {
            return Err(Fault::WrongArity.at(span));
        }
        let bindings = function
            .parameters
            .iter()
            .zip(arguments)
            .map(|(&(name, sort), argument)| Ok((name, self.of_sort(argument, Some(sort))?)));
        let bindings = bindings.collect::<Result<_, Error>>()?;
        let callers = std::mem::take(&mut self.locals);
        let item = self.with_locals(bindings, &function.body, None);
        self.locals = callers;
        item
    }

    /// All the values are read before any name is bound.
    fn let_term(&mut self, bindings: &Sexpr<'a>, body: &Sexpr<'a>) -> Result<Item, Error> {
        let malformed = || Fault::Malformed("(let ((name term) …) term)").at(&bindings.span);
        let bind = |binding: &Sexpr<'a>| {
            binding
                .as_binding()
                .ok_or_else(malformed)
                .and_then(|(name, value)| Ok((name, self.of_sort(value, None)?)))
        };
        let bindings = bindings
            .as_list()
            .ok_or_else(malformed)?
            .iter()
            .map(bind)
            .collect::<Result<_, _>>()?;
        self.with_locals(bindings, body, None)
    }

    fn annotated(&mut self, term: &Sexpr<'a>, attributes: &[Sexpr<'a>]) -> Result<Item, Error> {
        let item = self.of_sort(term, None)?;
        for pair in attributes.windows(2) {
            if let (Form::Keyword(":named"), Some(name)) = (&pair[0].form, pair[1].as_symbol()) {
                self.named.push((name, item.clone(), pair[1].span.clone()));
            }
        }
        Ok(item)
    }
}

impl Item {
    pub fn into_claim(self, span: &Span) -> Result<Claim, Error> {
        if let Self::Bool(claim) = self {
            Ok(claim)
        } else {
            Err(Fault::WrongSort(Sort::Bool).at(span))
        }
    }
}

pub fn is_builtin(name: &str) -> bool {
    matches!(
        name,
        "true"
            | "false"
            | "not"
            | "and"
            | "or"
            | "xor"
            | "=>"
            | "="
            | "distinct"
            | "ite"
            | "+"
            | "-"
            | "*"
            | "/"
            | "<"
            | "<="
            | ">"
            | ">="
            | "let"
            | "exists"
            | "forall"
    )
}

fn unknown(name: &str) -> Fault {
    let is_prefixed = ["bv", "fp.", "str.", "re.", "seq."]
        .iter()
        .any(|prefix| name.starts_with(prefix));
    if is_prefixed || OTHER_THEORIES.contains(&name) || syntax::is_outside_theory(name) {
        Fault::OtherTheory
    } else {
        Fault::UnknownSymbol
    }
}

fn connect(name: &str, mut claims: Vec<Claim>) -> Result<Claim, Refusal> {
    match name {
        "and" => Claim::and(&claims),
        "or" => Claim::or(&claims),
        "not" => claims[0].negated(),
        "xor" => claims[1..]
            .iter()
            .try_fold(claims[0].clone(), |odd, next| odd.iff(next)?.negated()),
        _ => {
            let premises = claims.len() - 1;
            for premise in &mut claims[..premises] {
                *premise = premise.negated()?;
            }
            Claim::or(&claims)
        }
    }
}

fn calculate(name: &str, mut terms: Vec<Term>) -> Result<Term, Refusal> {
    match name {
        "+" => return Term::sum(terms),
        "*" => return Term::product(terms),
        _ => {}
    }
    let first = terms.remove(0);
    match name {
        "-" if terms.is_empty() => first.negated(),
        "-" => first.minus(Term::sum(terms)?),
        "/" => terms
            .into_iter()
            .try_fold(first, |dividend, divisor| match divisor.as_constant() {
                Some(zero) if zero.is_zero() => {
                    Term::compound(Operation::Quotient, vec![dividend, divisor])
                }
                _ => dividend.divided_by(divisor),
            }),
        "abs" => first.abs(),
        _ => Ok(first),
    }
}

/// `distinct` relates every two items, the others each item and the next.
fn relate(name: &str, items: &[Item]) -> Result<Claim, Refusal> {
    let relation = match name {
        "<" => Relation::Lt,
        "<=" => Relation::Le,
        ">" => Relation::Gt,
        ">=" => Relation::Ge,
        "=" => Relation::Eq,
        _ => Relation::Ne,
    };
    let reach = if relation == Relation::Ne {
        items.len()
    } else {
        1
    };
    Limit::FormulaSize.check(items.len().saturating_mul(reach) / 2)?;
    let pairs = items.iter().enumerate().flat_map(|(index, left)| {
        items[index + 1..]
            .iter()
            .take(reach)
            .map(move |right| (left, right))
    });
    let related = |pair: (&Item, &Item)| match pair {
        (Item::Real(left), Item::Real(right)) => {
            Claim::compare(left.clone().minus(right.clone())?, relation)
        }
        (Item::Bool(left), Item::Bool(right)) if relation == Relation::Eq => left.iff(right),
        (Item::Bool(left), Item::Bool(right)) => left.iff(right)?.negated(),
        _ => Ok(Claim::constant(relation == Relation::Ne)),
    };
    Claim::and(&pairs.map(related).collect::<Result<Vec<_>, _>>()?)
}
