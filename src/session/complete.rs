//! What the word before the cursor could become.

use std::fs;
use std::path::Path;

use super::commands::{self, Quantifiers, Takes};
use super::help;
use super::lessons;
use super::settings::{SETTINGS, Setting};
use super::workspace::Workspace;
use crate::syntax::{self, Builtin, Function, KEYWORDS, LAST_RESULT};

pub struct Completion {
    /// Where the text that a candidate replaces begins.
    pub start: usize,
    pub candidates: Vec<String>,
}

impl Workspace {
    pub fn complete(&self, line: &str, cursor: usize) -> Completion {
        let before = line.get(..cursor).unwrap_or(line);
        let (takes, argument) = match syntax::command(before) {
            Some((name, end)) if end == before.len() => {
                return matching(before, name, commands::all().map(|command| command.name));
            }
            Some((name, end)) => (
                commands::named(name).map_or(Takes::Nothing, |command| command.takes),
                before[end..].trim_start(),
            ),
            None => (Takes::Mathematics(Quantifiers::Kept), before),
        };
        let word = &argument[argument
            .trim_end_matches(|c: char| c.is_alphanumeric() || c == '_')
            .len()..];
        let names = self
            .names
            .all()
            .keys()
            .map(String::as_str)
            .filter(|name| *name != LAST_RESULT);
        match takes {
            Takes::Nothing => matching(before, word, []),
            Takes::File => files(before, argument.trim_start_matches(['"', '\''])),
            Takes::Names | Takes::Position => matching(before, word, names),
            Takes::Topic => matching(before, word, help::topics()),
            Takes::Lesson => matching(before, word, lessons::names()),
            Takes::Script => {
                let mut completion = files(before, argument.trim_start_matches(['"', '\'']));
                completion
                    .candidates
                    .extend(matching(before, argument, lessons::names()).candidates);
                completion
            }
            Takes::Word(words) => matching(before, word, words.iter().copied()),
            Takes::Setting => match argument.split_once(' ') {
                Some((name, _)) => matching(
                    before,
                    word,
                    Setting::named(name).map_or_else(Vec::new, |setting| (setting.choices)()),
                ),
                None => matching(before, word, SETTINGS.map(|setting| setting.name)),
            },
            Takes::Mathematics(_) => {
                // After a coefficient: `2spe`.
                let word = word.trim_start_matches(|c: char| c.is_ascii_digit());
                let built_in = KEYWORDS
                    .into_iter()
                    .chain(Builtin::ALL.map(Builtin::name))
                    .chain(Function::ALL.map(Function::name))
                    .filter(|_| !word.is_empty());
                matching(before, word, names.chain(built_in))
            }
        }
    }
}

fn matching<'a>(before: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> Completion {
    let lower = word.to_lowercase();
    let mut candidates: Vec<String> = known
        .into_iter()
        .filter(|name| name.to_lowercase().starts_with(&lower))
        .map(str::to_owned)
        .collect();
    candidates.sort();
    candidates.dedup();
    Completion {
        start: before.len() - word.len(),
        candidates,
    }
}

fn files(before: &str, typed: &str) -> Completion {
    let (folder, word) = typed.split_at(
        typed
            .rfind(std::path::is_separator)
            .map_or(0, |last| last + 1),
    );
    let folder = folder
        .strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)))
        .unwrap_or_else(|| Path::new(".").join(folder));
    let name = |entry: fs::DirEntry| {
        Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" })
    };
    let names: Vec<String> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(name)
        .collect();
    matching(
        before,
        word,
        names
            .iter()
            .map(String::as_str)
            .filter(|name| word.starts_with('.') || !name.starts_with('.')),
    )
}
