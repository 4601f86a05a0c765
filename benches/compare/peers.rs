//! Asking each program, in its own language.

use std::io;

use crate::common::{Run, TARSKI, run};

/// Seconds for each problem.
pub const LIMIT: &str = "5";

pub struct Answer {
    /// In a syntax that `tarski` reads.
    pub formula: String,
    pub run: Run,
}

fn result(run: &Run) -> Option<String> {
    let line: serde_json::Value = serde_json::from_str(run.output.lines().last()?).ok()?;
    Some(line["result"].as_str()?.to_owned())
}

pub fn tarski(statement: &str) -> io::Result<Option<Answer>> {
    let run = run(TARSKI, &["--format", "json", "--timeout", LIMIT], statement)?;
    Ok(result(&run).map(|formula| Answer { formula, run }))
}

/// The quantifiers as QEPCAD B's letters with their variables, and the matrix.
fn prefix(mut formula: &str) -> (Vec<(char, &str)>, &str) {
    let mut bound = Vec::new();
    while let Some((quantifier, rest)) = formula.split_once(": ") {
        let (word, vars) = quantifier.split_at("exists ".len());
        bound.extend(
            vars.split(", ")
                .map(|var| (if word == "exists " { 'E' } else { 'A' }, var)),
        );
        formula = rest;
    }
    (bound, formula)
}

/// In order of appearance.
fn free_vars(formula: &str) -> Vec<&str> {
    let (bound, matrix) = prefix(formula);
    let mut free = Vec::new();
    for word in matrix
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| word.starts_with(char::is_alphabetic))
    {
        if !["and", "or"].contains(&word)
            && !free.contains(&word)
            && bound.iter().all(|bound| bound.1 != word)
        {
            free.push(word);
        }
    }
    free
}

fn split_outside_brackets<'a>(text: &'a str, operator: &str) -> Option<(&'a str, &'a str)> {
    let is_outside = |&(at, _): &(usize, &str)| {
        text[..at].matches('(').count() == text[..at].matches(')').count()
    };
    text.match_indices(operator)
        .find(is_outside)
        .map(|(at, _)| (&text[..at], &text[at + operator.len()..]))
}

/// QEPCAD B's form of a matrix. It needs polynomials multiplied out, which `tarski` does for it.
fn qepcad_matrix(text: &str) -> io::Result<String> {
    for (ours, theirs) in [(" -> ", "==>"), (" or ", "\\/"), (" and ", "/\\")] {
        if let Some((left, right)) = split_outside_brackets(text, ours) {
            return Ok(format!(
                "[{} {theirs} {}]",
                qepcad_matrix(left)?,
                qepcad_matrix(right)?
            ));
        }
    }
    for relation in [" = ", " != ", " < ", " <= ", " > ", " >= "] {
        if let Some((left, right)) = split_outside_brackets(text, relation) {
            let expanded = tarski(&format!("({left}) - ({right})"))?
                .ok_or_else(|| io::Error::other(format!("cannot expand {text}")))?;
            return Ok(format!(
                "[{}{}0]",
                expanded.formula.replace('*', " "),
                relation.replace('!', "/")
            ));
        }
    }
    qepcad_matrix(&text[1..text.len() - 1])
}

/// When QEPCAD B runs out of time, the Singular that it started goes on and would slow every later
/// run. So both get a limit on processor time, and `cat` ends only when both have.
fn run_qepcad(cells: usize, script: &str) -> io::Result<Run> {
    let command =
        format!("ulimit -c 0; ulimit -t {LIMIT}; qepcad +N{cells} +L20000 -t {LIMIT} 2>&1 | cat");
    run("sh", &["-c", &command], script)
}

/// A small heap starts quickest; if it runs out, only the second run, on a large one, is timed.
pub fn qepcad(formula: &str) -> io::Result<Option<Answer>> {
    let ((bound, matrix), free) = (prefix(formula), free_vars(formula));
    let order: Vec<&str> = free
        .iter()
        .copied()
        .chain(bound.iter().map(|bound| bound.1))
        .collect();
    let quantifiers: String = bound
        .iter()
        .map(|(letter, var)| format!("({letter} {var})"))
        .collect();
    let script = format!(
        "[]\n({})\n{}\n{quantifiers}[{}].\nfinish\n",
        order.join(","),
        free.len(),
        qepcad_matrix(matrix)?
    );
    let mut run = run_qepcad(2_000_000, &script)?;
    if run.output.contains("Too few cells") {
        run = run_qepcad(100_000_000, &script)?;
    }
    let after = run
        .output
        .split_once("An equivalent quantifier-free formula:")
        .filter(|_| !run.output.contains("Error!"));
    let formula = after
        .and_then(|(_, rest)| rest.trim_start().split("\n\n").next())
        .map(|text| text.replace('\n', " "));
    Ok(formula.map(|formula| Answer { formula, run }))
}

/// Z3 is asked only to decide sentences.
pub fn z3(formula: &str) -> io::Result<Option<Answer>> {
    if !free_vars(formula).is_empty() {
        return Ok(None);
    }
    // It is far stronger without quantifiers, so the outermost variables become its unknowns.
    let (word, matrix) = (
        &formula[.."exists".len()],
        formula.split_once(": ").map_or(formula, |parts| parts.1),
    );
    let question = if word == "exists" {
        matrix.to_owned()
    } else {
        format!("not ({matrix})")
    };
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("problem.smt2").display().to_string();
    run(
        TARSKI,
        &[],
        &format!("question := {question}\n:export {path}\n"),
    )?;
    let run = run("z3", &[&format!("-T:{LIMIT}"), &path], "")?;
    let verdict = ["unsat", "sat"]
        .into_iter()
        .position(|verdict| run.output.lines().next() == Some(verdict));
    Ok(verdict.map(|solvable| Answer {
        formula: ((solvable == 1) == (word == "exists")).to_string(),
        run,
    }))
}
