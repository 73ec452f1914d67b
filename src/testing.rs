//! Shorthands for the unit tests.

pub mod trees;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::algebra::{Monomial, Poly, ratio};
use crate::resolution::Invariant;

/// The variables that [`poly`] knows, in order.
pub const VARS: [&str; 8] = ["x", "y", "z", "w", "a", "b", "c", "d"];

/// A polynomial in [`VARS`], in plain syntax.
pub fn poly(text: &str) -> Poly {
    fn split_last(text: &str, operators: &str) -> Option<(usize, char)> {
        let mut depth = 0;
        text.char_indices().rev().find(|&(_, c)| {
            depth += i32::from(c == ')') - i32::from(c == '(');
            depth == 0 && operators.contains(c)
        })
    }
    let text = text.trim();
    match ["+-", "*/", "^"].iter().find_map(|operators| split_last(text, operators)) {
        Some((at, '+')) => poly(&text[..at]) + poly(&text[at + 1..]),
        Some((at, '-')) => poly(&text[..at]) - poly(&text[at + 1..]),
        Some((at, '*')) => poly(&text[..at]) * poly(&text[at + 1..]),
        Some((at, '/')) => poly(&text[..at]).divided_by(&poly(&text[at + 1..])).unwrap(),
        Some((at, _)) => poly(&text[..at]).pow(text[at + 1..].parse().unwrap()),
        None if text.is_empty() => Poly::zero(),
        None if text.starts_with('(') => poly(&text[1..text.len() - 1]),
        None => match VARS.iter().position(|name| *name == text) {
            Some(var) => Poly::var(var),
            None => Poly::integer(text.parse::<crate::algebra::Integer>().unwrap()),
        },
    }
}

/// Polynomials in [`VARS`], separated by commas.
pub fn polys(text: &str) -> Vec<Poly> {
    text.split(',').filter(|part| !part.trim().is_empty()).map(poly).collect()
}

/// Settings for a property test that tries the same inputs on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(0xb10b), failure_persistence: None, ..ProptestConfig::default() }
}

/// A polynomial with at most `terms` terms, and exponents up to `degree` in each of `vars` variables.
pub fn any_poly(vars: usize, degree: u32, terms: usize) -> impl Strategy<Value = Poly> {
    let term = (prop::collection::vec(0..=degree, vars), -9..=9, prop::sample::select(&[1, 1, 1, 2, 3][..]));
    prop::collection::vec(term, 0..=terms)
        .prop_map(|terms| Poly::from_terms(terms.into_iter().map(|(e, n, d)| (Monomial::new(e), ratio(n, d)))))
}

/// An invariant from its entries: `4,16/3+`.
pub fn invariant(text: &str) -> Invariant {
    let entries = text.split(',').map(|entry| entry.trim_end_matches('+').parse().unwrap()).collect();
    Invariant::adapted(entries, text.split(',').map(|entry| entry.ends_with('+')).collect()).unwrap()
}
