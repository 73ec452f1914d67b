//! The invariant and the associated centre at one point, by three methods that each keep their working.
//!
//! The methods work in power series over the residue field, and share nothing with the search for the worst locus of a
//! chart. Each entry comes with a proof that no term that was cut off can lower it, and the last with a
//! [`Certificate`] that there is no other.

mod admissible;
mod change;
mod coefficient;
mod contact;
mod derived;
mod field;
mod germ;
mod grading;
mod growth;
mod newton;
mod parameters;
mod ring;
mod search;
mod series;
#[cfg(test)]
mod tests;

pub use coefficient::CoefficientIdeal;
pub use contact::Contact;
pub use derived::{DerivedIdeal, Order, Simplex};
pub use growth::{CoefficientOrder, coefficient_orders, simplex_bound, simplex_size};
pub use newton::NewtonGraph;
pub use series::Series;

use germ::{Germ, Site};
use num_traits::Zero;

use super::{Chart, Invariant, MarkedCentre};
use crate::algebra::halt::fault;
use crate::algebra::{Ideal, Poly, Rational};

/// The number of characters of a polynomial that a message quotes.
const QUOTED: usize = 60;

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
        closure.minimal_primes().into_iter().next().map(|prime| Self::of_prime(prime, vars))
    }

    /// A point of the chart's part that lies on the centre, if there is one.
    pub fn on_centre(chart: &Chart, centre: &MarkedCentre) -> Option<Self> {
        let equations: Vec<Poly> =
            [&chart.relations, &chart.part, &centre.parameters].into_iter().flatten().cloned().collect();
        let at_origin = |f: &Poly| f.constant_term().is_zero();
        if equations.iter().all(at_origin) && !chart.units.iter().any(at_origin) {
            return Some(Self::Rational(vec![Rational::zero(); chart.vars.len()]));
        }
        let points =
            Ideal::components(&equations, &chart.units).into_iter().map(|p| Self::of_prime(p, chart.vars.len()));
        points.min_by_key(|point| matches!(point, Self::Generic(_)))
    }

    /// The generic point of a prime, by its coordinates if it has rational ones.
    fn of_prime(prime: Ideal, vars: usize) -> Self {
        let value = |var| Some(prime.reduce(&Poly::var(var))).filter(Poly::is_constant).map(|c| c.constant_term());
        (0..vars).map(value).collect::<Option<_>>().map_or(Self::Generic(prime), Self::Rational)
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
    #[error("the ideal is the unit ideal, so X is empty")]
    UnitIdeal,
    #[error("the chart is damaged: its relations do not define a smooth space at the point")]
    SingularAmbient,
    /// Only [`Method::Atw`] gives this.
    #[error(
        "coefficient ideals are out of reach here: their orders would be {orders}; methods 1 and 2 give {invariant}"
    )]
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
    /// The variables that are coordinates at the point, once their values there are subtracted. The relations are
    /// solved for the others, or else they are transcendental there.
    pub coordinates: Vec<usize>,
    /// Variables in whose place a polynomial was a coordinate from the start, because that spared long series.
    pub replaced: Vec<(usize, Poly)>,
    /// The parameter of each step.
    pub contacts: Vec<Contact>,
    pub working: Working,
    pub certificate: Certificate,
}

/// What a method had before it at each step. Item j gave a_(j+1); an item past the last entry was found admissible.
#[derive(Clone, Debug)]
pub enum Working {
    One(Vec<NewtonGraph>),
    Two(Vec<Simplex>),
    Atw(Vec<CoefficientIdeal>),
}

/// The proof that the centre is admissible, so that the invariant has no further entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certificate {
    /// There are as many parameters as the local ring has dimensions.
    Complete,
    /// The series were all polynomials, and were read to their ends.
    Polynomial,
    /// The derivatives that must vanish on the zero set of the polynomial parameters were shown to, in polynomials.
    Vanishing,
}

/// The invariant of the chart's ideal, whatever that is, at a point. The chart's part and group play no role.
pub fn invariant_at(chart: &Chart, point: &Point, method: Method) -> Result<Local, PointError> {
    let vars = chart.vars.len();
    if let Point::Rational(values) = point
        && values.len() != vars
    {
        return Err(PointError::WrongLength { given: values.len(), wanted: vars });
    }
    let site = Site::new(point, vars);
    let germ = ambient_germ(chart, &site)?;
    if germ.free.is_empty() {
        return Err(PointError::ZeroIdeal);
    }
    if method == Method::Atw {
        let entries = search::search(&germ, &chart.ideal, Method::One).progress.entries;
        if !coefficient::is_within_reach(&entries, germ.free.len()) {
            let orders: Vec<String> = coefficient_orders(&entries).iter().map(|order| order.text("*")).collect();
            return Err(PointError::OutOfReach {
                invariant: sorted(entries),
                orders: format!("({})", orders.join(", ")),
            });
        }
    }
    let search::Found { progress, parameters, certificate, working, replaced } =
        search::search(&germ, &chart.ideal, method);
    if parameters.is_empty() {
        return Err(PointError::ZeroIdeal);
    }
    let invariant = sorted(progress.entries);
    Ok(Local {
        vars: chart.vars.clone(),
        point: point.clone(),
        centre: MarkedCentre::new(parameters, &invariant),
        invariant,
        coordinates: germ.free,
        replaced,
        contacts: progress.contacts,
        working,
        certificate,
    })
}

fn sorted(entries: Vec<Rational>) -> Invariant {
    Invariant::new(entries).unwrap_or_else(|| fault("the entries of an invariant decrease"))
}

/// The germ of the chart's ambient space at a point of X.
fn ambient_germ<'a>(chart: &Chart, site: &'a Site<'a>) -> Result<Germ<'a>, PointError> {
    let quote = |f: &Poly| {
        let text = f.text(&chart.vars);
        if text.chars().count() <= QUOTED { text } else { text.chars().take(QUOTED).chain("...".chars()).collect() }
    };
    if let Some(relation) = chart.relations.iter().find(|f| !site.is_zero_of(f)) {
        return Err(PointError::OffRelation(quote(relation)));
    }
    if let Some(unit) = chart.units.iter().find(|f| site.is_zero_of(f)) {
        return Err(PointError::OnUnit(quote(unit)));
    }
    match chart.ideal.iter().find(|f| !site.is_zero_of(f)) {
        Some(generator) if generator.is_constant() => Err(PointError::UnitIdeal),
        Some(generator) => Err(PointError::OffVariety(quote(generator))),
        None => Germ::new(site, &chart.relations).ok_or(PointError::SingularAmbient),
    }
}
