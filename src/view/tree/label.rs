//! Where a chart is in its parent, in a few words.

use crate::algebra::Poly;
use crate::resolution::{Chart, ChartId, Node, Origin, State};
use crate::view::Atlas;
use crate::view::locus::{Locus, Tally, ZeroSet, centre_of, equations};
use crate::view::notation::{Layout, Notation};

/// A row never spends more columns than this on a label, or on equations.
pub const WIDEST_FIELD: usize = 72;
/// The most terms of an equation that a label spells out.
const TERMS: usize = 8;

/// Labels for a chart, longest first: `x=s_1^3` for a chart of a blow-up, and for a piece what it holds. The root has none.
pub fn labels(atlas: Atlas, id: &ChartId, node: &Node, notation: Notation) -> Vec<String> {
    let Some(parent) = id.parent().and_then(|parent| atlas.tree.get(&parent)) else { return Vec::new() };
    let brief = |poly: &Poly, chart: &Chart| {
        notation.polys_within(std::slice::from_ref(poly), atlas.symbols(chart), WIDEST_FIELD / 2).replace(' ', "")
    };
    match (&node.chart.origin, &parent.state) {
        _ if id.is_branch() => vec!["what if".to_owned()],
        (Origin::BlowUp { index, exceptional, .. }, State::BlownUp(centre)) => {
            let Some((parameter, weight)) = centre.parameters.get(*index).zip(centre.weights.get(*index)) else {
                return vec!["?".to_owned()];
            };
            let parameter = brief(parameter, &parent.chart);
            match exceptional.as_var() {
                Some(_) => vec![format!("{parameter}={}", notation.power(&brief(exceptional, &node.chart), weight))],
                // A relation was solved for s, so there is no variable of which the parameter is a power.
                None => vec![format!("chart of {parameter}"), parameter],
            }
        }
        (Origin::Patch { var }, _) => {
            let patch = format!("{}=1", brief(&Poly::var(*var), &parent.chart));
            vec![format!("patch {patch}"), patch]
        }
        (Origin::Cover, _) => holdings(atlas, id, node, notation).iter().map(|text| format!("cover, {text}")).collect(),
        _ if !node.chart.holes.is_empty() => vec!["all other points".to_owned(), "the rest".to_owned()],
        _ => holdings(atlas, id, node, notation),
    }
}

/// `node at (0,1,0)`, `2 cusps: y=0, x^2-2=0`, `double line: x=y=0`: the piece's centre, or else its part.
fn holdings(atlas: Atlas, id: &ChartId, node: &Node, notation: Notation) -> Vec<String> {
    let (chart, centre) = (&node.chart, centre_of(id, node));
    let zeros = centre.map_or_else(|| ZeroSet::new(chart, &chart.part), |c| ZeroSet::new(chart, equations(chart, c)));
    let (symbols, layout) = (atlas.symbols(chart), Layout { notation, width: WIDEST_FIELD, terms: Some(TERMS) });
    let tally = centre.and_then(|centre| Tally::of(&[Locus::with_zeros(atlas.tree, id, centre, &zeros)]));
    let name = tally.as_ref().map(|tally| tally.text.trim_start_matches("an ").trim_start_matches("a "));
    if let Some(point) = zeros.point(&symbols, layout) {
        let point = point.replace(' ', "");
        return name
            .map(|name| format!("{name} at {point}"))
            .into_iter()
            .chain([format!("at {point}"), point])
            .collect();
    }
    let conditions: Vec<String> = zeros.conditions(&symbols, layout).iter().map(|text| text.replace(' ', "")).collect();
    match (name, conditions.join(", ")) {
        (Some(name), place) => vec![format!("{name}: {place}")],
        (None, place) if place.is_empty() => vec!["piece".to_owned()],
        (None, place) => vec![place],
    }
}
