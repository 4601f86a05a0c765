//! Reading a question: `F for x, y`, or `T for x, y subject to F`.

use crate::algebra::{QPoly, Var};
use crate::argument::{Argument, Written};
use crate::document::answer::{self, Meaning, Question};
use crate::document::{Failure, Text, diagnostics, message};
use crate::logic::{Formula, Relation};
use crate::solver::counting::without_counting;
use crate::syntax::{self, Problem as Fault, Span};
use crate::terms::{Term, rewrite};

const FOR: &[&str] = &["for", "для", "относительно", "по"];
/// After `for`, the words that begin so make a quantifier of it.
const QUANTIFYING: &[&str] = &[
    "all",
    "every",
    "each",
    "any",
    "some",
    "все",
    "вся",
    "люб",
    "кажд",
    "некот",
];
/// Each begins a constraint. Those after the first three also occur inside formulas.
const SUBJECT_TO: &[&[&str]] = &[
    &["subject", "to"],
    &["при", "условии"],
    &["при", "условиях"],
    &["such", "that"],
    &["where"],
    &["при"],
    &["где"],
];

pub struct Problem {
    question: Question,
    /// What the unknowns satisfy, without counting quantifiers.
    pub formula: Formula,
    /// The term whose values are asked for, and its place; none for `:solve` and `:count`.
    objective: Option<(Term, Span)>,
    /// At least one, in the order given.
    pub unknowns: Vec<Var>,
    /// In alphabetical order.
    pub parameters: Vec<Var>,
    /// Whether `for` named the unknowns.
    pub names_unknowns: bool,
    /// A variable that the question does not use.
    pub t: Var,
}

/// Places in the argument's text.
struct Parts {
    subject: Span,
    /// The keyword, and what follows it.
    unknowns: Option<[Span; 2]>,
    constraint: Option<[Span; 2]>,
}

impl Problem {
    pub fn read(argument: &Argument, question: Question) -> Result<Self, Failure> {
        let reader = Reader { argument, question };
        let parts = reader.parts()?;
        let (objective, stated) = match question {
            Question::Solve | Question::Count => {
                (None, Some(reader.formula(parts.subject.clone())?))
            }
            _ => (Some(reader.objective(parts.subject.clone())?), None),
        };
        let constraint = parts
            .constraint
            .as_ref()
            .map(|[_, text]| reader.formula(text.clone()));
        let formula = Formula::and(stated.into_iter().chain(constraint.transpose()?));
        let mut variables = formula.free_vars();
        variables.extend(objective.iter().flat_map(Term::vars));
        let mut typed = reader.letters(parts.subject.clone());
        typed.retain(|(var, _)| !binds(&formula, *var));
        if variables.is_empty() {
            variables.extend(
                typed
                    .iter()
                    .filter(|letter| letter.1)
                    .map(|letter| letter.0),
            );
        }
        variables.sort_by_cached_key(|var| var.name_key());
        variables.dedup();
        let unknowns = match &parts.unknowns {
            Some([_, list]) => reader.unknowns(list.clone(), &variables, &typed)?,
            None if variables.is_empty() => {
                return Err(reader.fault(message!("q-no-variables"), parts.subject));
            }
            None => variables.clone(),
        };
        let is_taken = |var: Var| variables.contains(&var) || unknowns.contains(&var);
        let t = Var::named("t");
        Ok(Self {
            question,
            formula: without_counting(&formula),
            objective: objective.map(|term| (term, argument.locate(parts.subject))),
            t: if is_taken(t) { t.fresh(is_taken) } else { t },
            parameters: variables
                .iter()
                .copied()
                .filter(|var| !unknowns.contains(var))
                .collect(),
            names_unknowns: parts.unknowns.is_some(),
            unknowns,
        })
    }

