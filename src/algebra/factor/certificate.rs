//! Cheap proofs that a polynomial without monomial content is irreducible. Those that name a main variable are for
//! one without content in it, so that every factor involves that variable.

use fastrand::Rng;
use num_integer::Integer as _;

use super::modular::{DegreeSet, Dense, Field, Splitting};
use super::shape::{dense_length, without_monomial_content};
use super::squarefree_part;
use crate::algebra::{Monomial, Poly};

type Point = (i64, i64);

/// The most cases to try in the search for a summand of a polygon.
const MAX_CASES: i64 = 512;

/// Three or more terms with affinely independent exponents. On a covering torus they become a Fermat hypersurface,
/// which is irreducible. Independence modulo a prime implies that over Q.
pub fn by_simplex(poly: &Poly) -> bool {
    let (field, vars) = (Field::LARGEST, poly.var_bound());
    let mut echelon: Vec<Dense> = Vec::new();
    let is_new = |monomial: &Monomial| {
        let mut row: Dense = (0..vars).map(|var| monomial.exponent(var).into()).chain([1]).collect();
        // Dividing by a polynomial of the same degree is a step of Gaussian elimination.
        while let Some(pivot) = echelon.iter().find(|pivot| pivot.len() == row.len()) {
            row = field.remainder(row, pivot);
        }
        let independent = !row.is_empty();
        echelon.push(row);
        independent
    };
    (3..=vars + 1).contains(&poly.term_count()) && poly.monomials().all(is_new)
}

/// The Newton polygon of a product, in any two variables, is the Minkowski sum of those of its factors (Ostrowski).
pub fn by_polygon(poly: &Poly, main: usize) -> bool {
    poly.vars().into_iter().filter(|&other| other != main).any(|other| {
        let points = poly.monomials().map(|m| (m.exponent(main).into(), m.exponent(other).into()));
        is_indecomposable(&convex_hull(points.collect()))
    })
}

fn cross(a: Point, b: Point) -> i128 {
    i128::from(a.0) * i128::from(b.1) - i128::from(a.1) * i128::from(b.0)
}

fn from_to(a: Point, b: Point) -> Point {
    (b.0 - a.0, b.1 - a.1)
}

/// The vertices in order, by Andrew's monotone chain.
fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    points.dedup();
    let mut hull = Vec::new();
    for _ in 0..2 {
        let mut chain = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if cross(from_to(a, b), from_to(b, point)) <= 0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        hull.append(&mut chain);
        points.reverse();
    }
    hull
}

/// Whether a lattice polygon is surely no sum of two. A summand takes a whole number of the primitive steps of each
/// edge, and these must close up (Gao and Lauder); all but two adjacent edges determine the last two.
fn is_indecomposable(vertices: &[Point]) -> bool {
    let edge = |i: usize| {
        let (x, y) = from_to(vertices[i], vertices[(i + 1) % vertices.len()]);
        let steps = x.gcd(&y);
        (steps, (x / steps, y / steps))
    };
    let mut edges: Vec<(i64, Point)> = (0..vertices.len()).map(edge).collect();
    let longest = (0..edges.len()).max_by_key(|&i| (edges[i].0 + 1) * (edges[(i + 1) % edges.len()].0 + 1));
    edges.rotate_left(longest.unwrap_or(0));
    let [(m, u), (n, v), ref others @ ..] = edges[..] else { return false };
    if others.is_empty() {
        return m == 1;
    }
    let cases = others.iter().fold(1, |cases: i64, (steps, _)| cases.saturating_mul(steps + 1));
    let area = cross(u, v);
    let closes = |mut case: i64| {
        let mut gap = (0, 0);
        for &(steps, (x, y)) in others {
            let taken = case % (steps + 1);
            (gap, case) = ((gap.0 - taken * x, gap.1 - taken * y), case / (steps + 1));
        }
        let fits = |multiple: i128, most: i64| multiple % area == 0 && (0..=most.into()).contains(&(multiple / area));
        fits(cross(gap, v), m) && fits(cross(u, gap), n)
    };
    // The first case is a point, and the last is the whole polygon.
    cases <= MAX_CASES && !(1..cases - 1).any(closes)
}

/// Eisenstein's criterion for a x^n + b, at a prime that divides a or b just once.
pub fn by_eisenstein(poly: &Poly, main: usize) -> bool {
    let coefficients = poly.coefficients_in(main);
    coefficients.len() == 2
        && coefficients.values().any(|coefficient| {
            let (_, rest) = without_monomial_content(coefficient);
            !rest.is_constant() && squarefree_part(&rest) == rest
        })
}

/// Compares the degrees into which images over small fields split. It gives up after `patience` images in a row
/// that tell nothing new.
pub fn by_images(poly: &Poly, main: usize, patience: usize) -> bool {
    let mut degrees = DegreeSet::up_to(dense_length(poly.degree_in(main).into()));
    let (mut rng, mut idle, vars) = (Rng::with_seed(2), 0, poly.var_bound());
    for field in Field::rising(17) {
        let image = field.specialise(poly, main, &field.random_point(vars, &mut rng));
        let splitting = image.and_then(|image| Splitting::new(field, &image));
        idle = if splitting.is_some_and(|splitting| degrees.restrict(&splitting)) { 0 } else { idle + 1 };
        if idle == patience || degrees.is_trivial() {
            break;
        }
    }
    degrees.is_trivial()
}
