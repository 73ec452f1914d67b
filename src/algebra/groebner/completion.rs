//! Running Buchberger's algorithm to its end: over Q, or modulo primes once the coefficients swell.

use std::ops::ControlFlow;

use super::buchberger::Buchberger;
use super::images::{Finiteness, by_images};
use super::packing::{Layout, Order, Overflow, Packing, packed};
use super::row::{pack, unpack};
use crate::algebra::factor::modular::Field;
use crate::algebra::halt::fault;
use crate::algebra::{Monomial, Poly};

/// A reduced Gröbner basis: each element after its leading monomial, the least of those first.
pub type Basis = Vec<(Monomial, Poly)>;

/// The reduced basis of the ideal of `known`, which is a minimal Gröbner basis for `order`, and `generators`.
pub fn basis(order: Order, known: &[Poly], generators: &[Poly]) -> Basis {
    packed!(Layout::new(order, known.iter().chain(generators)), |packing| {
        Buchberger::new(packing, known, generators).and_then(finish)
    })
}

/// As [`basis`] for the graded order, but shows each new element with small coefficients to `interrupt`. If that
/// returns true, the work breaks off with some elements of the ideal, among them that one.
pub fn basis_until(generators: &[Poly], mut interrupt: impl FnMut(&Poly) -> bool) -> ControlFlow<Vec<Poly>, Basis> {
    packed!(Layout::new(Order::GRADED, generators), |packing| {
        let run = Buchberger::new(packing, &[], generators);
        run.and_then(|state| finish_unless(state, &mut |state| state.news().is_some_and(|element| interrupt(&element))))
    })
}

/// The leading monomials of what [`basis`] gives modulo a prime, which divides no coefficient of `known`.
pub fn leads_modulo_prime(order: Order, known: &[Poly], generators: &[Poly]) -> Vec<Monomial> {
    let keeps_terms = |field: &Field| known.iter().flat_map(Poly::integer_terms).all(|(_, c)| field.residue(c) != 0);
    let field = Field::falling(0).find(keeps_terms).unwrap_or_else(|| fault("the primes ran out"));
    let input = || known.iter().chain(generators);
    packed!(Layout::new(order, input()), |packing| {
        let rows: Result<Vec<_>, _> = input().map(|poly| pack(packing, poly)).collect();
        let image = rows.and_then(|rows| Buchberger::image(packing, field, &rows, &mut Vec::new()));
        image.map(|image| image.iter().map(|element| packing.monomial(&element.lead)).collect())
    })
}

/// The reduced basis that a run leads to.
pub(super) fn finish<P: Packing>(state: Buchberger<P>) -> Result<Basis, Overflow> {
    Ok(finish_unless(state, &mut |_| false)?.continue_value().unwrap_or_default())
}

/// The same, unless the work breaks off with its findings because `interrupt` says so after some new element.
fn finish_unless<P: Packing>(
    mut state: Buchberger<P>,
    interrupt: &mut dyn FnMut(&Buchberger<P>) -> bool,
) -> Result<ControlFlow<Vec<Poly>, Basis>, Overflow> {
    let (packing, mut has_swollen) = (state.packing, false);
    let reduced = loop {
        if state.is_swollen() {
            let mut finiteness = Finiteness::by_leads(packing, &state.minimal_elements());
            if finiteness.is_none() && !std::mem::replace(&mut has_swollen, true) {
                finiteness = Finiteness::by_input(packing, state.input)?;
            }
            if let Some(finiteness) = finiteness {
                break by_images(packing, state.input, &state.minimal_elements(), &finiteness)?;
            }
        }
        if !state.advance()? {
            let candidates = state.interreduced()?;
            match state.needed_proof(&candidates)? {
                Some(proof) => return finish(proof).map(ControlFlow::Continue),
                None => break candidates,
            }
        }
        if interrupt(&state) {
            return Ok(ControlFlow::Break(state.findings()));
        }
    };
    let elements = reduced.iter().map(|element| (packing.monomial(&element.lead), unpack(packing, &element.row())));
    Ok(ControlFlow::Continue(elements.collect()))
}
