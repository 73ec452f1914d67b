//! Where divisors come from: the components of the centres, and those of X.

use super::factors::factors;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{ChartId, MarkedCentre, NumericalData, State, Tree};
use crate::singularity::DivisorKind;
use crate::singularity::gluing::{Trace, stabiliser};

/// What a divisor comes from. The traces of one subvariety have the same.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Source {
    pub kind: DivisorKind,
    /// For a component of X, the place of its factor at the root, and its own among those of that factor.
    pub factor: Option<(usize, usize)>,
}

/// The components of all centres that meet their parts, then those of X at the root.
pub fn sources(tree: &Tree) -> Vec<(Source, Trace<'_>)> {
    let mut sources = Vec::new();
    for (id, node) in tree.iter().filter(|(id, _)| id.is_canonical()) {
        checkpoint();
        if let State::BlownUp(centre) = &node.state {
            let (source, chart) = (Source { kind: kind(tree, id, centre), factor: None }, &node.chart);
            let traces = Trace::components(
                id,
                chart,
                &centre.parameters,
                chart.dimension().saturating_sub(centre.parameters.len()),
            );
            sources.extend(traces.into_iter().map(|trace| (source.clone(), trace)));
        }
    }
    for (id, root) in tree.iter().take(1) {
        for (place, factor) in factors(&root.chart).iter().enumerate() {
            let data = NumericalData { order: factor.multiplicity, log_discrepancy: 1 };
            let dimension = root.chart.vars.len().saturating_sub(root.chart.relations.len() + 1);
            let traces = Trace::components(id, &root.chart, std::slice::from_ref(&factor.equation), dimension);
            let source = |own| Source { kind: DivisorKind { step: None, data }, factor: Some((place, own)) };
            sources.extend((0..).map(source).zip(traces));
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
