//! The strata of the invariant as text.

use super::locus::{Kind, ZeroSet, is_on_singular_curve, shape};
use super::notation::{Layout, Line, Page, Role, Symbols, capitalised, count, is_finished, tuple};
use crate::algebra::{Ideal, NumberField};
use crate::resolution::{Chart, Goal, MarkedCentre, Origin, Stratum};

/// The strata, numbered from 1 and grouped under their invariants. Equal invariants must be neighbours.
pub fn strata(chart: &Chart, field: &NumberField, strata: &[Stratum], layout: Layout) -> Vec<Line> {
    let (mut page, symbols) = (Page::new(layout), Symbols::of(chart, field));
    if strata.is_empty() {
        page.paragraph(Role::Good, &none(chart.goal));
    }
    let mut numbers = 1..;
    for level in strata.chunk_by(|a, b| a.invariant == b.invariant) {
        let invariant = layout.notation.invariant(&level[0].invariant);
        page.heading(&format!("{invariant}: {}{}", level_size(level, field), level_name(chart, level, strata)));
        for (stratum, number) in level.iter().zip(&mut numbers) {
            page.field(&format!("stratum {number}"), Role::Plain, &equations(chart, &symbols, stratum, layout));
            let said_above =
                level.len() == 1 || stratum.dimension > 0 && level.iter().all(|o| o.dimension == stratum.dimension);
            if !said_above && stratum.points != Some(1) {
                page.field("", Role::Dim, &size(stratum));
            }
        }
    }
    let is_cut = strata.iter().any(|stratum| stratum.dimension > 0 && stratum.invariant != strata[0].invariant);
    let has_plus = strata.iter().any(|stratum| stratum.invariant.divisorial().contains(&true));
    let remarks = [
        is_cut.then(|| "A stratum is the zero set shown, less the points of greater invariant.".to_owned()),
        has_plus.then(|| "An entry with a plus belongs to a parameter that is an exceptional divisor.".to_owned()),
        conjugates(chart, layout).filter(|_| !strata.is_empty()),
    ];
    for remark in remarks.into_iter().flatten() {
        page.blank();
        page.paragraph(Role::Dim, &remark);
    }
    page.finish()
}

/// Why there are no strata.
fn none(goal: Goal) -> String {
    let which = if goal == Goal::Smooth { "singular strata" } else { "strata to blow up" };
    format!("{}: there are no {which}.", capitalised(is_finished(goal)))
}

/// A warning that the chart shows points more than once, if it is a cover or lies above one.
pub fn conjugates(chart: &Chart, layout: Layout) -> Option<String> {
    let relations = chart.geometric_relations();
    let root =
        relations.iter().find_map(|f| Some((f, &chart.vars[*f.vars().first().filter(|_| f.vars().len() == 1)?])));
    let copies = root.filter(|(f, _)| f.degree() > 1).map(|(f, name)| {
        format!("each point {} times, once for each conjugate of the number {}", f.degree(), layout.notation.name(name))
    });
    let orbit = (chart.origin == Origin::Cover).then(|| "the conjugates of its part in their orbit".to_owned());
    let shown = copies.into_iter().chain(orbit).reduce(|copies, orbit| format!("{copies}, and {orbit}"))?;
    Some(format!("A cover shows {shown}."))
}

/// One line for a stratum among `all` those of a chart. One that lies outside the part has no number.
pub fn stratum_row(
    number: Option<usize>,
    chart: &Chart,
    field: &NumberField,
    stratum: &Stratum,
    all: &[Stratum],
    layout: Layout,
) -> Line {
    let (kind, symbols) = (kind(chart, std::slice::from_ref(stratum), all), Symbols::of(chart, field));
    let zeros = ZeroSet::of_ideal(chart, &stratum.closure);
    let name = match stratum.points {
        Some(_) if !is_whole_centre(chart, stratum) => Kind::Other.points(stratum.points),
        Some(_) => kind.points(stratum.points),
        None if stratum.dimension == 1 && zeros.is_linear() => kind.along(Some(1), "line"),
        None => kind.along(Some(1), &shape(stratum.dimension)),
    };
    let place = match zeros.point(&symbols, layout) {
        Some(point) => format!(" at {}", point.replace(' ', "")),
        None => format!(
            ": {}",
            zeros.conditions(&symbols, layout).iter().map(|it| it.replace(' ', "")).collect::<Vec<_>>().join(", ")
        ),
    };
    Line::new(Role::Label, number.map_or_else(|| "-  ".to_owned(), |number| format!("{number}  ")))
        .with(Role::Accent, layout.notation.invariant(&stratum.invariant))
        .with(Role::Dim, format!("  {}", name.trim_start_matches("an ").trim_start_matches("a ")))
        .with(Role::Plain, place)
        .truncated(layout.notation, layout.width)
}

