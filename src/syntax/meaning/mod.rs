//! From a tree to what it means among the session's names.

mod calls;
mod formulas;
mod points;
mod terms;
pub mod words;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexis::{self, Builtin, Sort};
use super::names::{Definition, LAST_RESULT, Meaning, Names, Value};
use super::tree::{self, Base, Expr, Link, Name, Node};
use super::{Category, Error, Problem, Remark, Span, parser};
use crate::algebra::{QPoly, Var, budget};
use crate::logic::{Formula, Relation};
use crate::terms::{Limit, Refusal, Size, Term};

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

/// The text of a word that may be declared, bound or defined.
fn new_name(Name { word, span }: &Name, sort: Sort) -> Result<&str, Error> {
    // Other built-in names may be taken over, but `|x|` and `√x` are written with these.
    if word.axis.is_some()
        || &*word.text == LAST_RESULT
        || matches!(
            Builtin::named(&word.text),
            Some(Builtin::Abs | Builtin::Sqrt)
        )
    {
        return Err(Problem::ReservedName.at(span));
    }
    // `or_1` would be printed as `or1`, which is read as `or 1`.
    if lexis::plain_name(&word.text).as_deref() != Some(&word.text) {
        return Err(Problem::ReservedName.at(span));
    }
    if word.flattened && sort == Sort::Real {
        return Err(words::flattened(&word.text).at(span));
    }
    Ok(&word.text)
}

/// A name that a quantifier or a definition's parameter list has bound.
#[derive(Default)]
struct Binding {
    /// How many binders of this name enclose the current place.
    depth: usize,
    uses: usize,
}

struct Reader<'a> {
    text: &'a str,
    names: &'a Names,
    bound: FxHashMap<String, Binding>,
    /// How many quantified variables enclose the current place.
    bound_variables: usize,
    /// How many functions without brackets enclose it, as in `√√x`.
    bare_calls: usize,
    /// The names given after `where`.
    local: Names,
    /// The names that this statement uses as points.
    points: FxHashSet<String>,
    /// The atoms and connectives that names and rewriting have brought in.
    formula_size: usize,
    remarks: Vec<Remark>,
    rewritten: bool,
    quantified_atoms: Vec<Formula>,
}

/// More remarks of one kind would only bury the answer.
const REMARKS_OF_A_KIND: usize = 3;
/// The longest piece of the input that a remark or an error quotes, in characters.
const LONGEST_QUOTE: usize = 60;

