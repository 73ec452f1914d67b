//! The parameters of a centre with one heavy parameter, found without series.
//!
//! Let the weights be w, v, .., v with v < w ≤ 2v, and let P be the ideal of the support. All of P² has weight w or
//! more, so any function in P will do as the heavy parameter if its differential along the support has the right
//! direction. A derivative of an equation shows that direction, and linear algebra finds the least such function.

use std::collections::BTreeSet;

use super::locus::Locus;
use super::minors::{independent, jacobian};
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, Invariant};

/// The greatest order of X for which derivatives are taken.
const MAX_ORDER: u64 = 4;

/// Parameters at the generic point of `near`, which lies in `support` and has the same `invariant`. The `normals`
/// generate the ideal of the support there. `None` if the weights or the chart's relations do not allow this method.
pub fn parameters(
    chart: &Chart,
    invariant: &Invariant,
    [support, near]: [&Locus; 2],
    normals: &[Poly],
) -> Option<Vec<Poly>> {
    let (weights, marking) = invariant.weights_and_marking()?;
    let [heavy, light, ..] = weights[..] else { return None };
    let (vars, order) = (chart.vars.len(), marking / heavy);
    // Only a variable that no relation has gives a derivation of the ambient space.
    let free: Vec<usize> = (0..vars).filter(|&var| !chart.relations.iter().any(|r| r.involves(var))).collect();
    let has_two_weights = light < heavy && heavy - light <= light && weights.last() == Some(&light);
    if !has_two_weights || order > MAX_ORDER || free.len() != chart.dimension() {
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
    let along = independent(&[&chart.relations[..], normals].concat(), &candidates, vars, &near.ideal);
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
    let first = target.kernel_element(&images, |h| pivot(h).is_some()).unwrap_or_else(|| contact.clone());
    let rest = independent(&[&chart.relations[..], std::slice::from_ref(&first)].concat(), normals, vars, &near.ideal);
    Some([vec![first], rest].concat())
}
