//! A LaTeX document: the tree, a table for each chart, and Newton graphs.

mod markup;
mod newton;
mod table;
mod tree;

use std::collections::BTreeSet;

use super::Selection;
use crate::resolution::State;

const PREAMBLE: &str = r"% Written by blowtree, for pdflatex. Each tikzpicture and longtable can be copied on its own.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable,tikz}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright";

pub fn write(selection: Selection) -> Vec<String> {
    let root = &selection.tree.root().chart;
    let mut lines = vec![
        PREAMBLE.to_owned(),
        r"\section*{Weighted blow-ups}".to_owned(),
        format!("The zero set $X$ of {}.\n", markup::polys(&root.ideal, &root.vars)),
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
            lines.extend(newton::write(&entry.node.chart, centre));
        }
    }
    lines.push(r"\end{document}".to_owned());
    lines
}
