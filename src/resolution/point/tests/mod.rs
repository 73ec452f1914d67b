//! The three methods against known answers, against each other and against the paper's theorems.

mod boundary;
mod engine;
mod examples;
mod properties;

use super::{Local, Method, Point, PointError, admissible, germ, invariant_at};
use crate::algebra::{NumberField, Poly, Rational};
use crate::resolution::{Chart, Invariant};
use crate::testing::{VARS, polys};

fn over_q(chart: &Chart, point: &Point, method: Method) -> Result<Local, PointError> {
    invariant_at(chart, &NumberField::default(), point, method)
}

fn affine(vars: usize, ideal: Vec<Poly>) -> Chart {
    Chart::affine(VARS[..vars].iter().map(ToString::to_string).collect(), ideal, 0)
}

/// V(`ideal`) in as many variables as it needs.
fn chart(ideal: &str) -> Chart {
    let ideal = polys(ideal);
    affine(ideal.iter().map(Poly::var_bound).max().unwrap_or(1), ideal)
}

fn point(text: &str) -> Point {
    Point::Rational(text.split(',').map(|value| value.parse().unwrap()).collect())
}

fn origin(chart: &Chart) -> Point {
    Point::Rational(vec![Rational::default(); chart.vars.len()])
}

/// Whether the centre of `local` is admissible for the chart's ideal, by the exact test.
fn is_admissible(chart: &Chart, local: &Local) -> bool {
    let site = germ::Site::new(&local.point, chart.vars.len());
    let germ = germ::Germ::new(&site, &chart.relations, &[]).unwrap();
    admissible::is_admissible(&germ, &chart.ideal, &local.centre.parameters, local.invariant.entries())
}

/// Whether each parameter with a plus is a divisor, and the others are independent of the boundary.
fn is_adapted(chart: &Chart, local: &Local) -> bool {
    let site = germ::Site::new(&local.point, chart.vars.len());
    let divisors = chart.boundary().iter().map(|divisor| divisor.equation.primitive());
    let divisors: Vec<Poly> = divisors.filter(|equation| local.point.is_zero_of(equation)).collect();
    let with = |plus| local.centre.parameters.iter().zip(&local.centre.divisorial).filter(move |x| *x.1 == plus);
    let mut independent = chart.relations.iter().chain(&divisors).chain(with(false).map(|(x, _)| x));
    with(true).all(|(x, _)| divisors.contains(x))
        && independent.try_fold(germ::Germ::space(&site), |germ, f| germ.cut(f)).is_some()
}

/// The invariant on which the methods agree. Each must come with an adapted centre, which is admissible where that is quick to test.
#[track_caller]
fn agreed(chart: &Chart, point: &Point) -> Invariant {
    let first = over_q(chart, point, Method::One).unwrap();
    for method in [Method::One, Method::Two, Method::Atw] {
        match over_q(chart, point, method) {
            Err(PointError::OutOfReach { .. }) => assert_eq!(method, Method::Atw),
            other => {
                let local = other.unwrap();
                assert_eq!(local.invariant, first.invariant, "{method:?} on {:?}", chart.ideal);
                assert!(is_adapted(chart, &local), "{method:?} on {:?}: {:?}", chart.ideal, local.centre);
                let is_small = local.invariant.entries().iter().all(|a| *a <= crate::algebra::ratio(12, 1));
                assert!(
                    !is_small || is_admissible(chart, &local),
                    "{method:?} on {:?}: {:?}",
                    chart.ideal,
                    local.centre
                );
            }
        }
    }
    first.invariant
}
