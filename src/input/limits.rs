//! The limits on input, and arithmetic that stays within them.

use dashu_int::ops::EstimatedLog2;
use num_traits::One;

use super::error::{InputError, Result};
use crate::algebra::{Integer, Monomial, NumberField, Poly, Rational, lcm};

/// The longest text of an ideal, in bytes of UTF-8.
pub const MAX_BYTES: usize = 4 << 20;
/// The most variables.
pub const MAX_VARS: usize = 256;
pub(super) const MAX_LINES: usize = 300_000;
pub(super) const MAX_NAME: usize = 64;
pub(super) const MAX_NESTING: usize = 200;
pub(super) const MAX_DEGREE: u64 = 1_000_000_000;
pub(super) const MAX_DIGITS: usize = 100_000;
pub(super) const MAX_GENERATORS: usize = 100_000;
pub(super) const MAX_STATEMENTS: usize = 200_000;
pub(super) const MAX_FIELD_DEGREE: usize = 32;
/// The most digits of a number under a root, or in a minimal polynomial.
const MAX_ALGEBRAIC_DIGITS: usize = 100;
pub(super) const MAX_ENTRIES: usize = 2500;
pub(super) const MAX_MINORS: usize = 10_000;
/// Machine words that are sure to hold `MAX_DIGITS` digits.
const MAX_WORDS: u64 = 5200;

/// The steps that any text may take. A step is about one operation on a machine word, or one word stored.
const STEPS: u64 = 30_000_000;
/// The steps that handling a term takes, whatever its size.
const TERM_STEPS: u64 = 12;

/// The error for a `quantity` that is greater than `limit`.
pub(super) fn past(quantity: &str, limit: impl std::fmt::Display) -> InputError {
    InputError::new(format!("{quantity} is past the limit of {limit}"))
}

pub(super) fn check_size(text: &str) -> Result<()> {
    if text.len() > MAX_BYTES { Err(past("the size of the input", format!("{} MiB", MAX_BYTES >> 20))) } else { Ok(()) }
}

pub(super) fn check_algebraic(poly: &Poly) -> Result<()> {
    if bits(poly) > MAX_ALGEBRAIC_DIGITS as f32 * std::f32::consts::LOG2_10 {
        return Err(past("a number under a root or in a minimal polynomial", format!("{MAX_ALGEBRAIC_DIGITS} digits")));
    }
    Ok(())
}

/// A monomial with a fraction that need not be in lowest terms. The denominator is positive.
pub(super) struct Term {
    pub monomial: Monomial,
    pub numerator: Integer,
    pub denominator: Integer,
}

/// The work that reading a text may still take. Each operation is paid for before it is done.
pub(super) struct Budget(u64);

impl Budget {
    /// The steps that making a generator takes, beside those for its terms.
    pub const GENERATOR: u64 = 60;

    pub fn for_expansion(bytes: usize) -> Self {
        Self(STEPS + 4 * bytes as u64)
    }

