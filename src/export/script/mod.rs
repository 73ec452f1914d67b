//! Scripts for computer algebra systems. All define the same things for each chart; only the syntax differs.

mod macaulay2;
mod oscar;
mod sage;
mod singular;

pub use macaulay2::Macaulay2;
pub use oscar::Oscar;
pub use sage::Sage;
pub use singular::Singular;

use super::{Entry, Selection, is_greek, joined, split_name};
use crate::algebra::Poly;
use crate::resolution::{Origin, State};
use crate::view::notation::Notation;

const COMMENT_COLUMNS: usize = 100;

/// What comes before a name that might mean something else to the other program.
const SHIELD: &str = "v_";

const LEGEND: &str = "\
A chart's ambient space is V(relations) off the zeros of the units. In it, V(equations) is the proper
transform, and the chart answers for the points of V(part). The map pullback comes from the ring of the
parent. The group is the product of the mu_r for r in orders; each variable has a row of characters.";

pub trait Language {
    /// What starts a comment.
    const COMMENT: &str;
    /// The code that comes before the charts.
    const PRELUDE: &str;

    /// Whether a name that is a letter, Latin or Greek, with an index has a meaning of its own.
    fn reserves(&self, _name: &str) -> bool {
        false
    }

    /// A harmless name in the syntax of the language.
    fn spell(&self, name: String) -> String {
        name
    }

    fn chart(&self, chart: &Record) -> Vec<String>;
}

pub enum Value<'a> {
    Ideal(&'a [Poly]),
    Polys(&'a [Poly]),
    Number(u64),
    Numbers(Vec<u64>),
    Rows(&'a [Vec<u64>]),
}

/// A chart as a script defines it.
pub struct Record<'a> {
    entry: &'a Entry<'a>,
    /// The variables, as the language can take them.
    names: Vec<String>,
    fields: Vec<(&'static str, Value<'a>)>,
}

pub fn write<L: Language>(selection: Selection, language: &L) -> Vec<String> {
    let comment = |text: &str| format!("{} {text}", L::COMMENT);
    let root = &selection.tree.root().chart;
    let input = Notation::Ascii.polys_within(&root.ideal, &root.vars, COMMENT_COLUMNS);
    let mut lines = vec![
        comment(&format!("Weighted blow-ups of V({input}), from blowtree")),
        comment(&format!("Invariants: {}", selection.sequence())),
    ];
    lines.extend(LEGEND.lines().map(comment).chain([String::new(), L::PRELUDE.trim_end().to_owned()]));
    for entry in selection.entries() {
        let chart = &entry.node.chart;
        let state = match entry.invariant() {
            Some(invariant) => format!("blown up, with the invariant {invariant}"),
            None => entry.state().to_owned(),
        };
        lines.extend([String::new(), comment(&format!("Chart {}: {state}", entry.id))]);
        // The quotes keep a backslash from the end of the line, where Singular would join the next line to it.
        lines.extend(entry.note_lines(COMMENT_COLUMNS).map(|line| comment(&format!("Note: \"{line}\""))));
        let names: Vec<String> = chart.vars.iter().map(|name| harmless(name, language)).collect();
        let changes = chart.vars.iter().zip(&names).filter(|(old, new)| old != new);
        let changes = joined(changes.map(|(old, new)| format!("{new} for {old}")), ", ");
        if !changes.is_empty() {
            lines.push(comment(&format!("Names: {changes}")));
        }
        let divisors: Vec<Poly> = chart.divisors.iter().map(|divisor| divisor.equation.clone()).collect();
        lines.extend(language.chart(&Record { entry: &entry, names, fields: fields(&entry, &divisors) }));
    }
    lines
}

/// No list of keywords stays complete, so a name is kept only if it is of a kind that none has: a letter with
/// an index. The others are shielded, and so are those that look shielded, which keeps different names different.
fn harmless(name: &str, language: &impl Language) -> String {
    let (letters, rest) = split_name(name);
    let indexed = rest.bytes().all(|b| b.is_ascii_digit() || b == b'_');
    let plain = letters.len() == 1 && (indexed || !name.starts_with(SHIELD)) || indexed && is_greek(letters);
    language.spell(if plain && !language.reserves(name) { name.to_owned() } else { format!("{SHIELD}{name}") })
}

fn fields<'a>(entry: &Entry<'a>, divisors: &'a [Poly]) -> Vec<(&'static str, Value<'a>)> {
    let chart = &entry.node.chart;
    let exceptional = match &chart.origin {
        Origin::BlowUp { exceptional, .. } => std::slice::from_ref(exceptional),
        Origin::Root | Origin::Projective | Origin::Patch { .. } | Origin::Piece | Origin::Cover => &[],
    };
    let mut fields = vec![
        ("relations", Value::Ideal(&chart.relations)),
        ("units", Value::Polys(&chart.units)),
        ("part", Value::Ideal(&chart.part)),
        ("equations", Value::Ideal(&chart.ideal)),
        ("exceptional", Value::Polys(exceptional)),
        ("divisors", Value::Polys(divisors)),
        ("multiplicities", Value::Numbers(chart.divisors.iter().map(|divisor| divisor.multiplicity).collect())),
        ("orders", Value::Numbers(chart.group.orders.clone())),
        ("characters", Value::Rows(&chart.group.characters)),
    ];
    if let State::BlownUp(centre) = &entry.node.state {
        fields.extend([
            ("centre", Value::Polys(&centre.parameters)),
            ("weights", Value::Numbers(centre.weights.clone())),
            ("marking", Value::Number(centre.marking)),
        ]);
    }
    fields
}

impl Record<'_> {
    /// The polynomials, separated by commas; `wrap` makes each text an element of the ring.
    fn polys(&self, polys: &[Poly], wrap: impl Fn(&Poly, String) -> String) -> String {
        joined(polys.iter().map(|poly| wrap(poly, poly.text(&self.names))), ", ")
    }

    fn quoted_names(&self) -> String {
        joined(self.names.iter().map(|name| format!("\"{name}\"")), ", ")
    }

    /// A bound on the exponents in the chart and in the total transform, if it passes those that Singular's
    /// polynomials hold by default.
    fn high_degree(&self) -> Option<u64> {
        let degree = |polys: &[Poly]| polys.iter().map(Poly::degree).max().unwrap_or(0);
        let own = self.fields.iter().map(|(_, value)| match value {
            Value::Ideal(polys) | Value::Polys(polys) => degree(polys),
            _ => 0,
        });
        let above = self.entry.parent.as_ref().map_or(0, |(_, parent)| degree(&parent.chart.ideal).max(1));
        own.chain([above.saturating_mul(degree(&self.entry.node.chart.map))]).max().filter(|&degree| degree >= 1 << 14)
    }
}

/// Numbers between a pair of brackets.
fn list(numbers: &[u64], open: &str, close: &str) -> String {
    format!("{open}{}{close}", joined(numbers, ", "))
}
