//! The list of divisors, and what can be looked up in it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::factors::{Transform, factors};
use crate::algebra::{Ideal, Poly, Rational, ratio};
use crate::resolution::{ChartId, Invariant, NumericalData, Tree};
use crate::singularity::gluing::ancestors;

/// A divisor that is irreducible over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedDivisor {
    pub name: String,
    /// The invariant of the centre that it replaced; `None` for a component of X.
    pub step: Option<Invariant>,
    /// The orders on the stack.
    pub data: NumericalData,
    /// The order of the stabiliser of its generic point.
    pub stabiliser: u64,
    /// A chart in which it was made, or the root for a component of X.
    pub home: ChartId,
    /// The ideal there of the component of the centre, or of X, with its conjugates.
    pub centre: Ideal,
    /// The places of its conjugates, and its own.
    pub conjugates: Range<usize>,
    /// The charts whose part it meets, depth first.
    pub charts: Arc<[ChartId]>,
    /// The places of the divisors that it meets at the end.
    pub meets: Vec<usize>,
}

impl NamedDivisor {
    /// N, for the valuation of the function field. On the stack it is `stabiliser` times as large.
    pub fn order(&self) -> u64 {
        self.data.order / self.stabiliser
    }

    /// ν, for that valuation.
    pub fn log_discrepancy(&self) -> u64 {
        self.data.log_discrepancy / self.stabiliser
    }

    /// Equations of the `centre` in the ambient space of its home.
    pub fn centre_equations(&self, tree: &Tree) -> Vec<Poly> {
        let relations = tree.get(&self.home).iter().flat_map(|node| node.chart.relations.clone()).collect::<Vec<_>>();
        Ideal::new(relations).new_elements(self.centre.basis().to_vec())
    }

    /// ν/N.
    pub fn ratio(&self) -> Rational {
        ratio(self.data.log_discrepancy, self.data.order.max(1))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Divisors {
    /// E1, E2, .. in the order of the steps, then the components of X.
    pub all: Vec<NamedDivisor>,
    /// Whether the tree is finished. Until then divisors and meetings may be missing, and names may change.
    pub is_complete: bool,
    pub(super) by_chart: BTreeMap<ChartId, Vec<usize>>,
    /// The components of each chart's centre, each with the divisors that it belongs to.
    pub(super) centres: BTreeMap<ChartId, Vec<(Ideal, Range<usize>)>>,
}

impl Divisors {
    /// The places of the divisors that meet the part of a chart.
    pub fn in_chart(&self, id: &ChartId) -> &[usize] {
        self.by_chart.get(id).map_or(&[], Vec::as_slice)
    }

    /// Those among them that one step made, and so one equation of the chart stands for.
    pub fn of_step(&self, id: &ChartId, step: &Invariant) -> Vec<usize> {
        self.in_chart(id).iter().copied().filter(|&place| self.all[place].step.as_ref() == Some(step)).collect()
    }

    /// The divisors through the zeros of a prime `point` of a chart. With each come its conjugates.
    pub fn at_point(&self, tree: &Tree, id: &ChartId, point: &Ideal) -> Vec<usize> {
        let Some(chart) = tree.get(id).map(|node| &node.chart).filter(|_| id.is_canonical()) else { return Vec::new() };
        let passes = |step: &Invariant| chart.divisors.iter().any(|d| d.step == *step && point.contains(&d.equation));
        let mut found = Vec::new();
        for (above, _, images) in ancestors(tree, id, point) {
            for (centre, places) in self.centres.get(&above).into_iter().flatten() {
                let is_on = || centre.basis().iter().all(|poly| point.contains(&poly.compose(&images)));
                if self.all[places.start].step.as_ref().is_some_and(passes) && is_on() {
                    found.extend(places.clone());
                }
            }
        }
        let components = self.all.iter().enumerate().rev().take_while(|(_, divisor)| divisor.step.is_none());
        let factors = factors(chart).iter().filter(|f| point.contains(&f.equation));
        let transforms = factors.flat_map(|factor| Transform::components(tree, id, chart, &factor.equation));
        for transform in transforms.filter(|transform| point.includes(&transform.prime)) {
            found.extend(components.clone().filter(|(_, x)| transform.is_of(&x.centre)).map(|(place, _)| place));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// `E1, E3..E6, X`, for rising places.
    pub fn names(&self, places: &[usize]) -> String {
        let is_next = |a: &usize, b: &usize| a + 1 == *b && self.all[*a].step.is_some() == self.all[*b].step.is_some();
        let run = |run: &[usize]| match run {
            [first, _, .., last] => vec![format!("{}..{}", self.all[*first].name, self.all[*last].name)],
            _ => run.iter().map(|&place| self.all[place].name.clone()).collect(),
        };
        places.chunk_by(is_next).flat_map(run).collect::<Vec<_>>().join(", ")
    }
}
