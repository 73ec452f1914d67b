//! Power series that know how much of themselves they know.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::One;

use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Monomial, Poly, Rational};

/// The precision of a series from which nothing was cut off.
pub(super) const EXACT: u64 = u64::MAX;

/// The greatest k for which a binomial coefficient C(n, k) is computed merely to keep a series exact.
const CHEAP_BINOMIAL: u64 = 256;

/// A power series over the residue field of a point, in coordinates that are numbered as the chart's variables.
///
/// It holds exactly the terms of degree below its precision. Variables from `vars` on belong to the coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    pub(super) terms: Poly,
    pub(super) precision: u64,
    pub(super) vars: usize,
}

/// The degree of a term in the first `vars` variables.
pub(super) fn degree(monomial: &Monomial, vars: usize) -> u64 {
    monomial.exponents().iter().take(vars).copied().map(u64::from).sum()
}

impl Series {
    pub(super) fn exact(terms: Poly, vars: usize) -> Self {
        Self { terms, precision: EXACT, vars }
    }

    /// The coefficient of a monomial in the coordinates, as a function whose value at the point it is.
    pub(super) fn coefficient(&self, monomial: &Monomial) -> Poly {
        let terms = self.terms.filter(|term| self.monomial_of(term) == *monomial);
        terms.divided_by_monomial(monomial).renamed(|var| var.saturating_sub(self.vars))
    }

    /// The monomials that are known to occur.
    pub fn support(&self) -> BTreeSet<Monomial> {
        self.terms.monomials().map(|term| self.monomial_of(term)).collect()
    }

    /// The degree from which terms were cut off, if any were.
    pub fn cut_at(&self) -> Option<u64> {
        (!self.is_exact()).then_some(self.precision)
    }

    pub fn is_exact(&self) -> bool {
        self.precision == EXACT
    }

    /// Whether this is known to be zero.
    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.terms.is_zero()
    }

    /// The order, if a term is known.
    pub(super) fn order(&self) -> Option<u64> {
        self.terms.monomials().map(|term| degree(term, self.vars)).min()
    }

    /// The order, or else a lower bound for it.
    pub(super) fn least_order(&self) -> u64 {
        self.order().unwrap_or(self.precision)
    }

    /// A term's monomial in the coordinates, without the part that belongs to its coefficient.
    pub(super) fn monomial_of(&self, term: &Monomial) -> Monomial {
        if term.exponents().len() <= self.vars {
            return term.clone();
        }
        Monomial::new(term.exponents()[..self.vars].iter().copied())
    }

    /// The monomials of least degree, greatest first.
    pub(super) fn initial_monomials(&self) -> Vec<Monomial> {
        let order = self.least_order();
        let initial = self.terms.monomials().filter(|term| degree(term, self.vars) == order);
        let mut monomials: Vec<_> = initial.map(|term| self.monomial_of(term)).collect();
        monomials.dedup();
        monomials
    }

    pub(super) fn with_terms(&self, terms: Poly) -> Self {
        Self { terms, precision: self.precision, vars: self.vars }
    }

    /// The series known only below `precision`.
    pub(super) fn cut(self, precision: u64) -> Self {
        if precision >= self.precision {
            return self;
        }
        Self { terms: self.terms.filter(|term| degree(term, self.vars) < precision), precision, vars: self.vars }
    }

    /// The polynomial that has the known terms.
    pub(super) fn approximation(self) -> Self {
        Self { precision: EXACT, ..self }
    }

    /// The coefficient of each power of `var` that occurs, as a polynomial.
    pub(super) fn coefficients_in(&self, var: usize) -> BTreeMap<u32, Self> {
        self.terms.coefficients_in(var).into_iter().map(|(i, c)| (i, Self::exact(c, self.vars))).collect()
    }

    /// The series with 0 for each of `vars`.
    pub(super) fn at_zero(&self, vars: &[usize]) -> Self {
        self.with_terms(self.terms.filter(|term| vars.iter().all(|&var| term.exponent(var) == 0)))
    }

    /// ∂^β / β!. Terms whose coefficients would be huge are cut off, if their degree is `bound` or more.
    pub(super) fn derivative(&self, beta: &Monomial, bound: u64) -> Self {
        let mut precision = if self.is_exact() { EXACT } else { self.precision.saturating_sub(beta.degree()) };
        let mut terms = Vec::new();
        for (term, coefficient) in self.terms.integer_terms() {
            let Some(rest) = term.divided_by(beta) else { continue };
            let choices = || beta.powers().map(|(var, k)| (term.exponent(var), k.min(rest.exponent(var))));
            if degree(&rest, self.vars) >= bound && choices().any(|(_, k)| u64::from(k) > CHEAP_BINOMIAL) {
                precision = precision.min(degree(&rest, self.vars));
                continue;
            }
            let coefficient = choices().fold(coefficient.clone(), |product, (n, k)| product * binomial(n, k));
            terms.push((rest, coefficient));
        }
        let scale = Rational::new(Integer::one(), self.terms.denominator().clone());
        Self::exact(Poly::from_integer_terms(terms).scaled(&scale), self.vars).cut(precision)
    }
}

