//! That the root's X is reduced.

use crate::algebra::{Ideal, Poly, factor};
use crate::resolution::Chart;
use crate::resolution::geometry::rank::{deficient, jacobian};
use crate::resolution::geometry::subscheme::Subscheme;

/// Whether a subset of the root has a point that counts.
type IsSeen<'a> = &'a dyn Fn(&Subscheme) -> bool;

/// Whether a polynomial is not zero and has no repeated factor over the root's field.
pub(super) fn is_squarefree(root: &Chart, poly: &Poly) -> bool {
    if root.numbers.is_empty() {
        return !poly.is_zero() && factor::squarefree_part(poly).degree() == poly.degree();
    }
    let (field, vars) = (Subscheme::default().and(&root.relations), root.vars.len());
    let poly = field.reduce(poly);
    // A repeated factor involves some variable, and stays on a line in that direction on which the degree does.
    let has_no_repeat_in = |var: usize| {
        let on_line = |attempt: u64| {
            let is_kept = |other: usize| other == var || root.numbers.contains(&other);
            let value = |other: usize| Poly::integer((attempt + 2).pow(other as u32 % 3 + 1) + other as u64);
            let images: Vec<Poly> = (0..vars).map(|x| if is_kept(x) { Poly::var(x) } else { value(x) }).collect();
            field.reduce(&poly.compose(&images))
        };
        let is_simple =
            |f: Poly| f.degree_in(var) == poly.degree_in(var) && field.and(&[f.derivative(var), f]).is_empty();
        (0..3).map(on_line).any(is_simple)
    };
    let is_smooth_in_general = || {
        let singular = field.and([&poly]).and(
            &(0..vars).filter(|var| !root.numbers.contains(var)).map(|var| poly.derivative(var)).collect::<Vec<_>>(),
        );
        singular.dimension(vars).is_none_or(|dimension| dimension + 2 + root.relations.len() <= vars)
    };
    !poly.is_zero()
        && (poly.vars().into_iter().filter(|var| !root.numbers.contains(var)).all(has_no_repeat_in)
            || is_smooth_in_general())
}

/// Whether X is a reduced complete intersection of the stated codimension. By Macaulay's unmixedness theorem it is
/// reduced if it is so in general, and by Krull's no component is too small.
pub(super) fn is_complete_intersection(root: &Chart, variety: &Subscheme, is_seen: IsSeen<'_>) -> bool {
    let (vars, rank) = (root.vars.len(), root.relations.len() + root.codimension);
    if root.ideal.len() != root.codimension || !root.pure_parts.is_empty() || !is_seen(variety) {
        return false;
    }
    // A component that is too large is singular for this rank, as is one that is not reduced.
    let singular = deficient(variety.clone(), jacobian(&[], &[&root.relations, &root.ideal], vars), 0, rank);
    singular.iter().all(|set| set.dimension(vars).is_none_or(|dimension| dimension + rank < vars))
}

/// Whether the ideal of the `variety` is the intersection of those of its `components` at each point that counts.
pub(super) fn is_radical(variety: &Subscheme, components: &[Subscheme], is_seen: IsSeen<'_>) -> bool {
    let primes = components.iter().map(|component| Ideal::new(component.generators()));
    let radical = primes.reduce(|common, prime| common.intersect(&prime)).unwrap_or_else(Ideal::unit);
    radical.basis().iter().all(|element| !is_seen(&variety.support_of(element)))
}
