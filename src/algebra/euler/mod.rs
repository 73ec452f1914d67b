//! Euler characteristics of constructible sets over the algebraic closure of Q.
//!
//! The characteristic is that with compact supports. It is additive, multiplies in fibrations, and is 1 for a line.
//! So a variable that does not occur counts for nothing, and a set need not know the space that it lies in.
//!
//! [`system`] shrinks a set without changing the answer, [`counter`] cuts it into closed sets and those into varieties,
//! and [`formulas`] has the hypersurfaces whose characteristic is known outright.

mod counter;
mod finite;
mod formulas;
mod system;
#[cfg(test)]
mod tests;

pub use counter::Counter;

use super::{Ideal, Poly};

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
            return Ideal::new(self.equations.iter().cloned()).is_empty_off(&self.units);
        }
        let is_covered = |prime: &Ideal| self.holes.iter().any(|hole| hole.iter().all(|poly| prime.contains(poly)));
        Ideal::components(&self.equations, &self.units).iter().all(is_covered)
    }
}
