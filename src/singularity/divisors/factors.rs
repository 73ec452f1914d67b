//! The components of X in each chart.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Factor, Tree};
use crate::singularity::gluing::ancestors;

pub fn factors(chart: &Chart) -> &[Factor] {
    chart.typed.as_ref().map_or(&[], |typed| &typed.factors)
}

/// For each typed factor of a chart, the factors of the root of which it may be a transform.
pub struct Descent<'a> {
    tree: &'a Tree,
    known: BTreeMap<ChartId, Rc<[Vec<usize>]>>,
}

impl<'a> Descent<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        let own = (0..factors(&tree.root().chart).len()).map(|place| vec![place]).collect();
        Self { tree, known: BTreeMap::from([(ChartId::root(), own)]) }
    }

    pub fn in_chart(&mut self, id: &ChartId) -> Rc<[Vec<usize>]> {
        let (mut parent, mut sources) = (&self.tree.root().chart, Rc::default());
        for above in id.lineage() {
            let chart = &self.tree.get(&above).unwrap_or_else(|| fault("a chart has no parent")).chart;
            let descend = || factors(chart).iter().map(|factor| inherited(factor, chart, parent, &sources)).collect();
            (parent, sources) = (chart, self.known.entry(above).or_insert_with(descend).clone());
        }
        sources
    }
}

/// A proper transform divides the pull-back of its own factor, unless a unit has come in, and that of no other.
fn inherited(factor: &Factor, chart: &Chart, parent: &Chart, sources: &[Vec<usize>]) -> Vec<usize> {
    checkpoint();
    let is_alike = |(old, _): &(&Factor, _)| old.multiplicity == factor.multiplicity;
    let alike: Vec<(&Factor, &Vec<usize>)> = factors(parent).iter().zip(sources).filter(is_alike).collect();
    let divided = (alike.len() > 1).then(|| {
        let zeros = Ideal::new(chart.relations.iter().chain([&factor.equation]).cloned());
        alike.iter().find(|(old, _)| zeros.contains(&old.equation.compose(&chart.map)))
    });
    match divided.flatten() {
        Some((_, sources)) => sources.to_vec(),
        None => alike.into_iter().flat_map(|(_, sources)| sources.iter().copied()).collect(),
    }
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
