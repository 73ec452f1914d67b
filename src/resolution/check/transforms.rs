//! Comparing the functions that a chart states with the transforms of its parent's.

use crate::algebra::{Monomial, Poly};
use crate::resolution::MarkedCentre;
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::expansion::{Expander, Expansion};
use crate::resolution::geometry::locus::Locus;

/// A chart that is known to be a slice of the degeneration.
pub(super) struct Transforms<'a> {
    pub centre: &'a MarkedCentre,
    pub expander: &'a Expander,
    pub slice: &'a Slice,
    pub ambient: &'a Locus,
}

impl Transforms<'_> {
    pub(super) fn of(&self, expansions: &[Expansion]) -> Vec<Poly> {
        expansions.iter().map(|expansion| expansion.transform.compose(&self.slice.images)).collect()
    }

    /// Whether `stated` generates the same ideal as the transforms.
    pub(super) fn generate(&self, stated: &[Poly], expansions: &[Expansion]) -> bool {
        let transforms = self.of(expansions);
        let is_same = |((stated, transform), expansion): ((&Poly, &Poly), &Expansion)| {
            stated.primitive() == transform.primitive() || self.agree_below(stated, expansion)
        };
        let one_by_one = || stated.iter().zip(&transforms).zip(expansions).all(is_same);
        (stated.len() == transforms.len() && !self.ambient.equations().is_empty() && one_by_one())
            || self.ambient.same_ideal(stated, &transforms)
    }

    /// Whether the two are evidently equal up to a unit. Multiplied by a power of s, which is no zero divisor, both are
    /// functions of the parent. Comparing them there needs no Gröbner basis of the chart's new relations.
    fn agree_below(&self, stated: &Poly, expansion: &Expansion) -> bool {
        let s = self.slice.images.len() - self.centre.weights.len() - 1;
        let (u, w) = (s + 1 + self.slice.index, i128::from(self.centre.weights[self.slice.index]));
        // s^order times x^a s^e u^b is x^a p^b s^excess, and s^w is a parameter.
        let excess = |m: &Monomial| {
            i128::from(expansion.order) + i128::from(m.exponent(s)) - i128::from(self.expander.weight(m))
        };
        let both = [stated.compose(&self.slice.inverse), expansion.transform.clone()];
        let monomials = || both.iter().flat_map(Poly::monomials);
        let least = monomials().map(excess).min().unwrap_or(0).min(0);
        if monomials().any(|m| excess(m) % w != 0) {
            return false;
        }
        let below = |m: &Monomial| {
            m.with(s, 0).times(&Monomial::power(u, u64::try_from((excess(m) - least) / w).unwrap_or(u64::MAX)))
        };
        let [first, second] = both.each_ref().map(|poly| poly.map_monomials(below));
        self.expander.are_evidently_associates(&first, &second)
    }
}
