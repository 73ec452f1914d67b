//! Gröbner bases over Q, by a fraction-free Buchberger algorithm on packed monomials.

mod buchberger;
mod fractions;
mod images;
mod lifter;
mod packing;
mod row;
mod shadow;
mod standard;
#[cfg(test)]
pub(super) mod tests;

use std::cmp::Ordering;
use std::ops::ControlFlow;

use buchberger::Buchberger;
pub(super) use fractions::Fractions;
pub use lifter::Lifter;
pub(super) use packing::Order;
use packing::{Layout, Overflow, Packing, packed};
use row::{Reducer, Reduction, pack, unpack};
pub(super) use standard::hilbert_numerator;
pub use standard::standard_basis;

use super::factor::modular::Field;
use super::halt::fault;
use super::{Monomial, Poly, Rational};

/// A reduced Gröbner basis: each element after its leading monomial, the least of those first.
pub(super) type Basis = Vec<(Monomial, Poly)>;

/// The reduced basis of the ideal of `known`, which is a minimal Gröbner basis for `order`, and `generators`.
pub(super) fn basis(order: Order, known: &[Poly], generators: &[Poly]) -> Basis {
    packed!(Layout::new(order, known.iter().chain(generators)), |packing| {
        Buchberger::new(packing, known, generators).and_then(Buchberger::finish)
    })
}

/// As [`basis`] for the graded order, but shows each new element with small coefficients to `interrupt`. If that
/// returns true, the work breaks off with some elements of the ideal, among them that one.
pub(super) fn basis_until(
    generators: &[Poly],
    mut interrupt: impl FnMut(&Poly) -> bool,
) -> ControlFlow<Vec<Poly>, Basis> {
    fn run<P: Packing>(
        packing: &P,
        generators: &[Poly],
        interrupt: &mut dyn FnMut(&Poly) -> bool,
    ) -> Result<ControlFlow<Vec<Poly>, Basis>, Overflow> {
        let mut state = Buchberger::new(packing, &[], generators)?;
        while !state.swells()? && state.advance()? {
            if state.news().is_some_and(|element| interrupt(&element)) {
                return Ok(ControlFlow::Break(state.findings()));
            }
        }
        state.finish().map(ControlFlow::Continue)
    }
    packed!(Layout::new(Order::GRADED, generators), |packing| run(packing, generators, &mut interrupt))
}

/// The leading monomials of what [`basis`] gives modulo a prime, which divides no coefficient of `known`.
pub(super) fn leads_modulo_prime(order: Order, known: &[Poly], generator: &Poly) -> Vec<Monomial> {
    let keeps_terms = |field: &Field| known.iter().flat_map(Poly::integer_terms).all(|(_, c)| field.residue(c) != 0);
    let field = Field::falling(0).find(keeps_terms).unwrap_or_else(|| fault("the primes ran out"));
    let input = || known.iter().chain([generator]);
    packed!(Layout::new(order, input()), |packing| {
        let rows: Result<Vec<_>, _> = input().map(|poly| pack(packing, poly)).collect();
        let image = rows.and_then(|rows| Buchberger::image(packing, field, &rows, &mut Vec::new()));
        image.map(|image| image.iter().map(|element| packing.monomial(&element.lead)).collect())
    })
}

/// The remainders of `polys` on division by `basis`, which is a Gröbner basis for `order`.
pub(super) fn normal_forms(order: Order, basis: &[Poly], polys: &[Poly]) -> Vec<Poly> {
    packed!(Layout::new(order, basis.iter().chain(polys)), |packing| {
        Buchberger::new(packing, basis, &[])
            .and_then(|state| polys.iter().map(|poly| remainder(packing, poly, |key| state.reducer(key, 0))).collect())
    })
}

/// What is left of `poly` when each term is reduced by the reducer that `find` offers for it.
fn remainder<'r, P: Packing<Key: 'r>>(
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

/// The graded reverse lexicographic order.
pub(super) fn graded_order(a: &Monomial, b: &Monomial) -> Ordering {
    let (a_exponents, b_exponents) = (a.exponents(), b.exponents());
    let by_last_var = (a.degree(), b_exponents.len()).cmp(&(b.degree(), a_exponents.len()));
    by_last_var.then_with(|| b_exponents.iter().rev().cmp(a_exponents.iter().rev()))
}

/// The greatest monomial of `poly` in the [`graded_order`].
pub(super) fn leading_monomial(poly: &Poly) -> Option<&Monomial> {
    poly.monomials().max_by(|a, b| graded_order(a, b))
}
