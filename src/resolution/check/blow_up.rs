//! The claims of a chart that is blown up.

use super::divisors::TotalTransform;
use super::parts::Sharing;
use super::{Claim, Subject, Verdict, centre, group, is_branch, slice};
use crate::algebra::Poly;
use crate::resolution::geometry::expansion::{Expander, Expansion};
use crate::resolution::geometry::locus::Locus;
use crate::resolution::{Invariant, MarkedCentre};

pub(super) fn verify(
    parent: Subject<'_>,
    centre: &MarkedCentre,
    children: &[Subject<'_>],
    ceiling: Option<&Invariant>,
) -> Verdict {
    // The user's own centre claims only to be a centre.
    let points = (!is_branch(parent.id)).then(|| centre::points(parent, centre));
    if let Some(points) = &points {
        centre::numbers(parent, centre, ceiling)?;
        parent.require(!points.is_empty(), Claim::Invariant, "the centre has no point in the part")?;
    }
    centre::parameters(parent, centre)?;
    let expander = Expander::new(parent.chart, centre);
    let bound = if points.is_some() { centre.marking } else { 0 };
    let generators = parent.chart.ideal.iter().filter(|generator| !generator.is_zero());
    let ideal: Vec<Expansion> = generators.map(|generator| expander.expand(generator, bound)).collect();
    if let Some(points) = &points {
        centre::associated(parent, centre, points, &ideal)?;
    }

    let total = TotalTransform::new(parent.chart, centre, &expander, &ideal);
    let mut sharing = Sharing::new(parent, centre);
    for &child in children {
        let ambient = Locus::ambient(child.chart);
        let slice = slice::verify(parent, centre, child, &ambient)?;
        group::verify(parent, centre, child, &slice)?;

        let (chart, s) = (child.chart, &slice.images[parent.chart.vars.len()]);
        let divided: Vec<Poly> = ideal.iter().map(|generator| generator.transform.compose(&slice.images)).collect();
        let proper = ambient.saturation(&divided, s, chart.vars.len(), chart.dimension());
        let detail = "the ideal is not the proper transform of its parent's";
        child.require(ambient.same_ideal(&chart.ideal, &proper), Claim::Transform, detail)?;
        total.verify(child, &slice, &ambient)?;
        sharing.admit(child, &slice, &ambient)?;
    }
    sharing.finish(&ideal)
}
