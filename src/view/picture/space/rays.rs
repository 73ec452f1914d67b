//! Where a ray from the eye first meets a surface.

use super::camera::Eye;
use super::float::{Function, Vector, dot, moved};

const HALVINGS: usize = 14;

#[derive(Clone, Copy, Debug)]
pub struct Hit {
    /// The third coordinate for the eye.
    pub nearness: f64,
    /// In the eye's coordinates, of length 1, and on the eye's side.
    pub normal: Vector,
    /// Whether the equation is positive on the side that is seen.
    pub is_positive: bool,
}

/// The number of places along a diameter at which a function is tried.
pub fn samples(function: &Function) -> usize {
    function.degree.saturating_mul(5).clamp(2, 80) as usize
}

/// The nearest point of the surfaces within the ball, on the ray through a place of the picture.
pub fn cast(surfaces: &[Function], eye: &Eye, [x, y]: [f64; 2]) -> Option<Hit> {
    let half = Some(1.0 - x * x - y * y).filter(|square| *square > 0.0)?.sqrt();
    let base = eye.point([x, y, 0.0]);
    let at = |nearness: f64| moved(base, eye.axes[2], nearness * eye.ball.radius);
    let root = |surface: &Function| {
        let steps = (samples(surface) as f64 * half) as usize + 2;
        first_root(|nearness| surface.at(at(nearness)), half, steps)
    };
    let roots = surfaces.iter().filter_map(|surface| Some((root(surface)?, surface)));
    let (nearness, surface) = roots.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let gradient = surface.gradient(at(nearness));
    let normal = eye.axes.map(|axis| dot(axis, gradient));
    let length = dot(normal, normal).sqrt().copysign(normal[2]);
    let normal = if length.is_normal() { normal.map(|c| c / length) } else { [0.0, 0.0, 1.0] };
    Some(Hit { nearness, normal, is_positive: surfaces.iter().filter(|f| f.at(at(half)) < 0.0).count() % 2 == 0 })
}

/// The greatest root between -`half` and `half`. Two roots within one step change no sign, as at a thin sheet, so
/// each dip of the function is searched for a change too.
fn first_root(function: impl Fn(f64) -> f64, half: f64, steps: usize) -> Option<f64> {
    let (sign, step) = (function(half).signum(), 2.0 * half / steps as f64);
    let height = |place: f64| sign * function(place);
    let (mut before, mut last) = (f64::INFINITY, height(half));
    for index in 1..=steps {
        let place = half - index as f64 * step;
        let (value, above) = (height(place), half.min(place + 2.0 * step));
        if value <= 0.0 {
            return Some(bisect(height, place, place + step));
        }
        if let Some(below) = (last < before && last <= value).then(|| dip(height, place, above)).flatten() {
            return Some(bisect(height, below, above));
        }
        (before, last) = (last, value);
    }
    None
}

/// A place where the function is not positive, by a golden-section search for its minimum.
fn dip(height: impl Fn(f64) -> f64, mut far: f64, mut near: f64) -> Option<f64> {
    const GOLDEN: f64 = 0.381_966;
    let mut best = near + GOLDEN * (far - near);
    let mut least = height(best);
    for _ in 0..HALVINGS {
        let place = best + GOLDEN * (far - best);
        let value = height(place);
        if value < least {
            (near, best, least) = (best, place, value);
        } else {
            (far, near) = (near, place);
        }
        if least <= 0.0 {
            return Some(best);
        }
    }
    None
}

fn bisect(height: impl Fn(f64) -> f64, mut inside: f64, mut outside: f64) -> f64 {
    for _ in 0..HALVINGS {
        let middle = inside.midpoint(outside);
        *(if height(middle) <= 0.0 { &mut inside } else { &mut outside }) = middle;
    }
    outside
}
