use proptest::prelude::*;

use super::*;
use crate::algebra::halt::{Halt, Token, guarded};
use crate::algebra::{MAX_EXPONENT, ratio};
use crate::testing::{any_poly, poly, seeded};

fn is_normal(p: &Poly) -> bool {
    p.terms.is_sorted_by(|a, b| a.0 > b.0)
        && p.terms.iter().all(|(m, c)| !c.is_zero() && m.exponents().last() != Some(&0))
        && p.denominator.is_positive()
        && content(p.terms.iter().map(|(_, c)| c).chain([&p.denominator])).is_one()
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn ring_laws_hold_in_normal_form(a in any_poly(3, 4, 12), b in any_poly(3, 4, 12), c in any_poly(2, 3, 3)) {
        let product = &a * (&b + &c);
        prop_assert!(is_normal(&product) && is_normal(&(&a - &b)));
        prop_assert_eq!(&product, &[&a * &b, &c * &a].into_iter().sum());
        prop_assert_eq!((&a * &b).derivative(1), a.derivative(1) * &b + &a * b.derivative(1));
    }

    #[test]
    fn division_undoes_multiplication(a in any_poly(3, 3, 5), b in any_poly(3, 3, 5)) {
        prop_assume!(!b.is_constant());
        prop_assert_eq!((&a * &b).divided_by(&b), Some(a.clone()));
        prop_assert_eq!((&a * &b + Poly::one()).divided_by(&b), None);
    }

    #[test]
    fn composition_is_the_sum_over_the_terms(a in any_poly(3, 4, 6), images in prop::collection::vec(any_poly(3, 2, 3), 2)) {
        let image = |var: usize| images.get(var).cloned().unwrap_or_else(|| Poly::var(var));
        let slow: Poly = a.terms().map(|(m, c)| m.powers().map(|(v, e)| image(v).pow(e)).product::<Poly>().scaled(&c)).sum();
        prop_assert!(is_normal(&a.compose(&images)));
        prop_assert_eq!(a.compose(&images), slow);
    }

    #[test]
    fn a_shift_is_the_sum_over_the_powers(a in any_poly(3, 5, 9), term in any_poly(2, 2, 1), p in -9..9, q in 1..9) {
        let by_powers = |image: &Poly| a.coefficients_in(2).into_iter().map(|(e, c)| c * image.pow(e)).sum::<Poly>();
        for image in [Poly::var(2) + term.scaled(&ratio(p, q)), &term + Poly::constant(ratio(p, q))] {
            prop_assert!(is_normal(&a.substitute(2, &image)));
            prop_assert_eq!(a.substitute(2, &image), by_powers(&image));
        }
    }
}

#[test]
fn equations_are_solved_for_a_linear_variable_only() {
    assert_eq!(poly("2*x-y^2+1/3").solved_for(0), Some(poly("1/2*y^2-1/6")));
    assert_eq!(poly("x*y+x-1").solved_for(0), None);
    assert_eq!(poly("x^2-y").value_at(&[ratio(1, 2), ratio(1, 1)]), ratio(-3, 4));
}

#[test]
fn an_exponent_past_the_limit_stops_the_computation() {
    let top = Poly::monomial(Monomial::power(0, MAX_EXPONENT.into()));
    assert_eq!(guarded(&Token::new(), || &top * Poly::var(0)), Err(Halt::Limit("an exponent")));
    assert_eq!(guarded(&Token::new(), || top.pow(8)), Err(Halt::Limit("an exponent")));
}
