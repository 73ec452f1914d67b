//! A surface or a curve in a chart with three coordinates, cut off by a ball.
//!
//! The singular locus is found exactly. The surface and the curves are drawn in floating point, so a sheet much thinner
//! than a dot may be missed.

mod camera;
mod float;
mod rays;
mod shading;
#[cfg(test)]
mod tests;
mod trace;

use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_2;
use std::sync::OnceLock;

pub use camera::Camera;
use camera::{Ball, Eye};
use float::{Function, Vector, dot};
use shading::Relief;
use trace::trace;

use super::bounds::{cluster, middle, reach};
use super::grid::{CURVE, Cell, DOTS, Frame, Grain, Grid, Ink, LONE_POINT, OUTSIDE, SINGULAR, cell_of};
use super::legend::{Legend, POINTS};
use super::real::RealChart;
use crate::algebra::minors::{jacobian, rank_below};
use crate::algebra::{Ideal, Poly};
use crate::view::notation::{Line, Role, count};

const SINGULAR_CURVE: Ink = Ink { ascii: '#', unicode: '▪', role: Role::Warning };
const DIVISOR: Ink = Ink::new('e', Role::Accent);
const BEHIND: Ink = Ink { ascii: 'o', unicode: '○', role: Role::Warning };
/// The radius of a first view of something that has no size of its own.
const USUAL_RADIUS: f64 = 1.5;

pub struct Space {
    real: RealChart,
    equations: Vec<Poly>,
    surfaces: Vec<Function>,
    /// The view until the locus is known.
    ball: Ball,
    locus: OnceLock<(Locus, Ball)>,
}

/// All of X but its surfaces, and what stands out on it, in the order of drawing.
#[derive(Default)]
struct Locus {
    curves: Vec<(Vec<Function>, Cell)>,
    points: Vec<(Vector, Ink)>,
    /// The number of isolated singular points that are not real.
    complex: u64,
}

impl Locus {
    fn add(&mut self, real: &RealChart, (dimension, prime): &(usize, Ideal), curve: Cell, point: Ink) -> u64 {
        if *dimension == 1 {
            let is_geometric = |poly: &&Poly| real.coordinates.iter().any(|&var| poly.involves(var));
            let equations = prime.basis().iter().filter(is_geometric).map(|poly| Function::new(&real.rounded(poly)));
            self.curves.push((equations.collect(), curve));
        }
        let (points, others) = if *dimension == 0 { real.points(prime) } else { Default::default() };
        self.points.extend(points.into_iter().map(|place| (place, point)));
        others
    }
}

impl Space {
    pub fn new(real: RealChart) -> Self {
        let equations = real.hypersurfaces();
        let surfaces: Vec<Function> = equations.iter().map(|poly| Function::new(&real.rounded(poly))).collect();
        Self { ball: home(&surfaces, &[]), real, equations, surfaces, locus: OnceLock::new() }
    }

    pub fn find_locus(&self) {
        self.locus.get_or_init(|| {
            let locus = self.locus();
            let (real, chart) = (&self.real, &self.real.chart);
            // The view is of the chart's own singular points, or else of its part, or else of any points.
            let mut anchors = cluster(locus.points.iter().filter(|(_, ink)| *ink == SINGULAR).map(|(point, _)| *point));
            if anchors.is_empty() && !chart.part.is_empty() {
                let part = real.components(&[&chart.part[..], &chart.ideal].concat());
                let points = part.iter().filter(|(dimension, _)| *dimension == 0);
                anchors = cluster(points.flat_map(|(_, prime)| real.points(prime).0));
            } else if anchors.is_empty() {
                anchors = cluster(locus.points.iter().map(|(point, _)| *point));
            }
            (locus, home(&self.surfaces, &anchors))
        });
    }

    fn locus(&self) -> Locus {
        let (real, mut locus) = (&self.real, Locus::default());
        let mut systems = real.singular_systems(&self.equations);
        let mut lower = if real.equations().len() > 1 { real.components(&real.equations()) } else { Vec::new() };
        lower.retain(|(dimension, _)| *dimension < 2);
        for (index, component @ (dimension, prime)) in lower.iter().enumerate() {
            locus.add(real, component, CURVE, LONE_POINT);
            let (own, vars) = (prime.basis(), real.chart.vars.len());
            let others = lower[..index].iter().map(|(_, other)| other.basis().to_vec());
            let others = others.chain(self.equations.iter().map(|f| vec![f.clone()]));
            let singular = rank_below(jacobian(own, vars), vars - dimension, prime);
            systems.extend(others.chain([singular]).map(|more| [own, &more].concat()));
        }
        for divisor in &real.chart.divisors {
            for component in real.components(&[real.equations(), vec![divisor.equation.clone()]].concat()) {
                locus.add(real, &component, Cell::Ink(DIVISOR), DIVISOR);
            }
        }
        let singular: BTreeSet<_> = systems.iter().flat_map(|system| real.components(system)).collect();
        for component @ (dimension, prime) in singular.iter().rev() {
            if !singular.iter().any(|(greater, other)| greater > dimension && prime.includes(other)) {
                let point = if real.is_in_part(prime) { SINGULAR } else { OUTSIDE };
                locus.complex += locus.add(real, component, Cell::Ink(SINGULAR_CURVE), point);
            }
        }
        locus
    }

