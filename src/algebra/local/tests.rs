use proptest::prelude::*;

use super::*;
use crate::testing::{any_poly, poly, polys, seeded};

fn ring(coordinates: usize) -> LocalRing {
    LocalRing::new(coordinates, Vec::new())
}

#[test]
fn only_the_origin_counts() {
    let colength = |generators| ring(2).colength(&polys(generators));
    assert_eq!(colength("x^2*(x-1), y^3*(y+x-2)"), Some(6));
    assert_eq!(colength("y^2-x^3, y^2-x^3+x^2*y^3"), Some(13));
    assert_eq!(colength("x*(y-1), y*(y-1)"), Some(1));
    assert_eq!(colength("x, y^100000"), Some(100_000));
    assert_eq!(colength("x^3+y^2, x^3*y-2*y^3"), Some(9));
    assert_eq!(colength("x^3+y^2, x^4+x*y^2"), None);
    assert_eq!(colength("x-1, y"), Some(0));
    assert_eq!(colength("(y-x^2-y^2)*x, (y-x^2-y^2)*y"), None);
    assert_eq!(colength(""), None);
}

#[test]
fn an_irrational_point_has_the_length_of_one_conjugate() {
    let (ring, point) = LocalRing::at(&Ideal::new(polys("x^2-2, y-x")), 2);
    let centred = |generators| polys(generators).iter().map(|f| ring.centred(f, &point)).collect::<Vec<_>>();
    assert_eq!(ring.colength(&centred("y^2-2, (x-y)^3*x+y^2-2")), Some(3));
    assert_eq!(ring.cone(&centred("(x^2-2)^2, (x^2-2)*(y-x), (y-x)^2")), Cone { dimension: 0, multiplicity: 3 });
}

#[test]
fn a_module_has_the_length_of_its_determinant() {
    assert_eq!(ring(1).cokernel_length(&[polys("x^2, x^3"), polys("x, x^2+x^5")], 2), 7);
}

#[test]
fn multiplicities_in_any_codimension() {
    let cone = |vars, generators| ring(vars).cone(&polys(generators));
    assert_eq!(cone(3, "y^2-x*z, x^2*y-z^2, x^3-y*z"), Cone { dimension: 1, multiplicity: 3 });
    assert_eq!(cone(4, "x*z-y^2, y*w-z^2, x*w-y*z"), Cone { dimension: 2, multiplicity: 3 });
    assert_eq!(cone(3, "z-x^2, z-y^3"), Cone { dimension: 1, multiplicity: 2 });
    assert_eq!(cone(3, "x*y, x*z"), Cone { dimension: 2, multiplicity: 1 });
}

#[test]
fn generators_that_matter_only_elsewhere_are_left_out() {
    assert_eq!(ring(3).generated_by(&polys("x*y*(z-1), x*y*z"), 1), Some(polys("x*y*(z-1)")));
    assert_eq!(ring(3).generated_by(&polys("x*y, y*z, x*z"), 2), None);
}

proptest! {
    #![proptest_config(seeded(32))]

    /// With powers of the variables among the generators, the origin is the only zero.
    #[test]
    fn it_agrees_with_a_global_basis(f in any_poly(3, 2, 4), g in any_poly(3, 2, 4)) {
        let generators = [vec![f * poly("x+y"), g * poly("z-y")], polys("x^5, y^4, z^6")].concat();
        prop_assert_eq!(ring(3).colength(&generators), Ideal::new(generators).colength(3));
    }
}
