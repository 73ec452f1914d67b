//! The ways in which the systems call a function.

use super::expression::Partial;
use super::functions::Call;
use super::names::Atom;
use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::Result;
use crate::input::limits::{MAX_NESTING, past};
use crate::input::refusals;
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Bracket, Run, variables};
use crate::input::words::{is_wordlike, stem};

impl Reader<'_> {
    /// Reads a call, or a label to which something is applied, if `rest` begins with one.
    pub fn call(&mut self, rest: &mut Run) -> Result<Option<Value>> {
        self.depth += 1;
        let value = if self.depth > MAX_NESTING {
            Err(past("the nesting of functions", MAX_NESTING))
        } else {
            self.any_call(rest)
        };
        self.depth -= 1;
        value
    }

    fn any_call(&mut self, rest: &mut Run) -> Result<Option<Value>> {
        let start = *rest;
        let Some((word, after)) = variables::name(start) else { return Ok(None) };
        let first = start.take(1).words().next().unwrap_or_default();
        match (self.names.get(&word), self.names.get(first)) {
            (Some(Atom::Defined(index)), _) => return self.applied(index, after, rest),
            (None, Some(Atom::Defined(index))) => return self.applied(index, start.skip(1), rest),
            (None, None) => {}
            _ => return Ok(None),
        }
        // Singular's `x(1..3)`.
        if let [_, Open(Bracket::Round, 3), _, Ellipsis, ..] = start.tokens
            && self.declared.is_singular
        {
            *rest = start.skip(6);
            let vars = variables::list(start.take(6))?.into_iter().map(|name| self.names.whole(&name).map(Poly::var));
            return vars.collect::<Result<_>>().map(|vars| Some(Value::List(vars)));
        }
        if let Some(value) = self.builtin(rest)? {
            return Ok(Some(Value::Poly(value)));
        }
        // The `R.` of `R.ideal(..)`, or the `sp.` of `sp.Rational(..)`.
        let is_qualified = matches!(start.tokens, [Word(_), Dot, Word(_), Open(..), ..]);
        let call = start.skip(if is_qualified { 2 } else { 0 });
        let (name, operand) = (call.take(1).words().next().unwrap_or_default(), call.skip(1));
        let is_ring = !is_qualified && self.declared.ring(name).is_some();
        let function = match (operand.bracket(), Function::named(name)) {
            (Some((Bracket::Square, inside, after)), _) if is_ring => {
                *rest = after;
                return self.spaced_matrix(inside).map(Some);
            }
            (Some((Bracket::Round, inside, _)), _) if is_ring && inside.items().count() == 1 => Function::Neutral,
            (Some((_, inside, after)), _)
                if name == "S" && matches!((inside.tokens, after.tokens), ([Number(_)], [Slash, ..])) =>
            {
                Function::Neutral
            }
            // Outside a program, this is the product of g and b.
            _ if name == "gb" && !self.is_program => return Ok(None),
            (_, Some(function)) => function,
            (Some(_), None) if is_qualified || self.is_command(name) => {
                let error = refusals::function(name).unwrap_or_else(|| refusals::command(name));
                return Err(error.or_at(call.take(1).span()));
            }
            _ => return Ok(None),
        };
        let mut call = Call { name, function, subject: None, inside: operand.take(0) };
        match (operand.bracket(), operand.tokens) {
            // LaTeX's `\sqrt[3]{2}`.
            (Some((Bracket::Square, index, after)), _)
                if name == "sqrt"
                    && let Some((Bracket::Curly, inside, after)) = after.bracket() =>
            {
                let count = Some(self.count(index)?).filter(|&count| count > 0).ok_or_else(|| call.unfit())?;
                call.function = Function::Root(count.try_into().unwrap_or(u32::MAX));
                (call.inside, *rest) = (inside, after);
            }
            (Some((Bracket::Curly, _, after)), _) if function == Function::Matrix => {
                (call.inside, *rest) = (operand.until(after), after);
            }
            (Some((_, inside, after)), _) => (call.inside, *rest) = (inside, after),
            // Macaulay2 needs no brackets: `ideal f`, `det matrix {{x,y},{z,w}}`.
            (None, [Word(ring), ..])
                if ["vars", "gens"].contains(&name)
                    && let Some(ring) = self.declared.ring(ring) =>
            {
                *rest = operand.skip(1);
                return Ok(Some(Value::List(self.coordinates_of(ring).into_iter().map(Poly::var).collect())));
            }
            (None, [Word(_) | Number(_), ..]) => {
                *rest = operand;
                call.subject = Some(self.operand(rest)?);
            }
            _ => return Ok(None),
        }
        if is_qualified && function == Function::Map {
            return self.ring_map(self.declared.ring(first), call.inside.items().next(), &call).map(Some);
        }
        self.evaluate(call).map(Some)
    }

    /// Reads `R.1`, `sqrt5` and Macaulay2's `ii`.
    fn builtin(&mut self, rest: &mut Run) -> Result<Option<Poly>> {
        let (value, length) = match *rest.tokens {
            [Word(name), Dot, Number(place), ..] if let Some(ring) = self.declared.ring(name) => {
                let place = place
                    .parse::<usize>()
                    .ok()
                    .and_then(|place| place.checked_sub(self.declared.counts_from_one.into()));
                let var = place.and_then(|place| self.coordinates_of(ring).get(place).copied());
                (Poly::var(var.ok_or_else(|| rest.take(3).error("the ring has no variable of this number"))?), 3)
            }
            [Word("ii"), ..] if self.is_program && self.names.get("i").is_none() => {
                (self.root(&Poly::integer(-1), 2)?, 1)
            }
            [Word(word), ..] if let Some(Ok(number)) = word.strip_prefix("sqrt").map(str::parse::<u32>) => {
                (self.root(&Poly::integer(number), 2)?, 1)
            }
            _ => return Ok(None),
        };
        *rest = rest.skip(length);
        Ok(Some(value))
    }

    /// Reads one factor.
    fn operand(&mut self, rest: &mut Run) -> Result<Value> {
        let mut operand = Partial::new();
        self.factor(rest, &mut operand)?;
        operand.product.into_value(&mut self.budget)
    }

    /// Reads `f.diff(x)`, `f(x, 1)`, `phi(I)` and `I[2]`, where the label is the definition of this index.
    fn applied(&mut self, index: usize, after: Run, rest: &mut Run) -> Result<Option<Value>> {
        let is_map = matches!(self.definitions.all[index].value, Value::Map(..));
        let mut next = rest.skip(rest.until(after).len());
        let value = match (after.tokens, after.bracket()) {
            ([Dot, Word(_), Open(..), ..], _) => self.consume(index)?,
            ([Word(_) | Open(..), ..], _) if is_map => {
                let Value::Map(source, images) = self.consume(index)? else { return Ok(None) };
                let here = self.ring.replace(source);
                let operand = self.operand(&mut next);
                self.ring = here;
                self.substitute(&operand?, &self.coordinates_of(source), &images)?
            }
            (_, Some((Bracket::Square, indices, later))) if self.declared.is_singular && !after.is_spaced() => {
                next = next.skip(next.len() - later.len());
                let (value, place) = (self.consume(index)?, self.entry(index, indices)?);
                Value::Poly(value.polys().get(place).cloned().ok_or_else(|| indices.error("there is no such entry"))?)
            }
            (_, Some((Bracket::Round, inside, later)))
                if inside.split_once(|token| matches!(token, Comma | Equals)).is_some() && !after.is_spaced() =>
            {
                next = next.skip(next.len() - later.len());
                let subject = Some(self.consume(index)?);
                self.evaluate(Call { name: "(..)", function: Function::Substitution, subject, inside })?
            }
            _ => return Ok(None),
        };
        *rest = next;
        Ok(Some(value))
    }

    /// Applies the methods that follow a value, as in `(x+y).subs(y=1).expand()`.
    pub fn methods(&mut self, mut value: Value, rest: &mut Run) -> Result<Value> {
        while let [Dot, Word(name), Open(..), ..] = *rest.tokens
            && let Some((_, inside, after)) = rest.skip(2).bracket()
        {
            let place = rest.skip(1).take(1).span();
            let function = Function::named(name).ok_or_else(|| refusals::command(name).or_at(place))?;
            *rest = after;
            value = self.evaluate(Call { name, function, subject: Some(value), inside })?;
        }
        Ok(value)
    }

    fn is_command(&mut self, word: &str) -> bool {
        let is_indexed =
            self.names.vars.iter().any(|var| var.strip_prefix(word).is_some_and(|rest| rest.starts_with('_')));
        is_wordlike(stem(word))
            && !is_indexed
            && (!self.names.are_declared || self.names.pieces(word, &mut self.budget).is_err())
    }
}