    /// The formula holds, and the objective stands in this relation to `t`.
    pub fn comparing_objective(&self, relation: Relation) -> Result<Formula, Failure> {
        let Some((term, place)) = &self.objective else {
            return Ok(self.formula.clone());
        };
        let difference = term.clone().minus(self.t.into());
        let comparison = difference.and_then(|difference| rewrite::compare(difference, relation));
        let comparison = comparison.map_err(|refusal| {
            diagnostics::failure(&Fault::from(refusal).at(&(0..0)), "").at(place.clone())
        })?;
        Ok(Formula::and([
            self.formula.clone(),
            without_counting(&comparison.holds),
        ]))
    }

    pub fn variables(&self) -> Vec<Var> {
        [&self.parameters[..], &self.unknowns].concat()
    }

    pub fn meaning(&self, formula: Formula) -> Meaning {
        Meaning {
            question: self.question,
            formula,
            t: self.t,
            parameters: self.parameters.clone(),
            unknowns: self.unknowns.clone(),
        }
    }
}

fn binds(formula: &Formula, var: Var) -> bool {
    formula.bound_vars().contains(&var) || formula.parts().iter().any(|part| binds(part, var))
}

struct Reader<'a> {
    argument: &'a Argument<'a>,
    question: Question,
}

impl Reader<'_> {
    fn text(&self, part: Span) -> &str {
        &self.argument.text()[part]
    }

    fn trimmed(&self, part: Span) -> Span {
        let is_padding = |c: char| syntax::is_blank(c) || c == ',';
        let text = self.text(part.clone()).trim_start_matches(is_padding);
        let start = part.end - text.len();
        start..start + text.trim_end_matches(is_padding).len()
    }

    /// An error that shows a right question.
    fn fault(&self, message: Text, part: Span) -> Failure {
        let example = match self.question {
            Question::Solve => ":solve a*x^2 = 1 for x",
            Question::Count => ":count x^3 - 3x = a for x",
            Question::Minimize => ":minimize x^2 + y^2 for x, y subject to x + y = a",
            Question::Maximize => ":maximize x*y for x, y subject to x + y = a",
            Question::Range => ":range x^2 - a*x for x subject to 0 <= x <= 1",
        };
        let hint = message!("for-example", example = Text::code(example));
        Failure::input(message)
            .at(self.argument.locate(part))
            .with_hint(hint)
    }

    /// Where these words stand next to each other.
    fn phrase(&self, words: &[&str]) -> Option<Span> {
        let go_on = |phrase: Span, word: &&str| {
            let mut next = self.argument.keywords(&[word]).into_iter();
            let next = next.find(|next| next.start >= phrase.end)?;
            let gap = self.text(phrase.end..next.start);
            gap.chars()
                .all(syntax::is_blank)
                .then_some(phrase.start..next.end)
        };
        let mut firsts = self.argument.keywords(&words[..1]).into_iter();
        firsts.find_map(|first| words[1..].iter().try_fold(first, go_on))
    }

    fn parts(&self) -> Result<Parts, Failure> {
        let end = self.argument.text().len();
        let phrases = match self.question {
            Question::Solve | Question::Count => &SUBJECT_TO[..3],
            _ => SUBJECT_TO,
        };
        let phrases = phrases.iter().filter_map(|words| self.phrase(words));
        let subject_to = phrases.min_by_key(|phrase| phrase.start);
        let names_unknowns = |keyword: &Span| {
            let rest = self.text(keyword.end..end).trim_start().to_lowercase();
            !QUANTIFYING.iter().any(|word| rest.starts_with(word))
        };
        let keyword = self
            .argument
            .keywords(FOR)
            .into_iter()
            .rfind(names_unknowns);
        let starts = [&keyword, &subject_to].map(|word| word.as_ref().map_or(end, |w| w.start));
        let from = |start: usize| {
            let next = starts.into_iter().filter(|&next| next >= start).min();
            self.trimmed(start..next.unwrap_or(end))
        };
        let parts = Parts {
            subject: from(0),
            unknowns: keyword.map(|word| [word.clone(), from(word.end)]),
            constraint: subject_to.map(|word| [word.clone(), from(word.end)]),
        };
        let quoted = |word: &Span| Text::code(self.text(word.clone()));
        match (&parts.unknowns, &parts.constraint) {
            (Some([word, _]), _) | (_, Some([word, _])) if parts.subject.is_empty() => Err(self
                .fault(
                    message!("q-nothing-before", word = quoted(word)),
                    word.clone(),
                )),
            (Some([word, list]), _) if list.is_empty() => {
                Err(self.fault(message!("q-no-unknowns", word = quoted(word)), word.clone()))
            }
            (_, Some([word, text])) if text.is_empty() => Err(self.fault(
                message!("q-no-constraint", word = quoted(word)),
                word.clone(),
            )),
            _ => Ok(parts),
        }
    }

    fn formula(&self, part: Span) -> Result<Formula, Failure> {
        match self.argument.written(part.clone())? {
            Written::Terms(_) => Err(self.fault(message!("q-needs-formula"), part)),
            _ => Ok(self.argument.formula(part)?.0),
        }
    }

    fn objective(&self, part: Span) -> Result<Term, Failure> {
        match self.argument.written(part.clone())? {
            Written::Terms(mut terms) if terms.len() == 1 => Ok(terms.remove(0)),
            Written::Terms(_) => Err(self.fault(message!("q-needs-one-term"), part)),
            _ => Err(self.fault(message!("q-needs-term"), part)),
        }
    }

    /// The variables that the letters of the text would be, each with whether it stands alone and
    /// is one. They are all that is left of a variable that cancels, as in `0x = a`.
    fn letters(&self, part: Span) -> Vec<(Var, bool)> {
        let words = self.text(part).split(|c: char| !c.is_alphabetic());
        let short = words.filter(|word| word.chars().count() <= 3 && !syntax::is_reserved(word));
        let letters =
            short.flat_map(|word| word.chars().map(move |letter| (letter.to_string(), word)));
        let variable = |(letter, word): (String, &str)| {
            let (var, places) = (
                Var::named(&letter),
                self.argument.text().match_indices(word),
            );
            let read = |(at, _): (usize, &str)| self.argument.terms(at..at + word.len()).ok();
            let terms = places.take(usize::from(letter == word)).find_map(read);
            (
                var,
                terms.is_some_and(|terms| as_variable(&terms[0]) == Some(var)),
            )
        };
        letters.map(variable).collect()
    }

    fn unknowns(
        &self,
        mut list: Span,
        variables: &[Var],
        typed: &[(Var, bool)],
    ) -> Result<Vec<Var>, Failure> {
        let text = self.text(list.clone());
        if text.len() > 2 && text.starts_with(['(', '{', '[']) && text.ends_with([')', '}', ']']) {
            list = list.start + 1..list.end - 1;
        }
        let not_variables = || self.fault(message!("q-not-variables"), list.clone());
        let Ok(Written::Terms(terms)) = self.argument.written(list.clone()) else {
            return Err(not_variables());
        };
        let mut unknowns = Vec::new();
        for term in &terms {
            let var = as_variable(term).ok_or_else(not_variables)?;
            if !variables.contains(&var) && !typed.iter().any(|letter| letter.0 == var) {
                let mut failure = self.fault(message!("q-absent", var = var), list);
                let known = message!(
                    "q-variables",
                    variables = answer::variables(variables),
                    count = variables.len()
                );
                failure
                    .hints
                    .splice(..0, (!variables.is_empty()).then_some(known));
                return Err(failure);
            }
            unknowns.extend((!unknowns.contains(&var)).then_some(var));
        }
        Ok(unknowns)
    }
}

fn as_variable(term: &Term) -> Option<Var> {
    let var = *term.vars().first()?;
    (*term.as_polynomial()? == QPoly::var(var)).then_some(var)
}
