//! That a chart's group is that of the blow-up, whatever generators it is written in.

use super::{Claim, Subject, Verdict};
use crate::algebra::{Integer, Poly};
use crate::resolution::geometry::Slice;
use crate::resolution::geometry::lattice::{Vector, cyclic_relations, quotient, vector};
use crate::resolution::{Group, MarkedCentre};

/// The characters of chart i must be (G ⊕ Z) / (χ_i, w_i), with each variable of the degeneration in its degree.
///
/// Pair each such degree with the character of that variable's image. The pairs generate a subgroup of the product
/// of the two groups. If it maps onto both, and all three have one order, it is the graph of an isomorphism.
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
    let orders = [&old.orders[..], &[0], &new.orders].concat();
    let generators = [cyclic_relations(&orders), pairs].concat();
    let index = |columns: std::ops::Range<usize>| {
        let projected = generators.iter().map(|generator| generator[columns.clone()].to_vec()).collect();
        quotient(columns.len(), projected, Vec::new()).map(|rest| order(&rest))
    };
    let (middle, one) = (old.orders.len() + 1, Some(Integer::ONE));
    let expected = order(old) * centre.weights[slice.index];
    let isomorphic = order(new) == expected
        && index(0..orders.len()) == Some(expected)
        && index(0..middle) == one
        && index(middle..orders.len()) == one;
    child.require(isomorphic, Claim::Group, "the group or its characters are not those of the blow-up")
}

fn order(group: &Group) -> Integer {
    group.orders.iter().map(|&order| Integer::from(order)).product()
}
