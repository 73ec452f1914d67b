//! What an expression comes to, and the products of such values.

use super::matrix::Matrix;
use crate::algebra::{Poly, Rational};
use crate::input::error::{InputError, Result};
use crate::input::limits::{Budget, check_degree};

#[derive(Clone)]
pub enum Value {
    Poly(Poly),
    Ideal(Vec<Poly>),
    /// Generators in a form on which the systems disagree about arithmetic.
    List(Vec<Poly>),
    Matrix(Matrix),
    /// A ring map: its source, and the images of the variables of that.
    Map(usize, Vec<Poly>),
    /// The name of a ring, as in Sage's `(f, g)*R`.
    Ring,
}

impl Value {
    pub fn number(&self) -> Option<Rational> {
        match self {
            Self::Poly(poly) if poly.is_constant() => Some(poly.constant_term()),
            _ => None,
        }
    }

    pub fn polys(&self) -> &[Poly] {
        match self {
            Self::Poly(poly) => std::slice::from_ref(poly),
            Self::Ideal(polys) | Self::List(polys) | Self::Map(_, polys) => polys,
            Self::Matrix(matrix) => &matrix.entries,
            Self::Ring => &[],
        }
    }

    /// The same kind of value, with each polynomial replaced.
    pub fn map(&self, mut image: impl FnMut(&Poly) -> Result<Poly>) -> Result<Self> {
        let mut polys = self.polys().iter().map(&mut image).collect::<Result<Vec<_>>>()?;
        Ok(match self {
            Self::Poly(_) => Self::Poly(polys.pop().unwrap_or_default()),
            Self::Ideal(_) => Self::Ideal(polys),
            Self::List(_) => Self::List(polys),
            Self::Matrix(matrix) => Self::Matrix(Matrix { entries: polys, ..*matrix }),
            Self::Map(source, _) => Self::Map(*source, polys),
            Self::Ring => Self::Ring,
        })
    }

    pub fn into_generators(self) -> Result<Vec<Poly>> {
        match self {
            Self::Poly(poly) => Ok(vec![poly]),
            Self::Ideal(polys) | Self::List(polys) | Self::Matrix(Matrix { entries: polys, .. }) => Ok(polys),
            Self::Map(..) | Self::Ring => Err(InputError::new("a ring or a map stands where polynomials are expected")),
        }
    }

    pub fn times(self, other: Self, budget: &mut Budget) -> Result<Self> {
        match (self, other) {
            (Self::Poly(a), Self::Poly(b)) => budget.product(&a, &b).map(Self::Poly),
            (Self::Ring, value) | (value, Self::Ring) => value.into_generators().map(Self::Ideal),
            (Self::Matrix(a), Self::Matrix(b)) => a.times(&b, budget).map(Self::Matrix),
            (Self::Poly(a), matrix @ Self::Matrix(_)) | (matrix @ Self::Matrix(_), Self::Poly(a)) => {
                matrix.map(|entry| budget.product(&a, entry))
            }
            (a @ (Self::Poly(_) | Self::Ideal(_)), b @ (Self::Poly(_) | Self::Ideal(_))) => {
                let mut products = Vec::new();
                for (f, g) in a.polys().iter().flat_map(|f| b.polys().iter().map(move |g| (f, g))) {
                    budget.spend(Budget::GENERATOR)?;
                    products.push(budget.product(f, g)?);
                }
                // Without this, the n-th power of an ideal would list each product up to n! times.
                products.sort_by(|f, g| g.cmp(f));
                products.dedup();
                Ok(Self::Ideal(products))
            }
            _ => Err(list_in_arithmetic()),
        }
    }

    pub fn power(self, exponent: u64, budget: &mut Budget) -> Result<Self> {
        check_degree(exponent)?;
        let (start, more) = match &self {
            Self::Poly(base) => return budget.power(base, exponent as u32).map(Self::Poly),
            Self::Ideal(_) => (Self::Ideal(vec![Poly::one()]), exponent),
            Self::Matrix(_) if exponent > 0 => (self.clone(), exponent - 1),
            _ => return Err(list_in_arithmetic()),
        };
        (0..more).try_fold(start, |power, _| {
            budget.spend(Budget::GENERATOR)?;
            power.times(self.clone(), budget)
        })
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
