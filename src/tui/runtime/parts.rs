//! What the loop holds: the state, and the workers and files that serve it.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use ratatui::layout::Rect;

use super::clerk::Clerk;
use super::editing::Editing;
use super::files::Left;
use super::message::{Done, Message};
use crate::job::{Job, Query};
use crate::resolution::ChartId;
use crate::session::state::StateFolder;
use crate::session::{Request, Saver};
use crate::tui::options::{Ending, Options};
use crate::tui::state::App;
use crate::tui::terminal;
use crate::tui::work::{Section, Sheet};
use crate::view::notation::Notation;

pub struct Runtime {
    pub app: App,
    pub backing: Option<Backing>,
    /// The sessions that the user has switched away from.
    pub left: Vec<Left>,
    /// A note for which the user has asked for their editor. No further key is taken before that starts.
    pub to_edit: Option<(ChartId, String)>,
    /// Present while an editor has the terminal.
    pub editing: Option<Editing>,
    /// When the last editor ended.
    pub edited_at: Option<Instant>,
    pub post: Sender<Message>,
    pub inbox: Receiver<Message>,
    pub sections: [Query<Sheet>; Section::ALL.len()],
    pub search: Query<Vec<ChartId>>,
    pub task: Query<Done>,
    pub clerk: Clerk,
    pub folder: StateFolder,
    pub threads: Option<usize>,
    /// While the command line's input is being opened: the chart that it names, if any.
    pub launch: Option<Option<ChartId>>,
    /// `--vars`, `--save` and `--force` without an input, which hold for the first session that is opened.
    pub defaults: Request,
    /// Whether the user has been told that quitting would lose the session.
    pub warned: bool,
    pub ending: Option<anyhow::Result<Ending>>,
    pub parting: Option<String>,
}

/// What belongs to the open session outside the state.
pub struct Backing {
    pub job: Job,
    /// The session's file, or why it has none.
    pub saver: Result<Saver, String>,
    /// The revision that was last handed to the saver.
    pub saved: Option<u64>,
    /// Whether the list of recent sessions has it as resolved, if it has it at all.
    pub listed: Option<bool>,
    pub next_look: Instant,
    /// Whether the user waits to hear that a save is done.
    pub confirm: bool,
}

impl Runtime {
    pub fn new(options: &Options) -> io::Result<Self> {
        let (post, inbox) = mpsc::channel();
        let notation = if options.ascii { Notation::Ascii } else { Notation::Unicode };
        Ok(Self {
            app: App::new(notation, window(terminal::size())),
            backing: None,
            left: Vec::new(),
            to_edit: None,
            editing: None,
            edited_at: None,
            sections: std::array::from_fn(|_| Query::new(waker(&post))),
            search: Query::new(waker(&post)),
            task: Query::new(waker(&post)),
            post,
            inbox,
            clerk: Clerk::new()?,
            folder: StateFolder::of_user(),
            threads: options.jobs,
            launch: None,
            defaults: Request::default(),
            warned: false,
            ending: None,
            parting: None,
        })
    }

    pub fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        waker(&self.post)
    }

    pub fn errand(&self, errand: impl FnOnce(&StateFolder) -> Option<Message> + Send + 'static) {
        let (folder, post) = (self.folder.clone(), self.post.clone());
        self.clerk.later(move || errand(&folder).into_iter().for_each(|message| drop(post.send(message))));
    }
}

fn waker(post: &Sender<Message>) -> impl Fn() + Send + Sync + use<> {
    let post = post.clone();
    move || drop(post.send(Message::Wake))
}

/// No real window is larger, and a wrong report must not cost gigabytes.
pub fn window((columns, rows): (u16, u16)) -> Rect {
    Rect::new(0, 0, columns.min(1000), rows.min(500))
}
