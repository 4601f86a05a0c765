//! Running an SMT-LIB script as a solver does, and saying its assertions in our own language.

use std::path::Path;

use super::claim::Claim;
use super::error::{self, Error, Fault, Sort};
use super::script::{Constant, Request, Script};
use super::sexpr::Commands;
use super::terms::Item;
use super::write;
use crate::algebra::budget::Budget;
use crate::algebra::{QPoly, Rational, RealAlgebraic, Sign, Var};
use crate::document::{
    Failure, FailureKind, Language, Math, Notation, Text, diagnostics, limits, message,
};
use crate::logic::{Formula, Relation};
use crate::solver::{self, Assignment};
use crate::syntax::{self, Names, Span};
use crate::terms::Term;

/// The name that `:load` gives to what a script asserts.
pub const ASSERTIONS: &str = "assertions";

pub fn is_smtlib(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("smt2"))
}

/// Prints a line for each response, and returns the worst failure.
pub fn run_file(
    path: &Path,
    budget: &Budget,
    language: Language,
    print: &mut dyn FnMut(&str),
) -> Option<FailureKind> {
    match syntax::read_file(path) {
        Ok(source) => run(
            &source,
            &path.display().to_string(),
            budget,
            language,
            print,
        ),
        Err(error) => {
            let failure = diagnostics::unreadable(path, error);
            print(&error_response(&failure.message, language));
            Some(failure.kind)
        }
    }
}

fn run(
    source: &str,
    file: &str,
    budget: &Budget,
    language: Language,
    print: &mut dyn FnMut(&str),
) -> Option<FailureKind> {
    let mut solver = Solver {
        source,
        file,
        commands: Commands::new(source),
        ..Solver::default()
    };
    let mut worst = None;
    while !solver.is_done && !budget.interrupt.is_raised() {
        let outcome = limits::within(budget, || solver.step());
        let ran_out = outcome.is_err();
        match outcome.flatten() {
            Ok(response) => response
                .iter()
                .flat_map(|text| text.lines())
                .for_each(&mut *print),
            Err(failure) => {
                worst = worst
                    .filter(|kind| *kind == FailureKind::Input)
                    .or(Some(failure.kind));
                let gave_up = std::mem::take(&mut solver.is_checking);
                solver.script.is_incomplete |= ran_out && !gave_up;
                print(&if gave_up {
                    "unknown".to_owned()
                } else {
                    error_response(&failure.message, language)
                });
            }
        }
    }
    worst
}

fn error_response(message: &Text, language: Language) -> String {
    let line = message.to_line(language, Notation::Plain);
    format!("(error \"{}\")", printable(&line).replace('"', "\"\""))
}

/// A script's own text must not reach the terminal as escape codes.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !c.is_whitespace(), "\u{fffd}")
}

/// The failure with its file, line and column in front.
fn located(error: &Error, source: &str, file: &str) -> Failure {
    let failure = error::failure(error, source);
    let before = &source[..source.floor_char_boundary(error.span.start)];
    let (line, column) = (
        before.matches('\n').count() + 1,
        before
            .rsplit('\n')
            .next()
            .map_or(0, |line| line.chars().count())
            + 1,
    );
    Failure {
        message: Text::Sequence(vec![
            format!("{file}:{line}:{column}: ").into(),
            failure.message.clone(),
        ]),
        ..failure
    }
}

/// What the last `check-sat` found.
#[derive(Default)]
enum Status {
    #[default]
    Unchecked,
    /// The model is found only when it is asked for.
    Sat(Formula, Option<Assignment>),
    Unsat,
    Unknown(&'static str),
}

#[derive(Default)]
struct Solver<'a> {
    source: &'a str,
    file: &'a str,
    commands: Commands<'a>,
    script: Script<'a>,
    status: Status,
    /// A `check-sat` has begun and not ended.
    is_checking: bool,
    prints_success: bool,
    is_done: bool,
}

