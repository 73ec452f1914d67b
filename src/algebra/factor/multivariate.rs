//! Factoring in several variables: the factors at an integer point are lifted modulo primes.
//!
//! A factor g of f is sought as g lc(f) / lc(g), whose leading coefficient in the main variable is known. The content
//! that this brings in is removed at the end.

use fastrand::Rng;

use super::gcd::split_content;
use super::modular::{Bivariate, Dense, Field, Zippel, reconstruct};
use super::shape::{Gap, Line, dense_length, divisor_bits, main_variable};
use super::{certificate, univariate, without_repeats};
use crate::algebra::{Integer, Poly};

/// The irreducible factors of a primitive polynomial without monomial content, each at least once.
pub fn irreducible_factors(poly: &Poly) -> Vec<Poly> {
    if poly.is_constant() {
        return Vec::new();
    }
    if poly.degree() == 1 || certificate::by_simplex(poly) {
        return vec![poly.clone()];
    }
    if let Some((line, image)) = Line::of(poly) {
        return univariate::irreducible_factors(&image).iter().map(|factor| line.restore(factor)).collect();
    }
    let of_all = |parts: &[Poly]| parts.iter().flat_map(irreducible_factors).collect();
    let main = main_variable(&[poly]);
    let (content, rest) = split_content(poly, main);
    if !content.is_one() {
        return of_all(&[content, rest]);
    }
    if poly.degree_in(main) == 1 || certificate::by_polygon(poly, main) || certificate::by_eisenstein(poly, main) {
        return vec![rest];
    }
    let squarefree = without_repeats(poly, main);
    if squarefree != rest {
        return irreducible_factors(&squarefree);
    }
    if let Some(gap) = Gap::find(&[poly]) {
        let parts: Vec<Poly> = irreducible_factors(&gap.close(poly)).iter().map(|part| gap.open(part)).collect();
        if parts.len() > 1 {
            return of_all(&parts);
        }
    }
    // The higher the degree, the larger the numbers at an integer point, and the more it pays to do without one.
    if certificate::by_images(poly, main, poly.degree().ilog2() as usize * 2) {
        return vec![rest];
    }
    let (mut rng, mut attempt) = (Rng::with_seed(3), 0);
    loop {
        if let Some(factors) = lift_from_a_point(poly, main, attempt, &mut rng) {
            return factors;
        }
        attempt += 1;
    }
}

/// Factors a squarefree polynomial without content in `main`, unless the random point is unlucky. By Hilbert's
/// theorem the factors stay irreducible at nearly all points of a large box, and the box grows with each attempt.
fn lift_from_a_point(poly: &Poly, main: usize, attempt: u64, rng: &mut Rng) -> Option<Vec<Poly>> {
    let reach = 64i64 << (2 * attempt).min(40);
    let point: Vec<Integer> = (0..poly.var_bound()).map(|_| rng.i64(2..reach).into()).collect();
    let coordinate =
        |(var, value): (usize, &Integer)| if var == main { Poly::var(0) } else { Poly::integer(value.clone()) };
    let images: Vec<Poly> = point.iter().enumerate().map(coordinate).collect();
    let image = poly.compose(&images).primitive();
    if image.is_constant() || !image.monomial_content().is_one() {
        return None;
    }
    let mut pieces = univariate::irreducible_factors(&image);
    if pieces.iter().map(Poly::degree).sum::<u64>() != u64::from(poly.degree_in(main)) {
        return None;
    }
    // The largest factor is left over when the others are divided out.
    pieces.sort_by_key(Poly::degree);
    pieces.pop();
    if pieces.is_empty() {
        return Some(vec![poly.clone()]);
    }
    let modular = |field: Field| {
        let anchor: Vec<u64> = point.iter().map(|value| field.residue(value)).collect();
        let lead = *field.specialise(poly, main, &anchor)?.last()?;
        let start = |piece| Some(field.scaled(&field.monic(&field.specialise(piece, 0, &[])?), lead));
        let start: Vec<Dense> = pieces.iter().map(start).collect::<Option<_>>()?;
        let solve = |inputs: &[Bivariate], at, known: &[Dense]| lift_bivariate(field, &inputs[0], at, known);
        Zippel { field, inputs: &[poly], main, anchor: &anchor }.extend(&start, rng, solve)
    };
    // A divisor without content is irreducible if an image of full degree is.
    let accept = |candidates: Vec<Poly>| {
        let (mut factors, mut rest) = (Vec::new(), poly.clone());
        for (candidate, piece) in candidates.iter().zip(&pieces) {
            let (_, factor) = split_content(candidate, main);
            rest = rest.divided_by(&factor).filter(|_| factor.compose(&images).primitive() == *piece)?;
            factors.push(factor);
        }
        factors.push(rest);
        Some(factors)
    };
    reconstruct(Field::falling(attempt), pieces.len(), divisor_bits(poly), modular, accept)
}

/// A power series in y, whose coefficients are polynomials in the main variable.
type Series = Vec<Dense>;

/// Coefficient `order` of a product, as far as the factors are known.
fn convolution(field: Field, a: &[Dense], b: &[Dense], order: usize) -> Dense {
    let known = (order + 1).saturating_sub(b.len())..a.len().min(order + 1);
    field.sum_of_products(known.map(|i| (&a[i][..], &b[order - i][..])))
}

/// The divisors of `poly`, scaled to its leading coefficient, that are the `known` ones at y = `at`; `None` if
/// Hensel's lemma gives series that do not end.
fn lift_bivariate(field: Field, poly: &Bivariate, at: u64, known: &[Dense]) -> Option<Vec<Bivariate>> {
    let rows: Bivariate = poly.iter().map(|row| field.shifted(row, at)).collect();
    let lead: Series = rows.last()?.iter().map(|&coefficient| vec![coefficient]).collect();
    let inverse = field.inverse(*rows.last()?.first().filter(|&&value| value != 0)?);
    let mut series = Field::transposed(&rows);
    let length = series.len();
    dense_length((length * rows.len()) as u64);
    series.push(Vec::new());

    let mut rest = Series::new();
    for (order, coefficient) in series.iter().enumerate() {
        rest.push(field.scaled(&field.difference(coefficient, &convolution(field, &lead, &rest, order)), inverse));
    }
    let divisor = |start: &Dense| {
        let monic = split_off(field, &mut rest, start)?;
        let scaled: Series = (0..=length).map(|order| convolution(field, &lead, &monic, order)).collect();
        let unshifted = |row: &Dense| field.shifted(row, field.sub(0, at));
        scaled[length].is_empty().then(|| Field::transposed(&scaled).iter().map(unshifted).collect())
    };
    known.iter().map(divisor).collect()
}

/// Divides a monic series by its monic factor that begins with a multiple of `start`, and returns that factor.
fn split_off(field: Field, series: &mut Series, start: &[u64]) -> Option<Series> {
    let start = field.monic(start.last().is_some_and(|&lead| lead != 0).then_some(start)?);
    let (cofactor, remainder) = field.div_rem(series.first()?.clone(), &start);
    let inverse = field.inverse_modulo(&cofactor, &start).filter(|_| remainder.is_empty())?;
    let (mut g, mut h) = (vec![start], vec![cofactor]);
    for (order, wanted) in series.iter().enumerate().skip(1) {
        let error = field.difference(wanted, &convolution(field, &g, &h, order));
        let correction = field.remainder(field.product(&error, &inverse), &g[0]);
        h.push(field.div_rem(field.difference(&error, &field.product(&correction, &h[0])), &g[0]).0);
        g.push(correction);
    }
    *series = h;
    Some(g)
}
