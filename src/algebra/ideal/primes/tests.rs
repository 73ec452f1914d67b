use std::io::Write;
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::algebra::{Ideal, Poly};
use crate::testing::{VARS, any_poly, poly, polys, seeded};

fn sorted(mut primes: Vec<Ideal>) -> Vec<Ideal> {
    primes.sort();
    primes
}

/// Ideals, separated by semicolons.
fn ideals(text: &str) -> Vec<Ideal> {
    sorted(text.split_terminator(';').map(|generators| Ideal::new(polys(generators))).collect())
}

fn with_derivatives(f: &Poly) -> Vec<Poly> {
    f.vars().into_iter().map(|var| f.derivative(var)).chain([f.clone()]).collect()
}

#[test]
fn only_the_components_through_a_point_are_sought() {
    let (generators, point) = (polys("x*y*(x-1), x*z*(y-z^2)"), Ideal::new(polys("x-1, y, z")));
    let through = Ideal::components_through(&generators, &[], &[&point]);
    assert_eq!(sorted(through), ideals("y, z; x-1, z; x-1, y-z^2"));
}

#[test]
fn known_decompositions() {
    for (generators, units, primes) in [
        ("0", "", "0"),
        ("x*y-1, x", "", ""),
        ("x^3*y^2*(x+y)", "x", "y; x+y"),
        ("x*y, x*z, x^2", "", "x"),
        ("x*y, y*z, z*x", "y+z", "x, y; x, z"),
        ("x^1000000*(x-1), y^1000001-x^2*y^1000000", "", "x, y; x-1, y; x-1, y-1"),
        ("x^2-2, y^2-2", "", "x^2-2, x-y; x^2-2, x+y"),
        ("x^2-2, y^2-3, z^2-5", "", "x^2-2, y^2-3, z^2-5"),
        ("x^2-2, y^2-3, z^2-6", "", "x^2-2, y^2-3, z-x*y; x^2-2, y^2-3, z+x*y"),
        ("x^45-4, 7*y^18+y^9-31", "", "x^45-4, 7*y^18+y^9-31"),
        ("x^25-2, y^6-4", "", "x^25-2, y^3-2; x^25-2, y^3+2"),
        ("x^7-3, y^7-x^14", "", "x^7-3, y-x^2; x^7-3, y^7-9, y^6+y^5*x^2+y^4*x^4+y^3*x^6+y^2*x^8+y*x^10+x^12"),
        ("x^2+1, y^2+z^2", "", "x^2+1, y-x*z; x^2+1, y+x*z"),
        ("x^2+1, y^2-2*x*y*z-z^2", "", "x^2+1, y-x*z"),
        ("x*z-y^2, y*w-z^2", "", "y, z; x*z-y^2, y*w-z^2, x*w-y*z"),
        ("x*z-y^2, x^3-z^2", "", "x*z-y^2, x^3-z^2"),
        (
            "x^2-z*w, y^2-z*a, b^2-w*a",
            "z",
            "x^2-z*w, y^2-z*a, x*y-z*b, w*y-x*b, a*x-y*b, b^2-w*a;
            x^2-z*w, y^2-z*a, x*y+z*b, w*y+x*b, a*x+y*b, b^2-w*a",
        ),
    ] {
        assert_eq!(sorted(Ideal::components(&polys(generators), &polys(units))), ideals(primes), "{generators}");
    }
}

#[test]
fn the_discriminant_of_a_quartic_is_singular_along_two_curves_in_any_coordinates() {
    let discriminant = poly("16*x^4*z-4*x^3*y^2-128*x^2*z^2+144*x*y^2*z-27*y^4+256*z^3");
    let curves = ["y, x^2-4*z", "x^2+12*z, 8*x^3+27*y^2"];
    for images in ["x, y, z", "x+z^2-1, y+2*z, z+1", "x+2*y-z, 3*y+z+x, z-x+1"].map(polys) {
        let moved = |curve| Ideal::new(polys(curve).iter().map(|equation| equation.compose(&images)));
        let found = Ideal::components(&with_derivatives(&discriminant.compose(&images)), &[]);
        assert_eq!(sorted(found), sorted(curves.map(moved).to_vec()));
    }
}

#[test]
fn singular_loci() {
    for (equation, primes) in [
        ("x^2-y^1000001", "x, y"),
        ("x^1000+x*y^999+y^1000", "x, y"),
        ("x^2*y^2+y^2*z^2+z^2*x^2-x*y*z", "x, y; y, z; x, z"),
        ("(y^2+z^2-1)^2+(x^2+y^2-1)^3", "x-z, y^2+z^2-1; x+z, y^2+z^2-1; x, y, z"),
        ("(x^2+y^2-1)^3+27*x^2*y^2", "x, y-1; x, y+1; y, x-1; y, x+1; x-y, x^2+1; x+y, x^2+1"),
    ] {
        assert_eq!(sorted(Ideal::components(&with_derivatives(&poly(equation)), &[])), ideals(primes), "{equation}");
    }
}

