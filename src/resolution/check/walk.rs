//! The induction down the tree.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::coordinates::Shortening;
use super::report::{Claim, Failure, Report};
use super::subject::{Subject, Verdict};
use super::{blow_up, input, leaf, piece, root, shape, split};
use crate::algebra::halt::{Halt, Token, guarded};
use crate::resolution::{Chart, ChartId, Input, Invariant, Node, Origin, State, Tree};

/// Verifies every claim of the tree, and that its root is that of the `input`, on the threads of the current `rayon`
/// pool. The report does not depend on their number.
pub fn check_against(input: &Input, tree: &Tree, token: &Token) -> Result<Report, Halt> {
    Walk::new(tree, token).report(Some(input))
}

/// Verifies every claim that the tree makes by itself.
#[cfg(test)]
pub fn check(tree: &Tree, token: &Token) -> Result<Report, Halt> {
    Walk::new(tree, token).report(None)
}

struct Walk<'a> {
    tree: &'a Tree,
    token: &'a Token,
    shortening: OnceLock<Option<Shortening>>,
    findings: Mutex<Vec<Result<Failure, Halt>>>,
}

impl<'a> Walk<'a> {
    fn new(tree: &'a Tree, token: &'a Token) -> Self {
        Self { tree, token, shortening: OnceLock::new(), findings: Mutex::default() }
    }

    fn report(self, input: Option<&Input>) -> Result<Report, Halt> {
        let (tree, id) = (self.tree, &ChartId::root());
        let root = Subject { id, chart: &tree.root().chart };
        if self.passes(root, || self.examine_root(root)) {
            if let Some(input) = input {
                self.passes(root, || input::verify(root, input));
            }
            rayon::scope(|scope| self.visit(scope, ChartId::root(), None));
        }
        let findings = self.findings.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut failures = findings.into_iter().collect::<Result<Vec<_>, _>>()?;
        failures.sort_by(|a, b| a.chart.cmp(&b.chart));
        Ok(Report { charts: tree.chart_count(), pending: tree.pending().cloned().collect(), failures })
    }

    /// Runs a test of a chart, and records what stands against it.
    fn passes(&self, subject: Subject<'_>, test: impl FnOnce() -> Verdict) -> bool {
        let finding = match guarded(self.token, test) {
            Ok(Ok(())) => return true,
            Ok(Err(failure)) => Ok(failure),
            Err(limit @ Halt::Limit(_)) => Ok(subject.fails(Claim::Size, limit.to_string())),
            Err(halt) => Err(halt),
        };
        self.findings.lock().unwrap_or_else(PoisonError::into_inner).push(finding);
        false
    }

    /// `ceiling` is the invariant of the last centre that the algorithm chose above this chart.
    fn visit<'s>(&'s self, scope: &rayon::Scope<'s>, id: ChartId, ceiling: Option<Invariant>) {
        let Some(node) = self.tree.get(&id) else { return };
        let subject = Subject { id: &id, chart: &node.chart };
        if !self.passes(subject, || self.examine(subject, node, ceiling.as_ref())) {
            return;
        }
        let ceiling = match &node.state {
            State::BlownUp(_) if id.is_branch() => None,
            State::BlownUp(centre) => Some(centre.invariant()),
            _ => ceiling,
        };
        for (child, _) in self.tree.children(&id) {
            let (child, ceiling) = (child.clone(), ceiling.clone().filter(|_| !child.is_branch()));
            scope.spawn(move |scope| self.visit(scope, child, ceiling));
        }
    }

    fn examine_root(&self, root: Subject<'_>) -> Verdict {
        shape::well_formed(root)?;
        let shortened = self.shortening(root.id).map(|shortening| shortening.chart(root.chart));
        root::verify(Subject { chart: shortened.as_ref().unwrap_or(root.chart), ..root })
    }

    fn examine(&self, subject: Subject<'_>, node: &Node, ceiling: Option<&Invariant>) -> Verdict {
        let id = subject.id;
        let all = self.tree.children(id).map(|(id, child)| Subject { id, chart: &child.chart });
        let (branches, children): (Vec<_>, Vec<_>) = all.partition(|child| child.id.is_branch());
        shape::family(subject, &node.state, &children, &branches)?;
        branches.iter().try_for_each(|&head| piece::verify_head(subject, head))?;

        let suits = |shortening: &&Shortening| children.first().is_none_or(|child| shortening.suits(child.chart));
        let Some(shortening) = self.shortening(id).filter(suits) else {
            return self.justified(subject, &node.state, &children, ceiling);
        };
        let charts: Vec<Chart> = children.iter().map(|child| shortening.chart(child.chart)).collect();
        let children: Vec<_> = children.iter().zip(&charts).map(|(child, chart)| Subject { chart, ..*child }).collect();
        let subject = Subject { id, chart: &shortening.chart(subject.chart) };
        self.justified(subject, &shortening.state(&node.state), &children, ceiling)
    }

    /// Better coordinates for a chart that is still an open subset of the root, if there are any.
    fn shortening(&self, id: &ChartId) -> Option<&Shortening> {
        let is_open = |id| self.tree.get(&id).is_some_and(|n| matches!(n.chart.origin, Origin::Root | Origin::Piece));
        if !id.lineage().rev().all(is_open) {
            return None;
        }
        self.shortening.get_or_init(|| Shortening::for_root(&self.tree.root().chart)).as_ref()
    }

    /// The chart's state is justified, and its children are what they are said to be.
    fn justified(
        &self,
        subject: Subject<'_>,
        state: &State,
        children: &[Subject<'_>],
        ceiling: Option<&Invariant>,
    ) -> Verdict {
        match state {
            State::Pending => Ok(()),
            State::Smooth => leaf::verify(subject, self.is_above_type_a(subject.id)),
            State::Split => split::verify(subject, children),
            State::BlownUp(centre) => blow_up::verify(subject, centre, children, ceiling),
        }
    }

    /// Whether the chart comes from the blow-up of an associated centre of type A.
    fn is_above_type_a(&self, id: &ChartId) -> bool {
        let parent = id.parent().filter(|parent| !parent.is_branch() && !id.is_branch());
        parent.and_then(|parent| self.tree.get(&parent)).is_some_and(|node| match &node.state {
            State::BlownUp(centre) => node.chart.is_pure() && centre.invariant().is_of_type_a(node.chart.codimension),
            _ => false,
        })
    }
}
