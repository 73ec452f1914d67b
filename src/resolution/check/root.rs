//! The base of the induction: what a root that is well formed claims by itself.

use super::reduced::{is_complete_intersection, is_radical, is_squarefree};
use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::{Ideal, Poly, factor};
use crate::resolution::geometry::shadow::{coordinate_degree, coordinates};
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Chart, FactoredIdeal, Goal, Origin};

pub(super) fn verify(root: Subject<'_>) -> Verdict {
    let chart = root.chart;
    space(root)?;
    let ambient = Subscheme::ambient(chart);
    root.require(!chart.ideal.iter().all(|f| ambient.kills(f)), Claim::Root, "the ideal is zero")?;
    if let Some(typed) = &chart.typed {
        factored(root, typed)?;
    }
    if chart.goal == Goal::Principal {
        return root.require(chart.codimension == 1, Claim::Root, "a principalization has the codimension 1");
    }
    let is_seen = |set: &Subscheme| meets_part(chart, set);
    let variety = ambient.and(&chart.ideal);
    let is_reduced = match &chart.ideal[..] {
        [equation] if chart.codimension == 1 && chart.pure_parts.is_empty() => {
            let is_number = ambient.reduce(equation).vars().iter().all(|var| chart.numbers.contains(var));
            root.require(!is_number, Claim::Root, "X is empty")?;
            is_squarefree(chart, equation)
        }
        _ if is_complete_intersection(chart, &variety, &is_seen) => true,
        _ => {
            let mut components = variety.components();
            components.retain(is_seen);
            dimensions(root, &components)?;
            is_radical(&variety, &components, &is_seen)
        }
    };
    root.require(is_reduced, Claim::Root, "X is not reduced")?;
    root.require(chart.part.is_empty() || is_seen(&variety), Claim::Root, "X has no point in the part")
}

/// Whether a subset of the root has a point in the part. The vertex of a projective root is no point.
pub(super) fn meets_part(root: &Chart, set: &Subscheme) -> bool {
    let set = set.and(&root.part);
    if root.origin == Origin::Projective { !set.lies_in(&coordinates(root)) } else { !set.is_empty() }
}

/// The root is affine or projective space over a number field, and its part is all of that or one point.
fn space(root: Subject<'_>) -> Verdict {
    let (chart, vars) = (root.chart, root.chart.vars.len());
    let plain = matches!(chart.origin, Origin::Root | Origin::Projective)
        && chart.group.is_trivial()
        && chart.map.is_empty()
        && chart.divisors.is_empty()
        && chart.weak_transform.is_none();
    root.require(plain, Claim::Root, "the root is not plain affine or projective space")?;

    let field = Ideal::new(chart.relations.iter().cloned());
    let is_minimal = |(relation, &number): (&Poly, &usize)| {
        relation.var_bound() == number + 1 && relation.vars().iter().all(|var| chart.numbers.contains(var))
    };
    let degree = |ideal: &Ideal| ideal.with(coordinates(chart)).colength(vars);
    let is_field = chart.relations.len() == chart.numbers.len()
        && chart.relations.iter().zip(&chart.numbers).all(is_minimal)
        && (field.is_zero()
            || degree(&field) == Some(chart.field_degree()) && field.minimal_primes() == [field.clone()]);
    root.require(is_field, Claim::Root, "its relations do not define a number field")?;

    let is_projective = chart.origin == Origin::Projective;
    let is_form = |poly: &Poly| poly.split(|m| (coordinate_degree(chart, m), m.clone())).len() <= 1;
    let is_cone = || chart.clone().equations_mut().all(|poly| is_form(poly));
    root.require(!is_projective || is_cone(), Claim::Root, "an equation of a projective root is not homogeneous")?;

    let is_point = || {
        let part = field.with(chart.part.iter().cloned());
        let is_one_point = |set: &Ideal| set.colength(vars) == Some(chart.field_degree());
        let in_patch = |x: &Poly| is_one_point(&part.with([x - Poly::one()]));
        (if is_projective { coordinates(chart).iter().any(in_patch) } else { is_one_point(&part) })
            && meets_part(chart, &Subscheme::ambient(chart).and(&chart.ideal))
    };
    let is_everything = chart.part.is_empty() && chart.units.is_empty();
    root.require(is_everything || is_point(), Claim::Root, "the part is neither the whole space nor one point of X")
}

