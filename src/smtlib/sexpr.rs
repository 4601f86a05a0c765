//! A script as S-expressions, one command at a time, by `grammar/smtlib.pest`.

use pest::Parser as _;
use pest::error::InputLocation;
use pest::iterators::Pair;

use super::error::{Error, Fault};
use crate::algebra::budget;
use crate::syntax::Span;
use crate::terms::Limit;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/smtlib.pest"]
struct Grammar;

#[derive(Clone)]
pub struct Sexpr<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Form<'a> {
    List(Vec<Sexpr<'a>>),
    /// Without the bars that may quote it.
    Symbol(&'a str),
    Number(&'a str),
    Keyword(&'a str),
    /// With its quotes.
    String(&'a str),
    Bits,
}

impl<'a> Sexpr<'a> {
    pub fn as_symbol(&self) -> Option<&'a str> {
        if let Form::Symbol(name) = self.form {
            Some(name)
        } else {
            None
        }
    }

    pub fn as_list(&self) -> Option<&[Sexpr<'a>]> {
        if let Form::List(items) = &self.form {
            Some(items)
        } else {
            None
        }
    }

    /// The symbol that a list begins with.
    pub fn head(&self) -> Option<&'a str> {
        self.as_list()?.first()?.as_symbol()
    }

    /// The name and the second item of `(name item)`.
    pub fn as_binding(&self) -> Option<(&'a str, &Sexpr<'a>)> {
        if let [name, item] = self.as_list()? {
            Some((name.as_symbol()?, item))
        } else {
            None
        }
    }

    fn from_pair(pair: Pair<'a, Rule>, offset: usize) -> Self {
        budget::spend(10);
        let (text, span) = (pair.as_str(), pair.as_span());
        let form = match pair.as_rule() {
            Rule::list => Form::List(
                pair.into_inner()
                    .map(|item| Self::from_pair(item, offset))
                    .collect(),
            ),
            Rule::number => Form::Number(text),
            Rule::keyword => Form::Keyword(text),
            Rule::string => Form::String(text),
            Rule::bits => Form::Bits,
            _ => Form::Symbol(text.trim_matches('|')),
        };
        Self {
            form,
            span: offset + span.start()..offset + span.end(),
        }
    }
}

/// The commands of a script. After one that cannot be read come the later ones.
#[derive(Default)]
pub struct Commands<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Commands<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Moves past the next command, and gives its start and its depth. The grammar recurses, so the depth must be known first.
    fn delimit(&mut self) -> Option<(usize, Result<usize, Fault>)> {
        let (mut start, mut depth, mut deepest) = (None, 0_usize, 0);
        while let Some(&byte) = self.text.as_bytes().get(self.at) {
            if byte != b';' && !byte.is_ascii_whitespace() {
                start.get_or_insert(self.at);
            }
            self.at += 1;
            match byte {
                b';' => self.skip_past(&['\n', '\r']),
                b'"' | b'|' => self.skip_past(&[char::from(byte)]),
                b'(' => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
                b')' if depth > 1 => depth -= 1,
                b')' => return start.map(|start| (start, Ok(deepest))),
                _ => {}
            }
            if depth == 0
                && start.is_some()
                && self
                    .text
                    .as_bytes()
                    .get(self.at)
                    .is_none_or(|next| *next == b'(')
            {
                return start.map(|start| (start, Ok(0)));
            }
        }
        start.map(|start| {
            (
                start,
                if deepest > Limit::Nesting.value() {
                    Ok(deepest)
                } else {
                    Err(Fault::Unclosed)
                },
            )
        })
    }

    fn skip_past(&mut self, ends: &[char]) {
        self.at = self.text[self.at..]
            .find(ends)
            .map_or(self.text.len(), |length| self.at + length + 1);
    }
}

impl<'a> Iterator for Commands<'a> {
    type Item = Result<Sexpr<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (start, depth) = self.delimit()?;
        let text = &self.text[start..self.at];
        let character_at =
            |offset: usize| start + offset..start + text.ceil_char_boundary(offset + 1);
        let fits = depth.and_then(|depth| {
            Ok(Limit::Nesting
                .check(depth)
                .and(Limit::StatementSize.check(text.len()))?)
        });
        let parsed = fits
            .map_err(|fault| fault.at(&character_at(0)))
            .and_then(|()| {
                Grammar::parse(Rule::command, text).map_err(|error| {
                    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) =
                        error.location;
                    Fault::Unexpected.at(&character_at(offset))
                })
            });
        parsed
            .map(|mut pairs| pairs.next().map(|pair| Sexpr::from_pair(pair, start)))
            .transpose()
    }
}
