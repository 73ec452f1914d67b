//! The loci on which the invariant jumps.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::local::{End, Germ, Search};
use super::locus::{Locus, maximal};
use super::singular::{Derivatives, singular_locus};
use crate::algebra::Poly;
use crate::algebra::halt::fault;
use crate::resolution::{Chart, Invariant, MarkedCentre};

/// From this dimension of the ambient space on, the points of greatest order are sought directly. The singular locus
/// then tends to have many components, and large ones.
const HIGH_DIMENSION: usize = 5;

/// How often the series at a locus are lengthened before the level set is sought outside the part.
const PATIENCE: usize = 2;

/// A closed set of singular points that holds the worst ones of some part.
pub struct Suspects {
    pub loci: Vec<Locus>,
    /// Whether it holds all singular points of the part.
    pub is_all: bool,
}

/// Which of the loci under the given ones are wanted.
#[derive(Clone, Copy)]
enum Aim<'a> {
    All,
    Worst,
    /// The worst ones that contain this one.
    Through(&'a Locus),
}

/// The invariants found so far in one chart.
pub struct Survey<'a> {
    chart: &'a Chart,
    derivatives: Derivatives,
    germs: BTreeMap<Locus, Rc<Germ>>,
    /// The singular locus of the whole chart.
    singular: Option<Vec<Locus>>,
}

impl<'a> Survey<'a> {
    pub fn new(chart: &'a Chart) -> Self {
        Self { chart, derivatives: Derivatives::new(chart), germs: BTreeMap::new(), singular: None }
    }

    pub fn suspects(&mut self, part: &[Poly]) -> Suspects {
        if self.chart.dimension() >= HIGH_DIMENSION {
            let restricted = self.chart.ideal.iter().map(Poly::degree).min().unwrap_or(0);
            for order in (3..=usize::try_from(restricted).unwrap_or(0).min(24)).rev() {
                match self.derivatives.order_at_least(self.chart, order, part) {
                    Some(loci) if !loci.is_empty() => return Suspects { loci, is_all: false },
                    _ => {}
                }
            }
        }
        Suspects { loci: self.singular_locus(part), is_all: true }
    }

    pub fn singular_locus(&mut self, part: &[Poly]) -> Vec<Locus> {
        if part.is_empty() {
            self.singular.get_or_insert_with(|| singular_locus(self.chart, part)).clone()
        } else {
            singular_locus(self.chart, part)
        }
    }

    /// The greatest invariant on the union of the `loci`, with the components of the set where it is taken.
    /// `is_whole` says that no part was cut out of them.
    pub fn worst(&mut self, loci: &[Locus], is_whole: bool) -> (Invariant, Vec<Locus>) {
        let found = self.explore(loci, Aim::Worst, is_whole);
        let Some(greatest) = found.iter().map(|(_, invariant)| invariant).max().cloned() else {
            fault("a singular locus has no invariant");
        };
        let worst = found.into_iter().filter(|(_, invariant)| *invariant == greatest).map(|(locus, _)| locus);
        let worst = maximal(worst.collect());
        (greatest, worst)
    }

    /// The components of all level sets on the union of the `loci`, greatest invariant first.
    pub fn level_sets(&mut self, loci: &[Locus], is_whole: bool) -> Vec<(Locus, Invariant)> {
        let mut by_invariant = BTreeMap::<Invariant, Vec<Locus>>::new();
        for (locus, invariant) in self.explore(loci, Aim::All, is_whole) {
            by_invariant.entry(invariant).or_default().push(locus);
        }
        let levels = by_invariant.into_iter().rev();
        levels.flat_map(|(invariant, loci)| maximal(loci).into_iter().map(move |l| (l, invariant.clone()))).collect()
    }

