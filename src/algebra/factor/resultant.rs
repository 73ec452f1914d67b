//! Resultants: by evaluation modulo primes in two variables, and by subresultants otherwise.

use super::modular::{Bivariate, Dense, Field, Interpolation, Remainders};
use super::quotient;
use super::shape::{Gap, degrees, dense_length, leading_coefficient, norm_bits};
use crate::algebra::{Monomial, Poly};

/// The resultant with respect to `var`: the determinant of the Sylvester matrix, not made primitive.
pub fn resultant(a: &Poly, b: &Poly, var: usize) -> Poly {
    let (m, n) = (a.degree_in(var), b.degree_in(var));
    if a.is_zero() || b.is_zero() {
        return Poly::zero();
    }
    let others: Vec<usize> = degrees(a).lcm(&degrees(b)).powers().map(|(v, _)| v).filter(|&v| v != var).collect();
    match others[..] {
        [other] if m.min(n) > 2 && Gap::find(&[a, b]).is_none() => {
            let denominator = a.denominator().pow(n as usize) * b.denominator().pow(m as usize);
            quotient(&by_evaluation(a, b, var, other), &Poly::integer(denominator))
        }
        _ => by_subresultants(a.clone(), b.clone(), var),
    }
}

/// Collins's algorithm, as in Cohen's Course in Computational Algebraic Number Theory, 3.3.7.
pub(super) fn by_subresultants(mut a: Poly, mut b: Poly, var: usize) -> Poly {
    let odd = |a: &Poly, b: &Poly| a.degree_in(var) & b.degree_in(var) & 1 == 1;
    let mut negate = false;
    if a.degree_in(var) < b.degree_in(var) {
        (negate, a, b) = (odd(&a, &b), b, a);
    }
    let (mut lead, mut scale) = (Poly::one(), Poly::one());
    let next_scale = |scale: Poly, lead: &Poly, drop: u32| match drop {
        0 => scale,
        _ => quotient(&lead.pow(drop), &scale.pow(drop - 1)),
    };
    while b.involves(var) {
        let drop = a.degree_in(var) - b.degree_in(var);
        negate ^= odd(&a, &b);
        let rest = quotient(&pseudo_remainder(a, &b, var), &(lead * scale.pow(drop)));
        lead = leading_coefficient(&b, var);
        (scale, a, b) = (next_scale(scale, &lead, drop), b, rest);
    }
    let result = next_scale(scale, &b, a.degree_in(var));
    if negate { -result } else { result }
}

/// The remainder of lc(b)^(deg a - deg b + 1) a.
fn pseudo_remainder(mut a: Poly, b: &Poly, var: usize) -> Poly {
    let (degree, lead) = (b.degree_in(var), leading_coefficient(b, var));
    let mut owed = a.degree_in(var) - degree + 1;
    while let Some(shift) = a.degree_in(var).checked_sub(degree) {
        let top = leading_coefficient(&a, var).times_monomial(&Monomial::power(var, shift.into()));
        (a, owed) = (&a * &lead - top * b, owed - 1);
    }
    a * lead.pow(owed)
}

/// The resultant of the numerators of two polynomials in `var` and `other`. Enough points and primes are used for
/// the bounds on its degree and its coefficients, so nothing is left to chance.
fn by_evaluation(a: &Poly, b: &Poly, var: usize, other: usize) -> Poly {
    let (m, n) = (u64::from(a.degree_in(var)), u64::from(b.degree_in(var)));
    let Some((low, high)) = exponent_range(a, b, var, other) else { return Poly::zero() };
    let nodes = dense_length(high - low + 1);
    let bound = n as usize * norm_bits(a) + m as usize * norm_bits(b);
    let mut known = Remainders::new();
    for field in Field::falling(0) {
        let (Some(a), Some(b)) = (rows(field, a, var, other), rows(field, b, var, other)) else { continue };
        let mut interpolation = Interpolation::new(field, 1);
        let images = (1..field.prime).map(|node| (node, field.values(&a, node), field.values(&b, node)));
        for (node, a, b) in images.filter(|(_, f, g)| f.len() == a.len() && g.len() == b.len()).take(nodes) {
            let known_factor = field.pow(node, low);
            interpolation.insert(node, &[field.mul(modular_resultant(field, a, b), field.inverse(known_factor))]);
        }
        let terms =
            interpolation.polys[0].iter().zip(low..).map(|(&c, exponent)| (Monomial::power(other, exponent), c));
        known.absorb(field, terms.collect());
        if known.covers(bound) {
            break;
        }
    }
    known.poly()
}

/// Bounds on the order and the degree of the resultant; `None` if they leave no room.
///
/// Each of its terms is a product of n coefficients of `a` and m of `b`, whose indices add up to mn. So any weights
/// on the two variables give bounds, and these meet where both polynomials are weighted homogeneous.
fn exponent_range(a: &Poly, b: &Poly, var: usize, other: usize) -> Option<(u64, u64)> {
    let degree = |poly: &Poly, var| i128::from(poly.degree_in(var));
    let (m, n) = (degree(a, var), degree(b, var));
    let (mut low, mut high) = (0, i128::MAX);
    for (p, q) in [(0, 1), (1, 1), (degree(a, other), m), (degree(b, other), n)] {
        let weight = |term: &Monomial| p * i128::from(term.exponent(var)) + q * i128::from(term.exponent(other));
        let bound = |pick: fn(i128, i128) -> i128| {
            let [of_a, of_b] = [a, b].map(|poly| poly.monomials().map(weight).reduce(pick).unwrap_or(0));
            (n * of_a + m * of_b - p * m * n).div_euclid(q)
        };
        (low, high) = (low.max(bound(i128::min)), high.min(bound(i128::max)));
    }
    (low <= high).then_some((low as u64, high as u64))
}

/// The numerator modulo a prime; `None` if its degree in `var` drops.
fn rows(field: Field, poly: &Poly, var: usize, other: usize) -> Option<Bivariate> {
    let mut rows = vec![Vec::new(); dense_length(u64::from(poly.degree_in(var)) + 1)];
    for (monomial, coefficient) in poly.integer_terms() {
        let (row, place) = (&mut rows[monomial.exponent(var) as usize], monomial.exponent(other) as usize);
        row.resize(row.len().max(place + 1), 0);
        row[place] = field.residue(coefficient);
    }
    rows.last()?.iter().any(|&coefficient| coefficient != 0).then_some(rows)
}

/// Euclid's algorithm, with res(a, b) = ± lc(b)^(deg a - deg r) res(b, r) for the remainder r.
fn modular_resultant(field: Field, mut a: Dense, mut b: Dense) -> u64 {
    let mut result = 1;
    while let Some(&lead) = b.last() {
        let (m, n) = (a.len() - 1, b.len() - 1);
        let rest = field.remainder(a, &b);
        result = field.mul(result, field.pow(lead, (m - rest.len().saturating_sub(1)) as u64));
        if m & n & 1 == 1 {
            result = field.sub(0, result);
        }
        if n == 0 {
            return result;
        }
        (a, b) = (b, rest);
    }
    0
}
