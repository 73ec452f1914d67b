//! The total transform of the input: exceptional divisors, times a weak transform.

use super::invariant::Invariant;
use crate::algebra::Poly;

/// The proper transform of an exceptional divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisor {
    pub equation: Poly,
    /// The invariant of the centre that it replaced, which names the global step that made it.
    pub step: Invariant,
    /// The order along it of the total transform of the root's ideal, which is reduced unless it is principalized.
    pub multiplicity: u64,
    /// Present exactly if the chart has a boundary.
    pub data: Option<NumericalData>,
}

/// The pair (N, ν) of a divisor, as orders on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NumericalData {
    /// N: the order of the ideal as it was typed, repeated factors included.
    pub order: u64,
    /// ν: one more than the order of the Jacobian.
    pub log_discrepancy: u64,
}

/// An ideal as a product of hypersurfaces and of a residual ideal, whose zeros have codimension 2 or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FactoredIdeal {
    /// No two have a component in common, and none has an exceptional one.
    pub factors: Vec<Factor>,
    /// It is `[1]` for an ideal that is principal.
    pub residual: Vec<Poly>,
}

/// A reduced hypersurface, which need not be irreducible, with its multiplicity in an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub equation: Poly,
    pub multiplicity: u64,
}

impl FactoredIdeal {
    pub fn is_principal(&self) -> bool {
        self.residual.iter().any(Poly::is_nonzero_constant)
    }

    pub fn equations(&self) -> impl Iterator<Item = &Poly> {
        self.factors.iter().map(|factor| &factor.equation).chain(&self.residual)
    }

    pub fn equations_mut(&mut self) -> impl Iterator<Item = &mut Poly> {
        self.factors.iter_mut().map(|factor| &mut factor.equation).chain(&mut self.residual)
    }

    /// Takes away the factors that are numbers, and makes the residual `[1]` if it holds one that is not zero.
    pub fn drop_units(&mut self, is_number: impl Fn(&Poly) -> bool) {
        self.factors.retain(|factor| !is_number(&factor.equation));
        if self.residual.iter().any(|generator| !generator.is_zero() && is_number(generator)) {
            self.residual = vec![Poly::one()];
        }
    }

    /// The generators of the product.
    pub fn expanded(&self) -> Vec<Poly> {
        let power = |factor: &Factor| factor.equation.pow(u32::try_from(factor.multiplicity).unwrap_or(u32::MAX));
        let hypersurface: Poly = self.factors.iter().map(power).product();
        self.residual.iter().map(|generator| generator * &hypersurface).collect()
    }
}
