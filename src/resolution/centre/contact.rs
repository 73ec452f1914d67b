//! Parameters at a special locus that has the invariant of a greater one, if possible without series.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::expansion::Expansion;
use crate::algebra::effort::either;
use crate::algebra::minors::independent;
use crate::algebra::{Ideal, Poly, Tangents};
use crate::resolution::locus::{Locus, homogeneous_factors};
use crate::resolution::{Chart, Invariant, tuning};

/// Parameters at the generic point of `near`, which lies in the level set `support` and has its `invariant`.
pub fn parameters_along(chart: &Chart, invariant: &Invariant, support: &Locus, near: &Locus) -> Vec<Poly> {
    let expansion = LazyCell::new(|| Expansion::near(chart, support, near));
    let is_large = tuning::is_large(chart);
    let is_complete = |parameters: &Vec<Poly>| parameters.len() == invariant.entries().len();
    let completed = |first: Vec<Poly>| {
        let by_factors = || completed(chart, [support, near], first.clone(), vanishing_factors(chart, support));
        (is_large && chart.codimension > 1).then(by_factors).filter(is_complete).unwrap_or_else(|| {
            let normals = expansion.frame.normals.iter().map(|(_, normal)| normal.primitive());
            completed(chart, [support, near], first, normals.collect())
        })
    };
    // With one weight, any functions that generate the ideal of the support will do.
    if invariant.entries().first() == invariant.entries().last() {
        return completed(Vec::new());
    }
    if let Some(ones) = is_large.then(|| smooth_generators(chart, invariant, near)).flatten() {
        return completed(ones);
    }
    let by_contact = |order| {
        let coordinates: Vec<Poly> = chart.coordinates().into_iter().map(Poly::var).collect();
        let known = [&chart.relations[..], &completed(Vec::new())].concat();
        let along = independent(&known, &coordinates, chart.vars.len(), &near.ideal);
        least_contact(chart, order, &support.ideal, near, &along)
    };
    let by_series = || expansion.finish(None).parameters();
    let Some(order) = contact_order(invariant) else { return by_series() };
    let without_series = || by_contact(order).map_or_else(by_series, |first| completed(vec![first]));
    if expansion.frame.curved_count() > chart.relations.len() {
        without_series()
    } else {
        either(by_series, without_series)
    }
}

/// Adds those `normals` to the `parameters` that are free, and then the divisors that contain the support.
fn completed(chart: &Chart, [support, near]: [&Locus; 2], parameters: Vec<Poly>, normals: Vec<Poly>) -> Vec<Poly> {
    let equations = chart.boundary().iter().map(|divisor| divisor.equation.clone());
    let divisors: Vec<Poly> = equations.filter(|equation| support.ideal.contains(equation)).collect();
    let known = [&chart.relations[..], &parameters, &divisors].concat();
    [parameters, independent(&known, &normals, chart.vars.len(), &near.ideal), divisors].concat()
}

/// The factors of the equations that vanish on the `support`. Where components of X meet they tend to cut out just
/// that, while elements of its Gröbner basis have further zeros, and large coefficients.
fn vanishing_factors(chart: &Chart, support: &Locus) -> Vec<Poly> {
    let mut factors = homogeneous_factors(chart, &chart.ideal);
    factors.retain(|factor| support.ideal.contains(factor));
    factors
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

/// The order of X, for a centre whose weights are w, v, .., v with v < w ≤ 2v and whose first parameter is free.
///
/// Let P be the ideal of its support. All of P² has weight w or more, so any function in P has maximal contact if its
/// differential along the support has the right direction.
pub(super) fn contact_order(invariant: &Invariant) -> Option<u64> {
    let (weights, marking) = invariant.weights_and_marking()?;
    let [heavy, light, ..] = weights[..] else { return None };
    let has_two_weights = light < heavy && heavy - light <= light && weights.last() == Some(&light);
    Some(marking / heavy)
        .filter(|&order| has_two_weights && !invariant.divisorial()[0] && order <= tuning::MAX_CONTACT_ORDER)
}

/// The least function that is smooth at `near`, vanishes on the `support`, and has there the differential of a derivative
/// of an equation, up to a factor. X has this `order` on both. The functions `along` are coordinates on the support.
pub(super) fn least_contact(chart: &Chart, order: u64, support: &Ideal, near: &Locus, along: &[Poly]) -> Option<Poly> {
    let vanishes = |function: &Poly| near.ideal.contains(function);
    // The number of a cover has no differential.
    let (constants, relations): (Vec<Poly>, _) =
        chart.geometric_relations().into_iter().partition(|r| r.vars().len() == 1);
    let coordinates = chart.coordinates().into_iter().filter(|&var| !constants.iter().any(|r| r.involves(var)));
    let ambient = Tangents::new(coordinates, &relations, &vanishes);
    let mut derivatives = chart.ideal.clone();
    for _ in 1..order {
        let next = derivatives.iter().flat_map(|f| ambient.fields.iter().map(|field| field.of(f).primitive()));
        derivatives = next.collect::<BTreeSet<_>>().into_iter().collect();
    }
    derivatives.sort_by_key(Poly::complexity);
    let is_smooth = |function: &Poly| ambient.fields.iter().any(|field| !vanishes(&field.of(function)));
    let contact = derivatives.into_iter().find(is_smooth)?;
    let mut level = ambient.clone();
    along.iter().chain([&contact]).for_each(|function| drop(level.cut(function, &vanishes)));

    // The images x + Σ ε_j·D_j(x), for the fields D_j that kill the derivative. A function h goes to h + Σ ε_j·D_j(h).
    let equations = support.basis().iter().filter(|g| !chart.relations.contains(g)).chain([&contact]);
    let used = (0..chart.vars.len()).filter(|&var| equations.clone().any(|g| g.involves(var)));
    let epsilons: Vec<Poly> = (0..level.fields.len()).map(|place| Poly::var(chart.vars.len() + place)).collect();
    let image = |x: Poly| {
        let steps = level.fields.iter().zip(&epsilons).map(|(field, epsilon)| epsilon * support.reduce(&field.of(&x)));
        steps.sum::<Poly>() + x
    };
    let images: Vec<(usize, Poly)> = used.map(|var| (var, image(Poly::var(var)))).collect();
    let squares = epsilons.iter().flat_map(|a| epsilons.iter().map(move |b| a * b));
    Some(support.with(squares).kernel_element(&images, is_smooth).unwrap_or_else(|| contact.clone()))
}
