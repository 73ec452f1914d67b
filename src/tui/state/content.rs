//! The lines of each pane, put together from what the workers have answered so far.

use std::ops::Range;

use ratatui::layout::Rect;

use super::explorer::Explorer;
use crate::resolution::point::Method;
use crate::tui::action::Pane;
use crate::tui::layout::keep_in_view;
use crate::tui::work::{Section, Spot};
use crate::view::chart;
use crate::view::notation::{Layout, Line, Notation, Page, Role};

/// The most marks that the Notes pane lists.
const MARKS_SHOWN: usize = 50;

/// A short head that is set for each frame, and a body that may be long and is only borrowed.
pub struct Content<'a> {
    pub head: Vec<Line>,
    pub body: &'a [Line],
    /// The strata that are listed, from the second line on.
    pub strata: Range<usize>,
}

impl Content<'_> {
    pub fn length(&self) -> usize {
        self.head.len() + self.body.len()
    }

    pub fn line(&self, index: usize) -> Option<&Line> {
        self.head.get(index).or_else(|| self.body.get(index - self.head.len()))
    }
}

impl Explorer {
    pub fn content(&self, pane: Pane, area: Rect, notation: Notation) -> Content<'_> {
        let mut page = Page::new(Layout::new(notation, area.width.into()));
        let mut strata = 0..0;
        let body = match pane {
            Pane::Chart => self.chart_pane(&mut page),
            Pane::Newton => self.section(Section::Newton, "Working out the Newton graph", &mut page),
            Pane::Picture => self.section(Section::Picture, "Looking for the real points", &mut page),
            Pane::Points => {
                strata = self.list_strata(&mut page, (usize::from(area.height) / 3).max(1));
                self.working(&mut page)
            }
            Pane::Notes => {
                self.notes_pane(&mut page);
                &[]
            }
        };
        Content { head: page.finish(), body, strata }
    }

    /// The lines of a section. If there are none, the page is told why.
    fn section(&self, section: Section, activity: &str, page: &mut Page) -> &[Line] {
        let notation = page.layout.notation;
        match self.panes.answer(section) {
            Some(Ok(sheet)) => return &sheet.lines,
            Some(Err(halt)) => page.paragraph(Role::Warning, &notation.safe(&format!("{activity} failed: {halt}."))),
            None => page.paragraph(Role::Dim, &format!("{activity}{}", notation.ellipsis())),
        }
        &[]
    }

    fn chart_pane(&self, page: &mut Page) -> &[Line] {
        let id = self.selected();
        if let Some(halt) = self.progress.failed.get(id) {
            let text = format!("This chart could not be resolved: {halt}. Press a to try again.");
            page.paragraph(Role::Warning, &page.layout.notation.safe(&text));
            page.blank();
        } else if self.session.set_aside.contains(id) {
            page.paragraph(Role::Warning, "This chart is set aside. Press a to take it up again.");
            page.blank();
        }
        if id.is_branch() {
            let lines = self.section(Section::Verdict, "Comparing the invariants", page);
            lines.iter().for_each(|line| page.line(line.clone()));
        }
        if let Some(sheet) = self.panes.sheet(Section::Details) {
            return &sheet.lines;
        }
        chart::summary(&self.session.tree, id, page.layout).into_iter().for_each(|line| page.line(line));
        page.blank();
        self.section(Section::Details, "Working out the rest", page)
    }

    /// Lists at most `room` strata around the chosen one, and returns which.
    fn list_strata(&self, page: &mut Page, room: usize) -> Range<usize> {
        let count = self.panes.sheet(Section::Strata).map(|sheet| sheet.items);
        let title = match count {
            Some(count) if count > room => format!("Singular strata: {count}"),
            _ => "Singular strata".to_owned(),
        };
        page.line(Line::new(Role::Heading, title));
        let rows = self.section(Section::Strata, "Stratifying the chart", page);
        if count == Some(0) {
            page.paragraph(Role::Good, "None: X is smooth in the whole chart.");
            if self.panes.spot.is_none() {
                page.paragraph(Role::Dim, "Press p to look at a point all the same.");
            }
        }
        let chosen = self.panes.stratum();
        let top = keep_in_view(0, chosen.unwrap_or(0), rows.len(), room);
        for (index, row) in rows.iter().enumerate().skip(top).take(room) {
            let mut line = Line::new(Role::Heading, if chosen == Some(index) { "> " } else { "  " });
            line.spans.extend(row.spans.iter().cloned());
            page.line(line);
        }
        top..rows.len().min(top + room)
    }

    fn working(&self, page: &mut Page) -> &[Line] {
        let place = match (&self.panes.spot, self.panes.stratum()) {
            (Some(Spot::Typed(point)), _) => Spot::coordinates(point),
            (_, Some(index)) if self.panes.sheet(Section::Strata).is_some_and(|sheet| index < sheet.items) => {
                format!("stratum {}", index + 1)
            }
            _ => return &[],
        };
        let method = match self.panes.method {
            Method::One => "Method 1",
            Method::Two => "Method 2",
            Method::Atw => "coefficient ideals (ATW)",
        };
        page.blank();
        page.paragraph(Role::Heading, &format!("At {place}, by {method}"));
        self.section(Section::Working, "Working out the invariant", page)
    }

    fn notes_pane(&self, page: &mut Page) {
        let (id, notation) = (self.selected(), page.layout.notation);
        let bookmarked = if self.session.bookmarks.contains(id) { ", bookmarked" } else { "" };
        page.line(Line::new(Role::Heading, format!("Chart {id}{bookmarked}")));
        match self.session.notes.get(id) {
            Some(note) => note.lines().for_each(|line| page.paragraph(Role::Plain, &notation.safe(line))),
            None => page.paragraph(Role::Dim, "No note yet. Press e to write one, or m to set a bookmark."),
        }
        let others: Vec<_> = self.marked().into_iter().filter(|other| *other != id).collect();
        if !others.is_empty() {
            page.blank();
            page.line(Line::new(Role::Heading, "Elsewhere").with(Role::Dim, "  (' goes to one)"));
        }
        for other in others.into_iter().take(MARKS_SHOWN) {
            page.line(
                Line::new(Role::Label, format!("{other}  ")).with(Role::Plain, notation.safe(&self.mark_text(other))),
            );
        }
    }
}
