//! That the exceptional divisors, with their numbers, and the weak transforms give the total transform.

use std::cell::LazyCell;
use std::slice::from_ref;

use super::pull_back::{PullBack, undivided};
use super::report::{Claim, Failure};
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::algebra::halt::{Halt, stop};
use crate::resolution::geometry::expansion::{Expanded, Expander};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Chart, Divisor, FactoredIdeal, Goal, Invariant, MarkedCentre, NumericalData};

/// What the children of a chart inherit of the total transform, as functions that their maps pull back.
pub(super) struct TotalTransform {
    divisors: Vec<(Expanded, Label)>,
    /// What the divisors leave of the root's ideal.
    weak: Vec<Expanded>,
    /// What they leave of the typed ideal.
    typed: Option<Typed>,
}

/// The step, the multiplicity and the numerical data of a divisor.
type Label = (Invariant, u64, Option<NumericalData>);

fn label(divisor: &Divisor) -> Label {
    (divisor.step.clone(), divisor.multiplicity, divisor.data)
}

struct Typed {
    /// Each with its multiplicity.
    factors: Vec<(Expanded, u64)>,
    residual: Vec<Expanded>,
}

impl Typed {
    fn new(typed: &FactoredIdeal, transform: impl Fn(&[Poly]) -> Vec<Expanded>) -> Self {
        let mut factors = Vec::new();
        for factor in &typed.factors {
            factors.extend(transform(from_ref(&factor.equation)).into_iter().map(|f| (f, factor.multiplicity)));
        }
        Self { factors, residual: transform(&typed.residual) }
    }

    fn order(&self) -> u64 {
        let residual = self.residual.first().map_or(0, |generator| generator.order);
        total_order([(residual, 1)].into_iter().chain(self.factors.iter().map(|(f, power)| (f.order, *power))))
    }

    /// The transforms have no exceptional component above the part. So each component of the centre that meets the
    /// part has the same orders, and not only those on which they are least.
    fn verify_orders(&self, parent: Subject<'_>, centre: &MarkedCentre, expander: &Expander) -> Verdict {
        let chart = parent.chart;
        let zeros = Subscheme::ambient(chart).and(&centre.parameters);
        // The ideal has exactly the marking as its order where the centre is maximal, and so leaves its factors no room.
        let ideal_order = match (chart.goal, &chart.typed) {
            (Goal::Principal, _) => Some(self.order()),
            (_, Some(typed)) if typed.is_principal() => {
                Some(total_order(self.factors.iter().map(|(f, _)| (f.order, 1))))
            }
            _ => None,
        };
        if zeros.equations().is_empty() || !parent.id.is_branch() && ideal_order == Some(centre.marking) {
            return Ok(());
        }
        let is_exact = |ideal: &[Expanded]| {
            let lost = zeros.and(&ideal.iter().flat_map(|f| expander.initial_coefficients(f)).collect::<Vec<_>>());
            let dimension = chart.dimension().checked_sub(centre.parameters.len());
            let is_whole = |set: &Subscheme| set.dimension(chart.vars.len()) == dimension;
            let meets_part = |set: &Subscheme| !set.and(&chart.part).is_empty();
            !(meets_part(&lost)
                && is_whole(&lost)
                && lost.components().iter().any(|set| is_whole(set) && meets_part(set)))
        };
        let holds = self.factors.iter().all(|(factor, _)| is_exact(from_ref(factor))) && is_exact(&self.residual);
        parent.require(holds, Claim::Divisors, "the typed ideal has different orders on the components of the centre")
    }
}

/// The order of a product, from that of each factor and its power.
fn total_order(factors: impl IntoIterator<Item = (u64, u64)>) -> u64 {
    let sum = factors.into_iter().try_fold(0, |sum: u64, (order, power)| sum.checked_add(order.checked_mul(power)?));
    sum.unwrap_or_else(|| stop(Halt::Limit("a multiplicity")))
}

impl TotalTransform {
    /// For the pieces of a chart.
    pub(super) fn of_split(chart: &Chart) -> Self {
        let equations: Vec<Poly> = chart.divisors.iter().map(|divisor| divisor.equation.clone()).collect();
        Self {
            divisors: undivided(&equations).into_iter().zip(chart.divisors.iter().map(label)).collect(),
            weak: undivided(chart.weak_transform.as_ref().unwrap_or(&chart.ideal)),
            typed: chart.typed.as_ref().map(|typed| Typed::new(typed, undivided)),
        }
    }

