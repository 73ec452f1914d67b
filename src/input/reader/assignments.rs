//! Evaluates one statement, and gives its value to its label.

use super::definitions::Definition;
use super::functions::Call;
use super::labels::{Head, is_ambiguous, zero_set};
use super::matrix::Matrix;
use super::names::Atom;
use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::{InputError, Result, brief};
use crate::input::limits::{Budget, MAX_GENERATORS, past};
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Bracket, Run, Step, Task};

/// The types of Singular, and the words of others, that may stand before a label.
const TYPES: [&str; 11] = ["poly", "ideal", "int", "bigint", "number", "def", "matrix", "map", "const", "let", "Let"];

impl Reader<'_> {
    pub fn steps(&mut self, steps: &[Step]) -> Result<()> {
        // A named root may follow the equation that uses it, unless the text is a program.
        let items = steps.iter().filter(|_| !self.is_program).flat_map(|step| step.run.split(|token| token == Comma));
        for item in items.filter(|&item| self.is_named_root(item)).collect::<Vec<_>>() {
            let value = self.sum(item.skip(2))?;
            self.define(Head::of(item), value, item)?;
            self.definitions.all.last_mut().into_iter().for_each(|definition| definition.is_used = true);
        }
        for step in steps {
            self.ring = step.ring;
            match &step.task {
                Task::Polynomials => self.statement(step.run)?,
                Task::Adjoin(kind, names) => self.adjoin(*kind, names, step.run)?,
                Task::Alias(generator) => {
                    let atom =
                        self.names.get(generator).ok_or_else(|| step.run.error("this field has no generator"))?;
                    self.names.learn(&step.run.to_string(), atom);
                }
            }
        }
        Ok(())
    }

    /// The value of a definition, for a statement that builds on it.
    pub fn consume(&mut self, index: usize) -> Result<Value> {
        let definition = &mut self.definitions.all[index];
        let is_free = definition.is_constant || matches!(definition.value, Value::Map(..));
        if self.declared.is_singular && definition.ring != self.ring && !is_free {
            let label = brief(definition.label.as_deref().unwrap_or_default());
            return Err(InputError::new(format!("`{label}` was last defined in another ring"))
                .with_cure("bring it here with imap or fetch, and give different things different names"));
        }
        if !std::mem::replace(&mut definition.is_used, true) {
            self.definitions.newly_used.push(index);
        }
        definition.value.map(|poly| self.budget.copy(poly))
    }

    fn statement(&mut self, statement: Run) -> Result<()> {
        self.definitions.newly_used.clear();
        if self.is_echo(statement) || self.declaration(statement)? || self.simultaneous(statement)? {
            return Ok(());
        }
        let kind = match *statement.tokens {
            [Word(kind), Word(_), ..] if TYPES.contains(&kind) && Head::of(statement.skip(1)).is_some() => Some(kind),
            _ => None,
        };
        let statement = statement.skip(usize::from(kind.is_some()));
        self.check_commas(statement)?;
        let mut items = statement.split(|token| token == Comma).filter(|item| !item.is_empty()).peekable();
        while let Some(item) = items.next() {
            if !self.is_program && self.is_named_root(item) {
                continue;
            }
            let head = match Head::of(item) {
                Some(head) if self.is_label(&head, kind.is_some())? => Some(head),
                _ => None,
            };
            let mut value = self.item(head.as_ref().map_or(item, |head| head.body))?;
            let old = head.as_ref().and_then(|head| self.labelled(&head.name)).filter(|_| self.declared.is_singular);
            let is_ideal =
                kind == Some("ideal") || kind.is_none() && old.is_some_and(|old| matches!(old.value, Value::Ideal(_)));
            let mut is_listed = matches!(value, Value::Poly(_));
            // In `I = f, g` the label covers the whole list.
            if head.is_some() && (is_ideal || items.peek().is_some_and(|&next| Head::of(next).is_none())) {
                let mut generators = value.into_generators().map_err(|error| error.or_at(item.span()))?;
                while let Some(next) = items.next_if(|&next| Head::of(next).is_none()) {
                    let more = self.item(next)?;
                    is_listed &= matches!(more, Value::Poly(_));
                    generators.extend(more.into_generators().map_err(|error| error.or_at(next.span()))?);
                }
                value = Value::Ideal(generators);
            }
            let value = match (kind, value) {
                (Some("int" | "bigint"), value) if value.number().is_none_or(|number| !number.is_integer()) => {
                    return Err(item.error("this is no whole number").with_cure("write the number that is meant"));
                }
                (Some("matrix"), value @ (Value::Ideal(_) | Value::Poly(_))) => {
                    Value::Matrix(Matrix::from_rows(vec![value.into_generators()?])?)
                }
                (_, value) => value,
            };
            self.define(head, value, item)?;
            self.definitions.all.last_mut().into_iter().for_each(|definition| definition.is_listed = is_listed);
        }
        Ok(())
    }

    fn labelled(&self, name: &str) -> Option<&Definition> {
        if let Some(Atom::Defined(index)) = self.names.get(name) { self.definitions.all.get(index) } else { None }
    }

    /// Reads Singular's `ideal i`, `matrix M[2][3] = ..`, `map f = R, ..` and `M[1,2] = ..`.
    fn declaration(&mut self, statement: Run) -> Result<bool> {
        let (left, body) = match statement.split_once(|token| token == Equals) {
            Some((left, _, body)) => (left, Some(body)),
            None => (statement, None),
        };
        let (name, value) = match (left.tokens, body) {
            ([Word(kind @ ("ideal" | "poly" | "int" | "number")), Word(_), ..], None) if self.declared.is_singular => {
                let names: Vec<Run> = left.skip(1).items().collect();
                if !names.iter().all(|name| matches!(name.tokens, [Word(name)] if self.names.get(name).is_none())) {
                    return Ok(false);
                }
                for name in names {
                    let value = if *kind == "ideal" { Value::Ideal(Vec::new()) } else { Value::Poly(Poly::zero()) };
                    self.assign(name, value, true)?;
                }
                return Ok(true);
            }
            ([Word("matrix"), Word(_), Open(Bracket::Square, _), ..], _)
                if let Some((_, rows, rest)) = left.skip(2).bracket()
                    && let Some(columns) = rest.inside() =>
            {
                let (rows, columns) = (self.count(rows)?, self.count(columns)?);
                let entries = body.map(|body| self.generators(body)).transpose()?.unwrap_or_default();
                let matrix =
                    Matrix::filled(rows, columns, entries, true).map_err(|error| error.or_at(statement.span()))?;
                (left.skip(1), Value::Matrix(matrix))
            }
            ([Word("map"), Word(_)], Some(body)) => {
                let call = Call { name: "map", function: Function::Map, subject: None, inside: body };
                let map = self.ring_map(self.named_ring(body.take(1)), Some(body.skip(2)), &call);
                (left.skip(1), map.map_err(|error| error.or_at(statement.span()))?)
            }
            ([Word(name), Open(Bracket::Square, _), ..], Some(body))
                if let Some(Atom::Defined(old)) = self.names.get(name) =>
            {
                let indices = left.skip(1).inside().filter(|_| self.declared.is_singular).ok_or_else(|| {
                    left.error("this changes an entry, which is not evaluated").with_cure("write the final list")
                })?;
                let (place, entry) = (self.entry(old, indices)?, self.polynomial(body)?);
                let mut value = self.consume(old)?;
                if let Value::Ideal(entries) | Value::Matrix(Matrix { entries, .. }) = &mut value {
                    self.budget.spend(Budget::GENERATOR.saturating_mul(place.saturating_sub(entries.len()) as u64))?;
                    entries.resize(entries.len().max(place + 1), Poly::zero());
                    entries[place] = entry;
                }
                (left, value)
            }
            _ => return Ok(false),
        };
        self.assign(name.take(1), value, true).map(|()| true)
    }

    /// Reads `f, g = x^2, y^3`.
    fn simultaneous(&mut self, statement: Run) -> Result<bool> {
        let Some((left, _, right)) = statement.split_once(|token| token == Equals).filter(|_| self.is_program) else {
            return Ok(false);
        };
        let is_free =
            |name: &Run| matches!(name.tokens, [Word(name)] if !matches!(self.names.get(name), Some(Atom::Var(_))));
        let names: Vec<Run> = left.bare().items().collect();
        if names.len() < 2 || !names.iter().all(is_free) {
            return Ok(false);
        }
        let values = self.generators(right)?;
        if values.len() != names.len() || right.bare().items().count() != names.len() {
            return Err(statement.error("each of these names needs a polynomial of its own"));
        }
        names
            .into_iter()
            .zip(values)
            .try_for_each(|(name, poly)| self.assign(name, Value::Poly(poly), false))
            .map(|()| true)
    }

    fn assign(&mut self, name: Run, value: Value, is_listed: bool) -> Result<()> {
        let head = Head { name: name.to_string().into(), written: name, arguments: None, sign: Equals, body: name };
        self.define(Some(head), value, name)?;
        self.definitions.all.last_mut().into_iter().for_each(|definition| definition.is_listed = is_listed);
        Ok(())
    }

    fn item(&mut self, item: Run) -> Result<Value> {
        self.budget.spend(Budget::GENERATOR)?;
        match zero_set(item, &self.names) {
            Some(bracket) => self.sum(bracket)?.into_generators().map(Value::Ideal),
            None => self.equation(item),
        }
    }

    fn define(&mut self, head: Option<Head>, value: Value, item: Run) -> Result<()> {
        let (index, span) = (self.definitions.all.len(), item.span());
        if index > MAX_GENERATORS {
            return Err(past("the number of generators", MAX_GENERATORS).or_at(span));
        }
        let is_constant = matches!(&value, Value::Poly(poly) if self.is_constant(poly));
        let ring = self.ring;
        let definition = |label, value| Definition {
            label,
            value,
            span: span.clone(),
            ring,
            is_constant,
            is_listed: false,
            is_used: false,
        };
        let Some(head) = head else {
            // A chain of equations is as good as its separate equations.
            let values = match value {
                Value::List(polys)
                    if item.inside().is_none() && item.tokens.iter().any(|t| matches!(t, Equals | Equation)) =>
                {
                    polys.into_iter().map(Value::Poly).collect()
                }
                value => vec![value],
            };
            self.definitions.all.extend(values.into_iter().map(|value| definition(None, value)));
            return Ok(());
        };
        if let Some(&var) = self.assigned.iter().find(|&&var| value.polys().iter().any(|poly| poly.involves(var))) {
            let name = &self.names.vars[var];
            return Err(item
                .error(format!("`{name}` has two readings here: the variable, or the value that `{name} =` gave it"))
                .with_cure(format!(
                    "give that value a name that is no variable, or write the equation as `{name} ==`"
                )));
        }
        match self.names.get(&head.name) {
            Some(Atom::Var(_)) => return Err(is_ambiguous(&head)),
            Some(Atom::Defined(old)) if !self.definitions.all[old].is_used => {
                let old = &mut self.definitions.all[old];
                let is_placeholder = old.value.polys().iter().all(Poly::is_zero) || self.is_program && old.is_constant;
                if !is_placeholder {
                    let cause = format!("`{}` is defined twice", head.written);
                    return Err(head.written.error(cause).with_cure("keep one definition"));
                }
                old.is_used = true;
            }
            _ => {}
        }
        // A value at a point only asks about a polynomial.
        for used in self.definitions.newly_used.drain(..).filter(|_| is_constant) {
            let used = &mut self.definitions.all[used];
            used.is_used = used.is_constant || used.label.as_deref() == Some(&head.name);
        }
        self.names.learn(&head.name, Atom::Defined(index));
        self.definitions.all.push(definition(Some(head.name.into_owned()), value));
        Ok(())
    }

    /// Whether a statement only shows a label or a ring again.
    fn is_echo(&self, statement: Run) -> bool {
        let [Word(name)] = *statement.tokens else { return false };
        self.names.get(name).map_or(self.declared.is_ambient(name), |atom| matches!(atom, Atom::Defined(_)))
    }
}
