//! That a cover is its parent over a number field, with each variable scaled, and shows each point of its orbit once
//! for each embedding of that field.

use super::group;
use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::factor::factor;
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::subscheme::Subscheme;

/// The parent has no relations.
pub(super) fn verify(parent: Subject<'_>, cover: Subject<'_>) -> Verdict {
    let (old, new) = (parent.chart, cover.chart);
    let alpha = old.vars.len();
    let is_number = |poly: &Poly| poly.vars().iter().all(|&var| var == alpha);
    let is_field = match &new.relations[..] {
        [] => true,
        [minimal] => is_number(minimal) && matches!(factor(minimal)[..], [(_, 1)]),
        _ => false,
    };
    cover.require(is_field, Claim::Map, "its relations do not define a number field")?;
    let field = Subscheme::default().and(&new.relations);
    let exponent = |(var, image): (usize, &Poly)| {
        let scale =
            image.divided_by(&Poly::var(var)).filter(|c| is_number(c) && c.term_count() == 1 && !field.kills(c));
        scale.map(|scale| scale.degree())
    };
    let Some(exponents) = new.map.iter().enumerate().map(exponent).collect::<Option<Vec<u64>>>() else {
        return Err(cover.fails(Claim::Map, "its map does not scale the variables by powers of one number"));
    };
    group::verify_cover(parent, cover, &Subscheme::part(new))?;

    // If α^r is rational, its conjugates differ by r-th roots of unity. Where the scalings by those lie in the group,
    // all embeddings of a rational part have one orbit.
    let greatest = old.group.orders.last().copied().unwrap_or(1);
    let is_period = |&r: &u64| {
        checkpoint();
        greatest.is_multiple_of(r) && field.reduce(&Poly::monomial(Monomial::power(alpha, r))).is_constant()
    };
    let has_one_orbit = new.relations.is_empty()
        || (1..=greatest).find(is_period).is_some_and(|period| group::contains(&old.group, period, &exponents))
            && !new.part.iter().any(|equation| equation.involves(alpha));
    cover.require(has_one_orbit, Claim::Parts, "the conjugates of its part do not lie in one orbit")
}
