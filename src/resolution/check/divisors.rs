//! That the exceptional divisors and their multiplicities give the total transform.

use super::{Claim, Subject, Verdict};
use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::expansion::{Expander, Expansion};
use crate::resolution::geometry::locus::Locus;
use crate::resolution::{Chart, Divisor, MarkedCentre};

/// The total transform of the input on the degeneration: the divisors, the last of which is s = 0, times an ideal.
pub(super) struct TotalTransform {
    divisors: Vec<Divisor>,
    weak: Vec<Poly>,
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
            divisors.push(Divisor { equation: expansion.transform, ..divisor.clone() });
        }
        let multiplicity = multiplicity.unwrap_or_else(|| stop(Halt::Limit("a multiplicity")));
        divisors.push(Divisor { equation: Poly::var(s), step: centre.invariant(), multiplicity });
        let divided = |f: &Expansion| f.transform.times_monomial(&Monomial::power(s, f.order - order));
        Self { divisors, weak: weak.iter().map(divided).collect() }
    }

    pub(super) fn verify(&self, child: Subject<'_>, slice: &Slice, ambient: &Locus) -> Verdict {
        let mut stated = child.chart.divisors.iter().peekable();
        for divisor in &self.divisors {
            let equation = [divisor.equation.compose(&slice.images)];
            let matches = |other: &&Divisor| {
                (&other.step, other.multiplicity) == (&divisor.step, divisor.multiplicity)
                    && ambient.same_ideal(std::slice::from_ref(&other.equation), &equation)
            };
            if stated.next_if(matches).is_none() && !ambient.inverts(&equation[0]) {
                let detail = format!("the divisor of the step {} is missing or wrong", divisor.step);
                return Err(child.fails(Claim::Divisors, detail));
            }
        }
        child.require(stated.next().is_none(), Claim::Divisors, "it has a divisor that no blow-up made")?;
        let weak: Vec<Poly> = self.weak.iter().map(|generator| generator.compose(&slice.images)).collect();
        let stated = child.chart.weak_transform.as_ref().unwrap_or(&child.chart.ideal);
        child.require(ambient.same_ideal(stated, &weak), Claim::Divisors, "the total transform is wrong")
    }
}
