//! Initial ideals for the filtration by weights.

use super::Ideal;
use crate::algebra::Poly;
use crate::algebra::effort::either;
use crate::algebra::groebner::{lazard_basis, mora_basis};

/// Elements of the ideal of `generators` whose forms of lowest weight generate its initial ideal, and few
/// of them. Variables past the end of `weights` weigh nothing. The elements need generate
/// the ideal only near the zeros of the variables of positive weight.
pub fn standard_basis(generators: &[Poly], weights: &[u64]) -> Vec<Poly> {
    let generators: Vec<Poly> = generators.iter().filter(|poly| !poly.is_zero()).map(Poly::primitive).collect();
    let forms = |polys: &[Poly]| Ideal::new(polys.iter().map(|poly| lowest_form(poly, weights)));
    // If the forms are a regular sequence, their only relations are Koszul's, and those lift.
    let vars = generators.iter().map(Poly::var_bound).max().unwrap_or(0);
    if forms(&generators).dimension(vars).is_some_and(|dimension| dimension + generators.len() == vars) {
        return generators;
    }
    let by_lazard = || {
        let ideal = Ideal::new(generators.clone());
        lazard_basis(ideal.basis(), ideal.leading_monomials(), weights, vars)
    };
    let found = either(|| mora_basis(&generators, weights), by_lazard);
    let mut kept = [generators, found].concat();
    kept.sort_by_cached_key(|poly| {
        (lowest_weight(poly, weights), lowest_form(poly, weights).degree(), poly.complexity())
    });
    let mut initial = Ideal::default();
    kept.retain(|poly| initial.grows_by(&lowest_form(poly, weights)));
    kept
}

fn lowest_weight(poly: &Poly, weights: &[u64]) -> Option<u128> {
    poly.monomials().map(|monomial| monomial.weight(weights)).min()
}

/// The terms of least weight.
pub fn lowest_form(poly: &Poly, weights: &[u64]) -> Poly {
    let lowest = lowest_weight(poly, weights);
    poly.filter(|monomial| Some(monomial.weight(weights)) == lowest)
}
