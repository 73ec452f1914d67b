//! Following the loci on which the invariant jumps, down to the worst.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::algebra::Poly;
use crate::algebra::halt::fault;
use crate::resolution::centre::{
    Centre, Completeness, Expansion, GenericCentre, factors, nested_centre, parameters_along, prefer_factors,
};
use crate::resolution::locus::{Derivatives, LevelSet, Locus, maximal};
use crate::resolution::{Chart, FactoredIdeal, Invariant, MarkedCentre, tuning};

pub type GenericCentres = BTreeMap<Locus, Arc<GenericCentre>>;

/// Where a level set comes from.
#[derive(Clone, Copy)]
pub enum Source {
    /// It is the proper transform of one of the root.
    Root,
    /// It lies in an exceptional divisor.
    Exceptional,
}

/// The level sets that pass through the loci under study, and may reach beyond the part. They are costly, and seldom
/// needed.
pub type Surroundings<'a> = &'a dyn Fn(Source) -> &'a [LevelSet];

/// Which of the loci under the given ones are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    All,
    Worst,
    /// Those that meet the part and are more than points.
    Large,
}

/// The invariants found so far in one chart.
pub struct Stratification<'a> {
    chart: &'a Chart,
    surroundings: Surroundings<'a>,
    derivatives: Derivatives,
    factors: OnceCell<Option<FactoredIdeal>>,
    generic: GenericCentres,
}

impl<'a> Stratification<'a> {
    pub(super) fn new(chart: &'a Chart, surroundings: Surroundings<'a>, generic: GenericCentres) -> Self {
        Self { chart, surroundings, derivatives: Derivatives::new(chart), factors: OnceCell::new(), generic }
    }

    /// The components of the subset of the `loci` on which the invariant is greatest.
    pub fn worst(&mut self, loci: &[Locus]) -> Vec<Locus> {
        self.follow_jumps(loci, Aim::Worst).pop_last().map(|(_, worst)| maximal(worst)).unwrap_or_default()
    }

    /// The components of all level sets on the union of the `loci`, greatest invariant first.
    pub fn level_sets(&mut self, loci: &[Locus]) -> Vec<LevelSet> {
        components(self.follow_jumps(loci, Aim::All))
    }

    /// The components of level sets that lie in the `loci`, meet the part and are more than points.
    pub(super) fn large_level_sets(mut self, loci: &[Locus]) -> Vec<LevelSet> {
        let mut found = self.follow_jumps(loci, Aim::Large);
        let is_component = |locus: &Locus| self.generic[locus].completeness == Completeness::AllNormals;
        found.values_mut().for_each(|loci| loci.retain(is_component));
        components(found)
    }

    /// What was found at loci that are more than points.
    pub(super) fn into_large_loci(mut self) -> GenericCentres {
        self.generic.retain(|locus, _| locus.dimension() > 0);
        self.generic
    }

    /// The invariant at the generic point of a locus.
    pub fn invariant(&mut self, locus: &Locus) -> Invariant {
        self.generic(locus).invariant.clone()
    }

    /// The associated centre near the generic point of a locus.
    pub fn centre(&mut self, locus: &Locus) -> Centre {
        let generic = self.generic(locus);
        let (parameters, support) = if generic.completeness == Completeness::Semicontinuity {
            let support = self.level_set(locus, &generic.invariant).unwrap_or_else(|| fault("a level set was lost"));
            (parameters_along(self.chart, &generic.invariant, &support, locus), support)
        } else {
            (generic.parameters(), self.support(locus, &generic))
        };
        let may_nest = generic.completeness == Completeness::AllNormals && generic.crossing().is_none();
        let is_costly = may_nest && tuning::is_worth_nesting(self.chart, &parameters);
        let greater = if is_costly { self.curved_level_sets(locus) } else { Vec::new() };
        let nested = nested_centre(self.chart, locus, &generic.invariant, &greater);
        nested.unwrap_or_else(|| {
            let mut marked = MarkedCentre::new(parameters, &generic.invariant);
            if let Some(Some(ideal)) = self.factors.get()
                && marked.parameters.first().is_some_and(|first| tuning::gives_way_to_a_factor(self.chart, first))
            {
                prefer_factors(self.chart, ideal, locus, &mut marked);
            }
            Centre { marked, support: Some(support), nest: None }
        })
    }