    pub fn draw(&self, camera: Camera, frame: Frame) -> Vec<Line> {
        let unknown = (Locus::default(), self.ball);
        let (locus, ball) = self.locus.get().unwrap_or(&unknown);
        let (legend, eye) = (Legend::new(signs(locus, !self.surfaces.is_empty()), frame), camera.eye(*ball));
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

/// The signs that a locus needs, each with its meaning.
fn signs(locus: &Locus, can_hide: bool) -> Vec<(Cell, String)> {
    let pens = locus.curves.iter().map(|(_, pen)| *pen);
    let used: Vec<Cell> = pens.chain(locus.points.iter().map(|(_, ink)| Cell::Ink(*ink))).collect();
    let has = |ink: Ink| used.contains(&Cell::Ink(ink));
    let inks = [(BEHIND, "singular, hidden"), (SINGULAR_CURVE, "singular curve"), (DIVISOR, "on a divisor")];
    let is_needed = |ink: Ink| if ink == BEHIND { can_hide && (has(SINGULAR) || has(OUTSIDE)) } else { has(ink) };
    let inks = POINTS
        .into_iter()
        .chain(inks)
        .filter(|(ink, _)| is_needed(*ink))
        .map(|(ink, meaning)| (Cell::Ink(ink), meaning));
    let signs = used.contains(&CURVE).then_some((CURVE, "X")).into_iter().chain(inks);
    signs.map(|(sign, meaning)| (sign, meaning.to_owned())).collect()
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

/// A ball around the anchors, or around the whole surface if that is bounded and not much larger.
fn home(surfaces: &[Function], anchors: &[Vector]) -> Ball {
    let (centre, spread) = (middle(anchors), reach(anchors, &middle(anchors)));
    let usual = Ball {
        centre,
        radius: if spread > 0.0 { (1.3 * spread).max(USUAL_RADIUS.min(3.0 * spread)) } else { USUAL_RADIUS },
    };
    // A surface that is not seen near by may be tiny, or far away.
    let sizes = [2.0, 0.3, 8.0, 32.0, 128.0].into_iter().take(if anchors.is_empty() { 5 } else { 2 });
    let mut balls = sizes.map(|size| Ball { centre, radius: size * usual.radius });
    let Some(seen) = balls.find(|ball| !outline(surfaces, *ball).is_empty()) else { return usual };
    let larger = anchors.is_empty().then_some(Ball { centre, radius: 4.0 * seen.radius });
    let whole = [seen].into_iter().chain(larger).find_map(|ball| around(surfaces, anchors, ball));
    whole.unwrap_or(if seen.radius > 2.0 * usual.radius { seen } else { usual })
}

/// A close ball around the anchors and the surfaces, if those lie well within this one.
fn around(surfaces: &[Function], anchors: &[Vector], ball: Ball) -> Option<Ball> {
    let mut points = outline(surfaces, ball);
    let radius = Some(reach(&points, &ball.centre)).filter(|reach| *reach > 0.0 && *reach < 0.85 * ball.radius)?;
    points.extend(outline(surfaces, Ball { radius: 1.3 * radius, ..ball }));
    points.extend(anchors);
    let centre = middle(&points);
    Some(Ball { centre, radius: (1.15 * reach(&points, &centre)).max(ball.radius / 50.0) })
}

/// Points of the surfaces that are seen from six sides.
fn outline(surfaces: &[Function], ball: Ball) -> Vec<Vector> {
    let sides = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (3.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
    let steps = || (-6..=6).map(|step| (f64::from(step) + 0.2) / 6.5);
    let seen_by = |eye: Eye| {
        let places = steps().flat_map(move |x| steps().map(move |y| [x, y]));
        places.filter_map(move |[x, y]| Some(eye.point([x, y, rays::cast(surfaces, &eye, [x, y])?.nearness])))
    };
    sides
        .into_iter()
        .flat_map(|(around, above)| seen_by(Eye::new(ball, around * FRAC_PI_2, above * FRAC_PI_2)))
        .collect()
}
