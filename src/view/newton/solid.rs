//! Three exponents and the plane through the three intercepts, in parallel projection.

use super::canvas::{self, Canvas, Ink, Place, Spot, approximate, extent};
use super::{Dot, Frame, Plot, Turn};
use crate::view::notation::{Line, Role, width};

/// The least room in which there is a picture, and the most that it takes.
const SMALLEST: (usize, usize) = (20, 6);
const LARGEST: (usize, usize) = (160, 44);
/// A cell is about this much taller than it is wide.
const ASPECT: f64 = 2.1;
/// The length of an axis, where 1 is as far as a monomial is drawn.
const AXIS: f64 = 1.3;

type Vector = [f64; 3];

/// A projection of the unit cube into the canvas.
struct Camera {
    right: Vector,
    down: Vector,
    origin: (f64, f64),
}

impl Camera {
    /// The view in the given direction that just holds the points, with `margin` columns to spare on each side.
    fn new(turn: Turn, points: &[Vector], (width, height): (usize, usize), margin: f64) -> Self {
        let angle = |first: f64, steps: i32| (first + 15.0 * f64::from(steps.rem_euclid(24))).to_radians();
        let ((sin, cos), (rise, run)) = (angle(30.0, turn.around).sin_cos(), angle(30.0, turn.above).sin_cos());
        let right = [-sin * ASPECT, cos * ASPECT, 0.0];
        let plain = Self { right, down: [cos * rise, sin * rise, -run], origin: (0.0, 0.0) };
        let range = |pick: fn((f64, f64)) -> f64| {
            points
                .iter()
                .map(|&point| pick(plain.project(point)))
                .fold((0.0, 0.0), |(low, high): (f64, f64), v| (low.min(v), high.max(v)))
        };
        let ((left, rightmost), (top, bottom)) = (range(|p| p.0), range(|p| p.1));
        let scale =
            ((width as f64 - 1.0 - 2.0 * margin) / (rightmost - left)).min((height as f64 - 1.0) / (bottom - top));
        let origin = ((margin - left * scale).round(), (-top * scale).round());
        Self { right: plain.right.map(|v| v * scale), down: plain.down.map(|v| v * scale), origin }
    }

    fn project(&self, point: Vector) -> (f64, f64) {
        let along = |direction: Vector| point.iter().zip(direction).map(|(a, b)| a * b).sum::<f64>();
        (self.origin.0 + along(self.right), self.origin.1 + along(self.down))
    }

    fn place(&self, point: Vector) -> Place {
        let (column, row) = self.project(point);
        (column.round() as i64, row.round() as i64)
    }
}

fn on_axis(axis: usize, length: f64) -> Vector {
    std::array::from_fn(|other| if other == axis { length } else { 0.0 })
}

pub fn draw(plot: &Plot, coordinates: [usize; 3], frame: Frame, turn: Turn) -> Vec<Line> {
    if frame.width < SMALLEST.0 || frame.height < SMALLEST.1 {
        return Vec::new();
    }
    let (notation, size) = (frame.notation, (frame.width.min(LARGEST.0), frame.height.min(LARGEST.1)));
    let exponent = |dot: &Dot, axis: usize| f64::from(dot.monomial.exponent(coordinates[axis]));
    let intercept = |axis: usize| plot.intercept(if plot.step == 0 { plot.steps } else { plot.step }, axis);
    // Each axis has a scale of its own, so that an exponent of 1000 leaves room for the others.
    let extents: Vector = std::array::from_fn(|axis| {
        extent(approximate(intercept(axis)), plot.dots.iter().map(|dot| exponent(dot, axis)), 8.0)
    });
    let position = |dot: &Dot| -> Vector { std::array::from_fn(|axis| (exponent(dot, axis) / extents[axis]).min(1.1)) };
    let ends = [0, 1, 2].map(|axis| on_axis(axis, AXIS));
    let points: Vec<Vector> = plot.dots.iter().map(position).chain(ends).collect();
    let camera = Camera::new(turn, &points, size, (size.0 as f64 / 6.0).min(10.0));
    let mut canvas = Canvas::new(size.0, size.1, notation);

    let corners = [0, 1, 2].map(|axis| on_axis(axis, approximate(intercept(axis)) / extents[axis]));
    for (axis, end) in ends.into_iter().enumerate() {
        let start = if plot.step > 0 { camera.project(corners[axis]) } else { camera.origin };
        canvas.stroke(start, camera.project(end), Role::Label, Ink::Guide);
        if plot.step > 0 {
            dotted(&mut canvas, camera.origin, start, notation.pick('.', '·'), Role::Dim);
            canvas.stroke(start, camera.project(corners[(axis + 1) % 3]), Role::Good, Ink::Hyperplane);
        }
    }
    canvas.put(camera.place([0.0; 3]), '0', Role::Dim, Ink::Axis);
    // The way from the first axis to the monomial under the cursor, one exponent at a time, shows its depth.
    if let Some([x, y, z]) = plot.selected(frame).map(|index| position(&plot.dots[index])) {
        for (from, to) in [([x, 0.0, 0.0], [x, y, 0.0]), ([x, y, 0.0], [x, y, z])] {
            dotted(&mut canvas, camera.project(from), camera.project(to), ':', Role::Warning);
        }
    }
    let spot = |dot: &Dot| {
        let is_far = (0..3).any(|axis| exponent(dot, axis) > extents[axis]);
        Spot { place: camera.place(position(dot)), arrow: is_far.then(|| notation.pick('^', '▲')) }
    };
    let spots: Vec<Spot> = plot.dots.iter().map(spot).collect();
    for corner in corners.into_iter().filter(|_| plot.step > 0) {
        canvas.put(camera.place(corner), '+', Role::Good, Ink::Dot);
    }
    canvas::mark(&mut canvas, plot, frame, &spots);
    for (end, var) in ends.into_iter().zip(coordinates) {
        let (name, (column, row)) = (&plot.wording(notation).names[var], camera.place(end));
        let start = if (column as f64) < camera.origin.0 { column + 1 - width(name) as i64 } else { column };
        if !canvas.write((start, row), name, Role::Label, Ink::Guide) {
            canvas.label((column, row), name, Role::Label);
        }
    }
    canvas::name(&mut canvas, plot, frame, &spots);
    for (axis, corner) in corners.into_iter().enumerate().filter(|_| plot.step > 0) {
        if spots.iter().all(|spot| spot.place != camera.place(corner)) {
            canvas.label(camera.place(corner), &intercept(axis).to_string(), Role::Good);
        }
    }
    canvas.lines()
}

/// A line of single marks, at most one in a row unless it is very flat.
fn dotted(canvas: &mut Canvas, from: (f64, f64), to: (f64, f64), symbol: char, role: Role) {
    let steps = (to.1 - from.1).abs().max((to.0 - from.0).abs() / 4.0).round().max(1.0);
    for part in (0..=steps as u32).map(|step| f64::from(step) / steps) {
        let between = |from: f64, to: f64| (from + part * (to - from)).round() as i64;
        canvas.put((between(from.0, to.0), between(from.1, to.1)), symbol, role, Ink::Guide);
    }
}
