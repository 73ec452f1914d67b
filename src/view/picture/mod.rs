//! The real picture of a plane chart: the curve, its exceptional divisors and its singular points.

mod canvas;
mod landmarks;
mod scan;
mod sturm;
#[cfg(test)]
mod tests;
mod viewport;
mod wide;

use std::collections::BTreeSet;

use canvas::{BLANK, Canvas, OPEN};
use landmarks::{Point, Samples, real_points};
use scan::Curve;
pub use viewport::Viewport;

use crate::algebra::factor::{factor, gcd};
use crate::algebra::{Ideal, Monomial, Poly};
use crate::resolution::Chart;
use crate::view::notation::{Notation, count};

/// The most terms of an equation, and the most powers of one variable in it, that can be drawn at once.
const MAX_TERMS: usize = 1000;
const MAX_POWERS: usize = 64;

/// What a cell shows, so that the explorer can colour it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blank,
    /// An axis, or a curve that the chart leaves out.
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

const CURVE: Cell = Cell { symbol: '*', kind: Kind::Curve };
const MEETING: Cell = Cell { symbol: 'o', kind: Kind::Meeting };
const SINGULAR: Cell = Cell { symbol: '@', kind: Kind::Singular };
const ELSEWHERE: Cell = Cell { symbol: 'X', kind: Kind::Singular };
const REMOVED: Cell = Cell { symbol: ':', kind: Kind::Axis };

/// Why a chart has no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoPicture {
    #[error("only charts that are planes have a picture; this one has dimension {0}")]
    NotPlane(usize),
    #[error("this chart is a surface in a space of {0} variables, and not a plane")]
    Embedded(usize),
    #[error("an equation of this chart has too many terms to draw")]
    TooLarge,
}

/// What there is to draw in a chart.
#[derive(Clone, Debug)]
pub struct Scene {
    vars: Vec<String>,
    /// Those that are drawn later cover the others.
    layers: Vec<Layer>,
    /// Points of the curve, with one on each oval.
    samples: Vec<Point>,
    /// Likewise in the order of drawing.
    marks: Vec<(Point, Cell)>,
    /// The number of singular points that are not real.
    complex: u64,
    home: Viewport,
}

#[derive(Clone, Debug)]
struct Layer {
    equation: Poly,
    components: Vec<Curve>,
    ink: Cell,
}

impl Scene {
    /// Finds the real singular points. This is algebra that can take long: run it in a guarded job, once per chart.
    pub fn new(chart: &Chart) -> Result<Self, NoPicture> {
        check_drawable(chart)?;
        // A factor of a unit has no point in the chart.
        let factors = |poly: &Poly| -> Vec<Poly> {
            let is_present = |factor: &Poly| chart.units.iter().all(|unit| unit.divided_by(factor).is_none());
            factor(poly).into_iter().map(|(factor, _)| factor).filter(is_present).collect()
        };
        let layer = |equation: &Poly, components: Vec<Poly>, ink| Layer {
            equation: equation.clone(),
            components: components.into_iter().map(Curve::new).collect(),
            ink,
        };
        let mut layers: Vec<Layer> = chart.units.iter().map(|unit| layer(unit, vec![unit.clone()], REMOVED)).collect();
        for (index, divisor) in chart.divisors.iter().enumerate() {
            let ink = Cell { symbol: ['#', '=', '%', '&', '$', '~'][index % 6], kind: Kind::Divisor(index) };
            layers.push(layer(&divisor.equation, factors(&divisor.equation), ink));
        }
        let equation = chart.ideal.iter().fold(Poly::zero(), |common, generator| gcd(&common, generator));
        let components = if equation.is_constant() { Vec::new() } else { factors(&equation) };
        let mut samples = Samples::default();
        components.iter().for_each(|component| samples.add(component));

        let points = |generators: &[Poly]| {
            Ideal::components(generators, &chart.units).into_iter().filter(|prime| prime.dimension(2) == Some(0))
        };
        let mut marks = Vec::new();
        let mut mark = |prime: &Ideal, ink| {
            let real = real_points(prime);
            marks.extend(real.iter().map(|&point| (point, ink)));
            prime.colength(2).unwrap_or(0).saturating_sub(real.len() as u64)
        };
        if components.is_empty() {
            points(&chart.ideal).for_each(|prime| _ = mark(&prime, CURVE));
        }
        let mut singular = BTreeSet::new();
        for (index, f) in components.iter().enumerate() {
            for divisor in &chart.divisors {
                points(&[f.clone(), divisor.equation.clone()]).for_each(|prime| _ = mark(&prime, MEETING));
            }
            singular.extend(points(&[f.clone(), f.derivative(0), f.derivative(1)]));
            singular.extend(components[..index].iter().flat_map(|g| points(&[f.clone(), g.clone()])));
        }
        let is_in_part = |prime: &Ideal| chart.part.iter().all(|equation| prime.contains(equation));
        let complex =
            singular.iter().map(|prime| mark(prime, if is_in_part(prime) { SINGULAR } else { ELSEWHERE })).sum();

        layers.push(layer(&equation, components, CURVE));
        let home = home(&marks, &samples);
        Ok(Self { vars: chart.vars.clone(), layers, samples: samples.bounded, marks, complex, home })
    }