    /// The centre at a locus that is not all of its level set, with the units that it needs, if the equations are its
    /// parameters. The level set is then not singled out among their zeros, which can be costly.
    pub fn whole_crossing(&mut self, locus: &Locus) -> Option<(Centre, Vec<Poly>)> {
        let generic = self.generic(locus);
        generic.crossing().filter(|_| generic.completeness == Completeness::Admissible)?.whole(self.chart, locus)
    }

    /// The greater level sets through a locus that are at hand, the worst first, unless that is linear.
    fn curved_level_sets(&self, locus: &Locus) -> Vec<LevelSet> {
        let found = self.generic.iter().filter(|(_, generic)| generic.completeness == Completeness::AllNormals);
        let through = found.filter(|(other, _)| *other != locus && locus.lies_in(other));
        let mut sets: Vec<_> = through
            .map(|(other, generic)| LevelSet { locus: other.clone(), invariant: generic.invariant.clone() })
            .collect();
        sets.sort_by(|a, b| (&b.invariant, &b.locus).cmp(&(&a.invariant, &a.locus)));
        let is_curved =
            |set: &LevelSet| set.locus.equations().iter().any(|g| g.degree() > 1 && !self.chart.relations.contains(g));
        if sets.first().is_some_and(is_curved) { sets } else { Vec::new() }
    }

    /// The component of the level set through a locus whose centre is complete without semicontinuity.
    fn support(&self, locus: &Locus, generic: &GenericCentre) -> Locus {
        match generic.completeness {
            Completeness::AllNormals => locus.clone(),
            _ => Centre::component(self.chart, &generic.parameters(), locus),
        }
    }

    /// The component of the level set through a locus that has the `invariant` of a greater one.
    fn level_set(&self, locus: &Locus, invariant: &Invariant) -> Option<Locus> {
        let is_source = |(other, generic): &(&Locus, &Arc<GenericCentre>)| {
            let is_own = generic.completeness != Completeness::Semicontinuity;
            is_own && generic.invariant == *invariant && locus.lies_in(other)
        };
        match self.generic.iter().find(is_source) {
            Some((greater, generic)) => Some(self.support(greater, generic)),
            None => self.through(locus, invariant).find(|set| set.invariant == *invariant).map(|set| set.locus.clone()),
        }
    }

