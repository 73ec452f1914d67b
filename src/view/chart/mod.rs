//! All that is known of one chart, as text.

mod blow_up;
mod origin;
#[cfg(test)]
mod tests;

use super::notation::{Layout, Line, Notation, Page, Role};
use crate::algebra::Poly;
use crate::resolution::geometry::{Geometry, Whereabouts};
use crate::resolution::{Chart, ChartId, Node, State, Tree};

/// What the tree stores about a chart. It costs little, and is empty if there is no such chart.
pub fn summary(tree: &Tree, id: &ChartId, layout: Layout) -> Vec<Line> {
    describe(tree, id, None, layout)
}

/// The summary with the chart's geometry worked into it.
pub fn details(tree: &Tree, id: &ChartId, geometry: &Geometry, layout: Layout) -> Vec<Line> {
    describe(tree, id, Some(geometry), layout)
}

/// A sentence on who answers for a point, unless the chart itself does.
pub fn whereabouts(place: &Whereabouts) -> Option<String> {
    Some(match place {
        Whereabouts::Here => return None,
        Whereabouts::Elsewhere(id) => format!("Outside this chart's part: chart {id} answers for it."),
        Whereabouts::InOrbit(id) => {
            format!("Outside this chart's part: it lies above the orbit for which the part of the cover {id} stands.")
        }
        Whereabouts::AboveSmooth(id) => {
            format!("Outside this chart's part: it lies above no singular point of chart {id}, so no chart needs it.")
        }
        Whereabouts::OutOfScope(id) if id.is_canonical() => {
            "Outside this chart's part: it does not lie above the point whose germ is resolved.".to_owned()
        }
        Whereabouts::OutOfScope(id) => format!("Outside the part of the side branch {id}, which leaves it alone."),
        Whereabouts::OffChart => {
            "Not a point of this chart: it breaks a relation, or a unit vanishes there.".to_owned()
        }
    })
}

/// A chart being written onto a page.
struct Sheet<'a> {
    tree: &'a Tree,
    id: &'a ChartId,
    chart: &'a Chart,
    geometry: Option<&'a Geometry>,
    layout: Layout,
    notation: Notation,
    page: Page,
}

fn describe(tree: &Tree, id: &ChartId, geometry: Option<&Geometry>, layout: Layout) -> Vec<Line> {
    let Some(node) = tree.get(id) else { return Vec::new() };
    let (chart, notation) = (&node.chart, layout.notation);
    let mut sheet = Sheet { tree, id, chart, geometry, layout, notation, page: Page::new(layout) };
    sheet.overview(node);
    if let State::BlownUp(centre) = &node.state {
        sheet.centre(centre);
    }
    sheet.origin();
    sheet.divisors();
    sheet.group();
    if let State::BlownUp(centre) = &node.state {
        sheet.degeneration(centre);
    }
    sheet.transitions();
    sheet.map_to_root();
    sheet.page.finish()
}

impl Sheet<'_> {
    fn poly(&self, poly: &Poly) -> String {
        self.layout.poly(poly, &self.chart.vars)
    }

    /// A field that says the same of each polynomial, such as `= 0`.
    fn conditions(&mut self, label: &str, polys: &[Poly], condition: &str) {
        let lines: Vec<String> = polys.iter().map(|poly| format!("{} {condition}", self.poly(poly))).collect();
        self.page.list(label, lines);
    }

    fn overview(&mut self, node: &Node) {
        let chart = self.chart;
        self.page.heading(&format!("Chart {}", self.id));
        let children = self.tree.children(self.id).map(|(id, _)| id);
        let (branches, children): (Vec<_>, Vec<_>) = children.partition(|id| id.is_branch());
        let ids = |ids: &[&ChartId]| ids.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
        let (role, state) = match &node.state {
            State::Pending => (Role::Warning, "pending: not yet examined".to_owned()),
            State::Smooth if chart.part.is_empty() => (Role::Good, "smooth".to_owned()),
            State::Smooth => (Role::Good, "smooth at each point of its part".to_owned()),
            State::Split => (Role::Plain, format!("split into {}", ids(&children))),
            State::BlownUp(_) if children.is_empty() => (Role::Plain, "blown up; no point of X is left".to_owned()),
            State::BlownUp(_) => (Role::Plain, format!("blown up into {}", ids(&children))),
        };
        self.page.field("state", role, &state);
        self.page.list("what if", (!branches.is_empty()).then(|| ids(&branches)));
        self.page.field("variables", Role::Plain, &self.notation.names(&chart.vars));
        self.conditions("relations", &chart.relations, "= 0");
        self.conditions("units", &chart.units, self.notation.pick("!= 0", "≠ 0"));
        self.conditions("X", &chart.ideal, "= 0");
        let (variables, others): (Vec<&Poly>, Vec<&Poly>) = chart.part.iter().partition(|q| q.as_var().is_some());
        let variables = (!variables.is_empty()).then(|| variables.iter().map(|q| self.poly(q) + " = ").collect());
        let zeros: Vec<String> = variables.into_iter().chain(others.iter().map(|q| self.poly(q) + " = ")).collect();
        self.page.list("part", zeros.into_iter().map(|zeros| zeros + "0"));
        self.strays();
    }

    fn strays(&mut self) {
        let Some(strays) = self.geometry.and_then(|geometry| geometry.strays.as_ref()) else {
            if !self.chart.part.is_empty() {
                self.page.field("", Role::Dim, "Any singular point outside it is not this chart's to resolve.");
            }
            return;
        };
        for (place, stray) in strays.iter().enumerate() {
            let fate = match &stray.place {
                Whereabouts::Elsewhere(id) => format!("left to chart {id}"),
                Whereabouts::OutOfScope(id) if id.is_canonical() => "outside the germ".to_owned(),
                _ => "outside the part".to_owned(),
            };
            let closure = self.layout.polys(stray.closure.basis(), &self.chart.vars);
            let label = if place == 0 { "elsewhere" } else { "" };
            self.page.field(label, Role::Warning, &format!("X is singular along V({closure}), {fate}"));
        }
    }

    fn group(&mut self) {
        let group = &self.chart.group;
        if group.is_trivial() {
            return;
        }
        self.page.heading(&format!("Group {}", self.notation.group(group)));
        let action = format!("{} on ({})", self.notation.action(group), self.notation.names(&self.chart.vars));
        self.page.field("action", Role::Plain, &action);
        let Some(geometry) = self.geometry else { return };
        let stabilisers = geometry.stabilisers.iter().map(|stabiliser| {
            let zeros: String = stabiliser.moved.iter().map(|&var| self.poly(&Poly::var(var)) + " = ").collect();
            let meets = if stabiliser.meets_variety { "meets" } else { "misses" };
            format!("{} along {zeros}0, which {meets} X", self.notation.action(&stabiliser.tangent_action))
        });
        let stabilisers: Vec<String> = stabilisers.collect();
        let free = stabilisers.is_empty().then(|| "none: the group acts freely".to_owned());
        self.page.list("stabilisers", stabilisers.into_iter().chain(free));
    }
}

/// The first of `letters` that starts none of the names, for a variable that only the text needs.
fn fresh_letter(letters: &str, names: &[String]) -> String {
    let taken = |letter: &str| {
        names.iter().any(|name| name.trim_end_matches(|c: char| c == '_' || c.is_ascii_digit()) == letter)
    };
    let free = letters.chars().map(String::from).find(|letter| !taken(letter));
    free.unwrap_or_else(|| format!("{}'", &letters[..1]))
}
