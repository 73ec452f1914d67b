//! Covers: one rational locus in place of an orbit.
//!
//! Let a^n = k on a locus, for a variable a that the group multiplies by the n-th roots of unity. With a^n - k as a
//! parameter, the singular loci that pass through it get proper transforms of a far greater degree. So a cover
//! adjoins a root α of k and scales each variable by the power of α that its character gives. A homogeneous equation
//! is then a power of α times one over Q, in which the locus has a = 1.

use num_integer::Integer as _;

use super::names::names_in_cover;
use crate::algebra::{Ideal, Monomial, Poly, Rational, Solution, factor};
use crate::resolution::locus::Locus;
use crate::resolution::{Chart, Origin, tuning};

/// x_i becomes α^e_i·x_i, where α^`order` is `power`.
struct Scaling {
    exponents: Vec<u64>,
    order: u64,
    power: Rational,
}

impl Scaling {
    /// The scaling that makes `var` a root of unity on the locus, if there is one and it helps.
    fn new(chart: &Chart, locus: &Locus, var: usize) -> Option<Self> {
        let group = &chart.group;
        let orders = group.orders.iter().zip(&group.characters[var]).map(|(&r, c)| r / r.gcd(c));
        let n = orders.clone().fold(1, |n, order| n.lcm(&order));
        let factor = orders.clone().position(|order| order == n).filter(|_| n > 1)?;
        let value = locus.ideal.reduce(&Poly::monomial(Monomial::power(var, n)));
        let order = group.orders[factor];
        let unit = (1..order).find(|unit| unit * group.characters[var][factor] % order == order / n)?;
        let exponents = group.characters.iter().map(|character| unit * character[factor] % order).collect();
        value.is_nonzero_constant().then(|| Self { exponents, order, power: value.constant_term() })
    }

    /// The scaled multiple, over Q, of a homogeneous polynomial.
    fn of(&self, poly: &Poly) -> Poly {
        let layers = poly.split(|m| (m.weight(&self.exponents) / u128::from(self.order), m.clone()));
        let least = layers.keys().next().copied().unwrap_or(0);
        let scaled = |(times, layer): (u128, Poly)| {
            layer * Poly::constant(self.power.clone()).pow(u32::try_from(times - least).unwrap_or(u32::MAX))
        };
        layers.into_iter().map(scaled).sum::<Poly>().primitive()
    }

    fn of_all(&self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| self.of(poly)).collect()
    }
}

/// The cover whose part stands for all of `locus`, if that makes the locus a graph.
pub fn cover(chart: &Chart, locus: &Locus) -> Option<Chart> {
    let vars = chart.vars.len();
    let order = chart.group.orders.iter().try_fold(1, |order: u64, &factor| order.checked_mul(factor));
    if !chart.relations.is_empty() || order.is_none_or(|order| order > tuning::MAX_COVER_ORDER) {
        return None;
    }
    let (var, scaling, part) = (0..vars).find_map(|var| {
        let scaling = Scaling::new(chart, locus, var)?;
        let part = Ideal::new(scaling.of_all(locus.equations())).with([Poly::var(var) - Poly::one()]);
        Solution::new(part.basis().to_vec(), vars).rest.is_empty().then(|| (var, scaling, part.basis().to_vec()))
    })?;

    let binomial = Poly::monomial(Monomial::power(vars, scaling.order)) - Poly::constant(scaling.power.clone());
    let minimal = factor::factor(&binomial).into_iter().map(|(factor, _)| factor).min_by_key(Poly::complexity)?;
    let (alpha, relations) = minimal.solved_for(vars).map_or((Poly::var(vars), vec![minimal]), |a| (a, Vec::new()));
    let mut group = chart.group.fixing(var);
    group.characters.resize(vars + relations.len(), vec![0; group.orders.len()]);
    let image = |(var, &exponent): (usize, &u64)| alpha.pow(exponent as u32) * Poly::var(var);
    let mut scaled = chart.clone();
    scaled.equations_mut().for_each(|equation| *equation = scaling.of(equation));
    let map = scaling.exponents.iter().enumerate().map(image).collect();
    let vars = names_in_cover(chart, !relations.is_empty());
    Some(Chart { vars, relations, part, map, group, origin: Origin::Cover, ..scaled })
}
