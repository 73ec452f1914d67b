//! Marked centres.

use super::invariant::Invariant;
use crate::algebra::halt::fault;
use crate::algebra::{Poly, ratio};

/// The marked centre (x_1^a_1, .., x_k^a_k) with a_i = marking / w_i. The weights are coprime and do not increase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkedCentre {
    pub parameters: Vec<Poly>,
    pub weights: Vec<u64>,
    pub marking: u64,
    /// For each parameter, whether it is the equation of a divisor of the boundary. Among parameters of one weight,
    /// those come last.
    pub divisorial: Vec<bool>,
}

impl MarkedCentre {
    /// The centre in these parameters whose invariant is `invariant`, which must be that of an ideal.
    pub fn new(parameters: Vec<Poly>, invariant: &Invariant) -> Self {
        let Some((weights, marking)) = invariant.weights_and_marking() else {
            fault("an invariant has no integer marking");
        };
        Self { parameters, weights, marking, divisorial: invariant.divisorial().to_vec() }
    }

    /// A centre without divisorial parameters.
    pub fn free(parameters: Vec<Poly>, weights: Vec<u64>, marking: u64) -> Self {
        Self { parameters, divisorial: vec![false; weights.len()], weights, marking }
    }

    /// (a_1, .., a_k). It is empty if the weights are not those of a centre, as can happen in a damaged file.
    pub fn invariant(&self) -> Invariant {
        let entries = self.weights.iter().map(|&w| (w > 0).then(|| ratio(self.marking, w))).collect::<Option<_>>();
        entries.and_then(|entries| Invariant::adapted(entries, self.divisorial.clone())).unwrap_or_default()
    }
}
