//! What the user can ask for, and what the state asks of the world in return.

use std::path::PathBuf;
use std::sync::Arc;

use tui_input::InputRequest;

use super::work::{Question, Search, Section, Subject, Task};
use crate::job::{Job, Mode};
use crate::resolution::{ChartId, Goal, Input, Tree};
use crate::session::Request;

/// One of the views of the selected chart, or of the whole tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pane {
    #[default]
    Chart,
    Newton,
    Points,
    Picture,
    Notes,
    Divisors,
    Zeta,
    Graph,
}

impl Pane {
    pub const ALL: [Self; 8] =
        [Self::Chart, Self::Newton, Self::Points, Self::Picture, Self::Notes, Self::Divisors, Self::Zeta, Self::Graph];

    pub fn name(self) -> &'static str {
        ["Chart", "Newton", "Points", "Picture", "Notes", "Divisors", "Zeta", "Graph"][self as usize]
    }

    /// The others are about the whole tree, and stay as they are when the selection moves.
    pub fn is_about_chart(self) -> bool {
        (self as usize) < Self::Divisors as usize
    }
}

/// A move through a list or a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    By(isize),
    Pages(isize),
    First,
    Last,
}

impl Motion {
    /// Where it leads from `place`, in a list that ends at `last` and shows `page` entries at once.
    pub fn from(self, place: usize, last: usize, page: usize) -> usize {
        let place = place.min(last);
        match self {
            Self::By(rows) => place.saturating_add_signed(rows),
            Self::Pages(pages) => place.saturating_add_signed(pages * page.saturating_sub(1).max(1) as isize),
            Self::First => 0,
            Self::Last => last,
        }
        .min(last)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Forward,
    Back,
}

impl Way {
    pub fn sign(self) -> isize {
        if self == Self::Forward { 1 } else { -1 }
    }

    /// The neighbour of `place` in a ring of `length` places.
    pub fn round(self, place: usize, length: usize) -> usize {
        (place + length).saturating_add_signed(self.sign()).checked_rem(length).unwrap_or(0)
    }
}

/// What a key, a click or a paste means. The key table says what each does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Quit,
    Interrupt,
    Suspend,
    Repaint,
    Help,
    Confirm,
    Cancel,
    Move(Motion),

    Type(String),
    Edit(InputRequest),
    Field(Way),
    History(Way),

    StartScreen,
    NextGoal(Way),
    SetGoal(Goal),
    /// The menu of the goals to switch to.
    Goals,
    About,
    Search,
    Match(Way),

    Fold,
    FoldAll(bool),
    Outward,
    Inward,
    Parent,
    Sibling(Way),
    Singular(Way),
    HideSmooth,
    ListSteps,

    NextPane(Way),
    ShowPane(Pane),
    FullScreen,
    WideTree,
    InFull,
    /// The next panel of the Newton pane, or the next entry of a pane's list.
    Item(Way),
    Monomial(Way),
    /// The graph of the next singular point.
    SingularPoint(Way),
    Solid,
    Method,
    /// An arrow key in a pane that is no text, as steps to the right and upwards.
    Arrow(i32, i32),
    Zoom(i32),
    ResetView,
    /// The next kind of characters for pictures.
    Grain,
    AskPoint,

    EditNote,
    EditNoteOutside,
    Bookmark,
    Marks,
    BlowUp,
    Undo,

    Pause,
    Step(Way),
    SetAside,

    Save,
    SaveAs,
    Copy,
    Write,

    /// A click on a row of the start screen or of a menu, or on a field.
    Pick(usize),
    /// A click on an entry of a pane's list.
    PickEntry(Pane, usize),
    Select(ChartId),
    FoldChart(ChartId),
    Focus(Pane),
    ScrollTree(isize),
    ScrollPane(Pane, isize),
}

/// Work for the runtime, which has the terminal, the threads and the files.
pub enum Effect {
    /// Work out a section of a pane, in place of what was asked for it before.
    Ask(Section, Arc<Subject>, Question),
    Forget(Section),
    Search(Search),
    /// Run a task for the open dialog.
    Run(Task),
    Open(Request, Mode),
    /// Open the session of a related input, and keep the present one at hand.
    Switch(Box<Input>),
    /// Lend the terminal to the user's editor, for this note.
    EditNote(ChartId, String),
    SaveAs {
        path: PathBuf,
        replace: bool,
    },
    Write {
        path: PathBuf,
        text: String,
        replace: bool,
    },
    /// Give up what the dialog was waiting for.
    Abandon,
    Job(Order),
    Save,
    Copy(String),
    /// Read the lists of recent sessions and of typed equations.
    ReadLists,
    AddToHistory(String),
    Suspend,
    Repaint,
    Quit,
}

/// A change to the background resolution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Mode(Mode),
    Step,
    Add(Vec<ChartId>),
    Remove(ChartId),
}

impl Order {
    pub fn give(self, job: &Job, tree: &Tree) {
        match self {
            Self::Mode(mode) => job.set_mode(mode),
            Self::Step => job.step(),
            Self::Add(ids) => job.add(tree, &ids),
            Self::Remove(id) => job.remove(&id),
        }
    }
}
