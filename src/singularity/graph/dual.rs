//! A dual graph.

use super::cyclic::CyclicQuotient;
use super::subject::Subject;
use crate::algebra::Rational;
use crate::algebra::halt::checkpoint;
use crate::resolution::{ChartId, Invariant};

/// The exceptional curves of a resolution of a surface, which are smooth and cross normally.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DualGraph {
    pub subject: Subject,
    /// For a plane curve, in the order of the blow-ups of points that make them.
    pub curves: Vec<Curve>,
    /// One for each point where two curves meet. They are sorted, and so are their ends.
    pub edges: Vec<[usize; 2]>,
    /// The singular points of the coarse space of the tree's surface, each with their number.
    pub quotients: Vec<(CyclicQuotient, u64)>,
    /// For each branch of a plane curve, its multiplicities at the points blown up that it passes.
    pub branches: Vec<Vec<u64>>,
    /// That of minus the intersection matrix.
    pub determinant: Rational,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve {
    pub self_intersection: i64,
    pub genus: u64,
    /// How many branches of a plane curve meet it.
    pub arrows: u64,
    /// One more than its coefficient in the relative canonical divisor: over the plane, or over the surface.
    pub log_discrepancy: Rational,
    /// Present for a plane curve.
    pub embedded: Option<Embedded>,
    pub provenance: Provenance,
    /// The leaves whose parts have points of it, or have its quotient point. Conjugates share theirs.
    pub charts: Vec<ChartId>,
}

/// The multiplicities of a reduced plane curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Embedded {
    /// That of its total transform along the exceptional curve.
    pub multiplicity: u64,
    /// That of its proper transform at the point whose blow-up made the exceptional curve.
    pub at_centre: u64,
}

/// Where a curve is in the tree.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Provenance {
    /// On the divisor of the step with this invariant.
    Step(Invariant),
    /// In the chain that resolves such a point of the coarse space.
    Quotient(CyclicQuotient),
}

impl DualGraph {
    /// The curves that meet each curve, once for each point.
    pub fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.curves.len()];
        for &[a, b] in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// The rows of the intersection matrix.
    pub fn matrix(&self) -> impl Iterator<Item = Vec<i64>> {
        self.neighbours().into_iter().enumerate().map(|(place, others)| {
            checkpoint();
            let mut row = vec![0; self.curves.len()];
            others.into_iter().for_each(|other| row[other] += 1);
            row[place] = self.curves[place].self_intersection;
            row
        })
    }

    /// The multiplicities of a plane curve at the points that are blown up, in their order.
    pub fn multiplicity_sequence(&self) -> Vec<u64> {
        self.curves.iter().filter_map(|curve| Some(curve.embedded?.at_centre)).collect()
    }
}
