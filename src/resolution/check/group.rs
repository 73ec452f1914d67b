//! That a chart's group is that of the blow-up or the cover, whatever generators it is written in.

use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::{Integer, Poly};
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::lattice::{Vector, cyclic_relations, quotient, vector};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Group, MarkedCentre};

/// The characters of chart i must be (G ⊕ Z) / (χ_i, w_i), with each variable of the degeneration in its degree.
pub(super) fn verify(parent: Subject<'_>, centre: &MarkedCentre, child: Subject<'_>, slice: &Slice) -> Verdict {
    let (old, new) = (&parent.chart.group, &child.chart.group);
    let character = |group: &Group, poly: &Poly| vector(&group.character(poly).unwrap_or_default());
    let graded = |poly: &Poly, weight: Integer| [character(old, poly), vec![weight]].concat();
    let variables = (0..parent.chart.vars.len()).map(|var| graded(&Poly::var(var), Integer::ZERO));
    let coordinates = centre.parameters.iter().zip(&centre.weights).map(|(p, &weight)| graded(p, weight.into()));
    let degrees: Vec<Vector> = variables.chain([graded(&Poly::one(), Integer::NEG_ONE)]).chain(coordinates).collect();
    let seen = degrees.iter().zip(&slice.images).filter(|(_, image)| !image.is_zero());
    let pairs: Vec<Vector> = seen.map(|(degree, image)| [degree.clone(), character(new, image)].concat()).collect();

    // The image of u_i is 1, so the pairs include the relation (χ_i, w_i). The zero stands for Z.
    let orders = [&old.orders[..], &[0]].concat();
    let holds = is_quotient(&orders, new, pairs, order(old) * centre.weights[slice.index]);
    child.require(holds, Claim::Group, "the group or its characters are not those of the blow-up")
}

/// The group of a cover must be the subgroup that fixes some variables which are constant and not zero on its `part`.
/// So it holds the stabiliser of each point there, and the other elements move the part off itself.
pub(super) fn verify_cover(parent: Subject<'_>, cover: Subject<'_>, part: &Subscheme) -> Verdict {
    let (old, new) = (&parent.chart.group, &cover.chart.group);
    let is_fixed = |var: &usize| {
        new.characters[*var].iter().all(|&c| c == 0) && part.reduce(&Poly::var(*var)).is_nonzero_constant()
    };
    let fixed = (0..old.characters.len()).filter(is_fixed).map(|var| vector(&old.characters[var]));
    let relations = cyclic_relations(&old.orders).into_iter().chain(fixed).collect();
    // The number α has the trivial character.
    let trivial = vec![0; old.orders.len()];
    let pair = |(old, new): (&Vec<u64>, &Vec<u64>)| [vector(old), vector(new)].concat();
    let pairs = old.characters.iter().chain([&trivial]).zip(&new.characters).map(pair).collect();
    let subgroup = quotient(old.orders.len(), relations, Vec::new());
    let holds = subgroup.is_some_and(|subgroup| is_quotient(&old.orders, new, pairs, order(&subgroup)));
    cover.require(holds, Claim::Group, "the group is not the stabiliser of the part")
}

/// Whether the group, which acts faithfully, holds the scalings of the variables by the `exponents` of an `r`-th root
/// of unity. It does if those exponents are a function of the characters.
pub(super) fn contains(group: &Group, r: u64, exponents: &[u64]) -> bool {
    let pairs = group.characters.iter().zip(exponents).map(|(character, &e)| vector(&[&character[..], &[e]].concat()));
    let orders = [&group.orders[..], &[r]].concat();
    let relations = cyclic_relations(&orders).into_iter().chain(pairs).collect();
    quotient(orders.len(), relations, Vec::new()).is_some_and(|rest| order(&rest) == Integer::from(r))
}

/// Whether `pairs` span the graph of a map from the product of the Z/r, for r in `orders`, onto the characters of
/// `new`, whose number is `expected`. They do if their span maps onto both factors and has that index.
fn is_quotient(orders: &[u64], new: &Group, pairs: Vec<Vector>, expected: Integer) -> bool {
    let (middle, orders) = (orders.len(), [orders, &new.orders].concat());
    let generators = [cyclic_relations(&orders), pairs].concat();
    let index = |columns: std::ops::Range<usize>| {
        let projected = generators.iter().map(|generator| generator[columns.clone()].to_vec()).collect();
        quotient(columns.len(), projected, Vec::new()).map(|rest| order(&rest))
    };
    let is_onto = |columns| index(columns) == Some(Integer::ONE);
    order(new) == expected
        && index(0..orders.len()) == Some(expected)
        && is_onto(0..middle)
        && is_onto(middle..orders.len())
}

fn order(group: &Group) -> Integer {
    group.orders.iter().map(|&order| Integer::from(order)).product()
}
