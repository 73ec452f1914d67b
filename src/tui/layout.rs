//! Where things go in a window of a given size.

use ratatui::layout::{Margin, Rect};

use super::action::Pane;

/// Below this width there is room for the tree or a pane, but not for both.
const NARROW: u16 = 64;
/// From this width on, the Chart pane stays beside the chosen one.
const WIDE: u16 = 140;
/// From this height on, the global steps are listed under the tree.
const TALL: u16 = 34;

/// The rows that every screen has. In a very low window the body comes first.
pub struct Rows {
    pub header: Rect,
    pub body: Rect,
    pub status: Rect,
    pub footer: Rect,
}

impl Rows {
    pub fn of(window: Rect) -> Self {
        let [footer, status, header] = [5, 6, 8].map(|least| u16::from(window.height >= least));
        let mut y = 0;
        let [header, body, status, footer] =
            [header, window.height - header - status - footer, status, footer].map(|height| {
                y += height;
                Rect::new(0, y - height, window.width, height)
            });
        Self { header, body, status, footer }
    }
}

/// The boxes of a session, with their borders. Neighbours share one.
#[derive(Default)]
pub struct Panels {
    pub tree: Option<Rect>,
    pub steps: Option<Rect>,
    /// The last of them carries the tabs.
    pub panes: Vec<(Pane, Rect)>,
}

/// What the arrangement of a session depends on.
pub struct Wishes {
    pub pane: Pane,
    /// The one to show beside the Chart pane where there is room.
    pub side: Pane,
    pub in_pane: bool,
    pub zoomed: bool,
    pub wide_tree: bool,
    /// The number of rows for a list of steps under the tree.
    pub steps: usize,
}

impl Panels {
    pub fn of(window: Rect, wishes: &Wishes) -> Self {
        let body = Rows::of(window).body;
        let take_turns = body.width < NARROW || wishes.wide_tree;
        if wishes.zoomed || (take_turns && wishes.in_pane) {
            return Self { panes: vec![(wishes.pane, body)], ..Self::default() };
        }
        if take_turns {
            return Self { tree: Some(body), ..Self::default() };
        }
        let share = if body.width < WIDE { body.width * 2 / 5 } else { (body.width / 4 + 2).min(70) };
        let (mut tree, rest) = side_by_side(body, share);
        let mut steps = None;
        if window.height >= TALL && wishes.steps > 0 {
            let height = wishes.steps.min(usize::from(tree.height / 4)) as u16 + 2;
            tree.height -= height - 1;
            steps = Some(Rect { y: tree.bottom() - 1, height, ..tree });
        }
        let panes = if body.width < WIDE {
            vec![(wishes.pane, rest)]
        } else {
            let (left, right) = side_by_side(rest, rest.width / 2);
            vec![(Pane::Chart, left), (wishes.side, right)]
        };
        Self { tree: Some(tree), steps, panes }
    }

    /// The room for a pane's text, if it is on the screen.
    pub fn text_of(&self, pane: Pane) -> Option<Rect> {
        self.panes.iter().find(|(shown, _)| *shown == pane).map(|(_, area)| padded(*area))
    }
}

fn side_by_side(area: Rect, width: u16) -> (Rect, Rect) {
    (Rect { width, ..area }, Rect { x: area.x + width - 1, width: area.width - width + 1, ..area })
}

/// The inside of a box.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(1, 1))
}

/// The inside of a box, less a column on each side.
pub fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(2, 1))
}

/// The boxes of the start screen: the list, and the description of its selected entry.
pub fn start(window: Rect) -> (Rect, Option<Rect>) {
    let body = Rows::of(window).body;
    if body.width >= 110 {
        let (list, about) = side_by_side(body, body.width - body.width / 5 * 2);
        (list, Some(about))
    } else if body.height >= 14 {
        let list = Rect { height: body.height - 5, ..body };
        (list, Some(Rect { y: list.bottom() - 1, height: 6, ..body }))
    } else {
        (body, None)
    }
}

/// The box of a dialog with this many lines of text, at the foot of the body.
pub fn dialog(window: Rect, lines: usize) -> Rect {
    let rows = Rows::of(window);
    let room = rows.body.union(rows.status);
    let height = lines.saturating_add(2).min(room.height.into()) as u16;
    Rect { y: room.bottom() - height, height, ..room }
}

/// The first row to show so that `cursor` is in view, with a little around it, moving as little as can be from `top`.
pub fn keep_in_view(top: usize, cursor: usize, rows: usize, height: usize) -> usize {
    let margin = (height.saturating_sub(1) / 2).min(2);
    let top = top.min(cursor.saturating_sub(margin)).max((cursor + margin + 1).saturating_sub(height.max(1)));
    top.min(rows.saturating_sub(height))
}
