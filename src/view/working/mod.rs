//! The invariant at a point as text: the result, and the working step by step.

mod steps;
mod table;
#[cfg(test)]
pub(super) mod tests;
pub(super) mod words;

use super::notation::{Layout, Line, Page, Role};
use crate::resolution::point::{Certificate, Local, Point, Working};

/// The point, invariant, centre, weights and marking.
pub fn result(local: &Local, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    let centre = &local.centre;
    page.field("point", Role::Plain, &point(local, layout));
    let remark = if local.invariant.is_smooth() { ", so X is smooth here" } else { "" };
    page.field("invariant", Role::Accent, &format!("{}{remark}", local.invariant));
    page.field("centre", Role::Plain, &layout.centre(&centre.parameters, local.invariant.entries(), &local.vars));
    let weights: Vec<String> = centre.weights.iter().map(u64::to_string).collect();
    page.field("weights", Role::Plain, &format!("({})", weights.join(",")));
    page.field("marking", Role::Plain, &centre.marking.to_string());
    page.finish()
}

fn point(local: &Local, layout: Layout) -> String {
    match &local.point {
        Point::Rational(values) => {
            let values: Vec<String> = values.iter().map(ToString::to_string).collect();
            format!("({}) = ({})", layout.notation.names(&local.vars), values.join(", "))
        }
        Point::Generic(prime) => {
            let equations = layout.polys(prime.basis(), &local.vars);
            match prime.colength(local.vars.len()) {
                Some(1) => format!("V({equations})"),
                Some(count) => format!("each of the {count} conjugate points of V({equations})"),
                None => format!("the generic point of V({equations})"),
            }
        }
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
    page.field(
        "centre",
        Role::Accent,
        &layout.centre(&local.centre.parameters, local.invariant.entries(), &local.vars),
    );
    if local.contacts.iter().any(|contact| !contact.graph.height.is_zero()) {
        let remark =
            "A parameter matters only up to a unit and heavier terms. These polynomials define the same centre.";
        page.field("", Role::Dim, remark);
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
    page.list("where", words::first_definitions(local, page.layout));
    let others: Vec<&String> = local
        .vars
        .iter()
        .enumerate()
        .filter(|(var, _)| !local.coordinates.contains(var))
        .map(|(_, name)| name)
        .collect();
    if !others.is_empty() {
        let why = match local.point {
            Point::Rational(_) => "given by the chart's relations",
            Point::Generic(_) => "transcendental at the point, or given by the chart's relations",
        };
        page.field("", Role::Dim, &format!("{}: {why}", notation.names(&others)));
    }
    if matches!(local.point, Point::Generic(_)) {
        page.field("c", Role::Dim, "stands for any nonzero element of the residue field at the point p");
    }
    if local.contacts.iter().any(|contact| !contact.derivative.is_exact() || !contact.graph.height.is_exact()) {
        page.field("O(n)", Role::Dim, "terms of degree n or more, cut off; no entry exceeds an n that it depends on");
    }
}
