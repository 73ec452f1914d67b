//! What a worker answers.

use std::sync::Arc;

use crate::resolution::{ChartId, Input};
use crate::view::notation::{Layout, Line, Page, Role};
use crate::view::picture::Look;

/// The lines of a section, and what the keys need to know about it.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub lines: Vec<Line>,
    /// What it adds to the pane's list.
    pub entries: Vec<Entry>,
    /// The number of Newton panels, or of points that have a graph.
    pub panels: usize,
    /// Whether the Newton graph has a view in space.
    pub solid: bool,
    pub link: Option<Link>,
    pub home: Option<Look>,
}

/// Something that can be chosen in a pane.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    pub row: Line,
    pub link: Option<Link>,
    /// Its line and column in the sheet, if it is drawn there and not listed.
    pub spot: Option<(usize, usize)>,
}

impl Entry {
    /// The columns before a row, for the cursor and a mark.
    pub const MARGIN: &str = "   ";

    /// Whether it is seen in a chart of the open tree.
    pub fn is_in(&self, chart: &ChartId) -> bool {
        self.link.as_ref().is_some_and(|link| link.input.is_none() && link.charts.binary_search(chart).is_ok())
    }
}

/// The charts to which something leads.
#[derive(Clone, Debug)]
pub struct Link {
    /// What each of them does, to follow its name in a sentence: `blows up stratum 2`.
    pub role: String,
    /// In order.
    pub charts: Arc<[ChartId]>,
    /// The input of their tree, if that is not the open one.
    pub input: Option<Arc<Input>>,
}

impl Sheet {
    pub(super) fn of(lines: Vec<Line>) -> Self {
        Self { lines, ..Self::default() }
    }

    pub fn saying(role: Role, text: &str, layout: Layout) -> Self {
        let mut page = Page::new(layout);
        page.paragraph(role, &layout.notation.safe(text));
        Self::of(page.finish())
    }
}
