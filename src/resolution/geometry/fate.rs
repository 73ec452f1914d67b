//! Where in the tree a stratum is blown up.

use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{ChartId, Invariant, Origin, State, Tree};

/// The first chart from `top` down whose centre holds the general point of V(`closure`), which has this invariant.
///
/// A blow-up is an isomorphism off its exceptional divisor, so that point keeps its invariant until the step of that
/// invariant. Its chart is one whose centre meets the preimage off the divisors that were made on the way. A chart
/// whose part holds some of those points is preferred to one that only shows them.
pub fn blown_up_in(tree: &Tree, top: &ChartId, closure: &Ideal, invariant: &Invariant) -> Option<ChartId> {
    let mut showing = None;
    for (id, node) in tree.subtree(top) {
        checkpoint();
        let State::BlownUp(centre) = &node.state else { continue };
        let way: Vec<ChartId> = id.lineage().skip(top.depth() + 1).collect();
        if centre.invariant() != *invariant || id.is_branch() || way.iter().any(ChartId::is_branch) {
            continue;
        }
        let (mut preimage, mut exceptional) = (closure.basis().to_vec(), Vec::<Poly>::new());
        for chart in way.iter().filter_map(|step| Some(&tree.get(step)?.chart)) {
            preimage.iter_mut().chain(&mut exceptional).for_each(|poly| *poly = poly.compose(&chart.map));
            if let Origin::BlowUp { exceptional: new, .. } = &chart.origin {
                exceptional.push(new.clone());
            }
        }
        let chart = &node.chart;
        let on_centre = Ideal::new(chart.relations.iter().chain(&centre.parameters).cloned());
        let points = on_centre.with(on_centre.reduce_all(&preimage));
        let units = [exceptional, chart.units.clone()].concat();
        if points.is_empty_off(&units) {
            continue;
        }
        if !points.with(chart.part.iter().cloned()).is_empty_off(&units) {
            return Some(id.clone());
        }
        showing = showing.or(Some(id.clone()));
    }
    showing
}
