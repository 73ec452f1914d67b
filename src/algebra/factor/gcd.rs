//! Greatest common divisors, by interpolating those of univariate images modulo primes.

use fastrand::Rng;

use super::modular::{Bivariate, Dense, Field, Interpolation, Zippel, reconstruct};
use super::quotient;
use super::shape::{Gap, degrees, divisor_bits, leading_coefficient, main_variable, without_monomial_content};
use crate::algebra::{Poly, number};

/// The greatest common divisor; that of two zeros is zero.
pub fn gcd(a: &Poly, b: &Poly) -> Poly {
    if a.is_zero() || b.is_zero() {
        return (a + b).primitive();
    }
    if a.term_count() == 1 || b.term_count() == 1 {
        return Poly::monomial(a.monomial_content().gcd(&b.monomial_content()));
    }
    let ((m, a), (n, b)) = (without_monomial_content(a), without_monomial_content(b));
    (if a == b { a } else { gcd_of_stripped(&a, &b) }).times_monomial(&m.gcd(&n))
}

/// The greatest common divisor of the coefficients of the powers of `var`, and the primitive rest.
pub fn split_content(poly: &Poly, var: usize) -> (Poly, Poly) {
    let content = content(&[poly], var);
    let rest = quotient(poly, &content).primitive();
    (content, rest)
}

/// The greatest common divisor of the polynomials that is free of `var`.
fn content(polys: &[&Poly], var: usize) -> Poly {
    // Most often some coefficient is a single term, which can be seen without building any.
    if polys.iter().any(|poly| has_monomial_coefficient(poly, var)) {
        let common = polys.iter().map(|poly| poly.monomial_content()).reduce(|a, b| a.gcd(&b));
        return Poly::monomial(common.unwrap_or_default().with(var, 0));
    }
    let mut coefficients: Vec<Poly> = polys.iter().flat_map(|poly| poly.coefficients_in(var).into_values()).collect();
    coefficients.sort_by_key(Poly::term_count);
    let mut common = Poly::zero();
    for coefficient in &coefficients {
        common = gcd(&common, coefficient);
        if common.is_one() {
            break;
        }
    }
    common
}

fn has_monomial_coefficient(poly: &Poly, var: usize) -> bool {
    let mut exponents: Vec<u32> = poly.monomials().map(|m| m.exponent(var)).collect();
    exponents.sort_unstable();
    exponents.chunk_by(|a, b| a == b).any(|class| class.len() == 1)
}

/// For non-constant primitive polynomials without monomial content.
fn gcd_of_stripped(a: &Poly, b: &Poly) -> Poly {
    let (in_a, in_b) = (degrees(a), degrees(b));
    let vars = in_a.exponents().len().max(in_b.exponents().len());
    if let Some(lone) = (0..vars).find(|&var| (in_a.exponent(var) == 0) != (in_b.exponent(var) == 0)) {
        return content(&[a, b], lone);
    }
    if let Some(gap) = Gap::find(&[a, b]) {
        let common = gap.open(&gcd(&gap.close(a), &gap.close(b)));
        if !common.is_one() {
            return gcd(&quotient(a, &common), &quotient(b, &common)) * common;
        }
    }
    let main = main_variable(&[a, b]);
    let mut rng = Rng::with_seed(1);
    let degree = degree_bound(a, b, main, 0, &mut rng);
    if degree == 0 {
        return content(&[a, b], main);
    }
    let ((content_a, a), (content_b, b)) = (split_content(a, main), split_content(b, main));
    gcd(&content_a, &content_b) * gcd_of_primitive(&a, &b, main, degree, &mut rng)
}

/// A bound on the degree of the gcd in `main`, nearly always exact: an image that keeps the degrees of `a` and `b`
/// keeps that of each of their divisors.
fn degree_bound(a: &Poly, b: &Poly, main: usize, attempt: u64, rng: &mut Rng) -> usize {
    let vars = a.var_bound().max(b.var_bound());
    let image = Field::falling(attempt).find_map(|field| {
        let point = field.random_point(vars, rng);
        Some(field.gcd(field.specialise(a, main, &point)?, field.specialise(b, main, &point)?))
    });
    image.map_or(usize::MAX, |image| image.len() - 1)
}

/// For polynomials without content in `main`, whose gcd has at most the given degree there. A common divisor of
/// that degree is therefore the greatest.
fn gcd_of_primitive(a: &Poly, b: &Poly, main: usize, mut degree: usize, rng: &mut Rng) -> Poly {
    for (divisor, other) in [(a, b), (b, a)] {
        if divisor.degree_in(main) as usize == degree && other.divided_by(divisor).is_some() {
            return divisor.clone();
        }
    }
    // The images are monic. Scaled by a multiple of the gcd's leading coefficient they are those of one polynomial.
    let leads = [a, b].map(|poly| leading_coefficient(poly, main));
    let numbers = leads.iter().flat_map(Poly::integer_terms).map(|(_, coefficient)| coefficient);
    let lead = gcd(&leads[0], &leads[1]) * Poly::integer(number::content(numbers));
    let (inputs, vars) = ([a, b, &lead], a.var_bound().max(b.var_bound()));
    let mut attempt = 0;
    while degree > 0 {
        let images = |field: Field| {
            let anchor = field.random_point(vars, rng);
            let [a, b, lead] = inputs.map(|input| field.specialise(input, main, &anchor));
            let start = scaled_gcd(field, [a?, b?, lead?], degree)?;
            let mut nodes = rng.fork();
            let solve = |images: &[Bivariate], at, known: &[Dense]| {
                Some(vec![bivariate_gcd(field, images, at, &known[0], &mut nodes)?])
            };
            Zippel { field, inputs: &inputs, main, anchor: &anchor }.extend(&[start], rng, solve)
        };
        let accept = |candidates: Vec<Poly>| {
            let candidate = candidates.first().filter(|candidate| candidate.degree_in(main) as usize == degree)?;
            let (_, divisor) = split_content(candidate, main);
            [a, b].iter().all(|poly| poly.divided_by(&divisor).is_some()).then_some(divisor)
        };
        if let Some(divisor) = reconstruct(Field::falling(attempt), 1, divisor_bits(a), images, accept) {
            return divisor;
        }
        attempt += 1;
        degree = degree.min(degree_bound(a, b, main, attempt, rng));
    }
    Poly::one()
}

/// The gcd of `a` and `b` with the constant `lead` as its leading coefficient, if it has the expected degree.
fn scaled_gcd(field: Field, [a, b, lead]: [Dense; 3], degree: usize) -> Option<Dense> {
    Some(field.product(&field.gcd(a, b), &lead)).filter(|image| image.len() == degree + 1)
}

/// Interpolates the scaled gcd in the second variable, from the one `known` at a value of it, until it stands still.
fn bivariate_gcd(field: Field, inputs: &[Bivariate], at: u64, known: &[u64], rng: &mut Rng) -> Option<Bivariate> {
    let most = inputs[..2].iter().filter_map(|input| input.iter().map(Vec::len).max()).min()?;
    let mut interpolation = Interpolation::new(field, known.len());
    let mut changed = interpolation.insert(at, known)?;
    while changed && interpolation.nodes() < most {
        let node = rng.u64(..field.prime);
        let image = scaled_gcd(field, [0, 1, 2].map(|i| field.values(&inputs[i], node)), known.len() - 1)?;
        changed = interpolation.insert(node, &image).unwrap_or(true);
    }
    Some(interpolation.polys)
}
