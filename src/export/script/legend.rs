//! The comment at the head of a script: what was resolved, and what the fields of a chart mean.

use super::COMMENT_COLUMNS;
use crate::export::{Selection, joined};
use crate::resolution::Goal;
use crate::view::notation::{Notation, wrap};

pub fn write(selection: Selection) -> Vec<String> {
    let (root, goal) = (&selection.tree.root().chart, selection.tree.goal());
    let input = Notation::Ascii.polys_within(&root.ideal, &root.vars, COMMENT_COLUMNS);
    let (zeros, transform) = if goal == Goal::Principal { ("", "weak") } else { ("V", "proper") };
    let chart = format!(
        "A chart's ambient space is V(relations) off the zeros of the units. In it, the equations give the {transform} \
         transform, and the chart answers for the points of V(part). The map pullback comes from the ring of the \
         parent. The group is the product of the mu_r for r in orders; each variable has a row of characters."
    );
    let boundary = "A chart does not answer for the zeros of any of its holes. Each of the divisors has its N in \
         input_orders and its nu in log_discrepancies. Near the part, the input pulls back to the product of the \
         divisors to the powers N, the factors to the powers in factor_orders, and the ideal residual.";
    let field = "The variables in numbers generate the number field, and their minimal polynomials are among the \
         relations. So a chart shows each point once for each embedding of the field.";
    let roots = selection.field.generators.iter().filter(|generator| generator.typed != generator.name);
    let roots = joined(roots.map(|generator| format!("{} for {}", generator.name, generator.typed)), ", ");
    let projective = "The variables of the root are homogeneous coordinates, and its children are the affine patches.";
    let paragraphs = [
        (true, &chart[..]),
        (goal.has_boundary(), boundary),
        (!root.numbers.is_empty(), field),
        (!roots.is_empty(), &format!("Numbers: {roots}")),
        (selection.is_projective(), projective),
    ];
    let legend =
        paragraphs.into_iter().filter(|(applies, _)| *applies).flat_map(|(_, text)| wrap(text, COMMENT_COLUMNS));
    let title = format!("{} of {zeros}({input}) by weighted blow-ups, from blowtree", selection.title());
    [title, format!("Invariants: {}", selection.sequence())].into_iter().chain(legend).collect()
}
