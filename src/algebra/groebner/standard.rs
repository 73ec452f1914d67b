//! Standard bases for the filtration by weights, by Lazard's method.
//!
//! The graded basis of an ideal generates its homogenisation, on which "lowest weight first" is a monomial order. It
//! also gives the Hilbert series, which tells how many elements each degree still lacks (Traverso).

use std::collections::BTreeMap;

use super::buchberger::Buchberger;
use super::packing::{Layout, Order, Overflow, Packing, packed};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Monomial, Poly};

/// A standard basis of the ideal with this graded `basis`, whose leading monomials are `leads`. The homogenising variable
/// is x_`vars`.
pub fn lazard_basis(basis: &[Poly], leads: &[Monomial], weights: &[u64], vars: usize) -> Vec<Poly> {
    packed!(Layout::new(Order { weights, ..Order::GRADED }, basis), |packing| lazard(packing, basis, leads, vars))
}

fn lazard<P: Packing>(packing: &P, basis: &[Poly], leads: &[Monomial], vars: usize) -> Result<Vec<Poly>, Overflow> {
    let target = hilbert_numerator(leads.to_vec());
    let mut state = Buchberger::new(packing, &[], basis)?.without_primes();
    while state.advance()? {
        let mut gap = hilbert_numerator(state.homogeneous_leads(vars));
        add(&mut gap, &target, 0, -1);
        state.skip_below(gap.keys().next().copied().unwrap_or(u64::MAX));
    }
    Ok(state.least_elements())
}

/// A polynomial in one variable t, by its nonzero coefficients.
type Series = BTreeMap<u64, Integer>;

/// Adds `sign` t^`shift` `other` to `sum`.
fn add(sum: &mut Series, other: &Series, shift: u64, sign: i8) {
    other.iter().for_each(|(degree, c)| *sum.entry(degree + shift).or_default() += c * sign);
    sum.retain(|_, c| !c.is_zero());
}

/// The numerator of the Hilbert series of the quotient by monomials, by Bigatti's pivots.
pub(in crate::algebra) fn hilbert_numerator(mut monomials: Vec<Monomial>) -> Series {
    checkpoint();
    monomials.sort_by_key(Monomial::degree);
    let mut minimal: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        if !minimal.iter().any(|lesser| lesser.divides(&monomial)) {
            minimal.push(monomial);
        }
    }
    let vars = minimal.iter().map(|m| m.exponents().len()).max().unwrap_or(0);
    let uses = |var: usize| minimal.iter().filter(|m| m.exponent(var) > 0).count();
    let Some(var) = (0..vars).max_by_key(|&var| uses(var)).filter(|&var| uses(var) > 1) else {
        return minimal.iter().fold(Series::from([(0, Integer::ONE)]), |product, monomial| {
            let mut next = product.clone();
            add(&mut next, &product, monomial.degree(), -1);
            next
        });
    };
    // Below the greatest exponent or at a mixed monomial's, the pivot is outside the ideal, so both parts are simpler.
    let mut exponents: Vec<u32> = minimal.iter().map(|m| m.exponent(var)).filter(|&e| e > 0).collect();
    exponents.sort_unstable();
    let step = exponents[(exponents.len() - 1) / 2];
    let quotient =
        hilbert_numerator(minimal.iter().map(|m| m.with(var, m.exponent(var).saturating_sub(step))).collect());
    minimal.push(Monomial::power(var, step.into()));
    let mut sum = hilbert_numerator(minimal);
    add(&mut sum, &quotient, step.into(), 1);
    sum
}
