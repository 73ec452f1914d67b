//! One simple element of an ideal quotient or of a kernel, where the whole of it would cost far more.

use std::collections::BTreeMap;

use super::Ideal;
use crate::algebra::groebner::graded_order;
use crate::algebra::span::Span;
use crate::algebra::{Monomial, Poly};

/// How many monomials are tried before a search is given up.
const MAX_MONOMIALS: usize = 2000;

impl Ideal {
    /// A polynomial of least degree, not in `avoid`, that multiplies `poly` into this ideal. It is homogeneous for
    /// any grading for which the data are.
    pub fn multiplier(&self, poly: &Poly, avoid: &Self) -> Option<Poly> {
        let steps: Vec<_> = self.linked_vars(poly.vars()).into_iter().map(|var| (var, Poly::var(var))).collect();
        let first = self.first_relation(poly, &steps, |h| !avoid.contains(h));
        first.or_else(|| self.quotient(poly).basis().iter().find(|h| !avoid.contains(h)).cloned())
    }

    /// The least acceptable polynomial that falls into this ideal when each variable becomes its image, unless the
    /// search grows too long. Only the variables with an image are used.
    pub fn kernel_element(&self, images: &[(usize, Poly)], accept: impl Fn(&Poly) -> bool) -> Option<Poly> {
        self.first_relation(&Poly::one(), images, accept)
    }

    /// The `vars`, and those that a chain of basis elements ties to them.
    fn linked_vars(&self, mut vars: Vec<usize>) -> Vec<usize> {
        let mut loose: Vec<Vec<usize>> = self.basis.iter().map(Poly::vars).collect();
        while let Some(place) = loose.iter().position(|its| its.iter().any(|var| vars.contains(var))) {
            vars.extend(loose.swap_remove(place));
        }
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// The least acceptable h for which `start`·h(`images`) lies in the ideal. This walks the monomials as FGLM does.
    fn first_relation(&self, start: &Poly, images: &[(usize, Poly)], accept: impl Fn(&Poly) -> bool) -> Option<Poly> {
        let (mut span, mut spent, mut tried) = (Span::default(), Vec::<Monomial>::new(), 0);
        let mut products = BTreeMap::from([(Monomial::one(), start.clone())]);
        while !products.is_empty() && tried + products.len() <= MAX_MONOMIALS {
            tried += products.len();
            let mut degree: Vec<_> = std::mem::take(&mut products).into_iter().collect();
            degree.sort_by(|(a, _), (b, _)| graded_order(a, b));
            let (monomials, polys): (Vec<_>, Vec<_>) = degree.into_iter().unzip();
            let mut independent = Vec::new();
            for (monomial, remainder) in monomials.into_iter().zip(self.reduce_all(&polys)) {
                match span.add(remainder.clone(), monomial.clone()) {
                    Some(relation) if accept(&relation) => return Some(relation),
                    Some(_) => spent.push(monomial),
                    None => independent.push((monomial, remainder)),
                }
            }
            for (monomial, remainder) in independent {
                for (var, image) in images {
                    let next = monomial.times(&Monomial::power(*var, 1));
                    if !spent.iter().any(|lead| lead.divides(&next)) {
                        products.entry(next).or_insert_with(|| &remainder * image);
                    }
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, polys};

    #[test]
    fn the_first_element_of_a_kernel_is_the_least() {
        let cubic = [(1, poly("x")), (2, poly("x^2")), (3, poly("x^3"))];
        assert_eq!(Ideal::default().kernel_element(&cubic, |_| true), Some(poly("z^2-y*w").primitive()));
        assert_eq!(Ideal::default().kernel_element(&cubic, |h| !h.involves(3)), Some(poly("y^2-z")));
    }

    #[test]
    fn two_quadrics_through_the_twisted_cubic_leave_a_line() {
        let (two, third) = (Ideal::new(polys("x*z-y^2, x*w-y*z")), poly("y*w-z^2"));
        assert_eq!(two.multiplier(&third, &Ideal::new(polys("y"))), Some(poly("x")));
        assert_eq!(two.multiplier(&third, &Ideal::new(polys("x, y"))), None);
    }
}
