//! The invariant and the associated centre at one point, by three methods that each keep their working.

use super::{Chart, Invariant, MarkedCentre};
use crate::algebra::{Ideal, Rational};

/// A point of a chart, as a scheme over Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Point {
    /// One coordinate for each variable.
    Rational(Vec<Rational>),
    /// The generic point of a prime ideal: a set of conjugate points, or a general point of a subvariety.
    Generic(Ideal),
}

impl Point {
    /// The generic point of the first component of V(`closure`), if that is not empty.
    pub fn generic(closure: &Ideal, vars: usize) -> Option<Self> {
        todo!("{closure:?} {vars}")
    }

    /// A point of the chart's part that lies on the centre, if there is one.
    pub fn on_centre(chart: &Chart, centre: &MarkedCentre) -> Option<Self> {
        todo!("{chart:?} {centre:?}")
    }
}

/// A construction of the associated centre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Method {
    /// The paper's Method 1: the Newton graph in the current parameters.
    #[default]
    One,
    /// The paper's Method 2: the ideals D\[β\].
    Two,
    /// The coefficient ideals of Abramovich, Temkin and Włodarczyk.
    Atw,
}

/// Why there is no invariant to give.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PointError {
    #[error("the point has {given} coordinates, but there are {wanted} variables")]
    WrongLength { given: usize, wanted: usize },
    #[error("the point is not in the chart: the relation {0} does not vanish there")]
    OffRelation(String),
    #[error("the point is not in the chart: {0} is inverted in the chart, and vanishes there")]
    OnUnit(String),
    #[error("the point is not on X: {0} does not vanish there")]
    OffVariety(String),
    #[error("the ideal is zero near the point, so X is the whole space there and has no invariant")]
    ZeroIdeal,
    #[error("the chart is damaged: its relations do not define a smooth space at the point")]
    SingularAmbient,
    /// Only [`Method::Atw`] gives this.
    #[error("coefficient ideals are out of reach here: their orders would be {orders}; methods 1 and 2 give {invariant}")]
    OutOfReach { invariant: Invariant, orders: String },
}

/// The invariant and the associated centre at a point, with the working that led to them.
#[derive(Clone, Debug)]
pub struct Local {
    pub vars: Vec<String>,
    pub point: Point,
    pub invariant: Invariant,
    /// Its parameters are polynomials in the chart's variables.
    pub centre: MarkedCentre,
}

/// The invariant of the chart's ideal, whatever that is, at a point. The chart's part and group play no role.
pub fn invariant_at(chart: &Chart, point: &Point, method: Method) -> Result<Local, PointError> {
    todo!("{chart:?} {point:?} {method:?}")
}
