//! That a chart's ring is that of the stated chart of the blow-up.
//!
//! The model of chart i is the slice u_i = 1 of the degeneration p_j = s^w_j u_j. The chart's data give a map to the
//! model, and solving for the chart's variables gives one back. Both must respect the relations and the units, and
//! undo each other.

use super::{Claim, Failure, Subject};
use crate::algebra::{Monomial, Poly};
use crate::resolution::MarkedCentre;
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::locus::Locus;

pub(super) fn verify(
    parent: Subject<'_>,
    centre: &MarkedCentre,
    child: Subject<'_>,
    ambient: &Locus,
) -> Result<Slice, Failure> {
    let slice = Slice::new(child.chart)
        .ok_or_else(|| child.fails(Claim::Map, "the map and the coordinates do not determine its variables"))?;
    let s = parent.chart.vars.len();
    let u = |j: usize| Poly::var(s + 1 + j);
    let weighted = centre.parameters.iter().zip(&centre.weights).enumerate();
    let degeneration = weighted.map(|(j, (parameter, &w))| parameter - u(j).times_monomial(&Monomial::power(s, w)));
    let equations: Vec<Poly> =
        degeneration.chain([u(slice.index) - Poly::one()]).chain(parent.chart.relations.iter().cloned()).collect();

    let maps = equations.iter().all(|equation| ambient.kills(&equation.compose(&slice.images)));
    child.require(maps, Claim::Map, "the map is not that of the blow-up of its parent's centre")?;

    let pulled: Vec<Poly> = parent.chart.units.iter().map(|unit| unit.compose(&slice.images)).collect();
    let unchanged = Locus::open(&pulled).and(&child.chart.relations);
    let same_units =
        pulled.iter().all(|unit| ambient.inverts(unit)) && child.chart.units.iter().all(|unit| unchanged.inverts(unit));
    child.require(same_units, Claim::Map, "its units are not those of its parent")?;

    let is_kept = |var: usize| slice.inverse.iter().any(|value| value.involves(var));
    let model = Locus::open(&parent.chart.units).and_solving(&equations, |var, _| !is_kept(var));
    let returns = |(var, image): (usize, &Poly)| model.kills(&(image.compose(&slice.inverse) - Poly::var(var)));
    let onto = child.chart.relations.iter().all(|relation| model.kills(&relation.compose(&slice.inverse)))
        && slice.images.iter().enumerate().all(returns);
    child.require(onto, Claim::Map, "it is only a subset of the chart of the blow-up")?;
    Ok(slice)
}
