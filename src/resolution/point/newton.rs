//! Method 1: the least value of Ξ on the Newton graph, in parameters that improve step by step.

use super::contact::{Contact, End, Progress, Remaining};
use super::grading::Grading;
use super::ring::Ring;
use super::series::Series;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Rational, ratio};

/// A change of parameters keeps the monomials with Δ > 1, which only the pictures need, in generators with no more
/// terms than this, and no greater degree in the coordinate that changes.
const SHORT: usize = 24;

/// The generators in the parameters x_1, .., x_j and the coordinates that are left.
#[derive(Clone, Debug)]
pub struct NewtonGraph {
    pub generators: Vec<Series>,
    /// Δ and Ξ for (a_1, .., a_j).
    pub grading: Grading,
    /// Whether monomials with Δ > 1 were left out. They play no role in any later step.
    pub clipped: bool,
}

impl NewtonGraph {
    /// The least value of Ξ on the known monomials, and each generator and monomial that attain it.
    fn minimum(&self) -> Option<(Rational, Vec<(usize, Monomial)>)> {
        let mut least: Option<(Rational, Vec<_>)> = None;
        for (index, generator) in self.generators.iter().enumerate() {
            for beta in generator.support().into_iter().rev() {
                checkpoint();
                let Some(xi) = self.grading.xi(&beta) else { continue };
                match &mut least {
                    Some((value, _)) if xi > *value => {}
                    Some((value, minimisers)) if xi == *value => minimisers.push((index, beta)),
                    _ => least = Some((xi, vec![(index, beta)])),
                }
            }
        }
        least
    }

    /// The graph after the last step of `progress`.
    fn next(&self, ring: &Ring, progress: &Progress) -> Self {
        let grading = Grading::new(&progress.entries, &progress.fixed(), ring.vars);
        let Some(Contact { graph, .. }) = progress.contacts.last() else { return self.clone() };
        let is_long = |f: &Series| f.terms.term_count().max(f.terms.degree_in(graph.var) as usize) > SHORT;
        let clip = !graph.height.is_zero() && self.generators.iter().any(is_long);
        let ring = Ring { heaviest: clip.then_some((&grading, grading.marking())), ..*ring };
        let generators = self.generators.iter().map(|f| ring.straighten(f, graph)).collect();
        Self { generators, grading, clipped: self.clipped || clip }
    }
}

/// Runs the method as far as the precision allows. Graph number j is that after j steps.
pub(super) fn run(ring: &Ring, generators: Vec<Series>, mut remaining: Remaining) -> (Progress, End, Vec<NewtonGraph>) {
    let mut progress = Progress::default();
    let mut graphs = Vec::new();
    let mut graph = NewtonGraph { generators, grading: Grading::new(&[], &[], ring.vars), clipped: false };
    let end = loop {
        if remaining.all.is_empty() {
            break End::Complete;
        }
        let Some((entry, minimisers)) = graph.minimum() else {
            break End::without_obstruction(graph.generators.iter());
        };
        // For b ≥ a_j no parameter weighs less than 1/b in J[b], so a monomial of degree b or more has Ξ ≥ b.
        let least_unknown = graph.generators.iter().filter_map(Series::cut_at).min().map(|cut| ratio(cut, 1));
        if least_unknown.as_ref().is_some_and(|least| *least < entry) {
            break End::TooShort;
        }
        let generators: Vec<&Series> = graph.generators.iter().collect();
        let contact = Contact::choose(ring, &generators, minimisers, &remaining, &progress.fixed());
        if contact.is_divisorial && least_unknown.as_ref() == Some(&entry) {
            break End::TooShort;
        }
        progress.push(entry, contact, &mut remaining);
        let next = graph.next(ring, &progress);
        graphs.push(std::mem::replace(&mut graph, next));
    };
    graphs.push(graph);
    (progress, end, graphs)
}
