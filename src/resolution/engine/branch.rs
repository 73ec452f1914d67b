//! Blow-ups of centres that the user chooses.

use std::cmp::Reverse;

use num_integer::Integer as _;

use super::blow_up::{Above, blow_up};
use super::degeneration::Degeneration;
use super::locus::Locus;
use super::minors::{jacobian, rank_below};
use super::support::LocalCentre;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, Growth, MarkedCentre};

/// The greatest weight of a centre of the user's own.
const MAX_WEIGHT: u64 = 1 << 24;

/// Why a centre of the user's own cannot be blown up. Parameters are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadCentre {
    #[error("a centre needs at least one parameter")]
    NoParameters,
    #[error("each weight must be a whole number from 1 to {MAX_WEIGHT}")]
    BadWeight,
    #[error("parameter {0} is not homogeneous for the chart's group, so the centre does not descend to the quotient")]
    NotHomogeneous(usize),
    #[error("the parameters have no common zero in this chart")]
    Empty,
    #[error("the centre is not smooth: the differentials of its parameters are not independent along it")]
    NotSmooth,
    #[error("the centre does not lie in X")]
    OutsideX,
}

/// Blows up parameters and weights of the user's own. The result goes to [`crate::resolution::Tree::branch`].
pub fn side_branch(chart: &Chart, centre: &[(Poly, u64)]) -> Result<(Chart, Growth), BadCentre> {
    if centre.is_empty() {
        return Err(BadCentre::NoParameters);
    }
    if centre.iter().any(|(_, weight)| !(1..=MAX_WEIGHT).contains(weight)) {
        return Err(BadCentre::BadWeight);
    }
    if let Some(place) = centre.iter().position(|(parameter, _)| !chart.group.is_homogeneous(parameter)) {
        return Err(BadCentre::NotHomogeneous(place + 1));
    }
    let mut sorted = centre.to_vec();
    sorted.sort_by_key(|&(_, weight)| Reverse(weight));
    let common = sorted.iter().fold(0, |common, (_, weight)| weight.gcd(&common));
    let (parameters, weights): (Vec<_>, _) = sorted.into_iter().map(|(p, weight)| (p, weight / common)).unzip();

    let equations = [&chart.relations[..], &parameters].concat();
    let support = Ideal::new(equations.iter().cloned()).saturate_by_all(&chart.units);
    if support.is_unit() {
        return Err(BadCentre::Empty);
    }
    let dependent = rank_below(jacobian(&equations, chart.vars.len()), equations.len(), &support);
    if !support.with(dependent).is_empty_off(&chart.units) {
        return Err(BadCentre::NotSmooth);
    }
    if !chart.ideal.iter().all(|f| support.contains(f)) {
        return Err(BadCentre::OutsideX);
    }
    let mut centre = MarkedCentre::free(parameters, weights, u64::MAX);
    let ring = Degeneration::new(chart, &centre, &support);
    let ambient = Ideal::new(chart.relations.iter().cloned()).saturate_by_all(&chart.units);
    for f in chart.ideal.iter().filter(|f| !ambient.contains(f)) {
        centre.marking = centre.marking.min(ring.filtered(f, centre.marking).weight);
    }
    let head = chart.as_piece();
    let growth = blow_up(&head, &LocalCentre { centre, support: Locus::new(chart, support) }, &Above::Part);
    Ok((head, growth))
}
