//! The tree.

use std::path::Path;
use std::time::Duration;

use super::{Chart, Error, FailedClaim, Goal, Invariant, Limits, compute, halted, unfit};
use crate::job::{Budget, Job, Settings};
use crate::resolution;
use crate::session::{self, Session, SessionFile};

/// A tree of charts, finished or not: the contents of a session file.
#[derive(Clone, Debug)]
pub struct Resolution {
    pub(super) session: Session,
    pub(super) limits: Limits,
}

impl Resolution {
    /// Reads a session file, and recomputes nothing.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref().to_owned();
        let session = compute(Budget::default(), move || session::load(&path).map_err(unfit))?;
        Ok(Self { session, limits: Limits::default() })
    }

    /// Writes a session file atomically. A file that holds anything but a session of this input, or has notes that
    /// would be lost, is left as it is.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, session) = (path.as_ref().to_owned(), self.session.clone());
        compute(Budget::default(), move || {
            let saved = SessionFile::for_session(&path, &session, false).and_then(|mut file| file.save(&session));
            saved.map_err(|error| Error::Save(error.to_string()))
        })
    }

    /// The same tree, with limits on all that is computed from it.
    pub fn within(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Goes on with the pending charts. What is finished is kept after an error too.
    pub fn resume(&mut self) -> Result<(), Error> {
        let (session, budget) = (self.session.clone(), self.limits.budget());
        compute(budget, move || session.verify_pending_root().map_err(unfit))?;
        self.run(budget)
    }

    pub(super) fn run(&mut self, budget: Budget) -> Result<(), Error> {
        let job =
            Job::start(&self.session.tree, Settings { threads: self.limits.threads, budget, ..Default::default() });
        job.wait(Duration::MAX);
        job.collect(&mut self.session.tree);
        job.progress().obstacle().map_or(Ok(()), |halt| Err(halted(halt.clone())))
    }

    /// What the tree is for.
    pub fn goal(&self) -> Goal {
        Goal::of(self.session.tree.goal())
    }

    /// Whether no chart of the canonical resolution is pending.
    pub fn is_resolved(&self) -> bool {
        self.session.tree.is_resolved()
    }

    /// The maximal invariant before each blow-up. While charts are pending, entries may be missing anywhere in it.
    pub fn sequence(&self) -> Vec<Invariant> {
        self.session.tree.sequence().into_iter().map(Invariant).collect()
    }

    /// All charts, depth first, with those of side branches.
    pub fn charts(&self) -> impl Iterator<Item = Chart<'_>> {
        self.session.tree.iter().map(|(id, node)| Chart {
            id: id.clone(),
            node,
            field: &self.session.input.field,
            limits: self.limits,
        })
    }

    /// The chart with an id such as `"root"` or `"3.1"`.
    pub fn chart(&self, id: &str) -> Option<Chart<'_>> {
        let id = id.parse().ok()?;
        Some(Chart { node: self.session.tree.get(&id)?, id, field: &self.session.input.field, limits: self.limits })
    }

    /// Verifies the tree by means independent of the search, and returns the claims that fail. If there are none and
    /// the tree [is resolved](Self::is_resolved), it is a resolution of its input.
    pub fn check(&self) -> Result<Vec<FailedClaim>, Error> {
        let (session, threads) = (self.session.clone(), self.limits.threads);
        let report = compute(self.limits.budget(), move || session.verify(threads).map_err(halted))?;
        let failed = |failure: resolution::check::Failure| FailedClaim {
            chart: failure.chart.to_string(),
            claim: failure.claim.name().to_owned(),
            detail: failure.detail,
        };
        Ok(report.failures.into_iter().map(failed).collect())
    }
}
