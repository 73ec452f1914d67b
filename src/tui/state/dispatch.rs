//! Hands each action, and each piece of news, to the part of the state that it is for.

use super::app::App;
use super::desk::Desk;
use super::dialog::{Choice, Dialog, Help, Prompt, Purpose};
use super::explorer::Explorer;
use super::matches::Matches;
use crate::job::{Mode, Progress};
use crate::resolution::ChartId;
use crate::tui::action::{Action, Effect, Motion};
use crate::tui::layout;
use crate::view::notation::{Layout, Notation};

impl App {
    pub fn apply(&mut self, action: Action) {
        // The result of a search is still of use when its prompt closes.
        if action != Action::Confirm || !matches!(self.desk.dialog, Some(Dialog::Prompt(_))) {
            self.desk.message = None;
        }
        let writing = self.explorer.as_ref().is_some_and(|explorer| explorer.note.is_some());
        match action {
            Action::Interrupt if self.desk.dialog.is_some() || writing => self.apply(Action::Cancel),
            Action::Quit | Action::Interrupt => self.desk.effects.push(Effect::Quit),
            Action::Suspend => self.desk.effects.push(Effect::Suspend),
            Action::Repaint => self.desk.effects.push(Effect::Repaint),
            action if self.desk.dialog.is_some() => self.apply_to_dialog(action),
            Action::Help => self.desk.dialog = Some(Dialog::Help(Help::default())),
            Action::StartScreen => self.show_start(),
            action => match self.explorer.as_mut().filter(|_| !self.at_start) {
                Some(explorer) => explorer.apply(action, &mut self.desk),
                None => self.apply_to_start(action),
            },
        }
    }

    /// Makes the state whole after any changes, and hands out the effects that are due.
    pub fn settle(&mut self) -> Vec<Effect> {
        self.start.settle(self.start_page());
        if let Some(explorer) = &mut self.explorer {
            explorer.settle(&mut self.desk);
        }
        std::mem::take(&mut self.desk.effects)
    }

    pub fn progressed(&mut self, settled: &[ChartId], progress: Progress) {
        if let Some(explorer) = &mut self.explorer {
            explorer.progressed(settled, progress, &mut self.desk);
        }
    }

    pub fn found(&mut self, charts: Vec<ChartId>) {
        if let Some(explorer) = &mut self.explorer {
            explorer.found(charts, &mut self.desk);
        }
    }
}

impl Explorer {
    /// Scrolls the selection into view, and asks for what the panes on the screen lack.
    fn settle(&mut self, desk: &mut Desk) {
        if let Some(area) = self.panels(desk.window).tree {
            let (view, height) = (&mut self.session.view, layout::inside(area).height.into());
            view.top =
                layout::keep_in_view(view.top, self.outline.cursor.unwrap_or(0), self.outline.rows.len(), height);
        }
        self.ask_for_panes(desk);
        self.reveal(desk);
        self.keep_vertex_in_view(desk);
    }

    fn apply(&mut self, action: Action, desk: &mut Desk) {
        let Some(action) = self.write_note(action, desk) else { return };
        let page = self.panels(desk.window).tree.map_or(0, |area| layout::inside(area).height.into());
        match action {
            Action::Move(motion) if !self.in_pane => self.go(motion, page),
            Action::Confirm if !self.in_pane => self.focus(self.panes.chosen),
            Action::Cancel if self.in_pane => (self.in_pane, self.session.view.zoomed) = (false, false),
            Action::Cancel => self.matches = Matches::default(),
            Action::ScrollTree(rows) => self.go(Motion::By(rows), page),
            Action::Select(id) => {
                self.in_pane = self.session.view.zoomed;
                self.select(id);
            }
            Action::Fold => self.toggle_fold(&self.selected().clone()),
            Action::FoldChart(id) => self.toggle_fold(&id),
            Action::FoldAll(fold) => self.fold_all(fold),
            Action::Outward => self.outward(),
            Action::Inward => self.inward(),
            Action::Parent => self.parent(),
            Action::Sibling(way) => self.sibling(way),
            Action::Singular(way) => self.next_singular(way, desk),
            Action::HideSmooth => self.toggle_smooth(desk),
            Action::ListSteps => self.toggle_steps(),
            Action::Focus(pane) => self.focus(pane),
            Action::FullScreen => {
                self.session.view.zoomed ^= true;
                self.in_pane = self.session.view.zoomed;
            }
            Action::WideTree => {
                self.wide_tree ^= true;
                (self.in_pane, self.session.view.zoomed) = (false, false);
            }
            Action::Search => self.begin_search(desk),
            Action::Match(way) => self.next_match(way, desk),
            Action::EditNote => self.begin_note(),
            Action::EditNoteOutside => {
                desk.effects.push(Effect::EditNote(self.selected().clone(), self.note_text().to_owned()))
            }
            Action::Bookmark => self.toggle_bookmark(desk),
            Action::Marks => self.list_marks(desk),
            Action::AskPoint => self.ask_for_point(desk),
            Action::BlowUp => self.ask_for_centre(desk),
            Action::Goals => self.offer_goals(desk),
            Action::About => desk.dialog = Some(Dialog::About { scroll: 0 }),
            Action::Undo => self.undo(desk),
            Action::Pause => self.pause(desk),
            Action::Step(way) => self.step(way, desk),
            Action::SetAside => self.set_aside(desk),
            Action::Save if self.storage.name.is_some() => desk.effects.push(Effect::Save),
            Action::Save | Action::SaveAs => {
                let fields = [("file", "such as surface.ron")];
                desk.dialog = Some(Dialog::Prompt(Prompt::new(Purpose::SaveAs, "Save the session as", &fields)));
            }
            Action::Copy => self.offer_exports("Copy", Choice::Copy, desk),
            Action::Write => self.offer_exports("Write to a file", Choice::Write, desk),
            other => self.apply_to_pane(other, desk),
        }
    }

    /// Whether the footer should offer an action at this moment.
    pub fn suggests(&self, action: &Action) -> bool {
        match action {
            Action::Pause => self.pending > 0,
            Action::SetAside => self.is_stuck() || self.session.set_aside.contains(self.selected()),
            Action::Step(_) => self.replay.is_some() || self.progress.mode == Mode::Stepping,
            Action::Undo => !self.selected().is_canonical(),
            Action::Match(_) => self.matches.is_on(),
            Action::InFull => {
                let (chart, terms) = (&self.node().chart, Layout::new(Notation::Ascii, 0).terms);
                chart.ideal.iter().chain(&chart.relations).any(|poly| Some(poly.term_count()) > terms)
            }
            _ => self.panes.suggests(action, self.side_pane()),
        }
    }
}
