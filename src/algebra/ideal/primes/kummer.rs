//! Points whose equations are polynomials in powers x_i^k_i, as in the charts of a blow-up with large weights.
//!
//! Their ring comes from that of the powers u_i = x_i^k_i by adjoining roots. Where the smaller ring is a field, Kummer
//! theory tells whether the larger is one too, and spares a minimal polynomial of the full degree.

use num_integer::Integer as _;

use super::certify::linear_forms;
use crate::algebra::effort::spend;
use crate::algebra::factor::modular::{Field, Splitting};
use crate::algebra::factor::prime_divisors;
use crate::algebra::span::Span;
use crate::algebra::{Ideal, Monomial, Poly};

/// The most products of the powers that are tested for one prime.
const MAX_PRODUCTS: u64 = 1 << 16;

/// A number that is no p-th power looks like one at this many places with a chance of about 1/p^PLACES.
const PLACES: usize = 24;

/// An ideal of finite colength, written in the powers of its variables.
pub struct Deflated<'a> {
    pub ideal: Ideal,
    vars: &'a [usize],
    /// The exponent k_i of each of the `vars`.
    strides: Vec<u32>,
}

impl<'a> Deflated<'a> {
    /// `None` if each exponent is 1.
    pub fn new(ideal: &Ideal, vars: &'a [usize]) -> Option<Self> {
        let strides: Vec<u32> = vars.iter().map(|&var| Poly::stride(&ideal.basis, var)).collect();
        let deflated = |m: &Monomial| {
            vars.iter().zip(&strides).fold(Monomial::one(), |low, (&var, k)| low.with(var, m.exponent(var) / k))
        };
        let ideal = (strides.iter().any(|&k| k > 1))
            .then(|| Ideal::new(ideal.basis.iter().map(|poly| poly.map_monomials(deflated))))?;
        Some(Self { ideal, vars, strides })
    }

    /// A polynomial in the powers, written in the variables again.
    pub fn inflated(&self, poly: &Poly) -> Poly {
        let powers = || self.vars.iter().zip(&self.strides);
        poly.map_monomials(|m| {
            powers().fold(Monomial::one(), |high, (&var, &k)| {
                high.times(&Monomial::power(var, m.exponent(var).into()).pow(k))
            })
        })
    }

    /// Given that the ring of the powers is a field K: if this holds, the whole ring is one.
    ///
    /// Fields of coprime degrees have a field as their tensor product, so each prime p is treated alone. By Kneser's
    /// theorem the roots have their full degree if the u_i with p | k_i are independent modulo p-th powers in K(ζ),
    /// where ζ has the order p, or 4 if that divides some k_i.
    pub fn roots_evidently_form_a_field(&self) -> bool {
        let Some((minimal, powers)) = self.in_primitive_element() else { return false };
        let mut primes: Vec<u32> = self.strides.iter().flat_map(|&k| prime_divisors(k)).collect();
        primes.sort_unstable();
        primes.dedup();
        primes.into_iter().all(|p| {
            let radicands = powers.iter().zip(&self.strides).filter(|(_, k)| k.is_multiple_of(&p));
            let order = if p == 2 && self.strides.iter().any(|k| k.is_multiple_of(&4)) { 4 } else { p };
            are_evidently_independent(&minimal, &radicands.map(|(u, _)| u).collect::<Vec<_>>(), p.into(), order.into())
        })
    }

    /// The minimal polynomial of a generator x_0 of K, and each power as a polynomial in it.
    fn in_primitive_element(&self) -> Option<(Poly, Vec<Poly>)> {
        let degree = self.ideal.colength_in(self.vars)?;
        linear_forms(self.vars).find_map(|form| {
            let (mut span, mut power) = (Span::default(), Poly::one());
            for exponent in 0..degree {
                span.add(power.clone(), Monomial::power(0, exponent)).is_none().then_some(())?;
                power = self.ideal.reduce(&(power * &form));
            }
            let minimal = span.add(power, Monomial::power(0, degree))?.primitive();
            let written = |&var| span.add(self.ideal.reduce(&Poly::var(var)), Monomial::power(1, 1))?.solved_for(1);
            Some((minimal, self.vars.iter().map(written).collect::<Option<_>>()?))
        })
    }
}

