//! Answers as plain data, and the questions that a variety and a chart have in common.

use std::fmt;

use super::{Error, Limits, compute, unfit};
use crate::algebra::NumberField;
use crate::resolution::point::{self, PointError, invariant_at};
use crate::resolution::{self, MarkedCentre, Scope};
use crate::session::{read_point, texts};

/// A construction of the invariant at a point. All give the same invariant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Brais's Method 1: the Newton graph.
    #[default]
    One,
    /// Brais's Method 2: the ideals D\[β\].
    Two,
    /// The coefficient ideals of Abramovich, Temkin and Włodarczyk. It is [`Error::Stopped`] where their orders,
    /// which grow like factorials, are out of reach.
    Atw,
}

/// The invariant (a₁, .., aₖ) of a point, which displays as `(4,16/3)`.
///
/// Worse points have greater invariants. The order is lexicographic, except that a truncation is greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Invariant(pub(super) resolution::Invariant);

impl Invariant {
    /// The entries as exact fractions, with a plus where the parameter is that of a divisor: `["4", "16/3+"]`.
    pub fn entries(&self) -> Vec<String> {
        self.0.strings()
    }

    /// Whether it is (1, .., 1), the invariant of a smooth point.
    pub fn is_smooth(&self) -> bool {
        self.0.is_smooth()
    }
}

impl fmt::Display for Invariant {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// The centre (x₁^a₁, .., xₖ^aₖ) of a weighted blow-up.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Centre {
    /// The exponents aᵢ.
    pub invariant: Invariant,
    /// The polynomials xᵢ.
    pub parameters: Vec<String>,
    /// The coprime weights `marking` / aᵢ.
    pub weights: Vec<u64>,
    /// The common value of the products of aᵢ and its weight.
    pub marking: u64,
}

impl Centre {
    pub(super) fn new(centre: &MarkedCentre, vars: &[String]) -> Self {
        let (invariant, parameters) = (Invariant(centre.invariant()), texts(&centre.parameters, vars));
        Self { invariant, parameters, weights: centre.weights.clone(), marking: centre.marking }
    }
}

/// A piece of a level set of the invariant on the singular locus, irreducible over Q up to the chart's group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stratum {
    /// The invariant at each of its points.
    pub invariant: Invariant,
    /// Equations of its closure, from which the strata of greater invariant are cut out.
    pub equations: Vec<String>,
    /// Its dimension.
    pub dimension: usize,
    /// The number of its points over the algebraic closure, if that is finite.
    pub points: Option<u64>,
}

/// A claim of a saved tree that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailedClaim {
    /// The id of the chart.
    pub chart: String,
    /// One word, such as `transform` or `smooth`.
    pub claim: String,
    /// What is wrong.
    pub detail: String,
}

pub(super) fn centre_at(
    chart: resolution::Chart,
    field: NumberField,
    point: &str,
    method: Method,
    limits: Limits,
) -> Result<Centre, Error> {
    let text = point.to_owned();
    let method = match method {
        Method::One => point::Method::One,
        Method::Two => point::Method::Two,
        Method::Atw => point::Method::Atw,
    };
    compute(limits.budget(), move || {
        match invariant_at(&chart, &field, &read_point(&text, &chart, &field).map_err(unfit)?, method) {
            Ok(local) => Ok(Centre::new(&local.centre, &chart.vars)),
            Err(error @ PointError::OutOfReach { .. }) => Err(Error::Stopped(error.to_string())),
            Err(error) => Err(unfit(error)),
        }
    })
}

pub(super) fn strata_of(chart: &resolution::Chart) -> Vec<Stratum> {
    let stratum = |resolution::Stratum { invariant, closure, dimension, points }| Stratum {
        invariant: Invariant(invariant),
        equations: texts(closure.basis(), &chart.vars),
        dimension,
        points,
    };
    resolution::strata(chart, Scope::Part).into_iter().map(stratum).collect()
}
