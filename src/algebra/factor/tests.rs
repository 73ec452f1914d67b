use std::io::Write;
use std::process::Command;

use proptest::prelude::*;

use super::modular::Field;
use super::*;
use crate::algebra::halt::{Halt, Token, guarded};
use crate::testing::{VARS, any_poly, poly, polys, seeded};

/// Checks that the product of these irreducible polynomials, repeats included, is taken apart again.
#[track_caller]
fn assert_recovers(irreducibles: &[Poly]) {
    let mut sorted: Vec<Poly> = irreducibles.iter().map(Poly::primitive).collect();
    sorted.sort();
    let expected: Vec<_> = sorted.chunk_by(|a, b| a == b).map(|same| (same[0].clone(), same.len() as u32)).collect();
    let product: Poly = irreducibles.iter().cloned().product();
    assert_eq!(factor(&product), expected);
    assert_eq!(squarefree_part(&product), expected.into_iter().map(|(factor, _)| factor).product());
}

fn degrees_of_factors(poly: &Poly) -> Vec<u64> {
    let factors = factor(poly);
    assert_eq!(factors.iter().map(|(factor, power)| factor.pow(*power)).product::<Poly>(), poly.primitive());
    let mut degrees: Vec<u64> = factors.iter().map(|(factor, _)| factor.degree()).collect();
    degrees.sort_unstable();
    degrees
}

/// The minimal polynomial of the sum of the square roots of the primes. It has only factors of degree 1 and 2 modulo
/// each prime.
fn swinnerton_dyer(primes: &[u32]) -> Poly {
    let adjoin = |f: Poly, prime| resultant(&f.substitute(0, &poly("x+y")), &poly(&format!("y^2-{prime}")), 1);
    primes.iter().fold(poly("x"), adjoin)
}

#[test]
fn constants_and_monomials() {
    assert_eq!(factor(&Poly::zero()), []);
    assert_eq!(factor(&poly("-3/2")), []);
    assert_eq!(factor(&poly("-2*y^1000000*z")), [(poly("z"), 1), (poly("y"), 1_000_000)]);
    assert_eq!([poly("0"), poly("7"), poly("-y^1000000")].map(|p| squarefree_part(&p)), polys("0, 1, y")[..]);
    assert_eq!(gcd(&Poly::zero(), &Poly::zero()), Poly::zero());
    assert_eq!(gcd(&Poly::zero(), &poly("-2*x-4")), poly("x+2"));
    assert_eq!(gcd(&poly("6*x^2*y"), &poly("4*x*y^3+2*x^3*y")), poly("x*y"));
}

#[test]
fn the_fields_have_prime_order() {
    let is_prime = |n: u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    let rising: Vec<u64> = Field::rising(3).map(|field| field.prime).take_while(|&p| p < 5000).collect();
    assert_eq!(rising, (3..5000).filter(|&n| is_prime(n)).collect::<Vec<_>>());
    assert!((0..3).flat_map(|attempt| Field::falling(attempt).take(20)).all(|field| is_prime(field.prime)));
}

#[test]
fn many_modular_factors_are_recombined() {
    let shifted = |f: &Poly| f.substitute(0, &poly("3*x+1"));
    let quadratics: Vec<Poly> = (1..=20).map(|i| poly(&format!("x^2+{i}"))).collect();
    assert_recovers(&quadratics);
    assert_recovers(&quadratics.iter().map(shifted).collect::<Vec<_>>());
    let (small, large) = (swinnerton_dyer(&[2, 3, 5, 7]), swinnerton_dyer(&[2, 3, 5, 7, 11]));
    assert_recovers(std::slice::from_ref(&large));
    assert_recovers(&[shifted(&large), small, swinnerton_dyer(&[3, 7, 13])]);
    assert_recovers(&[swinnerton_dyer(&[2, 3, 5, 7, 11, 13])]);
}

