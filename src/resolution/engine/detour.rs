//! The first step in coordinates that make the input shorter. The results are told in the user's coordinates.

use std::sync::Arc;

use super::lineage::Lineage;
use super::locus::Locus;
use crate::algebra::{CoordinateChange, Ideal, Poly};
use crate::resolution::{Chart, Growth, MarkedCentre, Origin, State};

/// Up to this many terms for each equation, the user's coordinates are kept: they are easier to follow.
const SHORT: usize = 6;

pub struct Detour {
    change: CoordinateChange,
    /// The root chart in the new coordinates.
    pub lineage: Arc<Lineage>,
}

/// A change of coordinates that is worth making.
pub fn change_for(ideal: &[Poly], vars: usize) -> Option<CoordinateChange> {
    let is_long = ideal.iter().map(Poly::term_count).sum::<usize>() > SHORT * ideal.len();
    is_long.then(|| CoordinateChange::sparser(ideal, vars)).flatten()
}

impl Detour {
    pub fn new(chart: &Chart) -> Option<Self> {
        if chart.origin != Origin::Root || !chart.relations.is_empty() || !chart.group.is_trivial() {
            return None;
        }
        let change = change_for(&chart.ideal, chart.vars.len())?;
        let [ideal, part, units] = [&chart.ideal, &chart.part, &chart.units].map(|polys| change.forth(polys));
        let lineage = Lineage::new(None, Chart { ideal, part, units, ..chart.as_piece() });
        Some(Self { change, lineage })
    }

    fn equations(&self, polys: &[Poly]) -> Vec<Poly> {
        self.change.back(polys).iter().map(Poly::primitive).collect()
    }

    pub fn locus(&self, locus: &Locus) -> Locus {
        Locus::new(&self.lineage.chart, Ideal::new(self.change.back(locus.equations())))
    }

    pub fn centre(&self, centre: &MarkedCentre) -> MarkedCentre {
        MarkedCentre { parameters: self.change.back(&centre.parameters), ..centre.clone() }
    }

    /// A growth in the new coordinates as one of `root`. The charts of a blow-up keep the new coordinates.
    pub fn growth(&self, root: &Chart, growth: Growth) -> Growth {
        let child = |(chart, below): (Chart, Growth)| match chart.origin {
            Origin::BlowUp { .. } => {
                let map = self.change.old.iter().map(|x| x.compose(&chart.map)).collect();
                (Chart { map, ..chart }, below)
            }
            _ => {
                let (part, units) = (self.equations(&chart.part), self.equations(&chart.units));
                (Chart { part, units, ..root.as_piece() }, self.growth(root, below))
            }
        };
        let state = match growth.state {
            State::BlownUp(centre) => State::BlownUp(self.centre(&centre)),
            other => other,
        };
        Growth { state, children: growth.children.into_iter().map(child).collect() }
    }
}
