//! The curves and points that are marked in a space. They are found exactly.

use std::collections::BTreeSet;

use super::float::{Function, Vector};
use crate::algebra::minors::{jacobian, rank_below};
use crate::algebra::{Ideal, Poly};
use crate::view::notation::Role;
use crate::view::picture::bounds::cluster;
use crate::view::picture::grid::{CURVE, Cell, Ink, LONE_POINT, OUTSIDE, SINGULAR};
use crate::view::picture::legend::POINTS;
use crate::view::picture::real::RealChart;

const SINGULAR_CURVE: Ink = Ink { ascii: '#', unicode: '▪', role: Role::Warning };
const DIVISOR: Ink = Ink::new('e', Role::Accent);
pub const BEHIND: Ink = Ink { ascii: 'o', unicode: '○', role: Role::Warning };

/// All of X but its surfaces, and what stands out on it, in the order of drawing.
#[derive(Default)]
pub struct Locus {
    pub curves: Vec<(Vec<Function>, Cell)>,
    pub points: Vec<(Vector, Ink)>,
    /// The number of isolated singular points that are not real.
    pub complex: u64,
}

impl Locus {
    pub fn new(real: &RealChart, surfaces: &[Poly]) -> Self {
        let mut locus = Self::default();
        let mut systems = real.singular_systems(surfaces);
        let mut lower = if real.equations().len() > 1 { real.components(&real.equations()) } else { Vec::new() };
        lower.retain(|(dimension, _)| *dimension < 2);
        for (index, component @ (dimension, prime)) in lower.iter().enumerate() {
            locus.add(real, component, CURVE, LONE_POINT);
            let (own, vars) = (prime.basis(), real.chart.vars.len());
            let others = lower[..index].iter().map(|(_, other)| other.basis().to_vec());
            let others = others.chain(surfaces.iter().map(|f| vec![f.clone()]));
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

    /// Adds a curve or points, and gives the number of those points that are not real.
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

    /// What the first view is of: the chart's own singular points, or else its part, or else any points.
    pub fn anchors(&self, real: &RealChart) -> Vec<Vector> {
        let singular = cluster(self.points.iter().filter(|(_, ink)| *ink == SINGULAR).map(|(point, _)| *point));
        if !singular.is_empty() {
            return singular;
        }
        if real.chart.part.is_empty() {
            return cluster(self.points.iter().map(|(point, _)| *point));
        }
        let part = real.components(&[&real.chart.part[..], &real.chart.ideal].concat());
        cluster(part.iter().filter(|(dimension, _)| *dimension == 0).flat_map(|(_, prime)| real.points(prime).0))
    }

    /// The signs that it needs, each with its meaning.
    pub fn signs(&self, can_hide: bool) -> Vec<(Cell, String)> {
        let pens = self.curves.iter().map(|(_, pen)| *pen);
        let used: Vec<Cell> = pens.chain(self.points.iter().map(|(_, ink)| Cell::Ink(*ink))).collect();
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
}
