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

/// A reason why the quotient is finite over Z localised at all but finitely many primes.
pub(super) struct Finiteness<K> {
    /// The primes that divide this are exceptions.
    denominator: Integer,
    /// If there are any, so are the primes modulo which these have infinite colength.
    forms: Vec<Row<K>>,
}

/// For each variable with a power among the leading monomials, the leading coefficient there.
fn powers<'a, P: Packing>(packing: &P, elements: &[&'a Reducer<P::Key>]) -> BTreeMap<usize, &'a Integer> {
    let only_var = |m: Monomial| (m.powers().count() == 1).then(|| m.exponents().len() - 1);
    elements.iter().filter_map(|e| Some((only_var(packing.monomial(&e.lead))?, &e.coefficient))).collect()
}

impl<K: Clone> Finiteness<K> {
    /// The leading monomials of the `elements` include a power of each variable.
    pub fn by_leads<P: Packing<Key = K>>(packing: &P, elements: &[&Reducer<K>]) -> Option<Self> {
        let powers = powers(packing, elements);
        (powers.len() == packing.var_count()?)
            .then(|| Self { denominator: powers.into_values().product(), forms: Vec::new() })
    }

    /// A triangular set in the `input` makes some variables integral, and over those the forms of top degree in the
    /// others have no common zero. By Nakayama's lemma they then span all the forms of some degree.
    pub fn by_input<P: Packing<Key = K>>(packing: &P, input: [&[Poly]; 2]) -> Result<Option<Self>, Overflow> {
        let Some(vars) = packing.var_count() else { return Ok(None) };
        let mut integral = BTreeMap::<usize, &Integer>::new();
        while let Some((var, coefficient)) =
            input.into_iter().flatten().find_map(|poly| monic_in_one_more(poly, &integral))
        {
            integral.insert(var, coefficient);
        }
        let mut forms = Vec::new();
        if integral.len() < vars {
            let degree = |m: &Monomial| {
                m.powers().filter(|(var, _)| !integral.contains_key(var)).map(|(_, e)| u64::from(e)).sum::<u64>()
            };
            for poly in input.into_iter().flatten().map(Poly::primitive) {
                let top = poly.monomials().map(degree).max();
                forms.push(pack(packing, &poly.filter(|m| Some(degree(m)) == top))?);
            }
        }
        let reason = Self { denominator: integral.into_values().product(), forms };
        for field in Field::falling(0).take(2) {
            // Holding at one prime, it holds over Q.
            if reason.holds(packing, field)? {
                return Ok(Some(reason));
            }
        }
        Ok(None)
    }

    fn holds<P: Packing<Key = K>>(&self, packing: &P, field: Field) -> Result<bool, Overflow> {
        if field.residue(&self.denominator) == 0 || self.forms.is_empty() {
            return Ok(field.residue(&self.denominator) != 0);
        }
        let basis = Buchberger::image(packing, field, &self.forms, &mut Vec::new())?;
        let is_unit = basis.iter().any(|element| packing.degree(&element.lead) == 0);
        Ok(is_unit || Self::by_leads(packing, &basis.iter().collect::<Vec<_>>()).is_some())
    }
}

/// If `poly` has one variable besides the `integral` ones, and a constant leading coefficient in it, these two.
fn monic_in_one_more<'a>(poly: &'a Poly, integral: &BTreeMap<usize, &Integer>) -> Option<(usize, &'a Integer)> {
    let mut others = poly.vars().into_iter().filter(|var| !integral.contains_key(var));
    let var = others.next().filter(|_| others.next().is_none())?;
    let degree = poly.degree_in(var);
    // Of the terms of that degree, a pure power comes last.
    let (top, coefficient) = poly.integer_terms().iter().find(|(m, _)| m.exponent(var) == degree)?;
    (top.degree() == u64::from(degree)).then_some((var, coefficient))
}

/// The reduced basis of the ideal of `input`, which has these `elements`.
pub(super) fn by_images<P: Packing>(
    packing: &P,
    input: [&[Poly]; 2],
    elements: &[&Reducer<P::Key>],
    finiteness: &Finiteness<P::Key>,
) -> Result<Vec<Reducer<P::Key>>, Overflow> {
    let mut rows: Vec<Row<P::Key>> = elements.iter().map(|element| element.row()).collect();
    for poly in input.into_iter().flatten() {
        rows.push(pack(packing, &poly.primitive())?);
    }
    let mut count = 0u64;
    let (mut trace, mut leads, mut known) = (Vec::new(), Vec::new(), Vec::new());
    let mut guesses: Vec<Poly> = Vec::new();
    for field in Field::falling(0) {
        if !finiteness.holds(packing, field)? {
            continue;
        }
        count += 1;
        // Most runs skip what an earlier one reduced to zero. A full run now and then gets past an unlucky prime.
        let full = count.is_power_of_two() && count.trailing_zeros().is_multiple_of(3);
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
