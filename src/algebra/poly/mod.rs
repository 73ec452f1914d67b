//! Sparse polynomials over Q: the type, its normal form and what can be read off it.

mod arithmetic;
mod shift;
mod substitution;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::number::content;
use super::{Integer, Monomial, Rational, gcd, lcm};

/// A polynomial in the variables x_0, x_1, ..., which get their names only when it is printed.
///
/// Normal form: integer terms, none zero, in falling lexicographic order, over one positive denominator that is
/// coprime to their content. Equal polynomials are therefore equal as data.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly {
    terms: Vec<(Monomial, Integer)>,
    denominator: Integer,
}

impl Default for Poly {
    fn default() -> Self {
        Self::zero()
    }
}

impl Poly {
    pub fn zero() -> Self {
        Self { terms: Vec::new(), denominator: Integer::one() }
    }

    pub fn one() -> Self {
        Self::monomial(Monomial::one())
    }

    pub fn var(var: usize) -> Self {
        Self::monomial(Monomial::power(var, 1))
    }

    pub fn monomial(monomial: Monomial) -> Self {
        Self { terms: vec![(monomial, Integer::one())], denominator: Integer::one() }
    }

    pub fn integer(value: impl Into<Integer>) -> Self {
        Self::from_integer_terms([(Monomial::one(), value.into())])
    }

    pub fn constant(value: Rational) -> Self {
        Self::from_terms([(Monomial::one(), value)])
    }

