//! The real picture of a plane chart: the curve, its exceptional divisors and its singular points.
#![allow(unused_variables)]

use crate::resolution::Chart;

/// What a cell shows, so that the explorer can colour it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blank,
    Axis,
    /// Numbers and names on the axes, and the words of the legend.
    Label,
    Curve,
    /// The chart's exceptional divisor of this index.
    Divisor(usize),
    /// A point where the curve meets an exceptional divisor.
    Meeting,
    Singular,
}

/// One character, one column wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub symbol: char,
    pub kind: Kind,
}

/// Why a chart has no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoPicture {
    #[error("only charts that are planes have a picture; this one has dimension {0}")]
    NotPlane(usize),
}

/// The part of the plane in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    centre: [f64; 2],
    radius: f64,
}

impl Viewport {
    /// Moves the view by a number of key presses to the right and upwards.
    pub fn pan(&mut self, right: i32, up: i32) {}

    /// Magnifies by a number of key presses; a negative number shows more.
    pub fn zoom(&mut self, steps: i32) {}
}

/// What there is to draw in a chart.
#[derive(Clone, Debug)]
pub struct Scene {}

impl Scene {
    /// Finds the real singular points. This is algebra that can take long: run it in a guarded job, once per chart.
    pub fn new(chart: &Chart) -> Result<Self, NoPicture> {
        Err(NoPicture::NotPlane(chart.dimension()))
    }

    /// The view to start from, which holds all real singular points.
    pub fn home(&self) -> Viewport {
        Viewport { centre: [0.0; 2], radius: 2.0 }
    }

    /// `height` rows of `width` cells, axes and legend included. It is fast enough to call on each key press.
    pub fn draw(&self, view: &Viewport, width: usize, height: usize, ascii: bool) -> Vec<Vec<Cell>> {
        vec![vec![Cell { symbol: ' ', kind: Kind::Blank }; width]; height]
    }
}
