//! The part of the plane in view, and its division into dots.

use crate::view::picture::grid::DOTS;

pub type Point = [f64; 2];

/// Bounds that keep all edges of dots finite and distinct in `f64`.
const RADII: (f64, f64) = (1e-250, 1e250);
const FINEST: f64 = 1e-11;

/// The part of the plane in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    centre: Point,
    /// A square of this half-width is shown whole, at the same scale on both axes.
    radius: f64,
}

impl Viewport {
    pub(super) fn new(centre: Point, radius: f64) -> Self {
        let centre = centre.map(|coordinate| coordinate.clamp(-RADII.1, RADII.1));
        let least = RADII.0.max(FINEST * centre[0].abs().max(centre[1].abs()));
        Self { centre, radius: radius.clamp(least, RADII.1) }
    }

    /// Moves the view by a number of key presses to the right and upwards.
    pub fn pan(&mut self, right: i32, up: i32) {
        let moved = |axis: usize, steps: i32| self.centre[axis] + f64::from(steps) * self.radius / 4.0;
        *self = Self::new([moved(0, right), moved(1, up)], self.radius);
    }

    /// Magnifies by a number of key presses; a negative number shows more.
    pub fn zoom(&mut self, steps: i32) {
        *self = Self::new(self.centre, self.radius * (-f64::from(steps) / 2.0).exp2());
    }

    /// The dots across and upwards, for a grid of characters that is not empty.
    pub(super) fn rulers(&self, width: usize, height: usize) -> [Ruler; 2] {
        let needed = 2.0 * self.radius / (width * DOTS[0]).min(height * DOTS[1]) as f64;
        // With few binary digits in the size, the edges are exact and cheap in exact arithmetic.
        let unit = (needed.log2().floor() - 2.0).exp2();
        let size = (needed / unit).ceil() * unit;
        // The view moves by whole characters, and zero is near the middle of one.
        let ruler = |axis: usize, characters: usize| {
            let dots = DOTS[axis] as f64;
            let first = (self.centre[axis] / size / dots).round() - (characters / 2) as f64;
            Ruler { first: first * dots - dots / 2.0, size, count: characters * DOTS[axis] }
        };
        [ruler(0, width), ruler(1, height)]
    }
}

/// Equal cells along one axis, in rising order, each the place of one dot. Zero is the middle of one of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    /// The middle of the first cell, in cells.
    first: f64,
    pub size: f64,
    pub count: usize,
}

impl Ruler {
    pub fn middle(&self, cell: usize) -> f64 {
        (self.first + cell as f64) * self.size
    }

    /// The lower edge of a cell, for cells up to `count`.
    pub fn edge(&self, cell: usize) -> f64 {
        (self.first + cell as f64 - 0.5) * self.size
    }

    pub fn cell(&self, place: f64) -> Option<usize> {
        let cell = (place / self.size).round() - self.first;
        (0.0..self.count as f64).contains(&cell).then_some(cell as usize)
    }
}
