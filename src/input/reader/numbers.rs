//! Algebraic numbers in a text: roots, declared generators, and division by them.

use num_traits::{Signed, ToPrimitive};

use super::names::{Atom, Role};
use super::state::Reader;
use super::value::{Value, negative_exponent};
use crate::algebra::Poly;
use crate::input::error::{InputError, Result, brief};
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Algebraic, Run};
use crate::input::tower;
use crate::input::words::stem;

/// The exponent `power / index`, in lowest terms.
#[derive(Clone, Copy)]
pub struct Exponent {
    pub power: i64,
    pub index: u32,
}

impl Exponent {
    pub fn whole(power: i64) -> Self {
        Self { power, index: 1 }
    }
}

impl Reader<'_> {
    /// The normal form, with x_j for generator j, of a polynomial that has no other variables.
    pub fn as_number(&mut self, poly: &Poly) -> Result<Option<Poly>> {
        if !self.is_constant(poly) {
            return Ok(None);
        }
        let number = poly.renamed(|var| self.numbers.iter().position(|&other| other == var).unwrap_or(var));
        self.budget.reduce(&self.field, &number, 0).map(Some)
    }

    pub fn is_constant(&self, poly: &Poly) -> bool {
        poly.monomials().all(|monomial| monomial.powers().all(|(var, _)| self.numbers.contains(&var)))
    }

    fn in_text(&self, number: &Poly) -> Poly {
        number.renamed(|generator| self.numbers[generator])
    }

    pub fn power(&mut self, value: Value, Exponent { power, index }: Exponent) -> Result<Value> {
        let value = match value {
            Value::Poly(base) if index > 1 => Value::Poly(self.root(&base, index)?),
            _ if index > 1 => return Err(no_root()),
            value => value,
        };
        let value = match value {
            Value::Poly(base) if power < 0 => Value::Poly(self.reciprocal(&base)?.ok_or_else(negative_exponent)?),
            _ if power < 0 => return Err(negative_exponent()),
            value => value,
        };
        if power.abs() == 1 { Ok(value) } else { value.power(power.unsigned_abs(), &mut self.budget) }
    }

    /// The inverse of a number, and in a parametrisation of any polynomial.
    pub fn reciprocal(&mut self, poly: &Poly) -> Result<Option<Poly>> {
        if let Some(number) = self.as_number(poly)? {
            self.budget.invert(&self.field, &number)?;
            let inverse = self.field.inverse(&number, 0).ok_or_else(|| InputError::new("division by zero"))?;
            return Ok(Some(self.in_text(&inverse)));
        }
        let Some(inverses) = &mut self.inverses else { return Ok(None) };
        if let Some((var, _)) = inverses.iter().find(|(_, known)| known == poly) {
            return Ok(Some(Poly::var(*var)));
        }
        let var = self.names.push("", Role::Auxiliary)?;
        inverses.push((var, poly.clone()));
        Ok(Some(Poly::var(var)))
    }

    pub fn root(&mut self, radicand: &Poly, index: u32) -> Result<Poly> {
        let key = (self.as_number(radicand)?.ok_or_else(no_root)?, index);
        if let Some(root) = self.roots.get(&key) {
            return Ok(root.clone());
        }
        let names = &self.names;
        let root = tower::root(&mut self.field, &key.0, index, |name| names.get(name).is_some(), &mut self.budget)?;
        self.name_generators()?;
        if index % 2 == 1 && key.0.is_constant() && key.0.constant_term().is_negative() {
            self.notices.once("root", || {
                "an odd root of a negative number is the principal one, which is not real; the real cube root of -2 is \
                 -2^(1/3)"
                    .into()
            });
        }
        let root = self.in_text(&root);
        self.roots.insert(key, root.clone());
        Ok(root)
    }

    /// Gives each new generator of the field its variable.
    pub fn name_generators(&mut self) -> Result<()> {
        for generator in &self.field.generators[self.numbers.len()..] {
            self.numbers.push(self.names.number(&generator.name)?);
        }
        Ok(())
    }

    /// Adjoins the numbers that a declaration gives.
    pub fn adjoin(&mut self, kind: Algebraic, names: &[String], run: Run) -> Result<()> {
        // Sage needs no declaration for the variable of a minimal polynomial.
        let is_new = |word: &&str| {
            let is_name = Function::named(word).is_none() && !self.declared.is_ambient(word);
            is_name && self.names.get(word).is_none() && self.names.get(stem(word)).is_none()
        };
        let scratch = run.words().find(is_new);
        let scratch = scratch.map(|word| self.names.push(word, Role::Auxiliary)).transpose()?;
        let polys = self.equation(run)?.into_generators()?;
        if !names.is_empty() && names.len() != polys.len() {
            return Err(run.error("the field needs one name for each of its polynomials"));
        }
        if let Some(var) = scratch {
            self.names.forget(var);
        }
        for (at, poly) in polys.iter().enumerate() {
            let (minimal, unknown) = self.minimal_polynomial(kind, poly).map_err(|error| error.or_at(run.span()))?;
            let name = names.get(at).cloned().or_else(|| Some(self.names.vars[unknown?].clone())).unwrap_or_default();
            let is_trivial = matches!(kind, Algebraic::Order) && minimal.degree() == 1;
            if !is_trivial {
                tower::adjoin(&mut self.field, &name, &minimal, &mut self.budget)
                    .and_then(|()| self.name_generators())
                    .map_err(|error| error.or_at(run.span()))?;
            }
        }
        Ok(())
    }

    /// The polynomial in the generators and the next variable, and the variable of the text that this one was.
    fn minimal_polynomial(&mut self, kind: Algebraic, poly: &Poly) -> Result<(Poly, Option<usize>)> {
        let next = self.numbers.len();
        let unknowns: Vec<usize> = poly.vars().into_iter().filter(|var| !self.numbers.contains(var)).collect();
        let renamed = poly.renamed(|var| self.numbers.iter().position(|&other| other == var).unwrap_or(next));
        let order = Some(poly.constant_term()).filter(|order| poly.is_constant() && order.is_integer());
        match (kind, &unknowns[..], order.and_then(|order| order.numer().to_u64())) {
            (Algebraic::Minimal, &[unknown], _) => Ok((renamed, Some(unknown))),
            (Algebraic::Square, [], _) => Ok((Poly::var(next).pow(2) - renamed, None)),
            (Algebraic::Order, _, Some(order @ 1..)) => Ok((tower::cyclotomic(order, next)?, None)),
            (Algebraic::Minimal, ..) => {
                let names: Vec<&str> = unknowns.iter().map(|&var| self.names.vars[var].as_str()).collect();
                let found = if names.is_empty() { "none".to_owned() } else { brief(&names.join(", ")) };
                Err(InputError::new(format!("a minimal polynomial has one new variable, and this has {found}"))
                    .with_cure("give one polynomial for each number, as in a^2-2, b^2-a; a parameter needs a value"))
            }
            _ => Err(InputError::new("this field needs a whole number here")),
        }
    }

    /// Whether an item is like `phi = (1+sqrt(5))/2`, which names a number.
    pub fn is_named_root(&self, item: Run) -> bool {
        let [Word(name), Equals, ..] = *item.tokens else { return false };
        let body = item.skip(2);
        let is_root = |word: &str| matches!(Function::named(stem(word)), Some(Function::Root(_)));
        let has_fractional_power =
            body.tokens.windows(5).any(|run| matches!(run, [Caret, Open(..), Number(_), Slash, Number(_)]));
        !matches!(self.names.get(name), Some(Atom::Var(_)))
            && !["x", "y", "z"].contains(&stem(name))
            && body.words().all(is_root)
            && (body.words().next().is_some() || has_fractional_power)
    }
}

fn no_root() -> InputError {
    InputError::new("only a number has a root, or an exponent that is not a whole number")
        .with_cure("for a root of a polynomial f, add a variable t and the generator t^2-f")
}
