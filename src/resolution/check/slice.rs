//! That a chart's ring is that of the stated chart of the blow-up.
//!
//! The model of chart i is the slice u_i = 1 of the degeneration p_j = s^w_j u_j. It is smooth, and it is irreducible:
//! by induction the parent is, and p_i, which has a simple zero along the centre, is no power. The chart's data give
//! a map to the model. That is a closed embedding if the images generate the chart's ring and the units are the same.
//! The chart has too few relations to be smaller than the model, so it is then either all of it or empty.

use super::report::{Claim, Failure};
use super::subject::Subject;
use crate::algebra::{Monomial, Poly};
use crate::resolution::MarkedCentre;
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::subscheme::Subscheme;

pub(super) fn verify(
    parent: Subject<'_>,
    centre: &MarkedCentre,
    child: Subject<'_>,
    ambient: &Subscheme,
) -> Result<Slice, Failure> {
    let slice = Slice::new(parent.chart, child.chart)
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
    let unchanged = Subscheme::open(&pulled).and(&child.chart.relations);
    let same_units =
        pulled.iter().all(|unit| ambient.inverts(unit)) && child.chart.units.iter().all(|unit| unchanged.inverts(unit));
    child.require(same_units, Claim::Map, "its units are not those of its parent")?;

    // A point is found soonest on the axis of u_i above the part.
    let axis = (0..centre.weights.len()).filter(|&j| j != slice.index).map(|j| &slice.images[s + 1 + j]);
    let divisor = ambient.and([&slice.images[s]]);
    let section = divisor.and(axis);
    let images: Vec<Poly> = slice.images.iter().map(|image| section.simplify(image)).collect();
    let part: Vec<Poly> = parent.chart.part.iter().map(|equation| equation.compose(&images)).collect();
    let meets_divisor = !section.and(&part).is_empty() || !divisor.is_empty();
    child.require(meets_divisor, Claim::Map, "it has no point on the exceptional divisor")?;
    Ok(slice)
}
