//! Brackets, and the ways in which the systems call a function.

use super::expression::{Partial, unexpected};
use super::names::Atom;
use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::{InputError, Result};
use crate::input::limits::{Budget, MAX_NESTING, past};
use crate::input::refusals;
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Bracket, Run, Space, space_of, variables};
use crate::input::words::{is_wordlike, stem};

/// A call whose arguments are still text.
pub struct Call<'r> {
    pub name: &'r str,
    pub function: Function,
    /// The first argument, if it stood before the function as in `f.diff(x)`, or without brackets as in `det M`.
    pub subject: Option<Value>,
    /// The other arguments.
    pub inside: Run<'r>,
}

impl<'r> Call<'r> {
    pub fn arguments(&self) -> Vec<Run<'r>> {
        self.inside.items().collect()
    }

    pub fn unfit(&self) -> InputError {
        InputError::new(format!("the function `{}` is not evaluated with such arguments", self.name))
            .with_cure("run it in your own system, and give its result alone")
    }
}

impl Reader<'_> {
    /// Reads the inside of a bracket: one polynomial, or several.
    pub fn group(&mut self, bracket: Bracket, inside: Run) -> Result<Value> {
        match inside.split_once(|token| matches!(token, Over | Comma | Semicolon | Break)) {
            Some((top, Over, bottom)) => self.quotient(top, bottom),
            None if bracket != Bracket::Angle => self.equation(inside),
            // Only commas make an ideal that can be multiplied: a line end may be a wrapped product.
            Some((_, Break, _)) => self.generators(inside).map(Value::List),
            _ if matches!(bracket, Bracket::Round | Bracket::Angle) => self.generators(inside).map(Value::Ideal),
            _ => self.generators(inside).map(Value::List),
        }
    }

    pub fn generators(&mut self, list: Run) -> Result<Vec<Poly>> {
        let has_commas = list.split_once(|token| token == Comma).is_some();
        if let Some((_, _, line)) = list.split_once(|token| token == Break).filter(|_| has_commas) {
            return Err(line
                .take(1)
                .error("this line has two readings: a new generator, or more factors of the last term")
                .with_cure("end the line before it with `,` or `*`"));
        }
        self.check_commas(list)?;
        let mut generators = Vec::new();
        for item in list.items() {
            self.budget.spend(Budget::GENERATOR)?;
            generators.extend(self.equation(item)?.into_generators().map_err(|error| error.or_at(item.span()))?);
        }
        if list.items().next().is_none() { Err(unexpected(list.take(0))) } else { Ok(generators) }
    }

    /// Looks for commas between digits, which in some countries are decimal points or mark thousands.
    pub fn check_commas(&mut self, list: Run) -> Result<()> {
        let (mut rest, is_code) = (list, self.declared.is_singular || self.is_program && self.depth > 0);
        while let Some((before, _, after)) = rest.split_once(|token| token == Comma).filter(|_| !is_code) {
            let around = rest.skip(before.len().saturating_sub(1)).take(3);
            if let [Number(left), Comma, Number(right)] = *around.tokens
                && !around.skip(1).is_spaced()
                && !after.is_spaced()
                && !matches!(before.tokens, [.., Caret | Slash | Equals | Equation, _])
            {
                if left == "0" || right.starts_with('0') && right.len() > 1 && !right.contains('.') {
                    return Err(around
                        .error(format!(
                            "`{around}` has two readings: one number, or the end of a generator and a new one"
                        ))
                        .with_cure("write a number as 0.5 or 1000, or put a space after the comma"));
                }
                let notice = || format!("the comma in `{around}` separates two generators; a decimal needs a point");
                self.notices.once("comma", notice);
            }
            rest = after;
        }
        Ok(())
    }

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
                call.function = Function::Root(self.count(index)?.clamp(1, 1 << 20) as u32);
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
        let label = rest.until(after);
        let is_map = matches!(self.definitions.all[index].value, Value::Map(..));
        let mut next = rest.skip(label.len());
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

    /// The first argument of a call, and the others.
    pub fn subject<'r>(&mut self, call: &mut Call<'r>) -> Result<(Value, Vec<Run<'r>>)> {
        let mut arguments = call.arguments();
        let subject = match call.subject.take() {
            Some(subject) => subject,
            None if arguments.is_empty() => return Err(call.unfit()),
            None => self.equation(arguments.remove(0))?,
        };
        Ok((subject, arguments))
    }

    fn evaluate(&mut self, mut call: Call) -> Result<Value> {
        use Function::*;
        self.budget.spend(Budget::GENERATOR)?;
        match call.function {
            Ideal(_) | Curve => self.ideal(call),
            Matrix | GenericMatrix | Transpose | Minors | Determinant => self.linear_algebra(call),
            Derivative | Jacobian | Gradient | Homogenization => self.calculus(call),
            Substitution | Subst | Map | Imap | Fetch | Variable | MaximalIdeal => self.mapping(call),
            Subscript => match (call.inside.tokens, variables::indices(call.inside.skip(2))) {
                ([Word(stem), Comma, ..], Some(indices)) => self.variable(&format!("{stem}{indices}")).map(Value::Poly),
                _ => Err(call.inside.error("a subscript needs a name and whole numbers")),
            },
            Neutral | Fraction | Equation | Listed | Root(_) => {
                let (subject, others) = self.subject(&mut call)?;
                match (call.function, subject, &others[..]) {
                    (Listed, subject, _) => self.listed_variables(&others).map(|()| subject),
                    (Neutral | Fraction, subject, []) => Ok(subject),
                    // These flags of Singular's `simplify` only drop or scale generators that add nothing.
                    (Neutral, subject, &[flags]) if call.name == "simplify" && self.count(flags)? < 16 => Ok(subject),
                    (Fraction, Value::Poly(top), &[bottom]) => self.divided(top, bottom),
                    (Equation, Value::Poly(left), &[right]) => {
                        let right = self.polynomial(right)?;
                        self.budget.add(&left, &right, true).map(Value::Poly)
                    }
                    (Root(index), Value::Poly(radicand), []) => self.root(&radicand, index).map(Value::Poly),
                    _ => Err(call.unfit()),
                }
            }
        }
    }

    fn ideal(&mut self, mut call: Call) -> Result<Value> {
        // Magma's named arguments only switch off its checks.
        if let Some((before, _, named)) = call.inside.split_once(|token| token == Colon)
            && matches!(named.tokens, [Word(name), Assign, ..] if *name != "Saturated")
        {
            call.inside = before;
        }
        if let [Word(function), Open(..), Word(ring), Close(_), Comma, ..] = *call.inside.tokens
            && let Some(space) = space_of(function).filter(|_| self.declared.ring(ring).is_some())
        {
            (self.space, call.inside, call.function) =
                (self.space.max(space), call.inside.skip(5), Function::Ideal(space));
        }
        self.is_curve |= call.function == Function::Curve;
        if let Function::Ideal(space @ (Space::Projective | Space::Closure)) = call.function {
            self.space = self.space.max(space);
        }
        match call.subject {
            Some(_) if !call.inside.is_empty() => Err(call.unfit()),
            Some(subject) => subject.into_generators().map(Value::Ideal),
            None => self.generators(self.without_ring(call.inside)).map(Value::Ideal),
        }
    }

    /// Leaves out the `R` of OSCAR's `ideal(R, [..])`, of Magma's `ideal<R | ..>` and of Sage's `Curve([..], R)`.
    fn without_ring<'r>(&self, arguments: Run<'r>) -> Run<'r> {
        let is_ring = match arguments.tokens {
            [Word(_), Bar, ..] | [Word("R"), Comma, ..] => true,
            [Word(_), Comma, Open(Bracket::Square, _), ..] => true,
            [Word(name), Comma, ..] => self.declared.is_ambient(name),
            _ => false,
        };
        let is_known = arguments.words().next().is_some_and(|name| self.names.get(name).is_some());
        let is_ambient = |name: &str| self.declared.is_ambient(name) && self.names.get(name).is_none();
        match arguments.tokens {
            _ if is_ring && !is_known => arguments.skip(2),
            [.., Comma, Word(name)] if is_ambient(name) => arguments.take(arguments.len() - 2),
            [.., Comma, Word("A"), Equals, Word(name)] if is_ambient(name) => arguments.take(arguments.len() - 4),
            _ => arguments,
        }
    }

    /// Reads the `x, y, domain='ZZ'` of `Poly(x**2 - y, x, y, domain='ZZ')`.
    fn listed_variables(&mut self, arguments: &[Run]) -> Result<()> {
        for &argument in arguments {
            match argument.tokens {
                [Word("domain"), Equals, ..] if argument.skip(2).bare().len() > 1 => {
                    return Err(refusals::parameters().or_at(argument.span()));
                }
                [Word(_), Equals, ..] => {}
                _ => {
                    for name in variables::list(argument)? {
                        self.variable(&name).map_err(|error| error.or_at(argument.span()))?;
                    }
                }
            }
        }
        Ok(())
    }

    fn variable(&mut self, name: &str) -> Result<Poly> {
        self.names.whole(name).map(Poly::var)
    }
}
