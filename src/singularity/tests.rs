use num_traits::One;
use proptest::prelude::*;

use super::*;
use crate::algebra::halt::{Halt, Token, guarded};
use crate::algebra::{Monomial, Poly, Rational, ratio};
use crate::resolution::{Goal, Input, Node, State, Tree};
use crate::testing::trees::{finish, germ, input, start};
use crate::testing::{VARS, poly, polys, seeded};

fn at_origin(ideal: Vec<Poly>, vars: usize) -> Input {
    let names = VARS[..vars].iter().map(|&name| name.to_owned()).collect();
    Input { at: Some(vec![Poly::zero(); vars]), ..Input::new(names, ideal) }
}

fn origin(ideal: &str) -> Input {
    let input = input(ideal, Goal::Smooth);
    at_origin(input.ideal, input.vars.len())
}

fn principalization(input: &Input) -> Tree {
    finish(start(&Input { goal: goal_for(input), ..input.clone() }))
}

/// All that does not depend on the resolution.
#[derive(Debug, PartialEq)]
struct Numbers {
    threshold: (Rational, usize),
    numerator: Poly,
    poles: Vec<(Rational, usize)>,
    monodromy: Option<Monodromy>,
}

fn read(input: &Input, tree: &Tree) -> Numbers {
    let (threshold, zeta) = (Threshold::of(tree), Zeta::of(tree));
    Numbers {
        threshold: (threshold.value, threshold.multiplicity),
        numerator: zeta.numerator.iter().map(|(f, e)| f.pow(*e)).product::<Poly>().scaled(&zeta.constant),
        poles: zeta.poles.into_iter().map(|pole| (pole.value, pole.order)).collect(),
        monodromy: Monodromy::of(input, tree).ok(),
    }
}

fn numbers(input: &Input) -> Numbers {
    read(input, &principalization(input))
}

fn described(input: &Input) -> Description {
    let point = Description::new(input).unwrap();
    point.find_type();
    point.find_milnor();
    point.find_tjurina();
    if point.is_curve() {
        point.read_branches(&finish(start(&Input { goal: Goal::Log, ..point.input.clone() })));
    }
    point
}

#[test]
fn the_cusp_has_four_strata_on_one_divisor() {
    let cusp = origin("x^2-y^3");
    let zeta = Zeta::of(&principalization(&cusp));
    let terms = zeta.terms.iter().map(|it| (it.divisors.len(), it.stabiliser, it.characteristic.to_string()));
    assert_eq!(
        terms.collect::<Vec<_>>(),
        [(1, 1, "-1"), (1, 2, "1"), (1, 3, "1"), (2, 1, "1")].map(|(a, b, c)| (a, b, c.into()))
    );
    let Numbers { threshold, numerator, poles, monodromy } = numbers(&cusp);
    assert_eq!((threshold, numerator), ((ratio(5, 6), 1), poly("4*x+5")));
    assert_eq!(poles, [(ratio(-5, 6), 1), (ratio(-1, 1), 1)]);
    let monodromy = monodromy.unwrap();
    assert_eq!(monodromy.factors, [(2, 1), (3, 1), (6, -1)]);
    assert_eq!(monodromy.characteristic_polynomial.unwrap().expanded(2), Some(poly("x^2-x+1")));
}

#[test]
fn the_residues_of_a_cancelled_candidate_add_up_to_zero() {
    let zeta = Zeta::of(&principalization(&origin("x^2-y^2*z")));
    let [candidate] = &zeta.cancelled[..] else { panic!("{zeta:?}") };
    let residues: Vec<Rational> = zeta.terms.iter().flat_map(|term| term.principal_part(&candidate.value)).collect();
    assert_eq!((&candidate.value, residues.len()), (&ratio(-7, 6), 5));
    assert_eq!(residues.into_iter().sum::<Rational>(), ratio(0, 1));
}

#[test]
fn thresholds_count_repeated_factors_and_take_ideals() {
    let cases = [
        (origin("x^5*y"), (1, 5), 1),
        (origin("x^2*y^2*z"), (1, 2), 2),
        (origin("x*y*z"), (1, 1), 3),
        (origin("x^3, x*y, y^4"), (1, 1), 2),
        (origin("x*y, y*z, x*z"), (3, 2), 1),
        (input("y^2-x^2*(x-1)^5", Goal::Log), (7, 10), 1),
        (germ("y^2-x^2*(x-1)^5", "0,0", Goal::Log), (1, 1), 2),
        (germ("(x-1)^9*y", "0,0", Goal::Log), (1, 1), 1),
    ];
    for (input, (p, q), multiplicity) in cases {
        let threshold = Threshold::of(&principalization(&input));
        assert_eq!((threshold.value, threshold.multiplicity), (ratio(p, q), multiplicity), "{:?}", input.ideal);
    }
}

#[test]
fn both_goals_give_the_same_numbers() {
    for ideal in ["x^2*(y^2-x^3)", "(z^2-2*x^3)^2+x^7*y", "z*(x^2+y^2+z^3)^2"] {
        for input in [origin(ideal), input(ideal, Goal::Log)] {
            let principal = finish(start(&Input { goal: Goal::Principal, ..input.clone() }));
            assert_eq!(read(&input, &principal), numbers(&input), "{ideal}");
        }
    }
}

