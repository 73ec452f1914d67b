//! The tree: a TikZ picture where that fits on a page, and a table otherwise.

use super::markup::{group, invariant, poly, power};
use crate::algebra::Poly;
use crate::export::{Entry, Selection, joined};
use crate::resolution::{Chart, Origin, State};
use crate::view::notation::Symbols;

const MAX_LEAVES: usize = 18;
const MAX_DEPTH: usize = 4;
/// The distances between the nodes of the picture, in centimetres.
const ACROSS: f64 = 3.5;
const DOWN: f64 = 1.15;

pub fn write(selection: Selection) -> Vec<String> {
    let entries: Vec<Entry> = selection.entries().collect();
    let is_leaf = |place: usize| entries.get(place + 1).is_none_or(|next| !next.id.is_within(entries[place].id));
    let leaves: Vec<usize> = (0..entries.len()).filter(|&place| is_leaf(place)).collect();
    if leaves.len() > MAX_LEAVES || entries.iter().any(|entry| entry.id.depth() > MAX_DEPTH) {
        return table(&entries);
    }
    let mut lines =
        vec![r"\begin{center}\begin{tikzpicture}[every node/.style={draw,align=center,font=\small}]".to_owned()];
    let node = |id: &dyn ToString| format!("chart-{}", id.to_string().replace('.', "-"));
    for entry in &entries {
        // A node stands level with the middle of the leaves under it.
        let rows: Vec<usize> = (0..leaves.len()).filter(|&row| entries[leaves[row]].id.is_within(entry.id)).collect();
        let down = DOWN * rows.iter().sum::<usize>() as f64 / rows.len() as f64;
        let across = ACROSS * entry.id.depth() as f64;
        let style = match entry.node.state {
            State::Smooth => "[rounded corners]",
            State::Pending => "[dashed]",
            State::Split | State::BlownUp(_) => "",
        };
        let spaced = |fields: [String; 2]| joined(fields.iter().filter(|field| !field.is_empty()), r"\quad ");
        let first = spaced([format!("\\textbf{{{}}}", entry.id), origin(entry)]);
        let second = spaced([group(&entry.node.chart.group), state(entry)]);
        let name = node(entry.id);
        lines.push(format!("\\node{style} ({name}) at ({across:.2},-{down:.2}) {{{first}\\\\ {second}}};"));
        if let Some((parent, _)) = &entry.parent {
            let style = if entry.id.is_canonical() { "" } else { "[dotted]" };
            lines.push(format!("\\draw{style} ({}.east) -- ({name}.west);", node(parent)));
        }
    }
    lines.push(r"\end{tikzpicture}\end{center}".to_owned());
    lines
}

fn table(entries: &[Entry]) -> Vec<String> {
    let row = |entry: &Entry| {
        let (indent, group) = (entry.id.depth().min(10) * 6, group(&entry.node.chart.group));
        format!("\\hspace*{{{indent}pt}}{} & {} & {group} & {} \\\\", entry.id, origin(entry), state(entry))
    };
    let head = [r"\begin{longtable}{llll}", r"Chart & Origin & Group & Invariant or state \\ \hline \endhead"];
    head.into_iter().map(String::from).chain(entries.iter().map(row)).chain([r"\end{longtable}".to_owned()]).collect()
}

fn state(entry: &Entry) -> String {
    entry.invariant().as_ref().map_or_else(|| entry.state_in_words().to_owned(), invariant)
}

/// The parameter that became a power of s, if both are short; or the coordinate that is 1 in a patch.
fn origin(entry: &Entry) -> String {
    let substitution = || {
        let (_, parent) = entry.parent.as_ref()?;
        let (Origin::BlowUp { index, exceptional, .. }, State::BlownUp(centre)) =
            (&entry.node.chart.origin, &parent.state)
        else {
            return None;
        };
        let (parameter, weight) = (centre.parameters.get(*index)?, centre.weights.get(*index)?);
        let (old, new) = (&Symbols::of(&parent.chart, entry.field), &entry.symbols());
        let short = |poly: &Poly, chart: &Chart| poly.term_count() <= 2 && poly.text(&chart.vars).len() <= 8;
        (short(parameter, &parent.chart) && short(exceptional, &entry.node.chart))
            .then(|| format!("${} = {}$", poly(parameter, old), power(exceptional, new, weight)))
    };
    let patch = || {
        let Origin::Patch { var } = entry.node.chart.origin else { return None };
        Some(format!("${} = 1$", poly(&Poly::var(var), &entry.parent.as_ref()?.1.chart.vars)))
    };
    substitution().or_else(patch).unwrap_or_default()
}