    /// The level sets of the surroundings that pass through a locus and can have its invariant, which begins with
    /// these `entries`. A plus among them puts the level set into a divisor.
    fn through(&self, locus: &Locus, entries: &Invariant) -> impl Iterator<Item = &'a LevelSet> {
        let of_root = if entries.divisorial().contains(&true) { &[] } else { (self.surroundings)(Source::Root) };
        let sets = of_root.iter().chain((self.surroundings)(Source::Exceptional));
        sets.filter(move |set| locus.lies_in(&set.locus))
    }

    /// Goes down from the `loci` through the sets where the invariant may jump, greater loci first. That meets each
    /// component of a level set, and every other locus after the component that it lies in.
    fn follow_jumps(&mut self, loci: &[Locus], aim: Aim) -> BTreeMap<Invariant, Vec<Locus>> {
        let chart = self.chart;
        let least = usize::from(aim == Aim::Large);
        let is_large = |locus: &Locus| locus.dimension() > 0 && locus.meets_part(chart);
        let wanted = |locus: &Locus| (aim != Aim::Large || is_large(locus)) && !locus.is_in_a_hole(chart);
        let mut queue: BTreeSet<Locus> = loci.iter().filter(|locus| wanted(locus)).cloned().collect();
        let mut found = BTreeMap::<Invariant, Vec<Locus>>::new();
        while let Some(locus) = queue.pop_first() {
            // The first entry is the order, so the worst points are among those where the order is greatest.
            let is_line = locus.dimension() == 1 && locus.is_linear();
            if aim == Aim::Worst && locus.dimension() > 0 && !is_line {
                let mut higher = self.derivatives.order_jumps(chart, &locus).unwrap_or_default();
                higher.retain(wanted);
                if !higher.is_empty() {
                    queue.extend(higher);
                    continue;
                }
            }
            let generic = self.generic(&locus);
            if locus.dimension() > least {
                let jumps = generic.jumps(chart, &locus);
                if jumps.contains(&locus) {
                    fault("a generic invariant holds nowhere");
                }
                queue.extend(jumps.iter().filter(|locus| wanted(locus)).cloned());
            }
            found.entry(generic.invariant.clone()).or_default().push(locus);
        }
        found
    }

    fn generic(&mut self, locus: &Locus) -> Arc<GenericCentre> {
        if let Some(generic) = self.generic.get(locus) {
            return Arc::clone(generic);
        }
        let chart = self.chart;
        let crossing =
            || GenericCentre::of_crossing(chart, self.factors.get_or_init(|| factors(chart)).as_ref(), locus);
        let generic = tuning::seeks_crossings(chart, locus.is_linear()).then(crossing).flatten().unwrap_or_else(|| {
            let mut expansion = Expansion::new(chart, locus);
            let is_union = self.factors.get().is_some_and(Option::is_some);
            let generic = expansion.attempt(self.floor(locus).as_ref(), is_union);
            generic.unwrap_or_else(|found| self.by_a_greater_locus(locus, &found, &mut expansion))
        });
        Arc::clone(self.generic.entry(locus.clone()).or_insert(Arc::new(generic)))
    }

    /// No length of a series can show that no entry follows. But either the locus is a component of its level set, and
    /// has an entry for each normal, or it has the invariant of the worst level set that passes through it.
    fn by_a_greater_locus(&mut self, locus: &Locus, found: &Invariant, expansion: &mut Expansion) -> GenericCentre {
        if tuning::seeks_greatest_order(self.chart) {
            if self.is_component_of_order_locus(locus) {
                return expansion.finish(None);
            }
            if let Ok(generic) = expansion.attempt(self.floor(locus).as_ref(), false) {
                return generic;
            }
        }
        let floor = self.floor(locus);
        let greater = self.through(locus, found).filter(|set| set.locus != *locus);
        expansion.finish(greater.map(|set| &set.invariant).chain(&floor).max())
    }

    /// The greatest invariant of a known locus that contains this one.
    fn floor(&self, locus: &Locus) -> Option<Invariant> {
        let greater = self.generic.iter().take_while(|(other, _)| other.dimension() > locus.dimension());
        greater.filter(|(other, _)| locus.lies_in(other)).map(|(_, generic)| &generic.invariant).max().cloned()
    }

    /// Finds the invariants of the greatest loci of the same order through this one, and says if it is one of them. Each
    /// is a component of a level set.
    fn is_component_of_order_locus(&mut self, locus: &Locus) -> bool {
        let components = self.derivatives.order_locus(self.chart, locus).unwrap_or_default();
        for greater in components.iter().filter(|greater| *greater != locus) {
            let generic = || Arc::new(Expansion::new(self.chart, greater).finish(None));
            self.generic.entry(greater.clone()).or_insert_with(generic);
        }
        components.contains(locus)
    }
}

/// The greatest loci of each invariant, greatest invariant first.
pub(super) fn components(by_invariant: BTreeMap<Invariant, Vec<Locus>>) -> Vec<LevelSet> {
    let level = |(invariant, loci): (Invariant, _)| {
        maximal(loci).into_iter().map(move |locus| LevelSet { locus, invariant: invariant.clone() })
    };
    by_invariant.into_iter().rev().flat_map(level).collect()
}
