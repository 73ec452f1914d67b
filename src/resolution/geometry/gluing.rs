//! A chart of a blow-up as a slice of the degeneration, and the passage from one such chart to another.

use crate::algebra::{CoordinateChange, Ideal, Monomial, Poly};
use crate::resolution::{Chart, ChartId, Node, Origin, State, Tree};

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
    /// `None` unless the chart comes from a blow-up, and the images generate its polynomial ring.
    pub fn new(parent: &Chart, chart: &Chart) -> Option<Self> {
        let Origin::BlowUp { index, exceptional, coordinates } = &chart.origin else { return None };
        let images: Vec<Poly> = chart.map.iter().chain([exceptional]).chain(coordinates).cloned().collect();
        // No variable has the value zero, which therefore stands for one that is not yet known.
        let mut inverse = vec![Poly::zero(); chart.vars.len()];
        solve_in_turn(&images, (0..images.len()).map(Poly::var), &mut inverse);
        // The blow-up may have been made in coordinates that shorten the parent's equations.
        if unknown(&inverse).next().is_some()
            && let Some(change) = CoordinateChange::sparser(&parent.ideal, parent.vars.len())
        {
            let shortened: Vec<Poly> = change.new.iter().map(|x| x.compose(&images)).collect();
            solve_in_turn(&shortened, change.new, &mut inverse);
        }
        solve_for_the_rest(&images, &mut inverse)?;
        Some(Self { index: *index, images, inverse })
    }
}

fn unknown(inverse: &[Poly]) -> impl Iterator<Item = usize> {
    (0..inverse.len()).filter(|&var| inverse[var].is_zero())
}

/// Finds each variable that one of the `images` of the `functions` gives in terms of those that are known.
fn solve_in_turn(images: &[Poly], functions: impl IntoIterator<Item = Poly>, inverse: &mut [Poly]) {
    let mut pairs: Vec<(&Poly, Poly)> = images.iter().zip(functions).collect();
    pairs.sort_by_key(|(image, _)| image.complexity());
    let solve = |(image, function): &(&Poly, Poly), inverse: &[Poly]| {
        let mut unknown = unknown(inverse).filter(|&var| image.involves(var));
        let var = unknown.next().filter(|_| unknown.next().is_none())?;
        let rest = image.solved_for(var)?.compose(inverse);
        Some((var, function.scaled(&image.coefficient(&Monomial::power(var, 1)).recip()) + rest))
    };
    while let Some((var, value)) = pairs.iter().find_map(|pair| solve(pair, inverse)) {
        inverse[var] = value;
    }
}

/// Elimination on the graph of the images, for a map that hides a change of coordinates.
fn solve_for_the_rest(images: &[Poly], inverse: &mut [Poly]) -> Option<()> {
    let (vars, unknown) = (inverse.len(), unknown(inverse).collect::<Vec<_>>());
    if unknown.is_empty() {
        return Some(());
    }
    let useful = images.iter().zip(vars..).filter(|(image, _)| unknown.iter().any(|&var| image.involves(var)));
    let graph: Vec<Poly> = useful.map(|(image, name)| image - Poly::var(name)).collect();
    let values = Ideal::express_without(&unknown, &graph, &unknown.iter().copied().map(Poly::var).collect::<Vec<_>>())?;
    let known: Vec<Poly> = inverse.iter().cloned().chain((0..images.len()).map(Poly::var)).collect();
    unknown.into_iter().zip(values).for_each(|(var, value)| inverse[var] = value.compose(&known));
    Some(())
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
    let Some(Node { chart: below, state: State::BlownUp(centre) }) = tree.get(&parent).map(|node| &**node) else {
        return Vec::new();
    };
    let siblings = tree.children(&parent).filter(|(other, _)| *other != id);
    siblings
        .filter_map(|(to, sibling)| transition(&node.chart, &centre.weights, to, &Slice::new(below, &sibling.chart)?))
        .collect()
}

fn transition(chart: &Chart, weights: &[u64], to: &ChartId, target: &Slice) -> Option<Transition> {
    let Origin::BlowUp { exceptional, coordinates, .. } = &chart.origin else { return None };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, polys};

    #[test]
    fn a_map_that_is_not_triangular_is_inverted_unless_it_is_not_one_to_one() {
        let parent = Chart::affine(["x", "y", "z"].map(String::from).to_vec(), polys("z"), 1);
        let slice = |map| {
            let origin = Origin::BlowUp { index: 0, exceptional: poly("z"), coordinates: polys("1") };
            Slice::new(&parent, &Chart { map: polys(map), origin, ..parent.clone() })
        };
        let Slice { images, inverse, .. } = slice("x+y^2+z,y+(x+y^2)^2,z").unwrap();
        assert_eq!(inverse.iter().map(|value| value.compose(&images)).collect::<Vec<_>>(), polys("x,y,z"));
        assert!(slice("x+y,x*y,z").is_none());
    }
}
