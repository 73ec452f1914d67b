//! Real points that a scan of the grid could miss. They are found exactly, and rounded only at the end.

use super::sturm::{Dyadic, Root, Sturm};
use super::wide::Wide;
use crate::algebra::factor::{resultant, squarefree_part};
use crate::algebra::{Ideal, Poly};

pub type Point = [f64; 2];

/// Ovals are looked for on curves up to this degree, whose discriminants are up to this degree.
const OVAL_DEGREES: (u64, u64) = (12, 48);

/// The real points of a maximal ideal of Q[x,y].
pub fn real_points(prime: &Ideal) -> Vec<Point> {
    // For all but finitely many slopes, t = y + slope*x separates the points, and x is a polynomial in t.
    let shaped = (0..).find_map(|slope: i64| {
        let t_less_x = Poly::var(1) - Poly::var(0) * Poly::integer(slope);
        let sheared = Ideal::new(prime.basis().iter().map(|poly| poly.substitute(1, &t_less_x)));
        let [minimal, other] = &sheared.lex_basis()[..] else { return None };
        let x = other.solved_for(0)?;
        Some((minimal.clone(), [x.clone(), t_less_x.substitute(0, &x)]))
    });
    let Some((minimal, coordinates)) = shaped else { return Vec::new() };
    let sturm = Sturm::new(&minimal);
    let point = |mut root| coordinates.each_ref().map(|coordinate| value(coordinate, &sturm, &mut root));
    sturm.roots().into_iter().map(point).collect()
}

/// The value of a polynomial in one variable at a root, once it is the same at both ends of the interval.
fn value(poly: &Poly, sturm: &Sturm, root: &mut Root) -> f64 {
    let mut halvings = 64;
    loop {
        sturm.narrow(root, halvings);
        let at = |end: &Dyadic| Wide::approximate(&poly.value_at(&[end.rational(), end.rational()]));
        let (low, high) = (at(&root.low), at(&root.high));
        if low == high || (low - high).abs() < 1e-15 * high.abs() {
            return high;
        }
        halvings *= 2;
    }
}

/// Points of an irreducible curve that tell where it lies.
#[derive(Default)]
pub struct Samples {
    /// At least one on each oval, however small.
    pub bounded: Vec<Point>,
    /// Some on the branches that run off to infinity.
    pub unbounded: Vec<Point>,
}

impl Samples {
    /// Over an interval without a root of the discriminant, the curve is a set of graphs. So one line through each
    /// such interval meets every arc.
    pub fn add(&mut self, curve: &Poly) {
        for (across, along) in [(0, 1), (1, 0)] {
            if curve.degree() > OVAL_DEGREES.0 || !curve.involves(along) {
                continue;
            }
            let discriminant = squarefree_part(&resultant(curve, &curve.derivative(along), along));
            if discriminant.degree() > OVAL_DEGREES.1 {
                continue;
            }
            let critical = rounded_roots(&discriminant);
            let on_line = |place: f64| -> Vec<Point> {
                if !place.is_finite() {
                    return Vec::new();
                }
                let line = curve.substitute(across, &Poly::constant(Dyadic::new(place).rational()));
                let point = |root| if across == 0 { [place, root] } else { [root, place] };
                rounded_roots(&line).into_iter().map(point).collect()
            };
            self.bounded.extend(critical.windows(2).flat_map(|pair| on_line(pair[0].midpoint(pair[1]))));
            let outside = match critical[..] {
                [first, .., last] => vec![first - 1.0, last + 1.0],
                [only] => vec![only - 1.0, only + 1.0],
                [] => vec![0.0],
            };
            self.unbounded.extend(outside.into_iter().flat_map(on_line));
        }
    }
}

fn rounded_roots(poly: &Poly) -> Vec<f64> {
    if poly.is_constant() {
        return Vec::new();
    }
    let sturm = Sturm::new(poly);
    sturm.roots().into_iter().map(|mut root| value(&Poly::var(0), &sturm, &mut root)).collect()
}
