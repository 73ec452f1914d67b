//! The points of a chart at which the group does not act freely.

use std::collections::BTreeSet;

use num_integer::Integer as _;

use super::lattice::{cyclic_relations, quotient, vector};
use super::subscheme::Subscheme;
use crate::algebra::Poly;
use crate::algebra::halt::checkpoint;
use crate::resolution::{Character, Chart, Group};

/// A subgroup that fixes some points of the ambient space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stabiliser {
    /// The variables that the subgroup moves. It fixes the points where they all vanish.
    pub moved: Vec<usize>,
    /// The subgroup, with its characters on the tangent space at those points.
    pub tangent_action: Group,
    /// Whether X passes through one of those points.
    pub meets_variety: bool,
}

/// The stabilisers that are not trivial, largest first.
///
/// The stabiliser of a point is dual to the character group modulo the characters of the variables that do not
/// vanish there.
pub(super) fn stabilisers(chart: &Chart) -> Vec<Stabiliser> {
    let Some(relations) = chart.relations.iter().map(|poly| chart.group.character(poly)).collect::<Option<Vec<_>>>()
    else {
        return Vec::new();
    };
    let (group, vars) = (&chart.group, chart.vars.len());
    if group.characters.len() != vars || group.characters.iter().any(|c| c.len() != group.orders.len()) {
        return Vec::new();
    }
    let ambient = Subscheme::ambient(chart);
    let (mut found, mut seen, mut waiting) = (Vec::new(), BTreeSet::new(), vec![Vec::<usize>::new()]);
    while let Some(nonzero) = waiting.pop() {
        checkpoint();
        let mut killed = cyclic_relations(&group.orders);
        killed.extend(nonzero.iter().map(|&var| vector(&group.characters[var])));
        let degrees = group.characters.iter().chain(&relations).map(|character| vector(character)).collect();
        let Some(subgroup) = quotient(group.orders.len(), killed, degrees) else { continue };
        let (fixed, moved): (Vec<usize>, _) = (0..vars).partition(|&v| subgroup.characters[v].iter().all(|&c| c == 0));
        if subgroup.is_trivial() || !seen.insert(moved.clone()) {
            continue;
        }
        waiting.extend(moved.iter().map(|&var| [&fixed[..], &[var]].concat()));
        let locus = ambient.and(&moved.iter().map(|&var| Poly::var(var)).collect::<Vec<_>>());
        // Otherwise the relations leave no room for a point whose stabiliser is exactly this one.
        if !locus.is_empty() && nonzero.iter().all(|&var| !locus.vanishes(&Poly::var(var))) {
            let meets_variety = !locus.and(&chart.ideal).is_empty();
            found.push(Stabiliser { moved, tangent_action: on_tangent_space(subgroup, vars), meets_variety });
        } else if !locus.is_empty() {
            seen.remove(&moved);
        }
    }
    let order = |stabiliser: &Stabiliser| {
        stabiliser.tangent_action.orders.iter().map(|&r| u128::from(r)).fold(1, u128::saturating_mul)
    };
    found.sort_by_key(|stabiliser| (std::cmp::Reverse(order(stabiliser)), stabiliser.moved.clone()));
    found
}

/// From the characters of the variables followed by those of the relations, whose differentials span the conormal
/// space, those of the tangent space. A cyclic group gets the generator that shows a 1 first, if there is one.
fn on_tangent_space(mut group: Group, vars: usize) -> Group {
    for relation in group.characters.split_off(vars) {
        if let Some(place) = group.characters.iter().position(|character| *character == relation) {
            group.characters.remove(place);
        }
    }
    if let [order] = group.orders[..] {
        let order = i128::from(order);
        let inverse = |c: &Character| Some(i128::from(c[0]).extended_gcd(&order)).filter(|e| e.gcd == 1).map(|e| e.x);
        let inverse = group.characters.iter().find_map(inverse).unwrap_or(1).rem_euclid(order) as u128;
        group.characters.iter_mut().for_each(|c| c[0] = (u128::from(c[0]) * inverse % order as u128) as u64);
    }
    group
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;
    use crate::view::notation::Notation;

    fn listed(order: u64, characters: [u64; 3], relations: &str, ideal: &str) -> Vec<(Vec<usize>, String, bool)> {
        let group = Group { orders: vec![order], characters: characters.map(|c| vec![c]).to_vec() };
        let affine = Chart::affine(["x", "y", "z"].map(String::from).to_vec(), polys(ideal), 1);
        let found = stabilisers(&Chart { group, relations: polys(relations), ..affine });
        found.into_iter().map(|s| (s.moved, Notation::Ascii.action(&s.tangent_action), s.meets_variety)).collect()
    }

    #[test]
    fn each_subgroup_is_listed_with_its_fixed_locus() {
        let expected = [
            (vec![0, 1, 2], "1/6(1,4,3)".into(), false),
            (vec![0, 1], "1/3(1,1,0)".into(), true),
            (vec![0, 2], "1/2(1,0,1)".into(), false),
        ];
        assert_eq!(listed(6, [5, 2, 3], "", "z^2-1"), expected);
    }

    #[test]
    fn relations_remove_directions_and_fixed_points() {
        assert_eq!(listed(2, [1, 1, 0], "z^2-2-x^2", "y^2-1"), [(vec![0, 1], "1/2(1,1)".into(), false)]);
        assert_eq!(listed(2, [1, 1, 0], "x*y-1", "z"), []);
    }
}
