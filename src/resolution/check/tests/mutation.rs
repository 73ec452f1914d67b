//! Random damage.

use proptest::prelude::*;

use super::*;
use crate::algebra::halt::guarded;
use crate::resolution::geometry::Geometry;
use crate::resolution::{Origin, State};
use crate::testing::{any_poly, seeded};

/// Every list of polynomials in a node.
fn lists(node: &mut Node) -> Vec<&mut Vec<Poly>> {
    let chart = &mut node.chart;
    let mut lists = vec![&mut chart.relations, &mut chart.units, &mut chart.part, &mut chart.ideal, &mut chart.map];
    lists.extend(&mut chart.weak_transform);
    if let Origin::BlowUp { coordinates, .. } = &mut chart.origin {
        lists.push(coordinates);
    }
    if let State::BlownUp(centre) = &mut node.state {
        lists.push(&mut centre.parameters);
    }
    lists
}

/// Every number in a node.
fn numbers(node: &mut Node) -> Vec<&mut u64> {
    let (group, divisors) = (&mut node.chart.group, &mut node.chart.divisors);
    let mut numbers: Vec<&mut u64> = group.orders.iter_mut().chain(group.characters.iter_mut().flatten()).collect();
    numbers.extend(divisors.iter_mut().map(|divisor| &mut divisor.multiplicity));
    if let State::BlownUp(centre) = &mut node.state {
        numbers.extend(centre.weights.iter_mut().chain([&mut centre.marking]));
    }
    numbers
}

fn mutate(node: &mut Node, rng: &mut fastrand::Rng) {
    let term = Poly::var(rng.usize(..=node.chart.vars.len())).pow(rng.u32(..4));
    if rng.u8(..3) == 0 && !numbers(node).is_empty() {
        let number = rng.choice(numbers(node)).unwrap();
        *number = rng.choice([0, 1, *number + 1, number.saturating_sub(1), 2 * *number, 1 << 40, u64::MAX]).unwrap();
        return;
    }
    let list = rng.choice(lists(node)).unwrap();
    match (rng.choice(0..list.len()), rng.u8(..6)) {
        (None, _) | (_, 0) => list.push(term),
        (Some(place), 1) => drop(list.remove(place)),
        (Some(place), 2) => list[place] = &list[place] + term,
        (Some(place), 3) => list[place] = &list[place] * term,
        (Some(place), 4) => list[place] = Poly::zero(),
        (Some(place), _) => list.swap(0, place),
    }
}

/// Whether a change that passed can have been harmless. A part has some freedom, a centre may be written in other
/// parameters, and a map may differ by a symmetry of X that swaps two variables.
fn is_equivalent(before: &Node, after: &Node) -> bool {
    let (old, new) = (&before.chart, &after.chart);
    let ambient = crate::resolution::geometry::subscheme::Subscheme::ambient(old);
    let same_functions = |a: &[Poly], b: &[Poly]| a.iter().all(|f| b.iter().any(|g| ambient.kills(&(f - g))));
    let invariant =
        |node: &Node| if let State::BlownUp(centre) = &node.state { Some(centre.invariant()) } else { None };
    old.group.orders == new.group.orders
        && old.divisors == new.divisors
        && invariant(before) == invariant(after)
        && same_functions(&old.map, &new.map)
        && ambient.same_ideal(&old.ideal, &new.ideal)
}

#[test]
fn random_damage_is_caught_unless_it_changes_nothing_that_matters() {
    let mut rng = fastrand::Rng::with_seed(3);
    let (mut caught, mut tried) = (0, 0);
    for tree in VARIED[..9].iter().map(|ideal| resolved(ideal)) {
        let nodes: Vec<_> = nodes(&tree).collect();
        for _ in 0..100 {
            let (at, node) = rng.choice(&nodes).unwrap();
            let damaged = changed(&tree, at, |node| mutate(node, &mut rng));
            let geometry = guarded(&Token::new(), || Geometry::of(&damaged, at));
            assert!(!matches!(geometry, Err(Halt::Fault(_))), "{at}: {:?}", damaged.get(at));
            let passes = failures(&damaged).is_empty();
            assert!(!passes || is_equivalent(node, damaged.get(at).unwrap()), "{at}: {node:?} {:?}", damaged.get(at));
            (caught, tried) = (caught + usize::from(!passes), tried + usize::from(damaged != tree));
        }
    }
    assert!(4 * caught > 3 * tried, "{caught} of {tried}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_first_centre_passes_only_if_the_sequence_is_the_canonical_one(
        noise in any_poly(2, 2, 2), power in 2..6u32, weights in [1..6u64, 1..3u64], shear in 0..2i32,
    ) {
        let f = poly("(x+y^2)^2") + poly("y").pow(power) + noise * poly("x*y");
        prop_assume!(!f.is_zero() && crate::algebra::factor::squarefree_part(&f) == f.primitive());
        let ideal = f.text(&["x", "y"]);
        let tree = with_first_centre(&ideal, &weighted(&format!("x+{shear}*y^2,y"), &weights));
        let canonical = resolved(&ideal);
        prop_assert!(!failures(&tree).is_empty() || tree.sequence() == canonical.sequence(), "{}", ideal);
        prop_assert_eq!(failures(&canonical), []);
    }
}
