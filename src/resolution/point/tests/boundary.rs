//! Adapted invariants, and the points that are not rational points of affine space.

use proptest::prelude::*;

use super::*;
use crate::algebra::{Generator, Ideal};
use crate::resolution::{Divisor, Goal, Origin};
use crate::testing::{any_poly, invariant, poly, seeded};

fn bounded(ideal: Vec<Poly>, divisors: Vec<Poly>) -> Chart {
    let divisor = |equation| Divisor { equation, step: Invariant::default(), multiplicity: 1, data: None };
    Chart { goal: Goal::Log, divisors: divisors.into_iter().map(divisor).collect(), ..affine(3, ideal) }
}

#[test]
fn an_entry_has_a_plus_where_no_contact_element_is_free() {
    let cases = [
        ("x*y", "y", "2,2+"),
        ("y-x^2", "y", "1+,2"),
        ("y-x", "y", "1"),
        ("x+y", "x,y", "1+,1+"),
        ("x+y+z^3", "x,y", "1+,1+,3"),
        ("(x+y)^2+z^3", "x,y", "2+,2+,3"),
        ("y^2-x^3", "x", "2,3+"),
        ("y^2-x^3", "x-1", "2,3"),
        ("y", "y-x^2", "1+,2"),
        ("y,z", "y+y^2-x^3,z+x*z", "1+,1+,3"),
        ("(x+x^2-y^2)^2-y^3*z^2", "y,z", "2,5+,5+"),
        // The free term has just the degree at which the first series are cut off.
        ("(x+x^2-y^2)^2+y^6+z^6", "y", "2,6,6+"),
    ];
    for (ideal, divisors, expected) in cases {
        let chart = bounded(polys(ideal), polys(divisors));
        assert_eq!(agreed(&chart, &origin(&chart)), invariant(expected), "{ideal} with {divisors}");
    }
}

#[test]
fn a_divisor_may_be_curved_at_an_irrational_or_a_generic_point() {
    let chart = bounded(polys("x^2-2-y^2"), polys("x^2-2"));
    for prime in ["x^2-2,y", "x^2-2,y,z^2+1"] {
        assert_eq!(agreed(&chart, &Point::Generic(Ideal::new(polys(prime)))), invariant("1+,2"));
    }
}

#[test]
fn divisors_that_touch_are_refused() {
    let chart = bounded(polys("z"), polys("y,y-x^2"));
    assert_eq!(over_q(&chart, &origin(&chart), Method::One).unwrap_err(), PointError::BadCrossing);
}

#[test]
fn a_typed_point_may_be_algebraic() {
    let root = Generator { name: "r".to_owned(), typed: "sqrt(2)".to_owned(), minimal: poly("x^2-2") };
    let (chart, field) = (chart("y^2-(x^2-2)^3"), NumberField { generators: vec![root] });
    let point = Point::typed(&chart, &field, &polys("z,0"));
    assert_eq!(point.prime(), Ideal::new(polys("x^2-2,y")));
    assert_eq!(agreed(&chart, &point), invariant("2,3"));
    let off = Point::typed(&chart, &field, &polys("z,z"));
    assert!(matches!(over_q(&chart, &off, Method::One), Err(PointError::OffVariety(_))));
}

#[test]
fn a_projective_point_has_the_invariant_of_its_patch() {
    let chart = Chart { origin: Origin::Projective, ..chart("y*z^2-x^3") };
    for place in [point("0,-3,0"), Point::Generic(Ideal::new(polys("x,z")))] {
        let local = over_q(&chart, &place, Method::One).unwrap();
        assert_eq!((local.invariant, local.patch, local.point), (invariant("2,3"), Some(1), point("0,1,0")));
    }
    assert_eq!(over_q(&chart, &origin(&chart), Method::One).unwrap_err(), PointError::Vertex);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn an_adapted_invariant_survives_a_change_of_coordinates(
        f in any_poly(3, 3, 4), tails in prop::collection::vec(any_poly(3, 2, 3), 3), divisors in 1..=3usize,
    ) {
        let f = f.filter(|term| !term.is_one());
        prop_assume!(!f.is_zero());
        let chart = bounded(vec![f.clone()], (0..divisors).map(Poly::var).collect());
        let before = agreed(&chart, &origin(&chart));
        let images = polys("x+y,y-z,z").into_iter().zip(&tails);
        let images: Vec<Poly> = images.map(|(x, tail)| x + tail.filter(|term| term.degree() == 2)).collect();
        let chart = bounded(vec![f.compose(&images)], images[..divisors].to_vec());
        for method in [Method::One, Method::Two] {
            let after = over_q(&chart, &origin(&chart), method).unwrap();
            prop_assert!(is_adapted(&chart, &after));
            prop_assert_eq!(&after.invariant, &before);
        }
    }
}
