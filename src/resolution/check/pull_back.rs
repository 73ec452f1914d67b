//! Comparing the functions that a chart states with the transforms of its parent's.

use std::cell::RefCell;

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::expansion::{Expanded, Expander};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Chart, MarkedCentre, PurePart};

/// A chart whose map has been verified.
pub(super) struct PullBack<'a> {
    images: &'a [Poly],
    pub ambient: &'a Subscheme,
    blow_up: Option<Sliced<'a>>,
    /// The pairs that were found to agree. One equation is often the ideal, its weak transform and a typed factor.
    agreed: RefCell<Vec<[Poly; 2]>>,
}

/// A chart that is known to be a slice of the degeneration.
struct Sliced<'a> {
    centre: &'a MarkedCentre,
    expander: &'a Expander,
    slice: &'a Slice,
}

/// Functions that are pulled back, and not divided.
pub(super) fn undivided(functions: &[Poly]) -> Vec<Expanded> {
    functions
        .iter()
        .map(|function| Expanded { order: 0, transform: function.clone(), function: function.clone() })
        .collect()
}

impl<'a> PullBack<'a> {
    pub(super) fn of_blow_up(
        centre: &'a MarkedCentre,
        expander: &'a Expander,
        slice: &'a Slice,
        ambient: &'a Subscheme,
    ) -> Self {
        Self {
            images: &slice.images,
            ambient,
            blow_up: Some(Sliced { centre, expander, slice }),
            agreed: RefCell::default(),
        }
    }

    pub(super) fn of_piece(piece: &'a Chart, ambient: &'a Subscheme) -> Self {
        Self { images: &piece.map, ambient, blow_up: None, agreed: RefCell::default() }
    }

    pub(super) fn of(&self, expansions: &[Expanded]) -> Vec<Poly> {
        expansions.iter().map(|expansion| expansion.transform.compose(self.images)).collect()
    }

    /// Whether `stated` generates the same ideal as the transforms.
    pub(super) fn generate(&self, stated: &[Poly], expansions: &[Expanded]) -> bool {
        self.are_evidently(stated, expansions) || self.ambient.same_ideal(stated, &self.of(expansions))
    }

    /// Whether each of the `stated` functions is seen to be its transform, up to a unit.
    pub(super) fn are_evidently(&self, stated: &[Poly], expansions: &[Expanded]) -> bool {
        let is_same = |(stated, expansion): (&Poly, &Expanded)| {
            let pair = [stated.primitive(), expansion.transform.clone()];
            if self.agreed.borrow().contains(&pair) {
                return true;
            }
            let transform = expansion.transform.compose(self.images);
            let agree = pair[0] == transform.primitive()
                || !self.ambient.equations().is_empty()
                    && match &self.blow_up {
                        Some(blow_up) => blow_up.agree_below(stated, expansion),
                        None => self.differ_by_a_number(stated, &transform),
                    };
            self.agreed.borrow_mut().extend(agree.then_some(pair));
            agree
        };
        stated.len() == expansions.len() && stated.iter().zip(expansions).all(is_same)
    }

    /// The child's pure parts are, as sets, those that are `expected` for the ones of its `parent`.
    pub(super) fn verify_pure_parts(
        &self,
        parent: &Chart,
        child: Subject<'_>,
        expected: impl Iterator<Item = Vec<Poly>>,
    ) -> Verdict {
        let mut stated = child.chart.pure_parts.iter().peekable();
        let is_kept = |(old, expected): (&PurePart, Vec<Poly>)| {
            let zeros = self.ambient.and(&expected);
            match stated.next_if(|new| new.codimension == old.codimension) {
                Some(new) => zeros.lies_in(&new.equations) && self.ambient.and(&new.equations).lies_in(&expected),
                None => zeros.is_empty(),
            }
        };
        let holds = parent.pure_parts.iter().zip(expected).all(is_kept) && stated.next().is_none();
        child.require(holds, Claim::Transform, "its pure parts are not the transforms of its parent's")
    }

    /// Whether a function on a cover is `stated` times a polynomial in α, the variable that its parent lacks.
    fn differ_by_a_number(&self, stated: &Poly, pulled: &Poly) -> bool {
        let Some((lead, coefficient)) = stated.terms().next() else { return false };
        let ratio = pulled.filter(|m| m.with(self.images.len(), 0) == *lead).divided_by_monomial(lead);
        self.ambient.inverts(&ratio) && self.ambient.kills(&(pulled.scaled(&coefficient) - ratio * stated))
    }
}

impl Sliced<'_> {
    /// Whether the two are evidently equal up to a unit. Multiplied by a power of s, which is no zero divisor, both are
    /// functions of the parent. Comparing them there needs no Gröbner basis of the chart's new relations.
    fn agree_below(&self, stated: &Poly, expansion: &Expanded) -> bool {
        let s = self.slice.images.len() - self.centre.weights.len() - 1;
        let (u, w) = (s + 1 + self.slice.index, i128::from(self.centre.weights[self.slice.index]));
        // s^order times x^a s^e u^b is x^a p^b s^excess, and s^w is a parameter.
        let excess = |m: &Monomial| {
            i128::from(expansion.order) + i128::from(m.exponent(s)) - i128::from(self.expander.weight(m))
        };
        if expansion.function.involves(s) {
            return false;
        }
        let stated = stated.compose(&self.slice.inverse);
        let least = stated.monomials().map(excess).min().unwrap_or(0).min(0);
        if stated.monomials().any(|m| excess(m) % w != 0) {
            return false;
        }
        let below = |m: &Monomial| {
            m.with(s, 0).times(&Monomial::power(u, u64::try_from((excess(m) - least) / w).unwrap_or(u64::MAX)))
        };
        let power = Monomial::power(u, u64::try_from(-least / w).unwrap_or(u64::MAX));
        self.expander.are_evidently_associates(&stated.map_monomials(below), &expansion.function.times_monomial(&power))
    }
}
