//! The claims about a centre.

use num_integer::Integer as _;

use super::maximality::is_maximal;
use super::{Claim, Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::geometry::expansion::Expansion;
use crate::resolution::geometry::locus::Locus;
use crate::resolution::geometry::rank;
use crate::resolution::{Invariant, MarkedCentre};

/// What any centre needs, the user's too: homogeneous parameters that cut out a smooth subvariety.
pub(super) fn parameters(subject: Subject<'_>, centre: &MarkedCentre) -> Verdict {
    let chart = subject.chart;
    let homogeneous = centre.parameters.iter().all(|parameter| chart.group.is_homogeneous(parameter));
    subject.require(homogeneous, Claim::Parameters, "a parameter is not homogeneous for the group")?;
    let zeros = Locus::ambient(chart).and(&centre.parameters);
    subject.require(!zeros.is_empty(), Claim::Parameters, "the parameters have no common zero")?;
    let rank = chart.relations.len() + centre.parameters.len();
    // The rank depends only on the ideal, and without the zeros that the units exclude that has smaller generators.
    let (zeros, functions) = if zeros.units().is_empty() || zeros.equations().len() < 2 {
        (zeros, [&chart.relations[..], &centre.parameters].concat())
    } else {
        let closure = zeros.closure();
        let generators = closure.generators();
        (closure, generators)
    };
    let dependent = rank::dependent(zeros, &functions, chart.vars.len(), rank);
    let independent = dependent.iter().all(Locus::has_no_component);
    subject.require(independent, Claim::Parameters, "the parameters are not independent along the centre")
}

/// The weights and the marking state an invariant of a singular point, and it is less than `ceiling`.
pub(super) fn numbers(subject: Subject<'_>, centre: &MarkedCentre, ceiling: Option<&Invariant>) -> Verdict {
    let invariant = centre.invariant();
    let coprime = centre.weights.iter().fold(0, |common: u64, weight| common.gcd(weight)) == 1;
    let stated = coprime && !invariant.is_smooth();
    subject.require(stated, Claim::Invariant, "the weights and the marking are not those of a singular point")?;
    match ceiling.filter(|&ceiling| invariant >= *ceiling) {
        Some(ceiling) => Err(subject.fails(Claim::Falling, format!("{invariant} is not less than {ceiling}"))),
        None => Ok(()),
    }
}

/// The points of the centre in the part.
pub(super) fn points(subject: Subject<'_>, centre: &MarkedCentre) -> Locus {
    Locus::ambient(subject.chart).and(centre.parameters.iter().chain(&subject.chart.part))
}

/// The centre is the associated one at each of its `points`. The `ideal` is expanded at least to the marking.
pub(super) fn associated(subject: Subject<'_>, centre: &MarkedCentre, points: &Locus, ideal: &[Expansion]) -> Verdict {
    if let Some(low) = ideal.iter().find(|generator| generator.order < centre.marking) {
        let detail = format!("an equation of X has weight {}, less than the marking {}", low.order, centre.marking);
        return Err(subject.fails(Claim::Admissible, detail));
    }
    let s = subject.chart.vars.len();
    let tight = ideal.iter().filter(|generator| generator.order == centre.marking);
    let forms: Vec<Poly> = tight.map(|generator| generator.transform.substitute(s, &Poly::zero())).collect();
    let detail = format!("X has an invariant greater than {} at a point of the centre", centre.invariant());
    subject.require(is_maximal(points, &forms, s + 1, &centre.weights), Claim::Invariant, &detail)
}
