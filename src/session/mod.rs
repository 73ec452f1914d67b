//! Sessions: a tree with its input and the user's marks on it, as a RON file that is never left half written.

mod error;
mod format;
mod lock;
mod open;
mod pipeline;
mod polynomial;
mod reading;
mod saver;
mod source;
pub mod state;
mod store;
#[cfg(test)]
mod tests;
mod verify;
mod writing;

use std::collections::{BTreeMap, BTreeSet};

pub use error::Error;
pub use open::{Opened, Prepared, Request, Unstarted, open, prepare};
pub use polynomial::texts;
pub use reading::Contents;
pub use saver::{SaveStatus, Saver};
pub use source::{Source, load};
pub use store::SessionFile;

pub use crate::resolution::Input;
use crate::resolution::{ChartId, Tree, admit};

impl Input {
    /// The generators in their normal form.
    pub fn generators(&self) -> Vec<String> {
        texts(&self.ideal, &self.names())
    }

    pub fn coordinates(&self) -> Option<Vec<String>> {
        self.at.as_ref().map(|point| texts(point, &self.names()))
    }

    /// The echo for an error message.
    pub fn reading(&self) -> String {
        match &self.vars[..] {
            [] => format!("the input was read as {}", self.title()),
            vars => format!("the input was read as {} in the variables {}", self.title(), vars.join(",")),
        }
    }

    /// The input in one short line of ASCII.
    pub fn title(&self) -> String {
        const LONGEST: usize = 100;
        let mut title = self.generators().join(", ");
        if let Some(point) = self.coordinates() {
            title += &format!(" at ({})", point.join(","));
        }
        if title.len() > LONGEST { title.chars().take(LONGEST).chain("...".chars()).collect() } else { title }
    }
}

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
    pub fn new(input: Input, tree: Tree) -> Self {
        let (notes, bookmarks, set_aside) = Default::default();
        Self { input, tree, view: View::default(), notes, bookmarks, set_aside }
    }

    /// A session whose root is pending. It can take long, and belongs inside `guarded`.
    pub fn start(input: Input, notices: &mut Vec<String>) -> Result<Self, Error> {
        let admitted = admit(&input).map_err(|refusal| Error::Refused { refusal, reading: input.reading() })?;
        if admitted.took_reduced_part {
            let reduced = Input::new(admitted.root.vars.clone(), admitted.root.ideal.clone());
            notices.push(format!("the equation has a repeated factor; its reduced part {} is taken", reduced.title()));
        }
        Ok(Self::new(input, Tree::new(admitted.root)))
    }

    /// Whether each note, bookmark and side branch of `other` is here too.
    fn has_marks_of(&self, other: &Self) -> bool {
        let mut branches = other.tree.iter().filter(|(id, _)| !id.is_canonical());
        other.notes.iter().all(|(id, note)| self.notes.get(id) == Some(note))
            && other.bookmarks.is_subset(&self.bookmarks)
            && branches.all(|(id, node)| self.tree.get(id).is_some_and(|own| own.chart == node.chart))
    }
}