/// The minor of the generic 4 by 4 matrix.
fn minor(rows: &[usize], columns: &[usize]) -> Poly {
    let Some((row, lower)) = rows.split_first() else { return Poly::one() };
    (0..columns.len()).rev().fold(Poly::zero(), |rest, i| {
        Poly::var(4 * row + columns[i]) * minor(lower, &[&columns[..i], &columns[i + 1..]].concat()) - rest
    })
}

#[test]
fn determinantal_ideals_are_prime() {
    let mut minors = vec![minor(&[0, 1, 2, 3], &[0, 1, 2, 3])];
    for dimension in [12, 7, 0] {
        minors = minors.iter().flat_map(with_derivatives).collect();
        let ideal = Ideal::new(minors.clone());
        assert_eq!(ideal.dimension(16), Some(dimension));
        assert_eq!(Ideal::components(&minors, &[]), [ideal]);
    }
}

/// Systems that tend to have several components, some of them multiple, and few equations that factor.
fn any_system() -> impl Strategy<Value = Vec<Poly>> {
    let small = || any_poly(3, 1, 3);
    let products = || (small(), small(), small(), any_poly(3, 2, 3));
    prop_oneof![
        prop::collection::vec(any_poly(3, 2, 3), 2..4),
        prop::collection::vec(any_poly(4, 2, 2), 2..4),
        any_poly(3, 3, 4).prop_map(|f| with_derivatives(&f)),
        products().prop_map(|(a, b, c, d)| vec![&a * &b + &c * &d, &a * &a - &c * &b]),
        products().prop_map(|(a, b, c, _)| with_derivatives(&(a.pow(2) - b.pow(2) * c))),
    ]
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn the_primes_are_minimal_and_cover_the_zero_set(system in any_system(), unit in any_poly(3, 1, 2)) {
        let (ideal, primes) = (Ideal::new(system.clone()), Ideal::components(&system, &[]));
        for prime in &primes {
            prop_assert!(prime.includes(&ideal) && !prime.is_unit());
            prop_assert!(primes.iter().filter(|other| prime.includes(other)).count() == 1);
        }
        let radical = primes.iter().fold(Ideal::unit(), |common, prime| common.intersect(prime));
        prop_assert!(radical.basis().iter().all(|f| ideal.radical_contains(f)));
        prop_assert_eq!(&ideal.minimal_primes(), &primes);
        let off_unit: Vec<Ideal> = primes.into_iter().filter(|prime| !prime.contains(&unit)).collect();
        prop_assert_eq!(Ideal::components(&system, &[unit]), off_unit);
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_primes() {
    let mut runner = TestRunner::new(seeded(0));
    let systems = std::iter::repeat_with(|| any_system().new_tree(&mut runner).unwrap().current());
    // Singular can take minutes on the larger ones.
    let is_small = |system: &Vec<Poly>| system.iter().all(|poly| poly.degree() <= 5 && poly.term_count() <= 5);
    let systems: Vec<Vec<Poly>> = systems.filter(is_small).take(100).collect();
    let mut script = String::from("LIB \"primdec.lib\"; ring r = 0, (x, y, z, w), dp; short = 0; list l; int i;\n");
    for system in &systems {
        let generators: Vec<String> = system.iter().map(|poly| poly.text(&VARS)).collect();
        script += &format!("l = minAssGTZ(ideal({}));\n", generators.join(","));
        script += "for (i = 1; i <= size(l); i++) { string(l[i]) + \";\"; } \"end\";\n";
    }
    let mut file = tempfile::NamedTempFile::new().unwrap();
    writeln!(file, "{script} quit;").unwrap();
    let output = Command::new("Singular").arg("-q").arg(file.path()).stdin(Stdio::null()).output().unwrap();
    let output = String::from_utf8(output.stdout).unwrap().replace('\n', "");
    let answers: Vec<&str> = output.split_terminator("end").collect();
    assert_eq!(answers.len(), systems.len());
    for (system, answer) in systems.iter().zip(answers) {
        let expected: Vec<Ideal> = ideals(answer).into_iter().filter(|prime| !prime.is_unit()).collect();
        assert_eq!(sorted(Ideal::components(system, &[])), expected, "{system:?}");
    }
}
