//! What is read off whole trees: the open one, and those of related inputs that a pane needs in its place.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::algebra::halt::stop;
use crate::resolution::{Goal, Input, Tree};
use crate::session::Session;
use crate::singularity::divisors::Divisors;
use crate::singularity::graph::{DualGraph, NoGraph};
use crate::singularity::{SingularPoints, Threshold, Zeta, goal_for, serves};

const UNFINISHED: &str = "This fills in when the tree is finished.";

/// One tree with a boundary. Each thing is worked out once.
pub struct Study {
    pub input: Arc<Input>,
    /// Whether the tree is the one on the screen.
    pub is_open: bool,
    tree: OnceLock<Result<Tree, String>>,
    divisors: OnceLock<Divisors>,
    threshold: OnceLock<Threshold>,
    zeta: OnceLock<Zeta>,
    graph: OnceLock<Result<DualGraph, NoGraph>>,
}

impl Study {
    fn new(input: &Input, open: Option<Result<Tree, String>>) -> Arc<Self> {
        let (divisors, threshold, zeta, graph) = Default::default();
        let (is_open, tree) = (open.is_some(), open.map_or_else(OnceLock::new, OnceLock::from));
        Arc::new(Self { input: Arc::new(input.clone()), is_open, tree, divisors, threshold, zeta, graph })
    }

    /// A tree that is not open is made here. Its charts have the ids that they would have if it were opened.
    pub fn tree(&self) -> Result<&Tree, String> {
        let resolve = || {
            let mut session = Session::start((*self.input).clone(), &mut Vec::new()).map_err(|why| why.to_string())?;
            session.finish(Some(1), |_| {}).unwrap_or_else(|halt| stop(halt));
            Ok(session.tree)
        };
        self.tree.get_or_init(resolve).as_ref().map_err(String::clone)
    }

    fn finished(&self) -> Result<&Tree, String> {
        Some(self.tree()?).filter(|tree| tree.is_resolved()).ok_or_else(|| UNFINISHED.to_owned())
    }

    pub fn divisors(&self) -> Result<&Divisors, String> {
        let tree = self.tree()?;
        Ok(self.divisors.get_or_init(|| Divisors::of(tree)))
    }

    pub fn threshold(&self) -> Result<&Threshold, String> {
        let tree = self.finished()?;
        Ok(self.threshold.get_or_init(|| Threshold::of(tree)))
    }

    pub fn zeta(&self) -> Result<&Zeta, String> {
        let tree = self.finished()?;
        Ok(self.zeta.get_or_init(|| Zeta::of(tree)))
    }

    pub fn graph(&self) -> Result<&DualGraph, String> {
        let tree = self.finished()?;
        self.graph.get_or_init(|| DualGraph::of(&self.input, tree)).as_ref().map_err(no_graph)
    }
}

pub fn no_graph(why: &NoGraph) -> String {
    format!("No graph: {why}.")
}

/// The studies of one session. Clones share them.
#[derive(Clone)]
pub struct Studies {
    open: Arc<Study>,
    others: Arc<Mutex<Vec<Arc<Study>>>>,
    points: Arc<OnceLock<Result<SingularPoints, String>>>,
}

impl Studies {
    pub fn new(session: &Session) -> Self {
        let tree = Some(session.tree.clone()).filter(Tree::is_resolved).ok_or_else(|| UNFINISHED.to_owned());
        Self { open: Study::new(&session.input, Some(tree)), others: Arc::default(), points: Arc::default() }
    }

    /// Takes the open tree as it is now, unless it was finished before, and says whether it did.
    pub fn update(&mut self, tree: &Tree) -> bool {
        let is_outdated = self.open.finished().is_err();
        if is_outdated {
            self.open = Study::new(&self.open.input, Some(Ok(tree.clone())));
        }
        is_outdated
    }

    pub fn input(&self) -> &Input {
        &self.open.input
    }

    pub(super) fn of(&self, input: &Input) -> Arc<Study> {
        let mut others = self.others.lock().unwrap_or_else(PoisonError::into_inner);
        let known = others.iter().chain([&self.open]).find(|study| *study.input == *input).cloned();
        known.unwrap_or_else(|| Arc::clone(others.push_mut(Study::new(input, None))))
    }

    /// The open tree if it has a boundary, and else one that gives the numbers.
    pub(super) fn with_boundary(&self) -> Arc<Study> {
        if self.input().goal == Goal::Smooth { self.principalization() } else { Arc::clone(&self.open) }
    }

    pub(super) fn principalization(&self) -> Arc<Study> {
        let input = self.input();
        self.of(&Input { goal: if serves(input) { input.goal } else { goal_for(input) }, ..input.clone() })
    }

    /// The divisors of the open tree, if it is finished and they have been named by now.
    pub(super) fn named(&self) -> Option<&Divisors> {
        self.open.divisors.get().filter(|divisors| divisors.is_complete)
    }

    pub(super) fn singular_points(&self) -> Result<&SingularPoints, String> {
        let find = || SingularPoints::of(self.input()).map_err(|refusal| refusal.to_string());
        self.points.get_or_init(find).as_ref().map_err(String::clone)
    }
}