#[test]
fn binomials_and_cyclotomic_polynomials() {
    for text in ["x^105-1", "(x+1)^105-1", "x^105+y^105"] {
        assert_eq!(degrees_of_factors(&poly(text)), [1, 2, 4, 6, 8, 12, 24, 48], "{text}");
    }
    assert_eq!(degrees_of_factors(&poly("x^12+1")), [4, 8]);
    assert_eq!(degrees_of_factors(&poly("x^4+4*y^4")), [2, 2]);
    assert_eq!(degrees_of_factors(&poly("8*x^6-27")), [2, 4]);
    assert_eq!(degrees_of_factors(&poly("x^1000000-2")), [1_000_000]);
    assert_recovers(&polys("x^150-x-1"));
}

#[test]
fn huge_exponents_stay_sparse() {
    for text in [
        "x^2-y^1000001",
        "x^2-y^1000001+x*y^7",
        "x^2-y^1000000+x*y^7+2*y^2",
        "x-y^500000, x+y^500000",
        "x^2-y^1000001, x-y, x+y+1",
        "x^2-y^1000001+x*y^7, x^2-y^1000001+x*y^7, x^3-y^70001",
        "x^1000+y^1000+z^1000",
        "x^1000+y^1001+x^3*y^7",
        "x^100000+y^100000+z^100000+x*y*z",
        "x^1000+(y+1)^9*y^1000+z^1000*y",
    ] {
        assert_recovers(&polys(text));
    }
    assert_eq!(squarefree_part(&poly("(y^1000001+y+1)^2")), poly("y^1000001+y+1"));
}

#[test]
fn leading_coefficients_and_contents_find_their_factors() {
    for text in [
        "x*y+z+1, x*z+y+2, y*z+x+3",
        "(y+z)*x^2+y*z+1, (y+z)*x^2+y^2-z^2+1, (y-z)*x+1, y+z, y+z, z^2+1",
        "123456789012345678901*x^2*y^2-z^3+5, 987654321098765432109*x*y*z+x^2+y^2-1",
        "2147483647*x^2+y^2+x, 2147483647*x*y+2147483629",
        "x^2+y^2+z^2, x^2+y^2-z^2, x^2+y^2-z^2, x^3+y^3+z^3+x*y*z",
        "x^4-2*(y+z)*x^2+(y-z)^2",
        "x^4-10*x^2*(y+1)^2+(y+1)^4",
    ] {
        assert_recovers(&polys(text));
    }
}

#[test]
fn determinants_in_sixteen_variables() {
    fn determinant(row: usize, columns: &[usize], entry: &impl Fn(usize, usize) -> Poly) -> Poly {
        let cofactor = |(place, &column): (usize, &usize)| {
            let minor = determinant(row + 1, &[&columns[..place], &columns[place + 1..]].concat(), entry);
            entry(row, column) * minor * Poly::integer(if place % 2 == 0 { 1 } else { -1 })
        };
        if columns.is_empty() { Poly::one() } else { columns.iter().enumerate().map(cofactor).sum() }
    }
    let generic = determinant(0, &[0, 1, 2, 3], &|i, j| Poly::var(4 * i + j));
    let transposed = generic.renamed(|var| (var + 1) % 16) + Poly::one();
    assert_recovers(std::slice::from_ref(&generic));
    assert_recovers(&[generic.clone(), generic, transposed]);
    let vandermonde = determinant(0, &[0, 1, 2, 3, 4], &|i, j| Poly::var(i).pow(j as u32));
    assert_eq!(degrees_of_factors(&vandermonde), [1; 10]);
}

#[test]
fn an_unlucky_prime_does_not_invent_a_common_divisor() {
    assert_eq!(gcd(&poly("x+y"), &poly("x+2147483648*y")), Poly::one());
    assert_eq!(gcd(&poly("(x+1)*(x^2+y)"), &poly("(x+2147483648)*(x^2+y)")), poly("x^2+y"));
}

#[test]
fn a_hopeless_factorisation_can_be_cancelled() {
    let token = Token::new();
    let outcome = std::thread::scope(|scope| {
        let worker = scope.spawn(|| guarded(&token, || factor(&poly("x^100000+3*x^49999+x+5"))));
        std::thread::sleep(std::time::Duration::from_millis(50));
        token.cancel(Halt::Cancelled);
        worker.join().unwrap()
    });
    assert_eq!(outcome, Err(Halt::Cancelled));
}

