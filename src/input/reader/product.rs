//! A product while it is being read. Numbers and variables are gathered without making polynomials of them.

use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;

use super::Value;
use crate::algebra::{Integer, Monomial, Poly, Rational};
use crate::input::limits::{Budget, Term, check_degree};
use crate::input::{InputError, Result};

pub struct Product {
    numerator: Integer,
    denominator: Integer,
    exponents: SmallVec<[u32; 8]>,
    degree: u64,
    /// The product of the factors that are neither numbers nor variables.
    rest: Option<Value>,
}

impl Product {
    pub fn one() -> Self {
        Self {
            numerator: Integer::one(),
            denominator: Integer::one(),
            exponents: SmallVec::new(),
            degree: 0,
            rest: None,
        }
    }

    pub fn negate(&mut self) {
        self.numerator = -std::mem::take(&mut self.numerator);
    }

    pub fn involves(&self, var: usize) -> bool {
        self.exponents.get(var).is_some_and(|&exponent| exponent > 0)
    }

    pub fn times_fraction(&mut self, numerator: &Integer, denominator: &Integer, budget: &mut Budget) -> Result<()> {
        if denominator.is_zero() {
            return Err(InputError::new("division by zero"));
        }
        budget.multiply_numbers(&mut self.numerator, numerator)?;
        if !denominator.is_one() {
            budget.multiply_numbers(&mut self.denominator, &denominator.abs())?;
        }
        if denominator.is_negative() {
            self.negate();
        }
        Ok(())
    }

    pub fn times_power(&mut self, var: usize, exponent: u64) -> Result<()> {
        self.degree = self.degree.saturating_add(exponent);
        check_degree(self.degree)?;
        if self.exponents.len() <= var {
            self.exponents.resize(var + 1, 0);
        }
        self.exponents[var] += exponent as u32;
        Ok(())
    }

    pub fn times_value(&mut self, value: Value, budget: &mut Budget) -> Result<()> {
        self.rest = Some(match self.rest.take() {
            Some(rest) => rest.times(value, budget)?,
            None => value,
        });
        Ok(())
    }

    pub fn divide(&mut self, divisor: Self, budget: &mut Budget) -> Result<()> {
        if divisor.degree == 0 && divisor.rest.is_none() {
            return self.times_fraction(&divisor.denominator, &divisor.numerator, budget);
        }
        let divisor = divisor.into_value(budget)?.number().ok_or_else(|| {
            InputError::new("only division by a number gives a polynomial")
                .with_cure("multiply the equation by the denominator; for a parameter, put in its value")
        })?;
        self.times_fraction(divisor.denom(), divisor.numer(), budget)
    }

    /// The single term that this is, or else its value.
    pub fn finish(self, budget: &mut Budget) -> Result<std::result::Result<Term, Value>> {
        budget.spend(self.exponents.len() as u64 / 2)?;
        let term =
            Term { monomial: Monomial::new(self.exponents), numerator: self.numerator, denominator: self.denominator };
        Ok(match self.rest {
            None => Ok(term),
            Some(rest) if term.monomial.is_one() && term.numerator.is_one() && term.denominator.is_one() => Err(rest),
            Some(rest) => Err(Value::Poly(budget.sum(vec![term])?).times(rest, budget)?),
        })
    }

    pub fn into_value(self, budget: &mut Budget) -> Result<Value> {
        match self.finish(budget)? {
            Ok(term) => budget.sum(vec![term]).map(Value::Poly),
            Err(value) => Ok(value),
        }
    }
}

impl Value {
    pub fn number(&self) -> Option<Rational> {
        match self {
            Self::Poly(poly) if poly.is_constant() => Some(poly.constant_term()),
            _ => None,
        }
    }

    pub fn into_generators(self) -> Vec<Poly> {
        match self {
            Self::Poly(poly) => vec![poly],
            Self::Ideal(generators) | Self::List(generators) => generators,
            Self::Ring => vec![Poly::one()],
        }
    }

    fn times(self, other: Self, budget: &mut Budget) -> Result<Self> {
        match (self, other) {
            (Self::Poly(a), Self::Poly(b)) => budget.product(&a, &b).map(Self::Poly),
            (Self::Ring, value) | (value, Self::Ring) => Ok(Self::Ideal(value.into_generators())),
            (Self::List(_), _) | (_, Self::List(_)) => Err(list_in_arithmetic()),
            (a, b) => {
                let (a, b) = (a.into_generators(), b.into_generators());
                let mut products = Vec::new();
                for (f, g) in a.iter().flat_map(|f| b.iter().map(move |g| (f, g))) {
                    budget.spend(Budget::GENERATOR)?;
                    products.push(budget.product(f, g)?);
                }
                // Without this, the n-th power of an ideal would list each product up to n! times.
                products.sort_by(|f, g| g.cmp(f));
                products.dedup();
                Ok(Self::Ideal(products))
            }
        }
    }

    pub fn power(self, exponent: i64, budget: &mut Budget) -> Result<Self> {
        check_degree(exponent.unsigned_abs())?;
        match self {
            Self::Poly(base) if exponent >= 0 => budget.power(&base, exponent as u32).map(Self::Poly),
            Self::Ideal(_) if exponent >= 0 => (0..exponent).try_fold(Self::Ideal(vec![Poly::one()]), |power, _| {
                budget.spend(Budget::GENERATOR)?;
                power.times(self.clone(), budget)
            }),
            Self::List(_) => Err(list_in_arithmetic()),
            _ => match self.number() {
                Some(base) if base.is_zero() => Err(InputError::new("division by zero")),
                Some(base) => Self::Poly(Poly::constant(base.recip())).power(-exponent, budget),
                None => Err(negative_exponent()),
            },
        }
    }
}

pub fn negative_exponent() -> InputError {
    InputError::new("a negative exponent does not give a polynomial")
        .with_cure("multiply the equation by a monomial to clear it")
}

pub fn list_in_arithmetic() -> InputError {
    InputError::new("a list of polynomials stands where one polynomial is expected")
        .with_cure("look for a stray comma or line end in the brackets; a decimal is written with a point")
}