/// The greatest invariant, with the centre on each component of its locus.
pub fn worst(chart: &Chart, field: &NumberField, worst: &[(Stratum, MarkedCentre)], layout: Layout) -> Vec<Line> {
    let (mut page, symbols) = (Page::new(layout), Symbols::of(chart, field));
    let Some((_, first)) = worst.first() else {
        if chart.goal != Goal::Principal && chart.pure_parts.is_empty() {
            page.field("invariant", Role::Accent, &tuple(&vec![1; chart.codimension]));
        }
        page.paragraph(Role::Good, &(capitalised(is_finished(chart.goal)) + "."));
        return page.finish();
    };
    let invariant = first.invariant();
    page.field("invariant", Role::Accent, &layout.notation.invariant(&invariant));
    page.field("weights", Role::Plain, &tuple(&first.weights));
    page.field("marking", Role::Plain, &first.marking.to_string());
    for (stratum, centre) in worst {
        page.heading(if worst.len() > 1 { "A component of the locus" } else { "Locus" });
        let point = ZeroSet::of_ideal(chart, &stratum.closure).named_point(&symbols, layout);
        if let Some(point) = point {
            page.field("point", Role::Plain, &point);
        } else {
            page.field("equations", Role::Plain, &closure(chart, &symbols, stratum, layout));
            page.field("dimension", Role::Plain, &stratum.dimension.to_string());
            page.list("points", stratum.points.map(|points| points.to_string()));
        }
        page.field("centre", Role::Plain, &layout.centre(&centre.parameters, invariant.entries(), &symbols));
    }
    page.finish()
}

/// The generators of the closure's ideal, less those that only define numbers.
fn closure(chart: &Chart, symbols: &Symbols, stratum: &Stratum, layout: Layout) -> String {
    let field = Ideal::new(chart.field_relations());
    layout.polys(&field.new_elements(stratum.closure.basis().to_vec()), symbols)
}

/// The coordinates of a single point, and otherwise the equations of the closure.
fn equations(chart: &Chart, symbols: &Symbols, stratum: &Stratum, layout: Layout) -> String {
    let point =
        (stratum.points == Some(1)).then(|| ZeroSet::of_ideal(chart, &stratum.closure).named_point(symbols, layout));
    point.flatten().unwrap_or_else(|| format!("V({})", closure(chart, symbols, stratum, layout)))
}

/// Whether the stratum is as large as its centre, and not cut down by the chart's part.
fn is_whole_centre(chart: &Chart, stratum: &Stratum) -> bool {
    stratum.dimension + stratum.invariant.entries().len() == chart.dimension()
}

fn kind(chart: &Chart, level: &[Stratum], all: &[Stratum]) -> Kind {
    let is_double = |curve: &&Stratum| Kind::of(chart, &curve.invariant, || false) == Kind::CROSSING;
    let kind = |point: &Stratum| {
        let holds_it = |curve: &Stratum| curve.dimension > 0 && point.closure.includes(&curve.closure);
        // The strata of a part need not show the curve.
        let is_beyond = || !chart.part.is_empty() && is_on_singular_curve(chart, &point.closure);
        Kind::of(chart, &point.invariant, || all.iter().filter(is_double).any(holds_it) || is_beyond())
    };
    level.iter().map(kind).reduce(Kind::or).unwrap_or(Kind::Other)
}

/// `, each a node`, where the points of a level have a name.
fn level_name(chart: &Chart, level: &[Stratum], all: &[Stratum]) -> String {
    let is_finite = level.iter().all(|stratum| stratum.points.is_some() && is_whole_centre(chart, stratum));
    match kind(chart, level, all) {
        Kind::Other => String::new(),
        Kind::Tangency => ", where X is smooth but does not cross normally".to_owned(),
        kind if is_finite && matches!(level, [only] if only.points == Some(1)) => format!(", {}", kind.points(Some(1))),
        kind if is_finite => format!(", each {}", kind.points(Some(1))),
        Kind::CROSSING => ", where two sheets cross".to_owned(),
        kind => format!(", transversally {}", kind.points(Some(1))),
    }
}

fn size(stratum: &Stratum) -> String {
    match stratum.points {
        Some(points) => count(points, "point"),
        None => format!("dimension {}", stratum.dimension),
    }
}

/// `16 points`, or `dimension 1, in 3 components over Q`.
fn level_size(level: &[Stratum], field: &NumberField) -> String {
    let points = level.iter().try_fold(0u128, |sum, stratum| Some(sum + u128::from(stratum.points?)));
    let dimension = level.iter().map(|stratum| stratum.dimension).max().unwrap_or(0);
    let over = if field.is_rational() { "Q" } else { "the field" };
    match (points, level.len()) {
        (Some(points), _) => count(points, "point"),
        (None, 1) => format!("dimension {dimension}"),
        (None, components) => format!("dimension {dimension}, in {components} components over {over}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolution::{self, Scope};
    use crate::testing::trees::{COVERED, id, resolved, unresolved};
    use crate::view::notation::{Notation, plain};

    fn shown(ideal: &str) -> String {
        let tree = unresolved(ideal);
        let chart = &tree.root().chart;
        plain(&strata(
            chart,
            &NumberField::default(),
            &resolution::strata(chart, Scope::WholeChart),
            Layout::new(Notation::Ascii, 80),
        ))
    }

    #[test]
    fn the_steiner_surface_has_a_triple_point_six_pinch_points_and_three_lines() {
        insta::assert_snapshot!(shown("x^2*y^2+x^2*z^2+y^2*z^2-2*x*y*z"));
    }

    #[test]
    fn a_pinch_point_is_one_in_a_part_that_hides_its_curve() {
        let tree = resolved(COVERED);
        let chart = &tree.get(&id("1.1")).unwrap().chart;
        let layout = Layout::new(Notation::Ascii, 200);
        let text = plain(&strata(chart, &NumberField::default(), &resolution::strata(chart, Scope::Part), layout));
        assert!(text.contains("3 points, each a pinch point") && text.contains("each point 3 times"), "{text}");
    }

    #[test]
    fn conjugate_points_are_counted() {
        assert!(shown("y^2-(x^2+1)^3").starts_with("(2,3): 2 points, each a cusp\n"));
        assert!(shown("y-x^2").contains("smooth"));
    }
}