    /// The view to start from, which holds all real singular points.
    pub fn home(&self) -> Viewport {
        self.home
    }

    /// `height` rows of `width` cells, axes and legend included. It is fast enough to call on each key press.
    pub fn draw(&self, view: &Viewport, width: usize, height: usize, ascii: bool) -> Vec<Vec<Cell>> {
        if width == 0 || height == 0 {
            return vec![Vec::new(); height];
        }
        let notation = if ascii { Notation::Ascii } else { Notation::Unicode };
        // The room for the legend does not depend on the view, so that the scale stays as it is while panning.
        let key = self.key(notation);
        let key_rows = (legend(&key, width).len() + 1).min(height / 5);
        let mut canvas = Canvas::new(view.rulers(width, height - key_rows));
        canvas.axes(notation);
        for layer in &self.layers {
            layer.components.iter().for_each(|component| canvas.curve(component, layer.ink));
        }
        self.samples.iter().for_each(|&point| canvas.lone_point(point, CURVE));
        let hidden = self.marks.iter().filter(|&&(point, ink)| !canvas.point(point, ink) && ink.kind == Kind::Singular);
        let hidden = hidden.count();
        let is_empty = !canvas.shows(CURVE) && !self.marks.iter().any(|&(_, ink)| canvas.shows(ink));
        canvas.labels(&[0, 1].map(|var| notation.name(&self.vars[var])));

        let remarks = [
            (canvas.shows(OPEN), "? too close to call".to_owned()),
            (canvas.is_coarse, "close branches may be missed".to_owned()),
            (is_empty, "no real point of the curve in view".to_owned()),
            (hidden > 0, format!("{} out of view", count(hidden, "singular point"))),
            (self.complex > 0, format!("{} not real", count(self.complex, "singular point"))),
        ];
        let remarks: Vec<String> = remarks.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text).collect();
        let mut below = legend(&key, width);
        below.truncate(key_rows.saturating_sub(usize::from(!remarks.is_empty())));
        below.push(label(&notation.truncate(&remarks.join("; "), width)).collect());
        let mut rows = canvas.into_rows();
        rows.extend(below);
        rows.resize(height, Vec::new());
        rows.iter_mut().for_each(|row| row.resize(width, BLANK));
        rows
    }

    /// The symbols that the scene has, each with its meaning.
    fn key(&self, notation: Notation) -> Vec<(Cell, String)> {
        let marks = [(SINGULAR, "singular"), (ELSEWHERE, "singular, resolved elsewhere"), (MEETING, "meets a divisor")];
        let marks = marks.into_iter().filter(|(ink, _)| self.marks.iter().any(|mark| mark.1 == *ink));
        let others =
            self.layers.iter().filter(|layer| layer.ink != CURVE && !layer.components.is_empty()).map(|layer| {
                let equation = notation.polys_within(std::slice::from_ref(&layer.equation), &self.vars, 20);
                (layer.ink, format!("{} {equation} = 0", if layer.ink == REMOVED { "left out:" } else { "divisor" }))
            });
        [(CURVE, "curve")].into_iter().chain(marks).map(|(ink, text)| (ink, text.to_owned())).chain(others).collect()
    }
}

