//! Remainders on division by a Gröbner basis.

use super::buchberger::Buchberger;
use super::packing::{Layout, Order, Overflow, Packing, packed};
use super::row::{Reducer, Reduction, pack, unpack};
use crate::algebra::series::part_monomial;
use crate::algebra::{Poly, Rational};

/// From this many terms on, a polynomial is divided in parts.
const LONG: usize = 500;

/// The remainders of `polys` on division by `basis`, which is a Gröbner basis for `order`.
pub fn normal_forms(order: Order, basis: &[Poly], polys: &[Poly]) -> Vec<Poly> {
    packed!(Layout::new(order, basis.iter().chain(polys)), |packing| {
        Buchberger::new(packing, basis, &[]).and_then(|state| {
            let reduced = |poly: &Poly| remainder(packing, poly, |key| state.reducer(key, 0));
            // The coefficients of the variables that the basis lacks are divided one by one, in linear time.
            let by_coefficients = |poly: &Poly| {
                let mut mask = vec![0; basis.iter().map(Poly::var_bound).max().unwrap_or(0)];
                basis.iter().flat_map(Poly::vars).for_each(|var| mask[var] = 1);
                let parts = poly.split(|m| {
                    let (inner, outer) = part_monomial(m, &mask);
                    (outer, inner)
                });
                parts.iter().map(|(outer, inner)| Ok(reduced(inner)?.times_monomial(outer))).sum()
            };
            polys
                .iter()
                .map(|poly| if poly.term_count() > LONG { by_coefficients(poly) } else { reduced(poly) })
                .collect()
        })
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
