//! Parameters at a special locus, of which some cut out the level set that passes through it.
//!
//! The level set is then a coordinate subspace in each chart of the blow-up. With other parameters its proper transform
//! has a high degree, and so has all that follows.

use super::expansion::Expansion;
use super::support::{Centre, Nest};
use crate::algebra::Poly;
use crate::algebra::minors::independent;
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Invariant, MarkedCentre};

/// The associated centre at `locus`, which is a component of its level set, if `greater` is smooth there and the
/// filtration allows it. `outer` is the invariant of `greater`.
pub fn nested_centre(chart: &Chart, locus: &Locus, greater: &Locus, outer: &Invariant) -> Option<Centre> {
    let divisors = chart.boundary().iter().map(|divisor| &divisor.equation).filter(|e| locus.ideal.contains(e));
    let known: Vec<Poly> = chart.relations.iter().chain(divisors).cloned().collect();
    let (vars, codimension) = (chart.vars.len(), chart.dimension() - greater.dimension());
    let mut normals = independent(&known, greater.equations(), vars, &locus.ideal);
    if normals.len() + known[chart.relations.len()..].iter().filter(|e| greater.ideal.contains(e)).count() < codimension
    {
        return None;
    }
    normals.extend(independent(&[&known[..], &normals].concat(), locus.equations(), vars, &locus.ideal));
    let generic = Expansion::with_normals(chart, locus, &normals).finish(None);
    let marked = MarkedCentre::new(generic.parameters(), &generic.invariant);
    let parameters: Vec<usize> =
        (0..marked.weights.len()).filter(|&j| greater.ideal.contains(&marked.parameters[j])).collect();
    let order = u64::try_from(outer.entries().last()?.to_integer()).ok()?;
    let nest = Nest { locus: greater.clone(), parameters, order };
    (nest.parameters.len() == codimension).then(|| Centre { marked, support: Some(locus.clone()), nest: Some(nest) })
}
