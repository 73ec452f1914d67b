//! The claims about a centre.

use num_integer::Integer as _;

use super::maximality::is_maximal;
use super::report::{Claim, Failure};
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::algebra::effort::{MILLISECOND, within};
use crate::resolution::geometry::expansion::{Expanded, Expander};
use crate::resolution::geometry::rank::{deficient_on, jacobian};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Invariant, MarkedCentre};

/// The effort in which it is seen that a minor is a unit.
const GLANCE: u64 = 10 * MILLISECOND;

/// What any centre needs, the user's too: homogeneous parameters that cut out a smooth subvariety.
pub(super) fn parameters(subject: Subject<'_>, centre: &MarkedCentre) -> Verdict {
    let chart = subject.chart;
    let homogeneous = centre.parameters.iter().all(|parameter| chart.group.is_homogeneous(parameter));
    subject.require(homogeneous, Claim::Parameters, "a parameter is not homogeneous for the group")?;
    let zeros = Subscheme::ambient(chart).and(&centre.parameters);
    let rows = jacobian(&[], &[&chart.relations, &centre.parameters], chart.vars.len());
    let has_full_rank = |zeros: &Subscheme| deficient_on(zeros, &[], &rows, 0, rows.len()).is_empty();
    // Either a minor is among the units, or the equations are smaller without the zeros that those exclude.
    let is_plain = zeros.units().is_empty() || zeros.equations().len() < 2;
    let independent = within(if is_plain { u64::MAX } else { GLANCE }, || has_full_rank(&zeros))
        .unwrap_or_else(|| has_full_rank(&zeros.closure()));
    let has_a_point = !zeros.and(&chart.part).is_empty() || !zeros.is_empty();
    subject.require(has_a_point, Claim::Parameters, "the parameters have no common zero")?;
    subject.require(independent, Claim::Parameters, "the parameters are not independent along the centre")
}

/// The weights are coprime and in order. Unless the centre is the user's own, they state with the marking the invariant
/// of an unfinished point, which is less than `ceiling`.
pub(super) fn numbers(subject: Subject<'_>, centre: &MarkedCentre, ceiling: Option<&Invariant>) -> Verdict {
    let invariant = centre.invariant();
    let coprime = centre.weights.iter().fold(0, |common: u64, weight| common.gcd(weight)) == 1;
    let stated = coprime && !invariant.entries().is_empty();
    subject.require(stated, Claim::Invariant, "the weights and the marking are not those of a centre")?;
    let needed = subject.id.is_branch() || !invariant.is_finished(subject.chart.goal);
    subject.require(needed, Claim::Invariant, "the centre has the invariant of a finished point")?;
    match ceiling.filter(|&ceiling| invariant >= *ceiling) {
        Some(ceiling) => Err(subject.fails(Claim::Falling, format!("{invariant} is not less than {ceiling}"))),
        None => Ok(()),
    }
}

/// The expansions of the chart's ideal, whose order along the centre is the marking.
pub(super) fn admissible(
    subject: Subject<'_>,
    centre: &MarkedCentre,
    expander: &Expander,
) -> Result<Vec<Expanded>, Failure> {
    let generators = subject.chart.ideal.iter().filter(|generator| !generator.is_zero());
    let ideal: Vec<Expanded> = generators.map(|generator| expander.expand(generator, centre.marking)).collect();
    let order = ideal.iter().map(|generator| generator.order).min().unwrap_or(u64::MAX);
    if order < centre.marking {
        let detail = format!("an equation of X has weight {order}, less than the marking {}", centre.marking);
        return Err(subject.fails(Claim::Admissible, detail));
    }
    subject.require(order == centre.marking, Claim::Invariant, "each equation of X has a weight above the marking")?;
    Ok(ideal)
}

/// The centre is the associated one at each of its `points` in the part, of which there is one.
pub(super) fn associated(
    subject: Subject<'_>,
    centre: &MarkedCentre,
    points: &Subscheme,
    ideal: &[Expanded],
) -> Verdict {
    subject.require(!points.is_empty(), Claim::Invariant, "the centre has no point in the part")?;
    let s = subject.chart.vars.len();
    let tight = ideal.iter().filter(|generator| generator.order == centre.marking);
    let forms: Vec<Poly> = tight.map(|generator| generator.transform.substitute(s, &Poly::zero())).collect();
    let detail = format!("X has an invariant greater than {} at a point of the centre", centre.invariant());
    subject.require(is_maximal(points, &forms, s + 1, &centre.weights, &centre.divisorial), Claim::Invariant, &detail)
}
