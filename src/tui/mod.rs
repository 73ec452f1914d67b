//! The explorer.

use std::path::PathBuf;

use crate::resolution::ChartId;

/// What the explorer opens on.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The INPUT argument. Without one, the explorer opens on the gallery and the recent sessions.
    pub input: Option<String>,
    /// The text of `--vars`.
    pub vars: Option<String>,
    /// The text of `--at`.
    pub at: Option<String>,
    pub save: Option<PathBuf>,
    /// Whether `save` may replace a file that holds something else.
    pub force: bool,
    pub chart: Option<ChartId>,
    pub jobs: Option<usize>,
    pub ascii: bool,
}

/// Runs the explorer until the user quits or a signal ends it.
pub fn run(_options: Options) -> anyhow::Result<()> {
    todo!()
}
