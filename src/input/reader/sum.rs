//! A sum while it is being read.

use super::matrix::Matrix;
use super::value::{Value, list_in_arithmetic};
use crate::algebra::Poly;
use crate::input::error::Result;
use crate::input::limits::{Budget, Term};

pub enum Sum {
    Terms(Vec<Term>),
    Ideal(Vec<Poly>),
    Matrix(Matrix),
}

impl Sum {
    /// Adds a term, or any other value. With `mixes`, a polynomial joins an ideal as one more generator, as it does in
    /// Singular, Macaulay2 and Sage.
    pub fn plus(self, summand: std::result::Result<Term, Value>, mixes: bool, budget: &mut Budget) -> Result<Self> {
        let joined = |mut generators: Vec<Poly>, more: Vec<Poly>| {
            generators.extend(more);
            Self::Ideal(generators)
        };
        Ok(match (self, summand) {
            (Self::Terms(mut terms), Ok(term)) => {
                terms.push(term);
                Self::Terms(terms)
            }
            (Self::Terms(mut terms), Err(Value::Poly(poly))) => {
                budget.append(&mut terms, &poly, false)?;
                Self::Terms(terms)
            }
            (Self::Terms(terms), Err(Value::Ideal(generators))) if terms.is_empty() => Self::Ideal(generators),
            (Self::Terms(terms), Err(Value::Matrix(matrix))) if terms.is_empty() => Self::Matrix(matrix),
            (Self::Matrix(sum), Err(Value::Matrix(more))) => Self::Matrix(sum.plus(&more, budget)?),
            (Self::Ideal(generators), Err(Value::Ideal(more))) => joined(generators, more),
            (Self::Terms(terms), Err(Value::Ideal(more))) if mixes => joined(vec![budget.sum(terms)?], more),
            (Self::Ideal(generators), Err(Value::Poly(poly))) if mixes => joined(generators, vec![poly]),
            (Self::Ideal(generators), Ok(term)) if mixes => joined(generators, vec![budget.sum(vec![term])?]),
            _ => return Err(list_in_arithmetic()),
        })
    }

    pub fn finish(self, budget: &mut Budget) -> Result<Value> {
        match self {
            Self::Terms(terms) => budget.sum(terms).map(Value::Poly),
            Self::Ideal(generators) => Ok(Value::Ideal(generators)),
            Self::Matrix(matrix) => Ok(Value::Matrix(matrix)),
        }
    }
}
