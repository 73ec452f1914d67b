//! The questions that fill the panes on the screen.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::desk::Desk;
use super::explorer::Explorer;
use crate::resolution::State;
use crate::tui::action::{Effect, Pane};
use crate::tui::work::{Inquiry, Question, Section, Spot, Subject};
use crate::view::notation::Notation;
use crate::view::picture::Frame;

fn pane_of(section: Section) -> Pane {
    match section {
        Section::Verdict | Section::Details | Section::Names => Pane::Chart,
        Section::Newton => Pane::Newton,
        Section::Strata | Section::Strays | Section::Working => Pane::Points,
        Section::Locus | Section::Picture => Pane::Picture,
        Section::Threshold | Section::Divisors | Section::Divisor => Pane::Divisors,
        Section::Zeta | Section::Poles | Section::Terms => Pane::Zeta,
        Section::Graph => Pane::Graph,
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
            let area = panels.text_of(pane_of(section));
            // A point has the names of its divisors too.
            let area = area.or(panels.text_of(Pane::Points).filter(|_| section == Section::Names));
            let wanted = area.and_then(|area| self.question(section, area, desk.notation));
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
        let is_split = self.node().state == State::Split;
        let whole = |inquiry| Question::Whole(inquiry, layout);
        Some(match section {
            Section::Verdict if !self.selected().is_branch() => return None,
            Section::Verdict => Question::Verdict(layout),
            Section::Details => Question::Details(layout),
            Section::Newton => Question::Newton {
                spot: spot(if is_split { Spot::Stratum(0) } else { Spot::Centre }),
                layout,
                height,
                look: panes.newton,
            },
            Section::Strata => Question::Strata(rows),
            Section::Strays => Question::Strays(rows),
            Section::Working => Question::Working { spot: spot(Spot::Stratum(0)), method: panes.method, layout },
            Section::Locus => Question::Locus,
            Section::Names if !self.session.input.goal.has_boundary() => return None,
            Section::Names => Question::Names,
            Section::Threshold => whole(Inquiry::Threshold),
            Section::Divisors => whole(Inquiry::Divisors),
            Section::Divisor => whole(Inquiry::Divisor(panes.picked(Pane::Divisors)?)),
            Section::Zeta => whole(Inquiry::Zeta),
            Section::Poles => whole(Inquiry::Poles),
            Section::Terms => whole(Inquiry::Terms(panes.picked(Pane::Zeta)?)),
            Section::Graph => whole(Inquiry::Graph { point: panes.point, vertex: panes.picked(Pane::Graph)? }),
            Section::Picture => {
                let frame = Frame { notation, grain: panes.grain, width: layout.width, height };
                Question::Picture { look: panes.look, frame }
            }
        })
    }
}
