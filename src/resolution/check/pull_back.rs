//! Comparing the functions that a chart states with the transforms of its parent's.

use std::cell::RefCell;

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::associates::are_evidently_associates;
use crate::resolution::geometry::expansion::{Expanded, Expander};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Chart, MarkedCentre, PurePart};

/// A chart whose map has been verified.
pub(super) struct PullBack<'a> {
    images: &'a [Poly],
    pub ambient: &'a Subscheme,
    blow_up: Option<&'a Sliced<'a>>,
    /// The pairs that were found to agree. One equation is often the ideal, its weak transform and a typed factor.
    agreed: RefCell<Vec<[Poly; 2]>>,
}

/// A chart that is known to be a slice of the degeneration.
pub(super) struct Sliced<'a> {
    pub centre: &'a MarkedCentre,
    pub expander: &'a Expander,
    pub slice: &'a Slice,
}

/// Functions that are pulled back, and not divided.
pub(super) fn undivided(functions: &[Poly]) -> Vec<Expanded> {
    functions
        .iter()
        .map(|function| Expanded { order: 0, transform: function.clone(), function: function.clone() })
        .collect()
}

impl<'a> PullBack<'a> {
    pub(super) fn of_blow_up(sliced: &'a Sliced<'a>, ambient: &'a Subscheme) -> Self {
        Self { images: &sliced.slice.images, ambient, blow_up: Some(sliced), agreed: RefCell::default() }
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

    pub(super) fn have_same_zeros(&self, first: &[Poly], second: &[Poly]) -> bool {
        self.ambient.and(second).lies_in(first) && self.ambient.and(first).lies_in(second)
    }

    /// Whether a function on a cover is `stated` times a polynomial in α, the variable that its parent lacks.
    fn differ_by_a_number(&self, stated: &Poly, pulled: &Poly) -> bool {
        let Some((lead, coefficient)) = stated.terms().next() else { return false };
        let ratio = pulled.filter(|m| m.with(self.images.len(), 0) == *lead).divided_by_monomial(lead);
        self.ambient.inverts(&ratio) && self.ambient.kills(&(pulled.scaled(&coefficient) - ratio * stated))
    }
}

/// The child's pure parts are those of its `parent`, less some that are empty. `is_transform` says whether equations have
/// the zeros of the transform of the one at some place.
pub(super) fn verify_pure_parts(
    parent: &Chart,
    child: Subject<'_>,
    is_transform: impl Fn(usize, &[Poly]) -> bool,
) -> Verdict {
    let mut stated = child.chart.pure_parts.iter().peekable();
    let is_kept = |(place, old): (usize, &PurePart)| match stated.next_if(|new| new.codimension == old.codimension) {
        Some(new) => is_transform(place, &new.equations),
        None => is_transform(place, &[Poly::one()]),
    };
    let holds = parent.pure_parts.iter().enumerate().all(is_kept) && stated.next().is_none();
    child.require(holds, Claim::Transform, "its pure parts are not the transforms of its parent's")
}

impl Sliced<'_> {
    /// The index of s among the variables of the degeneration.
    fn s(&self) -> usize {
        self.slice.images.len() - self.centre.weights.len() - 1
    }

    /// The image of s in the chart.
    pub(super) fn exceptional(&self) -> &Poly {
        &self.slice.images[self.s()]
    }

    /// The variable that stands in the parent for the parameter that is a power of s.
    pub(super) fn parameter(&self) -> Poly {
        Poly::var(self.s() + 1 + self.slice.index)
    }

    /// Whether the two are evidently equal up to a unit. Multiplied by a power of s, which is no zero divisor, both are
    /// functions of the parent. Comparing them there needs no Gröbner basis of the chart's new relations.
    fn agree_below(&self, stated: &Poly, expansion: &Expanded) -> bool {
        !expansion.function.involves(self.s())
            && self.lowered(&stated.compose(&self.slice.inverse), expansion.order.into()).is_some_and(
                |(below, power)| {
                    are_evidently_associates(self.expander.chart(), &below, &expansion.function.times_monomial(&power))
                },
            )
    }

    /// A function of the parent that is `stated` times a power of s, if there is one as it is written.
    pub(super) fn off_the_divisor(&self, stated: &Poly) -> Option<Poly> {
        let stated = stated.compose(&self.slice.inverse);
        let least = stated.monomials().map(|m| self.excess(m)).min().unwrap_or(0);
        Some(self.lowered(&stated, -least)?.0)
    }

    /// x^a s^e u^b is x^a p^b times this power of s.
    fn excess(&self, monomial: &Monomial) -> i128 {
        i128::from(monomial.exponent(self.s())) - i128::from(self.expander.weight(monomial))
    }

    /// s^`order` times a function on the degeneration, as a function of the parent over a power of the parameter s^w.
    fn lowered(&self, function: &Poly, order: i128) -> Option<(Poly, Monomial)> {
        let (s, w) = (self.s(), i128::from(self.centre.weights[self.slice.index]));
        let excess = |m: &Monomial| order + self.excess(m);
        let least = function.monomials().map(excess).min().unwrap_or(0).min(0);
        let power = |excess: i128| {
            Monomial::power(s + 1 + self.slice.index, u64::try_from((excess - least) / w).unwrap_or(u64::MAX))
        };
        let is_invariant = function.monomials().all(|m| excess(m) % w == 0);
        is_invariant.then(|| (function.map_monomials(|m| m.with(s, 0).times(&power(excess(m)))), power(0)))
    }
}
