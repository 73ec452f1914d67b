//! The transforms of a chart's ideals and divisors in the degeneration. This is the third place where the goal enters:
//! X gets its proper transform, and an ideal that is principalized its weak one.

use super::degeneration::{Degeneration, Filtered};
use super::saturation::{is_regular, missing_elements};
use crate::algebra::Poly;
use crate::algebra::halt::{Halt, fault, stop};
use crate::resolution::{Chart, Divisor, FactoredIdeal, Goal, MarkedCentre, NumericalData, tuning};

/// The equations of a chart, each with its valuation along the centre.
pub struct Transforms {
    /// Empty for [`Goal::Principal`], whose ideal is the product of the `factors` and the `residual`.
    pub ideal: Vec<Filtered>,
    /// What the transforms of `ideal` lack for the saturation. `None` if each chart is to find that by itself.
    pub missing: Option<Vec<Filtered>>,
    pub weak_transform: Vec<Filtered>,
    pub factors: Vec<Filtered>,
    pub residual: Vec<Filtered>,
    pub divisors: Vec<Filtered>,
}

impl Transforms {
    /// A centre that is not `irreducible` has a valuation for each of its components.
    pub fn new(parent: &Chart, centre: &MarkedCentre, ring: &Degeneration, irreducible: bool) -> Self {
        let generators = if parent.goal == Goal::Principal { &[] } else { &parent.ideal[..] };
        // A generator that came out of a saturation may vanish on the whole ambient space, and have no valuation.
        let enough = if generators.len() == 1 { u64::MAX } else { centre.marking.saturating_mul(8) };
        let ideal: Vec<Filtered> = generators.iter().map(|f| ring.filtered(f, enough)).collect();
        let exact = |f: &Poly| {
            let known = generators.iter().position(|g| g == f).map(|place| &ideal[place]);
            known.filter(|known| known.weight < enough).cloned().unwrap_or_else(|| ring.filtered(f, u64::MAX))
        };
        let divisor = |divisor: &Divisor| {
            let is_it = |&j: &usize| centre.divisorial[j] && centre.parameters[j] == divisor.equation;
            let parameter = (0..centre.parameters.len()).find(is_it);
            parameter.map_or_else(|| exact(&divisor.equation), |j| ring.weighed(Poly::var(ring.slots[j])))
        };
        let missing = if generators.is_empty()
            || ((irreducible || ring.relations.is_empty()) && is_regular(ring, &ideal, parent.codimension))
        {
            Some(Vec::new())
        } else {
            let is_cheap = ring.relations.is_empty() && tuning::saturates_each_chart(ideal.iter().map(|f| &f.poly));
            (parent.codimension > 1 && !is_cheap).then(|| missing_elements(ring, &ideal))
        };
        let typed = parent.typed.iter();
        let transforms = Self {
            weak_transform: parent
                .weak_transform
                .as_ref()
                .map_or_else(|| ideal.clone(), |w| w.iter().map(exact).collect()),
            factors: typed.clone().flat_map(|typed| &typed.factors).map(|factor| exact(&factor.equation)).collect(),
            residual: typed.flat_map(|typed| &typed.residual).map(exact).collect(),
            divisors: parent.divisors.iter().map(divisor).collect(),
            ideal,
            missing,
        };
        let principal = parent.typed.as_ref().filter(|_| parent.goal == Goal::Principal);
        if principal.map_or_else(|| valuation(&transforms.ideal), |typed| transforms.order_of(typed)) != centre.marking
        {
            fault("a centre does not have the marking that was found for it");
        }
        transforms
    }

    /// The valuation of the weak transform of the ideal as it was typed.
    fn order_of(&self, typed: &FactoredIdeal) -> u64 {
        weighted_sum(valuation(&self.residual), typed.factors.iter().map(|factor| factor.multiplicity), &self.factors)
    }

    /// The exceptional divisor, whose equation is `s`. An order along it is the valuation of the centre, and the
    /// Jacobian of x_j = s^w_j·x_j' has the order Σ w_j - 1.
    pub fn exceptional(&self, parent: &Chart, centre: &MarkedCentre, s: Poly) -> Divisor {
        let old = parent.divisors.iter();
        let own = if parent.goal == Goal::Principal { centre.marking } else { valuation(&self.weak_transform) };
        let data = parent.typed.as_ref().map(|typed| {
            let data = old.clone().filter_map(|divisor| divisor.data);
            let weights = centre.weights.iter().fold(0, |sum: u64, &weight| sum.saturating_add(weight));
            let discrepancies = data.clone().map(|data| data.log_discrepancy.saturating_sub(1));
            NumericalData {
                order: weighted_sum(self.order_of(typed), data.map(|data| data.order), &self.divisors),
                log_discrepancy: weighted_sum(weights, discrepancies, &self.divisors),
            }
        });
        let multiplicity = weighted_sum(own, old.map(|divisor| divisor.multiplicity), &self.divisors);
        Divisor { equation: s, step: centre.invariant(), multiplicity, data }
    }
}

/// The valuation of an ideal is the least of those of its generators.
pub fn valuation(generators: &[Filtered]) -> u64 {
    generators.iter().map(|f| f.weight).min().unwrap_or(0)
}

/// `first` plus the valuation of the product of the `functions` to these `powers`.
fn weighted_sum(first: u64, powers: impl Iterator<Item = u64>, functions: &[Filtered]) -> u64 {
    let sum = powers.zip(functions).try_fold(first, |sum, (power, f)| sum.checked_add(power.checked_mul(f.weight)?));
    sum.filter(|&sum| sum < u64::MAX).unwrap_or_else(|| stop(Halt::Limit("a multiplicity")))
}
