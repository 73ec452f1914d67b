//! Verifying a tree from its own data, with none of the search's logic.
//!
//! The proof is an induction down the tree. A chart is examined only when its parent has vouched for it: its
//! ambient space is smooth, its ideal is the proper transform, and its group and part are right. It then has to
//! justify its state and vouch for its children. `docs/mathematics.md` gives the argument.

mod blow_up;
mod centre;
mod coordinates;
mod cover;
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

use std::sync::{Mutex, OnceLock, PoisonError};

use coordinates::Shortening;
pub use report::{Claim, Failure, Report};

use super::geometry::locus::Locus;
use super::geometry::rank::singular_points;
use super::{Chart, ChartId, Invariant, Node, Origin, State, Tree};
use crate::algebra::halt::{Halt, Token, guarded};

/// Verifies every claim of the tree, on the threads of the current `rayon` pool. The report does not depend on
/// their number.
pub fn check(tree: &Tree, token: &Token) -> Result<Report, Halt> {
    let walk = Walk { tree, token, shortening: OnceLock::new(), findings: Mutex::default() };
    rayon::scope(|scope| walk.visit(scope, ChartId::root(), None));
    let findings = walk.findings.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut failures = findings.into_iter().collect::<Result<Vec<_>, _>>()?;
    failures.sort_by(|a, b| (&a.chart, &a.detail).cmp(&(&b.chart, &b.detail)));
    Ok(Report { charts: tree.chart_count(), pending: tree.pending().cloned().collect(), failures })
}

struct Walk<'a> {
    tree: &'a Tree,
    token: &'a Token,
    shortening: OnceLock<Option<Shortening>>,
    findings: Mutex<Vec<Result<Failure, Halt>>>,
}

impl Walk<'_> {
    /// `ceiling` is the invariant of the last centre that the algorithm chose above this chart.
    fn visit<'s>(&'s self, scope: &rayon::Scope<'s>, id: ChartId, ceiling: Option<Invariant>) {
        let Some(node) = self.tree.get(&id) else { return };
        let subject = Subject { id: &id, chart: &node.chart };
        let finding = match guarded(self.token, || self.examine(subject, node, ceiling.as_ref())) {
            Ok(Ok(())) => {
                let ceiling = match &node.state {
                    State::BlownUp(_) if id.is_branch() => None,
                    State::BlownUp(centre) => Some(centre.invariant()),
                    _ => ceiling,
                };
                for (child, _) in self.tree.children(&id) {
                    let (child, ceiling) = (child.clone(), ceiling.clone().filter(|_| !child.is_branch()));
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

    fn examine(&self, subject: Subject<'_>, node: &Node, ceiling: Option<&Invariant>) -> Verdict {
        let id = subject.id;
        if id.depth() == 0 {
            shape::well_formed(subject)?;
            let shortened = self.shortening(id).map(|shortening| shortening.chart(subject.chart));
            shape::root(Subject { id, chart: shortened.as_ref().unwrap_or(subject.chart) })?;
        }
        let all = self.tree.children(id).map(|(id, child)| Subject { id, chart: &child.chart });
        let (branches, children): (Vec<_>, Vec<_>) = all.partition(|child| child.id.is_branch());
        shape::family(subject, &node.state, &children, &branches)?;
        branches.iter().try_for_each(|&head| split::piece(subject, head))?;

        let suits = |shortening: &&Shortening| children.first().is_none_or(|child| shortening.suits(child.chart));
        let Some(shortening) = self.shortening(id).filter(suits) else {
            return justified(subject, &node.state, &children, ceiling);
        };
        let charts: Vec<Chart> = children.iter().map(|child| shortening.chart(child.chart)).collect();
        let children: Vec<_> = children.iter().zip(&charts).map(|(child, chart)| Subject { chart, ..*child }).collect();
        let subject = Subject { id, chart: &shortening.chart(subject.chart) };
        justified(subject, &shortening.state(&node.state), &children, ceiling)
    }

    /// Better coordinates for a chart that is still an open subset of the root, if there are any.
    fn shortening(&self, id: &ChartId) -> Option<&Shortening> {
        let is_blow_up = |id| self.tree.get(&id).is_some_and(|node| matches!(node.chart.origin, Origin::BlowUp { .. }));
        if id.lineage().rev().any(is_blow_up) {
            return None;
        }
        self.shortening.get_or_init(|| Shortening::for_root(&self.tree.root().chart)).as_ref()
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

/// The chart's state is justified, and its children are what they are said to be.
fn justified(subject: Subject<'_>, state: &State, children: &[Subject<'_>], ceiling: Option<&Invariant>) -> Verdict {
    match state {
        State::Pending => Ok(()),
        State::Smooth => {
            let smooth = subject.singular_points().iter().all(Locus::has_no_component);
            subject.require(smooth, Claim::Smooth, "X is singular at a point of the part")
        }
        State::Split => split::verify(subject, children),
        State::BlownUp(centre) => blow_up::verify(subject, centre, children, ceiling),
    }
}
