//! Factoring over a number field, by Trager's reduction to Q.

use fastrand::Rng;

use super::{NumberField, coordinates};
use crate::algebra::conjugates::ConstantField;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Ideal, Integer, Poly, factor};

/// Over a field of a greater degree, a norm costs more than the test for a factor over the algebraic closure.
const SMALL: usize = 8;

/// For a polynomial that is irreducible over Q.
fn is_absolutely_irreducible(poly: &Poly) -> bool {
    poly.vars().len() > 1 && ConstantField::of(&Ideal::new([poly.clone()]), |_| ()).degree() == 1
}

impl NumberField {
    /// The irreducible factors over the field that are no constants, sorted, each with its multiplicity.
    pub fn factor(&self, poly: &Poly, first: usize) -> Vec<(Poly, u32)> {
        if self.is_rational() {
            return factor::factor(poly);
        }
        let mut factors: Vec<(Poly, u32)> = Vec::new();
        // What factors with the generators as variables also does so over the field.
        for (mut rest, power) in factor::factor(&self.reduce(poly, first)) {
            let stays = self.degree() > SMALL && rest.var_bound() <= first && is_absolutely_irreducible(&rest);
            for prime in if stays { vec![self.primitive(&rest, first)] } else { self.primes(&rest, first) } {
                let mut multiplicity = 0;
                while let Some(quotient) = self.quotient(&rest, &prime, first) {
                    (rest, multiplicity) = (quotient, multiplicity + power);
                }
                match factors.iter_mut().find(|(known, _)| *known == prime) {
                    Some((_, known)) => *known += multiplicity,
                    None => factors.push((prime, multiplicity)),
                }
            }
        }
        factors.sort();
        factors
    }

    /// The product of the conjugates of a normal form, up to a rational factor.
    pub fn norm(&self, poly: &Poly, first: usize) -> Poly {
        let relations = self.relations(first).into_iter().enumerate().rev();
        relations.fold(poly.clone(), |norm, (index, relation)| {
            self.reduce(&factor::resultant(&relation, &norm, first + index), first).primitive()
        })
    }

    /// The distinct irreducible factors of a normal form.
    fn primes(&self, poly: &Poly, first: usize) -> Vec<Poly> {
        let Some(main) = coordinates(poly, first).into_iter().min_by_key(|&var| poly.degree_in(var)) else {
            return Vec::new();
        };
        let content = self.gcd_of(poly.coefficients_in(main).values(), first);
        let rest = self.exact_quotient(poly, &content, first);
        let mut primes = self.primes(&content, first);
        if rest.degree_in(main) == 1 || self.has_irreducible_value(&rest, main, first) {
            primes.push(self.primitive(&rest, first));
        } else {
            let repeated = self.gcd(&rest, &rest.derivative(main), first);
            primes.extend(self.split(self.exact_quotient(&rest, &repeated, first), main, first));
        }
        primes
    }

    /// Whether numbers for the other coordinates leave an irreducible polynomial of the same degree in `main`. Then
    /// any factor is free of `main`. By Hilbert's irreducibility theorem, most numbers show an irreducible one so.
    fn has_irreducible_value(&self, poly: &Poly, main: usize, first: usize) -> bool {
        let mut rng = Rng::with_seed(0);
        coordinates(poly, first).len() > 1
            && (1..=3).any(|attempt| {
                let image = |var| if var == main { Poly::var(var) } else { Poly::integer(rng.u32(2..20 * attempt)) };
                let value = poly.compose(&(0..first).map(image).collect::<Vec<_>>());
                value.degree_in(main) == poly.degree_in(main) && matches!(self.factor(&value, first)[..], [(_, 1)])
            })
    }

    /// The factors of a squarefree polynomial, all of which involve `main`.
    ///
    /// Trager's theorem: if a shift of `main` makes the norm squarefree, as all but finitely many here do, then each
    /// irreducible factor of that norm is the norm of one factor.
    fn split(&self, mut poly: Poly, main: usize, first: usize) -> Vec<Poly> {
        let shifted = |poly: &Poly, by: Poly| self.reduce(&poly.substitute(main, &(Poly::var(main) + by)), first);
        let mut base = Integer::ZERO;
        let (shift, mut norms) = loop {
            checkpoint();
            base += 1;
            let term = |index: usize| Poly::var(first + index) * Poly::integer(base.pow(index + 1));
            let shift: Poly = (0..self.generators.len()).map(term).sum();
            let norm = self.norm(&shifted(&poly, shift.clone()), first);
            if factor::squarefree_part(&norm).degree() == norm.degree() {
                break (shift, factor::factor(&norm));
            }
        };
        norms.sort_by_key(|(norm, _)| norm.complexity());
        norms.pop();
        let mut primes = Vec::new();
        for (norm, _) in norms {
            let prime = self.gcd(&poly, &shifted(&norm, -&shift), first);
            poly = self.exact_quotient(&poly, &prime, first);
            primes.push(prime);
        }
        primes.push(self.primitive(&poly, first));
        primes
    }
}
