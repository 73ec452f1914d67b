//! A LaTeX document: the tree, a table for each chart, and Newton graphs.

mod markup;
mod newton;
mod table;
mod tree;

use std::collections::BTreeSet;

use super::Selection;
use crate::resolution::{Goal, State};
use crate::view::notation::Symbols;

const PREAMBLE: &str = r"% Written by blowtree, for pdflatex. Each tikzpicture and longtable can be copied on its own.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable,tikz}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright";

pub fn write(selection: Selection) -> Vec<String> {
    let mut lines = vec![
        PREAMBLE.to_owned(),
        format!("\\section*{{{} by weighted blow-ups}}", selection.title()),
        subject(selection),
        format!("Invariants: {}.\n", markup::sequence(selection.tree)),
    ];
    lines.extend(tree::write(selection));
    // In a whole tree, one chart stands for each step of the resolution.
    let mut plotted = BTreeSet::new();
    for entry in selection.entries() {
        lines.extend(table::write(&entry));
        if let State::BlownUp(centre) = &entry.node.state
            && selection.target.is_none_or(|target| target == entry.id)
            && entry.invariant().is_some_and(|invariant| plotted.insert(invariant))
        {
            lines.extend(newton::write(&entry, centre));
        }
    }
    lines.push(r"\end{document}".to_owned());
    lines
}

/// A paragraph on what was resolved.
fn subject(selection: Selection) -> String {
    let root = &selection.tree.root().chart;
    let symbols = Symbols::of(root, selection.field);
    let noun = if root.goal == Goal::Principal { "The ideal" } else { "The zero set $X$" };
    let mut text = format!("{noun} of {}", markup::polys(&root.ideal, &symbols));
    if selection.is_projective() {
        text += &format!(" in $\\mathbf{{P}}^{{{}}}$", root.dimension());
    }
    // A root says what it is. Only a number that goes by a name needs its equation.
    for (generator, minimal) in selection.field.generators.iter().zip(root.field_relations()) {
        if generator.typed == generator.name {
            text += &format!(", with ${} = 0$", markup::poly(&minimal, &symbols));
        }
    }
    if selection.entries().any(|entry| !entry.id.is_canonical()) {
        text += ".\nA letter in the name of a chart starts a what-if branch. Its centre was chosen by hand, and it is no \
                 part of the canonical resolution";
    }
    text + ".\n"
}
