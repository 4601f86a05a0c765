//! Labels and signs, however they are typed.

use unicode_normalization::UnicodeNormalization;

use crate::document::{Math, Notation};

/// Whether a canonical word names the row of truth values.
pub fn is_truth(word: &str) -> bool {
    ["truth", "φ", "phi", "ф"].contains(&word)
}

/// The index that a number from 1 to `count` stands for.
pub fn numbered(word: &str, count: usize) -> Option<usize> {
    word.parse::<usize>()
        .ok()
        .filter(|number| (1..=count).contains(number))
        .map(|number| number - 1)
}

pub fn is_spelled(label: &Math, word: &str) -> bool {
    [Notation::Plain, Notation::Unicode]
        .into_iter()
        .any(|notation| canonical(&label.print(notation)) == word)
}

/// One spelling for `x₁`, `x_1` and a Cyrillic `х1`, for `−∞` and `-oo`, and so on.
pub fn canonical(word: &str) -> String {
    // Normalisation would make x² into x2.
    let raised = |character: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(character).then_some('^');
    let word: String = word
        .chars()
        .flat_map(|character| raised(character).into_iter().chain([character]))
        .nfkc()
        .collect();
    let word = word
        .to_lowercase()
        .replace(['−', '–'], "-")
        .replace('х', "x")
        .replace('с', "c");
    let word: String = word
        .chars()
        .filter(|character| !character.is_whitespace() && !"_*·".contains(*character))
        .collect();
    word.replace("infinity", "inf")
        .replace('∞', "inf")
        .replace("oo", "inf")
}

/// Signs as `+`, `-` and `0`, or truth values as `T` and `F`; or the first symbol that is neither.
pub fn read_signs(line: &str, is_about_truth: bool) -> Result<Vec<char>, char> {
    let mut line = line.to_lowercase();
    if is_about_truth {
        for (word, letter) in [
            ("true", "t"),
            ("false", "f"),
            ("истина", "t"),
            ("ложь", "f"),
        ] {
            line = line.replace(word, letter);
        }
    }
    let symbols = line
        .chars()
        .filter(|symbol| !symbol.is_whitespace() && !",;|│".contains(*symbol));
    let read = |symbol| match (symbol, is_about_truth) {
        ('-' | '−' | '–' | '—', false) => Ok('-'),
        ('0' | 'o' | 'о', false) => Ok('0'),
        ('+', false) => Ok('+'),
        ('t' | 'и' | '1' | '+', true) => Ok('T'),
        ('f' | 'л' | '0' | '-', true) => Ok('F'),
        _ => Err(symbol),
    };
    symbols.map(read).collect()
}
