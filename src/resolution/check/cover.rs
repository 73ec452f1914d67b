//! That a cover is its parent over a number field, with each variable scaled. Such a map is étale, so it changes no
//! invariant.

use super::{Claim, Subject, Verdict, group};
use crate::algebra::Poly;
use crate::algebra::factor::factor;
use crate::resolution::Divisor;
use crate::resolution::geometry::locus::Locus;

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
    let field = Locus::default().and(&new.relations);
    let scales = |(var, image): (usize, &Poly)| {
        image.divided_by(&Poly::var(var)).is_some_and(|c| is_number(&c) && !field.kills(&c))
    };
    cover.require(new.map.iter().enumerate().all(scales), Claim::Map, "its map does not scale the variables")?;

    let pulled = |polys: &[Poly]| -> Vec<Poly> { polys.iter().map(|poly| poly.compose(&new.map)).collect() };
    // In the field, the pull-back of a homogeneous polynomial is a number times one over Q.
    let are_multiples = |stated: &[Poly], source: &[Poly]| {
        let is_multiple = |(stated, pulled): (&Poly, Poly)| {
            let Some((lead, coefficient)) = stated.terms().next() else { return pulled.is_zero() };
            let ratio = pulled.filter(|m| m.with(alpha, 0) == *lead).divided_by_monomial(lead);
            !stated.involves(alpha)
                && !field.kills(&ratio)
                && field.kills(&(pulled.scaled(&coefficient) - ratio * stated))
        };
        stated.len() == source.len() && stated.iter().zip(pulled(source)).all(is_multiple)
    };
    cover.require(are_multiples(&new.units, &old.units), Claim::Map, "its units are not its parent's")?;
    cover.require(are_multiples(&new.ideal, &old.ideal), Claim::Transform, "the ideal is not its parent's")?;
    let is_same = |(new, old): (&Divisor, &Divisor)| {
        (&new.step, new.multiplicity) == (&old.step, old.multiplicity)
            && are_multiples(std::slice::from_ref(&new.equation), std::slice::from_ref(&old.equation))
    };
    let [new_weak, old_weak] = [new, old].map(|chart| chart.weak_transform.as_ref().unwrap_or(&chart.ideal));
    let same_total = new.divisors.len() == old.divisors.len()
        && new.divisors.iter().zip(&old.divisors).all(is_same)
        && are_multiples(new_weak, old_weak);
    cover.require(same_total, Claim::Divisors, "a cover must have its parent's divisors")?;
    group::verify_cover(parent, cover, &Locus::ambient(new).and(&new.part))
}
