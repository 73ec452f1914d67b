//! The components of X in each chart.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::algebra::effort::{MILLISECOND, within};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Factor, Tree};
use crate::singularity::gluing::ancestors;

/// The effort, and the most units, that go into telling which factor a transform is of. Where they do not suffice,
/// the leaves below find the primes of their factors.
const MATCHING: u64 = 500 * MILLISECOND;
const MAX_UNITS: usize = 24;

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
            let descend = || inherited(chart, parent, &sources);
            (parent, sources) = (chart, self.known.entry(above).or_insert_with(descend).clone());
        }
        sources
    }
}

/// The sources of the factors of a chart, from those of its parent's. The factors keep their order, but some may be
/// left out. A proper transform divides the pull-back of its own factor, up to units, and that of no other.
fn inherited(chart: &Chart, parent: &Chart, sources: &[Vec<usize>]) -> Rc<[Vec<usize>]> {
    let (new, old) = (factors(chart), factors(parent));
    let descend = |(place, factor): (usize, &Factor)| {
        checkpoint();
        let last = (place + old.len()).checked_sub(new.len()).unwrap_or_else(|| fault("a chart has a new factor"));
        let mut alike: Vec<usize> =
            (place..=last).filter(|&own| old[own].multiplicity == factor.multiplicity).collect();
        if alike.len() > 1 {
            let pulled: Vec<Poly> = alike.iter().map(|&own| old[own].equation.compose(&chart.map)).collect();
            let own = within(MATCHING, || multiple(chart, &factor.equation, &pulled)).flatten();
            alike = own.map_or_else(|| alike.clone(), |own| vec![alike[own]]);
        }
        alike.into_iter().flat_map(|own| sources[own].iter().copied()).collect()
    };
    new.iter().enumerate().map(descend).collect()
}

/// The place of one of the `polys` that a few units of the chart turn into a multiple of `divisor`.
fn multiple(chart: &Chart, divisor: &Poly, polys: &[Poly]) -> Option<usize> {
    polys.iter().position(|poly| poly.divided_by(divisor).is_some()).or_else(|| {
        let zeros = Ideal::new(chart.relations.iter().chain([divisor]).cloned());
        let mut rests = zeros.reduce_all(polys);
        for unit in chart.units.iter().cycle().take(MAX_UNITS) {
            if rests.iter().any(Poly::is_zero) {
                break;
            }
            rests = rests.iter().map(|rest| zeros.reduce(&(rest * unit))).collect();
        }
        rests.iter().position(Poly::is_zero)
    })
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
