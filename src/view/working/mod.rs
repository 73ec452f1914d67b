//! The invariant at a point as text: the result, and the working step by step.

mod steps;
mod table;
#[cfg(test)]
pub(super) mod tests;
pub(super) mod words;

use super::notation::{Layout, Line, Page, Role, Symbols, is_finished, tuple};
use crate::algebra::{Ideal, NumberField, Poly};
use crate::resolution::point::{Certificate, Local, Point, Working};
use crate::resolution::{Chart, Goal, Origin};

/// The point, invariant, centre, weights and marking.
pub fn result(local: &Local, layout: Layout) -> Vec<Line> {
    let (mut page, goal) = (Page::new(layout), local.chart.goal);
    page.field("point", Role::Plain, &point(&local.chart, &local.field, &local.point, layout));
    let verdict = match goal {
        _ if !local.invariant.is_finished(goal) => String::new(),
        Goal::Log if local.boundary.is_empty() => format!(", so {} here", is_finished(Goal::Smooth)),
        Goal::Smooth => format!(", so {} here", is_finished(goal)),
        _ => format!(", so here {}", is_finished(goal)),
    };
    page.field("invariant", Role::Accent, &(layout.notation.invariant(&local.invariant) + &verdict));
    let patch = local.patch.map(|var| format!(", where {} = 1", layout.notation.name(&local.chart.vars[var])));
    page.field("centre", Role::Plain, &(centre(local, layout) + &patch.unwrap_or_default()));
    page.field("weights", Role::Plain, &tuple(&local.centre.weights));
    page.field("marking", Role::Plain, &local.centre.marking.to_string());
    page.finish()
}

fn centre(local: &Local, layout: Layout) -> String {
    layout.centre(&local.centre.parameters, local.invariant.entries(), Symbols::of(&local.chart, &local.field))
}

/// `(x, y) = (sqrt(2), 0)`, or the equations of a point whose coordinates lie outside the chart's `field`.
pub fn point(chart: &Chart, field: &NumberField, point: &Point, layout: Layout) -> String {
    let (symbols, is_projective) = (Symbols::of(chart, field), chart.origin == Origin::Projective);
    if let Some(at) = point.coordinates(chart, field) {
        let values: Vec<Poly> = chart.coordinates().iter().filter_map(|&var| at.values.get(var).cloned()).collect();
        let values = layout.point(&values, Symbols::new(&[], &at.field), is_projective);
        return format!("{} = {values}", layout.notation.coordinates(chart));
    }
    let prime = point.prime();
    let equations = layout.polys(&Ideal::new(chart.field_relations()).new_elements(prime.basis().to_vec()), &symbols);
    match prime.colength(chart.vars.len()).map(|points| points / chart.field_degree()) {
        Some(count) => format!("each of the {count} conjugate points of V({equations})"),
        None => format!("the generic point of V({equations})"),
    }
}

/// The working of the method that was used, without the [`result`].
pub fn explain(local: &Local, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    introduce(&mut page, local);
    match &local.working {
        Working::One(graphs) => steps::method_1(&mut page, local, graphs),
        Working::Two(simplices) => steps::method_2(&mut page, local, simplices),
        Working::Atw(ideals) => steps::atw(&mut page, local, ideals),
    }
    let proof = match local.certificate {
        Certificate::Complete => {
            page.heading("Admissibility");
            "Every coordinate is now a parameter, so the centre is admissible."
        }
        Certificate::Polynomial => "Nothing was cut off, so the centre is admissible.",
        Certificate::Vanishing => {
            "Series that are cut off cannot prove this, so it was tested in polynomials: the derivatives that must \
             vanish on the zeros of the centre's parameters do so near the point. The centre is admissible."
        }
    };
    page.paragraph(Role::Plain, proof);
    page.field("centre", Role::Accent, &centre(local, layout));
    if local.contacts.iter().any(|contact| !contact.graph.height.is_zero()) {
        let remark =
            "A parameter matters only up to a unit and heavier terms. These polynomials define the same centre.";
        page.gloss(remark);
    }
    steps::cost(&mut page, local);
    page.finish()
}

/// The method in a sentence, the coordinates, and the notation that the steps use.
fn introduce(page: &mut Page, local: &Local) {
    let notation = page.layout.notation;
    let (delta, xi) = (words::delta(notation), words::xi(notation));
    let (title, rule) = match local.working {
        Working::One(_) => (
            "Method 1: the Newton graph",
            format!(
                "A monomial's {delta} is its weight in the parameters so far, the j-th of which weighs 1/a_j. Its {xi} \
                 is its degree in the other coordinates over 1 - {delta}. The next entry is the least {xi}."
            ),
        ),
        Working::Two(_) => (
            "Method 2: derivatives of ideals",
            "D[i] holds the derivatives of I up to order i. Each further index restricts the ideal to the zeros of a \
             parameter, and then differentiates it that often."
                .to_owned(),
        ),
        Working::Atw(_) => (
            "Coefficient ideals",
            "C(I, b) is the sum over i < b of D[i]^(b!/(b-i)), where D[i] holds the derivatives of I up to order i. \
             Only generators are raised to these powers, which changes no order."
                .to_owned(),
        ),
    };
    page.heading(title);
    page.paragraph(Role::Dim, &rule);
    let names = words::coordinate_names(local, 0, notation);
    let coordinates: Vec<&str> = local.coordinates.iter().map(|&var| names[var].as_str()).collect();
    page.field("coordinates", Role::Plain, &coordinates.join(", "));
    page.list("patch", local.patch.map(|var| format!("{} = 1", notation.name(&local.chart.vars[var]))));
    page.list("where", words::first_definitions(local, page.layout));
    let others: Vec<&String> = (local.chart.coordinates().into_iter())
        .filter(|&var| !local.coordinates.contains(&var) && local.patch != Some(var))
        .map(|var| &local.chart.vars[var])
        .collect();
    if !others.is_empty() {
        let why = match local.point {
            Point::Rational(_) | Point::Algebraic { .. } => "given by the chart's relations",
            Point::Generic(_) => "transcendental at the point, or given by the chart's relations",
        };
        page.gloss(&format!("{}: {why}", notation.names(&others)));
    }
    if !local.boundary.is_empty() {
        let divisors: Vec<&str> = local.boundary.iter().map(|&var| names[var].as_str()).collect();
        page.field("divisors", Role::Plain, &divisors.join(", "));
        let rule = "A parameter must be free, that is transversal to these, or else one of them. The entry of a divisor \
                    gets a plus, which ranks it just above the same number without one.";
        page.gloss(rule);
    }
    if local.values.is_none() {
        page.field("c", Role::Dim, "stands for any nonzero element of the residue field at the point p");
    }
    if local.contacts.iter().any(|contact| !contact.derivative.is_exact() || !contact.graph.height.is_exact()) {
        page.field("O(n)", Role::Dim, "terms of degree n or more, cut off; no entry exceeds an n that it depends on");
    }
}
