//! Parameters at a special locus that has the invariant of a greater one, if possible without series.

use std::collections::BTreeSet;

use super::expansion::Expansion;
use super::frame::Frame;
use crate::algebra::minors::{independent, jacobian};
use crate::algebra::{Ideal, Poly};
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Invariant, tuning};

/// Parameters at the generic point of `near`, which lies in the level set `support` and has its `invariant`.
pub fn parameters_along(chart: &Chart, invariant: &Invariant, support: &Locus, near: &Locus) -> Vec<Poly> {
    let mut expansion = Expansion::near(chart, support, near);
    let frame = &expansion.frame;
    // With one weight, any functions that generate the ideal of the support will do.
    if invariant.entries().first() == invariant.entries().last() {
        return completed(chart, frame, near, Vec::new());
    }
    if let Some(ones) = tuning::is_large(chart).then(|| smooth_generators(chart, invariant, near)).flatten() {
        return completed(chart, frame, near, ones);
    }
    let is_curved = frame.curved_count() > chart.relations.len();
    match is_curved.then(|| maximal_contact(chart, invariant, frame, [support, near])).flatten() {
        Some(first) => completed(chart, frame, near, vec![first]),
        None => expansion.finish(None).parameters(),
    }
}

/// Adds free normals to the `parameters`, and then the divisors that contain the support, until they generate its ideal.
fn completed(chart: &Chart, frame: &Frame, near: &Locus, parameters: Vec<Poly>) -> Vec<Poly> {
    let divisors: Vec<Poly> = frame.divisors.iter().map(|(_, equation)| equation.clone()).collect();
    let known = [&chart.relations[..], &parameters, &divisors].concat();
    let mut normals: Vec<Poly> = frame.normals.iter().map(|(_, normal)| normal.primitive()).collect();
    if !known.is_empty() {
        normals = independent(&known, &normals, chart.vars.len(), &near.ideal);
    }
    [parameters, normals, divisors].concat()
}

/// The first parameters of a centre whose invariant is (1, .., 1, b, .., b) with free 1s: any generators of the ideal
/// with independent differentials. They lie in the centre, and the others need only generate the ideal of its support.
fn smooth_generators(chart: &Chart, invariant: &Invariant, near: &Locus) -> Option<Vec<Poly>> {
    let (weights, marking) = invariant.weights_and_marking()?;
    let ones = weights.iter().take_while(|&&weight| weight == marking).count();
    if ones == 0 || weights.get(ones) != weights.last() || invariant.divisorial()[..ones].contains(&true) {
        return None;
    }
    let mut generators = chart.ideal.clone();
    generators.sort_by_key(Poly::complexity);
    Some(independent(&chart.relations, &generators, chart.vars.len(), &near.ideal)).filter(|found| found.len() == ones)
}

/// The first parameter of a centre whose weights are w, v, .., v with v < w ≤ 2v, if it is free.
///
/// Let P be the ideal of the support. All of P² has weight w or more, so any function in P has maximal contact if its
/// differential along the support has the right direction. A derivative of an equation shows that direction, and linear
/// algebra finds the least such function.
fn maximal_contact(chart: &Chart, invariant: &Invariant, frame: &Frame, [support, near]: [&Locus; 2]) -> Option<Poly> {
    let (weights, marking) = invariant.weights_and_marking()?;
    let [heavy, light, ..] = weights[..] else { return None };
    let (vars, order) = (chart.vars.len(), marking / heavy);
    // Only a variable that no relation has gives a derivation of the ambient space.
    let free: Vec<usize> = (0..vars).filter(|&var| !chart.relations.iter().any(|r| r.involves(var))).collect();
    let has_two_weights = light < heavy && heavy - light <= light && weights.last() == Some(&light);
    if !has_two_weights
        || invariant.divisorial()[0]
        || order > tuning::MAX_CONTACT_ORDER
        || free.len() != chart.dimension()
    {
        return None;
    }
    let mut derivatives = chart.ideal.clone();
    for _ in 1..order {
        let next = derivatives.iter().flat_map(|f| free.iter().map(|&var| f.derivative(var).primitive()));
        derivatives = next.collect::<BTreeSet<_>>().into_iter().collect();
    }
    derivatives.sort_by_key(Poly::complexity);
    let pivot = |g: &Poly| free.iter().copied().find(|&var| !near.ideal.contains(&g.derivative(var)));
    let (contact, column) = derivatives.iter().find_map(|g| Some((g, pivot(g)?)))?;

    // The images x + Σ ε_j·D_j(x), for derivations D_j that kill the derivative along the support.
    let gradient = support.ideal.reduce_all(&jacobian(std::slice::from_ref(contact), vars).concat());
    let equations = support.equations().iter().filter(|g| !chart.relations.contains(g)).chain([contact]);
    let used = |var: &usize| equations.clone().any(|g| g.involves(*var));
    let mut images: Vec<(usize, Poly)> = (0..vars).filter(used).map(|var| (var, Poly::var(var))).collect();
    // The variables that are coordinates on the support add no condition.
    let mut others: Vec<usize> = free.iter().copied().filter(|var| used(var) && *var != column).collect();
    let candidates: Vec<Poly> = others.iter().copied().map(Poly::var).collect();
    let normals = completed(chart, frame, near, Vec::new());
    let along = independent(&[&chart.relations[..], &normals].concat(), &candidates, vars, &near.ideal);
    others.retain(|&var| !along.contains(&Poly::var(var)));
    let epsilons: Vec<Poly> = (vars..vars + others.len()).map(Poly::var).collect();
    for (var, image) in &mut images {
        for (other, epsilon) in others.iter().zip(&epsilons) {
            if var == other {
                *image = &*image + epsilon * &gradient[column];
            } else if *var == column {
                *image = &*image - epsilon * &gradient[*other];
            }
        }
    }
    let squares = epsilons.iter().flat_map(|a| epsilons.iter().map(move |b| a * b));
    let target: Ideal = support.ideal.with(squares);
    Some(target.kernel_element(&images, |h| pivot(h).is_some()).unwrap_or_else(|| contact.clone()))
}
