//! The first step in coordinates that make the input shorter. The results are told in the user's coordinates, which
//! local functoriality allows.

use super::locus::Locus;
use super::{Chart, Growth, MarkedCentre, Origin, State, tuning};
use crate::algebra::effort::within;
use crate::algebra::{CoordinateChange, Ideal, Monomial, Poly, Rational};

/// A product of shears x -> x + p(other variables).
pub struct Shear(CoordinateChange);

/// A change of coordinates that is worth making.
pub fn change_for(ideal: &[Poly], vars: usize) -> Option<CoordinateChange> {
    tuning::is_worth_shearing(ideal).then(|| CoordinateChange::sparser(ideal, vars)).flatten()
}

/// Whether an ideal is evidently that of a hypersurface whose tangent cone at the origin is smooth off its vertex. Such a
/// point is easy in any coordinates, and a variety can have hundreds.
pub fn is_ordinary_point(ideal: &[Poly], vars: usize) -> bool {
    let [equation] = ideal else { return false };
    let order = equation.monomials().map(Monomial::degree).min();
    let cone = equation.filter(|monomial| Some(monomial.degree()) == order);
    let critical = || Ideal::new((0..vars).map(|var| cone.derivative(var))).dimension(vars);
    within(tuning::ORDINARY_POINT, critical).is_some_and(|dimension| dimension <= Some(0))
}

/// The coordinates of a part that is one rational point.
fn point(chart: &Chart) -> Option<Vec<Rational>> {
    let value = |var: usize| Some(chart.part.get(var)?.solved_for(var).filter(Poly::is_constant)?.constant_term());
    (0..chart.vars.len()).map(value).collect()
}

impl Shear {
    /// The shear for a chart that is affine space and has had no blow-up, with that chart in the new coordinates.
    pub fn of(chart: &Chart) -> Option<(Self, Chart)> {
        let is_input = matches!(chart.origin, Origin::Root | Origin::Patch { .. });
        if !is_input
            || !chart.relations.is_empty()
            || !chart.group.is_trivial()
            || !tuning::is_worth_shearing(&chart.ideal)
        {
            return None;
        }
        let centred = |point: Vec<Rational>| chart.ideal.iter().map(|f| f.centred_at(&point)).collect::<Vec<_>>();
        let germ = point(chart).filter(|_| chart.origin == Origin::Root);
        if germ.is_some_and(|point| is_ordinary_point(&centred(point), chart.vars.len())) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    #[test]
    fn a_point_is_ordinary_if_its_tangent_cone_is_smooth() {
        let verdicts =
            ["x*y*(x+y)+x^9", "x+y^2", "x^2+y^3", "x^2*y+y^5", "x*y, x^3"].map(|f| is_ordinary_point(&polys(f), 2));
        assert_eq!(verdicts, [true, true, false, false, false]);
    }
}
