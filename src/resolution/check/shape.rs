//! What must hold before any algebra makes sense: lengths, indices and kinds of charts; and the root.

use super::{Claim, Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::geometry::locus::Locus;
use crate::resolution::{Chart, MarkedCentre, Origin, Segment, State};

/// The base of the induction, for a root that is well formed.
pub(super) fn root(root: Subject<'_>) -> Verdict {
    let (chart, vars) = (root.chart, root.chart.vars.len());
    let plain = chart.origin == Origin::Root
        && chart.group.is_trivial()
        && chart.map.is_empty()
        && chart.relations.is_empty()
        && chart.divisors.is_empty()
        && chart.weak_transform.is_none();
    root.require(plain, Claim::Root, "the root is not plain affine space")?;
    let part = Locus::ambient(chart).and(&chart.part);
    let is_point = part.equations().is_empty() && part.dimension(vars) == Some(0);
    let is_everything = chart.part.is_empty() && chart.units.is_empty();
    root.require(is_everything || is_point, Claim::Root, "the part is neither the whole space nor one point")?;
    root.require(!root.variety_in_part().is_empty(), Claim::Root, "X has no point in the part")?;

    // The Jacobian criterion proves smoothness only where no component of X is smaller than stated. With few
    // generators Krull's theorem says so.
    let large_enough = |component: &Locus| {
        component.dimension(vars).is_none_or(|dimension| dimension + chart.codimension >= vars)
            || component.and(&chart.part).is_empty()
    };
    let pure = chart.ideal.len() <= chart.codimension
        || Locus::default().and(&chart.ideal).components().iter().all(large_enough);
    root.require(pure, Claim::Root, "a component of X has more than the stated codimension")
}

/// The children are those that the state calls for, and each is well formed.
pub(super) fn family(
    parent: Subject<'_>,
    state: &State,
    children: &[Subject<'_>],
    branches: &[Subject<'_>],
) -> Verdict {
    for (number, child) in (1..).zip(children) {
        if child.id.segments().last() != Some(&Segment::Child(number)) {
            return Err(parent.fails(Claim::Shape, format!("its chart number {number} is missing")));
        }
    }
    match state {
        State::Pending | State::Smooth => parent.require(children.is_empty(), Claim::Shape, "a leaf has children")?,
        State::Split => parent.require(!children.is_empty(), Claim::Shape, "a split has no pieces")?,
        State::BlownUp(centre) => well_formed_centre(parent, centre)?,
    }
    let mut indices = Vec::new();
    for &child in children.iter().chain(branches) {
        well_formed(child)?;
        let chart = child.chart;
        child.require(chart.map.len() == parent.chart.vars.len(), Claim::Shape, "the map has the wrong length")?;
        let same = chart.codimension == parent.chart.codimension && chart.dimension() == parent.chart.dimension();
        child.require(same, Claim::Shape, "its dimension or codimension is not its parent's")?;
        let fits = match (&chart.origin, state) {
            (origin, _) if child.id.is_branch() => *origin == Origin::Piece,
            (Origin::Piece, State::Split) => true,
            (Origin::Cover, State::Split) => parent.chart.relations.is_empty() && !parent.chart.group.is_trivial(),
            (Origin::BlowUp { index, coordinates, .. }, State::BlownUp(centre)) => {
                let fresh = !indices.contains(index);
                indices.push(*index);
                fresh && *index < coordinates.len() && coordinates.len() == centre.parameters.len()
            }
            _ => false,
        };
        child.require(fits, Claim::Shape, "its origin does not fit what was done with its parent")?;
    }
    Ok(())
}

fn well_formed_centre(subject: Subject<'_>, centre: &MarkedCentre) -> Verdict {
    let paired = !centre.weights.is_empty() && centre.weights.len() == centre.parameters.len();
    subject.require(paired, Claim::Shape, "the centre does not have one weight for each parameter")?;
    subject.require(!centre.weights.contains(&0), Claim::Shape, "a weight is zero")?;
    let known = centre.parameters.iter().all(|parameter| parameter.var_bound() <= subject.chart.vars.len());
    subject.require(known, Claim::Shape, "a parameter has a variable that the chart lacks")
}

pub(super) fn well_formed(subject: Subject<'_>) -> Verdict {
    let (chart, group) = (subject.chart, &subject.chart.group);
    let known = polynomials(chart).all(|poly| poly.var_bound() <= chart.vars.len());
    subject.require(known, Claim::Shape, "a polynomial has a variable that the chart lacks")?;
    let room = chart.codimension > 0 && chart.relations.len().saturating_add(chart.codimension) <= chart.vars.len();
    subject.require(room, Claim::Shape, "the relations and the codimension do not fit the number of variables")?;
    let is_character = |character: &Vec<u64>| {
        character.len() == group.orders.len() && character.iter().zip(&group.orders).all(|(c, order)| c < order)
    };
    let acts = group.orders.iter().all(|&order| order > 1)
        && group.characters.len() == chart.vars.len()
        && group.characters.iter().all(is_character);
    subject.require(acts, Claim::Group, "the group does not have one character for each variable")?;
    let homogeneous = polynomials(chart).all(|poly| group.is_homogeneous(poly));
    subject.require(homogeneous, Claim::Group, "an equation or the map is not homogeneous for the group")
}

fn polynomials(chart: &Chart) -> impl Iterator<Item = &Poly> {
    let (exceptional, coordinates) = match &chart.origin {
        Origin::BlowUp { exceptional, coordinates, .. } => (Some(exceptional), &coordinates[..]),
        _ => (None, &[][..]),
    };
    let lists = [&chart.relations, &chart.units, &chart.part, &chart.ideal, &chart.map];
    let divisors = chart.divisors.iter().map(|divisor| &divisor.equation);
    lists.into_iter().chain(&chart.weak_transform).flatten().chain(divisors).chain(exceptional).chain(coordinates)
}
