//! The claims of a chart that is blown up.

use super::divisors::TotalTransform;
use super::parts::Sharing;
use super::transforms::Transforms;
use super::{Claim, Subject, Verdict, centre, group, slice};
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
    let points = (!parent.id.is_branch()).then(|| centre::points(parent, centre));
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
    let is_principal = expander.is_saturated_hypersurface(&ideal);
    let mut sharing = Sharing::new(parent, centre);
    for &child in children {
        let ambient = Locus::ambient(child.chart);
        let slice = slice::verify(parent, centre, child, &ambient)?;
        group::verify(parent, centre, child, &slice)?;

        let (chart, s) = (child.chart, &slice.images[parent.chart.vars.len()]);
        let transforms = Transforms { centre, expander: &expander, slice: &slice, ambient: &ambient };
        let saturation = || ambient.saturation(&transforms.of(&ideal), s, chart.vars.len(), chart.dimension());
        let is_proper = match (!is_principal).then(saturation).flatten() {
            None => transforms.generate(&chart.ideal, &ideal),
            Some(larger) => ambient.same_ideal(&chart.ideal, &larger),
        };
        child.require(is_proper, Claim::Transform, "the ideal is not the proper transform of its parent's")?;
        total.verify(child, &transforms, is_principal && parent.chart.weak_transform.is_none())?;
        sharing.admit(child, &slice, &ambient)?;
    }
    sharing.finish(&ideal)
}
