//! Blow-ups of centres that the user chooses.

use std::cmp::Reverse;

use num_integer::Integer as _;

use super::charts::{Base, blow_up};
use super::degeneration::Degeneration;
use super::transform::valuation;
use crate::algebra::minors::{jacobian, log_rank_below, rank_below};
use crate::algebra::{Ideal, Poly};
use crate::resolution::centre::Centre;
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Growth, MarkedCentre, Origin};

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
    #[error("this chart is all of projective space: choose the centre in one of its patches")]
    Projective,
    #[error("the centre has several components, which could give divisors with different N and ν: choose one")]
    Reducible,
    #[error("the centre is not adapted: it lies in the divisor {0} = 0, so {0} must be one of its parameters")]
    InDivisor(String),
    #[error("the centre is not adapted: it does not cross the exceptional divisors normally")]
    NotTransversal,
}

/// Blows up parameters and weights of the user's own. The result goes to [`crate::resolution::Tree::branch`].
pub fn side_branch(chart: &Chart, centre: &[(Poly, u64)]) -> Result<(Chart, Growth), BadCentre> {
    if chart.origin == Origin::Projective {
        return Err(BadCentre::Projective);
    }
    if centre.is_empty() {
        return Err(BadCentre::NoParameters);
    }
    if centre.iter().any(|(_, weight)| !(1..=MAX_WEIGHT).contains(weight)) {
        return Err(BadCentre::BadWeight);
    }
    if let Some(place) = centre.iter().position(|(parameter, _)| !chart.group.is_homogeneous(parameter)) {
        return Err(BadCentre::NotHomogeneous(place + 1));
    }
    let divisor = |p: &Poly| chart.boundary().iter().map(|d| &d.equation).find(|e| e.primitive() == p.primitive());
    let mut sorted: Vec<(Poly, u64)> =
        centre.iter().map(|(p, weight)| (divisor(p).unwrap_or(p).clone(), *weight)).collect();
    sorted.sort_by_key(|(parameter, weight)| (Reverse(*weight), divisor(parameter).is_some()));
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
    let divisorial = parameters.iter().map(|parameter| divisor(parameter).is_some()).collect();
    let centre = MarkedCentre { parameters, weights, marking: u64::MAX, divisorial };
    if chart.goal.has_boundary() {
        require_adapted(chart, &centre, &support)?;
    }
    let mut centre = Centre { marked: centre, support: Some(Locus::new(chart, support)), nest: None };
    let ambient = Ideal::new(chart.relations.iter().cloned()).saturate_by_all(&chart.units);
    let generators: Vec<Poly> = chart.ideal.iter().filter(|f| !ambient.contains(f)).cloned().collect();
    centre.marked.marking = valuation(&Degeneration::new(chart, &centre).filtered_ideal(&generators, u64::MAX));
    let head = chart.as_piece();
    let growth = blow_up(&head, &centre, &Base::WhatIf);
    Ok((head, growth))
}

/// Each divisor is a parameter, or crosses the centre normally at the points of the part.
fn require_adapted(chart: &Chart, centre: &MarkedCentre, support: &Ideal) -> Result<(), BadCentre> {
    if Locus::components(chart, support.basis()).len() > 1 {
        return Err(BadCentre::Reducible);
    }
    let equations = chart.boundary().iter().map(|divisor| &divisor.equation);
    let others: Vec<Poly> = equations.filter(|equation| !centre.parameters.contains(equation)).cloned().collect();
    if let Some(containing) = others.iter().find(|equation| support.contains(equation)) {
        return Err(BadCentre::InDivisor(containing.text(&chart.vars)));
    }
    let functions = [&chart.relations[..], &centre.parameters].concat();
    let vars: Vec<usize> = (0..chart.vars.len()).collect();
    let points = support.with(chart.part.iter().cloned());
    let tangent = log_rank_below(&functions, functions.len(), &others, &vars, &points);
    if points.with(tangent).is_empty_off(&chart.units) { Ok(()) } else { Err(BadCentre::NotTransversal) }
}
