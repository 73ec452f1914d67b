//! Which chart answers for a point.

use crate::algebra::{Ideal, Poly, Rational};
use crate::resolution::{Chart, ChartId, Origin, Segment, Tree};

/// Who answers for a point that a chart shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Whereabouts {
    /// It lies in the chart's own part.
    Here,
    /// It lies in or above the part of this other chart, and is resolved there or further down.
    Elsewhere(ChartId),
    /// It lies above a point where this earlier chart has no singularity, so that no part needs it.
    AboveSmooth(ChartId),
    /// It does not lie above the part of this chart, the root of a germ or the head of a side branch.
    OutOfScope(ChartId),
    /// It breaks a relation of the chart, or a unit vanishes there.
    OffChart,
}

/// Who answers for the point with these coordinates in the chart `id`.
pub fn locate_point(tree: &Tree, id: &ChartId, point: &[Rational]) -> Whereabouts {
    let images = point.iter().cloned().map(Poly::constant).collect();
    search(tree, id, images, &|value| value).unwrap_or(Whereabouts::OffChart)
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
    let is_open_at = |chart: &Chart, point: &[Poly]| !chart.units.iter().any(|unit| vanishes(unit, point));
    let holds =
        |chart: &Chart, point: &[Poly]| chart.part.iter().all(|q| vanishes(q, point)) && is_open_at(chart, point);
    let own = &tree.get(id)?.chart;
    if point.len() != own.vars.len() || !is_open_at(own, &point) || !own.relations.iter().all(|r| vanishes(r, &point)) {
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
        if holds(&tree.get(&parent)?.chart, &image) {
            let mut siblings =
                tree.children(&parent).filter(|(id, _)| matches!(id.segments().last(), Some(Segment::Child(_))));
            let heir = siblings.find(|(_, sibling)| match (&chart.origin, &sibling.chart.origin) {
                (Origin::BlowUp { coordinates, .. }, Origin::BlowUp { index, .. }) => {
                    coordinates.get(*index).is_some_and(|u| !vanishes(u, &point))
                }
                _ => holds(&sibling.chart, &image),
            });
            return Some(match heir {
                Some((heir, _)) if *heir != step => Whereabouts::Elsewhere(heir.clone()),
                _ => Whereabouts::AboveSmooth(parent.clone()),
            });
        }
        point = image;
    }
    None
}
