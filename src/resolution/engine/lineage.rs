//! A chart with its ancestors, from which it inherits level sets of the invariant.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::cover::preimage;
use super::detour::Detour;
use super::local::Germ;
use super::locus::Locus;
use super::singular::singular_locus;
use super::survey::{LevelSet, Survey};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Origin, Tree};

/// A chart and the charts above it.
///
/// Off the exceptional divisor a chart is an étale cover of its parent, so its level sets there are the proper
/// transforms of the parent's. That is far cheaper than its own Jacobian ideal, and gives the same loci: the
/// ancestors change how long a step takes, never its result.
pub struct Lineage {
    pub chart: Chart,
    parent: Option<Arc<Lineage>>,
    detour: OnceLock<Option<Detour>>,
    /// The singular locus within the part.
    singular: OnceLock<Vec<Locus>>,
    /// What the chart's own step found.
    pub(super) germs: OnceLock<BTreeMap<Locus, Arc<Germ>>>,
    level_sets: OnceLock<Vec<LevelSet>>,
}

impl Lineage {
    /// `parent` is the lineage of the chart's parent, if that is at hand.
    pub fn new(parent: Option<&Arc<Self>>, chart: Chart) -> Arc<Self> {
        let (detour, singular, germs, level_sets) = Default::default();
        Arc::new(Self { chart, parent: parent.cloned(), detour, singular, germs, level_sets })
    }

    /// The lineages of those of these charts that the tree has. They share their ancestors.
    pub fn of_charts<'a>(tree: &Tree, ids: impl IntoIterator<Item = &'a ChartId>) -> Vec<(ChartId, Arc<Self>)> {
        let mut known = BTreeMap::<ChartId, Arc<Self>>::new();
        let lineage = |id: &ChartId| {
            let mut last = None;
            for above in id.lineage() {
                let chart = &tree.get(&above)?.chart;
                last = Some(Arc::clone(known.entry(above).or_insert_with(|| Self::new(last.as_ref(), chart.clone()))));
            }
            Some((id.clone(), last?))
        };
        ids.into_iter().filter_map(lineage).collect()
    }

    pub(super) fn detour(&self) -> Option<&Detour> {
        remembered(&self.detour, || Detour::new(&self.chart)).as_ref()
    }

    /// The components of the singular locus within V(`part`).
    pub(super) fn singular_locus(&self, part: &[Poly]) -> Vec<Locus> {
        if part == self.chart.part {
            remembered(&self.singular, || singular_locus(&self.chart, part)).clone()
        } else {
            singular_locus(&self.chart, part)
        }
    }

    /// The components of singular level sets that meet the part and are more than points.
    pub(super) fn level_sets(&self) -> &[LevelSet] {
        remembered::<Vec<_>>(&self.level_sets, || {
            if let Some(detour) = self.detour() {
                let sets = detour.lineage.level_sets().iter();
                return sets.map(|set| LevelSet { locus: detour.locus(&set.locus), ..set.clone() }).collect();
            }
            let Some(parent) = &self.parent else {
                return Survey::new(self).large_level_sets(Vec::new(), &self.singular_locus(&[]));
            };
            let inherit = |set: &LevelSet| {
                let invariant = set.invariant.clone();
                self.transforms(&set.locus)
                    .into_iter()
                    .map(move |locus| LevelSet { locus, invariant: invariant.clone() })
            };
            let inherited = parent.level_sets().iter().flat_map(inherit).collect();
            match &self.chart.origin {
                Origin::BlowUp { exceptional, .. } => Survey::new(self)
                    .large_level_sets(inherited, &self.singular_locus(std::slice::from_ref(exceptional))),
                _ => inherited,
            }
        })
    }

    /// The components of the proper transform of a locus of the parent that meet the part.
    fn transforms(&self, locus: &Locus) -> Vec<Locus> {
        let chart = &self.chart;
        let mut transforms = match &chart.origin {
            Origin::BlowUp { exceptional, .. } => {
                let divided = |mut g: Poly| {
                    while let Some(quotient) = g.divided_by(exceptional).filter(|quotient| !quotient.is_zero()) {
                        g = quotient;
                    }
                    g
                };
                let images = locus.equations().iter().map(|g| divided(g.compose(&chart.map)));
                let equations: Vec<Poly> = images.chain(chart.relations.iter().cloned()).collect();
                if Ideal::new([&chart.part[..], &equations].concat()).is_unit() {
                    return Vec::new();
                }
                vec![Locus::new(chart, Ideal::new(equations).saturate(exceptional))]
            }
            Origin::Cover => preimage(chart, locus),
            _ => vec![locus.clone()],
        };
        transforms.retain(|transform| transform.meets_part(chart));
        transforms
    }
}

/// Unlike `get_or_init` this never waits for another thread, which could not be cancelled.
pub(super) fn remembered<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}
