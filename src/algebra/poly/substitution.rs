//! Ring homomorphisms: putting polynomials or numbers for the variables.

use super::Poly;
use super::arithmetic::integer_power;
use crate::algebra::effort::spend;
use crate::algebra::{Integer, Monomial, Rational};

impl Poly {
    /// Puts `images[i]` for x_i, all at once. Variables past the end of `images` stay.
    pub fn compose(&self, images: &[Self]) -> Self {
        let long: Vec<usize> = (0..images.len()).filter(|&i| images[i].term_count() > 1 && self.involves(i)).collect();
        if let Some(image) = self.translated_first(images, &long) {
            return image;
        }
        let image = horner(self.terms.iter().collect(), &long, images);
        let denominator = image.denominator * &self.denominator;
        Self::from_sorted(image.terms, denominator)
    }

    /// The same, if one of the `long` images is a term plus a constant. Putting numbers first would save more.
    fn translated_first(&self, images: &[Self], long: &[usize]) -> Option<Self> {
        let var = *long.iter().find(|&&var| matches!(&images[var].terms[..], [_, (last, _)] if last.is_one()))?;
        if (0..images.len()).any(|other| images[other].is_constant() && self.involves(other)) {
            return None;
        }
        let shifted = self.shifted(var, &images[var].constant_term(), &Monomial::one())?;
        let mut images = images.to_vec();
        images[var] = images[var].filter(|monomial| !monomial.is_one());
        Some(shifted.compose(&images))
    }

    /// Puts `image` for one variable.
    pub fn substitute(&self, var: usize, image: &Self) -> Self {
        if image.is_zero() {
            return self.filter(|m| m.exponent(var) == 0);
        }
        if !self.involves(var) {
            return self.clone();
        }
        if image.term_count() == 2
            && let shift = image - Self::var(var)
            && let [(step, _)] = &shift.terms[..]
            && step.exponent(var) == 0
            && let Some(shifted) = self.shifted(var, &shift.coefficient(step), step)
        {
            return shifted;
        }
        let images: Vec<Self> = (0..var).map(Self::var).chain([image.clone()]).collect();
        self.compose(&images)
    }

    /// The image under x_i -> x_(place(i)).
    pub fn renamed(&self, place: impl Fn(usize) -> usize) -> Self {
        self.map_monomials(|m| m.renamed(&place))
    }

    /// The value at a point; coordinates that the point lacks count as zero.
    pub fn value_at(&self, point: &[Rational]) -> Rational {
        self.compose(&point.iter().cloned().map(Self::constant).collect::<Vec<_>>()).constant_term()
    }

    /// The polynomial in coordinates that are centred on `point`.
    pub fn centred_at(&self, point: &[Rational]) -> Self {
        let images: Vec<_> = point.iter().enumerate().map(|(i, c)| Self::var(i) + Self::constant(c.clone())).collect();
        self.compose(&images)
    }
}

/// Horner's rule in the variables `long`, whose images have several terms; the others act term by term.
fn horner(mut terms: Vec<&(Monomial, Integer)>, long: &[usize], images: &[Poly]) -> Poly {
    let Some((&var, deeper)) = long.split_first() else {
        return termwise(&terms, images);
    };
    terms.sort_by_key(|(m, _)| std::cmp::Reverse(m.exponent(var)));
    let times_power = |sum: Poly, power| if sum.is_zero() || power == 0 { sum } else { sum * images[var].pow(power) };
    let (mut sum, mut pending) = (Poly::zero(), 0);
    for class in terms.chunk_by(|a, b| a.0.exponent(var) == b.0.exponent(var)) {
        let exponent = class[0].0.exponent(var);
        sum = times_power(sum, pending.max(exponent) - exponent) + horner(class.to_vec(), deeper, images);
        pending = exponent;
    }
    times_power(sum, pending)
}

/// Applies the images that have at most one term, and leaves out the variables whose image has more.
fn termwise(terms: &[&(Monomial, Integer)], images: &[Poly]) -> Poly {
    spend(4 * terms.len());
    let top = |var: usize| terms.iter().map(|(m, _)| m.exponent(var)).max().unwrap_or(0);
    let fractional = |image: &Poly| image.term_count() == 1 && image.denominator != Integer::ONE;
    let cleared: Vec<_> = (0..images.len()).filter(|&i| fractional(&images[i])).map(|i| (i, top(i))).collect();
    let mapped = terms.iter().filter_map(|(monomial, coefficient)| {
        let (mut product, mut factor) = (Monomial::one(), coefficient.clone());
        for (var, exponent) in monomial.powers() {
            match images.get(var).map(|image| &image.terms[..]) {
                None => product = product.times(&Monomial::power(var, exponent.into())),
                Some([]) => return None,
                Some([(m, c)]) => {
                    product = product.times(&m.pow(exponent));
                    factor *= integer_power(c, exponent);
                }
                Some(_) => {}
            }
        }
        for &(var, top) in &cleared {
            factor *= integer_power(&images[var].denominator, top - monomial.exponent(var));
        }
        Some((product, factor))
    });
    let denominator = cleared.iter().map(|&(var, top)| integer_power(&images[var].denominator, top)).product();
    Poly::from_unsorted(mapped.collect(), denominator)
}
