//! Atoms, sets, connectives and quantifiers.

use super::reader::{Reader, excerpt, into_term, misplaced, new_name};
use super::terms;
use crate::algebra::{QPoly, Var};
use crate::logic::{Formula, Quantifier, Relation};
use crate::syntax::lexis::{Binder, Connective, SetOperator};
use crate::syntax::tree::{Expr, Head, Link, Set};
use crate::syntax::{Category, Error, Problem, Remark, Span, Value};
use crate::terms::rewrite::{self, all};
use crate::terms::{Limit, Refusal, Term};

impl Reader<'_> {
    /// `difference relation 0`, false wherever the difference is undefined.
    pub fn atom(&mut self, difference: Term, relation: Relation) -> Result<Formula, Refusal> {
        let is_rewritten = difference.as_polynomial().is_none();
        let comparison = rewrite::compare(difference, relation)?;
        if is_rewritten {
            self.rewritten = true;
            self.admit(&comparison.holds)?;
            self.quantified_atoms
                .extend(Some(comparison.holds.clone()).filter(Formula::has_quantifier));
        }
        if comparison.defined != Formula::TRUE {
            self.remark(Remark::Undefined);
        }
        Ok(comparison.holds)
    }

    fn compare_terms(
        &mut self,
        left: &Term,
        relation: Relation,
        right: &Term,
    ) -> Result<Formula, Refusal> {
        // `0 < x` is about x, and a table should have the row x rather than −x.
        if left.as_constant().is_some() && right.as_constant().is_none() {
            return self.atom(right.clone().minus(left.clone())?, relation.flipped());
        }
        self.atom(left.clone().minus(right.clone())?, relation)
    }

    fn compare(
        &mut self,
        (left, left_span): (&Value, &Span),
        relation: Relation,
        (right, right_span): (&Value, &Span),
    ) -> Result<Formula, Error> {
        let located = |refusal: Refusal| refusal.at(&(left_span.start..right_span.end));
        match (left, right) {
            (Value::Term(left), Value::Term(right)) => {
                self.compare_terms(left, relation, right).map_err(located)
            }
            (Value::Point(left), Value::Point(right))
                if matches!(relation, Relation::Eq | Relation::Ne) =>
            {
                let atoms = left
                    .iter()
                    .zip(right.iter())
                    .map(|(left, right)| self.compare_terms(left, relation, right));
                let atoms = atoms.collect::<Result<Vec<_>, _>>().map_err(located)?;
                Ok(if relation == Relation::Eq {
                    Formula::and(atoms)
                } else {
                    Formula::or(atoms)
                })
            }
            (Value::Point(_), Value::Point(_)) => {
                Err(Problem::PointOrder.at(&(left_span.start..right_span.end)))
            }
            (Value::Term(_), _) => Err(misplaced(right, Category::Term).at(right_span)),
            _ => Err(misplaced(left, Category::Term).at(left_span)),
        }
    }

    pub fn chain(&mut self, first: &Expr, links: &[Link]) -> Result<Formula, Error> {
        let value = self.value(first)?;
        self.remark_on_chain(first, links);
        self.links(value, &first.span, links)
    }

    fn links<'t>(
        &mut self,
        mut left: Value,
        mut span: &'t Span,
        links: &'t [Link],
    ) -> Result<Formula, Error> {
        let mut atoms = Vec::with_capacity(links.len());
        for link in links {
            match link {
                Link::Compare(relation, expr) => {
                    let right = self.value(expr)?;
                    atoms.push(self.compare((&left, span), *relation, (&right, &expr.span))?);
                    (left, span) = (right, &expr.span);
                }
                Link::Member { negated, sets } => atoms.push(self.membership(
                    &into_term(left.clone(), span)?,
                    span,
                    *negated,
                    sets,
                )?),
            }
        }
        Ok(Formula::and(atoms))
    }

    /// A chain that changes direction, or has two `≠`, says less than it seems to.
    fn remark_on_chain(&mut self, first: &Expr, links: &[Link]) {
        let comparisons = || {
            links.iter().filter_map(|link| {
                if let Link::Compare(relation, right) = link {
                    Some((*relation, right))
                } else {
                    None
                }
            })
        };
        let count = |wanted: &[Relation]| {
            comparisons()
                .filter(|(relation, _)| wanted.contains(relation))
                .count()
        };
        if count(&[Relation::Ne]) < 2
            && (count(&[Relation::Lt, Relation::Le]) == 0
                || count(&[Relation::Gt, Relation::Ge]) == 0)
        {
            return;
        }
        let lefts = std::iter::once(first).chain(comparisons().map(|(_, right)| right));
        let atoms: Vec<String> = lefts
            .zip(comparisons())
            .map(|(left, (_, right))| self.quote(&(left.span.start..right.span.end)))
            .collect();
        self.remark(Remark::Chain {
            reading: excerpt(&atoms.join(" and ")),
        });
    }

    fn membership(
        &mut self,
        element: &Term,
        span: &Span,
        negated: bool,
        sets: &[(SetOperator, Set)],
    ) -> Result<Formula, Error> {
        // ∩ and ∖ bind tighter than ∪.
        let mut unions: Vec<Vec<Formula>> = Vec::new();
        for (operator, set) in sets {
            let inside = self.set(element, span, set)?;
            match (operator, unions.last_mut()) {
                (SetOperator::Intersection, Some(last)) => last.push(inside),
                (SetOperator::Difference, Some(last)) => last.push(rewrite::opposite(&inside)),
                _ => unions.push(vec![inside]),
            }
        }
        let inside = Formula::or(unions.into_iter().map(all));
        let defined = self.set(element, span, &Set::Reals)?;
        Ok(if negated {
            all([defined, rewrite::opposite(&inside)])
        } else {
            inside
        })
    }

    fn set(&mut self, element: &Term, span: &Span, set: &Set) -> Result<Formula, Error> {
        let mut compare = |relation: Relation, expr: &Expr| {
            let other = self.term(expr)?;
            self.compare_terms(element, relation, &other)
                .map_err(|problem| problem.at(&expr.span))
        };
        match set {
            Set::Finite(members) => {
                members.iter().try_for_each(terms::refuse_decimal_comma)?;
                Ok(Formula::or(
                    members
                        .iter()
                        .map(|member| compare(Relation::Eq, member))
                        .collect::<Result<Vec<_>, _>>()?,
                ))
            }
            Set::Interval(ends) if !ends.is_empty() => Ok(Formula::and(
                ends.iter()
                    .map(|(relation, end)| compare(*relation, end))
                    .collect::<Result<Vec<_>, _>>()?,
            )),
            Set::Interval(_) | Set::Reals => Ok(rewrite::compare(element.clone(), Relation::Eq)
                .map_err(|problem| problem.at(span))?
                .defined),
        }
    }

    pub fn connected(&mut self, connective: Connective, parts: &[Expr]) -> Result<Formula, Error> {
        let mut formulas = Vec::with_capacity(parts.len());
        for (index, part) in parts.iter().enumerate() {
            let arrow = parts
                .get(index + 1)
                .map(|next| part.span.end..next.span.start)
                .filter(|gap| self.quote(gap) == "=>");
            formulas.push(match (self.value(part)?, arrow) {
                (Value::Formula(formula), _) => formula,
                (Value::Term(_), Some(gap)) => {
                    let start = gap.start + self.text[gap].find('=').unwrap_or(0);
                    return Err(Problem::ArrowForRelation.at(&(start..start + 2)));
                }
                (other, _) => return Err(misplaced(&other, Category::Formula).at(&part.span)),
            });
        }
        let formulas = formulas.into_iter();
        let joined = match connective {
            Connective::And => Some(Formula::and(formulas)),
            Connective::Or => Some(Formula::or(formulas)),
            Connective::Implies => formulas
                .rev()
                .reduce(|conclusion, premise| premise.implies(conclusion)),
            Connective::ImpliedBy => {
                formulas.reduce(|conclusion, premise| premise.implies(conclusion))
            }
            Connective::Iff => formulas.reduce(Formula::iff),
        };
        let joined = joined.unwrap_or(Formula::TRUE);
        if parts.len() > 2 && !matches!(connective, Connective::And | Connective::Or) {
            self.admit(&joined)
                .map_err(|problem| problem.at(&parts[0].span))?;
        }
        Ok(joined)
    }

    pub fn quantified(&mut self, head: &Head, body: &Expr) -> Result<Formula, Error> {
        let (mut vars, mut uses_before) = (Vec::new(), Vec::new());
        for name in &head.variables {
            let sort = self.sort_of(&name.word.text);
            let name = new_name(name, sort)?;
            vars.extend(sort.variables(name));
            self.bind(name);
            uses_before.push(self.bound[name].uses);
        }
        let depth = self.bound_variables + vars.len();
        Limit::Nesting
            .check(depth)
            .map_err(|problem| problem.at(&head.span))?;
        self.bound_variables = depth;
        let restriction = self.restriction(head)?;
        let scope = self.formula(body)?;
        self.bound_variables -= vars.len();
        head.variables
            .iter()
            .for_each(|name| self.unbind(&name.word.text));
        self.remark_on_head(head, body, &scope, &uses_before);
        let restricted = |scope: Formula| {
            if restriction == Formula::TRUE {
                scope
            } else {
                Formula::and([restriction.clone(), scope])
            }
        };
        Ok(match head.binder {
            Binder::ForAll if restriction == Formula::TRUE => {
                Formula::quantified(Quantifier::Forall, &vars, scope)
            }
            Binder::ForAll => {
                Formula::quantified(Quantifier::Forall, &vars, restriction.implies(scope))
            }
            Binder::Exists => Formula::quantified(Quantifier::Exists, &vars, restricted(scope)),
            Binder::ExistsNo => !Formula::quantified(Quantifier::Exists, &vars, restricted(scope)),
            Binder::ExistsOne => {
                self.admit(&scope)
                    .map_err(|problem| problem.at(&head.span))?;
                exists_one(&vars, restricted(scope))
            }
        })
    }

    /// What the head says of each of its variables.
    fn restriction(&mut self, head: &Head) -> Result<Formula, Error> {
        let mut conditions = Vec::new();
        for name in head.variables.iter().filter(|_| head.restriction.is_some()) {
            let variable = self.variable(&name.word.text);
            conditions.push(self.links(variable, &name.span, head.restriction.as_slice())?);
        }
        Ok(all(conditions))
    }

    fn remark_on_head(&mut self, head: &Head, body: &Expr, scope: &Formula, uses_before: &[usize]) {
        if head.is_unclear {
            self.remark(Remark::Scope {
                typed: self.quote(&head.span),
                scope: self.quote(&body.span),
            });
        }
        let names = head
            .variables
            .iter()
            .map(|name| &*name.word.text)
            .zip(uses_before);
        let unwritten: Vec<&str> = names
            .filter(|(name, before)| self.bound[*name].uses == **before)
            .map(|(name, _)| name)
            .collect();
        // A variable may also come in through a definition.
        let free = if unwritten.is_empty() {
            Vec::new()
        } else {
            scope.free_vars()
        };
        if let Some(name) = unwritten.into_iter().find(|name| {
            !self
                .sort_of(name)
                .variables(name)
                .iter()
                .any(|var| free.contains(var))
        }) {
            self.remark(Remark::UnusedVariable {
                name: name.to_owned(),
            });
        }
    }
}

/// ∃x (F(x) ∧ ∀y (F(y) → y = x)).
fn exists_one(vars: &[Var], scope: Formula) -> Formula {
    let mut taken = scope.free_vars();
    taken.extend(vars);
    let mut others = Vec::new();
    for var in vars {
        let other = var.fresh(|candidate| taken.contains(&candidate));
        taken.push(other);
        others.push(other);
    }
    let renaming: Vec<(Var, QPoly)> = vars
        .iter()
        .zip(&others)
        .map(|(var, other)| (*var, QPoly::var(*other)))
        .collect();
    let same = Formula::and(
        renaming
            .iter()
            .map(|(var, other)| Formula::atom(other - &QPoly::var(*var), Relation::Eq)),
    );
    let unique = Formula::quantified(
        Quantifier::Forall,
        &others,
        scope.substitute(&renaming).implies(same),
    );
    Formula::quantified(Quantifier::Exists, vars, Formula::and([scope, unique]))
}