fn check_drawable(chart: &Chart) -> Result<(), NoPicture> {
    let is_large = |poly: &Poly| {
        let powers = |var| poly.monomials().map(|m: &Monomial| m.exponent(var)).collect::<BTreeSet<_>>().len();
        poly.term_count() > MAX_TERMS || powers(0).max(powers(1)) > MAX_POWERS
    };
    let mut equations = chart.ideal.iter().chain(&chart.units).chain(chart.divisors.iter().map(|d| &d.equation));
    match (chart.dimension(), chart.vars.len()) {
        (2, 2) if equations.any(is_large) => Err(NoPicture::TooLarge),
        (2, 2) => Ok(()),
        (2, vars) => Err(NoPicture::Embedded(vars)),
        (dimension, _) => Err(NoPicture::NotPlane(dimension)),
    }
}

/// A view that is centred on the singular points, or else on the other landmarks, and shows the curve around them.
fn home(marks: &[(Point, Cell)], samples: &Samples) -> Viewport {
    let finite = |points: Vec<Point>| -> Vec<Point> {
        points.into_iter().filter(|p| p.iter().all(|c| c.abs() < 1e250)).collect()
    };
    let singular = finite(marks.iter().filter(|(_, ink)| ink.kind == Kind::Singular).map(|mark| mark.0).collect());
    let marked = finite(marks.iter().map(|mark| mark.0).collect());
    let (bounded, unbounded) = (finite(samples.bounded.clone()), finite(samples.unbounded.clone()));
    let nearest = unbounded.iter().copied().min_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1])));
    let far = nearest.filter(|point| point[0].hypot(point[1]) > 2.0).as_slice().to_vec();
    let anchors = [&singular, &marked, &bounded, &far].into_iter().find(|points| !points.is_empty());
    let centre = [0, 1].map(|axis| {
        let values = || anchors.into_iter().flatten().map(|point| point[axis]);
        values().reduce(f64::min).zip(values().reduce(f64::max)).map_or(0.0, |(low, high)| low.midpoint(high))
    });
    let distance = |point: &Point| (point[0] - centre[0]).abs().max((point[1] - centre[1]).abs());
    let needed = marked.iter().map(distance).fold(0.0, f64::max);
    // A far oval must not shrink the singular points into one cell.
    let wanted = bounded.iter().map(distance).filter(|&far| needed == 0.0 || far < 4.0 * needed).fold(0.0, f64::max);
    // A sample lies in the middle of its arc, so an open curve needs more room around it.
    let radius = (1.3 * needed).max(wanted * if unbounded.is_empty() { 1.3 } else { 1.6 });
    Viewport::new(centre, if radius == 0.0 { 1.5 } else { radius })
}

fn label(text: &str) -> impl Iterator<Item = Cell> {
    text.chars().map(|symbol| Cell { symbol, kind: Kind::Label })
}

/// The entries of the key, as many to a row as fit.
fn legend(key: &[(Cell, String)], width: usize) -> Vec<Vec<Cell>> {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (ink, text) in key {
        let entry: Vec<Cell> = [*ink, BLANK].into_iter().chain(label(text)).collect();
        match rows.last_mut() {
            Some(row) if row.len() + 2 + entry.len() <= width => row.extend([BLANK; 2].into_iter().chain(entry)),
            _ => rows.push(entry),
        }
    }
    rows
}
