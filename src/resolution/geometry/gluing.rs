//! A chart of a blow-up as a slice of the degeneration, and the passage from one such chart to another.

use crate::algebra::{Monomial, Poly};
use crate::resolution::{Chart, ChartId, Origin, State, Tree};

/// A chart of a blow-up, seen in the variables of the degeneration: the parent's, then s, then the u_j.
pub struct Slice {
    /// The parameter whose u_j is 1.
    pub index: usize,
    /// The image in the chart of each variable of the degeneration.
    pub images: Vec<Poly>,
    /// Each of the chart's variables as a polynomial in those of the degeneration. Putting the `images` into it
    /// gives that variable back.
    pub inverse: Vec<Poly>,
}

impl Slice {
    /// `None` unless the chart comes from a blow-up, and its variables can be solved for one after another.
    pub fn new(chart: &Chart) -> Option<Self> {
        let Origin::BlowUp { index, exceptional, coordinates } = &chart.origin else { return None };
        let images: Vec<Poly> = chart.map.iter().chain([exceptional]).chain(coordinates).cloned().collect();
        let mut simplest_first: Vec<usize> = (0..images.len()).collect();
        simplest_first.sort_by_key(|&place| images[place].complexity());
        // No variable has the value zero, which therefore stands for one that is not yet known.
        let mut inverse = vec![Poly::zero(); chart.vars.len()];
        for _ in 0..inverse.len() {
            let (var, value) = simplest_first.iter().find_map(|&place| {
                let image = &images[place];
                let unknown: Vec<usize> =
                    (0..inverse.len()).filter(|&v| inverse[v].is_zero() && image.involves(v)).collect();
                let &[var] = &unknown[..] else { return None };
                let rest = image.solved_for(var)?.compose(&inverse);
                Some((var, Poly::var(place).scaled(&image.coefficient(&Monomial::power(var, 1)).recip()) + rest))
            })?;
            inverse[var] = value;
        }
        Some(Self { index: *index, images, inverse })
    }
}

/// How a sibling's variables are written in a chart's own, followed by one more variable t.
///
/// The charts overlap where `overlap` is not zero. On the cover t^`degree` = `overlap` of that open set, the element
/// 1/t of the multiplicative group moves the one slice of the degeneration into the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub to: ChartId,
    pub overlap: Poly,
    pub degree: u64,
    /// Each of the sibling's variables, as a numerator and the power of t that divides it.
    pub images: Vec<(Poly, u32)>,
}

pub(super) fn transitions(tree: &Tree, id: &ChartId) -> Vec<Transition> {
    let Some((parent, node)) = id.parent().zip(tree.get(id)) else { return Vec::new() };
    let Some(State::BlownUp(centre)) = tree.get(&parent).map(|parent| &parent.state) else { return Vec::new() };
    let siblings = tree.children(&parent).filter(|(other, _)| *other != id);
    siblings.filter_map(|(to, sibling)| transition(&node.chart, &centre.weights, to, &sibling.chart)).collect()
}

fn transition(chart: &Chart, weights: &[u64], to: &ChartId, sibling: &Chart) -> Option<Transition> {
    let Origin::BlowUp { exceptional, coordinates, .. } = &chart.origin else { return None };
    let target = Slice::new(sibling)?;
    let (overlap, degree) = (coordinates.get(target.index)?.clone(), *weights.get(target.index)?);
    let (t, reciprocal) = (chart.vars.len(), chart.vars.len() + 1);
    let scaled = coordinates.iter().zip(weights).map(|(u, &w)| u.times_monomial(&Monomial::power(reciprocal, w)));
    let moved: Vec<Poly> = chart.map.iter().cloned().chain([exceptional * Poly::var(t)]).chain(scaled).collect();
    let fraction = |value: &Poly| {
        let laurent = value.compose(&moved);
        let pole = laurent.monomials().map(|m| m.exponent(reciprocal).saturating_sub(m.exponent(t))).max().unwrap_or(0);
        let cleared = |m: &Monomial| m.with(reciprocal, 0).with(t, m.exponent(t) + pole - m.exponent(reciprocal));
        (laurent.map_monomials(cleared), pole)
    };
    Some(Transition { to: to.clone(), overlap, degree, images: target.inverse.iter().map(fraction).collect() })
}
