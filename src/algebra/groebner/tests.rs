//! The engine against a checker that shares nothing with it but `Poly`.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use proptest::prelude::*;

use super::*;
use crate::algebra::effort::{MILLISECOND, within};
use crate::algebra::halt::{Halt, Token, guarded};
use crate::algebra::ideal::standard::lowest_form;
use crate::algebra::{Ideal, Rational, ratio, standard_basis};
use crate::testing::{any_poly, poly, polys, seeded};

/// The leading term for the block order that puts `first` first, straight from the definition.
fn leading_term(poly: &Poly, first: &[usize]) -> Option<(Monomial, Rational)> {
    let block = |m: &Monomial, inside: bool| {
        let exponents: Vec<u64> =
            (0..50).rev().filter(|v| first.contains(v) == inside).map(|v| m.exponent(v).into()).collect();
        (exponents.iter().sum::<u64>(), Reverse(exponents))
    };
    poly.terms().max_by_key(|(m, _)| (block(m, true), block(m, false))).map(|(m, c)| (m.clone(), c))
}

fn remainder(poly: &Poly, divisors: &[Poly], first: &[usize]) -> Poly {
    let leads: Vec<_> = divisors.iter().map(|d| leading_term(d, first).unwrap()).collect();
    let (mut rest, mut remainder) = (poly.clone(), Poly::zero());
    while let Some((m, c)) = leading_term(&rest, first) {
        match leads.iter().zip(divisors).find_map(|((lead, d), divisor)| Some((m.divided_by(lead)?, d, divisor))) {
            Some((shift, d, divisor)) => rest = rest - divisor.times_monomial(&shift).scaled(&(c / d)),
            None => {
                let term = Poly::from_terms([(m, c)]);
                (rest, remainder) = (rest - &term, remainder + &term);
            }
        }
    }
    remainder
}

/// Checks that the engine's answer is the reduced basis of the ideal of `generators`, and returns it.
fn checked_basis(generators: &[Poly], first: &[usize]) -> Vec<Poly> {
    let (leads, elements): (Vec<_>, Vec<_>) = basis(Order::eliminating(first), &[], generators).into_iter().unzip();
    for (i, f) in elements.iter().enumerate() {
        let (m, c) = leading_term(f, first).unwrap();
        assert_eq!(m, leads[i]);
        assert!(leads.iter().enumerate().all(|(j, lead)| i == j || f.monomials().all(|m| !lead.divides(m))));
        for g in &elements[..i] {
            let (n, d) = leading_term(g, first).unwrap();
            let raised = |p: &Poly, lead| p.times_monomial(&m.lcm(&n).divided_by(lead).unwrap());
            let s = raised(f, &m).scaled(&d) - raised(g, &n).scaled(&c);
            assert!(m.gcd(&n).is_one() || remainder(&s, &elements, first).is_zero(), "{f:?} and {g:?}");
        }
    }
    assert!(generators.iter().all(|g| remainder(g, &elements, first).is_zero()));
    // The cofactors are only a witness: multiplying out proves the other inclusion.
    let lifter = Lifter::new(generators);
    for f in &elements {
        assert_eq!(&lifter.lift(f).unwrap().iter().zip(generators).map(|(c, g)| c * g).sum::<Poly>(), f);
    }
    elements
}

pub fn cyclic(n: usize) -> Vec<Poly> {
    let product = |start: usize, length: usize| (start..start + length).map(|i| Poly::var(i % n)).product::<Poly>();
    (1..n).map(|length| (0..n).map(|start| product(start, length)).sum()).chain([product(0, n) - Poly::one()]).collect()
}

#[test]
fn known_systems_have_bases_of_the_known_size() {
    assert_eq!(checked_basis(&cyclic(4), &[]).len(), 7);
    assert_eq!(checked_basis(&cyclic(5), &[]).len(), 20);
    let katsura = polys("x+2*y+2*z+2*w-1, x^2+2*y^2+2*z^2+2*w^2-x, 2*x*y+2*y*z+2*z*w-y, y^2+2*x*z+2*y*w-z");
    assert_eq!(checked_basis(&katsura, &[]).len(), 7);
    assert_eq!(checked_basis(&polys("x+y, x+590291377138618588872*y-1"), &[]).len(), 2);
    assert_eq!(checked_basis(&polys("0, x*y-1, x^2"), &[]), polys("1"));
    assert_eq!(checked_basis(&polys("0"), &[]), []);
}

#[test]
fn great_exponents_and_many_variables_do_not_wrap() {
    assert_eq!(checked_basis(&polys("x^2-y^1000001, x, y^1000000"), &[]), polys("x, y^1000000"));
    let great = polys("x^1073741824*y^1073741824*z^1073741824-w, z^1073741823");
    assert_eq!(checked_basis(&great, &[]), polys("w, z^1073741823"));
    // These fit a narrow key at first, and outgrow it on the way.
    checked_basis(&polys("x-y^9000*b, x^5*c-z*w*a*d"), &[0]);
    let chain: Vec<Poly> = (0..45).map(|i| Poly::var(i).pow(2) - Poly::var(i + 1)).collect();
    assert_eq!(checked_basis(&chain, &[]).len(), 45);
    let too_great = guarded(&Token::new(), || basis(Order::eliminating(&[0]), &[], &polys("x-y^1073741824, x^2-z")));
    assert_eq!(too_great, Err(Halt::Limit("an exponent")));
}

