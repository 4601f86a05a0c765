//! The state of a script: its declarations and its stack of assertions.

use std::rc::Rc;

use super::claim::Claim;
use super::error::{Error, Fault, Sort};
use super::sexpr::{Form, Sexpr};
use super::terms::{Context, Function, Item, Symbol, is_builtin};
use crate::algebra::Var;
use crate::syntax::Span;
use crate::syntax::is_variable;

const LOGICS: [&str; 6] = ["QF_NRA", "NRA", "QF_LRA", "LRA", "QF_RDL", "ALL"];

/// What a command asks of whoever runs the script.
pub enum Request<'a> {
    /// The command is done, and has changed what is declared or asserted.
    Changed,
    /// The command is done, and has changed nothing that a model depends on.
    Noted,
    PrintSuccess(bool),
    /// With these assumptions besides the assertions.
    CheckSat(Vec<Claim>),
    GetModel,
    GetValue(Vec<(Span, Item)>),
    GetInfo(&'a str),
    Echo(&'a str),
    Unsupported,
    Exit,
    /// The script has no more commands.
    End,
}

pub struct Constant<'a> {
    pub symbol: &'a str,
    pub var: Var,
    pub sort: Sort,
}

impl Constant<'_> {
    /// Whether our own syntax needs `var` to read this name as one variable.
    pub fn needs_declaration(&self) -> bool {
        !is_variable(&self.var.name())
    }
}

/// What `pop` goes back to.
struct Level {
    /// `(push 3)` makes three levels that are alike.
    count: usize,
    symbols: usize,
    constants: usize,
    assertions: usize,
    is_incomplete: bool,
}

#[derive(Default)]
pub struct Script<'a> {
    context: Context<'a>,
    /// The symbols in the order of their definition.
    symbols: Vec<&'a str>,
    pub constants: Vec<Constant<'a>>,
    pub assertions: Vec<Claim>,
    /// A command that might have asserted something has failed, so no answer can be trusted.
    pub is_incomplete: bool,
    levels: Vec<Level>,
    keeps_declarations: bool,
}

impl<'a> Script<'a> {
    /// A script whose variables differ from these.
    pub fn avoiding(vars: impl IntoIterator<Item = Var>) -> Self {
        let mut script = Self::default();
        script.context.taken.extend(vars);
        script
    }

