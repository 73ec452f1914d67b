//! A product while it is being read. Numbers and variables are gathered without making polynomials of them.

use num_traits::{One, Signed};
use smallvec::SmallVec;

use super::value::Value;
use crate::algebra::{Integer, Monomial};
use crate::input::error::{InputError, Result};
use crate::input::limits::{Budget, Term, check_degree};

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

    /// The numerator and the denominator, if this is a plain fraction.
    pub fn fraction(&self) -> Option<(&Integer, &Integer)> {
        (self.degree == 0 && self.rest.is_none()).then_some((&self.numerator, &self.denominator))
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