/// If this holds, no product of the `radicands` with exponents below `p`, other than 1, is a p-th power in the field of
/// a root of `minimal` and a root of unity of that `order`.
///
/// By Hensel's lemma a simple root of `minimal` modulo a prime l ≡ 1 embeds that field in the l-adic numbers, where a
/// unit that is a p-th power is one modulo l.
fn are_evidently_independent(minimal: &Poly, radicands: &[&Poly], p: u64, order: u64) -> bool {
    let Some(count) = p.checked_pow(radicands.len() as u32).filter(|&count| count <= MAX_PRODUCTS) else {
        return false;
    };
    let fields = Field::rising(1 << 10).filter(|field| field.prime % order == 1);
    let places = fields.take(4 * (PLACES + minimal.degree() as usize)).flat_map(|field| {
        let residue = move |u: &Poly, root| {
            let denominator = Some(field.residue(u.denominator())).filter(|&denominator| denominator != 0)?;
            let value = field.mul(field.value(&field.specialise(u, 0, &[])?, root), field.inverse(denominator));
            (value != 0).then(|| field.pow(value, (field.prime - 1) / p))
        };
        let symbols =
            move |root| Some((field, radicands.iter().map(|u| residue(u, root)).collect::<Option<Vec<_>>>()?));
        simple_roots(field, minimal).into_iter().filter_map(symbols)
    });
    // The exponents of a product are the digits of a number in base p.
    let mut suspects: Vec<u64> = (1..count).collect();
    places.take(PLACES).any(|(field, symbols)| {
        spend(suspects.len());
        suspects.retain(|&digits| {
            let step = |(product, digits), &symbol| (field.mul(product, field.pow(symbol, digits % p)), digits / p);
            symbols.iter().fold((1, digits), step).0 == 1
        });
        suspects.is_empty()
    })
}

/// The roots of a polynomial in x_0 modulo a prime; none if it loses its degree there or has a repeated factor.
fn simple_roots(field: Field, poly: &Poly) -> Vec<u64> {
    let Some(image) = field.specialise(poly, 0, &[]).filter(|image| field.is_squarefree(image)) else {
        return Vec::new();
    };
    let linear = field.gcd(field.difference(&field.pow_modulo(&[0, 1], field.prime, &image), &[0, 1]), image);
    let factors = Splitting::new(field, &linear).map(Splitting::factors).unwrap_or_default();
    factors.iter().map(|factor| field.sub(0, factor[0])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    fn is_field(equations: &str) -> bool {
        let ideal = Ideal::new(polys(equations));
        Deflated::new(&ideal, &ideal.vars()).unwrap().roots_evidently_form_a_field()
    }

    #[test]
    fn independent_radicals_have_their_full_degree() {
        for equations in ["x^45-4, 448*y^18+40*y^9-31", "x^2+1, y^2-2, z^6-5", "x^8-3, y^4-x^8-2, z-y^4", "x^6+x^3+2"] {
            assert!(is_field(equations), "{equations}");
        }
    }

    #[test]
    fn each_way_to_fall_short_of_it_is_seen() {
        for equations in
            ["x^4+4", "x^45-4, y^9-16", "x^2-2, y^2-3, z^2-6", "x^6-2, y^4+2*y^2-1, z^2-y^2-1", "x^3, y^5-2"]
        {
            assert!(!is_field(equations), "{equations}");
        }
        // A root of x^2 = 3 + 2√2 is 1 + √2.
        assert!(!is_field("x^4-6*x^2+1"));
    }
}
