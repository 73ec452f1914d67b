//! The map from a chart down to the user's coordinates.

use crate::algebra::Poly;
use crate::resolution::{ChartId, Tree};

/// A composite that might have more terms than this is of no use to a reader, and could take hours.
const MOST_TERMS: f64 = 2e5;

/// The image of each of the root's variables in the chart, unless it may be too large.
pub(super) fn map_to_root(tree: &Tree, id: &ChartId) -> Option<Vec<Poly>> {
    let mut images: Vec<Poly> = (0..tree.root().chart.vars.len()).map(Poly::var).collect();
    for step in id.lineage().skip(1) {
        let chart = &tree.get(&step)?.chart;
        if images.iter().any(|image| most_terms(image, &chart.map, chart.vars.len()) > MOST_TERMS) {
            return None;
        }
        images = images.iter().map(|image| image.compose(&chart.map)).collect();
    }
    Some(images)
}

/// A bound for the number of terms of `poly` after `map`, which is in `vars` variables.
fn most_terms(poly: &Poly, map: &[Poly], vars: usize) -> f64 {
    // The number of monomials of a degree in so many symbols.
    let monomials = |degree: f64, symbols: usize| (1..symbols).map(|i| 1.0 + degree / i as f64).product::<f64>();
    let (mut sparse, mut degree) = (0.0, 0.0_f64);
    for monomial in poly.monomials() {
        let powers = || monomial.powers().filter_map(|(var, e)| Some((map.get(var)?, f64::from(e))));
        sparse += powers().map(|(image, e)| monomials(e, image.term_count())).product::<f64>();
        degree = degree.max(powers().map(|(image, e)| image.degree() as f64 * e).sum());
    }
    monomials(degree, vars + 1).min(sparse)
}
