//! The ball that is shown, and the direction from which it is seen.

use super::float::{Vector, cross, dot, moved};

/// Key presses for a full turn.
const TURN: i32 = 24;
const MOST_ZOOM: i32 = 40;

/// The key presses since the first view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Camera {
    around: i32,
    above: i32,
    zoom: i32,
}

impl Camera {
    /// The front of the scene moves the way of the key.
    pub fn turn(&mut self, right: i32, up: i32) {
        self.around = (self.around - right % TURN).rem_euclid(TURN);
        self.above = (self.above - up % TURN).rem_euclid(TURN);
    }

    pub fn zoom(&mut self, steps: i32) {
        self.zoom = self.zoom.saturating_add(steps).clamp(-MOST_ZOOM, MOST_ZOOM);
    }

    /// The third coordinate points upwards at first, and no axis ever points at the eye.
    pub(super) fn eye(self, ball: Ball) -> Eye {
        let angle = |steps: i32, first: f64| (f64::from(steps) * 360.0 / f64::from(TURN) + first).to_radians();
        let radius = ball.radius * (-f64::from(self.zoom) / 3.0).exp2();
        Eye::new(Ball { radius, ..ball }, angle(self.around, 25.0), angle(self.above, 20.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball {
    pub centre: Vector,
    pub radius: f64,
}

/// A parallel projection. In its coordinates the ball is the unit ball, and the third axis points at the eye.
#[derive(Clone, Copy, Debug)]
pub struct Eye {
    pub ball: Ball,
    pub axes: [Vector; 3],
}

impl Eye {
    pub fn new(ball: Ball, around: f64, above: f64) -> Self {
        let towards = [around.cos() * above.cos(), around.sin() * above.cos(), above.sin()];
        let right = [-around.sin(), around.cos(), 0.0];
        Self { ball, axes: [right, cross(towards, right), towards] }
    }

    pub fn seen(&self, point: Vector) -> Vector {
        let offset = moved(point, self.ball.centre, -1.0);
        self.axes.map(|axis| dot(axis, offset) / self.ball.radius)
    }

    /// The point that is seen with these coordinates.
    pub fn point(&self, seen: Vector) -> Vector {
        (0..3).fold(self.ball.centre, |point, axis| moved(point, self.axes[axis], seen[axis] * self.ball.radius))
    }
}
