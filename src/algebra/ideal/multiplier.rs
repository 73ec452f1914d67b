//! One simple element of an ideal quotient.

use std::collections::BTreeMap;

use super::Ideal;
use super::span::Span;
use crate::algebra::{Monomial, Poly};

/// How many monomials are tried before the whole quotient is computed instead.
const MAX_MONOMIALS: usize = 2000;

impl Ideal {
    /// A polynomial of least degree, not in `avoid`, that multiplies `poly` into this ideal. It is homogeneous for
    /// any grading for which the data are.
    ///
    /// This walks the monomials as FGLM does, and stops at the first relation that will do.
    pub fn multiplier(&self, poly: &Poly, avoid: &Self) -> Option<Poly> {
        let vars = self.basis().iter().chain([poly]).map(Poly::var_bound).max().unwrap_or(0);
        let (mut span, mut spent, mut tried) = (Span::default(), Vec::<Monomial>::new(), 0);
        let mut products = BTreeMap::from([(Monomial::one(), poly.clone())]);
        while !products.is_empty() && tried + products.len() <= MAX_MONOMIALS {
            tried += products.len();
            let (monomials, polys): (Vec<_>, Vec<_>) = std::mem::take(&mut products).into_iter().unzip();
            let mut independent = Vec::new();
            for (monomial, remainder) in monomials.into_iter().zip(self.reduce_all(&polys)) {
                match span.add(remainder.clone(), monomial.clone()) {
                    Some(relation) if !avoid.contains(&relation) => return Some(relation),
                    Some(_) => spent.push(monomial),
                    None => independent.push((monomial, remainder)),
                }
            }
            for (monomial, remainder) in independent {
                for step in (0..vars).map(|var| Monomial::power(var, 1)) {
                    let next = monomial.times(&step);
                    if !spent.iter().any(|lead| lead.divides(&next)) {
                        products.entry(next).or_insert_with(|| remainder.times_monomial(&step));
                    }
                }
            }
        }
        self.quotient(poly).basis().iter().find(|h| !avoid.contains(h)).cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, polys};

    #[test]
    fn two_quadrics_through_the_twisted_cubic_leave_a_line() {
        let (two, third) = (Ideal::new(polys("x*z-y^2, x*w-y*z")), poly("y*w-z^2"));
        assert_eq!(two.multiplier(&third, &Ideal::new(polys("y"))), Some(poly("x")));
        assert_eq!(two.multiplier(&third, &Ideal::new(polys("x, y"))), None);
    }
}
