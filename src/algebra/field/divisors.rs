//! Division and greatest common divisors over a number field.

use super::{NumberField, coordinates, leading_term, parted};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly, factor};

impl NumberField {
    /// `dividend / divisor`, if that is a polynomial over the field. Both are normal forms.
    pub fn quotient(&self, dividend: &Poly, divisor: &Poly, first: usize) -> Option<Poly> {
        if divisor.var_bound() <= first {
            return dividend.divided_by(divisor);
        }
        let (quotient, rest) = self.divide(dividend, divisor, first)?;
        rest.is_zero().then_some(quotient)
    }

    /// A greatest common divisor over the field, and the quotient of each of the `polys` by it.
    pub fn common_divisor(&self, polys: &[Poly], first: usize) -> (Poly, Vec<Poly>) {
        let polys: Vec<Poly> = polys.iter().map(|poly| self.reduce(poly, first)).collect();
        let common = self.gcd_of(&polys, first);
        let quotients = polys.iter().map(|poly| self.quotient(poly, &common, first).unwrap_or_default()).collect();
        (common, quotients)
    }

    /// Divides while the leading term allows, and gives the quotient and the rest. `None` for the divisor zero.
    fn divide(&self, dividend: &Poly, divisor: &Poly, first: usize) -> Option<(Poly, Poly)> {
        let (lead, coefficient) = leading_term(divisor, first);
        let inverse = self.inverse(&coefficient, first)?;
        let monic = self.reduce(&(divisor * &inverse), first);
        let (mut terms, mut rest) = (Vec::new(), dividend.clone());
        while !rest.is_zero() {
            checkpoint();
            let (monomial, coefficient) = leading_term(&rest, first);
            let Some(shift) = monomial.divided_by(&lead) else { break };
            let term = coefficient.times_monomial(&shift);
            rest = rest - self.reduce(&(&term * &monic), first);
            terms.push(term);
        }
        Some((self.reduce(&(terms.into_iter().sum::<Poly>() * inverse), first), rest))
    }

    pub(super) fn gcd_of<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>, first: usize) -> Poly {
        polys.into_iter().fold(Poly::zero(), |common, poly| self.gcd(&common, poly, first))
    }

    /// The primitive greatest common divisor of two normal forms.
    pub(super) fn gcd(&self, a: &Poly, b: &Poly, first: usize) -> Poly {
        if a.var_bound().max(b.var_bound()) <= first {
            return factor::gcd(a, b);
        }
        if a.is_zero() || b.is_zero() {
            return self.primitive(&(a + b), first);
        }
        match (&coordinates(a, first)[..], &coordinates(b, first)[..]) {
            (of_a, of_b) if of_a.iter().all(|var| !of_b.contains(var)) => Poly::one(),
            ([_], [_]) => self.euclid(a.clone(), b.clone(), first),
            (of_a, of_b) => self.brown(a, b, of_a.iter().chain(of_b).fold(0, |last, &var| last.max(var)), first),
        }
    }

    fn euclid(&self, mut a: Poly, mut b: Poly, first: usize) -> Poly {
        while let Some((_, rest)) = self.divide(&a, &b, first) {
            (a, b) = (b, self.primitive(&rest, first));
        }
        self.primitive(&a, first)
    }

    /// Brown's algorithm: the divisor is interpolated in the `last` coordinate from its values at whole numbers.
    ///
    /// Where the leading coefficients do not both vanish, the divisor of the values has no smaller a leading monomial
    /// than the true one. So a candidate with that leading monomial which divides both is the greatest.
    fn brown(&self, a: &Poly, b: &Poly, last: usize, first: usize) -> Poly {
        let split_content = |poly: &Poly| {
            let content = self.gcd_of(poly.split(|monomial| parted(monomial, last)).values(), first);
            (self.exact_quotient(poly, &content, first), content)
        };
        let ((a, of_a), (b, of_b)) = (split_content(a), split_content(b));
        let content = self.gcd(&of_a, &of_b, first);
        let scale = self.gcd(&leading_term(&a, last).1, &leading_term(&b, last).1, first);
        let (mut least, mut known, mut nodes) = (None::<Monomial>, Poly::zero(), Poly::one());
        let mut node = Poly::one();
        loop {
            checkpoint();
            node = node + Poly::one();
            let at_node = |poly: &Poly| poly.substitute(last, &node);
            if at_node(&scale).is_zero() {
                continue;
            }
            let value = self.monic(&self.gcd(&at_node(&a), &at_node(&b), first), first);
            let lead = leading_term(&value, first).0;
            match &least {
                _ if lead.is_one() => return content,
                Some(least) if lead > *least => continue,
                Some(least) if lead == *least => {}
                _ => (least, known, nodes) = (Some(lead), Poly::zero(), Poly::one()),
            }
            let error = self.reduce(&(value * at_node(&scale)), first) - at_node(&known);
            if error.is_zero() {
                let (candidate, _) = split_content(&known);
                if [&a, &b].iter().all(|poly| self.quotient(poly, &candidate, first).is_some()) {
                    return self.primitive(&self.reduce(&(candidate * content), first), first);
                }
            }
            known = known + error * nodes.scaled(&at_node(&nodes).constant_term().recip());
            nodes = nodes * (Poly::var(last) - &node);
        }
    }
}
