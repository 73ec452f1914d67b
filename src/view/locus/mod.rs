//! What a chart blows up, in words: `16 nodes`, `a double line`.

mod exact;
mod kind;
#[cfg(test)]
mod tests;
mod zeros;

pub use exact::{components, downstairs, is_on_singular_curve};
pub use kind::Kind;
use num_traits::{ToPrimitive, Zero};
pub use zeros::{Size, ZeroSet};

use super::notation::Notation;
use crate::algebra::{Poly, Rational, ratio};
use crate::resolution::{Chart, ChartId, Invariant, MarkedCentre, Node, Origin, State, Tree};

/// The points of a chart's part that lie on its centre.
#[derive(Clone, Debug)]
pub struct Locus {
    pub invariant: Invariant,
    kind: Kind,
    /// That of the whole centre, of which the part may hold less.
    dimension: usize,
    /// Each point of the stack counts once.
    size: Option<Size>,
    is_linear: bool,
}

/// The centre of a chart, unless that is the user's own.
pub fn centre_of<'a>(id: &ChartId, node: &'a Node) -> Option<&'a MarkedCentre> {
    match &node.state {
        State::BlownUp(centre) if !id.is_branch() => Some(centre),
        _ => None,
    }
}

/// The equations of the centre within the part.
pub fn equations<'a>(chart: &'a Chart, centre: &'a MarkedCentre) -> impl Iterator<Item = &'a Poly> {
    centre.parameters.iter().chain(&chart.part)
}

impl Locus {
    /// What is plain to see of it, at little cost.
    pub fn of(tree: &Tree, id: &ChartId) -> Option<Self> {
        let node = tree.get(id)?;
        let centre = centre_of(id, node)?;
        Some(Self::with_zeros(tree, id, centre, &ZeroSet::new(&node.chart, equations(&node.chart, centre))))
    }

    pub fn with_zeros(tree: &Tree, id: &ChartId, centre: &MarkedCentre, zeros: &ZeroSet) -> Self {
        let (chart, invariant) = (zeros.chart, centre.invariant());
        let dimension = chart.dimension().saturating_sub(invariant.entries().len());
        let is_whole = dimension > 0 && chart.part.iter().all(|equation| centre.parameters.contains(equation));
        let size = match zeros.size() {
            Some(Size::Points(points)) => Some(Size::Points(points * ratio(chart.field_degree(), tree.sheets(id)))),
            size => size.or(is_whole.then_some(Size::Dimension(dimension))),
        };
        let kind = Kind::of(chart, &invariant, || blow_up_shows_double_curve(tree, id));
        Self { invariant, kind, dimension, size, is_linear: zeros.is_linear() }
    }

    /// The same, with its size even if that takes Gröbner bases.
    pub fn measured(tree: &Tree, id: &ChartId) -> Option<Self> {
        let locus = Self::of(tree, id)?;
        Some(Self { size: locus.size.or_else(|| exact::size(tree, id)), ..locus })
    }

    fn points(&self) -> Option<Rational> {
        if let Some(Size::Points(points)) = &self.size { Some(points.clone()) } else { None }
    }

    pub fn has_several_points(&self) -> bool {
        self.points().is_some_and(|points| points > ratio(1, 1))
    }

    /// The number of lines of which it holds the general point, if it holds no other curve.
    fn lines(&self) -> Option<u64> {
        match self.size {
            Some(Size::Points(_)) => Some(0),
            Some(Size::Dimension(1)) if self.is_linear => Some(1),
            _ => None,
        }
    }
}

/// Whether two sheets of X cross at a point of the new divisor. Above a point with the invariant (2,3,3) that divisor
/// meets X in a curve with at most one singular point, so the double curve comes from below.
fn blow_up_shows_double_curve(tree: &Tree, id: &ChartId) -> bool {
    tree.children(id).any(|(id, child)| {
        let Origin::BlowUp { exceptional, .. } = &child.chart.origin else { return false };
        let pieces = tree.children(id).filter(|(_, piece)| piece.chart.origin == Origin::Piece);
        [(id, child)].into_iter().chain(pieces).any(|(id, node)| {
            let (chart, Some(centre)) = (&node.chart, centre_of(id, node)) else { return false };
            let meets = || ZeroSet::new(chart, equations(chart, centre).chain([exceptional])).size();
            Kind::of(chart, &centre.invariant(), || false) == Kind::CROSSING
                && (chart.part.contains(exceptional)
                    || meets().is_some_and(|size| size != Size::Points(Rational::zero())))
        })
    })
}

/// The loci of some charts with one invariant, whose parts are disjoint, as one noun phrase.
pub struct Tally {
    pub text: String,
    pub is_plural: bool,
    pub kind: Kind,
    pub invariant: Invariant,
}

impl Tally {
    pub fn of(loci: &[Locus]) -> Option<Self> {
        let first = loci.first()?;
        let kind = loci.iter().fold(first.kind, |kind, locus| kind.or(locus.kind));
        let points = loci.iter().map(Locus::points).sum::<Option<Rational>>();
        let points = points.filter(Rational::is_integer).and_then(|points| points.to_integer().to_u64());
        let whole = kind.along(Some(1), &shape(first.dimension));
        let components = loci.iter().filter(|locus| locus.size == Some(Size::Dimension(first.dimension))).count();
        let (text, number) = match (first.dimension, points, loci.iter().map(Locus::lines).sum()) {
            (0, ..) => (kind.points(points), points),
            (_, Some(_), _) => (format!("{} of {whole}", Kind::Other.points(points)), points),
            (1, _, Some(lines @ 1..)) => (kind.along(Some(lines), "line"), Some(lines)),
            _ if components == 0 => (format!("part of {whole}"), Some(1)),
            _ if components == 1 => (whole, Some(1)),
            _ => (kind.along(None, &shape(first.dimension)), None),
        };
        Some(Self { text, is_plural: number != Some(1), kind, invariant: first.invariant.clone() })
    }

    /// `16 nodes, each (2,2,2)`, or `a node, (2,2,2)`.
    pub fn with_invariant(&self, notation: Notation) -> String {
        format!("{}, {}{}", self.text, if self.is_plural { "each " } else { "" }, notation.invariant(&self.invariant))
    }
}

/// The word for a variety of positive dimension.
pub fn shape(dimension: usize) -> String {
    match dimension {
        1 => "curve".to_owned(),
        2 => "surface".to_owned(),
        _ => format!("{dimension}-fold"),
    }
}
