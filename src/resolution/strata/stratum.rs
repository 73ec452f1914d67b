//! The level sets of one chart, for those who ask.

use std::cmp::Reverse;
use std::sync::Arc;

use super::lineage::Lineage;
use crate::algebra::{Ideal, Poly};
use crate::resolution::locus::{Locus, abnormal_crossings};
use crate::resolution::patches::{homogenised, patches};
use crate::resolution::{Chart, Invariant, MarkedCentre, Origin};

/// Which points of a chart count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Part,
    /// All at which the invariant is defined, which asks that the boundary cross normally.
    WholeChart,
}

impl Scope {
    fn of(self, chart: &Chart) -> Chart {
        let mut chart = chart.clone();
        if self == Self::WholeChart {
            chart.part.clear();
            chart.holes = if chart.boundary().is_empty() { Vec::new() } else { vec![abnormal_crossings(&chart)] };
        }
        chart
    }
}

/// A piece of a level set of the invariant that is irreducible over the input's field, up to the chart's group.
#[derive(Clone, Debug)]
pub struct Stratum {
    pub invariant: Invariant,
    /// The radical ideal of its closure, with the chart's relations. Strata of greater invariant are cut out of that.
    /// In a projective root it is homogeneous.
    pub closure: Ideal,
    pub dimension: usize,
    /// The number of its points over the algebraic closure, if that is finite, for one embedding of the input's field.
    pub points: Option<u64>,
}

impl Stratum {
    /// `locus` is in the coordinates of the lineage's shear, if it has one.
    fn new(lineage: &Lineage, locus: Locus, invariant: Invariant) -> Self {
        let chart = &lineage.chart;
        let locus = lineage.sheared().map(|(shear, _)| shear.locus(chart, &locus)).unwrap_or(locus);
        let points = locus.ideal.colength(chart.vars.len()).map(|points| points / chart.field_degree());
        Self { invariant, dimension: locus.dimension(), closure: locus.ideal, points }
    }

    fn lies_in(&self, other: &Self) -> bool {
        self.invariant == other.invariant && self.closure.includes(&other.closure)
    }
}

/// The unfinished strata, greatest invariant first.
pub fn strata(chart: &Chart, scope: Scope) -> Vec<Stratum> {
    let of_affine = |given: &Lineage, lineage: &Lineage| {
        let loci = lineage.unfinished_locus(&lineage.chart.part);
        let sets = lineage.stratified(|strata| strata.level_sets(&loci));
        sets.into_iter().map(|set| (Stratum::new(given, set.locus, set.invariant), None)).collect()
    };
    over_patches(scope.of(chart), of_affine).into_iter().map(|(stratum, _)| stratum).collect()
}

/// The strata of the greatest invariant, each with the associated centre at its generic point; none if all points are
/// finished.
pub fn worst_strata(chart: &Chart, scope: Scope) -> Vec<(Stratum, MarkedCentre)> {
    let of_affine = |given: &Lineage, lineage: &Lineage| {
        let loci = lineage.unfinished().loci;
        lineage.stratified(|strata| {
            let worst = strata.worst(&loci).into_iter();
            let with_centre = |locus: Locus| {
                let centre = strata.centre(&locus).marked;
                let stratum = Stratum::new(given, locus, centre.invariant());
                (stratum, Some(given.sheared().map(|(shear, _)| shear.centre(&centre)).unwrap_or(centre)))
            };
            worst.map(with_centre).collect()
        })
    };
    let found = over_patches(scope.of(chart), of_affine);
    let greatest = found.first().map(|(stratum, _)| stratum.invariant.clone());
    let worst = found.into_iter().filter(|(stratum, _)| Some(&stratum.invariant) == greatest.as_ref());
    worst.filter_map(|(stratum, centre)| Some((stratum, centre?))).collect()
}

type Found = Vec<(Stratum, Option<MarkedCentre>)>;

/// Asks an affine chart, which `find` gets as it is given and in the best coordinates, or each patch of a projective one.
fn over_patches(chart: Chart, find: impl Fn(&Lineage, &Lineage) -> Found) -> Found {
    let ask = |given: Arc<Lineage>| find(&given, given.sheared().map_or(&given, |(_, sheared)| sheared));
    if chart.origin != Origin::Projective {
        return ask(Lineage::new(None, chart));
    }
    let mut found = Found::new();
    for (var, patch) in chart.coordinates().into_iter().rev().zip(patches(&chart)) {
        let forms = |polys: &[Poly]| polys.iter().map(|f| homogenised(&chart, var, f)).collect::<Vec<_>>();
        for (stratum, centre) in ask(Lineage::new(None, patch)) {
            let closure = Ideal::new(forms(stratum.closure.basis())).saturate(&Poly::var(var));
            let stratum = Stratum { closure, ..stratum };
            // A stratum shows its points at infinity in the later patches.
            if !found.iter().any(|(known, _)| stratum.lies_in(known)) {
                let centre = centre.map(|centre| MarkedCentre { parameters: forms(&centre.parameters), ..centre });
                found.push((stratum, centre));
            }
        }
    }
    found.sort_by_cached_key(|(stratum, _)| Reverse((stratum.invariant.clone(), stratum.dimension)));
    found
}
