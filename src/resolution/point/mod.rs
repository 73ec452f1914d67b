//! The invariant and the associated centre at one point, by three methods that each keep their working.
//!
//! With a boundary, each takes a free parameter where it can and a divisor where it must.
//!
//! The methods work in power series over the residue field, and share nothing with the search for the worst locus of a
//! chart. Each entry comes with a proof that no term that was cut off can lower it, and the last with a
//! [`Certificate`] that there is no other.

mod admissible;
mod boundary;
mod change;
mod coefficient;
mod contact;
mod derived;
mod field;
mod germ;
mod grading;
mod growth;
mod method;
mod newton;
mod parameters;
mod place;
mod ring;
mod search;
mod series;
#[cfg(test)]
mod tests;

pub use coefficient::CoefficientIdeal;
pub use contact::Contact;
pub use derived::{DerivedIdeal, Order, Simplex};
pub use growth::{CoefficientOrder, coefficient_orders, simplex_bound, simplex_size};
pub use method::{Certificate, Method, Working};
pub use newton::NewtonGraph;
pub use place::{Coordinates, Point, as_typed};
pub use series::Series;

use boundary::AdaptedChart;
use germ::{Germ, Site};
use search::{Found, search};

use super::{Chart, Invariant, MarkedCentre, Origin};
use crate::algebra::{Monomial, NumberField, Poly};

/// The number of characters of a polynomial that a message quotes.
const QUOTED: usize = 60;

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
    #[error("the ideal is the unit ideal, so X is empty")]
    UnitIdeal,
    #[error("the chart is damaged: its relations do not define a smooth space at the point")]
    SingularAmbient,
    #[error("the exceptional divisors do not cross normally at the point, which lies outside the chart's part")]
    BadCrossing,
    #[error("all coordinates of the point are zero, so it is no point of projective space")]
    Vertex,
    /// Only [`Method::Atw`] gives this.
    #[error(
        "coefficient ideals are out of reach here: their orders would be {orders}; methods 1 and 2 give {invariant}"
    )]
    OutOfReach { invariant: Invariant, orders: String },
}

/// The invariant and the associated centre at a point, with the working that led to them.
#[derive(Clone, Debug)]
pub struct Local {
    pub chart: Chart,
    pub field: NumberField,
    pub point: Point,
    /// The point's coordinates, if they can be written.
    pub values: Option<Coordinates>,
    /// In a projective chart, the coordinate that was set to 1.
    pub patch: Option<usize>,
    pub invariant: Invariant,
    /// Its parameters are polynomials in the chart's variables.
    pub centre: MarkedCentre,
    /// The variables that are coordinates at the point, once their values there are subtracted. The relations are
    /// solved for the others, or else they are transcendental there.
    pub coordinates: Vec<usize>,
    /// The coordinates that are divisors of the boundary.
    pub boundary: Vec<usize>,
    /// Variables in whose place a polynomial was a coordinate from the start: a divisor's equation, or one that spared
    /// long series.
    pub replaced: Vec<(usize, Poly)>,
    /// The variables that made room for a divisor, in the order of their places after the chart's own.
    displaced: Vec<usize>,
    /// The parameter of each step.
    pub contacts: Vec<Contact>,
    pub working: Working,
    pub certificate: Certificate,
}

impl Local {
    /// The coefficient of a monomial in a series of the working, in the field of the `values`, if it can be written.
    pub fn coefficient(&self, series: &Series, monomial: &Monomial) -> Option<Poly> {
        let coefficient = series.coefficient(monomial);
        if coefficient.is_constant() {
            return Some(coefficient);
        }
        let mut at = self.values.clone()?;
        for &var in &self.displaced {
            let value = std::mem::take(&mut at.values[var]);
            at.values.push(value);
        }
        Some(at.value(&coefficient))
    }
}

