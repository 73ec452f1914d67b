//! Remainders on division by a Gröbner basis.

use super::buchberger::Buchberger;
use super::packing::{Layout, Order, Overflow, Packing, packed};
use super::row::{Reducer, Reduction, pack, unpack};
use crate::algebra::{Poly, Rational};

/// The remainders of `polys` on division by `basis`, which is a Gröbner basis for `order`.
pub fn normal_forms(order: Order, basis: &[Poly], polys: &[Poly]) -> Vec<Poly> {
    packed!(Layout::new(order, basis.iter().chain(polys)), |packing| {
        Buchberger::new(packing, basis, &[])
            .and_then(|state| polys.iter().map(|poly| remainder(packing, poly, |key| state.reducer(key, 0))).collect())
    })
}

/// What is left of `poly` when each term is reduced by the reducer that `find` offers for it.
pub(super) fn remainder<'r, P: Packing<Key: 'r>>(
    packing: &P,
    poly: &Poly,
    find: impl Fn(&P::Key) -> Option<&'r Reducer<P::Key>>,
) -> Result<Poly, Overflow> {
    let mut reduction = Reduction::new(packing, pack(packing, poly)?);
    reduction.run(find)?;
    let multiple = unpack(packing, &reduction.take());
    let denominator = reduction.multiplier * poly.denominator();
    Ok(if denominator == reduction.divisor {
        multiple
    } else {
        multiple.scaled(&Rational::new(reduction.divisor, denominator))
    })
}
