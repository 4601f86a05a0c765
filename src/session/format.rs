//! The line that says a session file's format.

use crate::document::{Failure, Text, message};
use crate::syntax;

/// The latest version of the file format. A reader refuses later ones.
const VERSION: u32 = 2;
const HEADER: &str = "# tarski session, format ";

/// The commands and settings that a reader of format 1 knows.
const FORMAT_1_COMMANDS: &str = "saturate table eliminate signs why case tree plot quiz examples set list show forget reset undo help h ?";
const FORMAT_1_SETTINGS: &str = "style language step rows leaves timeout memory";

/// The first line of a file with these statements. Later commands, settings, quantifiers and functions
/// raise the version. Later spellings do not: a reader of format 1 refuses just their lines.
pub fn header<'a>(mut statements: impl Iterator<Item = &'a str>) -> String {
    let version = if statements.all(is_format_1) {
        1
    } else {
        VERSION
    };
    format!("{HEADER}{version}\n")
}

fn is_format_1(statement: &str) -> bool {
    let is_among =
        |known: &str, word: &str| known.split(' ').any(|each| each.eq_ignore_ascii_case(word));
    match syntax::command(statement) {
        Some((name, end)) if name.eq_ignore_ascii_case("set") => {
            let mut words = statement[end..]
                .split([' ', '='])
                .filter(|word| !word.is_empty());
            words
                .next()
                .is_none_or(|setting| is_among(FORMAT_1_SETTINGS, setting))
        }
        Some((name, end)) => {
            is_among(FORMAT_1_COMMANDS, name) && !syntax::needs_format_2(&statement[end..])
        }
        None => !syntax::needs_format_2(statement),
    }
}

/// The comment without the line that gives the format's version; or that version, if it is a later one.
pub fn without_header(comment: &str) -> Result<&str, &str> {
    let (first, rest) = comment.split_once('\n').unwrap_or((comment, ""));
    match first
        .trim()
        .strip_prefix(HEADER)
        .filter(|version| version.starts_with(|c: char| c.is_ascii_digit()))
    {
        None => Ok(comment),
        Some(version)
            if version
                .parse::<u32>()
                .is_ok_and(|version| version <= VERSION) =>
        {
            Ok(rest)
        }
        Some(version) => Err(version),
    }
}

pub fn later_version(file: &str, version: &str) -> Failure {
    Failure::input(message!(
        "file-later-version",
        file = Text::code(file),
        version = version,
        known = VERSION
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_later_commands_settings_quantifiers_and_functions_raise_the_version() {
        for (statement, version) in [
            (":table x^3 + x + 1", 1),
            (":set style school", 1),
            ("exists! x: x^2 = a", 1),
            ("x^(1/2) > 2", 1),
            ("exists unique x: x^2 = a", 2),
            (":eliminate exists unique x: x^2 = a", 2),
            ("exists exactly 2 x: x^2 = a", 2),
            ("diff(1/x, x) > 0", 2),
            (":solve x^2 = 2", 2),
            (":set detail brief", 2),
        ] {
            let written = header(["x > 0", statement].into_iter());
            assert_eq!(written, format!("{HEADER}{version}\n"), "{statement}");
        }
    }
}
