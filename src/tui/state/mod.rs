//! The state of the explorer. Actions and answers go in, effects come out, and there is no terminal, thread or clock.
//!
//! The files come in three layers: the parts (`desk`, `dialog`, `editor`, `matches`, `outline`, `panes`, `start`), the
//! wholes that hold them (`explorer`, `app`), and one file for each thing that is done with those. `dispatch` hands
//! each action to the file that it belongs to.

mod app;
mod content;
mod desk;
mod dialog;
mod dispatch;
mod editor;
mod explorer;
mod exports;
mod goals;
mod marks;
mod matches;
mod moves;
mod opening;
mod outline;
mod pane_keys;
mod panes;
mod prompts;
mod questions;
mod resolving;
mod search;
mod start;

pub use app::App;
#[cfg(test)]
pub use dialog::Purpose;
pub use dialog::{Dialog, Field, Help, Menu, Prompt};
pub use editor::Editor;
pub use explorer::{Explorer, Storage};
pub use outline::Row;
pub use start::{Earlier, Item};
