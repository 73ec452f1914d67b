use std::collections::BTreeSet;

use super::*;
use crate::algebra::{Ideal, Monomial, Poly};
use crate::testing::{poly, polys};

fn components(ideal: &str) -> u64 {
    let variety = Ideal::new(polys(ideal));
    let field = ConstantField::of(&variety, |_| ());
    assert_eq!(field.generator(&variety).1.degree(), field.degree());
    field.degree()
}

#[test]
fn components_over_the_closure_are_counted() {
    let cases = [
        ("x^2+y^2", 2),
        ("x^2+y^2+1", 1),
        ("x^4+y^4+1", 1),
        ("x^3+2*y^3+4-6*x*y", 3),
        ("(x^2+y^2-1)^2-2*x^2*y^2", 2),
        ("y^2-x^3*(x-1)^3*(x-2)^3*(x-3)^3", 1),
        ("y^2-2*(x^9-x+1)^2", 2),
        ("x^4+y^4+z^4", 1),
        ("(x^2+z)^2+(y*z+1)^2", 2),
        ("x^2-2,y^2-3", 4),
        ("z^2-5,x^2+y^2+z*x*y+1", 2),
        ("x^2-2*y^2,z^2-y^3-1", 2),
        ("y-x^2,z-x^3", 1),
    ];
    for (ideal, count) in cases {
        assert_eq!(components(ideal), count, "{ideal}");
    }
}

#[test]
fn a_group_joins_components() {
    let degree = |ideal: &str, weights: [u64; 2]| {
        ConstantField::of(&Ideal::new(polys(ideal)), |m: &Monomial| m.weight(&weights) % 2).degree()
    };
    assert_eq!([degree("x^4-2*y^4", [1, 0]), degree("x^4-2*y^4", [1, 1]), degree("x^6-2,y", [1, 0])], [2, 4, 3]);
}

#[test]
fn a_constant_has_a_value_where_its_denominator_vanishes() {
    let (lines, point) = (Ideal::new(polys("x^2+y^2")), Ideal::new(polys("x^2+1,y-1")));
    let slope = Fraction { numerator: poly("x*(y-1)^2"), denominator: poly("y*(y-1)^2") };
    let value = slope.at(&lines, &polys("x,y"), &point);
    assert!(!value.denominator.is_zero() && point.contains(&(value.numerator - value.denominator * Poly::var(0))));
}

#[test]
fn roots_are_numbered_alike_in_all_relations() {
    // For the seventh roots of unity, the cube of the square is the inverse.
    let cyclotomic = poly("x^6+x^5+x^4+x^3+x^2+x+1");
    let relation = |between, text| Relation { between, minimal: poly(text) };
    let relations = [relation([0, 1], "y-x^2"), relation([1, 2], "y-x^3"), relation([0, 2], "y-x^6")];
    let [square, cube, inverse] = &related_roots(&vec![cyclotomic; 3], &relations)[..] else { panic!() };
    assert_eq!(square.iter().map(|&[root, image]| [root, cube[image][1]]).collect::<Vec<_>>(), *inverse);
}

#[test]
fn each_root_of_a_general_polynomial_goes_with_all_the_others() {
    let others = poly("y^8-y-1-x^8+x+1").divided_by(&poly("y-x")).unwrap();
    let pairs = related_roots(&[poly("x^8-x-1")], &[Relation { between: [0, 0], minimal: others }]).concat();
    assert_eq!(pairs.iter().filter(|[i, j]| i != j).collect::<BTreeSet<_>>().len(), 56);
}
