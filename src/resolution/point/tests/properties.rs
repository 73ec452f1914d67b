use num_traits::{One, ToPrimitive, Zero};
use proptest::prelude::*;

use super::*;
use crate::algebra::{Ideal, Monomial, ratio};
use crate::testing::{any_poly, seeded};

/// One or two generators in three variables, singular at the origin as a rule.
fn any_ideal() -> impl Strategy<Value = Vec<Poly>> {
    let generator = any_poly(3, 3, 5).prop_map(|f| f.filter(|term| term.degree() > 1 || term.exponent(2) == 1));
    prop::collection::vec(generator.prop_filter("zero", |f| !f.is_zero()), 1..=2)
}

/// The images of three variables under a map that is étale at the origin and fixes it. Its inverse is a true series.
fn any_change() -> impl Strategy<Value = Vec<Poly>> {
    let tail = any_poly(3, 2, 6).prop_map(|f| f.filter(|term| term.degree() == 2));
    let order = Just([0, 1, 2]).prop_shuffle();
    (order, [-1..=1, -1..=1], prop::collection::vec(tail, 3)).prop_map(|(order, shears, tails)| {
        let shear = |i: usize| shears.get(i).map_or_else(Poly::zero, |&c| Poly::integer(c) * Poly::var(order[i + 1]));
        (0..3).map(|i| Poly::var(order[i]) + shear(i) + &tails[i]).collect()
    })
}

/// A sequence in the paper's set Γ: each entry is some n / (1 - Δ(β)) that is no less than the one before.
fn any_in_gamma() -> impl Strategy<Value = Vec<Rational>> {
    prop::collection::vec(([0..3u32, 0..3], 0..3u32), 1..=3).prop_map(|choices| {
        let mut entries: Vec<Rational> = Vec::new();
        for (beta, extra) in choices {
            let delta: Rational = beta.iter().zip(&entries).map(|(&b, a)| ratio(b, 1) / a).sum();
            let room = if delta < Rational::one() { Rational::one() - delta } else { Rational::one() };
            let least = entries.last().map_or_else(|| ratio(1 + beta[0], 1), |last| (last * &room).ceil());
            entries.push((least + ratio(extra, 1)) / room);
        }
        entries
    })
}

/// The least monomials of valuation 1 or more for the centre (x^a_1, y^a_2, ..).
fn rounding(entries: &[Rational]) -> Vec<Poly> {
    let mut partial = vec![(Monomial::one(), Rational::one())];
    for (var, entry) in entries.iter().enumerate() {
        let extend = |(monomial, room): &(Monomial, Rational)| {
            let most = (room * entry).ceil().to_integer().to_u32().unwrap_or(0);
            (0..=most).map(|e| (monomial.with(var, e), room - ratio(e, 1) / entry)).collect::<Vec<_>>()
        };
        partial = partial.iter().flat_map(extend).collect();
    }
    partial.into_iter().filter(|(_, room)| *room <= Rational::zero()).map(|(m, _)| Poly::monomial(m)).collect()
}

fn composed(ideal: &[Poly], images: &[Poly]) -> Vec<Poly> {
    ideal.iter().map(|f| f.compose(images)).collect()
}

fn local(chart: &Chart, point: &Point) -> Local {
    over_q(chart, point, Method::One).unwrap()
}

fn at_origin(vars: usize, ideal: Vec<Poly>) -> Local {
    let chart = affine(vars, ideal);
    local(&chart, &origin(&chart))
}

/// The ideal in coordinates that begin with the parameters of its centre, if those are all variables or solved for one.
fn in_parameters(ideal: &[Poly]) -> Option<(Vec<Poly>, Local, Vec<u64>)> {
    let found = at_origin(3, ideal.to_vec());
    let mut weights = vec![0; 3];
    let mut ideal = ideal.to_vec();
    for ((parameter, contact), &weight) in
        found.centre.parameters.iter().zip(&found.contacts).zip(&found.centre.weights)
    {
        let var = contact.graph.var;
        let height = parameter.solved_for(var).filter(|height| height.vars().iter().all(|&v| weights[v] == 0))?;
        ideal = ideal.iter().map(|f| f.substitute(var, &(Poly::var(var) + &height))).collect();
        weights[var] = weight;
    }
    Some((ideal, found, weights))
}

