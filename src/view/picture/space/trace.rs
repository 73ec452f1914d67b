//! The real points of a reduced curve in space, by Newton's method.

use std::collections::BTreeSet;

use super::camera::Ball;
use super::float::{Function, Vector, cross, dot, moved};
use crate::algebra::halt::checkpoint;
use crate::view::picture::bounds::distance;

/// The search starts from a lattice with this many points on a radius.
const SEEDS: i32 = 3;
const ITERATIONS: usize = 50;
const MOST_POINTS: usize = 20_000;
const AXES: [Vector; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// Points of the curve in the ball, at most about `gap` apart along each branch that is found.
///
/// From each point, a step is taken along each axis and brought back to the curve. That needs no tangent, and so passes
/// through the singular points.
pub fn trace(equations: &[Function], ball: Ball, gap: f64) -> Vec<Vector> {
    let range = || (-SEEDS..=SEEDS).map(|step| (f64::from(step) + 0.1) * ball.radius / f64::from(SEEDS));
    let lattice = range().flat_map(|x| range().flat_map(move |y| range().map(move |z| [x, y, z])));
    let inside = |point: &Vector| distance(point, &ball.centre) <= ball.radius;
    let mut waiting: Vec<Vector> = lattice.map(|offset| moved(ball.centre, offset, 1.0)).filter(inside).collect();
    let (mut points, mut visited) = (Vec::new(), BTreeSet::new());
    while let Some(start) = waiting.pop().filter(|_| points.len() < MOST_POINTS) {
        checkpoint();
        let Some(point) = project(equations, start, gap * 1e-4).filter(inside) else { continue };
        // The best of the steps moves some coordinate by a third of the gap, and so leaves a box of this size.
        if visited.insert(moved(point, ball.centre, -1.0).map(|offset| (offset * 3.0 / gap).floor() as i64)) {
            points.push(point);
            waiting.extend(AXES.iter().flat_map(|&axis| [gap, -gap].map(|step| moved(point, axis, step))));
        }
    }
    points
}

/// A point of the curve near this one. Each equation is scaled to a gradient of length 1, so that its value is about
/// the distance to its zeros, and the steps are those of Levenberg and Marquardt.
fn project(equations: &[Function], mut point: Vector, tolerance: f64) -> Option<Vector> {
    for _ in 0..ITERATIONS {
        let (mut matrix, mut target, mut error) = (AXES.map(|axis| axis.map(|c| c * 1e-7)), [0.0; 3], 0.0);
        for equation in equations {
            let (value, gradient) = (equation.at(point), equation.gradient(point));
            let length = dot(gradient, gradient).sqrt();
            if length == 0.0 && value == 0.0 {
                continue;
            }
            let normal = gradient.map(|c| c / length);
            matrix = [0, 1, 2].map(|row| moved(matrix[row], normal, normal[row]));
            (target, error) = (moved(target, normal, value / length), error + (value / length).abs());
        }
        if error < tolerance || !error.is_finite() {
            return error.is_finite().then_some(point);
        }
        // Cramer's rule.
        let cofactors = [0, 1, 2].map(|row| cross(matrix[(row + 1) % 3], matrix[(row + 2) % 3]));
        point = moved(point, cofactors.map(|row| dot(row, target)), -1.0 / dot(matrix[0], cofactors[0]));
    }
    None
}
