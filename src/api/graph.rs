//! The named divisors, and dual graphs.

use super::numbers::Question;
use super::{Error, Invariant, Resolution, Variety, unfit};
use crate::resolution::ChartId;
use crate::singularity::divisors::{Divisors, NamedDivisor};
use crate::singularity::graph::{self, Subject};
use crate::view::graph::{dot, drawing, latex};
use crate::view::notation::{Layout, Notation, plain};

/// A divisor of a principalization that is irreducible over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Divisor {
    /// `E1`, `E2`, .. for an exceptional one, and `X` or `X1`, `X2`, .. for a component of X.
    pub name: String,
    /// N, the order along it of the ideal as it is.
    pub multiplicity: u64,
    /// ν, one more than the order of the Jacobian.
    pub log_discrepancy: u64,
    /// The order of the stabiliser of its general point. The orders on the stack are this many times N and ν.
    pub stabiliser: u64,
    /// The invariant of the centre that it replaced; `None` for a component of X.
    pub step: Option<Invariant>,
    /// The places in the list of the divisors that it meets.
    pub meets: Vec<usize>,
    /// The ids of the charts whose part it meets.
    pub charts: Vec<String>,
}

/// An exceptional curve in a [`DualGraph`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Curve {
    /// It is negative.
    pub self_intersection: i64,
    /// The curve is smooth.
    pub genus: u64,
    /// An exact fraction, which for a plane curve is the integer ν.
    pub log_discrepancy: String,
    /// That of the total transform of a reduced plane curve; `None` for a surface.
    pub multiplicity: Option<u64>,
    /// How many branches of a plane curve meet it.
    pub arrows: u64,
}

/// The graph of the minimal embedded resolution of a plane curve, or of the minimal good resolution of an isolated
/// singular point of a surface.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DualGraph(graph::DualGraph);

impl DualGraph {
    /// The vertices. Conjugate curves are separate ones.
    pub fn curves(&self) -> Vec<Curve> {
        let curve = |curve: &graph::Curve| Curve {
            self_intersection: curve.self_intersection,
            genus: curve.genus,
            log_discrepancy: curve.log_discrepancy.to_string(),
            multiplicity: curve.embedded.map(|embedded| embedded.multiplicity),
            arrows: curve.arrows,
        };
        self.0.curves.iter().map(curve).collect()
    }

    /// The places of two curves, once for each point where they meet.
    pub fn edges(&self) -> &[[usize; 2]] {
        &self.0.edges
    }

    /// The intersection matrix, by rows.
    pub fn matrix(&self) -> Vec<Vec<i64>> {
        self.0.matrix().collect()
    }

    /// The multiplicities of a plane curve at the points that are blown up. It is empty for a surface.
    pub fn multiplicity_sequence(&self) -> Vec<u64> {
        self.0.multiplicity_sequence()
    }

    /// The singular points that the coarse space of the weighted blow-ups keeps, such as `1/5(1,4)`, with their numbers.
    pub fn quotient_singularities(&self) -> Vec<(String, u64)> {
        self.0.quotients.iter().map(|(quotient, count)| (quotient.to_string(), *count)).collect()
    }

    /// A drawing in ASCII, at most `width` columns wide.
    pub fn drawing(&self, width: usize) -> String {
        plain(&drawing(&self.0, None, Layout::new(Notation::Ascii, width)).lines)
    }

    /// The graph for Graphviz.
    pub fn dot(&self) -> String {
        dot(&self.0)
    }

    /// A picture for TikZ, with the matrix.
    pub fn latex(&self) -> String {
        latex(&self.0)
    }
}

impl Variety {
    /// The divisors of a principalization of the ideal as it is: those above a point such as `"0,0"`, or all.
    ///
    /// ```
    /// let divisors = blowtree::Variety::parse("x^2 - y^3")?.divisors(None)?;
    /// let pairs: Vec<_> = divisors.iter().map(|d| (&d.name[..], d.multiplicity, d.log_discrepancy)).collect();
    /// assert_eq!(pairs, [("E1", 6, 5), ("X", 1, 1)]);
    /// # Ok::<(), blowtree::Error>(())
    /// ```
    pub fn divisors(&self, point: Option<&str>) -> Result<Vec<Divisor>, Error> {
        self.ask(point, divisors)
    }

    /// The dual graph of the reduced variety at a point. It is an [`Error::Input`] unless that is a point of a plane
    /// curve, or one of a surface that is smooth elsewhere nearby.
    ///
    /// ```
    /// let graph = blowtree::Variety::parse("x^2 + y^2 + z^3")?.dual_graph("0,0,0")?;
    /// assert_eq!(graph.matrix(), [[-2, 1], [1, -2]]);
    /// # Ok::<(), blowtree::Error>(())
    /// ```
    pub fn dual_graph(&self, point: &str) -> Result<DualGraph, Error> {
        self.ask(Some(point), dual_graph)
    }
}

/// These use the tree if its goal serves, and otherwise make one whose goal does.
impl Resolution {
    /// The divisors of a principalization of the input.
    pub fn divisors(&self) -> Result<Vec<Divisor>, Error> {
        self.question().ask(divisors)
    }

    /// The dual graph of the input, which must be a germ.
    pub fn dual_graph(&self) -> Result<DualGraph, Error> {
        self.question().ask(dual_graph)
    }
}

fn divisors(question: &Question) -> Result<Vec<Divisor>, Error> {
    let divisor = |divisor: NamedDivisor| Divisor {
        multiplicity: divisor.order(),
        log_discrepancy: divisor.log_discrepancy(),
        charts: divisor.charts.iter().map(ChartId::to_string).collect(),
        name: divisor.name,
        stabiliser: divisor.stabiliser,
        step: divisor.step.map(Invariant),
        meets: divisor.meets,
    };
    Ok(Divisors::of(&question.principalization()?).all.into_iter().map(divisor).collect())
}

fn dual_graph(question: &Question) -> Result<DualGraph, Error> {
    Subject::of(&question.input).map_err(unfit)?;
    graph::DualGraph::of(&question.input, &question.log_resolution()?).map(DualGraph).map_err(unfit)
}