fn weight(term: &Monomial, weights: &[u64]) -> u64 {
    term.powers().map(|(var, e)| weights[var] * u64::from(e)).sum()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_methods_agree(ideal in any_ideal()) {
        let chart = affine(3, ideal);
        agreed(&chart, &origin(&chart));
    }

    #[test]
    fn a_rounding_has_the_invariant_that_it_rounds(entries in any_in_gamma()) {
        let chart = affine(3, rounding(&entries));
        prop_assert_eq!(agreed(&chart, &origin(&chart)), Invariant::new(entries).unwrap());
    }

    /// Properties (A) and (B) for an étale map: the invariant stays, and the centre pulls back to the centre.
    #[test]
    fn coordinates_do_not_matter(ideal in any_ideal(), change in any_change()) {
        let before = at_origin(3, ideal.clone());
        let chart = affine(3, composed(&ideal, &change));
        for method in [Method::One, Method::Two] {
            let mut after = over_q(&chart, &origin(&chart), method).unwrap();
            prop_assert_eq!(&after.invariant, &before.invariant);
            let pulled_back = composed(&before.centre.parameters, &change);
            let parameters = std::mem::replace(&mut after.centre.parameters, pulled_back);
            // Centres with one invariant are equal if the first holds each parameter of the second at its weight.
            let site = germ::Site::new(&after.point, 3);
            let germ = germ::Germ::new(&site, &[], &[]).unwrap();
            for (parameter, entry) in parameters.into_iter().zip(after.invariant.entries()) {
                let scaled: Vec<Rational> = after.invariant.entries().iter().map(|a| a / entry).collect();
                prop_assert!(admissible::is_admissible(&germ, &[parameter], &after.centre.parameters, &scaled));
            }
        }
    }

    /// Properties (A) and (B) for a projection, at a rational, an algebraic and the generic point of the fibre.
    #[test]
    fn a_further_variable_does_not_matter(ideal in any_ideal()) {
        let below = at_origin(3, ideal.clone());
        let chart = affine(4, composed(&ideal, &polys("x+w*y,y,z")));
        let generic = ["x,y,z", "x,y,z,w^2+1"].map(|prime| Point::Generic(Ideal::new(polys(prime))));
        for point in generic.into_iter().chain([point("0,0,0,2")]) {
            for method in [Method::One, Method::Two] {
                prop_assert_eq!(&over_q(&chart, &point, method).unwrap().invariant, &below.invariant);
            }
        }
    }

    #[test]
    fn an_embedding_adds_a_one_and_a_relation_does_not(ideal in any_ideal(), graph in any_poly(3, 1, 3)) {
        let below = at_origin(3, ideal.clone()).invariant;
        let relation = polys("w+w^2")[0].clone() - graph.filter(|term| !term.is_one());
        let ideal: Vec<Poly> = ideal.iter().map(|f| f + &relation * Poly::var(0)).collect();
        let embedded = at_origin(4, ideal.iter().cloned().chain([relation.clone()]).collect()).invariant;
        prop_assert_eq!(embedded.entries().split_first(), Some((&Rational::one(), below.entries())));
        let chart = Chart { relations: vec![relation], ..affine(4, ideal) };
        prop_assert_eq!(agreed(&chart, &origin(&chart)), below);
    }

    /// Property (C): on the degeneration the invariant is that of X along the vertex, and less next to it.
    #[test]
    fn the_degeneration_is_worst_along_its_vertex(ideal in any_ideal(), beside in [-1..=1, -1..=1, -1..=1]) {
        let Some((ideal, found, weights)) = in_parameters(&ideal[..1]) else { return Ok(()) };
        let rescale = |term: &Monomial| term.with(3, (weight(term, &weights) - found.centre.marking) as u32);
        let chart = affine(4, vec![ideal[0].map_monomials(rescale)]);
        for vertex in ["0,0,0,0", "0,0,0,1"] {
            prop_assert_eq!(&local(&chart, &point(vertex)).invariant, &found.invariant);
        }
        let beside: Vec<Rational> = (0..3).map(|var| ratio(if weights[var] > 0 { beside[var] } else { 0 }, 1)).collect();
        let at = Point::Rational(beside.iter().cloned().chain([Rational::zero()]).collect());
        if let Ok(there) = over_q(&chart, &at, Method::Two) && beside.iter().any(|value| !value.is_zero()) {
            prop_assert!(there.invariant < found.invariant);
        }
    }

    /// Property (D).
    #[test]
    fn restriction_does_not_lower_the_invariant(ideal in any_ideal(), change in any_change()) {
        let chart = Chart { relations: vec![change[0].clone()], ..affine(3, ideal.clone()) };
        match over_q(&chart, &origin(&chart), Method::Two) {
            Ok(restricted) => prop_assert!(at_origin(3, ideal).invariant <= restricted.invariant),
            Err(error) => prop_assert_eq!(error, PointError::ZeroIdeal),
        }
    }

    /// Property (E), for the initial forms of weight d, which the initial ideal contains.
    #[test]
    fn the_normal_cone_has_the_same_invariant(ideal in any_ideal()) {
        let Some((ideal, found, weights)) = in_parameters(&ideal) else { return Ok(()) };
        let initial = ideal.iter().map(|f| f.filter(|term| weight(term, &weights) == found.centre.marking));
        prop_assert_eq!(at_origin(3, initial.collect()).invariant, found.invariant);
    }
}