    /// The associated centre near the generic point of a locus that was surveyed.
    pub fn centre(&mut self, locus: &Locus) -> MarkedCentre {
        let mut germ = self.germ(locus, false);
        if germ.end == End::Inherited {
            let same = |(other, known): &(&Locus, &Rc<Germ>)| {
                known.end != End::Inherited && known.invariant == germ.invariant && locus.lies_in(other)
            };
            let Some((greater, known)) = self.germs.iter().find(same) else { fault("a level set was lost") };
            let level_set = match known.end {
                End::Full => Some(greater.clone()),
                _ => {
                    let equations = [&self.chart.relations[..], &known.parameters()].concat();
                    Locus::components(self.chart, &equations).into_iter().find(|component| greater.lies_in(component))
                }
            };
            let level_set = level_set.unwrap_or_else(|| fault("a centre misses its own locus"));
            germ = Rc::new(Search::new(self.chart, &level_set, locus).finish(None));
        }
        MarkedCentre::new(germ.parameters(), &germ.invariant)
    }

    /// Goes down from the `loci` through the sets where the invariant may jump, greater loci first. So a locus is
    /// either a component of its level set, or comes after a locus that contains it and has the same invariant.
    fn explore(&mut self, loci: &[Locus], aim: Aim, mut is_whole: bool) -> Vec<(Locus, Invariant)> {
        let wanted = |locus: &Locus| !matches!(aim, Aim::Through(inner) if inner == locus || !inner.lies_in(locus));
        let mut queue: BTreeSet<Locus> = loci.iter().filter(|locus| wanted(locus)).cloned().collect();
        let mut found = Vec::new();
        while let Some(locus) = queue.pop_first() {
            let is_line = locus.dimension() == 1 && locus.equations().iter().all(|g| g.degree() == 1);
            if !matches!(aim, Aim::All) && locus.dimension() > 0 && !is_line {
                let mut higher = self.derivatives.order_jumps(self.chart, &locus).unwrap_or_default();
                higher.retain(|locus| !matches!(aim, Aim::Through(inner) if !inner.lies_in(locus)));
                if !higher.is_empty() {
                    // The level sets of lower order in this locus stay unknown.
                    is_whole &= matches!(aim, Aim::Through(_));
                    queue.extend(higher.into_iter().filter(wanted));
                    continue;
                }
            }
            let germ = self.germ(&locus, is_whole);
            for system in germ.jumps() {
                let is_near = |inner: &Locus| {
                    locus.dimension() > inner.dimension() + 1 && system.iter().all(|g| inner.ideal.contains(g))
                };
                if !matches!(aim, Aim::Through(inner) if !is_near(inner)) {
                    let cut = locus.cut(self.chart, &system);
                    if cut.contains(&locus) {
                        fault("a generic invariant holds nowhere");
                    }
                    queue.extend(cut.into_iter().filter(wanted));
                }
            }
            found.push((locus, germ.invariant.clone()));
        }
        found
    }

    /// The greatest invariant of a known locus that contains this one.
    fn floor(&self, locus: &Locus) -> Option<Invariant> {
        let greater = self.germs.iter().take_while(|(other, _)| other.dimension() > locus.dimension());
        greater.filter(|(other, _)| locus.lies_in(other)).map(|(_, germ)| &germ.invariant).max().cloned()
    }

    /// `knows_greater` says that the level set, if it is greater than the locus, has been surveyed.
    fn germ(&mut self, locus: &Locus, knows_greater: bool) -> Rc<Germ> {
        if let Some(germ) = self.germs.get(locus) {
            return Rc::clone(germ);
        }
        let mut search = Search::new(self.chart, locus, locus);
        let floor = self.floor(locus);
        let mut attempts = 0;
        let germ = loop {
            if let Some(germ) = search.attempt(floor.as_ref()) {
                break germ;
            }
            attempts += 1;
            if !knows_greater && !search.must_go_on() && attempts >= PATIENCE {
                // No length of the series can show that no entry follows. A level set that leaves the part can.
                let singular = self.singular_locus(&[]);
                self.explore(&singular, Aim::Through(locus), true);
                break search.finish(self.floor(locus).as_ref());
            }
        };
        Rc::clone(self.germs.entry(locus.clone()).or_insert(Rc::new(germ)))
    }
}
