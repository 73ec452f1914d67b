//! The leaves of a principalization. Their parts partition the points above the input, and near each of those the
//! ideal is a product of divisors that cross normally.

use crate::algebra::euler::Constructible;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Poly, Rational, ratio};
use crate::resolution::{Chart, ChartId, Goal, Input, Invariant, Node, NumericalData, State, Tree};

/// The goal of a tree that principalizes the input. For one equation an embedded resolution does.
pub fn goal_for(input: &Input) -> Goal {
    if input.ideal.iter().filter(|generator| !generator.is_zero()).count() > 1 { Goal::Principal } else { Goal::Log }
}

/// Whether a tree with the input's own goal principalizes it.
pub fn serves(input: &Input) -> bool {
    input.goal == Goal::Principal || input.goal == goal_for(input)
}

/// The points that a chart answers for.
pub fn part(chart: &Chart) -> Constructible {
    Constructible {
        equations: [&chart.relations[..], &chart.part].concat(),
        units: chart.units.clone(),
        holes: chart.holes.clone(),
    }
}

/// What the numbers know of a divisor. Conjugate divisors are of one kind.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DivisorKind {
    /// The invariant of the centre that it replaced; `None` for a component of X.
    pub step: Option<Invariant>,
    pub data: NumericalData,
}

impl DivisorKind {
    /// ν/N.
    pub fn ratio(&self) -> Rational {
        ratio(self.data.log_discrepancy, self.data.order)
    }
}

pub(super) struct Leaf<'a> {
    pub chart: &'a Chart,
    pub divisors: Vec<(DivisorKind, &'a Poly)>,
}

impl Leaf<'_> {
    /// Whether some point of the part lies on all these divisors.
    pub fn meets<'p>(&self, equations: impl IntoIterator<Item = &'p Poly>) -> bool {
        !part(self.chart).with(equations.into_iter().cloned()).is_empty()
    }
}

/// The charts of the canonical resolution, which must be complete.
pub(super) fn canonical(tree: &Tree) -> impl Iterator<Item = (&ChartId, &Node)> {
    if !tree.is_resolved() {
        fault("numbers were asked of an unfinished tree");
    }
    tree.iter().filter(|(id, _)| id.is_canonical()).inspect(|_| checkpoint()).map(|(id, node)| (id, &**node))
}

/// The leaves among them.
pub(super) fn finished(tree: &Tree) -> impl Iterator<Item = (&ChartId, &Chart)> {
    canonical(tree).filter(|(_, node)| node.state == State::Smooth).map(|(id, node)| (id, &node.chart))
}

pub(super) fn leaves(tree: &Tree) -> impl Iterator<Item = Leaf<'_>> {
    finished(tree).map(|(_, chart)| Leaf { chart, divisors: total_transform(chart) })
}

/// The divisors of the total transform, each with its equation. Some may miss the part.
pub(super) fn total_transform(chart: &Chart) -> Vec<(DivisorKind, &Poly)> {
    let Some(typed) = chart.typed.as_ref().filter(|typed| chart.goal == Goal::Principal || typed.is_principal()) else {
        fault("numbers were asked of a tree that is no principalization");
    };
    let exceptional = chart.divisors.iter().map(|divisor| {
        let data = divisor.data.filter(|data| data.order > 0 && data.log_discrepancy > 0);
        let data = data.unwrap_or_else(|| fault("a divisor lacks its numerical data"));
        (DivisorKind { step: Some(divisor.step.clone()), data }, &divisor.equation)
    });
    let components = typed.factors.iter().map(|factor| {
        let data = NumericalData { order: factor.multiplicity, log_discrepancy: 1 };
        (DivisorKind { step: None, data }, &factor.equation)
    });
    exceptional.chain(components).filter(|(kind, equation)| kind.data.order > 0 && !equation.is_constant()).collect()
}
