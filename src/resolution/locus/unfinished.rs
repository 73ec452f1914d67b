//! Equations for the points that the goal leaves unfinished. This is the first place where the goal enters.

use super::descent::descend;
use super::irreducible::{Locus, maximal};
use super::order::Derivatives;
use super::units::homogeneous_factors;
use crate::algebra::minors::RankCondition;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, Goal, tuning};

/// A closed set of unfinished points that holds the worst ones of some part.
pub struct Unfinished {
    pub loci: Vec<Locus>,
    /// Whether it holds all unfinished points of the part, and not only those of greatest order.
    pub is_all: bool,
}

impl Unfinished {
    pub fn within(chart: &Chart, part: &[Poly]) -> Self {
        // Off the repeated factors of an ideal, a point of order 2 or more is unfinished for each goal.
        let mut factors = chart.typed.iter().flat_map(|typed| &typed.factors);
        let is_reduced = chart.goal != Goal::Principal || factors.all(|factor| factor.multiplicity == 1);
        let is_direct = is_reduced && chart.holes.is_empty() && tuning::seeks_greatest_order(chart);
        match is_direct.then(|| Derivatives::new(chart).high_order_locus(chart, part)).flatten() {
            Some(loci) => Self { loci, is_all: false },
            None => Self { loci: unfinished_locus(chart, part), is_all: true },
        }
    }
}

/// The components of the set of unfinished points within V(`part`), less those in the chart's holes.
pub fn unfinished_locus(chart: &Chart, part: &[Poly]) -> Vec<Locus> {
    let mut loci = if let Some(factors) = hypersurfaces(chart, part) {
        let mut loci = of_union(chart, &factors, part);
        if let Some(typed) = chart.typed.as_ref().filter(|typed| chart.goal == Goal::Principal && !typed.is_principal())
        {
            loci.extend(Locus::components(chart, &[part, &chart.relations, &typed.residual].concat()));
        }
        maximal(loci)
    } else if chart.pure_parts.is_empty() {
        jacobian_locus(chart, &chart.ideal, chart.codimension, part)
    } else {
        // Where two pure parts meet X is singular, so its Jacobian has less rank than either codimension.
        let on = |codimension, pure: &[Poly]| jacobian_locus(chart, &chart.ideal, codimension, &[part, pure].concat());
        maximal(chart.pure_parts.iter().flat_map(|pure| on(pure.codimension, &pure.equations)).collect())
    };
    loci.retain(|locus| !locus.is_in_a_hole(chart));
    loci
}

/// Reduced hypersurfaces without a common component whose union is X, or for [`Goal::Principal`] its components of
/// codimension 1, if such are at hand.
fn hypersurfaces(chart: &Chart, part: &[Poly]) -> Option<Vec<Poly>> {
    if let Some(typed) = chart.typed.as_ref().filter(|_| chart.codimension == 1 && chart.pure_parts.is_empty()) {
        return Some(typed.factors.iter().map(|factor| factor.equation.clone()).collect());
    }
    let ([f], [], [], []) = (&chart.ideal[..], &chart.relations[..], &chart.pure_parts[..], part) else { return None };
    tuning::is_worth_factoring(f).then(|| homogeneous_factors(chart, &chart.ideal))
}

/// A union is unfinished where one of its members is, and where two meet.
fn of_union(chart: &Chart, factors: &[Poly], part: &[Poly]) -> Vec<Locus> {
    let (mut loci, on_part) = (Vec::new(), Ideal::new(part.iter().filter(|equation| equation.degree() <= 1).cloned()));
    let factors: Vec<&Poly> = factors.iter().filter(|factor| !on_part.reduce(factor).is_nonzero_constant()).collect();
    for (place, &factor) in factors.iter().enumerate() {
        for &other in &factors[..place] {
            loci.extend(Locus::components(chart, &[part, &chart.relations, &[factor.clone(), other.clone()]].concat()));
        }
        loci.extend(jacobian_locus(chart, std::slice::from_ref(factor), 1, part));
    }
    loci
}

/// The Jacobian criterion: the points of V(`ideal`) within V(`part`) at which it is not smooth of this `codimension`,
/// or does not cross the boundary normally.
fn jacobian_locus(chart: &Chart, ideal: &[Poly], codimension: usize, part: &[Poly]) -> Vec<Locus> {
    let known = if part.is_empty() { chart.field_relations() } else { chart.relations.clone() };
    let part = Ideal::new([part, &known].concat());
    let mut equations = part.reduce_all(&[&chart.relations[..], ideal].concat());
    if part.is_unit() || equations.iter().any(Poly::is_nonzero_constant) {
        return Vec::new();
    }
    let condition = rank_defect(chart, ideal, codimension, &part);
    if condition.minor_count() > tuning::MAX_MINORS {
        return descend(chart, Locus::components(chart, &[&equations[..], part.basis()].concat()), &condition);
    }
    equations.extend(condition.minors());
    if equations.iter().any(Poly::is_nonzero_constant) {
        return Vec::new();
    }
    equations.extend_from_slice(part.basis());
    Locus::components(chart, &equations)
}

/// Equations for the points of the ambient space at which the boundary itself does not cross normally. They lie outside
/// the part.
pub fn abnormal_crossings(chart: &Chart) -> Vec<Poly> {
    rank_defect(chart, &[], 0, &Ideal::default()).minors()
}

/// Where the differentials of the `functions` add less than `rank` to those of the relations and of the divisors through
/// the point. The numbers of the field have no differentials.
fn rank_defect<'a>(chart: &Chart, functions: &[Poly], rank: usize, modulo: &'a Ideal) -> RankCondition<'a> {
    let relations = chart.geometric_relations();
    let divisors: Vec<Poly> = chart.boundary().iter().map(|divisor| divisor.equation.clone()).collect();
    RankCondition::logarithmic(
        &[&relations[..], functions].concat(),
        relations.len() + rank,
        &divisors,
        &chart.coordinates(),
        modulo,
    )
}
