//! Euler characteristics of constructible sets over the algebraic closure of Q.
//!
//! The characteristic is that with compact supports. It is additive, multiplies in fibrations, and is 1 for a line.
//! So a variable that does not occur counts for nothing, and a set need not know the space that it lies in.
//!
//! [`system`] shrinks a set without changing the answer, [`counter`] cuts it into closed sets and those into varieties,
//! [`formulas`] has the hypersurfaces whose characteristic is known outright, and [`family`] those over conjugate points.

mod counter;
mod family;
mod finite;
mod formulas;
mod system;
#[cfg(test)]
mod tests;

pub use counter::Counter;

use super::effort::{MILLISECOND, either, within};
use super::{Ideal, Poly};
use family::Family;

/// The effort for a Gröbner basis over Q, before a prime is tried.
const GLANCE: u64 = MILLISECOND;

/// The points of affine space at which all the `equations` vanish, none of the `units` does, and no system of the
/// `holes` does.
#[derive(Clone, Debug, Default)]
pub struct Constructible {
    pub equations: Vec<Poly>,
    pub units: Vec<Poly>,
    pub holes: Vec<Vec<Poly>>,
}

impl Constructible {
    /// The subset on which more equations hold.
    pub fn with(&self, more: impl IntoIterator<Item = Poly>) -> Self {
        let mut subset = self.clone();
        subset.equations.extend(more);
        subset
    }

    pub fn is_empty(&self) -> bool {
        if self.holes.is_empty() {
            let by_basis = || Ideal::new(self.equations.iter().cloned()).is_empty_off(&self.units);
            return within(GLANCE, by_basis)
                .unwrap_or_else(|| either(|| self.by_prime().unwrap_or_else(by_basis), by_basis));
        }
        let is_covered = |prime: &Ideal| self.holes.iter().any(|hole| hole.iter().all(|poly| prime.contains(poly)));
        Ideal::components(&self.equations, &self.units).iter().all(is_covered)
    }

    /// Whether it is empty, if a prime shows that. It must have no holes.
    fn by_prime(&self) -> Option<bool> {
        let zeros: Vec<usize> = self.equations.iter().filter_map(Poly::as_var).collect();
        let restricted = |polys: &[Poly]| -> Vec<Poly> {
            polys.iter().map(|poly| poly.filter(|m| zeros.iter().all(|&var| m.exponent(var) == 0))).collect()
        };
        let (equations, units) = (restricted(&self.equations), restricted(&self.units));
        let family = Family::over_points(&equations, &units).unwrap_or_else(|| Family::over_q(&equations));
        if family.evidently_has_a_point(&units) { Some(false) } else { family.is_evidently_empty().then_some(true) }
    }
}
