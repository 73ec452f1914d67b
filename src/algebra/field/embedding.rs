//! Which complex numbers the generators are, and the roots that this singles out.
//!
//! Of the roots of its minimal polynomial, a generator is the one with the greatest real part, and of a conjugate pair
//! the upper one. For x^n - c that is the principal root. A generator that was typed as a name is real if it can be.
//! So the embedding needs no data of its own.

use super::NumberField;
use super::isolation::{Disc, isolate, may_vanish};
use crate::algebra::{Monomial, Poly, factor};

/// The numbers of binary places with which roots are tried to be told apart.
const PRECISIONS: [usize; 3] = [64, 256, 1024];

impl NumberField {
    /// The irreducible factors of a polynomial in x_j for the generators, and in the next variable.
    pub fn factor_next(&self, poly: &Poly) -> Vec<(Poly, u32)> {
        let next = self.generators.len();
        let factors = self.factor(&poly.renamed(|var| (var + 1) % (next + 1)), 1).into_iter();
        factors.map(|(factor, power)| (factor.renamed(|var| (var + next) % (next + 1)), power)).collect()
    }

    /// The minimal polynomial of the principal root of an element, written as for [`Self::factor_next`]. It is linear
    /// if the root lies in the field. `None` if the roots are too close to be told apart.
    pub fn principal_root(&self, radicand: &Poly, index: u32) -> Option<Poly> {
        let binomial = Poly::monomial(Monomial::power(self.generators.len(), index.into())) - radicand;
        let factors: Vec<Poly> = self.factor_next(&binomial).into_iter().map(|(factor, _)| factor).collect();
        if let [only] = &factors[..] {
            return Some(only.clone());
        }
        PRECISIONS.into_iter().find_map(|bits| {
            let values = self.values(factors.iter().map(|factor| self.needs(factor)).max()?, bits)?;
            let root = greatest(self.roots(&binomial, &values, bits)?)?;
            let mut vanishing = factors.iter().filter(|factor| self.may_have_root(factor, &values, &root));
            vanishing.next().filter(|_| vanishing.next().is_none()).cloned()
        })
    }

    /// The generators as real numbers, if they all are.
    pub fn real_values(&self) -> Option<Vec<f64>> {
        let values = PRECISIONS.into_iter().find_map(|bits| self.values(self.generators.len(), bits))?;
        let real =
            |disc: &Disc| Some((disc.re.numer() * (1_u64 << 60) / disc.re.denom()).to_f64().value() / 2_f64.powi(60));
        values.iter().map(|disc| real(disc).filter(|_| disc.is_real())).collect()
    }

    /// How many generators it takes to write a polynomial in the next variable.
    fn needs(&self, poly: &Poly) -> usize {
        (0..self.generators.len()).rfind(|&var| poly.involves(var)).map_or(0, |var| var + 1)
    }

    /// The first `count` generators.
    fn values(&self, count: usize, bits: usize) -> Option<Vec<Disc>> {
        let (mut below, mut values) = (Self::default(), Vec::new());
        for generator in &self.generators[..count] {
            let mut roots = below.roots(&generator.minimal, &values, bits)?;
            if generator.typed == generator.name && roots.iter().any(Disc::is_real) {
                roots.retain(Disc::is_real);
            }
            values.push(greatest(roots)?);
            below.generators.push(generator.clone());
        }
        Some(values)
    }

    /// The roots of a squarefree polynomial in the next variable, from among those of its norm.
    fn roots(&self, poly: &Poly, values: &[Disc], bits: usize) -> Option<Vec<Disc>> {
        let next = self.generators.len();
        let needed = Self { generators: self.generators[..self.needs(poly)].to_vec() };
        let norm = needed.norm(&poly.renamed(|var| (var + 1) % (next + 1)), 1);
        let mut roots = isolate(&factor::squarefree_part(&norm), bits)?;
        let degree = poly.degree_in(next) as usize;
        if roots.len() > degree {
            roots.retain(|root| self.may_have_root(poly, values, root));
        }
        (roots.len() == degree).then_some(roots)
    }

    fn may_have_root(&self, poly: &Poly, values: &[Disc], root: &Disc) -> bool {
        let discs: Vec<&Disc> = values.iter().chain([root]).collect();
        may_vanish(&poly.renamed(|var| var.min(values.len())), &discs)
    }
}

/// The root with the greatest real part, and of a conjugate pair the upper one, if the discs show which that is.
fn greatest(mut roots: Vec<Disc>) -> Option<Disc> {
    let places: Vec<usize> = roots.iter().map(|root| root.place).collect();
    roots.retain(|root| root.is_real() || root.im > root.radius || !places.contains(&root.conjugate));
    roots.sort_by(|a, b| a.re.cmp(&b.re));
    let last = roots.pop()?;
    roots.last().is_none_or(|rival| &rival.re + &rival.radius < &last.re - &last.radius).then_some(last)
}
