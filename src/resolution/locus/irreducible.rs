//! Irreducible closed subsets of a chart.

use std::cmp::Reverse;

use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, Group, Invariant};

/// A closed subset that is irreducible in the quotient stack: the orbit of a prime over Q under the chart's group.
///
/// Its ideal is radical and homogeneous, and homogeneous functions that are not in it are no zero divisors. Since
/// a step only ever forms homogeneous functions, it may treat the ideal as a prime. Greater loci sort first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Locus {
    dimension: Reverse<usize>,
    pub ideal: Ideal,
}

/// The closure of a component of the set on which the invariant takes one value.
#[derive(Clone, Debug)]
pub struct LevelSet {
    pub locus: Locus,
    pub invariant: Invariant,
}

impl Locus {
    pub fn new(chart: &Chart, ideal: Ideal) -> Self {
        Self { dimension: Reverse(ideal.dimension(chart.vars.len()).unwrap_or(0)), ideal }
    }

    /// The components of the zero set of homogeneous `equations` that meet the chart's open set.
    pub fn components(chart: &Chart, equations: &[Poly]) -> Vec<Self> {
        Self::of_primes(chart, Ideal::components(equations, &chart.units))
    }

    /// Those of the [`Self::components`] that hold one of the `loci`.
    pub fn components_through(chart: &Chart, equations: &[Poly], loci: &[Self]) -> Vec<Self> {
        // Where a locus is a true prime, all members of an orbit pass through it if one does.
        if chart.group.is_trivial() || loci.iter().all(Self::is_linear) {
            let primes: Vec<&Ideal> = loci.iter().map(|locus| &locus.ideal).collect();
            return Self::of_primes(chart, Ideal::components_through(equations, &chart.units, &primes));
        }
        let is_met = |component: &Self| loci.iter().any(|locus| locus.lies_in(component));
        Self::components(chart, equations).into_iter().filter(is_met).collect()
    }

    fn of_primes(chart: &Chart, primes: Vec<Ideal>) -> Vec<Self> {
        let mut loci: Vec<_> = orbits(&chart.group, primes).into_iter().map(|ideal| Self::new(chart, ideal)).collect();
        loci.sort();
        loci
    }

    pub fn dimension(&self) -> usize {
        self.dimension.0
    }

    pub fn equations(&self) -> &[Poly] {
        self.ideal.basis()
    }

    /// The components of the subset on which the `equations` vanish.
    pub fn cut(&self, chart: &Chart, equations: &[Poly]) -> Vec<Self> {
        let mut equations = self.ideal.reduce_all(equations);
        equations.retain(|equation| !equation.is_zero());
        if equations.is_empty() {
            vec![self.clone()]
        } else if self.dimension() == 0 || equations.iter().any(Poly::is_nonzero_constant) {
            Vec::new()
        } else {
            Self::components(chart, &[self.equations(), &equations].concat())
        }
    }

    pub fn is_linear(&self) -> bool {
        self.equations().iter().all(|equation| equation.degree() == 1)
    }

    pub fn lies_in(&self, other: &Self) -> bool {
        self == other || (self.dimension() < other.dimension() && self.ideal.includes(&other.ideal))
    }

    pub fn meets(&self, chart: &Chart, other: &Self) -> bool {
        match (self.dimension(), other.dimension()) {
            (0, _) => self.lies_in(other),
            (_, 0) => other.lies_in(self),
            _ => !self.ideal.with(other.equations().iter().cloned()).is_empty_off(&chart.units),
        }
    }

    pub fn meets_part(&self, chart: &Chart) -> bool {
        let is_visible = !self.ideal.is_unit() && !chart.units.iter().any(|unit| self.ideal.contains(unit));
        is_visible && !self.cut(chart, &chart.part).is_empty()
    }

    pub fn is_in_a_hole(&self, chart: &Chart) -> bool {
        chart.holes.iter().any(|hole| hole.iter().all(|equation| self.ideal.contains(equation)))
    }

    /// The components of the zero sets of each of the `functions` on this locus.
    pub fn zeros(&self, chart: &Chart, functions: &[Poly]) -> Vec<Self> {
        functions.iter().flat_map(|h| self.cut(chart, std::slice::from_ref(h))).collect()
    }

    /// A key by which loci with simpler equations sort first.
    pub fn complexity(&self) -> (u64, usize) {
        let equations = self.equations();
        (equations.iter().map(Poly::degree).max().unwrap_or(0), equations.iter().map(Poly::term_count).sum())
    }
}

/// The loci that lie in no other, sorted.
pub fn maximal(mut loci: Vec<Locus>) -> Vec<Locus> {
    loci.sort();
    let mut kept: Vec<Locus> = Vec::new();
    for locus in loci {
        if !kept.iter().any(|other| locus.lies_in(other)) {
            kept.push(locus);
        }
    }
    kept
}

/// The `loci` in clusters that do not meet, simplest first.
pub fn connected_components(chart: &Chart, loci: &[Locus]) -> Vec<Vec<Locus>> {
    let mut clusters: Vec<Vec<Locus>> = Vec::new();
    for locus in loci {
        let met: Vec<Vec<Locus>>;
        (met, clusters) = clusters.into_iter().partition(|cluster| cluster.iter().any(|l| l.meets(chart, locus)));
        let mut joined = met.concat();
        joined.push(locus.clone());
        joined.sort();
        clusters.push(joined);
    }
    clusters.sort_by_cached_key(|cluster| cluster.iter().map(Locus::complexity).max());
    clusters
}

/// The radical ideal of a union.
pub fn intersection<'a>(ideals: impl IntoIterator<Item = &'a Ideal>) -> Ideal {
    ideals.into_iter().cloned().reduce(|a, b| a.intersect(&b)).unwrap_or_else(Ideal::unit)
}

/// Joins the minimal primes of a homogeneous ideal into orbits.
fn orbits(group: &Group, primes: Vec<Ideal>) -> Vec<Ideal> {
    let (mut orbits, mut moved): (Vec<_>, Vec<_>) =
        primes.into_iter().partition(|prime| prime.basis().iter().all(|g| group.is_homogeneous(g)));
    while let Some(prime) = moved.pop() {
        // `probe` vanishes on all the others and not on this one. Its homogeneous components vanish together just
        // on the orbits that lie in its zero set, which are all but that of `prime`.
        let outside = |other: &Ideal| other.basis().iter().find(|g| !prime.contains(g)).cloned();
        let probe: Poly = moved.iter().filter_map(outside).product();
        let components = group.homogeneous_components(&probe);
        let mates: Vec<Ideal>;
        (moved, mates) = moved.into_iter().partition(|other| components.iter().all(|c| other.contains(c)));
        orbits.push(intersection([&prime].into_iter().chain(&mates)));
    }
    orbits
}
