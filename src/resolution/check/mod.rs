//! Verifying a tree from its own data, with none of the search's logic.
//!
//! The proof is an induction down the tree. A chart is examined only when its parent has vouched for it: its
//! ambient space is smooth, its ideal is the proper transform, and its group and part are right. It then has to
//! justify its state and vouch for its children. `docs/mathematics.md` gives the argument.

mod blow_up;
mod centre;
mod divisors;
mod group;
mod maximality;
mod parts;
mod report;
mod shape;
mod slice;
mod split;
#[cfg(test)]
mod tests;
mod transforms;

use std::sync::{Mutex, PoisonError};

pub use report::{Claim, Failure, Report};

use super::geometry::locus::Locus;
use super::geometry::rank::singular_points;
use super::{Chart, ChartId, Invariant, Node, Segment, State, Tree};
use crate::algebra::halt::{Halt, Token, guarded};

/// Verifies every claim of the tree, on the threads of the current `rayon` pool. The report does not depend on
/// their number.
pub fn check(tree: &Tree, token: &Token) -> Result<Report, Halt> {
    let walk = Walk { tree, token, findings: Mutex::default() };
    rayon::scope(|scope| walk.visit(scope, ChartId::root(), None));
    let findings = walk.findings.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut failures = findings.into_iter().collect::<Result<Vec<_>, _>>()?;
    failures.sort_by(|a, b| (&a.chart, &a.detail).cmp(&(&b.chart, &b.detail)));
    Ok(Report { charts: tree.chart_count(), pending: tree.pending().cloned().collect(), failures })
}

struct Walk<'a> {
    tree: &'a Tree,
    token: &'a Token,
    findings: Mutex<Vec<Result<Failure, Halt>>>,
}

impl Walk<'_> {
    /// `ceiling` is the invariant of the last centre that the algorithm chose above this chart.
    fn visit<'s>(&'s self, scope: &rayon::Scope<'s>, id: ChartId, ceiling: Option<Invariant>) {
        let Some(node) = self.tree.get(&id) else { return };
        let subject = Subject { id: &id, chart: &node.chart };
        let finding = match guarded(self.token, || examine(self.tree, subject, node, ceiling.as_ref())) {
            Ok(Ok(())) => {
                let ceiling = match &node.state {
                    State::BlownUp(_) if is_branch(&id) => None,
                    State::BlownUp(centre) => Some(centre.invariant()),
                    _ => ceiling,
                };
                for (child, _) in self.tree.children(&id) {
                    let (child, ceiling) = (child.clone(), ceiling.clone().filter(|_| !is_branch(child)));
                    scope.spawn(move |scope| self.visit(scope, child, ceiling));
                }
                return;
            }
            Ok(Err(failure)) => Ok(failure),
            Err(limit @ Halt::Limit(_)) => Ok(subject.fails(Claim::Size, limit.to_string())),
            Err(halt) => Err(halt),
        };
        self.findings.lock().unwrap_or_else(PoisonError::into_inner).push(finding);
    }
}

type Verdict = Result<(), Failure>;

/// A chart about which claims are made.
#[derive(Clone, Copy)]
struct Subject<'a> {
    id: &'a ChartId,
    chart: &'a Chart,
}

impl Subject<'_> {
    fn fails(self, claim: Claim, detail: impl Into<String>) -> Failure {
        Failure { chart: self.id.clone(), claim, detail: detail.into() }
    }

    fn require(self, holds: bool, claim: Claim, otherwise: &str) -> Verdict {
        if holds { Ok(()) } else { Err(self.fails(claim, otherwise)) }
    }

    /// The points of X in the part.
    fn variety_in_part(self) -> Locus {
        Locus::ambient(self.chart).and(&self.chart.part).and(&self.chart.ideal)
    }

    /// Sets whose union is the set of singular points of X in the part.
    fn singular_points(self) -> Vec<Locus> {
        singular_points(self.chart, &self.chart.part)
    }
}

fn is_branch(id: &ChartId) -> bool {
    matches!(id.segments().last(), Some(Segment::Branch(_)))
}

fn examine(tree: &Tree, subject: Subject<'_>, node: &Node, ceiling: Option<&Invariant>) -> Verdict {
    if subject.id.depth() == 0 {
        shape::root(subject)?;
    }
    let all = tree.children(subject.id).map(|(id, child)| Subject { id, chart: &child.chart });
    let (branches, children): (Vec<_>, Vec<_>) = all.partition(|child| is_branch(child.id));
    shape::family(subject, &node.state, &children, &branches)?;
    branches.iter().try_for_each(|&head| split::piece(subject, head))?;
    match &node.state {
        State::Pending => Ok(()),
        State::Smooth => {
            let smooth = subject.singular_points().iter().all(Locus::has_no_component);
            subject.require(smooth, Claim::Smooth, "X is singular at a point of the part")
        }
        State::Split => split::verify(subject, &children),
        State::BlownUp(centre) => blow_up::verify(subject, centre, &children, ceiling),
    }
}
