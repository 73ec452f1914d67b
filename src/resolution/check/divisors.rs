//! That the exceptional divisors and their multiplicities give the total transform.

use super::transforms::Transforms;
use super::{Claim, Subject, Verdict};
use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::expansion::{Expander, Expansion};
use crate::resolution::{Chart, Divisor, Invariant, MarkedCentre};

/// The total transform of the input on the degeneration: the divisors, the last of which is s = 0, times an ideal.
pub(super) struct TotalTransform {
    /// Each with its step and its multiplicity.
    divisors: Vec<(Expansion, Invariant, u64)>,
    weak: Vec<Expansion>,
}

impl TotalTransform {
    /// `ideal` holds the expansions of the chart's ideal.
    pub(super) fn new(chart: &Chart, centre: &MarkedCentre, expander: &Expander, ideal: &[Expansion]) -> Self {
        let s = chart.vars.len();
        let expanded;
        let weak = match &chart.weak_transform {
            None if ideal.iter().any(|generator| generator.order == centre.marking) => ideal,
            weak => {
                expanded = expander.expand_ideal(weak.as_ref().unwrap_or(&chart.ideal));
                &expanded
            }
        };
        let order = weak.iter().map(|generator| generator.order).min().unwrap_or(0);
        let mut multiplicity = Some(order);
        let mut divisors = Vec::new();
        for divisor in &chart.divisors {
            let expansion = expander.expand(&divisor.equation, u64::MAX);
            multiplicity = multiplicity.and_then(|m| m.checked_add(expansion.order.checked_mul(divisor.multiplicity)?));
            divisors.push((expansion, divisor.step.clone(), divisor.multiplicity));
        }
        let multiplicity = multiplicity.unwrap_or_else(|| stop(Halt::Limit("a multiplicity")));
        divisors.push((Expansion { order: 0, transform: Poly::var(s) }, centre.invariant(), multiplicity));
        let divided = |f: &Expansion| Expansion {
            order,
            transform: f.transform.times_monomial(&Monomial::power(s, f.order - order)),
        };
        Self { divisors, weak: weak.iter().map(divided).collect() }
    }

    /// With `is_proper`, the weak transform is known to be the chart's ideal.
    pub(super) fn verify(&self, child: Subject<'_>, transforms: &Transforms<'_>, is_proper: bool) -> Verdict {
        let mut stated = child.chart.divisors.iter().peekable();
        for (equation, step, multiplicity) in &self.divisors {
            let equation = std::slice::from_ref(equation);
            let matches = |other: &&Divisor| {
                (&other.step, other.multiplicity) == (step, *multiplicity)
                    && transforms.generate(std::slice::from_ref(&other.equation), equation)
            };
            if stated.next_if(matches).is_none() && !transforms.ambient.inverts(&transforms.of(equation)[0]) {
                return Err(child.fails(Claim::Divisors, format!("the divisor of the step {step} is missing or wrong")));
            }
        }
        child.require(stated.next().is_none(), Claim::Divisors, "it has a divisor that no blow-up made")?;
        let holds = match &child.chart.weak_transform {
            None => is_proper || transforms.generate(&child.chart.ideal, &self.weak),
            Some(weak) => transforms.generate(weak, &self.weak),
        };
        child.require(holds, Claim::Divisors, "the total transform is wrong")
    }
}