    /// The sum of terms that come in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, Rational)>) -> Self {
        let terms: Vec<_> = terms.into_iter().collect();
        let denominator = terms.iter().fold(Integer::one(), |common, (_, c)| lcm(&common, c.denom()));
        let scaled = terms.into_iter().map(|(m, c)| (m, c.numer() * (&denominator / c.denom()))).collect();
        Self::from_unsorted(scaled, denominator)
    }

    /// The sum of integer terms that come in any order.
    pub fn from_integer_terms(terms: impl IntoIterator<Item = (Monomial, Integer)>) -> Self {
        Self::from_unsorted(terms.into_iter().collect(), Integer::one())
    }

    fn from_unsorted(mut terms: Vec<(Monomial, Integer)>, denominator: Integer) -> Self {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, first| {
            let same = later.0 == first.0;
            if same {
                first.1 += &later.1;
            }
            same
        });
        terms.retain(|(_, c)| !c.is_zero());
        Self::from_sorted(terms, denominator)
    }

    fn from_sorted(mut terms: Vec<(Monomial, Integer)>, mut denominator: Integer) -> Self {
        if !denominator.is_one() {
            let common = content(std::iter::once(&denominator).chain(terms.iter().map(|(_, c)| c)));
            if !common.is_one() {
                terms.iter_mut().for_each(|(_, c)| *c /= &common);
                denominator /= common;
            }
        }
        Self { terms, denominator }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.denominator.is_one() && matches!(&self.terms[..], [(m, c)] if m.is_one() && c.is_one())
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|(m, _)| m.is_one())
    }

    pub fn is_nonzero_constant(&self) -> bool {
        self.terms.first().is_some_and(|(m, _)| m.is_one())
    }

    /// The variable of which this is a multiple by a constant.
    pub fn as_var(&self) -> Option<usize> {
        match &self.terms[..] {
            [(m, _)] if m.degree() == 1 => Some(m.exponents().len() - 1),
            _ => None,
        }
    }

    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The terms of `self` times [`Self::denominator`], greatest first.
    pub fn integer_terms(&self) -> &[(Monomial, Integer)] {
        &self.terms
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The terms, greatest first.
    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, Rational)> {
        self.terms.iter().map(|(m, c)| (m, self.over_denominator(c)))
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.terms.iter().map(|(m, _)| m)
    }

    fn over_denominator(&self, numerator: &Integer) -> Rational {
        let common = gcd(numerator, &self.denominator);
        Rational::new_raw(numerator / &common, &self.denominator / &common)
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        let place = self.terms.binary_search_by(|(m, _)| monomial.cmp(m));
        place.map_or_else(|_| Rational::zero(), |i| self.over_denominator(&self.terms[i].1))
    }

    pub fn constant_term(&self) -> Rational {
        self.coefficient(&Monomial::one())
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u64 {
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, var: usize) -> u32 {
        self.monomials().map(|m| m.exponent(var)).max().unwrap_or(0)
    }

    /// The greatest k for which all the `polys` are polynomials in the k-th power of `var`, or 0 if none involves it.
    pub fn stride(polys: &[Self], var: usize) -> u32 {
        polys.iter().flat_map(Self::monomials).fold(0, |stride, monomial| monomial.exponent(var).gcd(&stride))
    }

    pub fn involves(&self, var: usize) -> bool {
        self.monomials().any(|m| m.exponent(var) > 0)
    }

    /// One more than the index of the last variable that occurs.
    pub fn var_bound(&self) -> usize {
        self.monomials().map(|m| m.exponents().len()).max().unwrap_or(0)
    }

    /// The variables that occur, in order.
    pub fn vars(&self) -> Vec<usize> {
        (0..self.var_bound()).filter(|&var| self.involves(var)).collect()
    }

    /// A key by which simpler polynomials sort first.
    pub fn complexity(&self) -> (u64, usize) {
        (self.degree(), self.terms.len())
    }

    /// The greatest monomial that divides every term; 1 for the zero polynomial.
    pub fn monomial_content(&self) -> Monomial {
        let mut monomials = self.monomials();
        let first = monomials.next().cloned().unwrap_or_default();
        monomials.fold(first, |common, m| if common.divides(m) { common } else { common.gcd(m) })
    }

    /// The multiple with coprime integer coefficients, of which the first is positive.
    pub fn primitive(&self) -> Self {
        let mut common = content(self.terms.iter().map(|(_, c)| c));
        if self.terms.first().is_some_and(|(_, c)| c.is_negative()) {
            common = -common;
        }
        let terms = if common.is_one() {
            self.terms.clone()
        } else {
            self.terms.iter().map(|(m, c)| (m.clone(), c / &common)).collect()
        };
        Self { terms, denominator: Integer::one() }
    }

    /// The sum of the terms whose monomial passes the test.
    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        Self::from_sorted(self.terms.iter().filter(|(m, _)| keep(m)).cloned().collect(), self.denominator.clone())
    }

    /// Replaces each monomial by its image and keeps the coefficients.
    pub fn map_monomials(&self, image: impl Fn(&Monomial) -> Monomial) -> Self {
        Self::from_unsorted(self.terms.iter().map(|(m, c)| (image(m), c.clone())).collect(), self.denominator.clone())
    }

    /// Sorts the terms into classes: `classify` gives the class of a monomial and what stands for it there.
    pub fn split<K: Ord>(&self, classify: impl Fn(&Monomial) -> (K, Monomial)) -> BTreeMap<K, Self> {
        let mut classes = BTreeMap::<K, Vec<_>>::new();
        for (monomial, coefficient) in &self.terms {
            let (class, rest) = classify(monomial);
            classes.entry(class).or_default().push((rest, coefficient.clone()));
        }
        classes
            .into_iter()
            .map(|(class, terms)| (class, Self::from_unsorted(terms, self.denominator.clone())))
            .collect()
    }

    /// The nonzero coefficients of the powers of `var`.
    pub fn coefficients_in(&self, var: usize) -> BTreeMap<u32, Self> {
        self.split(|m| (m.exponent(var), m.with(var, 0)))
    }

    /// If the equation `self = 0` can be written `var = q` with a polynomial `q` in the other variables, that `q`.
    pub fn solved_for(&self, var: usize) -> Option<Self> {
        let mut with_var = self.terms.iter().filter(|(m, _)| m.exponent(var) > 0);
        let (monomial, coefficient) = with_var.next()?;
        (monomial.degree() == 1 && with_var.next().is_none()).then(|| {
            let factor = Rational::new(-&self.denominator, coefficient.clone());
            self.filter(|m| m.exponent(var) == 0).scaled(&factor)
        })
    }
}
