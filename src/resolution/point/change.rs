//! Polynomial coordinates in which the generators are polynomials again.
//!
//! In (y+y^2-x^2)^2 - x^1001 the last term shows only after a series for y has been taken to degree 1001. With
//! y' = y+y^2-x^2 for a coordinate there is no series at all.

use std::cmp::Reverse;

use num_traits::Zero;

use crate::algebra::{Monomial, Poly, Rational};

/// The number of terms in a rewritten generator, and the power of a new coordinate, at which rewriting is given up.
const MOST_TERMS: usize = 64;
const GREATEST_POWER: u32 = 32;

/// A map from affine space to itself that is étale at a rational point. Such a map keeps the invariant and the centre.
pub struct Change {
    /// Each variable that is replaced, with the polynomial that takes its place and vanishes at the point.
    pub replaced: Vec<(usize, Poly)>,
    /// The image of the point.
    pub point: Vec<Rational>,
    /// Generators that pull back to the given ones.
    pub ideal: Vec<Poly>,
}

impl Change {
    /// The change that makes the parameters coordinates, if short polynomials in these pull back to the generators.
    pub fn to(parameters: &[Poly], ideal: &[Poly], point: &[Rational]) -> Option<Self> {
        // Centring a huge power on a value other than zero would take longer than anything that it saves.
        let is_dear = |f: &Poly| {
            point.iter().enumerate().any(|(var, value)| !value.is_zero() && f.degree_in(var) > 4 * GREATEST_POWER)
        };
        if ideal.iter().any(is_dear) {
            return None;
        }
        // The images of the variables, centred on the point. Each has its own variable for its lowest term.
        let mut images: Vec<Poly> = (0..point.len()).map(Poly::var).collect();
        let mut pivots = Vec::new();
        for parameter in parameters {
            let mut parameter = parameter.centred_at(point);
            let var = loop {
                let (term, coefficient) = lowest(&parameter, |_| true)?;
                let var = Poly::monomial(term).as_var()?;
                if !pivots.contains(&var) {
                    images[var] = parameter.scaled(&coefficient.recip());
                    break var;
                }
                parameter = parameter - images[var].scaled(&coefficient);
            };
            pivots.push(var);
        }
        let moved =
            |(var, value): (usize, &Rational)| if pivots.contains(&var) { Rational::zero() } else { value.clone() };
        let image: Vec<Rational> = point.iter().enumerate().map(moved).collect();
        let uncentred =
            |f: &Poly, point: &[Rational]| f.centred_at(&point.iter().map(|value| -value).collect::<Vec<_>>());
        let rewritten = |f: &Poly| Some(uncentred(&rewrite(f.centred_at(point), &images, &pivots)?, &image));
        Some(Self {
            ideal: ideal.iter().map(rewritten).collect::<Option<_>>()?,
            replaced: pivots.iter().map(|&var| (var, uncentred(&images[var], point))).collect(),
            point: image,
        })
    }

    pub fn pull_back(&self, poly: &Poly) -> Poly {
        let mut images: Vec<Poly> = (0..self.point.len()).map(Poly::var).collect();
        for (var, image) in &self.replaced {
            images[*var] = image.clone();
        }
        poly.compose(&images)
    }
}

/// The first term that passes the test, by rising degree and then in the polynomial's own order.
fn lowest(poly: &Poly, test: impl Fn(&Monomial) -> bool) -> Option<(Monomial, Rational)> {
    let term = poly.monomials().filter(|term| test(term)).min_by_key(|&term| (term.degree(), Reverse(term)))?;
    Some((term.clone(), poly.coefficient(term)))
}

/// A polynomial that becomes `rest` when the images are put for the variables, found from the lowest term upwards.
fn rewrite(mut rest: Poly, images: &[Poly], pivots: &[usize]) -> Option<Poly> {
    let (mut terms, degree) = (Vec::new(), rest.degree());
    while let Some(term) = lowest(&rest, |term| pivots.iter().any(|&var| term.exponent(var) > 0)) {
        if terms.len() == MOST_TERMS
            || pivots.iter().any(|&var| term.0.exponent(var) > GREATEST_POWER)
            || term.0.degree() > degree
        {
            return None;
        }
        rest = rest - Poly::from_terms([term.clone()]).compose(images);
        terms.push(term);
    }
    Some(rest + Poly::from_terms(terms))
}
