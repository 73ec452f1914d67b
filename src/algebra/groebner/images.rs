//! A basis of finite colength from its images modulo primes, with an exact proof.
//!
//! Let some elements of an ideal I show that each variable is integral over Z localised at a prime p, as monic
//! equations do. The quotient by these elements and the generators is then a finitely generated module
//! over Z localised at p, so the colength of I is at most that modulo p. A Gröbner basis over Q that has the leading
//! monomials found modulo p, and reduces the generators to zero, thus generates an ideal that contains I and has no
//! smaller colength. That ideal is I, however the basis was guessed.

use std::collections::BTreeMap;

use super::buchberger::Buchberger;
use super::fractions::Fractions;
use super::packing::{Overflow, Packing};
use super::row::{Reducer, Row, pack};
use crate::algebra::factor::modular::Field;
use crate::algebra::halt::fault;
use crate::algebra::{Integer, Monomial, Poly};

/// A number whose inverse makes each of `vars` variables integral over Z modulo an ideal, if that is easily seen.
/// Either the leading terms of its elements include a power of each variable, or its `input` has a triangular set.
pub(super) fn integrality(vars: usize, leads: &[(Monomial, &Integer)], input: [&[Poly]; 2]) -> Option<Integer> {
    let powers = leads.iter().filter(|(lead, _)| lead.powers().count() == 1);
    let powers: BTreeMap<usize, &Integer> = powers.map(|(lead, c)| (lead.exponents().len(), *c)).collect();
    if powers.len() == vars {
        return Some(powers.into_values().product());
    }
    let mut integral = BTreeMap::<usize, &Integer>::new();
    while integral.len() < vars {
        let (var, coefficient) = input.into_iter().flatten().find_map(|poly| {
            let [var] = poly.vars().into_iter().filter(|var| !integral.contains_key(var)).collect::<Vec<_>>()[..]
            else {
                return None;
            };
            let degree = poly.degree_in(var);
            let (top, coefficient) = poly.integer_terms().iter().find(|(m, _)| m.exponent(var) == degree)?;
            // Of the terms of that degree, a pure power comes last.
            (top.degree() == u64::from(degree)).then_some((var, coefficient))
        })?;
        integral.insert(var, coefficient);
    }
    Some(integral.into_values().product())
}

/// The reduced basis of the ideal of `input`. Its `elements` and the input make the variables integral at each prime
/// that does not divide `denominator`.
pub(super) fn by_images<P: Packing>(
    packing: &P,
    input: [&[Poly]; 2],
    elements: &[Poly],
    denominator: &Integer,
) -> Result<Vec<Reducer<P::Key>>, Overflow> {
    let rows = elements.iter().chain(input.into_iter().flatten()).map(|poly| pack(packing, poly));
    let rows: Vec<Row<P::Key>> = rows.collect::<Result<_, _>>()?;
    let fields = Field::falling(0).filter(|field| field.residue(denominator) != 0);
    let (mut trace, mut leads, mut known) = (Vec::new(), Vec::new(), Vec::new());
    let mut guesses: Vec<Poly> = Vec::new();
    for (field, count) in fields.zip(1u64..) {
        // Most runs skip what an earlier one reduced to zero. A full run now and then gets past an unlucky prime.
        let full = count.is_power_of_two() && count.trailing_zeros() % 3 == 0;
        if full {
            trace.clear();
        }
        let image = Buchberger::image(packing, field, &rows, &mut trace)?;
        if !image.iter().map(|element| &element.lead).eq(&leads) {
            if !full {
                continue;
            }
            leads = image.iter().map(|element| element.lead.clone()).collect();
            known = image.iter().map(|_| Fractions::new()).collect();
            guesses.clear();
        }
        for (fractions, element) in known.iter_mut().zip(&image) {
            fractions.absorb(
                field,
                element.row().iter().map(|(key, c)| (packing.monomial(key), field.residue(c))).collect(),
            );
        }
        guesses.extend(known[guesses.len()..].iter().map_while(Fractions::guess));
        if guesses.len() == known.len() {
            let mut basis = Vec::new();
            for guess in guesses.drain(..) {
                basis.extend(Reducer::new(packing, pack(packing, &guess)?, 0));
            }
            let mut proof = Buchberger::proof(packing, input, basis.clone())?;
            if basis.iter().map(|element| &element.lead).eq(&leads) && !proof.advance()? {
                return Ok(basis);
            }
        }
    }
    fault("the primes ran out")
}
