//! A curve in a plane chart, with its exceptional divisors and its singular points.

mod canvas;
mod samples;
mod scan;
#[cfg(test)]
mod tests;
mod viewport;

use std::collections::BTreeSet;

use canvas::{Canvas, OPEN};
use samples::Samples;
use scan::Curve;
use viewport::Point;
pub use viewport::Viewport;

use super::bounds::{cluster, distance, middle, reach};
use super::grid::{CURVE, Cell, Frame, Ink, LONE_POINT, OUTSIDE, SINGULAR};
use super::legend::{Legend, POINTS};
use super::real::RealChart;
use crate::algebra::{Ideal, Poly};
use crate::view::notation::{Line, Notation, Role, Symbols, count};

const MEETING: Ink = Ink { ascii: 'o', unicode: '○', role: Role::Accent };
const REMOVED: Ink = Ink::new(':', Role::Dim);

pub struct Plane {
    /// Those of all variables, and of the two coordinates.
    names: (Symbols, Vec<String>),
    /// The units and the divisors, in the order of drawing.
    layers: Vec<Layer>,
    curves: Vec<Curve>,
    /// Points of the curve, with one on each oval.
    samples: Vec<Point>,
    /// Likewise in the order of drawing.
    marks: Vec<(Point, Ink)>,
    /// The number of singular points that are not real.
    complex: u64,
    pub home: Viewport,
}

struct Layer {
    equation: Poly,
    components: Vec<Curve>,
    ink: Ink,
}

impl Plane {
    pub fn new(real: &RealChart) -> Self {
        let chart = &real.chart;
        let curves = |equations: &[Poly]| equations.iter().map(|f| Curve::new(real.rounded(f))).collect::<Vec<_>>();
        let layer = |equation: &Poly, factors: &[Poly], ink| Layer {
            equation: equation.clone(),
            components: curves(factors),
            ink,
        };
        let mut layers: Vec<Layer> =
            chart.units.iter().map(|unit| layer(unit, std::slice::from_ref(unit), REMOVED)).collect();
        for (index, divisor) in chart.divisors.iter().enumerate() {
            let ink = Ink::new(['#', '=', '%', '&', '$', '~'][index % 6], [Role::Label, Role::Good][index % 2]);
            layers.push(layer(&divisor.equation, &real.factors(&divisor.equation), ink));
        }
        let components = real.hypersurfaces();
        let (marks, complex) = marks(real, &components);
        let curves = curves(&components);
        let (isolated, others): (Vec<_>, Vec<_>) =
            marks.iter().partition(|(point, ink)| ink.is_singular() && is_isolated(*point, &curves));
        let isolated: Vec<Point> = isolated.into_iter().map(|(point, _)| point).collect();
        let mut samples = Samples::default();
        components.iter().for_each(|component| samples.add(&real.rounded(component), &isolated));
        let home = home(&others, &isolated, &samples);
        Self {
            names: (real.symbols.clone(), real.names()),
            layers,
            curves,
            samples: samples.bounded,
            marks,
            complex,
            home,
        }
    }

    pub fn draw(&self, view: Viewport, frame: Frame) -> Vec<Line> {
        let legend = Legend::new(self.signs(frame.notation), frame);
        let Some(mut canvas) = Canvas::new(view, frame.width, frame.height - legend.height) else { return Vec::new() };
        canvas.axes();
        for layer in &self.layers {
            layer.components.iter().for_each(|component| canvas.curve(component, Cell::Ink(layer.ink)));
        }
        self.curves.iter().for_each(|curve| canvas.curve(curve, CURVE));
        self.samples.iter().for_each(|&point| _ = canvas.point(point, CURVE));
        let hidden: Vec<_> = self.marks.iter().filter(|(point, ink)| !canvas.point(*point, Cell::Ink(*ink))).collect();
        let is_empty = hidden.len() == self.marks.len() && !canvas.grid.shows(|cell| matches!(cell, Cell::Dots(..)));
        let hidden = hidden.into_iter().filter(|(_, ink)| ink.is_singular()).count();
        let remarks = [
            (canvas.grid.shows(|cell| cell == OPEN), "? too close to call".to_owned()),
            (canvas.is_coarse, "close branches may be missed".to_owned()),
            (is_empty, "no real point of X in view".to_owned()),
            (hidden > 0, format!("{} out of view", count(hidden, "singular point"))),
            (self.complex > 0, format!("{} not real", count(self.complex, "singular point"))),
        ];
        legend.under(canvas.lines(&[0, 1].map(|axis| frame.notation.name(&self.names.1[axis])), frame), remarks)
    }

