//! Real points of a curve that a scan of the grid could miss.

use super::viewport::Point;
use crate::algebra::Poly;
use crate::algebra::factor::{resultant, squarefree_part};
use crate::view::picture::real::rounded_roots;
use crate::view::picture::sturm::Dyadic;

/// Ovals are looked for on curves up to this degree, whose discriminants are up to this degree.
const OVAL_DEGREES: (u64, u64) = (12, 48);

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
    /// such interval meets every arc. The roots that come from `isolated` points end no arc.
    pub fn add(&mut self, curve: &Poly, isolated: &[Point]) {
        for (across, along) in [(0, 1), (1, 0)] {
            if curve.degree() > OVAL_DEGREES.0 || !curve.involves(along) {
                continue;
            }
            let discriminant = squarefree_part(&resultant(curve, &curve.derivative(along), along));
            if discriminant.degree() > OVAL_DEGREES.1 {
                continue;
            }
            let mut critical = rounded_roots(&discriminant);
            critical.retain(|root| isolated.iter().all(|point| (point[across] - root).abs() > 1e-12 * root.abs()));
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
