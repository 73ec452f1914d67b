//! The lines of each pane, put together from what the workers have answered so far.

use ratatui::layout::Rect;

use super::explorer::Explorer;
use crate::resolution::point::Method;
use crate::tui::action::Pane;
use crate::tui::help::{aim, link_mark};
use crate::tui::layout::keep_in_view;
use crate::tui::work::{Section, Spot};
use crate::view::notation::{Layout, Line, Notation, Page, Role};
use crate::view::{chart, input};

/// The most marks that the Notes pane lists.
const MARKS_SHOWN: usize = 50;

/// A short head that is set for each frame, and a body that may be long and is only borrowed.
pub struct Content<'a> {
    pub head: Vec<Line>,
    pub body: &'a [Line],
    pub entries: Vec<Target>,
}

/// Where an entry of the pane's list is shown.
pub struct Target {
    pub place: usize,
    pub line: usize,
    /// Without one, it has the whole line.
    pub column: Option<usize>,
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
        let (mut entries, room) = (Vec::new(), (usize::from(area.height) / 3).max(1));
        let body = match pane {
            Pane::Chart => self.chart_pane(&mut page),
            Pane::Newton => self.section(Section::Newton, "Working out the Newton graph", &mut page),
            Pane::Picture => self.section(Section::Picture, "Looking for the real points", &mut page),
            Pane::Points => {
                entries = self.list_strata(&mut page, room);
                self.working(&mut page)
            }
            Pane::Divisors => {
                self.insert(Section::Threshold, "Finding the threshold", &mut page);
                self.insert(Section::Divisors, "Naming the divisors", &mut page);
                entries = self.list(pane, &mut page, room * 3 / 2);
                self.particulars(pane, Section::Divisor, &mut page)
            }
            Pane::Zeta => {
                self.insert(Section::Zeta, "Working out the zeta function", &mut page);
                if self.panes.sheet(Section::Zeta).is_some() {
                    self.insert(Section::Poles, "Naming the divisors", &mut page);
                }
                entries = self.list(pane, &mut page, room);
                self.particulars(pane, Section::Terms, &mut page)
            }
            Pane::Graph => {
                entries = self.vertices(&mut page);
                self.section(Section::Graph, "Working out the dual graph", &mut page)
            }
            Pane::Notes => {
                self.notes_pane(&mut page);
                &[]
            }
        };
        Content { head: page.finish(), body, entries }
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
        if let Some(run) = self.outline.folded_run() {
            page.paragraph(Role::Dim, &format!("The first of {} alike; Space shows all.", run.len()));
        }
        if id.is_branch() {
            self.insert(Section::Verdict, "Comparing the invariants", page);
        }
        if let Some(sheet) = self.panes.sheet(Section::Details) {
            return &sheet.lines;
        }
        chart::summary(self.session.atlas(), id, page.layout).into_iter().for_each(|line| page.line(line));
        page.blank();
        self.section(Section::Details, "Working out the rest", page)
    }

    /// Lists at most `room` entries around the chosen one, and says on which lines.
    fn list(&self, pane: Pane, page: &mut Page, room: usize) -> Vec<Target> {
        let (chosen, count) = (self.panes.picked(pane), self.panes.entries(pane).count());
        let top = keep_in_view(0, chosen.unwrap_or(0), count, room);
        let first = page.clone().finish().len();
        for (place, entry) in self.panes.entries(pane).enumerate().skip(top).take(room) {
            let mut line = Line::new(Role::Heading, if chosen == Some(place) { ">" } else { " " })
                .with(Role::Accent, if entry.is_in(self.selected()) { link_mark(page.layout.notation) } else { " " });
            line = line.with(Role::Plain, if pane.is_about_chart() { "" } else { " " });
            line.spans.extend(entry.row.spans.iter().cloned());
            page.line(line);
        }
        if count > room {
            page.line(Line::new(Role::Dim, format!("  {}-{} of {count}", top + 1, top + room)));
        }
        (first..).zip(top..count.min(top + room)).map(|(line, place)| Target { place, line, column: None }).collect()
    }

    /// The key to the marks of a list about the whole tree, and what is known of its chosen entry.
    fn particulars(&self, pane: Pane, section: Section, page: &mut Page) -> &[Line] {
        if self.panes.picked_entry(pane).is_none() {
            return &[];
        }
        if self.has_marks(pane) {
            let key = Line::new(Role::Accent, format!(" {}", link_mark(page.layout.notation)));
            page.line(key.with(Role::Dim, format!(" seen in chart {}", self.selected())));
        }
        page.blank();
        self.section(section, "Looking it up", page)
    }

    /// Whether the entries of a pane lead to charts of the open tree.
    fn has_marks(&self, pane: Pane) -> bool {
        self.panes.entries(pane).find_map(|entry| entry.link.as_ref()).is_some_and(|link| link.input.is_none())
    }

    /// Names the vertices that the selected chart shows, and says where all are drawn.
    fn vertices(&self, page: &mut Page) -> Vec<Target> {
        let (entries, marked) = (|| self.panes.entries(Pane::Graph), self.has_marks(Pane::Graph));
        if marked {
            let shown: Vec<&str> =
                entries().filter(|entry| entry.is_in(self.selected())).map(|entry| &*entry.name).collect();
            let none = if self.has_children(self.selected()) { "none: only leaves do" } else { "none" };
            let shown = if shown.is_empty() { none.to_owned() } else { shown.join(", ") };
            page.line(Line::new(Role::Dim, format!("Chart {} shows ", self.selected())).with(Role::Accent, shown));
        }
        let spots = entries().enumerate().filter_map(|(place, entry)| Some((place, entry.spot?)));
        spots
            .map(|(place, (line, column))| Target { place, line: line + usize::from(marked), column: Some(column) })
            .collect()
    }

    /// Adds the lines of a section to the page.
    fn insert(&self, section: Section, activity: &str, page: &mut Page) {
        self.section(section, activity, page).iter().for_each(|line| page.line(line.clone()));
    }

    fn list_strata(&self, page: &mut Page, room: usize) -> Vec<Target> {
        self.insert(Section::Strata, "Stratifying the chart", page);
        let entries = self.list(Pane::Points, page, room);
        if self.panes.sheet(Section::Strata).is_some() {
            self.insert(Section::Strays, "Looking outside the part", page);
        }
        if entries.is_empty() && self.panes.spot.is_none() && self.panes.has_chart() {
            page.paragraph(Role::Dim, "Press p to look at a point all the same.");
        }
        entries
    }

    fn working(&self, page: &mut Page) -> &[Line] {
        let chosen = self.panes.picked_entry(Pane::Points);
        let place = match (&self.panes.spot, chosen) {
            (Some(Spot::Typed { name, .. }), _) => name,
            (_, Some(entry)) => &entry.name,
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

    /// The input as it was understood, and what was said about it.
    pub(super) fn about(&self, layout: Layout) -> Vec<Line> {
        let (mut page, goal) = (input::echo(&self.session.input, layout), self.session.input.goal);
        page.field("goal", Role::Plain, &format!("{}: {}", goal.name(), aim(goal)));
        page.list("file", self.storage.name.iter().map(|path| layout.notation.safe(&path.to_string_lossy())));
        for notice in &self.notices {
            page.field("note", Role::Warning, &layout.notation.safe(notice));
        }
        page.finish()
    }

    fn notes_pane(&self, page: &mut Page) {
        let (id, notation) = (self.selected(), page.layout.notation);
        let bookmarked = if self.session.bookmarks.contains(id) { ", bookmarked" } else { "" };
        page.line(Line::new(Role::Heading, format!("Chart {id}{bookmarked}")));
        match self.session.notes.get(id) {
            Some(note) => note.lines().for_each(|line| page.paragraph(Role::Plain, &notation.safe(line))),
            None => page.paragraph(
                Role::Dim,
                "No note yet. Press e to write one, E for your own editor, or m to set a bookmark.",
            ),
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
