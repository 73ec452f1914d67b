//! The first step in coordinates that make the input shorter. The results are told in the user's coordinates, which
//! local functoriality allows.

use super::locus::Locus;
use super::{Chart, Growth, MarkedCentre, Origin, State, tuning};
use crate::algebra::{CoordinateChange, Ideal, Poly};

/// A product of shears x -> x + p(other variables).
pub struct Shear(CoordinateChange);

/// A change of coordinates that is worth making.
pub fn change_for(ideal: &[Poly], vars: usize) -> Option<CoordinateChange> {
    tuning::is_worth_shearing(ideal).then(|| CoordinateChange::sparser(ideal, vars)).flatten()
}

impl Shear {
    /// The shear for a chart that is affine space and has had no blow-up, with that chart in the new coordinates.
    pub fn of(chart: &Chart) -> Option<(Self, Chart)> {
        let is_input = matches!(chart.origin, Origin::Root | Origin::Patch { .. });
        if !is_input || !chart.relations.is_empty() || !chart.group.is_trivial() {
            return None;
        }
        let change = change_for(&chart.ideal, chart.vars.len())?;
        let mut sheared = chart.as_piece();
        sheared.equations_mut().for_each(|equation| *equation = equation.compose(&change.old));
        Some((Self(change), sheared))
    }

    fn equations(&self, polys: &[Poly]) -> Vec<Poly> {
        self.0.back(polys).iter().map(Poly::primitive).collect()
    }

    pub fn locus(&self, chart: &Chart, locus: &Locus) -> Locus {
        Locus::new(chart, Ideal::new(self.0.back(locus.equations())))
    }

    pub fn centre(&self, centre: &MarkedCentre) -> MarkedCentre {
        MarkedCentre { parameters: self.0.back(&centre.parameters), ..centre.clone() }
    }

    /// A growth in the new coordinates as one of `chart`. The charts of a blow-up keep the new coordinates.
    pub fn growth(&self, chart: &Chart, growth: Growth) -> Growth {
        let child = |(child, below): (Chart, Growth)| match child.origin {
            Origin::BlowUp { .. } => {
                let map = self.0.old.iter().map(|x| x.compose(&child.map)).collect();
                (Chart { map, ..child }, below)
            }
            _ => {
                let (part, units) = (self.equations(&child.part), self.equations(&child.units));
                let holes = child.holes.iter().map(|hole| self.equations(hole)).collect();
                (Chart { part, units, holes, ..chart.as_piece() }, self.growth(chart, below))
            }
        };
        let state = match growth.state {
            State::BlownUp(centre) => State::BlownUp(self.centre(&centre)),
            other => other,
        };
        Growth { state, children: growth.children.into_iter().map(child).collect() }
    }
}