/// The invariant of the chart's ideal, whatever that is, at a point. It is adapted to the chart's boundary. The part
/// and the group play no role, and the `field`, which the chart's numbers generate, only tells how to write them.
pub fn invariant_at(chart: &Chart, field: &NumberField, point: &Point, method: Method) -> Result<Local, PointError> {
    let wanted = chart.vars.len();
    if let Point::Rational(values) = point
        && values.len() != wanted
    {
        return Err(PointError::WrongLength { given: values.len(), wanted });
    }
    let (mut relations, mut ideal) = (chart.relations.clone(), chart.ideal.clone());
    let (patch, point) = match chart.origin {
        Origin::Projective => point.in_patch(chart).map(|(var, point)| (Some(var), point)).ok_or(PointError::Vertex)?,
        _ => (None, point.clone()),
    };
    lies_on_variety(chart, field, &point)?;
    if let Some(var) = patch {
        relations.push(Poly::var(var) - Poly::one());
        ideal = ideal.iter().map(|f| f.substitute(var, &Poly::one())).collect();
    }
    let divisors = chart.boundary().iter().map(|divisor| &divisor.equation);
    let divisors: Vec<&Poly> = divisors.filter(|equation| point.is_zero_of(equation)).collect();
    let adapted = AdaptedChart::new(&point, wanted, &relations, &ideal, &divisors).ok_or(PointError::BadCrossing)?;
    let site = Site::new(&adapted.point, adapted.vars);
    let germ = Germ::new(&site, &adapted.relations, &adapted.boundary).ok_or(PointError::SingularAmbient)?;
    let Found { progress, parameters, certificate, working, replaced } =
        search_within_reach(&germ, &adapted.ideal, method)?;
    let invariant = progress.invariant();
    let parameters = parameters.iter().map(|parameter| adapted.pull_back(parameter).primitive()).collect();
    Ok(Local {
        chart: chart.clone(),
        field: field.clone(),
        values: point.coordinates(chart, field),
        point,
        patch,
        centre: MarkedCentre::new(parameters, &invariant),
        invariant,
        coordinates: germ.free.clone(),
        boundary: adapted.boundary.clone(),
        replaced: [&adapted.replaced[..], &replaced].concat(),
        displaced: adapted.replaced.iter().map(|&(var, _)| var).collect(),
        contacts: progress.contacts,
        working,
        certificate,
    })
}

fn search_within_reach(germ: &Germ, ideal: &[Poly], method: Method) -> Result<Found, PointError> {
    if germ.free.is_empty() {
        return Err(PointError::ZeroIdeal);
    }
    if method == Method::Atw {
        let progress = search(germ, ideal, Method::One).progress;
        if !coefficient::is_within_reach(&progress.entries, germ.free.len()) {
            let orders: Vec<String> = coefficient_orders(&progress.entries).iter().map(|b| b.text("*")).collect();
            let orders = format!("({})", orders.join(", "));
            return Err(PointError::OutOfReach { invariant: progress.invariant(), orders });
        }
    }
    Some(search(germ, ideal, method)).filter(|found| !found.parameters.is_empty()).ok_or(PointError::ZeroIdeal)
}

/// Names the equation that keeps the point off the chart or off X, if there is one.
fn lies_on_variety(chart: &Chart, field: &NumberField, point: &Point) -> Result<(), PointError> {
    let quote = |f: &Poly| {
        let text = field.text(&chart.with_numbers_last(f), &chart.coordinate_names());
        if text.chars().count() <= QUOTED { text } else { text.chars().take(QUOTED).chain("...".chars()).collect() }
    };
    if let Some(relation) = chart.relations.iter().find(|f| !point.is_zero_of(f)) {
        return Err(PointError::OffRelation(quote(relation)));
    }
    if let Some(unit) = chart.units.iter().find(|f| point.is_zero_of(f)) {
        return Err(PointError::OnUnit(quote(unit)));
    }
    match chart.ideal.iter().find(|f| !point.is_zero_of(f)) {
        Some(generator) if chart.is_number(generator) => Err(PointError::UnitIdeal),
        Some(generator) => Err(PointError::OffVariety(quote(generator))),
        None => Ok(()),
    }
}
