//! Division that reports cofactors in the original generators.
//!
//! The generators are taken one at a time. Each gets the extra term e, for a tag variable that the order puts after
//! everything else, and every step of Buchberger's algorithm then records its cofactor in the tagged terms. That
//! cofactor matters only modulo the earlier generators, and is kept reduced by them. Cofactors for all generators at
//! once would instead swell by multiples of the syzygies.

use super::buchberger::Buchberger;
use super::completion::{basis, finish};
use super::division::{normal_forms, remainder};
use super::packing::{Layout, Order, Packing, packed};
use crate::algebra::{Monomial, Poly};

/// Divides any number of polynomials by one list of generators.
#[derive(Clone, Debug)]
pub struct Lifter {
    /// A Gröbner basis.
    relations: Vec<Poly>,
    stages: Vec<Stage>,
}

/// One generator. In the bases x_0 is the tag, and each other variable has moved up by one.
#[derive(Clone, Debug)]
struct Stage {
    generator: Poly,
    /// A Gröbner basis for all that comes before the generator.
    before: Vec<Poly>,
    /// One that includes it, with its cofactors.
    basis: Vec<Poly>,
}

const TAGGED: Order = Order { tag: Some(0), ..Order::GRADED };

fn moved_up(poly: &Poly) -> Poly {
    poly.renamed(|var| var + 1)
}

fn moved_down(monomial: &Monomial) -> Monomial {
    Monomial::new(monomial.exponents().iter().skip(1).copied())
}

impl Stage {
    fn new(generator: &Poly, before: Vec<Poly>) -> Self {
        let tagged = [moved_up(generator) - Poly::var(0)];
        let basis = packed!(Layout::new(TAGGED, before.iter().chain(&tagged)), |packing| {
            Buchberger::new(packing, &before, &tagged).and_then(|state| finish(state.with_reduced_cofactors()))
        });
        Self { generator: generator.clone(), before, basis: basis.into_iter().map(|(_, poly)| poly).collect() }
    }

    /// The cofactor of the generator, and the remainder.
    fn divide(&self, poly: &Poly) -> (Poly, Poly) {
        let poly = moved_up(poly);
        let record = packed!(Layout::new(TAGGED, self.before.iter().chain(&self.basis).chain([&poly])), |packing| {
            let [before, basis] = [&self.before, &self.basis].map(|basis| Buchberger::new(packing, basis, &[]));
            before.and_then(|before| {
                let (before, basis) = (before.with_reduced_cofactors(), basis?);
                remainder(packing, &poly, |key| if packing.is_tagged(key) { &before } else { &basis }.reducer(key, 0))
            })
        });
        let mut parts = record.split(|m| (m.exponent(0), moved_down(m)));
        (parts.remove(&1).unwrap_or_default(), parts.remove(&0).unwrap_or_default())
    }
}

impl Lifter {
    pub fn new(generators: &[Poly]) -> Self {
        Self::modulo(generators, &[])
    }

    /// A lifter whose identities hold modulo the `relations`, for which it gives no cofactors.
    pub fn modulo(generators: &[Poly], relations: &[Poly]) -> Self {
        let relations: Vec<Poly> =
            basis(Order::GRADED, &[], relations).into_iter().map(|(_, g)| g.primitive()).collect();
        let mut before: Vec<Poly> = relations.iter().map(moved_up).collect();
        let stage = |generator| {
            let stage = Stage::new(generator, std::mem::take(&mut before));
            before = stage.basis.iter().map(|poly| poly.substitute(0, &Poly::zero()).primitive()).collect();
            stage
        };
        Self { stages: generators.iter().map(stage).collect(), relations }
    }

    /// Cofactors c_i and the normal form r, with `poly` = r + Σ c_i generator_i.
    pub fn divide(&self, poly: &Poly) -> (Vec<Poly>, Poly) {
        let Some(last) = self.stages.last() else { return (Vec::new(), self.reduced(poly)) };
        let (cofactor, remainder) = last.divide(poly);
        (self.cofactors(poly - &remainder, cofactor), remainder)
    }

    /// Cofactors c_i with `poly` = Σ c_i generator_i, if `poly` is in the ideal.
    pub fn lift(&self, poly: &Poly) -> Option<Vec<Poly>> {
        let Some(last) = self.stages.last() else { return self.reduced(poly).is_zero().then(Vec::new) };
        let (cofactor, remainder) = last.divide(poly);
        remainder.is_zero().then(|| self.cofactors(poly.clone(), cofactor))
    }

    fn reduced(&self, poly: &Poly) -> Poly {
        normal_forms(Order::GRADED, &self.relations, std::slice::from_ref(poly)).pop().unwrap_or_default()
    }

    /// All cofactors of an element of the ideal, given the last.
    fn cofactors(&self, mut element: Poly, last: Poly) -> Vec<Poly> {
        let mut cofactors = vec![last];
        for (earlier, later) in self.stages.iter().zip(self.stages.iter().skip(1)).rev() {
            element = element - &cofactors[0] * &later.generator;
            cofactors.insert(0, earlier.divide(&element).0);
        }
        cofactors
    }
}
