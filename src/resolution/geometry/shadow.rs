//! The points of a chart for which one of its pieces answers.

use crate::algebra::{Ideal, Monomial, Poly};
use crate::resolution::{Chart, Origin};

/// V(`part`) off the zeros of the `units`, in the variables of the chart that was split.
pub struct Shadow<'a> {
    pub part: Vec<Poly>,
    pub units: &'a [Poly],
}

impl<'a> Shadow<'a> {
    /// That of a cover is the orbit of the image of its part.
    pub fn new(parent: &'a Chart, piece: &'a Chart) -> Self {
        if piece.origin != Origin::Cover {
            return Self { part: piece.part.clone(), units: &piece.units };
        }
        // The parent's variables come first, then the cover's, then a root of unity for each factor of the group.
        let (own, roots) = (parent.vars.len(), parent.vars.len() + piece.vars.len());
        let shifted = |poly: &Poly| poly.renamed(|var| own + var);
        let root = |(factor, &exponent): (usize, &u64)| Poly::monomial(Monomial::power(roots + factor, exponent));
        let moved = |(var, (image, character)): (usize, (&Poly, &Vec<u64>))| {
            Poly::var(var) - character.iter().enumerate().map(root).product::<Poly>() * shifted(image)
        };
        let group = &parent.group;
        let graph = (piece.relations.iter().chain(&piece.part).map(shifted))
            .chain(group.orders.iter().enumerate().map(|order| root(order) - Poly::one()))
            .chain(piece.map.iter().zip(&group.characters).enumerate().map(moved));
        let others: Vec<usize> = (own..roots + group.orders.len()).collect();
        Self { part: Ideal::new(graph).eliminate(&others).basis().to_vec(), units: &parent.units }
    }
}
