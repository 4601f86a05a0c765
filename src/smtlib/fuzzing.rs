//! What must hold for any script at all.

use super::error::{Error, Fault};
use super::script::Script;
use super::sexpr::Commands;
use super::write;
use crate::logic::Formula;

/// Errors point into the script, and its assertions, which are returned, can be exported and read again.
pub fn assertions(text: &str) -> Formula {
    let (script, errors) = execute(text);
    assert!(
        errors
            .iter()
            .all(|error| text.get(error.span.clone()).is_some()),
        "{errors:?}"
    );
    let formula = Formula::and(script.assertions.iter().map(|claim| claim.surely.clone()));
    let exported = write::script(&formula);
    assert!(
        execute(&exported)
            .1
            .iter()
            .all(|error| matches!(error.fault, Fault::Limit(_))),
        "{exported}"
    );
    formula
}

fn execute(text: &str) -> (Script<'_>, Vec<Error>) {
    let mut script = Script::default();
    let errors = Commands::new(text)
        .filter_map(|command| command.and_then(|command| script.execute(&command)).err())
        .collect();
    (script, errors)
}
