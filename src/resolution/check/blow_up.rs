//! The claims of a chart that is blown up.

use super::divisors::TotalTransform;
use super::parts::Sharing;
use super::proper::ProperTransform;
use super::pull_back::{PullBack, Sliced, verify_pure_parts};
use super::report::Claim;
use super::subject::{Subject, Verdict};
use super::{adapted, centre, group, slice};
use crate::resolution::geometry::expansion::{Expanded, Expander};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Goal, Invariant, MarkedCentre};

pub(super) fn verify(
    parent: Subject<'_>,
    centre: &MarkedCentre,
    children: &[Subject<'_>],
    ceiling: Option<&Invariant>,
) -> Verdict {
    let chart = parent.chart;
    centre::numbers(parent, centre, ceiling)?;
    centre::parameters(parent, centre)?;
    let expander = Expander::new(chart, centre);
    let ideal = centre::admissible(parent, centre, &expander)?;
    let divisors: Vec<Expanded> = chart.divisors.iter().map(|d| expander.expand(&d.equation, u64::MAX)).collect();
    let points = Subscheme::ambient(chart).and(centre.parameters.iter().chain(&chart.part));
    adapted::verify(parent, centre, &points, &divisors)?;
    // The user's own centre claims only to be a centre.
    if !parent.id.is_branch() {
        centre::associated(parent, centre, &points, &ideal)?;
    }

    let total = TotalTransform::of_blow_up(parent, centre, &expander, &ideal, divisors)?;
    let is_principal = chart.goal != Goal::Principal && expander.is_saturated_hypersurface(&ideal);
    let pure_parts: Vec<_> = chart
        .pure_parts
        .iter()
        .map(|pure| ProperTransform::new(&expander, &pure.equations, expander.expand_ideal(&pure.equations)))
        .collect();
    let weak = is_relative_hypersurface(parent, centre).then(|| expander.weak_transform(&ideal).1);
    let proper = ProperTransform::new(&expander, &chart.ideal, ideal);
    let ideal = &proper.expansions;
    let mut sharing = Sharing::new(parent, centre);
    for &child in children {
        let ambient = Subscheme::ambient(child.chart);
        let slice = slice::verify(parent, centre, child, &ambient)?;
        group::verify(parent, centre, child, &slice)?;

        let (new, sliced) = (child.chart, Sliced { centre, expander: &expander, slice: &slice });
        let pull_back = PullBack::of_blow_up(&sliced, &ambient);
        if chart.goal != Goal::Principal {
            let is_weak = |weak| [weak, ideal].iter().any(|list| pull_back.are_evidently(&new.ideal, list));
            let is_proper = weak.iter().any(is_weak)
                || if is_principal {
                    pull_back.generate(&new.ideal, ideal)
                } else {
                    proper.is(&new.ideal, new, &pull_back, &sliced)
                };
            child.require(is_proper, Claim::Transform, "the ideal is not the proper transform of its parent's")?;
        }
        verify_pure_parts(chart, child, |place, stated| pure_parts[place].has_zeros(stated, new, &pull_back, &sliced))?;
        total.verify(child, &pull_back, is_principal && chart.weak_transform.is_none())?;
        sharing.admit(child, &slice, &ambient)?;
    }
    sharing.finish(ideal)
}

/// Whether the associated centre shows X, of codimension c, inside a smooth variety of codimension c - 1. Being reduced
/// and of pure dimension it is then cut out by one more equation, whose order is the marking. So above the part, the
/// weak transform is the proper one, and so is any ideal between the two.
fn is_relative_hypersurface(parent: Subject<'_>, centre: &MarkedCentre) -> bool {
    let last_one = parent.chart.codimension.checked_sub(2).and_then(|place| centre.weights.get(place));
    !parent.id.is_branch()
        && parent.chart.pure_parts.is_empty()
        && last_one == Some(&centre.marking)
        && !centre.divisorial[..parent.chart.codimension - 1].contains(&true)
}
