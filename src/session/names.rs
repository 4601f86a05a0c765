//! The session's names, and the commands that list and remove them.

use crate::argument::Words;
use crate::document::{Block, Document, Failure, Math, ShortNames, Symbol, Text, answer, message};
use crate::syntax::{self, Definition, LAST_RESULT, Meaning, Names, Sort, Value};

/// Names with a log of their changes, so that going back costs no more than going forward did.
#[derive(Default)]
pub struct Table {
    names: Names,
    /// Each change, with what the name meant before it.
    log: Vec<(String, Option<Meaning>)>,
    short: ShortNames,
}

impl Table {
    pub fn all(&self) -> &Names {
        &self.names
    }

    pub fn last_result(&self) -> Option<&Value> {
        match self.names.get(LAST_RESULT)? {
            Meaning::Defined(definition) => Some(&definition.value),
            Meaning::Declared(_) => None,
        }
    }

    pub fn short(&self) -> &ShortNames {
        &self.short
    }

    pub fn set(&mut self, name: &str, meaning: Option<Meaning>) {
        let old = self.replace(name, meaning);
        self.log.push((name.to_owned(), old));
    }

    pub fn become_same_as(&mut self, names: &Names) {
        let differs = |name: &&String| match (self.names.get(*name), names.get(*name)) {
            (Some(own), Some(wanted)) => !is_same(own, wanted),
            _ => true,
        };
        let added = names.keys().filter(|name| !self.names.contains_key(*name));
        let changed: Vec<String> = self
            .names
            .keys()
            .filter(differs)
            .chain(added)
            .cloned()
            .collect();
        changed
            .iter()
            .for_each(|name| self.set(name, names.get(name).cloned()));
    }

    pub fn changes(&self) -> usize {
        self.log.len()
    }

    pub fn roll_back(&mut self, changes: usize) {
        for (name, old) in self
            .log
            .split_off(changes.min(self.log.len()))
            .into_iter()
            .rev()
        {
            self.replace(&name, old);
        }
    }

    fn replace(&mut self, name: &str, meaning: Option<Meaning>) -> Option<Meaning> {
        let Some(meaning) = meaning else {
            return self.names.remove(name);
        };
        self.short.insert(name);
        self.names.insert(name.to_owned(), meaning)
    }
}

/// Whether the two come from one and the same statement.
pub fn is_same(left: &Meaning, right: &Meaning) -> bool {
    match (left, right) {
        (Meaning::Declared(left), Meaning::Declared(right)) => left == right,
        (Meaning::Defined(left), Meaning::Defined(right)) => std::sync::Arc::ptr_eq(left, right),
        _ => false,
    }
}

fn head(name: &str, definition: &Definition) -> Math {
    let parameters: Vec<Math> = definition
        .parameters
        .iter()
        .map(|(parameter, _)| Math::Name(parameter.clone()))
        .collect();
    if parameters.is_empty() {
        Math::Name(name.to_owned())
    } else {
        Math::Call(name.to_owned(), parameters)
    }
}

/// The statement that would give `name` this meaning.
pub fn describe(name: &str, meaning: &Meaning) -> Text {
    match meaning {
        Meaning::Declared(Sort::Real) => format!("var {name}").into(),
        Meaning::Declared(Sort::Point) => format!("point {name}").into(),
        Meaning::Defined(definition) if name == LAST_RESULT => {
            answer::value(&definition.value).into()
        }
        Meaning::Defined(definition) => {
            let mut line = vec![
                head(name, definition).into(),
                " ".into(),
                Math::from(Symbol::Defines).into(),
                " ".into(),
            ];
            line.push(answer::value(&definition.value).into());
            Text::Sequence(line)
        }
    }
}

/// The commands.
impl Table {
    pub fn list(&self) -> Document {
        let named = self.names.iter().filter(|(name, _)| *name != LAST_RESULT);
        let lines: Vec<Block> = named
            .map(|(name, meaning)| Block::Paragraph(describe(name, meaning)))
            .collect();
        Document::new(if lines.is_empty() {
            vec![Block::Paragraph(message!("no-names"))]
        } else {
            lines
        })
    }

    pub fn show(&self, words: &Words) -> Result<Document, Failure> {
        let named = self.named(words)?;
        Ok(Document::new(
            named
                .iter()
                .map(|(name, meaning)| Block::Paragraph(describe(name, meaning)))
                .collect(),
        ))
    }

    pub fn forget(&mut self, words: &Words) -> Result<Document, Failure> {
        let named = self.named(words)?;
        named.iter().for_each(|(name, _)| self.set(name, None));
        let names = Text::join(named.into_iter().map(|(name, _)| Text::code(name)), ", ");
        Ok(Document::new(vec![Block::Paragraph(message!(
            "forgotten",
            names = names
        ))]))
    }

    /// The names in a command's argument, with their meanings.
    fn named(&self, words: &Words) -> Result<Vec<(String, Meaning)>, Failure> {
        let find = |word: Words| {
            let name = syntax::plain_name(word.text).unwrap_or_else(|| word.text.to_owned());
            let meaning = self.names.get(&name).cloned().ok_or_else(|| {
                let failure = Failure::input(message!(
                    "no-such-name",
                    name = Text::code(syntax::excerpt(word.text))
                ))
                .at(word.span());
                failure.with_hint(syntax::nearest(&name, self.names.keys()).map_or_else(
                    || message!("try-list"),
                    crate::document::diagnostics::did_you_mean,
                ))
            })?;
            Ok((name, meaning))
        };
        words.split(&[',']).map(find).collect()
    }
}
