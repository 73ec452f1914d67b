//! Evaluates a call. The functions here only wrap polynomials; `linear` and `maps` have those that compute.

use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::{InputError, Result};
use crate::input::limits::Budget;
use crate::input::refusals;
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Bracket, Run, Space, space_of, variables};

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

    pub fn evaluate(&mut self, mut call: Call) -> Result<Value> {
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
