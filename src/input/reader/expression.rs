//! Equations, sums and products, with the rules on juxtaposition.

use super::product::Product;
use super::state::Reader;
use super::sum::Sum;
use super::value::{Value, list_in_arithmetic};
use crate::algebra::Poly;
use crate::input::error::{InputError, Result};
use crate::input::limits::Budget;
use crate::input::syntax::Run;
use crate::input::syntax::Token::{self, *};

/// How a factor is joined to the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    First,
    Star,
    Times,
    Slash,
    Touching,
    Spaced,
}

impl Link {
    pub fn is_implied(self) -> bool {
        matches!(self, Self::Touching | Self::Spaced)
    }
}

/// What the rules on juxtaposition need to know of a factor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Factor {
    Number,
    /// A word, with the last variable in it.
    Word(Option<usize>),
    Other,
}

/// A term while it is being read.
pub(super) struct Partial {
    pub product: Product,
    pub link: Link,
    pub previous: Option<Factor>,
    /// Whether a word was cut into letters.
    pub has_cut_word: bool,
    /// Whether a variable came twice.
    pub repeats: bool,
}

impl Partial {
    pub fn new() -> Self {
        Self { product: Product::one(), link: Link::First, previous: None, has_cut_word: false, repeats: false }
    }
}

impl Reader<'_> {
    /// Reads a sum, or an equation. A chain `a = b = c` gives `a - c` and `b - c`.
    pub(super) fn equation(&mut self, run: Run) -> Result<Value> {
        let is_equals = |token: Token| matches!(token, Equals | Equation);
        if run.split_once(is_equals).is_none() {
            return self.sum(run);
        }
        self.budget.spend(2 * Budget::GENERATOR * run.split(is_equals).count() as u64)?;
        let mut sides = run.split(is_equals).map(|side| self.polynomial(side)).collect::<Result<Vec<_>>>()?;
        let last = sides.pop().unwrap_or_default();
        let mut differences =
            sides.iter().map(|side| self.budget.add(side, &last, true)).collect::<Result<Vec<_>>>()?;
        Ok(if differences.len() == 1 { Value::Poly(differences.swap_remove(0)) } else { Value::List(differences) })
    }

    pub(super) fn polynomial(&mut self, run: Run) -> Result<Poly> {
        match self.sum(run)? {
            Value::Poly(poly) => Ok(poly),
            _ => Err(list_in_arithmetic().or_at(run.span())),
        }
    }

    pub(super) fn sum(&mut self, run: Run) -> Result<Value> {
        let (mut sum, mut rest) = (Sum::Terms(Vec::new()), run);
        loop {
            let start = rest;
            let product = self.term(&mut rest)?;
            let locate = |error: InputError| error.or_at(start.until(rest).span());
            // In `x+(y,z)` the bracket is no ideal, but a slip.
            let is_bracket = |run: Run| matches!(run.tokens, [Open(..), ..] | [Plus, Open(..), ..]);
            let mixes = self.is_program && !is_bracket(run) && !is_bracket(start);
            sum = match product.finish(&mut self.budget).map_err(locate)? {
                Err(value) if rest.is_empty() && start.len() == run.len() => return Ok(value),
                summand => sum.plus(summand, mixes, &mut self.budget).map_err(locate)?,
            };
            match rest.tokens {
                _ if matches!((&sum, start.tokens), (Sum::Ideal(_), [Minus, ..])) => {
                    return Err(locate(list_in_arithmetic()));
                }
                [] => return sum.finish(&mut self.budget).map_err(|error| error.or_at(run.span())),
                [Plus | Minus, ..] => {}
                [Break, Plus | Minus, ..] => rest = rest.skip(1),
                _ => return Err(unexpected(rest)),
            }
        }
    }

    pub(super) fn divide(&mut self, product: &mut Product, divisor: Product) -> Result<()> {
        if let Some((numerator, denominator)) = divisor.fraction() {
            return product.times_fraction(denominator, numerator, &mut self.budget);
        }
        let factor = match divisor.into_value(&mut self.budget)? {
            // A script divides a total transform by a power of the exceptional variable.
            Value::Poly(divisor)
                if self.is_program
                    && self.inverses.is_none()
                    && divisor.term_count() == 1
                    && !self.is_constant(&divisor) =>
            {
                let dividend = std::mem::replace(product, Product::one()).into_value(&mut self.budget)?;
                if let Value::Poly(dividend) = dividend {
                    self.budget.copy(&dividend)?.divided_by(&divisor)
                } else {
                    None
                }
            }
            Value::Poly(divisor) => self.reciprocal(&divisor)?,
            _ => None,
        };
        let factor = factor.ok_or_else(|| {
            InputError::new("only division by a number gives a polynomial")
                .with_cure("multiply the equation by the denominator; for a parameter, put in its value")
        })?;
        product.times_value(Value::Poly(factor), &mut self.budget)
    }

    fn term(&mut self, rest: &mut Run) -> Result<Product> {
        let whole = *rest;
        let mut term = Partial::new();
        // Whether a denominator was just read that follows something other than a number, as in `x/2`.
        let mut is_open_quotient = false;
        let (mut has_star, mut has_space) = (false, false);
        loop {
            while let [sign @ (Plus | Minus), ..] = rest.tokens {
                if *sign == Minus {
                    term.product.negate();
                }
                *rest = rest.skip(1);
            }
            let start = *rest;
            let factor = if term.link == Link::Slash {
                let mut divisor = Partial::new();
                let read = self.factor(rest, &mut divisor);
                read.and_then(|factor| self.divide(&mut term.product, divisor.product).map(|()| factor))
            } else {
                self.factor(rest, &mut term)
            };
            let factor = factor.map_err(|error| error.or_at(start.until(*rest).span()))?;
            let so_far = whole.until(*rest);
            if term.link.is_implied() && is_open_quotient {
                let factor = start.until(*rest);
                return Err(factor
                    .error(format!(
                        "`{factor}` has two readings here: a factor of the denominator, or of the whole term"
                    ))
                    .with_cure("put `*` before it, or brackets around the denominator"));
            }
            if matches!((term.previous, factor), (Some(Factor::Word(_)), Factor::Word(_))) {
                has_star |= term.link == Link::Star;
                has_space |= term.link == Link::Spaced;
            }
            if has_space && (has_star || term.repeats) {
                return Err(so_far
                    .error(format!(
                        "the space in `{so_far}` has two readings: a product, or the start of a new generator"
                    ))
                    .with_cure("put `*` between factors and `,` between generators"));
            }
            if term.repeats && term.has_cut_word && !self.names.are_declared {
                return Err(so_far
                    .error(format!("`{so_far}` has two readings: a product of letters, or of longer names"))
                    .with_cure("list the variables with --vars"));
            }
            is_open_quotient = term.link == Link::Slash && term.previous != Some(Factor::Number);
            term.previous = Some(factor);
            term.link = match rest.tokens {
                [Star, ..] => Link::Star,
                [Times, ..] => Link::Times,
                [Slash, ..] => Link::Slash,
                [Number(_) | Word(_) | Open(..) | Fraction, ..] if rest.is_spaced() => Link::Spaced,
                [Number(_) | Word(_) | Open(..) | Fraction, ..] => Link::Touching,
                _ => return Ok(term.product),
            };
            *rest = rest.skip(usize::from(!term.link.is_implied()));
        }
    }
}

/// The error for a run that begins with something that has no place there.
pub(super) fn unexpected(rest: Run) -> InputError {
    let cure = match rest.tokens.first() {
        None => {
            return rest.error("a term is missing here").with_cure("complete the polynomial, or remove the last sign");
        }
        Some(Dot) => "write `*` for a product and 0.5 for a decimal; a method or a file name is no polynomial",
        Some(Ellipsis) => "write out all the terms",
        Some(Bar) => "an absolute value is no polynomial; separate generators with commas",
        Some(Caret) => "a power is written x^2 or x**2",
        Some(Arrow | Assign | Colon) => {
            "give polynomials or equations, each with at most a name before it: f = x^2-y^3"
        }
        _ => "a number, a variable or a bracket must come here",
    };
    rest.take(1).error(format!("`{}` is not expected here", rest.take(1))).with_cure(cure)
}
