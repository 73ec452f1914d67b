//! The proper transform of an ideal that is not principal: the saturation of its total transform by s.

use std::cell::OnceCell;

use super::degeneration::{Degeneration, Filtered};
use crate::algebra::effort::either;
use crate::algebra::minors::rank_below;
use crate::algebra::series::part_monomial;
use crate::algebra::{Ideal, Poly, factor, standard_basis};
use crate::resolution::centre::Centre;
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Goal, tuning};

/// An ideal in the degeneration, from which each chart gets its proper transform.
pub struct ProperTransform {
    pub generators: Vec<Filtered>,
    /// What their transforms lack for the saturation, once that is known.
    missing: OnceCell<Vec<Filtered>>,
}

impl ProperTransform {
    pub fn new(generators: Vec<Filtered>) -> Self {
        Self { generators, missing: OnceCell::new() }
    }

    /// For generators whose transforms are known to be saturated.
    pub fn saturated(generators: Vec<Filtered>) -> Self {
        Self { generators, missing: OnceCell::from(Vec::new()) }
    }

    pub fn is_saturated(&self) -> bool {
        self.missing.get().is_some_and(Vec::is_empty)
    }

    /// Its generators in a `chart` with the exceptional variable `s`, to which `divided` takes a function. They come
    /// from the chart's own Gröbner basis, or from one standard basis for all charts.
    pub fn in_chart(
        &self,
        ring: &Degeneration,
        chart: &Chart,
        s: usize,
        divided: impl Fn(&Filtered) -> Poly,
    ) -> Vec<Poly> {
        let transforms: Vec<Poly> = self.generators.iter().map(&divided).collect();
        let for_all = || {
            let missing = self.missing.get_or_init(|| missing_elements(ring, &self.generators));
            completed(chart, transforms.clone(), s, missing.iter().map(&divided).collect())
        };
        let alone = || saturation(chart, &transforms, s);
        if self.missing.get().is_some() {
            for_all()
        } else if ring.relations.is_empty() && tuning::saturates_each_chart(self.generators.iter().map(|f| &f.poly)) {
            either(alone, for_all)
        } else {
            either(for_all, alone)
        }
    }
}

/// Whether the initial forms are a regular sequence. Then s is no zero divisor on the transforms of the generators.
pub fn is_regular(ring: &Degeneration, ideal: &[Filtered], codimension: usize) -> bool {
    if ideal.len() != codimension || codimension == 1 {
        return ideal.len() == codimension;
    }
    if let ([f, g], []) = (ideal, &ring.centre[..]) {
        return factor::gcd(&ring.initial_form(f), &ring.initial_form(g)).is_constant();
    }
    let centre = Ideal::new(ring.centre.iter().cloned());
    let forms = ideal.iter().map(|f| centre.reduce(&ring.initial_form(f)));
    let vars = ring.weights.len();
    centre.with(forms).dimension(vars).is_none_or(|dimension| dimension + ring.centre.len() + codimension == vars)
}

/// For a centre whose first c - 1 entries are 1, in codimension c: the generators, rewritten up to the marking, and the
/// loci of the centre off which their weak transforms generate the proper one.
///
/// Where c - 1 of their initial forms have independent linear parts, X is a hypersurface in a smooth variety. Where one
/// more form is independent of those, the equation of that hypersurface has the marking for its valuation.
pub fn where_weak_is_not_proper(
    chart: &Chart,
    centre: &Centre,
    ring: &Degeneration,
) -> Option<(Vec<Filtered>, Vec<Locus>)> {
    let (marking, codimension) = (centre.marked.marking, chart.codimension);
    let support = centre.support.as_ref()?;
    let has_ones = centre.marked.weights.get(codimension.checked_sub(2)?) == Some(&marking);
    if !has_ones || chart.goal == Goal::Principal || !chart.pure_parts.is_empty() {
        return None;
    }
    let ideal = ring.filtered_ideal(&chart.ideal, marking);
    let is_short = !tuning::is_large(chart) && tuning::saturates_each_chart(ideal.iter().map(|f| &f.poly));
    if is_short && !ring.has_carries() {
        return None;
    }
    let forms: Vec<Poly> = ideal.iter().filter(|f| f.weight == marking).map(|f| ring.initial_form(f)).collect();
    let on_centre = Ideal::new(ring.centre.iter().cloned());
    let rank_drop = |slots: &[usize], rank: usize| {
        let matrix = forms.iter().map(|form| slots.iter().map(|&t| form.derivative(t)).collect()).collect();
        let minors = rank_below(matrix, rank, &on_centre);
        let coefficients =
            minors.iter().flat_map(|minor| minor.split(|m| part_monomial(m, &ring.weights)).into_values());
        support.cut(chart, &coefficients.map(|c| ring.in_chart(&c)).collect::<Vec<_>>())
    };
    let linear: Vec<usize> = ring.slots.iter().copied().filter(|&t| ring.weights[t] == marking).collect();
    Some((ideal, [rank_drop(&linear, codimension - 1), rank_drop(&ring.slots, codimension)].concat()))
}

/// Elements of the ideal whose initial forms generate its initial ideal, with those of its generators.
///
/// With the transforms of the generators, theirs give the saturation in each chart: off s = 0, and modulo s. The
/// quotient of the saturation by their ideal is then killed by a power of s and divisible by s, so it is zero.
fn missing_elements(ring: &Degeneration, ideal: &[Filtered]) -> Vec<Filtered> {
    let generators: Vec<Poly> = ideal.iter().map(|f| f.poly.clone()).chain(ring.relations.iter().cloned()).collect();
    let mut basis: Vec<Filtered> =
        standard_basis(&generators, &ring.weights).into_iter().map(|f| ring.weighed(f)).collect();
    basis.sort_by_key(|f| (f.weight, f.poly.complexity()));
    let mut forms = Ideal::new(ideal.iter().map(|f| ring.initial_form(f)).chain(ring.centre.iter().cloned()));
    basis.retain(|f| forms.grows_by(&ring.initial_form(f)));
    basis
}

/// The `ideal`, with those transforms of [`missing_elements`] that this chart needs modulo the variable `s`.
fn completed(chart: &Chart, mut ideal: Vec<Poly>, s: usize, missing: Vec<Poly>) -> Vec<Poly> {
    if !missing.is_empty() {
        let at_zero = |f: &Poly| f.substitute(s, &Poly::zero());
        let mut span = Ideal::new(chart.relations.iter().chain(&ideal).map(at_zero));
        ideal.extend(missing.into_iter().filter(|f| span.grows_by(&at_zero(f))));
    }
    if ideal.iter().any(Poly::is_nonzero_constant) { vec![Poly::one()] } else { ideal }
}

/// Few and simple generators for the saturation of an `ideal` of the chart by the variable `s`.
fn saturation(chart: &Chart, ideal: &[Poly], s: usize) -> Vec<Poly> {
    if ideal.iter().any(Poly::is_nonzero_constant) {
        return vec![Poly::one()];
    }
    let ambient = Ideal::new(chart.relations.iter().cloned());
    let saturated = ambient.with(ideal.iter().cloned()).saturate(&Poly::var(s));
    let mut generators = [ideal, saturated.basis()].concat();
    generators.sort_by_key(Poly::complexity);
    let mut span = ambient.clone();
    generators.retain(|candidate| span != saturated && span.grows_by(candidate));
    for place in (0..generators.len().saturating_sub(1)).rev() {
        let others = [&generators[..place], &generators[place + 1..]].concat();
        if others.len() >= chart.codimension && ambient.with(others.iter().cloned()).contains(&generators[place]) {
            generators = others;
        }
    }
    generators
}
