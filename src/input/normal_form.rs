//! The strict reader of what [`Poly::text`] writes. It guesses nothing, and is fast enough for whole sessions.

use num_traits::One;
use smallvec::SmallVec;

use super::error::{InputError, Result, brief};
use super::limits::{Budget, MAX_VARS, Term, natural, past};
use crate::algebra::{Integer, MAX_EXPONENT, Monomial, Poly};

/// Computed coefficients may be longer than typed ones.
const MAX_DIGITS: usize = 1_000_000;
/// Blow-ups add variables to those of the input.
const MAX_CHART_VARS: usize = 4 * MAX_VARS;

/// Reads an expanded polynomial with explicit `*` and `^`. Spaces and the order of the terms are free.
pub fn parse_poly(text: &str, vars: &[String]) -> Result<Poly> {
    Reader { text, at: 0, vars }.poly().map_err(|error| error.located(text))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    vars: &'a [String],
}

impl<'a> Reader<'a> {
    fn poly(&mut self) -> Result<Poly> {
        if self.vars.len() > MAX_CHART_VARS {
            return Err(past("the number of variables", MAX_CHART_VARS));
        }
        let mut budget = Budget::in_proportion(self.text.len());
        // The polynomial keeps this allocation, and a session has very many.
        let signs = self.text.bytes().skip(1).filter(|byte| matches!(byte, b'+' | b'-')).count();
        let mut terms = Vec::with_capacity(1 + signs.min(1 << 16));
        while terms.is_empty() || self.peek().is_some() {
            let negative = self.eat(b'-');
            if !negative && !self.eat(b'+') && !terms.is_empty() {
                return Err(self.expected("`+`, `-` or `*`"));
            }
            let term = self.term(negative)?;
            budget.spend(term.monomial.exponents().len() as u64 / 2)?;
            terms.push(term);
        }
        budget.sum(terms)
    }

    fn term(&mut self, negative: bool) -> Result<Term> {
        let (mut numerator, mut denominator) = (Integer::one(), Integer::one());
        let mut more = true;
        if self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            numerator = natural(self.digits()?);
            if self.eat(b'/') {
                let start = self.at;
                denominator = natural(self.digits()?);
                if denominator.is_zero() {
                    return Err(InputError::at(start..self.at, "division by zero"));
                }
            }
            more = self.eat(b'*');
        }
        let mut exponents = SmallVec::<[u32; 16]>::new();
        while more {
            self.power(&mut exponents)?;
            more = self.eat(b'*');
        }
        let numerator = if negative { -numerator } else { numerator };
        Ok(Term { monomial: Monomial::new(exponents), numerator, denominator })
    }

    fn power(&mut self, exponents: &mut SmallVec<[u32; 16]>) -> Result<()> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_alphabetic()) {
            return Err(self.expected("a variable"));
        }
        let start = self.at;
        let name = self.take(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
        let var = self.vars.iter().position(|var| var == name).ok_or_else(|| {
            let cause = format!("`{}` is not one of the variables {}", brief(name), brief(&self.vars.join(", ")));
            InputError::at(start..self.at, cause)
        })?;
        let exponent = if self.eat(b'^') { self.digits()?.parse().unwrap_or(u32::MAX) } else { 1 };
        if exponents.len() <= var {
            exponents.resize(var + 1, 0);
        }
        exponents[var] = exponents[var].saturating_add(exponent);
        if exponents[var] > MAX_EXPONENT {
            return Err(past("an exponent", MAX_EXPONENT).or_at(start..self.at));
        }
        Ok(())
    }

    fn digits(&mut self) -> Result<&'a str> {
        self.peek();
        match self.take(u8::is_ascii_digit) {
            "" => Err(self.expected("a number")),
            digits if digits.len() > MAX_DIGITS => {
                Err(past("the size of a number", format!("{MAX_DIGITS} digits")).or_at(self.at - digits.len()..self.at))
            }
            digits => Ok(digits),
        }
    }

    fn take(&mut self, test: impl Fn(&u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|byte| test(byte)).count();
        &self.text[start..self.at]
    }

    /// The next byte that is not a space.
    fn peek(&mut self) -> Option<u8> {
        while self.text.as_bytes().get(self.at)?.is_ascii_whitespace() {
            self.at += 1;
        }
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn expected(&self, what: &str) -> InputError {
        InputError::at(self.at..self.at + 1, format!("expected {what}"))
            .with_cure("here a polynomial is expanded, with every `*` and `^`, as in x^2-1/2*y^2*z")
    }
}
