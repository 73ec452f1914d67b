//! The transforms of a chart's ideals and divisors in the degeneration. This is the third place where the goal enters:
//! X gets its proper transform, and an ideal that is principalized its weak one.

use super::degeneration::{Degeneration, Filtered};
use super::saturation::{ProperTransform, is_regular, where_weak_is_not_proper};
use crate::algebra::Poly;
use crate::algebra::halt::{Halt, fault, stop};
use crate::resolution::centre::{Centre, factors};
use crate::resolution::{Chart, Divisor, FactoredIdeal, Goal, MarkedCentre, NumericalData, PurePart};

/// The equations of a chart, each with its valuation along the centre.
pub struct Transforms {
    /// Empty for [`Goal::Principal`], whose ideal is the product of the `factors` and the `residual`.
    pub ideal: ProperTransform,
    pub pure_parts: Vec<ProperTransform>,
    pub weak_transform: Vec<Filtered>,
    pub factors: Vec<Filtered>,
    pub residual: Vec<Filtered>,
    pub divisors: Vec<Filtered>,
}

impl Transforms {
    /// A centre that is not `irreducible` has a valuation for each of its components.
    pub fn new(parent: &Chart, given: &Centre, ring: &Degeneration, irreducible: bool) -> Self {
        let centre = &given.marked;
        let typed = parent.typed.iter();
        // Each factor divides the ideal, so its valuation is at most the marking.
        let enough = if irreducible { centre.marking } else { u64::MAX };
        let factors = typed.clone().flat_map(|typed| &typed.factors);
        let factors: Vec<Filtered> = factors.map(|factor| ring.filtered(&factor.equation, enough)).collect();
        let ideal = match (&parent.ideal[..], &parent.typed) {
            _ if parent.goal == Goal::Principal => ProperTransform::saturated(Vec::new()),
            ([_], Some(typed)) if irreducible && parent.codimension == 1 && typed.is_principal() => {
                ProperTransform::saturated(vec![product(&factors)])
            }
            ([f], _) if irreducible && parent.codimension == 1 => {
                ProperTransform::saturated(vec![hypersurface(parent, f, centre, ring)])
            }
            _ => generators(parent, given, ring, irreducible),
        };
        let weak_transform = parent.weak_transform.as_ref().map(|weak| ring.filtered_ideal(weak, u64::MAX));
        let weak_transform = weak_transform.unwrap_or_else(|| ideal.generators.clone());
        let residual = |typed: &FactoredIdeal| {
            let is_weak =
                parent.goal == Goal::Log && typed.residual == *parent.weak_transform.as_ref().unwrap_or(&parent.ideal);
            if is_weak { weak_transform.clone() } else { ring.filtered_ideal(&typed.residual, u64::MAX) }
        };
        let residual = typed.flat_map(residual).collect();
        let divisors = parent.divisors.iter().map(|divisor| ring.filtered(&divisor.equation, u64::MAX)).collect();
        let rewritten = |f: &Poly| ring.weighed(f.compose(&ring.images));
        let pure_part = |pure: &PurePart| ProperTransform::new(pure.equations.iter().map(rewritten).collect());
        let pure_parts = parent.pure_parts.iter().map(pure_part).collect();
        let transforms = Self { ideal, pure_parts, weak_transform, factors, residual, divisors };
        let principal = parent.typed.as_ref().filter(|_| parent.goal == Goal::Principal);
        if principal.map_or_else(|| valuation(&transforms.ideal.generators), |typed| transforms.order_of(typed))
            != centre.marking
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

/// The equation of a hypersurface, whose valuation is the marking. Carries would hide its factors, so each of those is
/// rewritten alone.
fn hypersurface(parent: &Chart, equation: &Poly, centre: &MarkedCentre, ring: &Degeneration) -> Filtered {
    match (ring.has_carries()).then(|| factors(parent)).flatten() {
        Some(ideal) => product(&ideal.factors.iter().map(|f| ring.filtered(&f.equation, u64::MAX)).collect::<Vec<_>>()),
        None => ring.filtered(equation, centre.marking),
    }
}

fn product(factors: &[Filtered]) -> Filtered {
    let weight = weighted_sum(0, std::iter::repeat(1), factors);
    Filtered { poly: factors.iter().map(|factor| factor.poly.clone()).product(), weight }
}

/// The generators of any ideal.
fn generators(parent: &Chart, given: &Centre, ring: &Degeneration, irreducible: bool) -> ProperTransform {
    let marking = given.marked.marking;
    if irreducible
        && let Some((ideal, points)) = where_weak_is_not_proper(parent, given, ring)
        && points.is_empty()
    {
        return ProperTransform::saturated(ideal.into_iter().map(|f| Filtered { weight: marking, ..f }).collect());
    }
    // A generator that came out of a saturation may vanish on the whole ambient space, and have no valuation.
    let enough = if parent.ideal.len() == 1 { u64::MAX } else { marking.saturating_mul(8) };
    let ideal: Vec<Filtered> = parent.ideal.iter().map(|f| ring.filtered(f, enough)).collect();
    if (irreducible || ring.relations.is_empty()) && is_regular(ring, &ideal, parent.codimension) {
        return ProperTransform::saturated(ideal);
    }
    ProperTransform::new(ideal)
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