impl<'a> Solver<'a> {
    /// The next command, done as far as the script itself can do it.
    fn request(&mut self) -> Result<Request<'a>, Failure> {
        let Some(command) = self.commands.next() else {
            return Ok(Request::End);
        };
        let is_harmless = command.as_ref().is_ok_and(Script::is_harmless);
        let is_logic = command.as_ref().is_ok_and(Script::sets_logic);
        command
            .and_then(|command| self.script.execute(&command))
            .map_err(|error| {
                self.script.is_incomplete |= !is_harmless;
                // Every later command would only repeat that the theory is another.
                self.is_done = is_logic && error.fault == Fault::OtherTheory;
                located(&error, self.source, self.file)
            })
    }

    fn step(&mut self) -> Result<Option<String>, Failure> {
        let request = self.request()?;
        self.is_done = matches!(request, Request::Exit | Request::End);
        Ok(Some(match request {
            Request::End => return Ok(None),
            Request::Changed | Request::Noted | Request::Exit | Request::PrintSuccess(_) => {
                match request {
                    Request::Changed => self.status = Status::Unchecked,
                    Request::PrintSuccess(prints) => self.prints_success = prints,
                    _ => {}
                }
                return Ok(self.prints_success.then(|| "success".to_owned()));
            }
            Request::CheckSat(assumptions) => self.check_sat(&assumptions).to_owned(),
            Request::GetModel => {
                let model = self.model()?;
                format!(
                    "(\n{})",
                    self.script
                        .constants
                        .iter()
                        .map(|constant| definition(constant, &model))
                        .collect::<String>()
                )
            }
            Request::GetValue(terms) => self.values(terms)?,
            Request::GetInfo(flag) => self.info(flag).map_or_else(
                || "unsupported".to_owned(),
                |value| format!("({flag} {value})"),
            ),
            Request::Echo(text) => printable(text),
            Request::Unsupported => "unsupported".to_owned(),
        }))
    }

    /// `sat` and `unsat` hold whatever division by zero yields.
    fn check_sat(&mut self, assumptions: &[Claim]) -> &'static str {
        let claims = || self.script.assertions.iter().chain(assumptions);
        let surely = Formula::and(claims().map(|claim| claim.surely.clone()));
        let possibly = claims()
            .any(|claim| claim.possibly.is_some())
            .then(|| Formula::and(claims().map(Claim::upper)));
        // This is what remains if the budget runs out.
        (self.status, self.is_checking) = (Status::Unknown("timeout"), true);
        let (status, response) = if self.script.is_incomplete {
            (Status::Unknown("incomplete"), "unknown")
        } else if solver::is_satisfiable(&surely) {
            (Status::Sat(surely, None), "sat")
        } else if possibly.is_some_and(|possibly| solver::is_satisfiable(&possibly)) {
            (Status::Unknown("incomplete"), "unknown")
        } else {
            (Status::Unsat, "unsat")
        };
        (self.status, self.is_checking) = (status, false);
        response
    }

    fn model(&mut self) -> Result<Assignment, Failure> {
        let no_model = || Failure::input(message!("smt-no-model"));
        let Status::Sat(formula, model) = &mut self.status else {
            return Err(no_model());
        };
        if model.is_none() {
            *model = solver::satisfy(formula);
        }
        let mut model = model.clone().ok_or_else(no_model)?;
        let unconstrained = self
            .script
            .constants
            .iter()
            .filter(|constant| model.iter().all(|(var, _)| *var != constant.var));
        let zeros: Assignment = unconstrained
            .map(|constant| (constant.var, Rational::default().into()))
            .collect();
        model.extend(zeros);
        Ok(model)
    }

    fn values(&mut self, terms: Vec<(Span, Item)>) -> Result<String, Failure> {
        let model = self.model()?;
        let pair = |(span, item): (Span, Item)| {
            let text = printable(&self.source[span]);
            let value = value(item, &model).ok_or_else(|| {
                Failure::input(message!("smt-unspecified", text = syntax::excerpt(&text)))
            })?;
            Ok(format!("({text} {value})"))
        };
        Ok(format!(
            "({})",
            terms
                .into_iter()
                .map(pair)
                .collect::<Result<Vec<_>, Failure>>()?
                .join("\n ")
        ))
    }

    fn info(&self, flag: &str) -> Option<&'static str> {
        match (flag, &self.status) {
            (":name", _) => Some("\"tarski\""),
            (":version", _) => Some(concat!("\"", env!("CARGO_PKG_VERSION"), "\"")),
            (":error-behavior", _) => Some("continued-execution"),
            (":reason-unknown", Status::Unknown(reason)) => Some(reason),
            _ => None,
        }
    }
}

