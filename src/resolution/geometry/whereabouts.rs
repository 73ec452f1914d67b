//! Which chart answers for a point.

use super::shadow::{Shadow, coordinates};
use super::unfinished::unfinished_points;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Origin, Segment, Tree};

/// Who answers for a point that a chart shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Whereabouts {
    /// It lies in the chart's own part.
    Here,
    /// It lies in or above the part of this other chart, and is resolved there or further down.
    Elsewhere(ChartId),
    /// It lies in or above another member of the orbit for which the part of this cover stands.
    InOrbit(ChartId),
    /// It lies above a point where this earlier chart has no singularity, so that no part needs it. With a
    /// boundary that never happens.
    AboveSmooth(ChartId),
    /// It does not lie above the part of this chart, the root of a germ or the head of a side branch.
    OutOfScope(ChartId),
    /// It breaks a relation of the chart, or a unit vanishes there, or all projective coordinates do.
    OffChart,
}

/// A component of a chart's unfinished locus that does not lie in its part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stray {
    pub closure: Ideal,
    pub place: Whereabouts,
}

/// The whole unfinished locus of a chart can cost far more than its resolution did, since that kept to the part. It is
/// sought only where the degrees of the equations multiply to at most this, and their terms are few.
const MOST_DEGREE: u64 = 24;
const MOST_TERMS: usize = 24;

pub(super) fn strays(tree: &Tree, id: &ChartId) -> Option<Vec<Stray>> {
    let chart = &tree.get(id)?.chart;
    if chart.part.is_empty() && chart.holes.is_empty() || chart.origin == Origin::Projective {
        return Some(Vec::new());
    }
    let equations = || chart.relations.iter().chain(&chart.ideal).chain(chart.boundary().iter().map(|d| &d.equation));
    let degree = equations().map(Poly::degree).fold(1, u64::saturating_mul);
    if degree > MOST_DEGREE || equations().map(Poly::term_count).sum::<usize>() > MOST_TERMS {
        return None;
    }
    let components = unfinished_points(chart, &[]).into_iter().flat_map(|locus| locus.components());
    let primes: Vec<Ideal> = components.map(|component| Ideal::new(component.generators())).collect();
    let mut maximal: Vec<&Ideal> =
        primes.iter().filter(|&prime| !primes.iter().any(|other| other != prime && prime.includes(other))).collect();
    maximal.sort();
    maximal.dedup();
    let strays = maximal.into_iter().map(|prime| Stray { closure: prime.clone(), place: locate(tree, id, prime) });
    Some(strays.filter(|stray| stray.place != Whereabouts::Here).collect())
}

/// Who answers for the general point of V(`closure`), which is irreducible up to the group of the chart `id`.
pub fn locate(tree: &Tree, id: &ChartId, closure: &Ideal) -> Whereabouts {
    let vars = tree.get(id).map_or(0, |node| node.chart.vars.len());
    let images = (0..vars).map(|var| closure.reduce(&Poly::var(var))).collect();
    search(tree, id, images, &|value| closure.reduce(&value)).unwrap_or(Whereabouts::OffChart)
}

/// `point` has its coordinates in a ring whose normal form is `reduce`.
fn search(tree: &Tree, id: &ChartId, mut point: Vec<Poly>, reduce: &dyn Fn(Poly) -> Poly) -> Option<Whereabouts> {
    let vanishes = |poly: &Poly, point: &[Poly]| reduce(poly.compose(point)).is_zero();
    let holds = |chart: &Chart, point: &[Poly]| Shadow::of_part(chart).holds(|poly| vanishes(poly, point));
    let own = &tree.get(id)?.chart;
    if point.len() != own.vars.len()
        || own.units.iter().any(|unit| vanishes(unit, &point))
        || !own.relations.iter().all(|relation| vanishes(relation, &point))
        || (own.origin == Origin::Projective && coordinates(own).iter().all(|x| vanishes(x, &point)))
    {
        return None;
    }
    if holds(own, &point) {
        return Some(Whereabouts::Here);
    }
    // The point is passed down to the first chart that answers for its image. That one gave it to a child.
    for step in id.lineage().rev() {
        let chart = &tree.get(&step)?.chart;
        let (Some(parent), Some(Segment::Child(_))) = (step.parent(), step.segments().last()) else {
            return Some(Whereabouts::OutOfScope(step));
        };
        let image: Vec<Poly> = chart.map.iter().map(|poly| reduce(poly.compose(&point))).collect();
        let above = &tree.get(&parent)?.chart;
        if holds(above, &image) {
            let mut siblings = tree.children(&parent).filter(|(id, _)| !id.is_branch());
            let heir = siblings.find(|(_, sibling)| match (&chart.origin, &sibling.chart.origin) {
                (Origin::BlowUp { coordinates, .. }, Origin::BlowUp { index, .. }) => {
                    coordinates.get(*index).is_some_and(|u| !vanishes(u, &point))
                }
                _ => Shadow::new(above, &sibling.chart).holds(|poly| vanishes(poly, &image)),
            });
            return Some(match heir {
                Some((heir, _)) if *heir != step => Whereabouts::Elsewhere(heir.clone()),
                Some(_) if chart.origin == Origin::Cover => Whereabouts::InOrbit(step.clone()),
                _ => Whereabouts::AboveSmooth(parent.clone()),
            });
        }
        point = image;
    }
    None
}
