//! Scripts for computer algebra systems. All define the same things for each chart; only the syntax differs.

mod legend;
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
use crate::resolution::{Chart, Goal, Origin, State};

const COMMENT_COLUMNS: usize = 100;

/// What comes before a name that might mean something else to the other program.
const SHIELD: &str = "v_";

pub trait Language {
    /// What starts a comment.
    const COMMENT: &str;
    /// The code that comes before the charts.
    const PRELUDE: &str;
    /// The function that a principalization adds to it.
    const WEAK_TRANSFORM: &str;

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
    Ideals(&'a [Vec<Poly>]),
    Polys(Vec<Poly>),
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
    let mut lines: Vec<String> = legend::write(selection).iter().map(|line| comment(line)).collect();
    lines.extend([String::new(), L::PRELUDE.trim_end().to_owned()]);
    lines.extend((selection.tree.goal() == Goal::Principal).then(|| L::WEAK_TRANSFORM.trim_end().to_owned()));
    for entry in selection.entries() {
        let chart = &entry.node.chart;
        let state = match entry.invariant() {
            Some(invariant) => format!("blown up, with the invariant {invariant}"),
            None => entry.state_in_words().to_owned(),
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
        lines.extend(language.chart(&Record { entry: &entry, names, fields: fields(&entry) }));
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

fn fields<'a>(entry: &Entry<'a>) -> Vec<(&'static str, Value<'a>)> {
    let chart = &entry.node.chart;
    let exceptional = match &chart.origin {
        Origin::BlowUp { exceptional, .. } => Some(exceptional),
        Origin::Root | Origin::Projective | Origin::Patch { .. } | Origin::Piece | Origin::Cover => None,
    };
    let mut fields = vec![
        ("relations", Value::Ideal(&chart.relations)),
        ("units", Value::Polys(chart.units.clone())),
        ("part", Value::Ideal(&chart.part)),
        ("equations", Value::Ideal(&chart.ideal)),
        ("exceptional", Value::Polys(exceptional.into_iter().cloned().collect())),
        ("divisors", Value::Polys(chart.divisors.iter().map(|divisor| divisor.equation.clone()).collect())),
        ("multiplicities", Value::Numbers(chart.divisors.iter().map(|divisor| divisor.multiplicity).collect())),
        ("orders", Value::Numbers(chart.group.orders.clone())),
        ("characters", Value::Rows(&chart.group.characters)),
    ];
    if !chart.numbers.is_empty() {
        fields.push(("numbers", Value::Polys(chart.numbers.iter().copied().map(Poly::var).collect())));
    }
    fields.extend(boundary_fields(chart));
    if chart.goal == Goal::Principal {
        let marking = match entry.parent.as_ref().map(|(_, parent)| &parent.state) {
            Some(State::BlownUp(centre)) => u32::try_from(centre.marking).unwrap_or(u32::MAX),
            _ => 0,
        };
        fields.push(("divided_by", Value::Polys(vec![exceptional.map_or_else(Poly::one, |s| s.pow(marking))])));
    }
    if let State::BlownUp(centre) = &entry.node.state {
        fields.extend([
            ("centre", Value::Polys(centre.parameters.clone())),
            ("weights", Value::Numbers(centre.weights.clone())),
            ("marking", Value::Number(centre.marking)),
        ]);
        let pluses = centre.divisorial.iter().copied().map(u64::from).collect();
        fields.extend(chart.goal.has_boundary().then_some(("divisorial", Value::Numbers(pluses))));
    }
    fields
}

/// What a chart has only with a boundary.
fn boundary_fields(chart: &Chart) -> Vec<(&'static str, Value<'_>)> {
    let Some(typed) = &chart.typed else { return Vec::new() };
    let data = || chart.divisors.iter().filter_map(|divisor| divisor.data);
    vec![
        ("holes", Value::Ideals(&chart.holes)),
        ("input_orders", Value::Numbers(data().map(|data| data.order).collect())),
        ("log_discrepancies", Value::Numbers(data().map(|data| data.log_discrepancy).collect())),
        ("factors", Value::Polys(typed.factors.iter().map(|factor| factor.equation.clone()).collect())),
        ("factor_orders", Value::Numbers(typed.factors.iter().map(|factor| factor.multiplicity).collect())),
        ("residual", Value::Ideal(&typed.residual)),
    ]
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
            Value::Ideal(polys) => degree(polys),
            Value::Polys(polys) => degree(polys),
            Value::Ideals(ideals) => ideals.iter().map(|polys| degree(polys)).max().unwrap_or(0),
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
