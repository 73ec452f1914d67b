use proptest::prelude::*;

use super::*;
use crate::algebra::Integer;
use crate::testing::{any_poly, poly, polys, seeded};

fn set(equations: &str, units: &str) -> Constructible {
    Constructible { equations: polys(equations), units: polys(units), holes: Vec::new() }
}

fn chi(set: &Constructible) -> Integer {
    Counter::default().characteristic(set)
}

fn of(equations: &[Poly]) -> Integer {
    chi(&Constructible::default().with(equations.iter().cloned()))
}

fn assert_all(cases: &[(&str, i64)]) {
    for &(equations, expected) in cases {
        assert_eq!(chi(&set(equations, "")), expected.into(), "{equations}");
    }
}

#[test]
fn points_count_once_over_the_algebraic_closure() {
    assert_all(&[("", 1), ("1", 0), ("(x^2+1)^2*x", 3), ("x^2-2, y^2-x, (z-y)^2", 4), ("x^2+y^2-1, x*y-3", 4)]);
    assert_eq!(chi(&set("", "x^3-2, x")), (-3).into());
    assert_eq!(chi(&set("x^999999999+1", "x")), 999_999_999.into());
    assert_eq!(chi(&set("x^4-1, y^2-x-3", "x^2+1, y-2")), 3.into());
    assert_eq!(chi(&set("(x^4-1)^2, y^2-x-1", "x^2+1")), 3.into());
}

/// A smooth curve of genus g without k points has 2 - 2g - k, and a node takes one more away from its normalisation.
#[test]
fn curves_of_known_genus() {
    assert_all(&[
        ("x*y-1", 0),
        ("y^2-x^3", 1),
        ("y^2-x^3-x^2", 0),
        ("y^2-x^3-x-1", -1),
        ("y^2-x^6-x-1", -4),
        ("x^3*y+y^3+x", -6),
        ("x^5+y^5+x^2*y+x*y^3+x+y^2+1", -15),
        ("x^2+y^2+z^2-1, x^2+2*y^2+3*z^2+x-5", -4),
        ("a^2-2, y^2-x^3-a*x-1", -2),
    ]);
}

#[test]
fn varieties_of_higher_dimension() {
    assert_all(&[
        ("x*w-y*z-1", 0),
        ("x^2+y^2+z^2-1", 2),
        // A Milnor fibre has 1 + (-1)^(n-1) μ.
        ("x^2+y^3+z^5-1", 9),
        ("x^3*y+y^3*z+z^3*x-1", 28),
        ("x^7+y^7+z^7+x^2*y^2*z^3+x*y^5*z-2", 217),
        ("x^6+y^3+z^2+x*y*z+x^2*y^2-1", 11),
        // That of d planes covers the complement of the lines d times, which has (d-2)(d-3)/2 if they are general.
        ("x*(x+5*y+25*z)*z*(x+y+z)*(x+2*y+4*z)*(x+3*y+9*z)*(x+4*y+16*z)*(x-y+z)*(x-2*y+4*z)-1", 189),
        ("x^3+y^3+z^3+w^3+x*y*z+y*z*w+x^2*w-1", -15),
        ("x^1000000+y^1000000+z^1000000-1", 999_997_000_003_000_000),
        // Cayley's cubic has four nodes, and three lines at infinity.
        ("x^2+y^2+z^2+2*x*y*z-1", 2),
    ]);
}

#[test]
fn strata_are_where_exactly_some_cuts_vanish() {
    let strata = Counter::default().strata(&set("", ""), &polys("x, y, x^2+y^3-1"));
    let expected = [(vec![], 6), (vec![0], -3), (vec![0, 1], 1), (vec![0, 2], 3), (vec![1], -2), (vec![1, 2], 2)];
    let expected = expected.into_iter().chain([(vec![2], -6)]).map(|(cuts, chi)| (cuts, chi.into()));
    assert_eq!(strata, expected.collect());
}

#[test]
fn holes_are_taken_out_once() {
    let holes = ["x, y", "y, z", "x, z", "x-1, y^2-2, z"].map(polys).to_vec();
    let space = Constructible { holes, ..Constructible::default() };
    assert_eq!(chi(&space), (-2).into());
    assert!(!space.with([poly("x*y")]).is_empty());
    assert!(space.with(polys("x*y, y*z, x*z")).is_empty());
    assert!(set("x*y, x^2", "x").is_empty());
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn it_is_additive(f in any_poly(2, 3, 4), g in any_poly(2, 2, 3)) {
        let both = [f.clone(), g.clone()];
        prop_assert_eq!(of(&[&f * &g]) + of(&both), of(&[f]) + of(&[g]));
    }

    #[test]
    fn it_is_multiplicative(f in any_poly(2, 2, 4), g in any_poly(1, 3, 3)) {
        let mixed = [f.clone(), g.renamed(|_| 2) + &f].map(|poly| poly.compose(&polys("x+z, y, z")));
        prop_assert_eq!(of(&mixed), of(&[f]) * of(&[g]));
    }

    #[test]
    fn it_survives_a_change_of_coordinates(f in any_poly(2, 3, 4), g in any_poly(3, 1, 4)) {
        prop_assert_eq!(of(&[f.compose(&polys("x+2*y+1, y-x"))]), of(&[f]));
        prop_assert_eq!(of(&[g.compose(&polys("x+y+z, y-z+1, z+2*x"))]), of(&[g]));
    }
}