    /// For text that is expanded already. A session has many such texts, so each gets only its share.
    pub fn in_proportion(bytes: usize) -> Self {
        Self(4096 + 64 * bytes as u64)
    }

    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.0 = self.0.checked_sub(steps).ok_or_else(|| {
            InputError::new("multiplying this out is past the limit on the growth of an expansion")
                .with_cure("check the exponents: the expanded form would take megabytes")
        })?;
        Ok(())
    }

    pub fn copy(&mut self, poly: &Poly) -> Result<Poly> {
        self.spend(TERM_STEPS + size(poly))?;
        Ok(poly.clone())
    }

    /// Adds the terms of a polynomial, or of its negative, to a list.
    pub fn append(&mut self, terms: &mut Vec<Term>, poly: &Poly, negate: bool) -> Result<()> {
        self.spend(2 * size(poly))?;
        terms.extend(poly.integer_terms().iter().map(|(monomial, c)| Term {
            monomial: monomial.clone(),
            numerator: if negate { -c } else { c.clone() },
            denominator: poly.denominator().clone(),
        }));
        Ok(())
    }

    pub fn multiply_numbers(&mut self, product: &mut Integer, factor: &Integer) -> Result<()> {
        let (a, b) = (words(product), words(factor));
        check_words(a + b - 1)?;
        self.spend(a + b + a * b / 8 - 2)?;
        *product *= factor;
        Ok(())
    }

    pub fn product(&mut self, a: &Poly, b: &Poly) -> Result<Poly> {
        check_degree(a.degree() + b.degree())?;
        let (a_words, b_words) = (widest(a), widest(b));
        check_words(a_words + b_words - 1)?;
        let fractions = words(a.denominator()) + words(b.denominator()) - 2;
        let width = a.var_bound().max(b.var_bound()) as u64;
        let pair = TERM_STEPS + width / 2 + (a_words + b_words) / 2 + a_words * b_words / 8 + fractions * fractions / 8;
        self.spend((a.term_count() as u64 * b.term_count() as u64).saturating_mul(pair) + size(a) + size(b))?;
        Ok(a * b)
    }

    pub fn power(&mut self, base: &Poly, exponent: u32) -> Result<Poly> {
        check_degree(base.degree() * u64::from(exponent))?;
        if base.term_count() > 1 {
            let mut power = Poly::one();
            for remaining in (0..u64::from(exponent)).rev() {
                let before = self.0;
                power = self.product(&power, base)?;
                // Later factors cost no less, so a hopeless power is refused at once.
                Self(self.0).spend((before - self.0).saturating_mul(remaining))?;
            }
            return Ok(power);
        }
        let words = (f64::from(bits(base)) * f64::from(exponent) / 64.0) as u64;
        check_words(words)?;
        self.spend(TERM_STEPS + size(base) + words + words * words / 16)?;
        Ok(base.pow(exponent))
    }

    /// The sum, or the difference.
    pub fn add(&mut self, left: &Poly, right: &Poly, negate: bool) -> Result<Poly> {
        let mut terms = Vec::new();
        self.append(&mut terms, left, false)?;
        self.append(&mut terms, right, negate)?;
        self.sum(terms)
    }

    pub fn derivative(&mut self, poly: &Poly, var: usize) -> Result<Poly> {
        check_words(widest(poly))?;
        self.spend(Self::GENERATOR + size(poly))?;
        Ok(poly.derivative(var))
    }

    /// Puts the `images` for the `vars`, all at once.
    pub fn compose(&mut self, poly: &Poly, vars: &[usize], images: &[Poly]) -> Result<Poly> {
        self.spend(Self::GENERATOR + 2 * size(poly) + (poly.term_count() * vars.len()) as u64)?;
        let classes = poly.split(|monomial| {
            let exponents: Vec<u32> = vars.iter().map(|&var| monomial.exponent(var)).collect();
            let others =
                monomial.exponents().iter().enumerate().map(|(var, &e)| if vars.contains(&var) { 0 } else { e });
            (exponents, Monomial::new(others))
        });
        let mut terms = Vec::new();
        for (exponents, mut product) in classes {
            for (image, exponent) in images.iter().zip(exponents).filter(|&(_, exponent)| exponent > 0) {
                let power = self.power(image, exponent)?;
                product = self.product(&product, &power)?;
            }
            self.append(&mut terms, &product, false)?;
        }
        self.sum(terms)
    }

    /// The normal form over a field. Each of its passes lowers an exponent by one or more, and touches every term.
    pub fn reduce(&mut self, field: &NumberField, poly: &Poly, first: usize) -> Result<Poly> {
        let numbers = |m: &Monomial| m.exponents().iter().skip(first).map(|&e| u64::from(e)).sum::<u64>();
        let (passes, degree) = (poly.monomials().map(numbers).max().unwrap_or(0) as f64, field.degree() as f64);
        let growth =
            field.generators.iter().map(|generator| f64::from(bits(&generator.minimal)) + 1.0).sum::<f64>() / 64.0;
        let words = widest(poly) as f64 + passes * growth;
        let terms = (poly.term_count() as f64 + passes) * degree;
        self.spend((passes * terms * (TERM_STEPS as f64 + words * (1.0 + growth))) as u64)?;
        Ok(field.reduce(poly, first))
    }

    /// Pays for the inverse of a number, which solves a linear system.
    pub fn invert(&mut self, field: &NumberField, number: &Poly) -> Result<()> {
        let degree = if number.is_constant() { 0 } else { field.degree() as u64 };
        let bits = bits(number) + field.generators.iter().map(|generator| bits(&generator.minimal)).sum::<f32>();
        let words = degree * bits as u64 / 64;
        self.spend(Self::GENERATOR + degree.pow(3) * (8 * TERM_STEPS + words * words / 8))
    }

    /// Pays for factoring a polynomial whose norm has this degree.
    pub fn factor(&mut self, degree: usize, poly: &Poly) -> Result<()> {
        let steps = 1500 * (degree as u64).pow(2) * widest(poly);
        self.spend(steps).map_err(|_| {
            InputError::new("the work on algebraic numbers is past its limit")
                .with_cure("write them with fewer or smaller roots")
        })
    }

    /// The sum of the terms. Over a common denominator it can be far larger than its text.
    pub fn sum(&mut self, terms: Vec<Term>) -> Result<Poly> {
        let mut common = Integer::one();
        for term in terms.iter().filter(|term| !term.denominator.is_one()) {
            let (have, new) = (words(&common), words(&term.denominator));
            self.spend(have + have * new / 4)?;
            if !(&common % &term.denominator).is_zero() {
                common = lcm(&common, &term.denominator);
            }
        }
        if common.is_one() {
            return Ok(Poly::from_integer_terms(terms.into_iter().map(|term| (term.monomial, term.numerator))));
        }
        let words = words(&common);
        self.spend((terms.len() as u64).saturating_mul(words + words * words / 16))?;
        let scaled = terms.into_iter().map(|term| (term.monomial, term.numerator * (&common / term.denominator)));
        Ok(Poly::from_integer_terms(scaled).scaled(&Rational::new_raw(Integer::one(), common)))
    }
}

pub(super) fn check_degree(degree: u64) -> Result<()> {
    if degree > MAX_DEGREE { Err(past("an exponent, or the degree of a term,", MAX_DEGREE)) } else { Ok(()) }
}

fn check_words(words: u64) -> Result<()> {
    if words > MAX_WORDS { Err(past("the size of a number", format!("{MAX_DIGITS} digits"))) } else { Ok(()) }
}

fn words(number: &Integer) -> u64 {
    number.as_sign_words().1.len().max(1) as u64
}

fn bits(poly: &Poly) -> f32 {
    let numbers = poly.integer_terms().iter().map(|(_, c)| c).chain([poly.denominator()]);
    numbers.map(|number| number.log2_bounds().1).fold(0.0, f32::max)
}

fn widest(poly: &Poly) -> u64 {
    poly.integer_terms().iter().map(|(_, c)| words(c)).fold(words(poly.denominator()), u64::max)
}

fn size(poly: &Poly) -> u64 {
    let shared = TERM_STEPS / 4 + words(poly.denominator());
    poly.integer_terms().iter().map(|(m, c)| shared + m.exponents().len() as u64 / 2 + words(c)).sum()
}

/// The value of a string of ASCII digits.
pub(super) fn natural(digits: &str) -> Integer {
    digits.parse::<u64>().map_or_else(|_| digits.parse().unwrap_or_default(), Integer::from)
}