/// The `components` of X that meet the part have the stated codimensions. The Jacobian criterion rests on that.
fn dimensions(root: Subject<'_>, components: &[Subscheme]) -> Verdict {
    let (chart, vars) = (root.chart, root.chart.vars.len());
    let codimension = |set: &Subscheme| set.dimension(vars).map(|own| vars.saturating_sub(chart.relations.len() + own));
    root.require(!components.is_empty(), Claim::Root, "X has no point in the part")?;
    let is_stated = |component: &Subscheme| match &chart.pure_parts[..] {
        [] => codimension(component) == Some(chart.codimension),
        parts => parts.iter().any(|p| codimension(component) == Some(p.codimension) && component.lies_in(&p.equations)),
    };
    let least = chart.pure_parts.first().is_none_or(|first| first.codimension == chart.codimension);
    let stated = least && components.iter().all(is_stated);
    root.require(stated, Claim::Root, "a component of X does not have the stated codimension")?;
    for pure in &chart.pure_parts {
        let own = components.iter().filter(|component| codimension(component) == Some(pure.codimension));
        let own: Vec<Vec<Poly>> = own.map(Subscheme::generators).collect();
        let is_own = |set: &Subscheme| own.iter().any(|component| set.lies_in(component)) || !meets_part(chart, set);
        let holds = Subscheme::ambient(chart).and(&pure.equations).components().iter().all(is_own);
        root.require(holds, Claim::Root, "a pure part is not made of the components of X of its codimension")?;
    }
    Ok(())
}

/// The typed ideal is factored as it says, and X is its zero set.
fn factored(root: Subject<'_>, typed: &FactoredIdeal) -> Verdict {
    let (chart, ambient) = (root.chart, Subscheme::ambient(root.chart));
    let hypersurface: Poly = typed.factors.iter().map(|factor| factor.equation.clone()).product();
    root.require(is_squarefree(chart, &hypersurface), Claim::Root, "the typed ideal has a factor twice")?;
    let is_small = if chart.numbers.is_empty() {
        typed.residual.iter().fold(Poly::zero(), |common, f| factor::gcd(&common, f)).is_nonzero_constant()
    } else {
        let dimension = ambient.and(&typed.residual).dimension(chart.vars.len());
        dimension.is_none_or(|dimension| dimension + 2 + chart.relations.len() <= chart.vars.len())
    };
    root.require(is_small, Claim::Root, "the residual of the typed ideal has a factor")?;
    let is_its_own = if chart.goal == Goal::Principal {
        ambient.same_ideal(&chart.ideal, &typed.expanded())
    } else {
        let product: Vec<Poly> = typed.residual.iter().map(|f| f * &hypersurface).collect();
        have_same_zeros(chart, &chart.ideal, &product)
    };
    root.require(is_its_own, Claim::Root, "its ideal does not agree with the typed one")
}

/// Whether two lists of equations have the same zeros near the part of the root.
pub(super) fn have_same_zeros(root: &Chart, first: &[Poly], second: &[Poly]) -> bool {
    let ambient = Subscheme::ambient(root);
    let implies = |equations: &[Poly], others: &[Poly]| {
        // Among hypersurfaces over Q that is a question of factors, which needs no Gröbner basis.
        if let ([equation], true) = (equations, root.numbers.is_empty()) {
            let reduced = factor::squarefree_part(equation);
            if others.iter().all(|other| other.divided_by(&reduced).is_some()) {
                return true;
            }
        }
        let zeros = ambient.and(equations);
        let holds = |other: &Poly| {
            zeros.vanishes(other) || !root.part.is_empty() && !meets_part(root, &zeros.closure_off(other))
        };
        others.iter().all(holds)
    };
    implies(first, second) && implies(second, first)
}
