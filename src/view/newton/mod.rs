//! The Newton graph of each step of Method 1, as a plane picture.

use super::notation::{Line, Notation};
use crate::algebra::{Monomial, Rational};
use crate::resolution::point::Local;

/// One panel. Panel 0 has the bare monomials, and panel j the hyperplane H_j.
#[derive(Clone, Debug)]
pub struct Plot {
    pub step: usize,
    /// The length of the invariant, which is the number of the last panel.
    pub steps: usize,
    /// The names of the current parameters, indexed as the chart's variables.
    pub names: Vec<String>,
    /// Sorted from left to right, then upwards. Several may share a place.
    pub dots: Vec<Dot>,
    /// The hyperplanes that are lines in this picture. The last is this step's.
    pub lines: Vec<Hyperplane>,
    /// The index of the minimiser in `dots`.
    pub minimiser: Option<usize>,
    /// What the horizontal and the vertical axis measure, in ASCII: `x`, `x/4+y/5`, `y+z`, for the exponents.
    pub axes: [String; 2],
}

/// A monomial of a generator.
#[derive(Clone, Debug)]
pub struct Dot {
    pub monomial: Monomial,
    pub across: Rational,
    pub up: Rational,
}

/// The line from (`across`, 0) to (0, `up`), which is H_`index`.
#[derive(Clone, Debug)]
pub struct Hyperplane {
    pub index: usize,
    pub across: Rational,
    pub up: Rational,
}

/// The room for a drawing, captions included, and what is picked out in it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub notation: Notation,
    pub width: usize,
    pub height: usize,
    /// An index into [`Plot::dots`], taken modulo their number. That monomial is marked and described.
    pub cursor: Option<usize>,
}

/// A direction from which to look at three dimensions, in steps of 15 degrees from a good first view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Turn {
    pub around: i32,
    pub above: i32,
}

/// Panels 0 to k for a result of Method 1; none for the other methods. This is quick.
pub fn plots(local: &Local) -> Vec<Plot> {
    todo!("{local:?}")
}

impl Plot {
    /// At most `frame.height` lines, none wider than `frame.width`.
    pub fn draw(&self, frame: Frame) -> Vec<Line> {
        todo!("{frame:?}")
    }

    /// Whether there are three parameters, so that [`Self::draw_solid`] has a picture of its own.
    pub fn is_solid(&self) -> bool {
        todo!()
    }

    /// The monomials and the plane in space; the same as [`Self::draw`] unless there are three parameters.
    pub fn draw_solid(&self, frame: Frame, turn: Turn) -> Vec<Line> {
        todo!("{frame:?} {turn:?}")
    }
}
