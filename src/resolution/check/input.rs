//! That a root is that of an input, judged by its meaning and not by making it again.

use super::report::Claim;
use super::root::have_same_zeros;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::geometry::subscheme::Subscheme;
use crate::resolution::{Input, Origin};

/// The root has passed by itself. So its ideal is radical, or is tied to the typed one.
pub(super) fn verify(root: Subject<'_>, input: &Input) -> Verdict {
    let (chart, coordinates) = (root.chart, input.vars.len());
    let require = |holds, otherwise| root.require(holds, Claim::Root, otherwise);
    require(chart.goal == input.goal, "its goal is not that of the input")?;
    let same_names = chart.vars == input.names() && chart.numbers.iter().copied().eq(coordinates..chart.vars.len());
    require(same_names, "its variables are not those of the input")?;
    let same_space = (chart.origin == Origin::Projective) == input.projective
        && Subscheme::default().same_ideal(&chart.relations, &input.field.relations(coordinates));
    require(same_space, "its ambient space is not that of the input")?;

    let field = Subscheme::default().and(&chart.relations);
    let is_asked = match &input.at {
        None => chart.part.is_empty(),
        Some(at) => {
            let is_number = |value: &Poly| value.vars().iter().all(|var| chart.numbers.contains(var));
            at.len() == coordinates
                && at.iter().all(is_number)
                && !(input.projective && at.iter().all(|value| field.kills(value)))
                && !chart.part.is_empty()
                && chart.part.iter().all(|equation| field.kills(&equation.compose(at)))
        }
    };
    require(is_asked, "its part is not what the input asks for")?;
    let is_same = match &chart.typed {
        Some(typed) => field.same_ideal(&typed.expanded(), &input.ideal),
        None => have_same_zeros(chart, &chart.ideal, &input.ideal),
    };
    require(is_same, "its ideal is not that of the input")
}
