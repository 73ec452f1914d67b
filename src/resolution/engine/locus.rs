//! Irreducible closed subsets of a chart.

use std::cmp::Reverse;

use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, Group};

/// How many equations of an obstacle are tried as a unit.
const CANDIDATES: usize = 4;

/// A closed subset that is irreducible in the quotient stack: the orbit of a prime over Q under the chart's group.
///
/// Its ideal is radical and homogeneous, and homogeneous functions that are not in it are no zero divisors. Since
/// the search only ever forms homogeneous functions, it may treat the ideal as a prime. Greater loci sort first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Locus {
    dimension: Reverse<usize>,
    pub ideal: Ideal,
}

impl Locus {
    pub fn new(chart: &Chart, ideal: Ideal) -> Self {
        Self { dimension: Reverse(ideal.dimension(chart.vars.len()).unwrap_or(0)), ideal }
    }

    /// The components of the zero set of homogeneous `equations` that meet the chart's open set.
    pub fn components(chart: &Chart, equations: &[Poly]) -> Vec<Self> {
        let orbits = orbits(&chart.group, Ideal::components(equations, &chart.units));
        let mut loci: Vec<_> = orbits.into_iter().map(|ideal| Self::new(chart, ideal)).collect();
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

    /// The components of the zero sets of each of the `functions` on this locus.
    pub fn zeros(&self, chart: &Chart, functions: &[Poly]) -> Vec<Self> {
        functions.iter().flat_map(|h| self.cut(chart, std::slice::from_ref(h))).collect()
    }

    /// A key by which loci with simpler equations sort first.
    pub fn complexity(&self) -> (u64, usize) {
        let equations = self.equations();
        (equations.iter().map(Poly::degree).max().unwrap_or(0), equations.iter().map(Poly::term_count).sum())
    }

    /// Adds simple functions to the `units` until one vanishes on each of the `obstacles`. They are chosen to vanish
    /// on little else of this locus.
    pub fn units_against(&self, chart: &Chart, mut units: Vec<Poly>, obstacles: Vec<Self>) -> Vec<Poly> {
        let obstacles = maximal(obstacles);
        for obstacle in &obstacles {
            if units.iter().any(|unit| obstacle.ideal.contains(unit)) {
                continue;
            }
            let mut best = None;
            for h in obstacle.equations().iter().filter(|h| !self.ideal.contains(h)).take(CANDIDATES) {
                let zeros = self.cut(chart, std::slice::from_ref(h));
                let needless = zeros.iter().filter(|zero| !obstacles.iter().any(|other| zero.lies_in(other)));
                let loss: u64 = needless.map(|zero| zero.complexity().0).sum();
                if best.is_none_or(|(least, _)| loss < least) {
                    best = Some((loss, h));
                }
                if loss == 0 {
                    break;
                }
            }
            units.push(best.map_or_else(|| fault("a centre is not smooth along its own locus"), |(_, h)| h.clone()));
        }
        units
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