fn binomial(n: u32, k: u32) -> Integer {
    (0..k).fold(Integer::one(), |product, i| {
        checkpoint();
        product * (n - i) / (i + 1)
    })
}

/// Simpler generators of the same ideal of power series. Coefficients must be in normal form.
pub(super) fn tidy(mut generators: Vec<Series>) -> Vec<Series> {
    loop {
        generators = echelon(generators);
        let mut monomials: Vec<Monomial> = generators.iter().filter_map(as_monomial).collect();
        monomials.sort_by_key(Monomial::degree);
        let mut simpler: Vec<Series> = Vec::new();
        let Some(vars) = generators.first().map(|g| g.vars) else { return generators };
        let mut minimal: Vec<Monomial> = Vec::new();
        for monomial in monomials {
            if !minimal.iter().any(|known| known.divides(&monomial)) {
                simpler.push(Series::exact(Poly::monomial(monomial.clone()), vars));
                minimal.push(monomial);
            }
        }
        let mut changed = false;
        for generator in generators.iter().filter(|g| as_monomial(g).is_none()) {
            checkpoint();
            let rest = generator.terms.filter(|term| !minimal.iter().any(|known| known.divides(term)));
            changed |= rest.term_count() < generator.terms.term_count();
            simpler.push(generator.with_terms(rest));
        }
        generators = simpler;
        if !changed {
            generators.sort_by_key(|g| (g.least_order(), std::cmp::Reverse(lowest_term(g))));
            return generators;
        }
    }
}

/// The monomial of which the series is a multiple by a unit.
fn as_monomial(series: &Series) -> Option<Monomial> {
    let common = series.monomial_of(&series.terms.monomial_content());
    let nothing_hides = series.is_exact() || common.is_one();
    (nothing_hides && series.order() == Some(common.degree())).then_some(common)
}

fn lowest_term(series: &Series) -> Option<Monomial> {
    series.terms.monomials().min_by_key(|term| degree(term, series.vars)).cloned()
}

/// Generators of the same vector space over Q whose lowest terms differ. Those without a known term become one.
fn echelon(mut generators: Vec<Series>) -> Vec<Series> {
    generators.sort_by_key(|g| (std::cmp::Reverse(g.precision), g.terms.term_count()));
    let mut rows = BTreeMap::<Monomial, Series>::new();
    let mut unknown: Option<Series> = None;
    for mut generator in generators {
        while let Some((lowest, row)) = lowest_term(&generator).and_then(|term| rows.get_key_value(&term)) {
            let factor = generator.terms.coefficient(lowest) / row.terms.coefficient(lowest);
            let difference = &generator.terms - row.terms.scaled(&factor);
            generator = Series::exact(difference, row.vars).cut(generator.precision.min(row.precision));
        }
        match lowest_term(&generator) {
            Some(lowest) => drop(rows.insert(lowest, generator.with_terms(generator.terms.primitive()))),
            None if generator.precision < unknown.as_ref().map_or(EXACT, |u| u.precision) => unknown = Some(generator),
            None => {}
        }
    }
    rows.into_values().chain(unknown).collect()
}
