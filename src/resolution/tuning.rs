//! The cut-offs by which a step chooses between roads. They bear on its speed and on how a tree is cut into charts,
//! and never on an invariant or a centre.

use super::{Chart, Goal, Invariant};
use crate::algebra::effort::MILLISECOND;
use crate::algebra::{CoordinateChange, Poly, grading};

/// The most terms that the derivatives of one order may have. Beyond that, local expansions are cheaper.
pub const MAX_DERIVATIVE_TERMS: usize = 20_000;

/// The greatest order of a derivative that is worth taking.
pub const MAX_DERIVATIVE_ORDER: usize = 24;

/// The greatest order of X for which a parameter is read off its derivatives, without series.
pub const MAX_CONTACT_ORDER: u64 = 4;

/// Up to this many conjugate points are given by a triangular system, which is easy to read. For more, its degrees and
/// coefficients cost more than further relations do.
pub const MAX_TRIANGULAR_POINTS: u64 = 6;

/// The most candidates for a parameter of which all minors are taken.
pub const MAX_MINOR_ROWS: usize = 10;

/// Beyond this many minors of a Jacobian matrix, its rank is found one locus at a time.
pub const MAX_MINORS: u64 = 2000;

/// How many equations of a locus are tried as the unit that removes it.
pub const UNIT_CANDIDATES: usize = 4;

/// The greatest order of a group whose orbits get covers.
pub const MAX_COVER_ORDER: u64 = 120;

/// The effort for longer series at a point, before the curves through it are sought.
pub const LONGER_SERIES: u64 = 20 * MILLISECOND;

/// The effort for seeing that a point is ordinary, so that no shear is sought for it.
pub const ORDINARY_POINT: u64 = MILLISECOND;

fn terms<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> usize {
    polys.into_iter().map(Poly::term_count).sum()
}

/// Short equations keep the user's coordinates, which are easier to follow.
pub fn is_worth_shearing(ideal: &[Poly]) -> bool {
    terms(ideal) > 6 * ideal.len() && ideal.iter().all(|f| f.degree() <= CoordinateChange::MAX_DEGREE)
}

/// A hypersurface of a high degree in each variable would take longer to factor than to do without.
pub fn is_worth_factoring(equation: &Poly) -> bool {
    equation.vars().into_iter().any(|var| equation.degree_in(var) <= 64)
}

/// In high dimension the singular locus tends to have many components, and large ones, so the points of greatest
/// order are sought directly.
pub fn seeks_greatest_order(chart: &Chart) -> bool {
    chart.dimension() >= 5
}

/// The greatest entry that the first series can show. Long equations get shorter series, unless the coefficients are
/// rational functions.
pub fn first_precision(chart: &Chart, has_algebraic_coefficients: bool) -> u64 {
    if has_algebraic_coefficients && terms(&chart.ideal) > 64 { 3 } else { 6 }
}

/// Whether V(`part`) is blown up whole, as in a textbook, where its centre is linear. That is cheap for short
/// equations, and for a cone, whose charts have a variable less to deal with.
pub fn stays_whole(chart: &Chart, part: &[Poly]) -> bool {
    let is_positive = |weights: Vec<i64>| {
        chart.ideal.iter().flat_map(Poly::vars).all(|var| weights.get(var).is_some_and(|&weight| weight > 0))
    };
    let is_cone = || part.is_empty() && grading(&chart.ideal).is_some_and(is_positive);
    chart.relations.is_empty() && (terms(&chart.ideal) <= 16 * chart.codimension || is_cone())
}

/// Whether a chart is so large that its parameters are chosen for the sake of the charts below it, and not to be read.
pub fn is_large(chart: &Chart) -> bool {
    is_long(chart) || chart.ideal.iter().any(|f| f.degree() > 9)
}

/// Whether the `parameters` at a locus give way to some that suit the greater level sets through it.
pub fn is_worth_nesting(chart: &Chart, parameters: &[Poly]) -> bool {
    parameters.iter().any(|parameter| parameter.degree() > 6 || parameter.as_var().is_none() && is_large(chart))
}

fn is_long(chart: &Chart) -> bool {
    chart.relations.iter().any(|relation| relation.vars().len() > 1) || terms(&chart.ideal) > 16 * chart.codimension
}

/// Whether to look for a centre among the equations themselves, before any series is made. At a locus that
/// `is_linear`, short series are cheap and give simpler parameters.
pub fn seeks_crossings(chart: &Chart, is_linear: bool) -> bool {
    is_long(chart)
        || (is_large(chart) && !is_linear)
        || (chart.goal == Goal::Principal && terms(&chart.ideal) > 2 * chart.ideal.len())
}

/// How many changes of coordinates may fail to show a further entry, and up to which entry the series go, before a
/// greater locus is asked. After a high entry the next tends to be far higher.
pub fn patience(found: &Invariant) -> (u64, u64) {
    let last = found.entries().last().and_then(|last| u64::try_from(last.to_integer()).ok()).unwrap_or(0);
    (last.max(3), if last > 4 { last.saturating_mul(3) } else { 0 })
}

/// Whether a first parameter gives way to the factor of the ideal that it approximates. With a boundary more blow-ups
/// follow, so that pays sooner.
pub fn gives_way_to_a_factor(chart: &Chart, parameter: &Poly) -> bool {
    parameter.term_count() > if chart.goal.has_boundary() { 1 } else { 5 }
}

/// Whether the factors that miss a piece are inverted, so that they no longer lengthen the product.
pub fn sheds_factors(chart: &Chart) -> bool {
    terms(&chart.ideal) > 48
}

/// For short generators a chart's own Gröbner basis is cheap, and gives the best generators of a saturation.
pub fn saturates_each_chart<'a>(generators: impl ExactSizeIterator<Item = &'a Poly>) -> bool {
    8 * generators.len() >= terms(generators)
}
