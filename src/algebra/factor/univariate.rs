//! Factoring in the one variable x_0, after Zassenhaus.

use dashu_int::ops::{SquareRootRem, UnsignedAbs};
use num_traits::Signed;

use super::modular::{DegreeSet, Field, Splitting};
use super::recombination::recombine;
use super::shape::{bits, dense_length, from_dense, to_dense};
use super::without_repeats;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Integer, Monomial, Poly};

/// The distinct irreducible factors of a non-constant primitive polynomial that x does not divide.
pub fn irreducible_factors(poly: &Poly) -> Vec<Poly> {
    match poly.integer_terms() {
        _ if poly.degree() == 1 => vec![poly.clone()],
        [(_, a), (_, b)] if a.is_one() && b.abs().is_one() => cyclotomic_factors(poly.degree_in(0), b.is_one()),
        [(_, a), (_, b)] if is_irreducible_binomial(a, poly.degree_in(0), b) => vec![poly.clone()],
        _ => factor_by_powers(&without_repeats(poly, 0)),
    }
}

/// The distinct primes that divide `n`.
pub fn prime_divisors(mut n: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    while n > 1 {
        let prime = (2..=n.isqrt()).find(|&divisor| n.is_multiple_of(divisor)).unwrap_or(n);
        n /= prime;
        primes.push(prime);
    }
    primes.dedup();
    primes
}

/// The factors of x^n - 1, or of x^n + 1.
fn cyclotomic_factors(n: u32, plus: bool) -> Vec<Poly> {
    let order = if plus { 2 * n } else { n };
    let divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d)).flat_map(|d| [d, order / d]);
    let divisors: std::collections::BTreeSet<u32> = divisors.filter(|&d| !(plus && n.is_multiple_of(d))).collect();
    divisors.into_iter().map(cyclotomic).collect()
}

/// Φ_n(x) is Φ_r(x^(n/r)) for the radical r of n, and ±Φ_r is the product of the series (1 - x^(r/d))^μ(d) for d | r.
fn cyclotomic(n: u32) -> Poly {
    let primes = prime_divisors(n);
    let radical: u32 = primes.iter().product();
    let degree: u32 = primes.iter().map(|prime| prime - 1).product();
    let mut series = vec![Integer::ZERO; dense_length(u64::from(degree) + 1)];
    series[0] = Integer::ONE;
    for subset in 0..1u32 << primes.len() {
        let divisor: u32 = (0..primes.len()).filter(|i| subset >> i & 1 == 1).map(|i| primes[i]).product();
        let (shift, multiply) = ((radical / divisor) as usize, subset.count_ones().is_multiple_of(2));
        for step in shift..series.len() {
            checkpoint();
            let place = if multiply { series.len() - 1 + shift - step } else { step };
            series[place] = &series[place] + &series[place - shift] * if multiply { -1 } else { 1 };
        }
    }
    inflated(&from_dense(series), n / radical).primitive()
}

/// Capelli: x^n - c is irreducible unless c is a p-th power for a prime p | n, or 4 | n and -4c is a fourth power.
/// In the last case |c| is a square.
fn is_irreducible_binomial(a: &Integer, n: u32, b: &Integer) -> bool {
    let is_power = |number: &Integer, p: usize| {
        number.abs().is_one() || p < bits(number) && number.abs().nth_root(p).pow(p) == number.abs()
    };
    !prime_divisors(n).into_iter().any(|p| is_power(a, p as usize) && is_power(b, p as usize))
}

fn inflated(poly: &Poly, power: u32) -> Poly {
    poly.map_monomials(|m| m.pow(power))
}

/// Factors a squarefree g(x^p) by way of g, whose factors leave less to recombine.
fn factor_by_powers(poly: &Poly) -> Vec<Poly> {
    let stride = Poly::stride(std::slice::from_ref(poly), 0);
    let Some(&prime) = prime_divisors(stride).first() else {
        return factor_squarefree(poly);
    };
    let deflated = poly.map_monomials(|m| Monomial::power(0, (m.exponent(0) / prime).into()));
    factor_by_powers(&deflated).iter().flat_map(|factor| factor_squarefree(&inflated(factor, prime))).collect()
}

fn factor_squarefree(poly: &Poly) -> Vec<Poly> {
    let dense = to_dense(poly);
    match &dense[..] {
        [_, _] => return vec![poly.clone()],
        [c, b, a] => return quadratic_factors(a, b, c).unwrap_or_else(|| vec![poly.clone()]),
        _ => {}
    }
    let mut degrees = DegreeSet::up_to(dense.len() - 1);
    let splittings = Field::rising(3).filter_map(|field| Splitting::new(field, &field.specialise(poly, 0, &[])?));
    let mut best: Option<(usize, Splitting)> = None;
    for (tried, splitting) in splittings.enumerate() {
        degrees.restrict(&splitting);
        if degrees.is_trivial() {
            return vec![poly.clone()];
        }
        let count = splitting.degrees().count();
        let better = best.take().filter(|(fewest, _)| *fewest < count).unwrap_or((count, splitting));
        let (fewest, _) = best.insert(better);
        // Another prime costs little beside the search through the subsets of many factors.
        if tried > *fewest / 4 {
            break;
        }
    }
    let Some((_, splitting)) = best else { fault("a squarefree polynomial has no squarefree image") };
    recombine(poly, splitting, &degrees)
}

/// The two factors of a x^2 + b x + c, if it has rational roots.
fn quadratic_factors(a: &Integer, b: &Integer, c: &Integer) -> Option<Vec<Poly>> {
    let discriminant = Some(b * b - a * c * 4u8).filter(Integer::is_positive)?;
    let (root, rest) = discriminant.unsigned_abs().sqrt_rem();
    rest.is_zero()
        .then(|| [b + &root, b - &root].map(|constant| from_dense(vec![constant, a * 2u8]).primitive()).into())
}
