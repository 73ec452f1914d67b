//! A surface or a curve in a chart with three coordinates, cut off by a ball.
//!
//! The singular locus is found exactly. The surface and the curves are drawn in floating point, so a sheet much thinner
//! than a dot may be missed.

mod camera;
mod float;
mod home;
mod locus;
mod rays;
mod shading;
#[cfg(test)]
mod tests;
mod trace;

use std::sync::OnceLock;

pub use camera::Camera;
use camera::{Ball, Eye};
use float::{Function, dot};
use home::home;
use locus::{BEHIND, Locus};
use shading::Relief;
use trace::trace;

use super::grid::{Cell, DOTS, Frame, Grain, Grid, Ink, cell_of};
use super::legend::Legend;
use super::real::RealChart;
use crate::algebra::Poly;
use crate::view::notation::{Line, Role, count};

pub struct Space {
    real: RealChart,
    equations: Vec<Poly>,
    surfaces: Vec<Function>,
    /// The view until the locus is known.
    ball: Ball,
    locus: OnceLock<(Locus, Ball)>,
}

impl Space {
    pub fn new(real: RealChart) -> Self {
        let equations = real.hypersurfaces();
        let surfaces: Vec<Function> = equations.iter().map(|poly| Function::new(&real.rounded(poly))).collect();
        Self { ball: home(&surfaces, &[]), real, equations, surfaces, locus: OnceLock::new() }
    }

    pub fn find_locus(&self) {
        self.locus.get_or_init(|| {
            let locus = Locus::new(&self.real, &self.equations);
            let ball = home(&self.surfaces, &locus.anchors(&self.real));
            (locus, ball)
        });
    }

    pub fn draw(&self, camera: Camera, frame: Frame) -> Vec<Line> {
        let unknown = (Locus::default(), self.ball);
        let (locus, ball) = self.locus.get().unwrap_or(&unknown);
        let (legend, eye) = (Legend::new(locus.signs(!self.surfaces.is_empty()), frame), camera.eye(*ball));
        let mut grid = Grid::new(frame.width, frame.height - legend.height);
        let relief = Relief::new(&self.surfaces, &eye, &grid, frame.grain());
        relief.paint(&mut grid, frame.grain());

        let mut is_empty = relief.is_empty();
        for (equations, pen) in locus.curves.iter().filter(|_| relief.radius > 0.0) {
            let points = trace(equations, eye.ball, eye.ball.radius / relief.radius.min(100.0));
            is_empty &= points.is_empty();
            let visible = points.into_iter().map(|point| eye.seen(point)).filter(|seen| !relief.hides(*seen));
            visible.filter_map(|seen| relief.dot(seen)).for_each(|dot| grid.draw(dot, *pen));
        }
        let mut points: Vec<_> = locus.points.iter().map(|(point, ink)| (eye.seen(*point), *ink)).collect();
        let outside =
            points.extract_if(.., |(seen, _)| dot(*seen, *seen) > 1.0).filter(|mark| mark.1.is_singular()).count();
        points.sort_by_key(|(seen, _)| !relief.hides(*seen));
        for (seen, ink) in points.iter().copied().filter(|(seen, ink)| ink.is_singular() || !relief.hides(*seen)) {
            let pen = Cell::Ink(if relief.hides(seen) { BEHIND } else { ink });
            relief.dot(seen).into_iter().for_each(|dot| grid.draw(dot, pen));
        }
        self.compass(&mut grid, &eye, frame);

        let Ball { centre, radius } = eye.ball;
        let place = centre.map(|coordinate| rough(coordinate, radius)).join(",");
        let remarks = [
            (is_empty, if points.is_empty() { "no real point" } else { "no other real point" }.to_owned()),
            (true, format!("within {} of ({place})", rough(radius, radius))),
            (self.locus.get().is_none(), "singular locus not yet known".to_owned()),
            (outside > 0, format!("{outside} more outside")),
            (locus.complex > 0, format!("{} not real", count(locus.complex, "singular point"))),
        ];
        legend.under((0..grid.height).rev().map(|row| grid.write(row, Line::default(), frame)).collect(), remarks)
    }

    /// The directions of the coordinates, in the bottom left corner.
    fn compass(&self, grid: &mut Grid, eye: &Eye, frame: Frame) {
        const ARM: f64 = 7.0;
        let at = |var: usize, length: f64| [0, 1].map(|axis| (ARM + 2.0 + length * eye.axes[axis][var]) as usize);
        if grid.width * DOTS[0] < grid.height * DOTS[1] + ARM as usize {
            return;
        }
        for (var, length) in (0..3).flat_map(|var| (0..ARM as u8).map(move |length| (var, f64::from(length)))) {
            let (across, up) = (eye.axes[0][var], eye.axes[1][var]);
            let slant = if across * up > 0.0 { '/' } else { '\\' };
            let letter = if across.abs() < 0.3 * up.abs() {
                '|'
            } else if up.abs() < 0.5 * across.abs() {
                '-'
            } else {
                slant
            };
            let pen = if frame.grain() == Grain::Letters {
                Cell::Ink(Ink::new(letter, Role::Dim))
            } else {
                Cell::stroke(Role::Dim)
            };
            grid.draw(at(var, length), pen);
        }
        for (var, name) in self.real.names().iter().enumerate() {
            let [column, row] = cell_of(at(var, ARM + 1.0));
            for (column, letter) in (column..).zip(frame.notation.name(name).chars().take(4)) {
                grid.set([column, row], Cell::Ink(Ink::new(letter, Role::Plain)));
            }
        }
    }
}

/// A number to about a hundredth of the scale.
fn rough(value: f64, scale: f64) -> String {
    let digits = 1.0 - scale.log10().floor();
    let rounded = (value * 10f64.powf(digits)).round() / 10f64.powf(digits) + 0.0;
    if rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs()) {
        format!("{}", rounded as f32)
    } else {
        format!("{rounded:.1e}")
    }
}
