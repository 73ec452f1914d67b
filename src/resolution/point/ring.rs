//! Arithmetic of power series. Every operation works out the precision of its result, so whatever is cut off to save
//! time can make an answer unknown, but never wrong.

use num_traits::One;
use rustc_hash::FxHashMap;

use super::field::Field;
use super::grading::Grading;
use super::series::{EXACT, Series, degree};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Integer, Monomial, Poly, Rational};

/// A product of exact series is kept whole if it takes no more multiplications than this.
const SMALL_PRODUCT: usize = 128;

/// Power series in `vars` coordinates over a residue field.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub field: &'a Field,
    pub vars: usize,
    /// How many degrees a substitution keeps, from the order of the series on.
    pub depth: u64,
    /// Where given, the ring is the quotient by the monomials of greater weight than this.
    pub heaviest: Option<(&'a Grading, u128)>,
}

/// The smooth hypersurface `var` = `height`, where the height is a series in the other coordinates.
#[derive(Clone, Debug)]
pub struct Graph {
    pub var: usize,
    pub height: Series,
}

impl Ring<'_> {
    pub fn exact(&self, terms: Poly) -> Series {
        Series::exact(terms, self.vars)
    }

    /// The series in normal form.
    pub fn reduce(&self, series: Series) -> Series {
        let terms = match self.heaviest {
            Some((grading, most)) => series.terms.filter(|term| grading.weight(term) <= most),
            None => series.terms,
        };
        Series { terms: self.field.reduce(terms), ..series }
    }

    pub fn add(&self, a: &Series, b: &Series) -> Series {
        self.reduce(self.exact(&a.terms + &b.terms).cut(a.precision.min(b.precision)))
    }

    /// The product, of which the terms of degree `bound` and more may be cut off.
    pub fn mul(&self, a: &Series, b: &Series, bound: u64) -> Series {
        let known = a.precision.saturating_add(b.least_order()).min(b.precision.saturating_add(a.least_order()));
        let sizes = (a.terms.term_count(), b.terms.term_count());
        if sizes.0.min(sizes.1) <= 1 || (known == EXACT && sizes.0 * sizes.1 <= SMALL_PRODUCT) {
            return self.reduce(self.exact(&a.terms * &b.terms).cut(known));
        }
        let (left, right) = (self.by_degree(a), self.by_degree(b));
        let heaviest = self.heaviest.map_or(u128::MAX, |(_, most)| most);
        let mut precision = known;
        let mut sums = FxHashMap::<Monomial, Integer>::default();
        for (degree, weight, (m, c)) in left {
            checkpoint();
            for (more, extra, (n, d)) in &right {
                if weight + extra > heaviest {
                    continue;
                }
                if degree + more >= bound.min(known) {
                    precision = precision.min(degree + more);
                    break;
                }
                *sums.entry(m.times(n)).or_default() += c * d;
            }
        }
        let scale = Rational::new(Integer::one(), a.terms.denominator() * b.terms.denominator());
        Series { terms: self.field.reduce(Poly::from_integer_terms(sums).scaled(&scale)), precision, vars: self.vars }
    }

    /// The terms with their degrees and weights, by rising degree.
    fn by_degree<'s>(&self, series: &'s Series) -> Vec<(u64, u128, &'s (Monomial, Integer))> {
        let weight = |m| self.heaviest.map_or(0, |(grading, _)| grading.weight(m));
        let terms = series.terms.integer_terms().iter();
        let mut terms: Vec<_> = terms.map(|term| (degree(&term.0, self.vars), weight(&term.0), term)).collect();
        terms.sort_by_key(|term| term.0);
        terms
    }

    pub fn pow(&self, base: &Series, power: u64, bound: u64) -> Series {
        // A unit always keeps its value at the point, which shows the order of any multiple.
        let bound = if base.least_order() == 0 { bound.max(1) } else { bound };
        let less = |factors: u64| bound.saturating_sub(factors.saturating_mul(base.least_order()));
        match power {
            0 => self.exact(Poly::one()),
            1 => base.clone(),
            _ if power % 2 == 1 => self.mul(&self.pow(base, power - 1, less(1)), base, bound),
            _ => {
                let half = self.pow(base, power / 2, less(power / 2));
                self.mul(&half, &half, bound)
            }
        }
    }

    /// Puts `image` for `var`, by Horner's rule. The image of a coordinate must vanish at the point.
    pub fn substitute(&self, series: &Series, var: usize, image: &Series, bound: u64) -> Series {
        if image.is_zero() {
            return series.at_zero(&[var]);
        }
        if !series.terms.involves(var) {
            return series.clone();
        }
        let bound = bound.min(series.precision);
        let bound_at = |power: u32| bound.saturating_sub(u64::from(power).saturating_mul(image.least_order()));
        let descend = |sum: Series, from: u32, to: u32| {
            if sum.is_zero() || from == to {
                return sum;
            }
            let factor = self.pow(image, (from - to).into(), bound_at(to).saturating_sub(sum.least_order()));
            self.mul(&sum, &factor, bound_at(to))
        };
        let (mut sum, mut pending) = (self.exact(Poly::zero()), 0);
        for (power, coefficient) in series.coefficients_in(var).into_iter().rev() {
            sum = self.add(&descend(sum, pending, power), &coefficient);
            pending = power;
        }
        descend(sum, pending, 0).cut(series.precision)
    }

    fn bound_for(&self, series: &Series) -> u64 {
        series.least_order().saturating_add(self.depth)
    }

    /// The restriction to a hypersurface.
    pub fn restrict(&self, series: &Series, to: &Graph) -> Series {
        self.substitute(series, to.var, &to.height, self.bound_for(series))
    }

    /// The series in the coordinates in which `var` - `height` has taken the place of `var`.
    pub fn straighten(&self, series: &Series, graph: &Graph) -> Series {
        if graph.height.is_zero() {
            return series.clone();
        }
        let image = self.exact(Poly::var(graph.var) + &graph.height.terms).cut(graph.height.precision);
        self.substitute(series, graph.var, &image, self.bound_for(series))
    }

    /// The zero set of a series that vanishes at the point and has a linear term in `var`, by Newton's iteration.
    pub fn solve(&self, equation: &Series, var: usize) -> Graph {
        let bound = self.depth + 1;
        let slope = equation.derivative(&Monomial::power(var, 1), EXACT);
        let is_linear = slope.is_exact() && slope.support().len() == 1;
        let mut height = self.exact(Poly::zero());
        loop {
            // The slope is a unit, so the height is off by a series of the same order as this error.
            let error = self.substitute(equation, var, &height, bound);
            let Some(order) = error.order().filter(|&order| order < bound || is_linear) else {
                return Graph { var, height: height.cut(error.least_order()) };
            };
            let reach = if is_linear { EXACT } else { bound.min(2 * order) };
            let inverse = self.inverse(&self.substitute(&slope, var, &height, order), reach - order);
            let correction = self.mul(&error, &inverse, reach).cut(reach);
            height = self.add(&height, &self.exact(-correction.terms));
        }
    }

    /// The inverse of a unit, of which the terms of degree `bound` and more may be cut off.
    fn inverse(&self, unit: &Series, bound: u64) -> Series {
        let constant = unit.clone().cut(1).terms;
        let is_constant = constant.term_count() == unit.terms.term_count();
        let mut inverse = self.exact(self.field.inverse(&constant));
        if is_constant {
            return inverse.cut(unit.precision);
        }
        let (mut known, wanted) = (1, bound.min(unit.precision));
        while known < wanted {
            known = wanted.min(2 * known);
            let product = self.mul(unit, &inverse, known).cut(known);
            let factor = self.exact(Poly::integer(2) - product.terms);
            inverse = self.mul(&inverse, &factor, known).cut(known).approximation();
        }
        inverse.cut(known)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_poly, poly, seeded};

    fn ring(depth: u64) -> Ring<'static> {
        Ring { field: Box::leak(Box::new(Field::Rationals)), vars: 3, depth, heaviest: None }
    }

    #[test]
    fn an_implicit_function_has_the_catalan_numbers() {
        let ring = ring(5);
        let height = ring.solve(&ring.exact(poly("y-y^2-x")), 1).height;
        assert_eq!((height.terms, height.precision), (poly("x+x^2+2*x^3+5*x^4+14*x^5"), 6));
    }

    #[test]
    fn a_polynomial_root_is_found_exactly() {
        let ring = ring(5);
        assert_eq!(ring.solve(&ring.exact(poly("(1+x+y)*(y-x^3)")), 1).height, ring.exact(poly("x^3")));
    }

    proptest! {
        #![proptest_config(seeded(64))]
        #[test]
        fn what_a_substitution_claims_to_know_is_true(
            f in any_poly(3, 4, 12), image in any_poly(3, 2, 8), cuts in [1..9u64, 1..9, 1..9],
        ) {
            let ring = ring(4);
            let image = image.filter(|term| !term.is_one());
            let truth = ring.exact(f.substitute(0, &image));
            let (f, image) = (ring.exact(f), ring.exact(image));
            for (f, image) in [(f.clone(), image.clone()), (f.cut(cuts[0]), image.cut(cuts[1]))] {
                let found = ring.substitute(&f, 0, &image, cuts[2]);
                prop_assert!(found.precision >= cuts[2].min(f.precision).min(image.precision));
                prop_assert_eq!(&truth.clone().cut(found.precision), &found);
            }
        }
    }
}
