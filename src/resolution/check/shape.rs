//! What must hold before any algebra makes sense: lengths, indices and kinds of charts.

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::{Chart, FactoredIdeal, Goal, MarkedCentre, Origin, Segment, State};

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
    let is_projective = parent.chart.origin == Origin::Projective;
    let only_patches = matches!(state, State::Pending | State::Split) && branches.is_empty();
    parent.require(!is_projective || only_patches, Claim::Shape, "a projective root can only be split")?;
    let may_have_holes = *state == State::Smooth && parent.chart.origin == Origin::Piece && !parent.id.is_branch();
    let holes_fit = parent.chart.holes.is_empty() || may_have_holes && parent.chart.goal.has_boundary();
    parent.require(holes_fit, Claim::Shape, "only a finished piece with a boundary can have holes")?;
    let mut indices = Vec::new();
    for &child in children.iter().chain(branches) {
        well_formed(child)?;
        let chart = child.chart;
        child.require(chart.map.len() == parent.chart.vars.len(), Claim::Shape, "the map has the wrong length")?;
        let same = chart.codimension == parent.chart.codimension && chart.dimension() == parent.chart.dimension();
        child.require(same, Claim::Shape, "its dimension or codimension is not its parent's")?;
        child.require(chart.goal == parent.chart.goal, Claim::Shape, "its goal is not its parent's")?;
        child.require(has_same_field(parent.chart, chart), Claim::Map, "its number field is not its parent's")?;
        let fits = match (&chart.origin, state) {
            (origin, _) if is_projective => matches!(origin, Origin::Patch { var } if *var < chart.map.len()),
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

/// Whether the numbers keep their names, their values and their minimal polynomials.
fn has_same_field(parent: &Chart, chart: &Chart) -> bool {
    let is_kept =
        |(&old, &new): (&usize, &usize)| chart.map[old] == Poly::var(new) && chart.vars[new] == parent.vars[old];
    parent.numbers.len() == chart.numbers.len()
        && parent.numbers.iter().zip(&chart.numbers).all(is_kept)
        && parent.field_degree() == chart.field_degree()
}

fn well_formed_centre(subject: Subject<'_>, centre: &MarkedCentre) -> Verdict {
    let paired = !centre.weights.is_empty() && centre.weights.len() == centre.parameters.len();
    subject.require(paired, Claim::Shape, "the centre does not have one weight for each parameter")?;
    let marked = centre.divisorial.len() == centre.weights.len()
        && (subject.chart.goal.has_boundary() || !centre.divisorial.contains(&true));
    subject.require(marked, Claim::Shape, "the centre's divisorial parameters do not fit its goal")?;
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
    let numbers = chart.numbers.is_sorted_by(|a, b| a < b) && chart.numbers.iter().all(|&var| var < chart.vars.len());
    subject.require(numbers, Claim::Shape, "its numbers are not among its variables, in order")?;
    subject.require(suits_goal(chart), Claim::Shape, "it does not hold the data that its goal calls for")?;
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

fn suits_goal(chart: &Chart) -> bool {
    let has_boundary = chart.goal.has_boundary();
    chart.typed.is_some() == has_boundary
        && chart.typed.iter().flat_map(|typed| &typed.factors).all(|factor| factor.multiplicity > 0)
        && chart.divisors.iter().all(|divisor| divisor.data.is_some() == has_boundary)
        && chart.pure_parts.is_sorted_by(|a, b| a.codimension < b.codimension)
        && (chart.goal != Goal::Principal || chart.pure_parts.is_empty() && chart.weak_transform.is_none())
}

fn polynomials(chart: &Chart) -> impl Iterator<Item = &Poly> {
    let (exceptional, coordinates) = match &chart.origin {
        Origin::BlowUp { exceptional, coordinates, .. } => (Some(exceptional), &coordinates[..]),
        _ => (None, &[][..]),
    };
    let lists = [&chart.relations, &chart.units, &chart.part, &chart.ideal, &chart.map];
    let divisors = chart.divisors.iter().map(|divisor| &divisor.equation);
    let pure_parts = chart.pure_parts.iter().map(|pure| &pure.equations);
    let typed = chart.typed.iter().flat_map(FactoredIdeal::equations);
    let listed = lists.into_iter().chain(&chart.holes).chain(pure_parts).chain(&chart.weak_transform).flatten();
    listed.chain(typed).chain(divisors).chain(exceptional).chain(coordinates)
}
