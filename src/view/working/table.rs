//! Tables with aligned columns.

use crate::view::notation::{Line, Page, Role, width, wrap};

/// The number of rows after which a table is cut short, unless the layout is in full.
const ROWS: usize = 16;

/// Rows under a header, of which one may be picked out.
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub picked: Option<usize>,
    /// The number of rows that were left out.
    pub omitted: usize,
}

impl Table {
    /// The table of the first items and the picked one. Only those are given to `row`.
    pub fn of<T>(
        page: &Page,
        header: &[&str],
        items: &[T],
        picked: Option<usize>,
        row: impl Fn(&T) -> Vec<String>,
    ) -> Self {
        let limit = if page.layout.terms.is_some() { ROWS } else { usize::MAX };
        let shown: Vec<usize> = (0..items.len()).filter(|&index| index < limit || picked == Some(index)).collect();
        Self {
            header: header.iter().map(ToString::to_string).collect(),
            rows: shown.iter().map(|&index| row(&items[index])).collect(),
            picked: shown.iter().position(|&index| picked == Some(index)),
            omitted: items.len() - shown.len(),
        }
    }

    /// Sets the table. The last column wraps, under the row if there is no room beside it.
    pub fn write(&self, page: &mut Page) {
        let all = || std::iter::once(&self.header).chain(&self.rows);
        let widths = (0..self.header.len().saturating_sub(1))
            .map(|i| all().filter_map(|row| row.get(i)).map(|cell| width(cell)).max());
        let widths: Vec<usize> = widths.map(|most| most.unwrap_or(0) + 2).collect();
        let columns = page.layout.width;
        for (place, row) in all().enumerate() {
            let is_picked = self.picked.is_some_and(|picked| picked + 1 == place);
            let role = if place == 0 {
                Role::Label
            } else if is_picked {
                Role::Accent
            } else {
                Role::Plain
            };
            let mut lead = if is_picked { "  > " } else { "    " }.to_owned();
            for (cell, room) in row.iter().zip(&widths) {
                lead = lead + cell + &" ".repeat(room - width(cell));
            }
            let last = row.last().map_or("", String::as_str);
            if columns.saturating_sub(width(&lead)) < width(last).min(16) {
                page.line(Line::new(role, lead.trim_end()));
                lead = " ".repeat(6);
            }
            for piece in wrap(last, columns.saturating_sub(width(&lead))) {
                page.line(Line::new(role, format!("{lead}{piece}")));
                lead = " ".repeat(width(&lead));
            }
        }
        if self.omitted > 0 {
            page.line(Line::new(Role::Dim, format!("    and {} more", self.omitted)));
        }
    }
}
