//! The loci on which the invariant jumps.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::contact;
use super::lineage::Lineage;
use super::local::{End, Germ, Search};
use super::locus::{Locus, maximal};
use super::singular::Derivatives;
use super::support::LocalCentre;
use crate::algebra::Poly;
use crate::algebra::halt::fault;
use crate::resolution::{Chart, Invariant, MarkedCentre};

/// From this dimension of the ambient space on, the points of greatest order are sought directly. The singular locus
/// then tends to have many components, and large ones.
const HIGH_DIMENSION: usize = 5;

/// A closed set of singular points that holds the worst ones of some part.
pub struct Suspects {
    pub loci: Vec<Locus>,
    /// Whether it holds all singular points of the part.
    pub is_all: bool,
}

/// The closure of a component of the set on which the invariant takes one value.
#[derive(Clone, Debug)]
pub struct LevelSet {
    pub locus: Locus,
    pub invariant: Invariant,
}

/// Which of the loci under the given ones are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    All,
    Worst,
    /// Those that meet the part and are more than points.
    Large,
}

/// The invariants found so far in one chart.
pub struct Survey<'a> {
    chart: &'a Chart,
    lineage: &'a Lineage,
    derivatives: Derivatives,
    germs: BTreeMap<Locus, Arc<Germ>>,
    /// While the lineage's level sets are being found, those that it inherits.
    inherited: Option<Vec<LevelSet>>,
}

impl<'a> Survey<'a> {
    pub fn new(lineage: &'a Lineage) -> Self {
        let chart = &lineage.chart;
        Self { chart, lineage, derivatives: Derivatives::new(chart), germs: BTreeMap::new(), inherited: None }
    }

    pub fn suspects(&mut self, part: &[Poly]) -> Suspects {
        let is_high = self.chart.dimension() >= HIGH_DIMENSION;
        match is_high.then(|| self.derivatives.high_order_locus(self.chart, part)).flatten() {
            Some(loci) => Suspects { loci, is_all: false },
            None => Suspects { loci: self.lineage.singular_locus(part), is_all: true },
        }
    }

    /// The components of the subset of the `loci` on which the invariant is greatest.
    pub fn worst(&mut self, loci: &[Locus]) -> Vec<Locus> {
        self.explore(loci, Aim::Worst).pop_last().map(|(_, worst)| maximal(worst)).unwrap_or_default()
    }

    /// The components of all level sets on the union of the `loci`, greatest invariant first.
    pub fn level_sets(&mut self, loci: &[Locus]) -> Vec<LevelSet> {
        components(self.explore(loci, Aim::All))
    }

    /// Adds to the `inherited` level sets those in the `loci`, which hold all other singular points of the chart.
    pub fn large_level_sets(mut self, inherited: Vec<LevelSet>, loci: &[Locus]) -> Vec<LevelSet> {
        self.inherited = Some(inherited);
        self.germs = self.lineage.germs.get().cloned().unwrap_or_default();
        let mut found = self.explore(loci, Aim::Large);
        for LevelSet { locus, invariant } in self.inherited.into_iter().flatten() {
            found.entry(invariant).or_default().push(locus);
        }
        components(found)
    }

    /// The invariant at the generic point of a locus.
    pub fn invariant(&mut self, locus: &Locus) -> Invariant {
        self.germ(locus).invariant.clone()
    }

    /// The associated centre near the generic point of a locus.
    pub fn centre(&mut self, locus: &Locus) -> LocalCentre {
        let germ = self.germ(locus);
        let (parameters, support) = if germ.end == End::Inherited {
            let support = self.level_set(locus, &germ.invariant).unwrap_or_else(|| fault("a level set was lost"));
            (self.parameters_along(&support, locus, &germ.invariant), support)
        } else {
            let parameters = germ.parameters();
            let support = self.support(locus, &germ, || parameters.clone());
            (parameters, support)
        };
        LocalCentre { centre: MarkedCentre::new(parameters, &germ.invariant), support }
    }

    /// Parameters at the generic point of `near`, which inherits its `invariant` from `support`.
    fn parameters_along(&self, support: &Locus, near: &Locus, invariant: &Invariant) -> Vec<Poly> {
        let mut search = Search::new(self.chart, support, near);
        if invariant.entries().first() == invariant.entries().last() {
            return search.normals();
        }
        let direct = || contact::parameters(self.chart, invariant, [support, near], &search.normals());
        search.is_curved().then(direct).flatten().unwrap_or_else(|| search.finish(None).parameters())
    }

    /// The component of the level set through a locus whose germ did not inherit its end, and has these parameters.
    fn support(&self, locus: &Locus, germ: &Germ, parameters: impl FnOnce() -> Vec<Poly>) -> Locus {
        if germ.end == End::Full { locus.clone() } else { LocalCentre::component(self.chart, &parameters(), locus) }
    }

