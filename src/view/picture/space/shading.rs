//! A surface as light and shade on the grid.

use super::camera::Eye;
use super::float::{Function, Vector, dot};
use super::rays::{Hit, cast, samples};
use crate::algebra::halt::checkpoint;
use crate::view::notation::Role;
use crate::view::picture::grid::{Cell, DOTS, Grain, Grid, Ink};

/// From the upper left, in the eye's coordinates.
const LIGHT: Vector = [-0.48, 0.6, 0.64];
/// The terms that one picture may evaluate. Beyond that, dots share a ray.
const WORK: usize = 40_000_000;
/// Bayer's thresholds for dithering, in sixteenths.
const THRESHOLDS: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
/// From faint to bright.
const LETTERS: [char; 7] = ['.', ':', '-', '=', '+', '*', '%'];
const BLOCKS: [char; 4] = ['░', '▒', '▓', '█'];
/// The sides on which the equation is negative and positive.
const SIDES: [Role; 2] = [Role::Good, Role::Label];

/// The nearest point of the surfaces behind each dot.
pub struct Relief {
    size: [usize; 2],
    /// The radius of the ball, in dots.
    pub radius: f64,
    /// The side of a square of dots that share a ray.
    stride: usize,
    hits: Vec<Option<Hit>>,
}

impl Relief {
    pub fn new(surfaces: &[Function], eye: &Eye, grid: &Grid, grain: Grain) -> Self {
        let size = [grid.width * DOTS[0], grid.height * DOTS[1]];
        let diameter = size[0].min(size[1]);
        let for_a_ray: usize = surfaces.iter().map(|surface| surface.term_count() * samples(surface)).sum();
        let stride = (diameter * diameter * for_a_ray / WORK).isqrt() + 1;
        let stride = if grain == Grain::Dots { stride } else { stride.max(DOTS[0]) };
        let mut relief = Self { size, radius: diameter as f64 / 2.0, stride, hits: Vec::new() };
        for y in (0..size[1]).step_by(stride) {
            checkpoint();
            for x in (0..size[0]).step_by(stride) {
                let place =
                    |dot: usize, axis: usize| (dot as f64 + (stride as f64 - size[axis] as f64) / 2.0) / relief.radius;
                relief.hits.push(cast(surfaces, eye, [place(x, 0), place(y, 1)]));
            }
        }
        relief
    }

    fn hit(&self, [x, y]: [usize; 2]) -> Option<Hit> {
        let row = self.size[0].div_ceil(self.stride);
        (x < self.size[0] && y < self.size[1]).then(|| self.hits[y / self.stride * row + x / self.stride])?
    }

    fn neighbours(&self, [x, y]: [usize; 2]) -> [Option<Hit>; 4] {
        let step = self.stride;
        [[x + step, y], [x.wrapping_sub(step), y], [x, y + step], [x, y.wrapping_sub(step)]].map(|dot| self.hit(dot))
    }

    /// The dot at which a point is seen, if it is in the picture.
    pub fn dot(&self, seen: Vector) -> Option<[usize; 2]> {
        let place = |axis: usize| {
            let dot = seen[axis] * self.radius + self.size[axis] as f64 / 2.0;
            (0.0..self.size[axis] as f64).contains(&dot).then_some(dot as usize)
        };
        place(0).zip(place(1)).map(Into::into)
    }

    /// Whether a surface lies in front of a point, and not only through it.
    pub fn hides(&self, seen: Vector) -> bool {
        let slack = 0.05 + 2.0 * self.stride as f64 / self.radius;
        let covers = |hit: &Option<Hit>| hit.is_some_and(|hit| hit.nearness > seen[2] + slack);
        self.dot(seen).is_some_and(|dot| covers(&self.hit(dot)) && self.neighbours(dot).iter().all(covers))
    }

    pub fn is_empty(&self) -> bool {
        self.hits.iter().all(Option::is_none)
    }

    pub fn paint(&self, grid: &mut Grid, grain: Grain) {
        let width = grid.width;
        for (column, row) in (0..width * grid.height).map(|cell| (cell % width, cell / width)) {
            let dots =
                (0..DOTS[0] * DOTS[1]).map(|dot| [column * DOTS[0] + dot % DOTS[0], row * DOTS[1] + dot / DOTS[0]]);
            let hits: Vec<([usize; 2], Hit)> = dots.filter_map(|dot| Some((dot, self.hit(dot)?))).collect();
            let role = SIDES[usize::from(2 * hits.iter().filter(|(_, hit)| hit.is_positive).count() > hits.len())];
            let shade = |ramp: &[char]| {
                let light = hits.iter().map(|(_, hit)| light(hit)).sum::<f64>() / (DOTS[0] * DOTS[1]) as f64;
                Cell::Ink(Ink::new(ramp[((light * ramp.len() as f64) as usize).min(ramp.len() - 1)], role))
            };
            match grain {
                _ if hits.is_empty() => {}
                Grain::Letters => grid.set([column, row], shade(&LETTERS)),
                Grain::Blocks => grid.set([column, row], shade(&BLOCKS)),
                Grain::Dots => {
                    let lit = hits.iter().filter(|(dot, hit)| self.is_lit(*dot, hit));
                    lit.for_each(|(dot, _)| grid.draw(*dot, Cell::stroke(role)));
                }
            }
        }
    }

    /// An outline is drawn whole, with a dark line behind it, and the rest is dithered.
    fn is_lit(&self, dot: [usize; 2], hit: &Hit) -> bool {
        let jump = 6.0 * self.stride as f64 / self.radius;
        let drops =
            self.neighbours(dot).map(|other| other.map_or(f64::INFINITY, |other| hit.nearness - other.nearness));
        let threshold = (f64::from(THRESHOLDS[dot[1] % 4][dot[0] % 4]) + 0.5) / 16.0;
        drops.iter().any(|drop| *drop > jump) || drops.iter().all(|drop| *drop > -jump) && light(hit) > threshold
    }
}

/// From 0 to 1, by Lambert's law, and less for what is far away.
fn light(hit: &Hit) -> f64 {
    let facing = dot(hit.normal, LIGHT).max(0.0);
    (0.1 + 0.9 * facing * facing) * (0.8 + 0.2 * hit.nearness)
}
