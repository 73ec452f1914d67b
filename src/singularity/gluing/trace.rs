//! A subvariety as one chart shows it.

use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, Poly};
use crate::resolution::{Chart, ChartId, Group, Locus, Tree};

/// A subvariety that meets the part of a chart, and is irreducible over Q up to the chart's group.
#[derive(Clone, Debug)]
pub struct Trace<'a> {
    pub id: &'a ChartId,
    pub chart: &'a Chart,
    pub ideal: Ideal,
}

impl<'a> Trace<'a> {
    /// The components that meet the part of the zero set of homogeneous `equations`, which has this `dimension` near it.
    pub fn components(id: &'a ChartId, chart: &'a Chart, equations: &[Poly], dimension: usize) -> Vec<Self> {
        let mut inside = Locus::components(chart, &[&chart.relations, &chart.part, equations].concat());
        inside.retain(|piece| holds(chart, |poly| piece.ideal.contains(poly)));
        let loci = match inside.iter().all(|piece| piece.dimension() == dimension) {
            true => inside,
            // Near the part the components are disjoint, or else it is one point. So each that meets it has a piece of it.
            false => Locus::components_through(chart, &[&chart.relations, equations].concat(), &inside),
        };
        loci.into_iter().map(|locus| Self { id, chart, ideal: locus.ideal }).collect()
    }

    /// Whether the part holds the generic point. The parts are disjoint, so this is true of one trace at most.
    pub fn is_home(&self) -> bool {
        holds(self.chart, |poly| self.ideal.contains(poly))
    }

    /// The nearest chart on the way to the root whose part holds the image of the generic point, so that the home lies
    /// under it. There is none if the subvariety leaves the fibre over the point of a germ.
    pub fn anchor(&self, tree: &'a Tree) -> Option<ChartId> {
        let mut way = ancestors(tree, self.id, &self.ideal);
        let found = way.find(|(_, chart, images)| holds(chart, |poly| self.ideal.contains(&poly.compose(images))));
        found.map(|(id, ..)| id)
    }

    /// Which of the variables and of the factors of X vanish on its image in the chart `above`. All traces of a
    /// subvariety agree in this.
    pub fn signature(&self, tree: &'a Tree, above: &ChartId) -> Vec<bool> {
        let Some((_, chart, images)) = ancestors(tree, self.id, &self.ideal).find(|(id, ..)| id == above) else {
            return Vec::new();
        };
        let factors = chart.typed.iter().flat_map(|typed| &typed.factors);
        let on_factors = factors.map(|factor| self.ideal.contains(&factor.equation.compose(&images)));
        images.iter().map(Poly::is_zero).chain(on_factors).collect()
    }
}

/// Whether the part of a chart has the point at which just the functions that pass the test vanish.
pub(super) fn holds(chart: &Chart, vanishes: impl Fn(&Poly) -> bool) -> bool {
    chart.part.iter().all(&vanishes)
        && !chart.units.iter().any(&vanishes)
        && !chart.holes.iter().any(|hole| hole.iter().all(&vanishes))
}

/// The primes over Q of the generic points of the set in the chart's part on which the `equations` hold.
pub fn points(chart: &Chart, equations: &[Poly]) -> Vec<Ideal> {
    let mut primes = Ideal::components(&[&chart.relations, &chart.part, equations].concat(), &chart.units);
    primes.retain(|prime| !chart.holes.iter().any(|hole| hole.iter().all(|poly| prime.contains(poly))));
    primes
}

/// The charts from `id` up to the root, each with the coordinates there of the image of a `point` of the first.
pub fn ancestors<'a>(
    tree: &'a Tree,
    id: &ChartId,
    point: &Ideal,
) -> impl Iterator<Item = (ChartId, &'a Chart, Vec<Poly>)> {
    let mut below: Option<(&Chart, Vec<Poly>)> = None;
    id.lineage().rev().map_while(move |above| {
        checkpoint();
        let chart = &tree.get(&above)?.chart;
        let images: Vec<Poly> = match &below {
            Some((child, images)) => child.map.iter().map(|poly| poly.compose(images)).collect(),
            None => (0..chart.vars.len()).map(Poly::var).collect(),
        };
        let images = point.reduce_all(&images);
        below = Some((chart, images.clone()));
        Some((above, chart, images))
    })
}

/// The subgroup that fixes a `point`, which is the one that fixes the variables that are not 0 there.
pub fn stabiliser(group: &Group, vars: usize, point: &Ideal) -> Group {
    let is_moved = |var: &usize| group.characters[*var].iter().any(|&residue| residue != 0);
    let nonzero = (0..vars).filter(is_moved).filter(|&var| !point.contains(&Poly::var(var)));
    nonzero.fold(group.clone(), |group, var| group.fixing(var))
}
