//! The questions that fill the panes on the screen.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::desk::Desk;
use super::explorer::Explorer;
use crate::tui::action::{Effect, Pane};
use crate::tui::work::{Question, Section, Spot, Subject};
use crate::view::notation::Notation;
use crate::view::picture::Frame;

fn pane_of(section: Section) -> Pane {
    match section {
        Section::Verdict | Section::Details => Pane::Chart,
        Section::Newton => Pane::Newton,
        Section::Strata | Section::Strays | Section::Working => Pane::Points,
        Section::Locus | Section::Picture => Pane::Picture,
    }
}

impl Explorer {
    /// The selected chart as the workers see it.
    pub(super) fn subject(&mut self) -> Arc<Subject> {
        let node = Arc::clone(self.node());
        self.panes.subject(&self.session, &node)
    }

    /// Asks what the panes on the screen need, and calls off the rest.
    pub(super) fn ask_for_panes(&mut self, desk: &mut Desk) {
        let (subject, panels) = (self.subject(), self.panels(desk.window));
        for section in Section::ALL {
            let wanted = panels.text_of(pane_of(section)).and_then(|area| self.question(section, area, desk.notation));
            match wanted {
                Some(question) if self.panes.ask(section, &question) => {
                    desk.effects.push(Effect::Ask(section, Arc::clone(&subject), question));
                }
                None if self.panes.call_off(section) => desk.effects.push(Effect::Forget(section)),
                _ => {}
            }
        }
    }

    fn question(&self, section: Section, area: Rect, notation: Notation) -> Option<Question> {
        let panes = &self.panes;
        let (layout, height) = (panes.layout(notation, area.width), area.height.into());
        let rows = panes.layout(notation, area.width.saturating_sub(2));
        let spot = |usual| panes.spot.clone().unwrap_or(usual);
        Some(match section {
            Section::Verdict if !self.selected().is_branch() => return None,
            Section::Verdict => Question::Verdict(layout),
            Section::Details => Question::Details(layout),
            Section::Newton => Question::Newton { spot: spot(Spot::Centre), layout, height, look: panes.newton },
            Section::Strata => Question::Strata(rows),
            Section::Strays => Question::Strays(rows),
            Section::Working => Question::Working { spot: spot(Spot::Stratum(0)), method: panes.method, layout },
            Section::Locus => Question::Locus,
            Section::Picture => {
                let frame = Frame { notation, grain: panes.grain, width: layout.width, height };
                let has_locus = panes.sheet(Section::Locus).is_some() && !panes.awaits(Section::Locus);
                Question::Picture { look: panes.look, frame, has_locus }
            }
        })
    }
}