    pub fn execute(&mut self, command: &Sexpr<'a>) -> Result<Request<'a>, Error> {
        let parts = command
            .as_list()
            .and_then(<[_]>::split_first)
            .and_then(|(head, rest)| Some((head.as_symbol()?, &head.span, rest)));
        let (name, span, arguments) = parts.ok_or_else(|| Fault::Unexpected.at(&command.span))?;
        self.context.named.clear();
        let request = match self.query(name, arguments)? {
            Some(request) => request,
            None => self
                .change(name, span, arguments)
                .map(|()| Request::Changed)?,
        };
        for (name, item, span) in std::mem::take(&mut self.context.named) {
            self.define(name, &span, Symbol::Value(item))?;
        }
        Ok(request)
    }

    /// Whether a failure of this command leaves the assertions as the script meant them.
    pub fn is_harmless(command: &Sexpr) -> bool {
        command.head().is_some_and(|name| {
            ["get-", "check-", "echo", "set-info", "set-option"]
                .iter()
                .any(|prefix| name.starts_with(prefix))
        })
    }

    pub fn sets_logic(command: &Sexpr) -> bool {
        command.head() == Some("set-logic")
    }

    fn query(&mut self, name: &str, arguments: &[Sexpr<'a>]) -> Result<Option<Request<'a>>, Error> {
        let forms: Vec<&Form<'a>> = arguments
            .iter()
            .take(3)
            .map(|argument| &argument.form)
            .collect();
        Ok(Some(match (name, forms.as_slice()) {
            ("check-sat", []) => Request::CheckSat(Vec::new()),
            ("check-sat-assuming", [Form::List(terms)]) => Request::CheckSat(
                terms
                    .iter()
                    .map(|term| self.context.read(term, None)?.into_claim(&term.span))
                    .collect::<Result<_, _>>()?,
            ),
            ("get-model", []) => Request::GetModel,
            ("get-value", [Form::List(terms)]) => Request::GetValue(
                terms
                    .iter()
                    .map(|term| Ok((term.span.clone(), self.context.read(term, None)?)))
                    .collect::<Result<_, Error>>()?,
            ),
            ("get-info", [Form::Keyword(flag)]) => Request::GetInfo(flag),
            ("echo", [Form::String(text)]) => Request::Echo(text),
            ("set-option", [Form::Keyword(":print-success"), Form::Symbol(value)]) => {
                Request::PrintSuccess(*value == "true")
            }
            ("set-option", [Form::Keyword(":global-declarations"), Form::Symbol(value)]) => {
                self.keeps_declarations = *value == "true";
                Request::Noted
            }
            ("set-info" | "set-option", [Form::Keyword(_), ..]) => Request::Noted,
            (
                "get-assertions"
                | "get-assignment"
                | "get-option"
                | "get-proof"
                | "get-unsat-core"
                | "get-unsat-assumptions",
                _,
            ) => Request::Unsupported,
            ("exit", []) => Request::Exit,
            _ => return Ok(None),
        }))
    }

    fn change(&mut self, name: &str, span: &Span, arguments: &[Sexpr<'a>]) -> Result<(), Error> {
        let is_empty = |list: &Sexpr| list.as_list().is_some_and(<[_]>::is_empty);
        let malformed = || {
            shape(name)
                .map_or(Fault::UnknownCommand, Fault::Malformed)
                .at(span)
        };
        let symbol = |name: &Sexpr<'a>| name.as_symbol().ok_or_else(malformed);
        match (name, arguments) {
            ("set-logic", [logic]) if LOGICS.contains(&symbol(logic)?) => {}
            ("set-logic", [logic]) => return Err(Fault::OtherTheory.at(&logic.span)),
            ("assert", [term]) => self
                .assertions
                .push(self.context.read(term, None)?.into_claim(&term.span)?),
            ("declare-const", [name, sort]) => self.declare(symbol(name)?, &name.span, sort)?,
            ("declare-fun", [name, parameters, sort]) if is_empty(parameters) => {
                self.declare(symbol(name)?, &name.span, sort)?
            }
            ("declare-fun", [name, parameters, _]) if parameters.as_list().is_some() => {
                return Err(Fault::Uninterpreted.at(&name.span));
            }
            ("define-const", [name, sort, body]) => {
                self.define_value(symbol(name)?, &name.span, sort, body)?
            }
            ("define-fun", [name, parameters, sort, body]) if is_empty(parameters) => {
                self.define_value(symbol(name)?, &name.span, sort, body)?
            }
            ("define-fun", [name, parameters, sort, body]) => {
                let function = Function {
                    parameters: self.context.sorted_names(parameters)?,
                    body: body.clone(),
                };
                self.context.check(&function, self.context.sort(sort)?)?;
                self.define(
                    symbol(name)?,
                    &name.span,
                    Symbol::Function(Rc::new(function)),
                )?;
            }
            ("define-sort", [name, parameters, sort]) if is_empty(parameters) => drop(
                self.context
                    .sorts
                    .insert(symbol(name)?, self.context.sort(sort)?),
            ),
            (
                "declare-sort" | "define-sort" | "declare-datatype" | "declare-datatypes"
                | "define-fun-rec" | "define-funs-rec",
                _,
            ) => return Err(Fault::OtherTheory.at(span)),
            ("push", _) => self.push(count(arguments).ok_or_else(malformed)?),
            ("pop", _) => self.pop(count(arguments).ok_or_else(malformed)?, span)?,
            ("reset-assertions", []) => {
                self.levels.clear();
                self.restore(0, 0, 0, false);
            }
            ("reset", []) => *self = Self::default(),
            _ => return Err(malformed()),
        }
        Ok(())
    }

    fn define(&mut self, name: &'a str, span: &Span, symbol: Symbol<'a>) -> Result<(), Error> {
        if self.context.symbols.contains_key(name) || is_builtin(name) {
            return Err(Fault::Redeclared.at(span));
        }
        self.context.symbols.insert(name, symbol);
        self.symbols.push(name);
        Ok(())
    }

    fn define_value(
        &mut self,
        name: &'a str,
        span: &Span,
        sort: &Sexpr,
        body: &Sexpr<'a>,
    ) -> Result<(), Error> {
        let item = self.context.read(body, Some(self.context.sort(sort)?))?;
        self.define(name, span, Symbol::Value(item))
    }

    fn declare(&mut self, symbol: &'a str, span: &Span, sort: &Sexpr) -> Result<(), Error> {
        let sort = self.context.sort(sort)?;
        let var = self.context.new_variable(symbol);
        self.define(
            symbol,
            span,
            Symbol::Value(
                Item::variable(var, sort).map_err(|problem| Fault::from(problem).at(span))?,
            ),
        )?;
        self.constants.push(Constant { symbol, var, sort });
        Ok(())
    }

    fn push(&mut self, count: usize) {
        let level = Level {
            count,
            symbols: self.symbols.len(),
            constants: self.constants.len(),
            assertions: self.assertions.len(),
            is_incomplete: self.is_incomplete,
        };
        self.levels.extend((count > 0).then_some(level));
    }

    fn pop(&mut self, mut count: usize, span: &Span) -> Result<(), Error> {
        while count > 0 {
            let mut level = self.levels.pop().ok_or_else(|| Fault::PopTooFar.at(span))?;
            self.restore(
                level.symbols,
                level.constants,
                level.assertions,
                level.is_incomplete,
            );
            (level.count, count) = (
                level.count.saturating_sub(count),
                count.saturating_sub(level.count),
            );
            self.levels.extend((level.count > 0).then_some(level));
        }
        Ok(())
    }

    fn restore(
        &mut self,
        symbols: usize,
        constants: usize,
        assertions: usize,
        is_incomplete: bool,
    ) {
        self.assertions.truncate(assertions);
        self.is_incomplete = is_incomplete;
        if !self.keeps_declarations {
            for name in self.symbols.split_off(symbols.min(self.symbols.len())) {
                self.context.symbols.remove(name);
            }
            for constant in self
                .constants
                .split_off(constants.min(self.constants.len()))
            {
                self.context.taken.remove(&constant.var);
            }
        }
    }
}

/// The number after `push` or `pop`.
fn count(arguments: &[Sexpr]) -> Option<usize> {
    match arguments {
        [] => Some(1),
        [
            Sexpr {
                form: Form::Number(digits),
                ..
            },
        ] => digits.parse().ok(),
        _ => None,
    }
}

fn shape(command: &str) -> Option<&'static str> {
    const SHAPES: [&str; 19] = [
        "(assert term)",
        "(check-sat)",
        "(check-sat-assuming (term …))",
        "(declare-const name Real)",
        "(declare-fun name () Real)",
        "(define-const name Real term)",
        "(define-fun name ((x Real) …) Real term)",
        "(echo \"text\")",
        "(exit)",
        "(get-info :name)",
        "(get-model)",
        "(get-value (term …))",
        "(pop 1)",
        "(push 1)",
        "(reset)",
        "(reset-assertions)",
        "(set-info :name value)",
        "(set-logic QF_NRA)",
        "(set-option :name value)",
    ];
    SHAPES
        .into_iter()
        .find(|shape| shape.split(['(', ' ', ')']).nth(1) == Some(command))
}
