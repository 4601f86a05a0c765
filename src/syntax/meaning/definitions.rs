//! Making a definition.

use std::sync::Arc;

use super::reader::{Reader, new_name};
use crate::syntax::lexis::Sort;
use crate::syntax::names::Definition;
use crate::syntax::tree::{Expr, Name};
use crate::syntax::{Error, Problem};

impl Reader<'_> {
    pub fn definition(&mut self, parameters: &[Name], body: &Expr) -> Result<Definition, Error> {
        for parameter in parameters {
            if self.is_bound(&parameter.word.text) {
                return Err(Problem::RepeatedParameter.at(&parameter.span));
            }
            self.bind(&parameter.word.text);
        }
        let mut definition = self.body(parameters, body)?;
        let is_real = |(_, sort): &(String, Sort)| *sort == Sort::Real;
        if !parameters.is_empty() && definition.parameters.iter().all(is_real) {
            let mut other = Reader::new(self.text, self.names);
            for Name { word, .. } in parameters {
                other.bind(&word.text);
                other.points.insert(word.text.to_string());
            }
            definition.over_points = other.body(parameters, body).ok().map(Arc::new);
        }
        Ok(definition)
    }

    fn body(&mut self, parameters: &[Name], body: &Expr) -> Result<Definition, Error> {
        let value = self.whole(body)?;
        let typed = |name: &Name| {
            let sort = self.sort_of(&name.word.text);
            Ok((new_name(name, sort)?.to_owned(), sort))
        };
        let parameters = parameters.iter().map(typed).collect::<Result<_, Error>>()?;
        let points = self
            .points
            .iter()
            .filter(|point| !self.bound.contains_key(*point))
            .cloned()
            .collect();
        Ok(Definition {
            parameters,
            value,
            points,
            over_points: None,
        })
    }
}
