//! Parameters at a special locus, of which some cut out the level sets that pass through it.
//!
//! Such a level set is then a coordinate subspace in each chart of the blow-up, or at least lies in a coordinate
//! hyperplane. With other parameters its proper transform has a high degree, and so has all that follows.

use super::contact::{contact_order, least_contact};
use super::expansion::Expansion;
use super::support::{Centre, Nest};
use crate::algebra::Poly;
use crate::algebra::minors::independent;
use crate::resolution::locus::{LevelSet, Locus, intersection};
use crate::resolution::{Chart, Invariant, MarkedCentre};

/// The associated centre at `locus`, which is a component of the level set of its `invariant`, if the filtration lets it
/// suit the `greater` level sets. The first of those counts most.
pub fn nested_centre(chart: &Chart, locus: &Locus, invariant: &Invariant, greater: &[LevelSet]) -> Option<Centre> {
    let LevelSet { locus: worst, invariant: outer } = greater.first()?;
    let divisors = chart.boundary().iter().map(|divisor| &divisor.equation).filter(|e| locus.ideal.contains(e));
    let known: Vec<Poly> = chart.relations.iter().chain(divisors).cloned().collect();
    let extended = |normals: Vec<Poly>, candidates: &[Poly]| {
        let more = independent(&[&known[..], &normals].concat(), candidates, chart.vars.len(), &locus.ideal);
        [normals, more].concat()
    };
    let contact = common_contact(chart, locus, invariant, greater);
    let normals = extended(extended(Vec::new(), contact.as_slice()), worst.equations());
    let codimension = chart.dimension() - worst.dimension();
    let containing = known[chart.relations.len()..].iter().filter(|e| worst.ideal.contains(e));
    if contact.is_none() && normals.len() + containing.count() < codimension {
        return None;
    }
    let others = greater[1..].iter().map(|set| &set.locus).filter(|_| contact.is_some());
    let normals = others.chain([locus]).fold(normals, |normals, other| extended(normals, other.equations()));
    let generic = Expansion::with_normals(chart, locus, &normals).finish(None);
    let marked = MarkedCentre::new(generic.parameters(), &generic.invariant);
    let parameters: Vec<usize> =
        (0..marked.weights.len()).filter(|&j| worst.ideal.contains(&marked.parameters[j])).collect();
    let is_of_use = parameters.len() == codimension || contact.is_some() && parameters.first() == Some(&0);
    let order = u64::try_from(outer.entries().last()?.to_integer()).ok()?;
    let nest =
        Some(Nest { locus: worst.clone(), parameters, order }).filter(|nest| nest.parameters.len() == codimension);
    is_of_use.then(|| Centre { marked, support: Some(locus.clone()), nest })
}

/// The least function that has maximal contact along each of the `greater` level sets that has the order of the locus
/// and one direction of contact.
fn common_contact(chart: &Chart, locus: &Locus, invariant: &Invariant, greater: &[LevelSet]) -> Option<Poly> {
    let order = contact_order(&greater.first()?.invariant)?;
    let has_the_order = |invariant: &Invariant| invariant.entries().first() == greater[0].invariant.entries().first();
    let sets = greater.iter().filter(|set| contact_order(&set.invariant) == Some(order));
    let union = has_the_order(invariant).then(|| intersection(sets.map(|set| &set.locus.ideal)))?;
    least_contact(chart, order, &union, locus, &[])
}
