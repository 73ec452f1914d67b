//! One factor of a term: a number, a word, a bracket or a fraction, with its exponent.

use num_traits::{One, ToPrimitive};

use super::expression::{Factor, Link, Partial, unexpected};
use super::names::Atom;
use super::numbers::Exponent;
use super::product::Product;
use super::state::Reader;
use super::value::Value;
use crate::algebra::{Integer, Poly};
use crate::input::error::{InputError, Result, brief};
use crate::input::limits::{MAX_DEGREE, natural};
use crate::input::syntax::Token::*;
use crate::input::syntax::{Bracket, Run, variables};
use crate::input::words::stem;

impl Reader<'_> {
    pub(super) fn factor(&mut self, rest: &mut Run, term: &mut Partial) -> Result<Factor> {
        let start = *rest;
        let value = match *start.tokens {
            [Number(_), ..] if term.link.is_implied() => return Err(stray_number(start.take(1))),
            [Number(digits), ..] => return self.number(digits, rest, &mut term.product).map(|()| Factor::Number),
            [Word(_), ..] => match self.call(rest)? {
                Some(value) => value,
                None => return self.word(rest, term),
            },
            [Fraction, ..] => self.fraction(rest, term)?,
            _ => {
                let (bracket, inside, after) = start.bracket().ok_or_else(|| unexpected(start))?;
                *rest = after;
                let is_label = after.is_spaced() && matches!(after.tokens, [Word(_) | Number(_) | Open(..), ..]);
                if matches!(inside.tokens, [Number(_)])
                    && (term.link.is_implied() || is_label && bracket != Bracket::Curly)
                {
                    return Err(stray_number(start.until(after)));
                }
                self.group(bracket, inside)?
            }
        };
        let value = self.methods(value, rest)?;
        let value = self.raised(value, rest)?;
        if term.link.is_implied() && !matches!(value, Value::Poly(_)) {
            return Err(InputError::new("this bracket holds several polynomials, so it is no factor")
                .with_cure("functions are not evaluated; write out the polynomial, and put `,` between generators"));
        }
        let is_number = matches!(&value, Value::Poly(poly) if poly.is_constant());
        term.product.times_value(value, &mut self.budget)?;
        Ok(if is_number { Factor::Number } else { Factor::Other })
    }

    fn raised(&mut self, value: Value, rest: &mut Run) -> Result<Value> {
        match self.exponent(rest)? {
            Some(exponent) => self.power(value, exponent),
            None => Ok(value),
        }
    }

    fn number(&mut self, digits: &str, rest: &mut Run, product: &mut Product) -> Result<()> {
        let start = *rest;
        *rest = rest.skip(1);
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        self.budget.spend((digits.len() as u64 / 19).pow(2) / 32)?;
        let numerator = if decimals.is_empty() { natural(whole) } else { natural(&format!("{whole}{decimals}")) };
        let significant = || whole.bytes().chain(decimals.bytes()).skip_while(|&digit| digit == b'0').count();
        if decimals.bytes().any(|digit| digit != b'0') && significant() >= 6 {
            self.notices.once("decimal", || {
                let cure = "write the number itself, such as 1/3 or sqrt(2)";
                format!(
                    "the decimal {} is taken as exact; rounding can remove singular points, so {cure}",
                    brief(digits)
                )
            });
        }
        let tens = self.power_of_ten(start, rest)? - decimals.len() as i64;
        if tens == 0 && !matches!(rest.tokens, [Caret, ..]) {
            return product.times_fraction(&numerator, &Integer::one(), &mut self.budget);
        }
        let mut number = Product::one();
        number.times_fraction(&numerator, &Integer::one(), &mut self.budget)?;
        let scale = self.power(Value::Poly(Poly::integer(10)), Exponent::whole(tens))?;
        number.times_value(scale, &mut self.budget)?;
        let value = number.into_value(&mut self.budget)?;
        let value = self.raised(value, rest)?;
        match value.number() {
            Some(value) => product.times_fraction(value.numer(), value.denom(), &mut self.budget),
            None => product.times_value(value, &mut self.budget),
        }
    }

    /// Reads the `e-3` of `1.5e-3`, unless `e` is a variable.
    fn power_of_ten(&mut self, start: Run, rest: &mut Run) -> Result<i64> {
        let (letter, digits, length) = match *rest.tokens {
            _ if rest.is_spaced() => return Ok(0),
            [Word(e @ ("e" | "E")), sign @ (Plus | Minus), Number(digits), ..]
                if !rest.skip(1).is_spaced() && !rest.skip(2).is_spaced() =>
            {
                (e, format!("{sign}{digits}"), 3)
            }
            [Word(word), ..] if matches!(word.as_bytes(), [b'e' | b'E', b'0'..=b'9', ..]) => {
                (&word[..1], word[1..].to_owned(), 1)
            }
            _ => return Ok(0),
        };
        let is_variable = self.names.vars.iter().any(|var| stem(var) == letter);
        let is_usual = matches!(start.tokens, [Number(mantissa), ..] if *mantissa == "1" || mantissa.contains('.'));
        match digits.parse::<i32>() {
            _ if is_variable && (self.names.are_declared || !is_usual) => Ok(0),
            Ok(tens) if !is_variable && (is_usual || self.names.are_declared) => {
                *rest = rest.skip(length);
                Ok(tens.into())
            }
            _ => {
                let number = start.take(length + 1);
                Err(number
                    .error(format!("`{number}` has two readings: a power of ten, or a term with a variable `{letter}`"))
                    .with_cure(format!("write `*10^` or `*{letter}`, or list the variables with --vars")))
            }
        }
    }

    fn word(&mut self, rest: &mut Run, term: &mut Partial) -> Result<Factor> {
        let start = *rest;
        let (name, after) = variables::name(start).ok_or_else(|| unexpected(start))?;
        *rest = after;
        let written = start.until(after);
        if self.names.get(&name).is_none() && self.declared.is_ambient(&name) {
            term.product.times_value(Value::Ring, &mut self.budget)?;
            return Ok(Factor::Other);
        }
        let pieces = self.names.pieces(&name, &mut self.budget)?;
        let Some((&(last, short), others)) = pieces.split_last() else { return Err(unexpected(start)) };
        if let (Atom::Var(var), [_, Open(Bracket::Round, _), ..]) = (last, written.tokens) {
            self.names.saw_bracket(var);
        }
        self.check_not_applied(last, written, after)?;
        let exponent = self.exponent(rest)?;
        if exponent.is_some() {
            let follows_number = term.link == Link::Touching && term.previous == Some(Factor::Number);
            self.check_base(start.until(*rest), short != 1, follows_number || !others.is_empty())?;
        }
        term.has_cut_word |= !others.is_empty();
        if !others.is_empty() && self.has_star && !self.declared.is_singular {
            self.notices.once("product", || {
                let cure = "if it is one variable, list all with --vars";
                format!("`{written}` is read as a product, though other products have their `*`; {cure}")
            });
        }
        let mut previous = if let Some(Factor::Word(var)) = term.previous { var } else { None };
        let whole = |short: u32| Exponent::whole(short.into());
        let raised = (last, exponent.unwrap_or(whole(short)));
        for (atom, exponent) in others.iter().map(|&(atom, short)| (atom, whole(short))).chain([raised]) {
            let base = match atom {
                Atom::Var(var) if exponent.index == 1 && exponent.power >= 0 => {
                    term.repeats |= term.product.involves(var);
                    term.product.times_power(var, exponent.power.unsigned_abs())?;
                    if let Some(previous) = previous.replace(var) {
                        self.names.saw_product(var, previous);
                    }
                    continue;
                }
                Atom::Var(var) => Value::Poly(Poly::var(var)),
                Atom::Defined(index) => self.consume(index)?,
            };
            let value = self.power(base, exponent)?;
            term.product.times_value(value, &mut self.budget)?;
        }
        if let (Atom::Var(var), Some(_)) = (last, exponent) {
            self.names.saw_power(var);
        }
        Ok(Factor::Word(previous))
    }

    /// Refuses `f(x)` and `g(x+1)`, which look like values of functions.
    fn check_not_applied(&self, atom: Atom, word: Run, after: Run) -> Result<()> {
        let Some((Bracket::Round | Bracket::Square, inside, _)) = after.bracket().filter(|_| !after.is_spaced()) else {
            return Ok(());
        };
        let is_function = match atom {
            Atom::Defined(_) => true,
            Atom::Var(var) => {
                !self.names.are_declared
                    && ["f", "g", "h"].contains(&stem(&self.names.vars[var]).to_lowercase().as_str())
            }
        };
        if !is_function && !matches!(inside.tokens, [Word(letter)] if letter.len() == 1) {
            return Ok(());
        }
        Err(word
            .error(format!("`{word}({inside})` has two readings: a product, or the value of a function"))
            .with_cure("for a product, put `*` before the bracket; functions are not evaluated"))
    }

    /// Singular takes all of `2xy` as the base of a power, where everyone else takes `y`.
    fn check_base(&self, power: Run, is_short: bool, is_compound: bool) -> Result<()> {
        if is_short {
            return Err(power
                .error(format!("`{power}` has two readings: a power of a power, or of a variable that is not declared"))
                .with_cure("write a single exponent, or add the variable to --vars or to the ring"));
        }
        if is_compound && self.names.is_singular {
            return Err(power
                .error(format!("`{power}` has two readings: Singular raises all that it touches, as (2xy)^2 for 2xy^2, and others only the last variable"))
                .with_cure("put `*` between the factors"));
        }
        Ok(())
    }

    fn exponent(&mut self, rest: &mut Run) -> Result<Option<Exponent>> {
        let [Caret, ..] = rest.tokens else { return Ok(None) };
        let start = rest.skip(1);
        let unsigned = start.skip(usize::from(matches!(start.tokens, [Plus | Minus, ..])));
        *rest = unsigned.bracket().map_or(unsigned.skip(1), |(_, _, after)| after);
        let written = start.until(*rest);
        let value = match *unsigned.tokens {
            [Number(digits), ..] if digits.len() < 10 && !digits.contains('.') => {
                digits.parse().ok().map(Exponent::whole)
            }
            // Macaulay2's `I^[2]` raises only the generators.
            [Open(Bracket::Square, _), ..] if self.is_program => None,
            [Word(name), ..] if !matches!(self.names.get(name), Some(Atom::Defined(_))) => None,
            [Number(_) | Word(_) | Open(..), ..] => self.sum(unsigned.until(*rest))?.number().map(|number| {
                let bound = 2 * MAX_DEGREE as i64;
                let power = number.numer().to_i64().unwrap_or(i64::MAX).clamp(-bound, bound);
                Exponent { power, index: number.denom().to_u32().unwrap_or(u32::MAX) }
            }),
            _ => return Err(written.error("an exponent is missing here").with_cure("write a whole number after `^`")),
        };
        let value = value.ok_or_else(|| {
            written
                .error(format!("the exponent `{written}` is not a whole number"))
                .with_cure("exponents in a polynomial are 0, 1, 2, ...; for a letter, put in its value")
        })?;
        match rest.tokens {
            [Caret, ..] => Err(rest
                .take(1)
                .error("a power of a power has two readings: (x^a)^b, or x^(a^b)")
                .with_cure("add brackets")),
            [Slash, Number(divisor), ..] if matches!(written.tokens, [Number("1")]) => Err(written
                .error(format!("`^1/{}` has two readings: a root, or a first power with a divisor", brief(divisor)))
                .with_cure("write a root of a number as 2^(1/3); to divide, leave out `^1`")),
            _ if matches!(start.tokens, [Minus, ..]) => Ok(Some(Exponent { power: -value.power, ..value })),
            _ => Ok(Some(value)),
        }
    }

    /// Reads `\frac{a}{b}`.
    fn fraction(&mut self, rest: &mut Run, term: &Partial) -> Result<Value> {
        let start = *rest;
        *rest = rest.skip(1);
        let mut argument = || {
            let whole = *rest;
            *rest = match (whole.bracket(), whole.tokens) {
                (Some((Bracket::Curly, _, after)), _) => after,
                (_, [Number(single) | Word(single), ..]) if single.len() == 1 => whole.skip(1),
                _ => return Err(start.take(1).error("`\\frac` needs two arguments in braces")),
            };
            Ok(whole.until(*rest))
        };
        let (top, bottom) = (argument()?, argument()?);
        let is_number = |run: Run| matches!(run.bare().tokens, [Number(_)]);
        if term.link.is_implied() && term.previous == Some(Factor::Number) && is_number(top) && is_number(bottom) {
            return Err(InputError::new("a fraction after a number has two readings: their product, or their sum")
                .with_cure("write one fraction"));
        }
        self.quotient(top, bottom)
    }

    pub(super) fn quotient(&mut self, top: Run, bottom: Run) -> Result<Value> {
        let top = self.polynomial(top)?;
        self.divided(top, bottom)
    }

    pub(super) fn divided(&mut self, top: Poly, bottom: Run) -> Result<Value> {
        let (mut quotient, mut divisor) = (Product::one(), Product::one());
        quotient.times_value(Value::Poly(top), &mut self.budget)?;
        divisor.times_value(Value::Poly(self.polynomial(bottom)?), &mut self.budget)?;
        self.divide(&mut quotient, divisor).map_err(|error| error.or_at(bottom.span()))?;
        quotient.into_value(&mut self.budget)
    }
}

fn stray_number(number: Run) -> InputError {
    number
        .error(format!(
            "`{number}` has two readings here: a factor, or an exponent, index or label that lost its place"
        ))
        .with_cure("write x^2 for a power, x_2 for an index and `*` before a factor; leave out equation numbers")
}