/// Three lines in general position in P²: 3 points, 3 tori of dimension 1 and one of dimension 2.
#[test]
fn a_projective_variety_counts_each_point_once() {
    let triangle = numbers(&Input { projective: true, ..input("x*y*z", Goal::Log) });
    assert_eq!((triangle.numerator, triangle.poles), (poly("3"), vec![(ratio(-1, 1), 2)]));
}

#[test]
fn a_tree_that_breaks_an_identity_is_a_fault() {
    let cusp = origin("x^2-y^3");
    let tree = principalization(&cusp);
    let damaged = tree.iter().map(|(id, node)| {
        let mut node = Node::clone(node);
        if node.state == State::Smooth {
            node.chart.divisors[0].data.iter_mut().for_each(|data| (data.order, data.log_discrepancy) = (12, 7));
        }
        (id.clone(), node)
    });
    let damaged = Tree::from_nodes(damaged).unwrap();
    assert!(matches!(guarded(&Token::new(), || Zeta::of(&damaged)), Err(Halt::Fault(_))));
    assert!(matches!(guarded(&Token::new(), || Monodromy::of(&cusp, &damaged)), Err(Halt::Fault(_))));
}

#[test]
fn simple_types_in_any_dimension() {
    let cases = [
        ("x*y", "A1"),
        ("(x+y^2)^2+z*w+y^9", "A8"),
        ("x^3-2*y^3", "D4"),
        ("z^2+x^2*y+y^6", "D7"),
        ("x^3+y^4+z*w", "E6"),
        ("x^3+x*y^3+y^5", "E7"),
        ("w-x*y, x^2+y^3+z^5+w^3", "E8"),
        ("x^3+y^6", ""),
        ("x^2-y^2*z", ""),
        ("x^3+y^3+z^3", ""),
        ("x*y, x*z", ""),
        ("x*y, y*z, x*z", ""),
        ("x+y^2", ""),
    ];
    for (ideal, expected) in cases {
        let found = described(&origin(ideal)).simple_type.into_inner().flatten();
        assert_eq!(found.map(|simple| simple.to_string()).unwrap_or_default(), expected, "{ideal}");
    }
}

/// The δ of a monomial curve is the number of gaps of its semigroup, and that of n axes is n - 1.
#[test]
fn curves_in_any_codimension() {
    let cases = [
        ("(y^2-x^3)^2", 2, 1, 1),
        ("x^4+y^4", 4, 6, 4),
        ("y^2-x*z, x^2*y-z^2, x^3-y*z", 3, 2, 1),
        ("y^2-x^3, z^2-x^2*y", 4, 5, 1),
        ("x*y, y*z, x*z, x*w, y*w, z*w", 4, 3, 4),
        ("z-x^2, y-x*z", 1, 0, 1),
    ];
    for (ideal, multiplicity, delta, branches) in cases {
        let point = described(&origin(ideal));
        let found = (point.cone.multiplicity, point.delta().flatten(), point.branches.into_inner().flatten());
        assert_eq!(found, (multiplicity, Some(delta), Some(branches)), "{ideal}");
    }
}

#[test]
fn isolated_points_are_told_from_special_points_of_a_curve() {
    let census = |input: &Input| {
        let points = SingularPoints::of(input).unwrap();
        let kinds = points.by_kind(|_| Err("simple points need no tree")).unwrap();
        let kinds = kinds.iter().map(|group| (group.kind.simple_type.unwrap(), group.count()));
        (kinds.collect::<Vec<_>>(), points.dimension_of_rest)
    };
    let affine = |ideal| census(&input(ideal, Goal::Smooth));
    let projective = |ideal| census(&Input { projective: true, ..input(ideal, Goal::Smooth) });
    assert_eq!(affine("y^2-x^2*(x^3-2)^3"), (vec![(SimpleType::A(2), 3), (SimpleType::A(1), 1)], None));
    assert_eq!(affine("x^2-y^2*z"), (vec![], Some(1)));
    assert_eq!(affine("x^2-y^2*((y-1)^2+z^3)"), (vec![(SimpleType::A(2), 1)], Some(1)));
    assert_eq!(projective("x*y*z+x*y*w+x*z*w+y*z*w"), (vec![(SimpleType::A(1), 4)], None));
    assert_eq!(projective("x^2*w-y^2*z"), (vec![], Some(1)));
}

#[test]
fn a_list_of_points_has_the_branches_that_their_trees_give() {
    for curve in ["x*y", "y^2-x^5", "x^3+y^3", "x^2*y+y^4", "x^3+y^4", "x^3+x*y^3", "x^3+y^5", "x^3+y^6"] {
        let points = SingularPoints::of(&input(curve, Goal::Smooth)).unwrap();
        let kinds = points.by_kind(|germ| Ok::<_, ()>(finish(start(&germ)))).unwrap();
        assert_eq!(kinds[0].kind.branches, described(&origin(curve)).branches.into_inner().flatten(), "{curve}");
    }
}

