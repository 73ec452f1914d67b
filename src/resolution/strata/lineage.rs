//! A chart with its ancestors, from which it inherits level sets of the invariant.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::stratification::{GenericCentres, Source, Stratification};
use crate::algebra::halt::remembered;
use crate::algebra::{Ideal, Poly};
use crate::resolution::locus::{LevelSet, Locus, Unfinished, maximal, unfinished_locus};
use crate::resolution::shear::Shear;
use crate::resolution::{Chart, ChartId, Origin, Tree, tuning};

/// A chart and the charts above it.
///
/// Off the exceptional divisor a chart is étale over its parent, so by property (A) its level sets there are the proper
/// transforms of the parent's. That is far cheaper than its own Jacobian ideal, and gives the same loci.
pub struct Lineage {
    pub chart: Chart,
    parent: Option<Arc<Lineage>>,
    sheared: OnceLock<Option<(Shear, Arc<Lineage>)>>,
    /// The unfinished locus within the part.
    unfinished: OnceLock<Vec<Locus>>,
    /// What the chart's own step found.
    generic: OnceLock<GenericCentres>,
    /// For each [`Source`].
    level_sets: [OnceLock<Vec<LevelSet>>; 2],
}

impl Lineage {
    /// `parent` is the lineage of the chart's parent, if that is at hand.
    pub fn new(parent: Option<&Arc<Self>>, chart: Chart) -> Arc<Self> {
        let (sheared, unfinished, generic, level_sets) = Default::default();
        let parent = parent.filter(|parent| parent.chart.origin != Origin::Projective).cloned();
        Arc::new(Self { chart, parent, sheared, unfinished, generic, level_sets })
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

    /// The same chart in better coordinates, if there are any.
    pub(in crate::resolution) fn sheared(&self) -> Option<(&Shear, &Self)> {
        let find = || Shear::of(&self.chart).map(|(shear, chart)| (shear, Self::new(None, chart)));
        remembered(&self.sheared, find).as_ref().map(|(shear, lineage)| (shear, &**lineage))
    }

    pub(in crate::resolution) fn unfinished(&self) -> Unfinished {
        let unfinished = Unfinished::within(&self.chart, &self.chart.part);
        if unfinished.is_all {
            self.unfinished.get_or_init(|| unfinished.loci.clone());
        }
        unfinished
    }

    /// Lends `work` the chart's stratification, and keeps what it finds for the charts below.
    pub(in crate::resolution) fn stratified<T>(&self, work: impl FnOnce(&mut Stratification) -> T) -> T {
        let level_sets = |source| self.level_sets(source);
        let mut strata = Stratification::new(&self.chart, &level_sets, GenericCentres::new());
        for locus in self.covered_loci() {
            strata.invariant(&locus);
        }
        let result = work(&mut strata);
        self.generic.get_or_init(|| strata.into_large_loci());
        result
    }

    /// The greater loci for whose sake a large chart was covered. Its centre is to be nested in one of them.
    fn covered_loci(&self) -> Vec<Locus> {
        let parent =
            self.parent.as_ref().filter(|_| self.chart.origin == Origin::Cover && tuning::is_large(&self.chart));
        let loci = parent.into_iter().flat_map(|parent| parent.unfinished_locus(&parent.chart.part));
        loci.filter(|locus| locus.dimension() > 0).flat_map(|locus| proper_transform(&self.chart, &locus)).collect()
    }

    /// The components of the unfinished locus within V(`part`).
    pub(super) fn unfinished_locus(&self, part: &[Poly]) -> Vec<Locus> {
        let find = || unfinished_locus(&self.chart, part);
        match self.unfinished.get() {
            _ if part == self.chart.part => remembered(&self.unfinished, find).clone(),
            Some(all) if self.chart.part.is_empty() && self.chart.holes.is_empty() => {
                maximal(all.iter().flat_map(|locus| locus.cut(&self.chart, part)).collect())
            }
            _ => find(),
        }
    }

    /// The components of unfinished level sets from one source that meet the part and are more than points.
    fn level_sets(&self, source: Source) -> &[LevelSet] {
        let chart = &self.chart;
        remembered::<Vec<_>>(&self.level_sets[source as usize], || {
            if let Some((shear, sheared)) = self.sheared() {
                let sets = sheared.level_sets(source).iter();
                return sets.map(|set| LevelSet { locus: shear.locus(chart, &set.locus), ..set.clone() }).collect();
            }
            let inherited = self.inherited(source);
            let new = match (source, &chart.origin) {
                // Without its ancestors a chart must find all its level sets by itself.
                (Source::Root, _) if self.parent.is_none() && chart.divisors.is_empty() => self.unfinished_locus(&[]),
                (Source::Exceptional, _) if self.parent.is_none() && !chart.divisors.is_empty() => {
                    self.unfinished_locus(&[])
                }
                (Source::Exceptional, Origin::BlowUp { exceptional, .. }) if self.parent.is_some() => {
                    self.unfinished_locus(std::slice::from_ref(exceptional))
                }
                _ => return inherited,
            };
            let surroundings = |asked| match (source, asked) {
                (Source::Exceptional, Source::Root) => self.level_sets(asked),
                _ => &inherited[..],
            };
            let generic = self.generic.get().cloned().unwrap_or_default();
            let new = Stratification::new(chart, &surroundings, generic).large_level_sets(&new);
            [inherited, new].concat()
        })
    }

    /// The proper transforms of the parent's level sets.
    fn inherited(&self, source: Source) -> Vec<LevelSet> {
        let inherit = |set: &LevelSet| {
            let invariant = set.invariant.clone();
            let transforms = proper_transform(&self.chart, &set.locus).into_iter();
            transforms.map(move |locus| LevelSet { locus, invariant: invariant.clone() })
        };
        self.parent.iter().flat_map(|parent| parent.level_sets(source)).flat_map(inherit).collect()
    }
}

/// The components of the proper transform in a `chart` of a locus of its parent that meet the part.
fn proper_transform(chart: &Chart, locus: &Locus) -> Vec<Locus> {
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
        Origin::Cover => {
            let (field, alpha) = (Ideal::new(chart.relations.iter().cloned()), chart.map.len());
            // The coefficients of the powers of α are multiples of one equation over Q.
            let rational = |g: &Poly| field.reduce(&g.compose(&chart.map)).coefficients_in(alpha).into_values();
            let equations = locus.equations().iter().flat_map(rational).chain(chart.relations.clone());
            Locus::components(chart, &equations.collect::<Vec<_>>())
        }
        _ => vec![locus.clone()],
    };
    transforms.retain(|transform| transform.meets_part(chart));
    transforms
}