fn definition(Constant { symbol, var, sort }: &Constant, model: &Assignment) -> String {
    let value = match sort {
        Sort::Real => write::number(&solver::value_at(&QPoly::var(*var), model)),
        Sort::Bool => (solver::sign_at(&QPoly::var(*var), model) == Sign::Positive).to_string(),
    };
    format!(
        "  (define-fun {} () {} {value})\n",
        write::quoted(&printable(symbol)),
        sort.name()
    )
}

/// The item's value in the model, unless that depends on a division by zero.
fn value(item: Item, model: &Assignment) -> Option<String> {
    let solve = |formula: Formula| {
        let free = formula.free_vars();
        let pin = |(var, value): &(Var, RealAlgebraic)| {
            Some(
                Claim::compare(
                    Term::from(*var)
                        .minus(Term::algebraic(value.clone()).ok()?)
                        .ok()?,
                    Relation::Eq,
                )
                .ok()?
                .surely,
            )
        };
        let pins: Vec<Formula> = model
            .iter()
            .filter(|(var, _)| free.contains(var))
            .map(pin)
            .collect::<Option<_>>()?;
        solver::satisfy(&Formula::and(pins.into_iter().chain([formula])))
    };
    match item {
        Item::Real(Term::Polynomial(polynomial)) => {
            Some(write::number(&solver::value_at(&polynomial, model)))
        }
        Item::Real(term) => {
            let unknown = Var::named("v").fresh(|var| model.iter().any(|(taken, _)| *taken == var));
            let solution = solve(
                Claim::compare(term.minus(unknown.into()).ok()?, Relation::Eq)
                    .ok()?
                    .surely,
            )?;
            solution
                .iter()
                .find(|(var, _)| *var == unknown)
                .map(|(_, value)| write::number(value))
        }
        Item::Bool(claim) if solve(claim.surely.clone()).is_some() => Some("true".to_owned()),
        Item::Bool(claim) => solve(claim.upper()).is_none().then(|| "false".to_owned()),
    }
}

/// The statements that say in our own language what the script asserts, and notes on them.
pub fn translate(source: &str, file: &str, names: &Names) -> Result<(String, Vec<Text>), Failure> {
    let defined = names
        .iter()
        .filter(|(_, meaning)| !matches!(meaning, syntax::Meaning::Declared(syntax::Sort::Real)));
    let script = Script::avoiding(
        defined
            .map(|(name, _)| name.as_str())
            .chain([ASSERTIONS])
            .map(Var::named),
    );
    let mut solver = Solver {
        source,
        file,
        commands: Commands::new(source),
        script,
        ..Solver::default()
    };
    while !matches!(solver.request()?, Request::End | Request::Exit) {}
    let Script {
        constants,
        assertions,
        ..
    } = solver.script;
    let long: Vec<_> = constants
        .iter()
        .filter(|constant| constant.needs_declaration())
        .map(|constant| constant.var.name())
        .collect();
    let declaration = if long.is_empty() {
        String::new()
    } else {
        format!("var {}\n", long.join(", "))
    };
    let formula = Math::from(Formula::and(
        assertions.iter().map(|claim| claim.surely.clone()),
    ));
    let booleans = constants
        .iter()
        .any(|constant| constant.sort == Sort::Bool)
        .then(|| message!("smt-booleans"));
    let division = assertions
        .iter()
        .any(|claim| claim.possibly.is_some())
        .then(|| message!("smt-division"));
    Ok((
        format!("{declaration}{ASSERTIONS} := {}", formula.plain()),
        booleans.into_iter().chain(division).collect(),
    ))
}
