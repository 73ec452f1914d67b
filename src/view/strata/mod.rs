//! The strata of the invariant as text.

use super::notation::{Layout, Line, Page, Role, count};
use crate::resolution::{Chart, Stratum};

/// The strata, numbered from 1 and grouped under their invariants. Equal invariants must be neighbours.
pub fn strata(chart: &Chart, strata: &[Stratum], layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    if strata.is_empty() {
        page.paragraph(Role::Good, "X is smooth: there are no singular strata.");
    }
    let mut numbers = 1..;
    for level in strata.chunk_by(|a, b| a.invariant == b.invariant) {
        page.heading(&format!("{}: {}", level[0].invariant, level_size(level)));
        for (stratum, number) in level.iter().zip(&mut numbers) {
            page.field(&format!("stratum {number}"), Role::Plain, &equations(chart, stratum, layout));
            let said_above =
                level.len() == 1 || stratum.dimension > 0 && level.iter().all(|o| o.dimension == stratum.dimension);
            if !said_above && stratum.points != Some(1) {
                page.field("", Role::Dim, &size(stratum));
            }
        }
    }
    if strata.iter().any(|stratum| stratum.dimension > 0 && stratum.invariant != strata[0].invariant) {
        page.blank();
        page.paragraph(Role::Dim, "A stratum is the zero set shown, less the points of greater invariant.");
    }
    page.finish()
}

/// One line for the stratum with this number.
pub fn stratum_row(number: usize, chart: &Chart, stratum: &Stratum, layout: Layout) -> Line {
    let line = Line::new(Role::Label, format!("{number}  "))
        .with(Role::Accent, stratum.invariant.to_string())
        .with(Role::Dim, format!("  {}  ", size(stratum)));
    let room = layout.width.saturating_sub(line.width() + "V()".len());
    let closure = layout.notation.polys_within(stratum.closure.basis(), &chart.vars, room);
    line.with(Role::Plain, format!("V({closure})")).truncated(layout.notation, layout.width)
}

/// The coordinates of a single point, and otherwise the equations of the closure.
fn equations(chart: &Chart, stratum: &Stratum, layout: Layout) -> String {
    let coordinate = |(var, name): (usize, &String)| {
        let value = stratum.closure.basis().iter().find_map(|poly| poly.solved_for(var).filter(|v| v.is_constant()))?;
        Some(format!("{} = {}", layout.notation.name(name), layout.poly(&value, &chart.vars)))
    };
    match chart.vars.iter().enumerate().map(coordinate).collect::<Option<Vec<_>>>() {
        Some(point) => point.join(", "),
        None => format!("V({})", layout.polys(stratum.closure.basis(), &chart.vars)),
    }
}

fn size(stratum: &Stratum) -> String {
    match stratum.points {
        Some(points) => count(points, "point"),
        None => format!("dimension {}", stratum.dimension),
    }
}

/// `16 points`, or `dimension 1, in 3 components over Q`.
fn level_size(level: &[Stratum]) -> String {
    let points = level.iter().try_fold(0u128, |sum, stratum| Some(sum + u128::from(stratum.points?)));
    let dimension = level.iter().map(|stratum| stratum.dimension).max().unwrap_or(0);
    match (points, level.len()) {
        (Some(points), _) => count(points, "point"),
        (None, 1) => format!("dimension {dimension}"),
        (None, components) => format!("dimension {dimension}, in {components} components over Q"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolution::{self, Scope};
    use crate::testing::trees::unresolved;
    use crate::view::notation::{Notation, plain};

    fn shown(ideal: &str) -> String {
        let tree = unresolved(ideal);
        let chart = &tree.root().chart;
        plain(&strata(chart, &resolution::strata(chart, Scope::WholeChart), Layout::new(Notation::Ascii, 80)))
    }

    #[test]
    fn the_steiner_surface_has_a_triple_point_six_pinch_points_and_three_lines() {
        insta::assert_snapshot!(shown("x^2*y^2+x^2*z^2+y^2*z^2-2*x*y*z"));
    }

    #[test]
    fn conjugate_points_are_counted() {
        assert!(shown("y^2-(x^2+1)^3").starts_with("(2,3): 2 points\n"));
        assert!(shown("y-x^2").contains("smooth"));
    }
}
