use proptest::prelude::*;

use super::Ideal;
use crate::algebra::Poly;
use crate::testing::{any_poly, poly, polys, seeded};

pub fn ideal(text: &str) -> Ideal {
    Ideal::new(polys(text))
}

#[test]
fn the_basis_is_primitive_and_simplest_first() {
    assert_eq!(ideal("z^2/3-w, -2*y, 4*x+y").basis(), polys("x, y, z^2-3*w"));
    assert_eq!(ideal("x*y-1, x^2"), Ideal::unit());
    assert!(ideal("0").is_zero());
    assert_eq!(ideal("2*x-1, 3*y^2-x").reduce(&poly("x*y^3/5+z")), poly("y/60+z"));
}

#[test]
fn dimensions_and_colengths() {
    assert_eq!(ideal("x*y, x*z").dimension(4), Some(3));
    assert_eq!(ideal("x*y, y*z, z*w, w*a, a*x").dimension(5), Some(2));
    assert_eq!(ideal("1").dimension(2), None);
    assert_eq!(ideal("0").dimension(2), Some(2));
    assert_eq!(ideal("x^3, x*y, y^1000000").colength(2), Some(1_000_002));
    assert_eq!(ideal("x^3, x*y").colength(2), None);
    assert_eq!(ideal("x").colength(2), None);
    assert_eq!(ideal("1").colength(2), Some(0));
    assert_eq!(Ideal::new(crate::algebra::groebner::tests::cyclic(5)).colength(5), Some(70));
}

#[test]
fn operations_by_elimination() {
    assert_eq!(ideal("y-x^2, z-x^3").eliminate(&[0]), ideal("y^3-z^2"));
    assert_eq!(ideal("x*z-y^2, y*w-z^2").saturate(&poly("y")), ideal("x*z-y^2, y*w-z^2, x*w-y*z"));
    assert_eq!(ideal("x^3, x*y").quotient(&poly("x")), ideal("x^2, y"));
    assert_eq!(ideal("x, y").intersect(&ideal("x-1, y")), ideal("x^2-x, y"));
    assert!(ideal("(x+y)^5, z^2-x").radical_contains(&poly("z^2+y")));
    assert!(ideal("x^2*(y-1)^3").is_empty_off(&polys("x, y-1")));
    assert!(!ideal("x^2*(y-1)^3").is_empty_off(&polys("x, y")));
}

#[test]
fn inverses() {
    assert_eq!(ideal("x^2-2").inverse(&poly("x+1")), Some(poly("x-1")));
    assert_eq!(ideal("x*y-2").inverse(&poly("x")), Some(poly("y/2")));
    assert_eq!(ideal("x^2").inverse(&poly("1+x*y")), Some(poly("1-x*y")));
    assert_eq!(ideal("x^2-1").inverse(&poly("x+1")), None);
    assert_eq!(ideal("x").inverse(&poly("x")), None);
}

#[test]
fn lexicographic_bases() {
    assert_eq!(ideal("x-1, y^2-2").lex_basis(), polys("y^2-2, x-1"));
    assert_eq!(ideal("y^2-2*x, x^2-3").lex_basis(), polys("y^4-12, 2*x-y^2"));
    assert_eq!(ideal("z^2-x, x^2-2, y^2-z").lex_basis(), polys("z^4-2, y^2-z, x-z^2"));
}

fn any_ideal() -> impl Strategy<Value = Ideal> {
    prop::collection::vec(any_poly(3, 2, 3), 1..3).prop_map(Ideal::new)
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn saturation_is_the_limit_of_quotients(ideal in any_ideal(), f in any_poly(3, 1, 2)) {
        let mut limit = ideal.clone();
        while limit.quotient(&f) != limit {
            limit = limit.quotient(&f);
        }
        prop_assert_eq!(ideal.radical_contains(&f), limit.is_unit());
        prop_assert_eq!(ideal.saturate(&f), limit);
    }

    #[test]
    fn long_polynomials_saturate_as_short_ones_do(ideal in any_ideal(), f in any_poly(3, 1, 2), power in 1..3u32) {
        let unit = poly("(x+2*y-z+3)^2*(x-y+1)");
        let ideal = Ideal::new(ideal.basis().iter().map(|g| g * f.pow(power)));
        let expected = ideal.saturate_by_all(&[f.clone(), poly("x+2*y-z+3"), poly("x-y+1")]);
        prop_assert_eq!(ideal.radical_contains(&(&f * &unit)), expected.is_unit());
        prop_assert_eq!(ideal.saturate(&(f * unit)), expected);
    }

    #[test]
    fn an_intersection_lies_between_the_product_and_each_ideal(a in any_ideal(), b in any_ideal()) {
        let common = a.intersect(&b);
        prop_assert!(a.includes(&common) && b.includes(&common));
        prop_assert!(a.basis().iter().all(|f| b.basis().iter().all(|g| common.contains(&(f * g)))));
    }

    #[test]
    fn elimination_agrees_with_the_plain_method(ideal in any_ideal(), var in 0..3usize) {
        prop_assert_eq!(ideal.eliminate(&[var]), Ideal::eliminated(&[], ideal.basis(), &[var]));
    }

    #[test]
    fn exactly_the_units_have_inverses(f in any_poly(2, 3, 4), g in any_poly(2, 2, 3), h in any_poly(2, 2, 3)) {
        let ideal = Ideal::new([poly("x^4") + f, poly("y^3") + g]);
        match ideal.inverse(&h) {
            Some(inverse) => prop_assert!(ideal.contains(&(inverse * h - Poly::one()))),
            None => prop_assert!(!ideal.with([h]).is_unit()),
        }
    }
}
