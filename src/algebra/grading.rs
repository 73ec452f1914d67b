//! Weights for which polynomials are homogeneous.

use std::collections::BTreeSet;

use super::span::Span;
use super::{Monomial, Poly};

/// Greater weights would cost more than they save.
const MAX_WEIGHT: i64 = 60;

/// Small coprime weights, not all zero, for which the `polys` are homogeneous. They end with the last variable that
/// occurs, and are zero for those that do not.
pub fn grading(polys: &[Poly]) -> Option<Vec<i64>> {
    let form = weights(polys)?;
    let weight = |var| i64::try_from(form.coefficient(&Monomial::power(var, 1)).numer()).ok();
    let vars = polys.iter().map(Poly::var_bound).max()?;
    (0..vars).map(|var| weight(var).filter(|weight| (-MAX_WEIGHT..=MAX_WEIGHT).contains(weight))).collect()
}

/// Such weights of any size, as the coefficients of a linear form.
pub(super) fn weights(polys: &[Poly]) -> Option<Poly> {
    let vars: BTreeSet<usize> = polys.iter().flat_map(Poly::vars).collect();
    let steps = |poly: &Poly| -> Vec<Vec<i64>> {
        let step = |m: &Monomial, n: &Monomial| {
            vars.iter().map(|&v| i64::from(m.exponent(v)) - i64::from(n.exponent(v))).collect()
        };
        poly.monomials().zip(poly.monomials().skip(1)).map(|(m, n)| step(m, n)).collect()
    };
    let steps: BTreeSet<Vec<i64>> = polys.iter().flat_map(steps).collect();
    let mut span = Span::default();
    vars.iter().enumerate().find_map(|(place, &var)| {
        let column = steps.iter().zip(0..).map(|(step, row)| (Monomial::power(0, row), step[place].into()));
        span.add(Poly::from_integer_terms(column), Monomial::power(var, 1))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    #[test]
    fn weights_are_found_where_there_are_any() {
        assert_eq!(grading(&polys("4*x^3+27*z^2")), Some(vec![2, 0, 3]));
        assert_eq!(grading(&polys("x*y-1")), Some(vec![1, -1]));
        assert_eq!(grading(&polys("x^2-y^3-y^2")), None);
    }
}
