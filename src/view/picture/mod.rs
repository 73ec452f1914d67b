//! The real points of a chart that is a plane or a space, with its divisors and its singular points.

mod bounds;
mod grid;
mod legend;
mod plane;
mod real;
mod space;
mod sturm;
mod wide;

pub use grid::{Frame, Grain};
use plane::{Plane, Viewport};
pub use real::NoPicture;
use real::RealChart;
use space::{Camera, Space};

use crate::algebra::NumberField;
use crate::resolution::Chart;
use crate::view::notation::Line;

/// What there is to draw in a chart.
pub enum Scene {
    Plane(Plane),
    Space(Box<Space>),
}

/// From where a scene is seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    Plane(Viewport),
    Space(Camera),
}

impl Scene {
    /// This is algebra that can take long: run it in a guarded job, once per chart.
    pub fn new(chart: &Chart, field: &NumberField) -> Result<Self, NoPicture> {
        let real = RealChart::new(chart, field)?;
        Ok(if real.dimension() == 2 { Self::Plane(Plane::new(&real)) } else { Self::Space(Box::new(Space::new(real))) })
    }

    /// Finds the singular locus of a surface, which can take far longer than the rest. It is drawn from then on.
    pub fn find_locus(&self) {
        if let Self::Space(space) = self {
            space.find_locus();
        }
    }

    /// The look to start from.
    pub fn home(&self) -> Look {
        match self {
            Self::Plane(plane) => Look::Plane(plane.home),
            Self::Space(_) => Look::Space(Camera::default()),
        }
    }

    /// At most the lines of the frame, scales and legend included.
    pub fn draw(&self, look: Look, frame: Frame) -> Vec<Line> {
        match (self, look) {
            (Self::Plane(plane), Look::Plane(view)) => plane.draw(view, frame),
            (Self::Space(space), Look::Space(camera)) => space.draw(camera, frame),
            _ => self.draw(self.home(), frame),
        }
    }
}

impl Look {
    /// Pans a plane or turns a space, by a number of key presses to the right and upwards.
    pub fn shift(&mut self, right: i32, up: i32) {
        match self {
            Self::Plane(view) => view.pan(right, up),
            Self::Space(camera) => camera.turn(right, up),
        }
    }

    /// Magnifies by a number of key presses; a negative number shows more.
    pub fn zoom(&mut self, steps: i32) {
        match self {
            Self::Plane(view) => view.zoom(steps),
            Self::Space(camera) => camera.zoom(steps),
        }
    }
}
