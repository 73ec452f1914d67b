use super::super::contact::Progress;
use super::*;
use crate::algebra::Ideal;
use crate::resolution::point::{Certificate, Order, Working};
use crate::testing::{invariant, poly};

fn at_origin(ideal: &str, method: Method) -> Local {
    let chart = chart(ideal);
    over_q(&chart, &origin(&chart), method).unwrap()
}

#[track_caller]
fn assert_at_origin(cases: &[(&str, &str)]) {
    for (ideal, expected) in cases {
        let chart = chart(ideal);
        assert_eq!(agreed(&chart, &origin(&chart)), invariant(expected), "{ideal}");
    }
}

#[test]
fn the_centres_in_the_paper() {
    let cases: [(&str, &str, &[u64], u64); 7] = [
        ("x^2-y^2", "x,y", &[1, 1], 2),
        ("x^2-y^3", "x,y", &[3, 2], 6),
        ("x^2-y^8", "x,y", &[4, 1], 8),
        ("x^2-y^9", "x,y", &[9, 2], 18),
        ("x^4+x*y^4+y^6", "x,y", &[4, 3], 16),
        ("x^2-y^2*z", "x,y,z", &[3, 2, 2], 6),
        ("x^4+y^5+z^6", "x,y,z", &[15, 12, 10], 60),
    ];
    for (ideal, parameters, weights, marking) in cases {
        for method in [Method::One, Method::Two] {
            let centre = at_origin(ideal, method).centre;
            assert_eq!((centre.parameters, &centre.weights[..], centre.marking), (polys(parameters), weights, marking));
        }
    }
}

#[test]
fn the_umbrella_along_its_handle_and_off_it() {
    let umbrella = chart("x^2-y^2*z");
    let found = ["0,0,0", "0,0,-1/3", "2,1,4"].map(|at| agreed(&umbrella, &point(at)));
    assert_eq!(found, ["2,3,3", "2,2", "1"].map(invariant));
}

#[test]
fn method_2_finds_the_orders_in_the_paper() {
    let Working::Two(simplices) = at_origin("x^4+y^5+z^6", Method::Two).working else { panic!() };
    assert_eq!(simplices.iter().map(|simplex| simplex.ideals.len()).collect::<Vec<_>>(), [1, 4, 14]);
    for (simplex, top) in simplices.iter().zip([4, 5, 6]) {
        for ideal in &simplex.ideals {
            assert_eq!(ideal.order(), Order::Exactly(top - ideal.beta.iter().sum::<u64>()));
        }
    }
}

#[test]
fn coefficient_ideals_have_factorial_orders() {
    let Working::Atw(ideals) = at_origin("x^2-y*z*w", Method::Atw).working else { panic!() };
    assert_eq!(ideals.iter().map(|ideal| ideal.order).collect::<Vec<_>>(), [2, 3, 6, 720]);
    let chart = chart("x^4+y^5+z^6");
    let refusal = over_q(&chart, &origin(&chart), Method::Atw).unwrap_err();
    assert!(refusal.to_string().contains("(4, 30, 36*29!)"), "{refusal}");
}

#[test]
fn parameters_that_are_not_coordinates() {
    assert_at_origin(&[
        ("(y-x^2)^2-x^5", "2,5"),
        ("(y+y^2-x^2)^2-x^21", "2,21"),
        ("(y+y^2-x^2)^2-x^90", "2,90"),
        ("(y+y^2-x^2)^2-y^25", "2,50"),
        ("z-x*y,y^2-x^3+z^2", "1,2,3"),
        ("x^2*(x-y^2)", "3,6"),
        ("(x+x^2+y*z)^2+(y+y^2-z^2)^3+z^11", "2,3,11"),
    ]);
    assert_eq!(at_origin("(y+y^2-x^2)^2-x^21", Method::One).centre.parameters, polys("x^2-y-y^2,x"));
    assert_eq!(at_origin("x^2+2*x*y^2+y^3", Method::Two).centre.parameters, polys("x,y"));
}

