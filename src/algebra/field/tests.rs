use proptest::prelude::*;

use super::*;
use crate::testing::{any_poly, poly, polys, seeded};

/// The generators are a, b, .. for the methods that take `first`.
const FIRST: usize = 4;

/// The tower of minimal polynomials in x, y, .., as if all were typed as roots.
fn tower(minimals: &str) -> NumberField {
    let generator = |(at, minimal)| Generator { name: format!("n{at}"), typed: format!("root({at})"), minimal };
    NumberField { generators: polys(minimals).into_iter().enumerate().map(generator).collect() }
}

fn factors(minimals: &str, text: &str) -> Vec<(Poly, u32)> {
    tower(minimals).factor(&poly(text), FIRST)
}

#[test]
fn polynomials_split_as_far_as_the_field_allows() {
    assert_eq!(factors("x^2-2", "x^2-2*y^2"), [(poly("x-a*y"), 1), (poly("x+a*y"), 1)]);
    assert_eq!(factors("x^2-2", "(x-a*y^2)^3*(1+a)*z"), [(poly("z"), 1), (poly("x-a*y^2"), 3)]);
    assert_eq!(factors("x^2-2", "x^2-3*y^2"), [(poly("x^2-3*y^2"), 1)]);
    assert_eq!(factors("x^2-2", "a+1"), []);
    assert_eq!(factors("x^10-2", "(x^2-2*y^2)*(y^2-x^3-1)").len(), 3);
    assert_eq!(factors("x^2-2,y^2-3", "x^4-10*x^2+1").len(), 4);
    assert_eq!(factors("x^2-2,y^2-x", "x^4-2*y^4").len(), 3);
    assert_eq!(factors("x^2+x+1", "x^3+y^3+z^3-3*x*y*z").len(), 3);
    assert_eq!(factors("x^3-2", "(y-a*x^2)^2*(y^3-2*x^6)").iter().map(|(_, power)| power).sum::<u32>(), 4);
}

#[test]
fn roots_are_principal_and_may_lie_in_the_field() {
    for (minimals, radicand, index, minimal) in [
        ("x^2-2", "8", 2, "y-2*x"),
        ("x^2-2,y^2-3", "6", 2, "z-x*y"),
        ("x^2-2", "3-2*x", 2, "y-x+1"),
        ("x^2-2", "2*x-3", 2, "y^2-2*x+3"),
        ("x^2+1,y^2+2", "2", 2, "z+x*y"),
        ("x^2+1", "-2*x", 2, "y-1+x"),
        ("x^2+1", "-4", 2, "y-2*x"),
        ("x^2-2", "2", 4, "y^2-x"),
        ("", "-8", 3, "x^2-2*x+4"),
        ("", "8/27", 3, "3*x-2"),
        ("", "0", 5, "x"),
        ("x^2-2", "(x-14142135623730950488016887243/10^28)^2", 2, "y+x-14142135623730950488016887243/10^28"),
    ] {
        let field = tower(minimals);
        let root = field.principal_root(&field.reduce(&poly(radicand), 0), index).unwrap();
        assert_eq!(root.primitive(), poly(minimal).primitive(), "{radicand} over {minimals}");
    }
}

#[test]
fn a_named_generator_is_real_if_it_can_be() {
    let mut field = tower("x^3+2");
    assert_eq!(field.real_values(), None);
    field.generators[0].typed = "n0".into();
    assert!((field.real_values().unwrap()[0] + 2_f64.cbrt()).abs() < 1e-12);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn factors_multiply_back_and_divisors_are_greatest(
        parts in prop::collection::vec(any_poly(4, 2, 3), 3),
        minimals in prop::sample::select(&["x^2-x-1", "7*x^3+7*x+1", "x^2+1"][..]),
    ) {
        let (field, first) = (tower(minimals), 3);
        let normal = |poly: Poly| field.primitive(&field.reduce(&poly, first), first);
        let [f, g, h] = [0, 1, 2].map(|at| field.reduce(&parts[at], first));
        prop_assume!(!f.is_zero() && !g.is_zero() && !h.is_zero());
        let factors = field.factor(&(&f * &g), first);
        prop_assert_eq!(normal(factors.iter().map(|(prime, power)| prime.pow(*power)).product()), normal(&f * &g));
        prop_assert!(field.factor(&f, first).iter().all(|(prime, _)| factors.iter().any(|(other, _)| other == prime)));
        let (common, quotients) = field.common_divisor(&[&f * &g, &f * &h], first);
        prop_assert_eq!(&common, &normal(&f * field.gcd(&g, &h, first)));
        prop_assert_eq!(field.reduce(&(&common * &quotients[1] - &f * &h), first), Poly::zero());
    }
}