#[test]
fn a_long_computation_can_be_cancelled() {
    let token = Token::new();
    let outcome = guarded(&token, || {
        basis_until(&cyclic(9), |element| {
            if element.degree() == 4 {
                token.cancel(Halt::Cancelled);
            }
            false
        })
    });
    assert_eq!(outcome, Err(Halt::Cancelled));
}

#[test]
fn a_lifter_works_modulo_relations() {
    let lifter = Lifter::modulo(&polys("x"), &polys("x*y-1"));
    assert_eq!(lifter.lift(&poly("1")), Some(polys("y")));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn random_bases_pass_the_checker(generators in prop::collection::vec(any_poly(3, 2, 3), 1..4), block in 0..3usize) {
        checked_basis(&generators, &[1, 2][..block]);
    }

    #[test]
    fn extending_or_interrupting_changes_nothing(generators in prop::collection::vec(any_poly(3, 2, 3), 3), stop in 1..6) {
        let whole = basis(Order::GRADED, &[], &generators);
        let known: Vec<Poly> = basis(Order::GRADED, &[], &generators[..2]).into_iter().map(|(_, p)| p).collect();
        prop_assert_eq!(&basis(Order::GRADED, &known, &generators[2..]), &whole);
        let mut seen = 0;
        if let ControlFlow::Break(so_far) = basis_until(&generators, |_| { seen += 1; seen == stop }) {
            prop_assert_eq!(basis(Order::GRADED, &[], &[so_far, generators].concat()), whole);
        }
    }

    #[test]
    fn lowest_forms_generate_the_flat_limit(generators in prop::collection::vec(any_poly(3, 2, 3), 1..4), weights in prop::collection::vec(0..3u64, 3)) {
        let generators: Vec<Poly> = generators.iter().map(|g| g.filter(|m| m.degree() > 1)).collect();
        let s = Poly::var(3);
        let scaling: Vec<Poly> = (0..3).map(|var| Poly::var(var) * s.pow(weights[var] as u32)).collect();
        let family = Ideal::new(generators.iter().map(|g| g.compose(&scaling))).saturate(&s);
        let limit = Ideal::new(family.basis().iter().map(|g| g.substitute(3, &Poly::zero())));
        let (ideal, standard) = (Ideal::new(generators.clone()), standard_basis(&generators, &weights));
        prop_assert!(standard.iter().all(|g| ideal.contains(g)));
        prop_assert_eq!(Ideal::new(standard.iter().map(|g| lowest_form(g, &weights))), limit.clone());
        let by_lazard = lazard_basis(ideal.basis(), ideal.leading_monomials(), &weights, 3);
        prop_assert_eq!(Ideal::new(by_lazard.iter().map(|g| lowest_form(g, &weights))), limit.clone());
        if let Some(by_mora) = within(20 * MILLISECOND, || mora_basis(&generators, &weights)) {
            prop_assert_eq!(Ideal::new(by_mora.iter().map(|g| lowest_form(g, &weights))), limit);
        }
    }

    #[test]
    fn a_distant_origin_swells_the_coefficients_but_only_moves_the_ideal(
        mut generators in prop::collection::vec(any_poly(2, 3, 5), 2..4),
        over_a_field in any::<bool>(),
        shift in any::<u32>(),
    ) {
        if over_a_field {
            generators[0] = &generators[0] + poly("z*y^3");
            generators.push(poly("z^2-z-1"));
        }
        // The denominator is the first prime that is tried.
        let moved = |f: &Poly| f.centred_at(&[ratio(shift, 1), ratio(1, 2147483647)]);
        let (near, far) = (Ideal::new(generators.clone()), Ideal::new(generators.iter().map(moved)));
        prop_assert!(near.basis().iter().all(|f| far.contains(&moved(f))));
        let leads = |ideal: &Ideal| ideal.basis().iter().map(|f| leading_monomial(f).cloned()).collect::<BTreeSet<_>>();
        prop_assert_eq!(leads(&near), leads(&far));
    }

    #[test]
    fn division_is_exact(generators in prop::collection::vec(any_poly(3, 2, 3), 1..3), f in any_poly(4, 4, 6)) {
        let elements = checked_basis(&generators, &[]);
        let (cofactors, rest) = Lifter::new(&generators).divide(&f);
        prop_assert_eq!(&rest, &remainder(&f, &elements, &[]));
        prop_assert_eq!(&rest, &normal_forms(Order::GRADED, &elements, std::slice::from_ref(&f))[0]);
        prop_assert_eq!(leading_monomial(&f).cloned(), leading_term(&f, &[]).map(|(m, _)| m));
        prop_assert_eq!(cofactors.iter().zip(&generators).map(|(c, g)| c * g).sum::<Poly>() + rest, f);
    }
}
