//! What the exponents of a polynomial allow: a choice of main variable, and substitutions that make it smaller.

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_integer::Integer as _;

use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Integer, Monomial, Poly};

/// The most coefficients that a dense polynomial may have.
const MAX_DENSE: u64 = 1 << 24;

/// The length of a vector of `count` coefficients, which must be within the limit.
pub fn dense_length(count: u64) -> usize {
    if count > MAX_DENSE {
        stop(Halt::Limit("the degree of a polynomial to be factored"));
    }
    count as usize
}

/// The coefficients, lowest first, of an integer polynomial in one variable.
pub fn to_dense(poly: &Poly) -> Vec<Integer> {
    let mut dense = vec![Integer::ZERO; dense_length(poly.degree() + 1)];
    for (monomial, coefficient) in poly.integer_terms() {
        dense[monomial.degree() as usize] = coefficient.clone();
    }
    dense
}

/// The polynomial in x_0 with these coefficients, lowest first.
pub fn from_dense(dense: Vec<Integer>) -> Poly {
    let terms = dense.into_iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero());
    Poly::from_integer_terms(terms.map(|(exponent, coefficient)| (Monomial::power(0, exponent as u64), coefficient)))
}

pub fn bits(number: &Integer) -> usize {
    number.unsigned_abs().bit_len()
}

/// The number of bits in the sum of the absolute values of the integer coefficients.
pub fn norm_bits(poly: &Poly) -> usize {
    bits(&poly.integer_terms().iter().map(|(_, c)| Integer::from(c.unsigned_abs())).sum())
}

/// A number of bits that holds each coefficient of a divisor of `poly`, also after it is multiplied by a leading
/// coefficient of its cofactor. This is Mahler's bound.
pub fn divisor_bits(poly: &Poly) -> usize {
    norm_bits(poly) + degrees(poly).exponents().iter().map(|&degree| degree as usize).sum::<usize>()
}

/// The degree in each variable.
pub fn degrees(poly: &Poly) -> Monomial {
    poly.monomials().fold(Monomial::one(), |top, m| if m.divides(&top) { top } else { top.lcm(m) })
}

/// The greatest monomial factor, and the primitive rest.
pub fn without_monomial_content(poly: &Poly) -> (Monomial, Poly) {
    let monomial = poly.monomial_content();
    let rest = if monomial.is_one() { poly.primitive() } else { poly.divided_by_monomial(&monomial).primitive() };
    (monomial, rest)
}

pub fn leading_coefficient(poly: &Poly, var: usize) -> Poly {
    poly.divided_by_monomial(&Monomial::power(var, poly.degree_in(var).into()))
}

/// The variable in which to treat the polynomials as univariate: of least degree, then with the shortest leading
/// coefficients.
pub fn main_variable(polys: &[&Poly]) -> usize {
    let top = polys.iter().fold(Monomial::one(), |top, poly| top.lcm(&degrees(poly)));
    let leading_terms = |poly: &Poly, var| {
        let degree = poly.degree_in(var);
        poly.monomials().filter(|m| m.exponent(var) == degree).count()
    };
    let least = top.powers().map(|(_, degree)| degree).min();
    let candidates = top.powers().filter(|&(_, degree)| Some(degree) == least).map(|(var, _)| var);
    candidates.min_by_key(|&var| polys.iter().map(|poly| leading_terms(poly, var)).sum::<usize>()).unwrap_or(0)
}

/// A line that holds all the exponents of a polynomial, which is then univariate in t = `up` / `down` up to a
/// monomial. The direction is primitive, so t is a coordinate of the torus and irreducible factors correspond.
pub struct Line {
    up: Monomial,
    down: Monomial,
}

impl Line {
    /// The line of a non-constant polynomial without monomial content, with that polynomial in t = x_0.
    pub fn of(poly: &Poly) -> Option<(Self, Poly)> {
        let (first, last) = (&poly.integer_terms().first()?.0, &poly.integer_terms().last()?.0);
        let vars = poly.var_bound();
        let offset = |m: &Monomial, var| i64::from(m.exponent(var)) - i64::from(last.exponent(var));
        let length = (0..vars).fold(0, |common, var| offset(first, var).gcd(&common));
        let pivot = (0..vars).find(|&var| offset(first, var) != 0)?;
        let step = |var| offset(first, var) / length;
        let place = |m: &Monomial| offset(m, pivot) / step(pivot);
        poly.monomials().all(|m| (0..vars).all(|var| offset(m, var) == place(m) * step(var))).then(|| {
            let side = |sign: i64| Monomial::new((0..vars).map(|var| (sign * step(var)).max(0) as u32));
            (Self { up: side(1), down: side(-1) }, poly.map_monomials(|m| Monomial::power(0, place(m) as u64)))
        })
    }

    /// The polynomial in the original variables that stands for one in t.
    pub fn restore(&self, poly: &Poly) -> Poly {
        let degree = poly.degree_in(0);
        poly.map_monomials(|m| self.up.pow(m.exponent(0)).times(&self.down.pow(degree - m.exponent(0))))
    }
}

/// A new variable for a high power that follows a wide gap in the exponents, so that (x - y)(x^2 - y^1000001) is
/// split as (x - y)(x^2 - t). Divisors found in this way are true ones, though there may be others.
pub struct Gap {
    var: usize,
    power: u32,
    fresh: usize,
}

impl Gap {
    const LEAST_POWER: u32 = 128;

    pub fn find(polys: &[&Poly]) -> Option<Self> {
        let top = polys.iter().fold(Monomial::one(), |top, poly| top.lcm(&degrees(poly)));
        top.powers().filter(|&(_, degree)| degree >= Self::LEAST_POWER).find_map(|(var, _)| {
            let mut exponents: Vec<u32> = polys.iter().flat_map(|p| p.monomials()).map(|m| m.exponent(var)).collect();
            exponents.sort_unstable();
            let gap = exponents.windows(2).find(|pair| pair[1] >= Self::LEAST_POWER && pair[1] / 4 > pair[0])?;
            Some(Self { var, power: gap[1], fresh: top.exponents().len() })
        })
    }

    pub fn close(&self, poly: &Poly) -> Poly {
        poly.map_monomials(|m| {
            let (high, low) = m.exponent(self.var).div_rem(&self.power);
            m.with(self.var, low).with(self.fresh, high)
        })
    }

    pub fn open(&self, poly: &Poly) -> Poly {
        let high = |m: &Monomial| Monomial::power(self.var, u64::from(m.exponent(self.fresh)) * u64::from(self.power));
        poly.map_monomials(|m| m.with(self.fresh, 0).times(&high(m))).primitive()
    }
}
