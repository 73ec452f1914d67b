//! Polynomial parameters for a centre that was found in power series.

use std::collections::BTreeMap;

use super::Point;
use super::contact::Progress;
use super::germ::Germ;
use super::grading::Grading;
use super::ring::Ring;
use super::series::{Series, degree};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly, Rational};

/// The parameters `var` - `height` at a rational point, without the terms that are too heavy to matter.
/// `None` if a term that matters was cut off. Unless the centre is the point itself, the heights must be exact.
pub fn triangular(progress: &Progress, point: &[Rational]) -> Option<Vec<Poly>> {
    let grading = Grading::new(&progress.entries, &progress.fixed(), point.len());
    let back: Vec<Rational> = point.iter().map(|value| -value).collect();
    let lightest = progress.contacts.last().map_or(1, |contact| grading.weight_of(contact.graph.var));
    // A lower bound for the valuation of each of the original coordinates.
    let mut valuations = vec![0u128; point.len()];
    let mut parameters = Vec::new();
    for contact in progress.contacts.iter().rev() {
        let (var, height) = (contact.graph.var, &contact.graph.height);
        if height.cut_at().is_some_and(|cut| lightest * u128::from(cut) < grading.weight_of(var)) {
            return None;
        }
        let valuation = |term: &Monomial| term.powers().map(|(var, e)| valuations[var] * u128::from(e)).sum::<u128>();
        let light = height.terms.filter(|term| valuation(term) < grading.weight_of(var));
        valuations[var] = light.monomials().map(valuation).min().unwrap_or(grading.weight_of(var));
        parameters.push((Poly::var(var) - light).centred_at(&back).primitive());
    }
    parameters.reverse();
    Some(parameters)
}

/// How far [`of_least_degree`] looks.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub degree: u64,
    pub monomials: usize,
    /// Polynomials that are known to have the greatest weight.
    pub given: &'a [Poly],
}

/// A polynomial with its series in the parameters of the centre.
struct Expanded {
    poly: Poly,
    series: Poly,
}

/// The parameters of least degree, by linear algebra on the series of the monomials in the chart's variables.
///
/// The centre is a filtration F, and any elements of F_(w_1), .., F_(w_k) with independent differentials define it.
/// If the centre is the point itself, finitely many terms decide membership, and the result is proved; it is `None`
/// if those terms are not all known. Otherwise the result is a guess from the known terms.
pub fn of_least_degree(germ: &Germ, progress: &Progress, depth: u64, search: Search) -> Option<Vec<Poly>> {
    let vars = germ.site.vars;
    let grading = Grading::new(&progress.entries, &progress.fixed(), vars);
    let weights: Vec<u128> = progress.fixed().into_iter().map(|var| grading.weight_of(var)).collect();
    let (&heaviest, &lightest) = (weights.first()?, weights.last()?);
    let is_point = weights.len() == germ.free.len();
    // Elements of the filtration, each with a lower bound for its valuation.
    let mut members: Vec<(Poly, u128)> = search.given.iter().map(|f| (f.clone(), heaviest)).collect();
    if let (true, Point::Algebraic { prime, .. } | Point::Generic(prime)) = (is_point, germ.site.point) {
        members.extend(prime.basis().iter().map(|f| (f.clone(), lightest)));
        if heaviest == lightest {
            return select(germ, progress, &mut members, &weights);
        }
    }

    let wanted = if is_point { u64::try_from(heaviest.div_ceil(lightest)).ok()? } else { depth + 1 };
    let plain = germ.site.ring(wanted.max(2));
    let ring = Ring { heaviest: Some((&grading, heaviest - 1)), ..plain };
    let mut images = germ.expand(&(0..vars).map(Poly::var).collect::<Vec<_>>(), &plain);
    for (step, contact) in progress.contacts.iter().enumerate() {
        // A coordinate has its weight only once its parameter has taken its place.
        let so_far = grading.only(&progress.fixed()[..=step]);
        let ring = Ring { heaviest: Some((&so_far, heaviest - 1)), ..plain };
        images = images.iter().map(|image| ring.straighten(image, &contact.graph)).collect();
    }
    let images: Vec<Series> = images.into_iter().map(|image| ring.reduce(image)).collect();
    let known = images.iter().fold(wanted, |known, image| known.min(image.precision));
    if is_point && known < wanted {
        return None;
    }

    let lowest = |series: &Poly| series.monomials().map(|m| (grading.weight(m), degree(m, vars), m.clone())).min();
    let mut rows = BTreeMap::<Monomial, Expanded>::new();
    // Monomials that lead an element of F_(w_1). Their multiples bring nothing new.
    let mut leading: Vec<Monomial> = Vec::new();
    let mut layer = BTreeMap::from([(Monomial::one(), ring.exact(Poly::one()))]);
    for _ in 0..=search.degree {
        for (monomial, series) in &layer {
            let mut row = Expanded { poly: Poly::monomial(monomial.clone()), series: series.terms.clone() };
            while let Some((term, other)) = lowest(&row.series).and_then(|(.., term)| rows.get_key_value(&term)) {
                let factor = row.series.coefficient(term) / other.series.coefficient(term);
                row = Expanded {
                    poly: row.poly - other.poly.scaled(&factor),
                    series: row.series - other.series.scaled(&factor),
                };
            }
            let Some((weight, degree, term)) = lowest(&row.series) else {
                leading.push(monomial.clone());
                members.push((row.poly.primitive(), heaviest));
                continue;
            };
            // Close to the precision, a linear relation would more likely come from the cut than from the centre.
            if rows.len() >= search.monomials || (!is_point && degree + 2 >= known) {
                return select(germ, progress, &mut members, &weights);
            }
            if weight >= lightest {
                members.push((row.poly.primitive(), weight));
            }
            rows.insert(term, row);
        }
        if let Some(parameters) = select(germ, progress, &mut members, &weights) {
            return Some(parameters);
        }
        layer = next_layer(&ring, &layer, &images, &leading, known);
        if layer.is_empty() {
            break;
        }
    }
    None
}

/// The monomials of one degree more that none of `leading` divides, with their series below degree `known`.
fn next_layer(
    ring: &Ring,
    layer: &BTreeMap<Monomial, Series>,
    images: &[Series],
    leading: &[Monomial],
    known: u64,
) -> BTreeMap<Monomial, Series> {
    let mut next = BTreeMap::new();
    for (monomial, series) in layer {
        for (var, image) in images.iter().enumerate() {
            checkpoint();
            let product = monomial.times(&Monomial::power(var, 1));
            if !leading.iter().any(|lead| lead.divides(&product)) {
                next.entry(product).or_insert_with(|| ring.mul(series, image, known).cut(known));
            }
        }
    }
    next
}

/// For each weight its divisor, or else the simplest member that is heavy enough, and free after those before it.
fn select(germ: &Germ, progress: &Progress, members: &mut [(Poly, u128)], weights: &[u128]) -> Option<Vec<Poly>> {
    members.sort_by(|(f, _), (g, _)| f.complexity().cmp(&g.complexity()).then_with(|| g.cmp(f)));
    let mut germ = germ.clone();
    let mut parameters = Vec::new();
    for (&weight, (_, divisor)) in weights.iter().zip(progress.steps()) {
        let mut heavy = members.iter().filter(|(_, valuation)| *valuation >= weight);
        let (parameter, smaller) = match &divisor {
            Some(divisor) => (divisor, germ.cut(divisor)?),
            None => heavy.find_map(|(f, _)| Some((f, germ.cut_freely(f)?)))?,
        };
        parameters.push(parameter.primitive());
        germ = smaller;
    }
    Some(parameters)
}
