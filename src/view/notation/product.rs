//! Polynomials that are products, written as such.

use std::cell::RefCell;

use dashu_int::ops::{BitTest, UnsignedAbs};
use num_traits::One;

use super::poly::{Alphabet, LONG_NUMBER_BITS};
use super::{Layout, Variables};
use crate::algebra::Poly;
use crate::algebra::factor::factor;

/// The greatest degree, without the monomial factor, and the most terms of a polynomial that is factored for show.
const WORTH_FACTORING: (u64, usize) = (30, 400);

/// The number of terms from which the factors of a polynomial are worth keeping.
const LONG: usize = 40;

type Factors = Vec<(Poly, u32)>;

/// The factors of the last long polynomial are kept, since the explorer writes the input again for each frame.
fn factors(poly: &Poly) -> Factors {
    thread_local! {
        static LAST: RefCell<(Poly, Factors)> = RefCell::default();
    }
    if poly.term_count() < LONG {
        return factor(poly);
    }
    LAST.with_borrow_mut(|last| {
        if last.0 != *poly {
            *last = (poly.clone(), factor(poly));
        }
        last.1.clone()
    })
}

impl Layout {
    /// The polynomial as a product of its factors over Q, if it has several and they are not much longer than it is.
    /// A large polynomial is not tried, so this takes milliseconds at most.
    pub fn product(&self, poly: &Poly, names: impl Variables) -> Option<String> {
        let is_small = poly.degree() - poly.monomial_content().degree() <= WORTH_FACTORING.0
            && (2..=WORTH_FACTORING.1).contains(&poly.term_count())
            && poly.integer_terms().iter().all(|(_, c)| c.unsigned_abs().bit_len() <= LONG_NUMBER_BITS);
        let mut factors = if is_small { factors(poly) } else { return None };
        factors.retain(|(f, _)| f.term_count() > 1);
        factors.sort_by(|(f, _), (g, _)| f.complexity().cmp(&g.complexity()).then_with(|| g.cmp(f)));
        // The leading term of a product is the product of the leading terms.
        let leading = |f: &Poly| Poly::from_terms(f.terms().take(1).map(|(monomial, c)| (monomial.clone(), c)));
        let monomial = leading(poly).divided_by(&factors.iter().map(|(f, power)| leading(f).pow(*power)).product())?;
        let is_irreducible = monomial.is_constant() && matches!(factors[..], [(_, 1)]);
        if is_irreducible || factors.iter().map(|(f, _)| f.term_count()).sum::<usize>() > 2 * poly.term_count() + 2 {
            return None;
        }
        let powers = factors.iter().map(|(f, power)| self.notation.power(&self.factor(f, &names), power));
        let times = Alphabet::new(self.notation, &names).times;
        let lead = match self.poly(&monomial, &names) {
            _ if monomial.is_one() => String::new(),
            _ if monomial.is_constant() && (-monomial.constant_term()).is_one() => "-".to_owned(),
            text => text + times,
        };
        Some(lead + &powers.collect::<Vec<_>>().join(times))
    }

    /// The polynomial as a [product](Self::product) if it is one, unless it is a binomial, which reads best as it is.
    pub fn factored(&self, poly: &Poly, names: impl Variables) -> String {
        let expanded = self.poly(poly, &names);
        self.product(poly, &names)
            .filter(|text| {
                poly.term_count() > 2 || !poly.monomial_content().is_one() && text.len() < expanded.len() + 4
            })
            .unwrap_or(expanded)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{VARS, poly};
    use crate::view::notation::{Layout, Notation};

    #[test]
    fn what_was_typed_as_a_product_stays_one() {
        let layout = Layout::new(Notation::Ascii, 80);
        for typed in [
            "x*y*(x + y)",
            "-2*x^1000*(y - 1)^2*(x^2 + y^2 - 1)",
            "-(x - 1)*(y - 1)",
            "x^2 - y^4",
            "x^12 - y^12",
            "x*y",
            "0",
        ] {
            assert_eq!(layout.factored(&poly(typed), VARS), typed);
        }
        let planes = "x*(x + y + z + 1)*(x + 2*y - z + 3)*(x - y + 2*z - 1)*(2*x + y + z - 5)*(x^2 + y^2 + z^2 - 1)";
        for _ in 0..2 {
            let text = layout.factored(&poly(planes), VARS);
            assert_eq!((poly(&text), text.len()), (poly(planes), planes.len()));
        }
        assert_eq!(layout.product(&poly("x^2-y^4"), VARS).unwrap(), "(x + y^2)*(x - y^2)");
    }
}