    /// The signs that the scene has, each with its meaning.
    fn signs(&self, notation: Notation) -> Vec<(Cell, String)> {
        let marks = [(MEETING, "meets a divisor")];
        let marks = POINTS.into_iter().chain(marks).filter(|(ink, _)| self.marks.iter().any(|mark| mark.1 == *ink));
        let layers = self.layers.iter().filter(|layer| !layer.components.is_empty()).map(|layer| {
            let equation = notation.polys_within(std::slice::from_ref(&layer.equation), &self.names.0, 20);
            (layer.ink, format!("{} {equation} = 0", if layer.ink == REMOVED { "left out:" } else { "divisor" }))
        });
        let inks = marks.map(|(ink, text)| (ink, text.to_owned())).chain(layers);
        let curve = (!self.curves.is_empty()).then(|| (CURVE, "X".to_owned()));
        curve.into_iter().chain(inks.map(|(ink, text)| (Cell::Ink(ink), text))).collect()
    }
}

/// The real points that stand out, and the number of singular points that are not real.
fn marks(real: &RealChart, components: &[Poly]) -> (Vec<(Point, Ink)>, u64) {
    let points = |equations: &[Poly]| {
        real.components(equations).into_iter().filter(|(dimension, _)| *dimension == 0).map(|(_, prime)| prime)
    };
    let mut marks = Vec::new();
    let mut mark = |prime: &Ideal, ink| {
        let (points, others) = real.points(prime);
        marks.extend(points.into_iter().map(|point| (point, ink)));
        others
    };
    if real.equations().len() > 1 {
        points(&real.equations()).for_each(|prime| _ = mark(&prime, LONE_POINT));
    }
    for (f, divisor) in components.iter().flat_map(|f| real.chart.divisors.iter().map(move |divisor| (f, divisor))) {
        points(&[f.clone(), divisor.equation.clone()]).for_each(|prime| _ = mark(&prime, MEETING));
    }
    let singular: BTreeSet<Ideal> =
        real.singular_systems(components).iter().flat_map(|system| points(system)).collect();
    let complex =
        singular.iter().map(|prime| mark(prime, if real.is_in_part(prime) { SINGULAR } else { OUTSIDE })).sum();
    (marks, complex)
}

/// Whether no branch leaves a small square around the point.
fn is_isolated(point: Point, curves: &[Curve]) -> bool {
    let rulers = Viewport::new(point, 1e-3).rulers(8, 4);
    let is_crossed = |curve: &Curve, along: usize| {
        let (scan, across) = (curve.scanner(along, rulers[along]), rulers[1 - along]);
        let sides = [0, across.count - 1].map(|side| scan(across.middle(side), &mut 10_000_000));
        sides.iter().any(|side| !side.cells.is_empty() || !side.open.is_empty() || side.is_coarse)
    };
    !curves.iter().any(|curve| is_crossed(curve, 0) || is_crossed(curve, 1))
}

/// A view of the singular points, or else of the other landmarks, that shows the curve around them. Points that are far
/// from those, and isolated ones above all, are left out.
fn home(marks: &[(Point, Ink)], isolated: &[Point], samples: &Samples) -> Viewport {
    let marked = |test: fn(Ink) -> bool| cluster(marks.iter().filter(|mark| test(mark.1)).map(|mark| mark.0));
    let nearest = cluster(samples.unbounded.clone()).first().copied();
    let candidates = [
        marked(|ink| ink == SINGULAR),
        marked(|_| true),
        cluster(samples.bounded.clone()),
        Vec::from_iter(nearest.map(|point| if distance(&point, &[0.0; 2]) > 2.0 { point } else { [0.0; 2] })),
        cluster(isolated.to_vec()),
    ];
    let anchors = candidates.into_iter().find(|points| !points.is_empty()).unwrap_or_default();
    let centre = middle(&anchors);
    let farthest = |points: &[Point], limit: f64| {
        let offsets = points.iter().map(|point| (point[0] - centre[0]).abs().max((point[1] - centre[1]).abs()));
        offsets.filter(|offset| *offset <= limit).fold(0.0, f64::max)
    };
    let others: Vec<Point> = marks.iter().map(|mark| mark.0).chain(isolated.iter().copied()).collect();
    let needed = farthest(&others, 3.0 * reach(&anchors, &centre).max(1.0));
    let offsets = samples.bounded.iter().map(|point| distance(point, &centre)).filter(|offset| *offset > 0.0);
    let scale = if needed > 0.0 { needed } else { offsets.reduce(f64::min).unwrap_or(0.0) };
    let wanted = farthest(&samples.bounded, 4.0 * scale.max(reach(&anchors, &centre)));
    // A sample lies in the middle of its arc, so an open curve needs more room around it.
    let radius = (1.3 * needed).max(wanted * if samples.unbounded.is_empty() { 1.3 } else { 1.6 });
    Viewport::new(centre, if radius == 0.0 { 1.5 } else { radius })
}
