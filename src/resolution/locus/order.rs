//! The points of high order. The order of the ideal is the first entry of the invariant, with or without a boundary.

use std::collections::BTreeSet;

use super::irreducible::Locus;
use crate::algebra::{Ideal, Poly};
use crate::resolution::Chart;
use crate::resolution::tuning::{MAX_DERIVATIVE_ORDER, MAX_DERIVATIVE_TERMS};

/// The partial derivatives of the ideal by order, made on demand. They measure orders only in affine space.
pub struct Derivatives {
    coordinates: Vec<usize>,
    orders: Vec<Vec<Poly>>,
}

impl Derivatives {
    pub fn new(chart: &Chart) -> Self {
        let is_affine_space = chart.relations.len() == chart.numbers.len();
        Self {
            coordinates: chart.coordinates(),
            orders: is_affine_space.then(|| chart.ideal.clone()).into_iter().collect(),
        }
    }

    /// The derivatives of this order, unless the chart has relations or they are too many.
    fn of_order(&mut self, order: usize) -> Option<&[Poly]> {
        while self.orders.len() <= order {
            let last = self.orders.last()?;
            if order > MAX_DERIVATIVE_ORDER || last.iter().map(Poly::term_count).sum::<usize>() > MAX_DERIVATIVE_TERMS {
                return None;
            }
            let next = last.iter().flat_map(|f| self.coordinates.iter().map(|&var| f.derivative(var).primitive()));
            self.orders.push(next.filter(|g| !g.is_zero()).collect::<BTreeSet<_>>().into_iter().collect());
        }
        Some(&self.orders[order])
    }

    /// The components of the set of points of V(`part`) at which the order is greatest, if that is 3 or more. Where
    /// the derivatives are too many, the set may also hold points of a smaller order.
    pub fn high_order_locus(&mut self, chart: &Chart, part: &[Poly]) -> Option<Vec<Locus>> {
        let part = Ideal::new(part.iter().chain(&chart.relations).cloned());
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

    /// The components through `locus` of the set of points at which the order is at least that on it, if that is 2 or
    /// more.
    pub fn order_locus(&mut self, chart: &Chart, locus: &Locus) -> Option<Vec<Locus>> {
        let order = self.order_on(locus).filter(|&order| order > 1)?;
        let equations = self.orders[..order].iter().rev().flatten().chain(&chart.relations);
        Some(Locus::components_through(chart, &equations.cloned().collect::<Vec<_>>(), std::slice::from_ref(locus)))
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