#[test]
fn resultants_are_sylvester_determinants() {
    assert_eq!(resultant(&poly("a*x^2+b*x+c"), &poly("2*a*x+b"), 0), poly("a*(4*a*c-b^2)"));
    assert_eq!(resultant(&poly("x-y"), &poly("x^3-z"), 0), poly("y^3-z"));
    assert_eq!(resultant(&poly("x^3-z"), &poly("x-y"), 0), poly("z-y^3"));
    assert_eq!(resultant(&poly("y/2"), &poly("x^3-z"), 0), poly("y^3/8"));
    assert_eq!(resultant(&poly("x^100-y^99"), &poly("x^100+y^99"), 0), poly("(2*y^99)^100"));
    assert_eq!(resultant(&poly("x^3*y+x^4"), &poly("x^3*y^2-x^5"), 0), Poly::zero());
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn the_gcd_is_multiplicative(a in any_poly(4, 3, 5), b in any_poly(4, 3, 5), c in any_poly(3, 3, 4)) {
        let common = gcd(&a, &b);
        prop_assert!(common.is_zero() || a.divided_by(&common).is_some() && b.divided_by(&common).is_some());
        prop_assert_eq!(gcd(&(&a * &c), &(&b * &c)), (common * c).primitive());
    }

    #[test]
    fn the_factors_of_a_product_are_those_of_its_parts(
        parts in (1..5usize).prop_flat_map(|vars| prop::collection::vec(any_poly(vars, 3, 4), 1..4)),
    ) {
        let repeat = |(factor, power): (Poly, u32)| std::iter::repeat_n(factor, power as usize);
        assert_recovers(&parts.iter().flat_map(factor).flat_map(repeat).collect::<Vec<_>>());
        parts.iter().filter(|part| !part.is_zero()).for_each(|part| drop(degrees_of_factors(part)));
    }

    #[test]
    fn both_ways_to_a_resultant_agree(a in any_poly(2, 5, 8), b in any_poly(2, 5, 8)) {
        prop_assume!(!a.is_zero() && !b.is_zero());
        prop_assert_eq!(resultant(&a, &b, 1), resultant::by_subresultants(a, b, 1));
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_factors() {
    use proptest::strategy::ValueTree;
    let part = |(vars, degree)| prop::collection::vec((any_poly(vars, degree, 6), 1..3u32, 1..3u32), 1..4);
    let shapes = prop::sample::select(&[(1, 12), (2, 2), (2, 5), (3, 1), (3, 3), (4, 2), (6, 1)][..]);
    let strategy = shapes.prop_flat_map(part);
    let mut runner = proptest::test_runner::TestRunner::new(seeded(1));
    let mut script = tempfile::NamedTempFile::new().unwrap();
    writeln!(script, "ring r = 0, ({}), lp; short = 0; list l; int i;", VARS.join(",")).unwrap();
    let mut inputs = Vec::new();
    while inputs.len() < 1500 {
        let parts = strategy.new_tree(&mut runner).unwrap().current();
        let power = |(part, power, stride): (Poly, u32, u32)| part.map_monomials(|m| m.pow(stride)).pow(power);
        let input: Poly = parts.into_iter().map(power).product();
        if !input.is_constant() && input.term_count() < 600 {
            let each = r#"for (i = 1; i <= size(l[1]); i++) { print(string(l[1][i]) + " " + string(l[2][i])); }"#;
            writeln!(script, "l = factorize({}, 2); {each} print(\"end\");", input.text(&VARS)).unwrap();
            inputs.push(input);
        }
    }
    writeln!(script, "quit;").unwrap();
    let output = Command::new("Singular").arg("-q").arg(script.path()).output().unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.matches("end\n").count(), inputs.len());
    for (input, answer) in inputs.iter().zip(output.split("end\n")) {
        let lines = answer.lines().map(|line| line.split_once(' ').unwrap());
        let mut expected: Vec<_> =
            lines.map(|(text, power)| (poly(text).primitive(), power.parse().unwrap())).collect();
        expected.sort();
        assert_eq!(factor(input), expected, "{input:?}");
    }
}
