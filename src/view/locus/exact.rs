//! What takes Gröbner bases to say of a locus. A system that is too large for a reader is not tried.

use super::zeros::{Size, orbits};
use super::{centre_of, equations};
use crate::algebra::minors::{jacobian, rank_below};
use crate::algebra::{Ideal, Poly, Rational, ratio};
use crate::resolution::{Chart, ChartId, Tree};

/// The most terms, and the greatest degree, of a system that is decomposed.
const DECOMPOSED: (usize, u64) = (2000, 64);
/// The same for one that is projected or differentiated.
const PROJECTED: (usize, u64) = (60, 16);

fn is_within<'a>(polys: impl IntoIterator<Item = &'a Poly> + Clone, (terms, degree): (usize, u64)) -> bool {
    polys.clone().into_iter().map(Poly::term_count).sum::<usize>() <= terms
        && polys.into_iter().all(|f| f.term_count() == 1 || f.degree() <= degree)
}

/// The primes over Q of the zeros of some equations in a chart's ambient space.
pub fn components<'a>(chart: &'a Chart, equations: impl IntoIterator<Item = &'a Poly>) -> Option<Vec<Ideal>> {
    let system: Vec<Poly> = equations.into_iter().chain(&chart.relations).cloned().collect();
    is_within(&system, DECOMPOSED).then(|| Ideal::components(&system, &chart.units))
}

/// The size of what a chart blows up. Each point of the stack counts once.
pub fn size(tree: &Tree, id: &ChartId) -> Option<Size> {
    let node = tree.get(id)?;
    let (chart, vars) = (&node.chart, node.chart.vars.len());
    let primes = components(chart, equations(chart, centre_of(id, node)?))?;
    let orbits = |prime: &Ideal| {
        Some(orbits(&chart.group, prime.colength(vars)?, (0..vars).filter(|&var| !prime.contains(&Poly::var(var)))))
    };
    match primes.iter().map(orbits).sum::<Option<Rational>>() {
        Some(shown) => Some(Size::Points(shown / ratio(tree.sheets(id), 1))),
        None => primes.iter().filter_map(|prime| prime.dimension(vars)).max().map(Size::Dimension),
    }
}

/// Whether a curve of singular points of a pure X passes through the zeros of `point`. It is false if the equations
/// are too long to tell.
pub fn is_on_singular_curve(chart: &Chart, point: &Ideal) -> bool {
    let (vars, equations) = (chart.vars.len(), [&chart.relations[..], &chart.ideal].concat());
    if !is_within(&equations, PROJECTED) {
        return false;
    }
    let rank = chart.relations.len() + chart.codimension;
    let minors = rank_below(jacobian(&equations, vars), rank, &Ideal::default());
    let primes = components(chart, chart.ideal.iter().chain(&minors)).unwrap_or_default();
    primes.iter().any(|prime| prime.dimension(vars) > point.dimension(vars) && point.includes(prime))
}

/// The ideal of the closure of the image of V(`prime`) in the root.
pub fn downstairs(tree: &Tree, id: &ChartId, prime: &Ideal) -> Option<Ideal> {
    let own = tree.get(id)?.chart.vars.len();
    let mut images: Vec<Poly> = (0..own).map(|var| prime.reduce(&Poly::var(var))).collect();
    for step in id.lineage().skip(1).collect::<Vec<_>>().iter().rev() {
        let map = &tree.get(step)?.chart.map;
        let is_constant = images.iter().all(Poly::is_constant);
        if !is_within(&images, PROJECTED) || !(is_constant || is_within(map, PROJECTED)) {
            return None;
        }
        images = prime.reduce_all(&map.iter().map(|image| image.compose(&images)).collect::<Vec<_>>());
    }
    let graph = images.iter().enumerate().map(|(var, image)| Poly::var(own + var) - image);
    let system: Vec<Poly> = match images.iter().all(Poly::is_constant) {
        true => graph.collect(),
        false => graph.chain(prime.basis().iter().cloned()).collect(),
    };
    let image = is_within(&system, PROJECTED).then(|| Ideal::new(system).eliminate(&(0..own).collect::<Vec<_>>()))?;
    Some(Ideal::new(image.basis().iter().map(|f| f.renamed(|var| var.saturating_sub(own)))))
}