    /// Leaves the germs to the lineage, which may need them for its level sets.
    pub fn bequeath(self) {
        self.lineage.germs.get_or_init(|| self.germs.into_iter().filter(|(locus, _)| locus.dimension() > 0).collect());
    }

    /// The component of the level set through a locus that inherited its `invariant`.
    fn level_set(&self, locus: &Locus, invariant: &Invariant) -> Option<Locus> {
        let is_source = |(other, germ): &(&Locus, &Arc<Germ>)| {
            germ.end != End::Inherited && germ.invariant == *invariant && locus.lies_in(other)
        };
        match self.germs.iter().find(is_source) {
            Some((greater, germ)) => Some(self.support(greater, germ, || germ.parameters())),
            None => {
                let mut known = self.lineage.level_sets().iter();
                known.find(|set| set.invariant == *invariant && locus.lies_in(&set.locus)).map(|set| set.locus.clone())
            }
        }
    }

    /// Goes down from the `loci` through the sets where the invariant may jump, greater loci first. That meets each
    /// component of a level set, and every other locus after the component that it lies in.
    fn explore(&mut self, loci: &[Locus], aim: Aim) -> BTreeMap<Invariant, Vec<Locus>> {
        let chart = self.chart;
        let least = usize::from(aim == Aim::Large);
        let wanted = |locus: &Locus| aim != Aim::Large || (locus.dimension() > 0 && locus.meets_part(chart));
        let mut queue: BTreeSet<Locus> = loci.iter().filter(|locus| wanted(locus)).cloned().collect();
        let mut found = BTreeMap::<Invariant, Vec<Locus>>::new();
        while let Some(locus) = queue.pop_first() {
            let is_line = locus.dimension() == 1 && locus.equations().iter().all(|g| g.degree() == 1);
            if aim == Aim::Worst && locus.dimension() > 0 && !is_line {
                let higher = self.derivatives.order_jumps(chart, &locus).unwrap_or_default();
                if !higher.is_empty() {
                    queue.extend(higher);
                    continue;
                }
            }
            let germ = self.germ(&locus);
            if locus.dimension() > least {
                let jumps = germ.jumps(chart, &locus);
                if jumps.contains(&locus) {
                    fault("a generic invariant holds nowhere");
                }
                queue.extend(jumps.iter().filter(|locus| wanted(locus)).cloned());
            }
            found.entry(germ.invariant.clone()).or_default().push(locus);
        }
        found
    }

    fn germ(&mut self, locus: &Locus) -> Arc<Germ> {
        if let Some(germ) = self.germs.get(locus) {
            return Arc::clone(germ);
        }
        let mut search = Search::new(self.chart, locus, locus);
        let germ = search.attempt(self.floor(locus).as_ref()).unwrap_or_else(|| {
            // No length of the series can show that no entry follows. A greater level set can.
            if self.inherited.is_none() && self.chart.dimension() >= HIGH_DIMENSION {
                if self.survey_order_locus(locus) {
                    return search.finish(None);
                }
                if let Some(germ) = search.attempt(self.floor(locus).as_ref()) {
                    return germ;
                }
            }
            let floor = self.floor(locus);
            let known = self.inherited.as_deref().unwrap_or_else(|| self.lineage.level_sets());
            let greater = known.iter().filter(|set| set.locus != *locus && locus.lies_in(&set.locus));
            search.finish(greater.map(|set| &set.invariant).chain(&floor).max())
        });
        Arc::clone(self.germs.entry(locus.clone()).or_insert(Arc::new(germ)))
    }

    /// The greatest invariant of a known locus that contains this one.
    fn floor(&self, locus: &Locus) -> Option<Invariant> {
        let greater = self.germs.iter().take_while(|(other, _)| other.dimension() > locus.dimension());
        greater.filter(|(other, _)| locus.lies_in(other)).map(|(_, germ)| &germ.invariant).max().cloned()
    }

    /// Finds the germs of the greatest loci of the same order through this one, and says if it is one of them. Each is
    /// a component of a level set.
    fn survey_order_locus(&mut self, locus: &Locus) -> bool {
        let components = self.derivatives.order_locus(self.chart, locus).unwrap_or_default();
        for greater in components.iter().filter(|greater| *greater != locus && locus.lies_in(greater)) {
            let germ = || Arc::new(Search::new(self.chart, greater, greater).finish(None));
            self.germs.entry(greater.clone()).or_insert_with(germ);
        }
        components.contains(locus)
    }
}

fn components(by_invariant: BTreeMap<Invariant, Vec<Locus>>) -> Vec<LevelSet> {
    let level = |(invariant, loci): (Invariant, _)| {
        maximal(loci).into_iter().map(move |locus| LevelSet { locus, invariant: invariant.clone() })
    };
    by_invariant.into_iter().rev().flat_map(level).collect()
}
