//! Where divisors come from: the components of the centres, and those of X.

use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, MarkedCentre, NumericalData, State, Tree};
use crate::singularity::DivisorKind;
use crate::singularity::gluing::{Trace, ancestors, stabiliser};

/// The components of all centres that meet their parts, then those of X at the root.
pub fn sources(tree: &Tree) -> Vec<(DivisorKind, Trace<'_>)> {
    let mut sources = Vec::new();
    for (id, node) in tree.iter().filter(|(id, _)| id.is_canonical()) {
        checkpoint();
        if let State::BlownUp(centre) = &node.state {
            let (kind, chart) = (kind(tree, id, centre), &node.chart);
            let is_finite = centre.parameters.len() == chart.dimension();
            let equations = [&centre.parameters[..], if is_finite { &chart.part } else { &[] }].concat();
            sources.extend(Trace::components(id, chart, &equations).into_iter().map(|trace| (kind.clone(), trace)));
        }
    }
    for (id, root) in tree.iter().take(1) {
        for factor in root.chart.typed.iter().flat_map(|typed| &typed.factors) {
            let data = NumericalData { order: factor.multiplicity, log_discrepancy: 1 };
            let traces = Trace::components(id, &root.chart, std::slice::from_ref(&factor.equation));
            sources.extend(traces.into_iter().map(|trace| (DivisorKind { step: None, data }, trace)));
        }
    }
    sources
}

fn kind(tree: &Tree, id: &ChartId, centre: &MarkedCentre) -> DivisorKind {
    let step = centre.invariant();
    let mut divisors = tree.children(id).flat_map(|(_, child)| child.chart.divisors.last());
    let data = divisors.find(|divisor| divisor.step == step).and_then(|divisor| divisor.data);
    DivisorKind { step: Some(step), data: data.unwrap_or_else(|| fault("a divisor lacks its numerical data")) }
}

/// The order of the stabiliser of the generic point of the divisor above a component of a centre.
pub fn generic_stabiliser(tree: &Tree, centre: &Trace) -> u64 {
    // The weights are coprime, so the multiplicative group alone fixes no general point of the normal bundle.
    if stabiliser(&centre.chart.group, centre.chart.vars.len(), &centre.ideal).is_trivial() {
        return 1;
    }
    let above = tree.children(centre.id).filter(|(id, _)| !id.is_branch()).find_map(|(_, child)| {
        let chart = &child.chart;
        let pulled_back = centre.ideal.basis().iter().map(|poly| poly.compose(&chart.map));
        let equations: Vec<Poly> = pulled_back.chain([chart.divisors.last()?.equation.clone()]).collect();
        let prime = Ideal::components(&[&equations[..], &chart.relations].concat(), &chart.units).into_iter().next()?;
        Some(stabiliser(&chart.group, chart.vars.len(), &prime).order())
    });
    above.unwrap_or_else(|| fault("no chart shows a new divisor"))
}

/// The proper transform in some chart of a component of X, or of some of its conjugates.
pub struct Transform {
    pub prime: Ideal,
    /// The root's coordinates on it.
    pub images: Vec<Poly>,
}

impl Transform {
    /// Those in the zeros of one of the chart's typed factors.
    pub fn components(tree: &Tree, id: &ChartId, chart: &Chart, factor: &Poly) -> Vec<Self> {
        let primes = Ideal::components(&[&chart.relations[..], std::slice::from_ref(factor)].concat(), &chart.units);
        let transform = |prime: Ideal| {
            let (.., images) = ancestors(tree, id, &prime).last()?;
            Some(Self { prime, images })
        };
        primes.into_iter().filter_map(transform).collect()
    }

    pub fn is_of(&self, component: &Ideal) -> bool {
        component.basis().iter().all(|poly| self.prime.contains(&poly.compose(&self.images)))
    }
}
