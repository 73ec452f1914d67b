//! Functions to invert, for an open set around the generic point of a locus.

use std::cmp::Reverse;

use super::irreducible::{Locus, maximal};
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly, factor};
use crate::resolution::{Chart, tuning};

/// Adds simple functions to the `units` until one vanishes on each of the `obstacles`. They are chosen to vanish on
/// little else of the `locus`.
pub fn units_against(chart: &Chart, locus: &Locus, mut units: Vec<Poly>, obstacles: Vec<Locus>) -> Vec<Poly> {
    let obstacles = maximal(obstacles);
    for obstacle in &obstacles {
        if units.iter().any(|unit| obstacle.ideal.contains(unit)) {
            continue;
        }
        let mut best = None;
        for h in obstacle.equations().iter().filter(|h| !locus.ideal.contains(h)).take(tuning::UNIT_CANDIDATES) {
            let zeros = locus.cut(chart, std::slice::from_ref(h));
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

/// `span` is `ideal` at the generic point of `locus`. This finds the factors of a function that does not vanish there,
/// and that multiplies `ideal` into `span` with the help of the `known` units.
pub fn multipliers(span: &Ideal, ideal: &Ideal, known: &[Poly], locus: &Locus) -> Vec<Poly> {
    let mut found: Vec<Poly> = Vec::new();
    for element in ideal.basis() {
        let missed = known.iter().chain(&found).fold(span.reduce(element), |rest, h| span.reduce(&(rest * h)));
        if !missed.is_zero() {
            let unit = span.multiplier(&missed, &locus.ideal);
            found.push(unit.unwrap_or_else(|| fault("a level set of the invariant is not smooth")));
        }
    }
    found
}

/// The distinct irreducible factors of the functions, but together where the chart's group permutes them.
pub fn homogeneous_factors(chart: &Chart, functions: &[Poly]) -> Vec<Poly> {
    let mut factors = Vec::new();
    for function in functions {
        let irreducible = factor::factor(function).into_iter().map(|(factor, _)| factor);
        let (kept, moved): (Vec<_>, Vec<_>) = irreducible.partition(|factor| chart.group.is_homogeneous(factor));
        factors.extend(kept.into_iter().chain(moved.into_iter().reduce(|a, b| a * b)));
    }
    factors.sort_by_cached_key(|factor| (factor.complexity(), Reverse(factor.clone())));
    factors.dedup();
    factors
}
