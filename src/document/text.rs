//! Prose with mathematics in it, in no language until it is shown.

use super::catalogue::{self, Language};
use super::{Math, Notation};

#[derive(Clone, Debug)]
pub enum Text {
    /// An entry of the catalogues in `locales/`, made by [`message!`].
    Message(&'static str, Vec<(&'static str, Text)>),
    /// Shown as it stands in every language and format: a file's name, a user's word.
    Literal(String),
    /// Something to type.
    Code(String),
    /// A count, which chooses plural forms.
    Count(u64),
    Math(Math),
    Sequence(Vec<Text>),
}

/// A piece of localised text.
#[derive(Clone, Debug)]
pub enum Inline {
    Words(String),
    Code(String),
    Math(Math),
}

/// `message!("id", name = value, …)`: a catalogue's entry with its arguments, which may be counts,
/// strings, mathematics or other texts. A string of ASCII letters can choose a variant.
macro_rules! message {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::document::Text::Message(
            $id,
            vec![$((stringify!($name), $crate::document::Text::from($value))),*],
        )
    };
}
pub(crate) use message;

impl Text {
    pub fn code(code: impl Into<String>) -> Self {
        Self::Code(code.into())
    }

    pub fn join<T: Into<Text>>(items: impl IntoIterator<Item = T>, separator: &str) -> Self {
        let mut parts = Vec::new();
        for item in items {
            if !parts.is_empty() {
                parts.push(separator.into());
            }
            parts.push(item.into());
        }
        Self::Sequence(parts)
    }

    pub fn localize(&self, language: Language) -> Vec<Inline> {
        let mut inlines = Vec::new();
        self.localize_into(language, &mut inlines);
        inlines
    }

    pub(super) fn localize_into(&self, language: Language, out: &mut Vec<Inline>) {
        match self {
            Self::Message(id, arguments) => catalogue::format(language, id, arguments, out),
            Self::Literal(words) => out.push(Inline::Words(words.clone())),
            Self::Code(code) => out.push(Inline::Code(code.clone())),
            Self::Count(count) => out.push(Inline::Words(count.to_string())),
            Self::Math(math) => out.push(Inline::Math(math.clone())),
            Self::Sequence(parts) => parts
                .iter()
                .for_each(|part| part.localize_into(language, out)),
        }
    }

    /// The text with no styling, and with what is to be typed in backticks.
    pub fn to_line(&self, language: Language, notation: Notation) -> String {
        let piece = |inline| match inline {
            Inline::Words(words) => words,
            Inline::Code(code) => format!("`{code}`"),
            Inline::Math(math) => math.print(notation),
        };
        self.localize(language).into_iter().map(piece).collect()
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Self::Literal(words)
    }
}

impl From<&String> for Text {
    fn from(words: &String) -> Self {
        Self::Literal(words.clone())
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        Self::Literal(words.to_owned())
    }
}

impl From<u64> for Text {
    fn from(count: u64) -> Self {
        Self::Count(count)
    }
}

impl From<u32> for Text {
    fn from(count: u32) -> Self {
        Self::Count(count.into())
    }
}

impl From<usize> for Text {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl<T: Into<Math>> From<T> for Text {
    fn from(math: T) -> Self {
        Self::Math(math.into())
    }
}