/// The text on one line, with its middle left out if it is long.
pub fn excerpt(text: &str) -> String {
    let cut = |index: Option<(usize, char)>| index.map(|(offset, _)| offset);
    let short = match (
        cut(text.char_indices().nth(LONGEST_QUOTE)),
        cut(text.char_indices().nth(LONGEST_QUOTE / 2)),
        cut(text.char_indices().nth_back(LONGEST_QUOTE / 3)),
    ) {
        (Some(_), Some(head), Some(tail)) => format!("{}…{}", &text[..head], &text[tail..]),
        _ => text.to_owned(),
    };
    short.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, names: &'a Names) -> Self {
        Self {
            text,
            names,
            bound: FxHashMap::default(),
            bound_variables: 0,
            bare_calls: 0,
            local: Names::new(),
            points: FxHashSet::default(),
            formula_size: 0,
            remarks: Vec::new(),
            rewritten: false,
            quantified_atoms: Vec::new(),
        }
    }

    fn finish<T>(self, meaning: T) -> Reading<T> {
        Reading {
            meaning,
            remarks: self.remarks,
            rewritten: self.rewritten,
            quantified_atoms: self.quantified_atoms,
        }
    }

    fn quote(&self, span: &Span) -> String {
        excerpt(self.text.get(span.clone()).unwrap_or_default())
    }

    fn remark(&mut self, remark: Remark) {
        let of_its_kind = self
            .remarks
            .iter()
            .filter(|other| std::mem::discriminant(*other) == std::mem::discriminant(&remark));
        if of_its_kind.count() < REMARKS_OF_A_KIND && !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    fn bind(&mut self, name: &str) {
        self.bound.entry(name.to_owned()).or_default().depth += 1;
    }

    fn unbind(&mut self, name: &str) {
        self.bound
            .get_mut(name)
            .into_iter()
            .for_each(|binding| binding.depth -= 1);
    }

    fn is_bound(&self, name: &str) -> bool {
        self.bound
            .get(name)
            .is_some_and(|binding| binding.depth > 0)
    }

    /// Counts a formula that is about to become part of the statement.
    fn admit(&mut self, formula: &Formula) -> Result<(), Refusal> {
        self.formula_size += Size::of(formula)?.nodes;
        Limit::FormulaSize.check(self.formula_size)
    }

    /// The value of an expression that is no part of another.
    fn whole(&mut self, expr: &Expr) -> Result<Value, Error> {
        self.find_points(expr);
        let value = self.value(expr)?;
        if let Value::Formula(formula) = &value {
            Size::of(formula).map_err(|problem| problem.at(&expr.span))?;
        }
        self.remark_on_variables(&value);
        Ok(value)
    }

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

    fn value(&mut self, expr: &Expr) -> Result<Value, Error> {
        budget::spend(20);
        let located = |refusal: Refusal| refusal.at(&expr.span);
        Ok(match &expr.node {
            Node::Run(factors) => self.run(factors, &expr.span)?,
            Node::Negative(inner) => Value::Term(self.term(inner)?.negated().map_err(located)?),
            Node::Product(factors) => Value::Term(self.product(factors, &expr.span)?),
            Node::Sum(terms) => Value::Term(Term::sum(self.terms(terms)?).map_err(located)?),
            Node::Chain(first, links) => Value::Formula(self.chain(first, links)?),
            Node::Not(inner) => Value::Formula(!self.formula(inner)?),
            Node::Connected(connective, parts) => {
                Value::Formula(self.connected(*connective, parts)?)
            }
            Node::Quantified(head, body) => Value::Formula(self.quantified(head, body)?),
            Node::Where(body, namings) => {
                // As in a `where` clause, a naming may use the later ones.
                for (name, value) in namings.iter().rev() {
                    let value = self.value(value)?;
                    self.local
                        .insert(new_name(name, Sort::Real)?.to_owned(), value.into());
                }
                self.value(body)?
            }
        })
    }

    fn term(&mut self, expr: &Expr) -> Result<Term, Error> {
        into_term(self.value(expr)?, &expr.span)
    }

    fn terms(&mut self, exprs: &[Expr]) -> Result<Vec<Term>, Error> {
        exprs.iter().map(|expr| self.term(expr)).collect()
    }

    fn formula(&mut self, expr: &Expr) -> Result<Formula, Error> {
        match self.value(expr)? {
            Value::Formula(formula) => Ok(formula),
            other => Err(misplaced(&other, Category::Formula).at(&expr.span)),
        }
    }

    fn definition(&mut self, parameters: &[Name], body: &Expr) -> Result<Definition, Error> {
        for parameter in parameters {
            if self.is_bound(&parameter.word.text) {
                return Err(Problem::RepeatedParameter.at(&parameter.span));
            }
            self.bind(&parameter.word.text);
        }
        let mut definition = self.body(parameters, body)?;
        let is_real = |(_, sort): &(String, Sort)| *sort == Sort::Real;
        if !parameters.is_empty() && definition.parameters.iter().all(is_real) {
            let mut other = Reader::new(self.text, self.names);
            for Name { word, .. } in parameters {
                other.bind(&word.text);
                other.points.insert(word.text.to_string());
            }
            definition.over_points = other.body(parameters, body).ok().map(Arc::new);
        }
        Ok(definition)
    }

    fn body(&mut self, parameters: &[Name], body: &Expr) -> Result<Definition, Error> {
        let value = self.whole(body)?;
        let typed = |name: &Name| {
            let sort = self.sort_of(&name.word.text);
            Ok((new_name(name, sort)?.to_owned(), sort))
        };
        let parameters = parameters.iter().map(typed).collect::<Result<_, Error>>()?;
        let points = self
            .points
            .iter()
            .filter(|point| !self.bound.contains_key(*point))
            .cloned()
            .collect();
        Ok(Definition {
            parameters,
            value,
            points,
            over_points: None,
        })
    }

    /// `p = x + 1` is an equation, though it may have been meant to define `p`.
    fn remark_on_equation(&mut self, expr: &Expr) {
        let Node::Chain(left, links) = &expr.node else {
            return;
        };
        let (Some(name), [Link::Compare(Relation::Eq, right)]) = (left.as_name(), links.as_slice())
        else {
            return;
        };
        let mut mentioned = Vec::new();
        right.walk(&mut |part| {
            if let Node::Run(factors) = &part.node {
                mentioned.extend(factors.iter().filter_map(|factor| {
                    if let Base::Word(word) = &factor.base {
                        Some(&*word.text)
                    } else {
                        None
                    }
                }));
            }
        });
        let looks_defined = !mentioned.is_empty() || name.starts_with(['p', 'q', 'f', 'g']);
        if looks_defined
            && !mentioned.contains(&name)
            && !name.starts_with(['x', 'y', 'z', '_'])
            && self.sort_of(name) == Sort::Real
        {
            self.remark(Remark::Equation {
                name: name.to_owned(),
            });
        }
    }

    fn remark_on_variables(&mut self, value: &Value) {
        let free: Vec<Arc<str>> = value.free_vars().into_iter().map(Var::name).collect();
        if let Some(name) = free.iter().find(|name| {
            !self.is_bound(name) && matches!(self.names.get(&***name), Some(Meaning::Defined(_)))
        }) {
            self.remark(Remark::Shadowed {
                name: name.to_string(),
            });
        }
        let all: FxHashSet<&str> = free
            .iter()
            .map(|name| &**name)
            .chain(self.bound.keys().map(String::as_str))
            .collect();
        let has_twin = |name: &&&str| {
            name.starts_with(char::is_uppercase)
                && self.sort_of(name) == Sort::Real
                && all.contains(&*name.to_lowercase())
        };
        if let Some(upper) = all.iter().filter(has_twin).min() {
            let remark = Remark::BothCases {
                upper: upper.to_string(),
                lower: upper.to_lowercase(),
            };
            self.remark(remark);
        }
    }
}

fn misplaced(found: &Value, wanted: Category) -> Problem {
    Problem::Misplaced {
        found: found.category(),
        wanted,
    }
}

fn into_term(value: Value, span: &Span) -> Result<Term, Error> {
    match value {
        Value::Term(term) => Ok(term),
        other => Err(misplaced(&other, Category::Term).at(span)),
    }
}