#[test]
fn series_that_never_end_are_stopped_by_a_proof() {
    assert_at_origin(&[
        ("(y+y^2-x^2)^2", "2"),
        ("(y+y^2-x^2)^3*(1+x+y)", "3"),
        ("y+y^2-x^2", "1"),
        ("(x+x^2-z^2)^2-(y+y^2+x*z-z^3)^3", "2,3"),
        ("x+x^2-y*z-z^2,y+y^3-z^2,(x+x^2-y*z-z^2)*z+(y+y^3-z^2)*x", "1,1"),
        ("(x+x^2-z^2)*(y+y^2-z^3)*(1+z)", "2,2"),
    ]);
    let certificate = |ideal| at_origin(ideal, Method::One).certificate;
    let certificates = ["x^2-y^3", "x^2-y^3*(1+z)", "(x+x^2-z^2)^2-(y+y^2-z^3)^3"].map(certificate);
    assert_eq!(certificates, [Certificate::Complete, Certificate::Polynomial, Certificate::Vanishing]);
}

#[test]
fn a_late_term_is_not_missed() {
    assert_at_origin(&[
        ("(x+x^2-z^2)^2-(y+y^2-z^3)^3+z^35", "2,3,35"),
        ("(x+x^2-z^2)*(y+y^2-z^3)+z^40", "2,2,40"),
        ("y+y^2-x^2,x^50", "1,50"),
        ("x+x^2-z^2,y+y^2-z^3,x^30", "1,1,60"),
    ]);
}

fn first_steps(local: Local, steps: usize) -> Progress {
    Progress { entries: local.invariant.entries()[..steps].to_vec(), contacts: local.contacts[..steps].to_vec() }
}

#[test]
fn derivatives_alone_decide_whether_an_entry_follows() {
    for (ideal, ends) in [("(x+x^2-z^2)^2-(y+y^2-z^3)^3", true), ("(x+x^2-z^2)^2-(y+y^2-z^3)^3+z^12", false)] {
        let (chart, at) = (chart(ideal), point("0,0,0"));
        let site = germ::Site::new(&at, 3);
        let germ = germ::Germ::new(&site, &[], &[]).unwrap();
        let progress = first_steps(over_q(&chart, &at, Method::One).unwrap(), 2);
        assert_eq!(admissible::derived_parameters(&germ, &chart.ideal, &progress).is_some(), ends);
    }
}

#[test]
fn polynomial_coordinates_take_over_from_long_series() {
    let chart = chart("(y^2-y-x^2)^2-x^1001*(y^2-y-x^2+1)");
    for at in ["0,0", "0,1"] {
        let local = over_q(&chart, &point(at), Method::One).unwrap();
        assert_eq!((local.invariant, local.centre.parameters), (invariant("2,1001"), polys("x^2-y^2+y,x")));
        assert_eq!(local.replaced.len(), 1);
    }
}

#[test]
fn huge_exponents() {
    let cases = [
        ("x^2-y^1000001", "2,1000001"),
        ("x^1000000-y^1000001+z^1000002", "1000000,1000001,1000002"),
        ("(x+y^2)^2-y^1000001", "2,1000001"),
        ("(1+y)*(x+y^500)^2-y^1000001", "2,1000001"),
        ("(y+y^2-x^2)^2-x^1000001", "2,1000001"),
        ("(x+x^2+y*z+w^3)^2-(y+y^2+x*w+z^2)^3+w^1000", "2,3,1000"),
        ("(x+y^2)^2+x^1000001", "2,2000002"),
        ("x^500000+x^1000000*y+y^700000", "500000,700000"),
    ];
    for (ideal, expected) in cases {
        for method in [Method::One, Method::Two] {
            assert_eq!(at_origin(ideal, method).invariant, invariant(expected), "{ideal}");
        }
    }
    let on_handle = [point("0,0,1"), Point::Generic(Ideal::new(polys("x,y,z^2-1/4*z-1")))];
    for (ideal, at) in ["x^2-y^1000001*z^1000000", "x^2-y^1000001*z"].into_iter().zip(on_handle) {
        assert_eq!(over_q(&chart(ideal), &at, Method::Two).unwrap().invariant, invariant("2,1000001"));
    }
    assert_eq!(over_q(&chart("x^2-y^1000001"), &point("1,1"), Method::One).unwrap().invariant, invariant("1"));
}

