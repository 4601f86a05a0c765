//! What the locale says about the user's language and the terminal's encoding.

use std::borrow::Cow;

use encoding_rs::Encoding;

use crate::document::Language;

/// The locale of a category, with POSIX's order of the variables.
fn name(category: &str) -> Option<String> {
    ["LC_ALL", category, "LANG"]
        .into_iter()
        .find_map(|variable| {
            std::env::var(variable)
                .ok()
                .filter(|value| !value.is_empty())
        })
}

pub fn language() -> Option<Language> {
    let name = name("LC_MESSAGES").or_else(sys_locale::get_locale)?;
    Language::from_code(name.split(['_', '-', '.', '@']).next()?)
}

/// An encoding that is not UTF-8. One that is unknown counts as ASCII.
#[derive(Clone, Copy)]
pub struct Legacy(Option<&'static Encoding>);

impl Legacy {
    pub fn of_locale() -> Option<Self> {
        Self::named_by(&name("LC_CTYPE")?)
    }

    /// A locale is `language_TERRITORY.codeset@modifier`. With no codeset it names none, but for C.
    fn named_by(locale: &str) -> Option<Self> {
        if matches!(locale, "C" | "POSIX") {
            return Some(Self(None));
        }
        let codeset = locale.split('@').next()?.split_once('.')?.1.to_lowercase();
        let is_ascii = codeset.contains("ascii") || codeset.starts_with("ansi");
        let label = codeset
            .replace("koi8r", "koi8-r")
            .replace("koi8u", "koi8-u");
        let encoding = Encoding::for_label(label.as_bytes()).filter(|_| !is_ascii);
        (encoding != Some(encoding_rs::UTF_8)).then_some(Self(encoding))
    }

    /// Our own signs are ASCII by now; this is for the letters of a comment or of Russian.
    pub fn encode(self, text: &str) -> Cow<'_, [u8]> {
        if text.is_ascii() {
            return text.as_bytes().into();
        }
        let letter = |letter: &str| match self.0.map(|encoding| encoding.encode(letter)) {
            // Bytes below 0xA0 are controls in ISO 8859, which the web's tables fill with signs.
            Some((bytes, _, false)) if bytes[0] >= 0xA0 => bytes.into_owned(),
            _ if letter.is_ascii() => letter.into(),
            _ => "?".into(),
        };
        text.split_inclusive(|_| true).flat_map(letter).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_come_in_the_locales_encoding() {
        let shown =
            |locale| Legacy::named_by(locale).map(|legacy| legacy.encode("é я∀").into_owned());
        for locale in [
            "C.UTF-8",
            "en_US.utf8",
            "de_DE.UTF-8@euro",
            "UTF-8",
            "ru_RU",
        ] {
            assert_eq!(shown(locale), None, "{locale}");
        }
        assert_eq!(shown("C").unwrap(), b"? ??");
        assert_eq!(shown("en_US.US-ASCII").unwrap(), b"? ??");
        assert_eq!(shown("fr_FR.iso88591").unwrap(), b"\xE9 ??");
        assert_eq!(shown("ru_RU.koi8r").unwrap(), b"? \xD1?");
        assert_eq!(shown("ru_RU.CP1251").unwrap(), b"? \xFF?");
    }
}