#[test]
fn many_conjugate_points_count_as_rational_ones_do() {
    for shape in ["y^2-P^2*(x+7)", "y^3-P^2", "y*z-P^2*(x+7)", "y^2+(x+7)*z^2+P^3"] {
        let [conjugate, rational] = ["(x^5-x-1)", "(x^5-5*x^3+4*x)"].map(|p| input(&shape.replace('P', p), Goal::Log));
        assert_eq!(numbers(&conjugate).poles, numbers(&rational).poles, "{shape}");
        assert_eq!(numbers(&conjugate).threshold, numbers(&rational).threshold, "{shape}");
    }
    let cusps = ["(x^5-x-1)", "(x^5-5*x^3+4*x)"].map(|p| input(&format!("y*z-{p}^3"), Goal::Log));
    assert_eq!(numbers(&cusps[0]), numbers(&cusps[1]));
}

#[test]
fn a_simple_point_over_a_large_field_has_the_numbers_of_its_normal_form() {
    let model = |shape: &str| {
        let points = SingularPoints::of(&input(&shape.replace('P', "(x^7-x-1)"), Goal::Smooth)).unwrap();
        points.isolated.iter().find(|point| point.count == 7).unwrap().normal_form()
    };
    for shape in ["y^2-P^2", "y*z-P^5", "y^3-P^4", "z^2+y^3+y*P^3", "y^3+P^5*(y+1)"] {
        assert_eq!(numbers(&model(shape).unwrap()), numbers(&origin(&shape.replace('P', "x"))), "{shape}");
    }
    assert_eq!(["(y^2-P^3)^2", "y^3-P^3", "y^4-P^5", "z, y^2-P^3"].map(model), [const { None }; 4]);
}

#[test]
fn conjugate_points_have_the_numbers_of_a_rational_one() {
    let points = SingularPoints::of(&input("(y^2-x)^2-(x^2-2)^5", Goal::Smooth)).unwrap();
    let [point] = &points.isolated[..] else { panic!("{points:?}") };
    assert_eq!((point.count, point.conditions.len()), (4, 2));
    assert_eq!(numbers(&point.germ), numbers(&origin("y^2-x^5")));
}

/// A polynomial without terms of degree less than 2, in the `vars`.
fn any_singular(vars: usize, degree: u32, terms: usize) -> impl Strategy<Value = Poly> {
    let term = (prop::collection::vec(0..=degree, vars), prop::sample::select(&[1, -1, 2, 3][..]));
    let terms = prop::collection::vec(term, 1..=terms);
    let sum =
        terms.prop_map(|terms| Poly::from_integer_terms(terms.into_iter().map(|(e, c)| (Monomial::new(e), c.into()))));
    sum.prop_map(|f| f.filter(|monomial| monomial.degree() > 1)).prop_filter("zero", |f| !f.is_zero())
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_numbers_survive_a_change_of_coordinates(f in any_singular(2, 4, 3), g in any_singular(3, 2, 3), a in 1..4) {
        let change = polys(&format!("x+{a}*y+y^2, y-x, z+x*y"));
        for (ideal, vars) in [(vec![f.clone()], 2), (vec![g], 3), (vec![f, poly("x*y^2")], 2)] {
            let changed = ideal.iter().map(|f| f.compose(&change)).collect();
            prop_assert_eq!(numbers(&at_origin(changed, vars)), numbers(&at_origin(ideal, vars)));
        }
    }

    #[test]
    fn the_numbers_survive_a_unit(f in any_singular(3, 2, 3), unit in prop::sample::select(&["1+x", "(2-y*z)^2", "1+x+z^2"][..])) {
        prop_assert_eq!(numbers(&at_origin(vec![&f * poly(unit)], 3)), numbers(&at_origin(vec![f], 3)));
    }

    #[test]
    fn thresholds_add(f in any_singular(2, 5, 2), g in any_singular(2, 5, 2)) {
        let threshold = |ideal, vars| Threshold::of(&principalization(&at_origin(ideal, vars))).value;
        let sum = threshold(vec![f.clone()], 2) + threshold(vec![g.clone()], 2);
        let g = g.renamed(|var| var + 2);
        prop_assert_eq!(threshold(vec![&f + &g], 4), sum.clone().min(Rational::one()));
        prop_assert_eq!(threshold(vec![f, g], 4), sum);
    }

    #[test]
    fn the_monodromy_has_the_milnor_number_of_the_jacobian_ideal(f in any_singular(3, 2, 3), a in 2..6, b in 3..7) {
        let input = at_origin(vec![f + poly(&format!("5*x^{a}+7*y^{b}+11*z^4"))], 3);
        let factors = numbers(&input).monodromy.unwrap().factors;
        let degree: i64 = factors.iter().map(|&(m, e)| m as i64 * e).sum();
        prop_assert_eq!(described(&input).milnor.into_inner(), Some(Length::Finite(degree as u64 - 1)));
    }
}