#[test]
fn relations_add_no_ones() {
    let on_sphere = |ideal| Chart { relations: polys("x^2+y^2+z^2-1"), ..affine(3, polys(ideal)) };
    assert_eq!(agreed(&on_sphere("x^2-y^3"), &point("0,0,1")), invariant("2,3"));
    assert_eq!(agreed(&on_sphere("z-1"), &point("0,0,1")), invariant("2,2"));
    assert_eq!(agreed(&on_sphere("2*z-2+x^2"), &point("0,0,1")), invariant("2,4"));
    assert_eq!(agreed(&on_sphere("(5*z-4)^2"), &point("3/5,0,4/5")), invariant("2"));
}

#[test]
fn algebraic_and_generic_points() {
    let cases = [
        ("y^2-(x^2-2)^3", "x^2-2,y", "2,3"),
        ("(y-x)^2-(x^2+1)^5", "x^2+1,y-x", "2,5"),
        ("(x^2+y^2-3)^2-(x*y-1)^7", "x^2+x-1,y-x-1", "2,7"),
        ("x^2-y^2*z", "x,y", "2,2"),
        ("x^2-y^2*z", "x^2-y^2*z", "1"),
        ("(z*x-y^2)^2-z*y^7", "x,y", "2,7"),
        ("(x^2+y^2+z^2-1)^2-(x*y-z)^3", "x^2+y^2+z^2-1,x*y-z", "2,3"),
        ("x^2-y^2*z", "x,y,z^2-2", "2,2"),
        ("(x^2+y^2-1)^2", "x^2+3,y-2", "2"),
    ];
    for (ideal, prime, expected) in cases {
        assert_eq!(agreed(&chart(ideal), &Point::Generic(Ideal::new(polys(prime)))), invariant(expected), "{ideal}");
    }
}

#[test]
fn a_relation_is_solved_again_and_again_over_a_function_field() {
    let chart = Chart { relations: polys("2*x^4-a^2-1"), ..affine(5, polys("2*x^2*y^2*z*w^2+z^2")) };
    assert_eq!(agreed(&chart, &Point::Generic(Ideal::new(polys("z,w,a,2*x^4-1")))), invariant("2,4"));
}

#[test]
fn derivatives_are_parameters_at_a_generic_point() {
    let (chart, prime) = (chart("(z*x-y^2+x^2)^2-z*y^7"), Ideal::new(polys("x,y")));
    let mut local = over_q(&chart, &Point::Generic(prime.clone()), Method::One).unwrap();
    let site = germ::Site::new(&local.point, 3);
    let germ = germ::Germ::new(&site, &[], &[]).unwrap();
    local.centre.parameters =
        admissible::parameters_of_point(&germ, &chart.ideal, &first_steps(local.clone(), 2), &prime);
    assert!(local.centre.parameters.len() == 2 && is_admissible(&chart, &local));
}

#[test]
fn each_bad_point_has_its_own_error() {
    let chart = Chart { relations: polys("z-x*y"), units: polys("x-1"), ..affine(3, polys("x^2-y^3")) };
    let error = |chart: &Chart, at| over_q(chart, &point(at), Method::One).unwrap_err();
    assert_eq!(error(&chart, "0,0"), PointError::WrongLength { given: 2, wanted: 3 });
    assert_eq!(error(&chart, "0,0,1"), PointError::OffRelation("-x*y+z".into()));
    assert_eq!(error(&chart, "1,1,1"), PointError::OnUnit("x-1".into()));
    assert_eq!(error(&chart, "0,1,0"), PointError::OffVariety("x^2-y^3".into()));
    assert_eq!(error(&affine(1, vec![poly("3")]), "0"), PointError::UnitIdeal);
    assert_eq!(error(&affine(2, vec![]), "0,0"), PointError::ZeroIdeal);
    let circle = Chart { relations: polys("x^2+y^2-1"), ..affine(2, polys("x^3+x*y^2-x")) };
    assert_eq!(error(&circle, "0,1"), PointError::ZeroIdeal);
    assert_eq!(error(&Chart { relations: polys("x*y"), ..affine(2, polys("x")) }, "0,0"), PointError::SingularAmbient);
}
