//! How the explorer is started, and how it ends.

use crate::resolution::{ChartId, Tree};
use crate::session::Request;

/// What the explorer opens on.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The INPUT argument. Without one, the explorer opens on the gallery and the recent sessions.
    pub input: Option<String>,
    /// The options for it, or else for the first session that is opened.
    pub request: Request,
    pub chart: Option<ChartId>,
    pub jobs: Option<usize>,
    pub ascii: bool,
}

/// How the explorer ended. Any open session has been saved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Quit,
    /// A signal came, or the terminal hung up.
    Signal,
    /// The session lacks the chart that [`Options::chart`] names, so the explorer did not open.
    NoSuchChart(Tree, ChartId),
}
