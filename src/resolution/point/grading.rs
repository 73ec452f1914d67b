//! The functions Δ and Ξ of a partial centre.

use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Rational, ratio};
use crate::resolution::Invariant;

/// The weights of a centre (x_1^a_1, .., x_j^a_j) whose parameters are coordinates. The others have weight zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading {
    weights: Vec<u64>,
    marking: u64,
}

impl Grading {
    /// The grading in which x_i is coordinate number `places[i]` of `vars`, for the first entries of an invariant.
    pub(super) fn new(entries: &[Rational], places: &[usize], vars: usize) -> Self {
        let marked = Invariant::new(entries.to_vec()).and_then(|invariant| invariant.weights_and_marking());
        let Some((by_parameter, marking)) = marked else { fault("an invariant is not in the set Gamma") };
        let mut weights = vec![0; vars];
        for (&place, weight) in places.iter().zip(by_parameter) {
            weights[place] = weight;
        }
        Self { weights, marking }
    }

    /// The same marking, with weight zero for all coordinates but these.
    pub(super) fn only(&self, places: &[usize]) -> Self {
        let weights = self.weights.iter().enumerate().map(|(var, &w)| if places.contains(&var) { w } else { 0 });
        Self { weights: weights.collect(), marking: self.marking }
    }

    pub(super) fn marking(&self) -> u128 {
        self.marking.into()
    }

    pub(super) fn weight_of(&self, var: usize) -> u128 {
        self.weights[var].into()
    }

    /// Δ(β) times the marking.
    pub(super) fn weight(&self, beta: &Monomial) -> u128 {
        beta.weight(&self.weights)
    }

    /// Δ(β) = β_1/a_1 + .. + β_j/a_j.
    pub fn delta(&self, beta: &Monomial) -> Rational {
        ratio(self.weight(beta), self.marking)
    }

    /// β_(j+1) + .. + β_n.
    pub fn rest(&self, beta: &Monomial) -> u64 {
        beta.exponents().iter().zip(&self.weights).filter(|&(_, &w)| w == 0).map(|(&e, _)| u64::from(e)).sum()
    }

    /// Ξ(β) = (β_(j+1) + .. + β_n) / (1 - Δ(β)), where Δ(β) < 1.
    pub fn xi(&self, beta: &Monomial) -> Option<Rational> {
        let room = self.marking().checked_sub(self.weight(beta)).filter(|&room| room > 0)?;
        Some(ratio(u128::from(self.rest(beta)) * self.marking(), room))
    }
}