    /// On the degeneration, whose last divisor is s = 0. `ideal` and `divisors` hold the expansions of the parent's.
    pub(super) fn of_blow_up(
        parent: Subject<'_>,
        centre: &MarkedCentre,
        expander: &Expander,
        ideal: &[Expanded],
        divisors: Vec<Expanded>,
    ) -> Result<Self, Failure> {
        let chart = parent.chart;
        let weak_transform = |generators: &[Poly]| {
            if generators.iter().map(Poly::primitive).eq(chart.ideal.iter().map(Poly::primitive)) {
                expander.weak_transform(ideal)
            } else {
                expander.weak_transform(&expander.expand_ideal(generators))
            }
        };
        let (order, weak) = weak_transform(chart.weak_transform.as_ref().unwrap_or(&chart.ideal));
        let typed = chart.typed.as_ref().map(|typed| Typed::new(typed, |generators| weak_transform(generators).1));
        typed.iter().try_for_each(|typed| typed.verify_orders(parent, centre, expander))?;

        // The order along s = 0 of a function that is `own` times a power of each older divisor.
        let with_divisors = |own: u64, power: &dyn Fn(&Divisor) -> Option<u64>| {
            let older = divisors.iter().zip(&chart.divisors).map(|(f, old)| (f.order, power(old).unwrap_or(0)));
            total_order(older.chain([(own, 1)]))
        };
        // The Jacobian of x_j = s^w_j u_j has the order Σ w_j - 1, and the chain rule adds that of the earlier map.
        let weights = total_order(centre.weights.iter().map(|&weight| (weight, 1)));
        let data = typed.as_ref().map(|typed| NumericalData {
            order: with_divisors(typed.order(), &|old| Some(old.data?.order)),
            log_discrepancy: with_divisors(weights, &|old| old.data?.log_discrepancy.checked_sub(1)),
        });
        let new = (centre.invariant(), with_divisors(order, &|old| Some(old.multiplicity)), data);
        let s = Poly::var(chart.vars.len());
        let exceptional = Expanded { order: 0, transform: s.clone(), function: s };
        let older = divisors.into_iter().zip(chart.divisors.iter().map(label));
        Ok(Self { divisors: older.chain([(exceptional, new)]).collect(), weak, typed })
    }

    /// With `is_proper`, the weak transform is known to be the chart's ideal.
    pub(super) fn verify(&self, child: Subject<'_>, pull_back: &PullBack<'_>, is_proper: bool) -> Verdict {
        let chart = child.chart;
        let holds = match &chart.weak_transform {
            None => is_proper || pull_back.generate(&chart.ideal, &self.weak),
            Some(weak) => pull_back.generate(weak, &self.weak),
        };
        if chart.goal == Goal::Principal {
            child.require(holds, Claim::Transform, "the ideal is not the weak transform of its parent's")?;
        }
        child.require(holds, Claim::Divisors, "the total transform is wrong")?;

        let stated: Vec<_> = chart.divisors.iter().map(|divisor| (&divisor.equation, label(divisor))).collect();
        inherited(&self.divisors, &stated, pull_back).map_err(|wrong| match wrong {
            Some((step, ..)) => {
                child.fails(Claim::Divisors, format!("the divisor of the step {step} is missing or wrong"))
            }
            None => child.fails(Claim::Divisors, "it has a divisor that no blow-up made"),
        })?;
        let is_inherited = |(expected, typed): (&Typed, &FactoredIdeal)| {
            let stated: Vec<_> = typed.factors.iter().map(|factor| (&factor.equation, factor.multiplicity)).collect();
            inherited(&expected.factors, &stated, pull_back).is_ok()
                && pull_back.generate(&typed.residual, &expected.residual)
        };
        let holds = self.typed.iter().zip(&chart.typed).all(is_inherited);
        child.require(holds, Claim::Divisors, "the typed ideal is not the weak transform of its parent's")
    }
}

/// The `stated` hypersurfaces are the `expected` ones in order, with their labels, less some that are empty. The error
/// has the label of the first that is missing, unless there is one too many.
fn inherited<'a, L: PartialEq>(
    expected: &'a [(Expanded, L)],
    stated: &[(&Poly, L)],
    pull_back: &PullBack<'_>,
) -> Result<(), Option<&'a L>> {
    let (mut expected, mut stated) = (expected.iter(), stated);
    while let Some((equation, label)) = expected.next() {
        let equation = from_ref(equation);
        let (ambient, pulled) = (pull_back.ambient, LazyCell::new(|| pull_back.of(equation)));
        if let [(other, own), later @ ..] = stated
            && own == label
        {
            let matches = if pull_back.are_evidently(from_ref(other), equation) {
                true
            } else if ambient.plainly_inverts(&pulled[0]) {
                // To show that the next hypersurface is not empty would be costly, so try first to leave this one out.
                match inherited(expected.as_slice(), stated, pull_back) {
                    Err(_) if ambient.inverts(other) => true,
                    left_out => return left_out,
                }
            } else {
                ambient.same_ideal(from_ref(other), &pulled)
            };
            if matches {
                stated = later;
                continue;
            }
        }
        if !ambient.inverts(&pulled[0]) {
            return Err(Some(label));
        }
    }
    if stated.is_empty() { Ok(()) } else { Err(None) }
}
