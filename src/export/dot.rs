//! The tree as a graph for Graphviz.

use super::{Entry, Selection, joined};
use crate::resolution::State;
use crate::view::Atlas;
use crate::view::notation::{Layout, Notation};
use crate::view::tree::row;

const NOTE_COLUMNS: usize = 40;

pub fn write(selection: Selection) -> Vec<String> {
    let sequence = escaped(&selection.sequence());
    let mut lines = vec![
        "digraph blowtree {".to_owned(),
        format!("  label=\"{}: {sequence}\"; labelloc=t; rankdir=LR; ordering=out;", selection.title()),
        "  node [shape=box];".to_owned(),
    ];
    for entry in selection.entries() {
        let style = match entry.node.state {
            State::BlownUp(_) => "bold",
            State::Split => "solid",
            State::Smooth => "rounded",
            State::Pending => "dashed",
        };
        lines.push(format!("  \"{}\" [style={style}, label={}];", entry.id, label(selection, &entry)));
        if let Some((parent, _)) = &entry.parent {
            let style = if entry.id.is_canonical() { "" } else { " [style=dotted]" };
            lines.push(format!("  \"{parent}\" -> \"{}\"{style};", entry.id));
        }
    }
    lines.push("}".to_owned());
    lines
}

/// The fields of the chart's row in the tree and its note, one to a line. Each is a string of its own, since Graphviz
/// limits their length.
fn label(selection: Selection, entry: &Entry) -> String {
    let row = row(Atlas::new(selection.tree, selection.field), entry.id, Layout::new(Notation::Ascii, usize::MAX));
    let fields = row.spans.iter().map(|span| span.text.trim().to_owned()).filter(|field| !field.is_empty());
    joined(fields.chain(entry.note_lines(NOTE_COLUMNS)).map(|line| format!("\"{}\\n\"", escaped(&line))), " + ")
}

/// Graphviz expands both backslash sequences and HTML entities in a label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
