//! The points of a chart for which one of its pieces answers.

use super::subscheme::Subscheme;
use crate::algebra::{Ideal, Monomial, Poly};
use crate::resolution::{Chart, Origin};

/// V(`part`) off the zeros of the `units` and less the `holes`, in the variables of the chart that was split.
pub struct Shadow<'a> {
    pub part: Vec<Poly>,
    pub units: Vec<Poly>,
    pub holes: &'a [Vec<Poly>],
}

impl<'a> Shadow<'a> {
    /// That of a cover is the orbit of the image of its part, and that of a patch is the cone over its part.
    pub fn new(parent: &Chart, piece: &'a Chart) -> Self {
        match piece.origin {
            Origin::Cover => Self { part: orbit(parent, piece), units: parent.units.clone(), holes: &[] },
            Origin::Patch { var } => {
                let part = piece.part.iter().map(|equation| homogenised(parent, equation, var)).collect();
                Self { part, units: [&parent.units[..], &[Poly::var(var)]].concat(), holes: &[] }
            }
            _ => Self::of_part(piece),
        }
    }

    /// A chart's part, in its own variables.
    pub fn of_part(chart: &'a Chart) -> Self {
        Self { part: chart.part.clone(), units: chart.units.clone(), holes: &chart.holes }
    }

    /// Whether it holds a point, which is known by the functions that vanish there.
    pub fn holds(&self, vanishes: impl Fn(&Poly) -> bool) -> bool {
        self.part.iter().all(&vanishes)
            && !self.units.iter().any(&vanishes)
            && !self.holes.iter().any(|hole| hole.iter().all(&vanishes))
    }

    /// The points of a `set` that it holds if its holes are filled.
    pub fn filled_in(&self, set: &Subscheme) -> Subscheme {
        self.units.iter().fold(set.and(&self.part), |set, unit| set.off(unit))
    }
}

fn orbit(parent: &Chart, cover: &Chart) -> Vec<Poly> {
    // The parent's variables come first, then the cover's, then a root of unity for each factor of the group.
    let (own, roots) = (parent.vars.len(), parent.vars.len() + cover.vars.len());
    let shifted = |poly: &Poly| poly.renamed(|var| own + var);
    let root = |(factor, &exponent): (usize, &u64)| Poly::monomial(Monomial::power(roots + factor, exponent));
    let moved = |(var, (image, character)): (usize, (&Poly, &Vec<u64>))| {
        Poly::var(var) - character.iter().enumerate().map(root).product::<Poly>() * shifted(image)
    };
    let group = &parent.group;
    let graph = (cover.relations.iter().chain(&cover.part).map(shifted))
        .chain(group.orders.iter().enumerate().map(|order| root(order) - Poly::one()))
        .chain(cover.map.iter().zip(&group.characters).enumerate().map(moved));
    let others: Vec<usize> = (own..roots + group.orders.len()).collect();
    Ideal::new(graph).eliminate(&others).basis().to_vec()
}

/// A function on the patch of `var`, as a form on the projective `root`.
fn homogenised(root: &Chart, poly: &Poly, var: usize) -> Poly {
    let poly = poly.renamed(|own| own + usize::from(own >= var));
    let greatest = poly.monomials().map(|m| coordinate_degree(root, m)).max().unwrap_or(0);
    poly.map_monomials(|m| m.times(&Monomial::power(var, greatest - coordinate_degree(root, m))))
}

/// The degree in those variables of a chart that are no numbers.
pub fn coordinate_degree(chart: &Chart, monomial: &Monomial) -> u64 {
    monomial.powers().filter(|(var, _)| !chart.numbers.contains(var)).map(|(_, e)| u64::from(e)).sum()
}

/// The variables of a chart that are no numbers. At a projective root their zeros are the vertex of the cone.
pub fn coordinates(chart: &Chart) -> Vec<Poly> {
    (0..chart.vars.len()).filter(|var| !chart.numbers.contains(var)).map(Poly::var).collect()
}
