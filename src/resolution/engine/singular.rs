//! Equations for the singular locus, and for the points of high order.

use std::collections::BTreeSet;

use super::locus::{Locus, maximal};
use super::minors::{jacobian, rank_below};
use super::support::homogeneous_factors;
use crate::algebra::{Ideal, Poly};
use crate::resolution::Chart;

/// A hypersurface of a greater degree than this in each variable would take longer to factor than to do without.
const MAX_FACTORED_DEGREE: u32 = 64;

/// The components of the singular locus within V(`part`), by the Jacobian criterion.
pub fn singular_locus(chart: &Chart, part: &[Poly]) -> Vec<Locus> {
    if let ([f], [], []) = (&chart.ideal[..], &chart.relations[..], part)
        && f.vars().into_iter().any(|var| f.degree_in(var) <= MAX_FACTORED_DEGREE)
    {
        // A union is singular where a component is, and where two meet.
        let factors = homogeneous_factors(chart, &chart.ideal);
        let loci = factors.iter().enumerate().flat_map(|(place, factor)| {
            let pairs =
                factors[..place].iter().flat_map(|other| Locus::components(chart, &[factor.clone(), other.clone()]));
            pairs.chain(jacobian_locus(chart, std::slice::from_ref(factor), part))
        });
        return maximal(loci.collect());
    }
    jacobian_locus(chart, &chart.ideal, part)
}

fn jacobian_locus(chart: &Chart, ideal: &[Poly], part: &[Poly]) -> Vec<Locus> {
    let functions = [&chart.relations[..], ideal].concat();
    let relations = if part.is_empty() { &[] } else { &chart.relations[..] };
    let part = Ideal::new([part, relations].concat());
    let mut equations = part.reduce_all(&functions);
    if part.is_unit() || equations.iter().any(Poly::is_nonzero_constant) {
        return Vec::new();
    }
    let rank = chart.relations.len() + chart.codimension;
    equations.extend(rank_below(jacobian(&functions, chart.vars.len()), rank, &part));
    if equations.iter().any(Poly::is_nonzero_constant) {
        return Vec::new();
    }
    equations.extend_from_slice(part.basis());
    Locus::components(chart, &equations)
}

/// The most terms that the derivatives of one order may have. Beyond that, local expansions are cheaper.
const MAX_TERMS: usize = 20_000;
/// The greatest order of a derivative that is worth taking.
const MAX_ORDER: usize = 24;

/// The partial derivatives of the ideal by order, made on demand. They measure orders only in affine space.
pub struct Derivatives {
    vars: usize,
    orders: Vec<Vec<Poly>>,
}

impl Derivatives {
    pub fn new(chart: &Chart) -> Self {
        let orders = if chart.relations.is_empty() { vec![chart.ideal.clone()] } else { Vec::new() };
        Self { vars: chart.vars.len(), orders }
    }

    /// The derivatives of this order, unless the chart has relations or they are too many.
    fn of_order(&mut self, order: usize) -> Option<&[Poly]> {
        while self.orders.len() <= order {
            let last = self.orders.last()?;
            if order > MAX_ORDER || last.iter().map(Poly::term_count).sum::<usize>() > MAX_TERMS {
                return None;
            }
            let next = jacobian(last, self.vars).into_iter().flatten().filter(|g| !g.is_zero());
            self.orders.push(next.map(|g| g.primitive()).collect::<BTreeSet<_>>().into_iter().collect());
        }
        Some(&self.orders[order])
    }

    /// The components of the set of points of V(`part`) at which the order is greatest, if that is 3 or more. Where
    /// the derivatives are too many, the set may also hold points of a smaller order.
    pub fn high_order_locus(&mut self, chart: &Chart, part: &[Poly]) -> Option<Vec<Locus>> {
        let part = Ideal::new(part.iter().cloned());
        let mut layers: Vec<Vec<Poly>> = Vec::new();
        while let Some(derivatives) = self.of_order(layers.len()) {
            let mut layer = part.reduce_all(derivatives);
            layer.retain(|g| !g.is_zero());
            if derivatives.is_empty() || layer.iter().any(Poly::is_constant) {
                break;
            }
            layers.push(layer);
        }
        let candidates = (3..=layers.len()).rev().map(|order| {
            let equations = part.basis().iter().chain(layers[..order].iter().rev().flatten());
            Locus::components(chart, &equations.cloned().collect::<Vec<_>>())
        });
        candidates.into_iter().find(|loci| !loci.is_empty())
    }

    /// The components of the set of all points of the chart at which the order is at least that on `locus`, if that
    /// is 2 or more.
    pub fn order_locus(&mut self, chart: &Chart, locus: &Locus) -> Option<Vec<Locus>> {
        let order = self.order_on(locus).filter(|&order| order > 1)?;
        Some(Locus::components(chart, &self.orders[..order].iter().rev().flatten().cloned().collect::<Vec<_>>()))
    }

    /// The components of the subset of `locus` where the order is greater than at its generic point.
    pub fn order_jumps(&mut self, chart: &Chart, locus: &Locus) -> Option<Vec<Locus>> {
        let order = self.order_on(locus)?;
        Some(locus.cut(chart, &self.orders[order]))
    }

    fn order_on(&mut self, locus: &Locus) -> Option<usize> {
        let mut order = 1;
        while self.of_order(order)?.iter().all(|g| locus.ideal.contains(g)) {
            order += 1;
        }
        Some(order)
    }
}
