//! Sessions: a tree with its input and the user's marks on it, as a RON file that is never left half written.

mod atomic;
mod chart;
mod error;
mod format;
mod input;
mod lock;
mod open;
mod pipeline;
mod point;
mod polynomial;
mod reading;
mod saver;
mod shape;
mod skim;
mod source;
pub mod state;
mod store;
#[cfg(test)]
mod tests;
mod verify;
mod writing;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

pub use error::Error;
pub use open::{Opened, Prepared, Unstarted, open, prepare};
pub use point::read_point;
pub use polynomial::texts;
pub use reading::Contents;
pub use saver::{SaveStatus, Saver};
pub use source::{Request, Source, load};
pub use store::{SessionFile, write_file};

use crate::algebra::halt::{Halt, checkpoint};
use crate::algebra::{Ideal, Poly};
use crate::job::{Budget, Job, Progress, Settings};
pub use crate::resolution::Input;
use crate::resolution::{Chart, ChartId, Goal, Tree, admit};
use crate::view::Atlas;

/// How long a stop can go unnoticed while a job runs.
const TICK: Duration = Duration::from_millis(20);

/// The explorer's place in a session.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct View {
    pub selected: ChartId,
    pub folded: BTreeSet<ChartId>,
    /// The name of the open pane. One that the explorer does not know stands for its first.
    pub pane: String,
    pub hide_smooth: bool,
    /// Whether the list of global steps is shown in place of the tree.
    pub steps: bool,
    /// Whether the pane fills the screen.
    pub zoomed: bool,
    /// The first line shown of the pane. This and the two numbers below may be out of range.
    pub scroll: usize,
    /// The first row shown of the tree.
    pub top: usize,
    pub newton_step: usize,
}

/// All that a session file holds. Clones share the charts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Session {
    pub input: Input,
    pub tree: Tree,
    pub view: View,
    pub notes: BTreeMap<ChartId, String>,
    pub bookmarks: BTreeSet<ChartId>,
    /// Pending charts that the explorer leaves alone.
    pub set_aside: BTreeSet<ChartId>,
}

impl Session {
    pub fn atlas(&self) -> Atlas<'_> {
        Atlas::new(&self.tree, &self.input.field)
    }

    pub fn new(input: Input, tree: Tree) -> Self {
        let (notes, bookmarks, set_aside) = Default::default();
        Self { input, tree, view: View::default(), notes, bookmarks, set_aside }
    }

    /// A session whose root is pending. It can take long, and belongs inside `guarded`.
    pub fn start(input: Input, notices: &mut Vec<String>) -> Result<Self, Error> {
        let admitted = admit(&input).map_err(|refusal| Error::Refused { refusal, reading: input.reading() })?;
        if admitted.took_reduced_part {
            notices.push(radical_notice(&input, &admitted.root));
        }
        Ok(Self::new(input, Tree::new(admitted.root)))
    }

    /// What [`Session::start`] had to say. It can take long, and belongs inside `guarded`.
    pub fn notices(&self) -> Vec<String> {
        let (Input { ideal, goal, .. }, root) = (&self.input, &self.tree.root().chart);
        let spanned = |generators: &[Poly]| Ideal::new([generators, &root.relations].concat());
        let is_typed = *goal == Goal::Principal || root.ideal == *ideal || spanned(&root.ideal) == spanned(ideal);
        if is_typed { Vec::new() } else { vec![radical_notice(&self.input, root)] }
    }

    /// Settles the pending charts of the canonical resolution, with a `report` now and then. It belongs inside
    /// `guarded`, and stops with it.
    pub fn finish(&mut self, threads: Option<usize>, mut report: impl FnMut(&Progress)) -> Result<(), Halt> {
        let set_aside = self.tree.pending().filter(|id| !id.is_canonical()).cloned().collect();
        // The caller keeps the limit on memory, which may be above the default.
        let budget = Budget { deadline: None, memory: Some(u64::MAX) };
        let job = Job::start(&self.tree, Settings { threads, budget, set_aside, ..Settings::default() });
        while !job.wait(TICK) {
            checkpoint();
            job.collect(&mut self.tree);
            report(&job.progress());
        }
        job.collect(&mut self.tree);
        job.progress().obstacle().cloned().map_or(Ok(()), Err)
    }

    /// Whether each note, bookmark and side branch of `other` is here too.
    fn has_marks_of(&self, other: &Self) -> bool {
        let mut branches = other.tree.iter().filter(|(id, _)| !id.is_canonical());
        other.notes.iter().all(|(id, note)| self.notes.get(id) == Some(note))
            && other.bookmarks.is_subset(&self.bookmarks)
            && branches.all(|(id, node)| self.tree.get(id).is_some_and(|own| own.chart == node.chart))
    }
}

fn radical_notice(input: &Input, root: &Chart) -> String {
    let radical = input::shortened(input.as_typed(&root.ideal).join(", "), 400);
    let taken = match root.ideal.len() {
        1 => format!("the equation has a repeated factor; its reduced part {radical} is taken"),
        _ => format!("the ideal is not reduced; its radical ({radical}) is taken"),
    };
    taken + " (--principal takes the ideal as it is)"
}
