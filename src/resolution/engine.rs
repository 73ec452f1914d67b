//! The entry points of the search.
#![allow(unused_variables)]

use super::{Chart, Growth, Invariant, MarkedCentre};
use crate::algebra::{Ideal, Poly, Rational};

/// Why an input cannot be resolved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the ideal is zero, so X is the whole space and there is nothing to resolve")]
    ZeroIdeal,
}

/// An input that the algorithm applies to.
#[derive(Clone, Debug)]
pub struct Admitted {
    pub root: Chart,
    /// Whether the input was a hypersurface with a repeated factor, and `root` holds its reduced part.
    pub took_reduced_part: bool,
}

/// Makes the root chart of V(`ideal`), or of its germ at the point `at`.
pub fn admit(vars: &[String], ideal: &[Poly], at: Option<&[Rational]>) -> Result<Admitted, Refusal> {
    todo!()
}

/// One step of the algorithm on a pending chart.
pub fn step(chart: &Chart) -> Growth {
    todo!()
}

/// Which points of a chart count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Part,
    WholeChart,
}

/// A piece of a level set of the invariant that is irreducible over Q, up to the chart's group.
#[derive(Clone, Debug)]
pub struct Stratum {
    pub invariant: Invariant,
    /// The radical ideal of its closure, with the chart's relations. Strata of greater invariant are cut out of that.
    pub closure: Ideal,
    pub dimension: usize,
    /// The number of its points over the algebraic closure, if that is finite.
    pub points: Option<u64>,
}

/// The singular strata, greatest invariant first.
pub fn strata(chart: &Chart, scope: Scope) -> Vec<Stratum> {
    todo!()
}

/// The strata of the greatest invariant, each with the associated centre at its generic point; none if X is smooth.
pub fn worst_strata(chart: &Chart, scope: Scope) -> Vec<(Stratum, MarkedCentre)> {
    todo!()
}

/// Why a centre of the user's own cannot be blown up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadCentre {
    #[error("the centre is not smooth: the differentials of its parameters are not independent along it")]
    NotSmooth,
}

/// Blows up parameters and weights of the user's own. The result goes to [`super::Tree::branch`].
pub fn side_branch(chart: &Chart, centre: &[(Poly, u64)]) -> Result<(Chart, Growth), BadCentre> {
    todo!()
}
