//! What the keys do in the panes.

use super::desk::Desk;
use super::dialog::{Dialog, Prompt, Purpose};
use super::explorer::Explorer;
use super::matches::next;
use crate::tui::action::{Action, Motion, Pane, Way};
use crate::tui::work::Link;
use crate::view::newton::Turn;
use crate::view::notation::Notation;

impl Explorer {
    pub(super) fn apply_to_pane(&mut self, action: Action, desk: &mut Desk) {
        let side = self.side_pane();
        let panes = &mut self.panes;
        let chosen = panes.chosen;
        match action {
            Action::NextPane(way) => self.show(Pane::ALL[way.round(chosen as usize, Pane::ALL.len())], desk),
            Action::ShowPane(pane) => self.show(pane, desk),
            Action::InFull => {
                panes.in_full ^= true;
                desk.say(if panes.in_full {
                    "Polynomials are written in full."
                } else {
                    "Huge polynomials are cut short."
                });
            }
            Action::Move(motion) => self.scroll(chosen, motion, desk),
            Action::ScrollPane(Pane::Picture, rows) => panes.zoom(-rows.signum() as i32),
            Action::ScrollPane(Pane::Newton, rows) => {
                panes.next_hyperplane(if rows > 0 { Way::Forward } else { Way::Back })
            }
            Action::ScrollPane(pane, rows) => self.scroll(pane, Motion::By(3 * rows), desk),
            Action::Item(way) if side == Pane::Newton => panes.next_hyperplane(way),
            Action::Item(way) => panes.pick_next(side, way),
            Action::PickEntry(pane, place) => panes.pick(pane, place),
            Action::SingularPoint(way) => panes.next_point(way),
            Action::Monomial(way) => panes.next_monomial(way),
            Action::Solid if !panes.has_solid() => desk.say("The view in space needs three parameters."),
            Action::Solid => {
                panes.newton.turn = panes.newton.turn.xor(Some(Turn::default()));
                if panes.newton.turn.is_some() {
                    self.focus(Pane::Newton);
                    desk.say("The arrow keys turn the view; v goes back to the plane.");
                }
            }
            Action::Method => panes.next_method(),
            Action::Arrow(right, up) if chosen == Pane::Newton => panes.newton_arrow(right, up),
            Action::Arrow(right, up) => panes.look().into_iter().for_each(|look| look.shift(right, up)),
            Action::Zoom(steps) => panes.zoom(steps),
            Action::ResetView => panes.look = None,
            Action::Grain if desk.notation == Notation::Ascii => {
                desk.say("Finer cells need a UTF-8 locale, and no --ascii.")
            }
            Action::Grain => panes.grain = panes.grain.next(),
            Action::Confirm => match panes.link(chosen).cloned() {
                Some(link) => self.follow(link, desk),
                None => desk.say("This leads to no other chart."),
            },
            _ => {}
        }
    }

    pub(super) fn keep_vertex_in_view(&mut self, desk: &Desk) {
        let spot = self.panes.picked_entry(Pane::Graph).and_then(|entry| entry.spot);
        if let Some((line, _)) = spot.filter(|_| std::mem::take(&mut self.panes.seeks_vertex)) {
            self.scroll_to(Pane::Graph, line, desk);
        }
    }

    /// Goes to the next of the charts that a link has.
    fn follow(&mut self, Link { role, charts, input }: Link, desk: &mut Desk) {
        if let Some(input) = input {
            return self.switch((*input).clone(), charts.first().cloned(), desk);
        }
        let Some(place) = next(&charts, self.selected(), Some(Way::Forward)) else { return };
        let among = if charts.len() > 1 { format!(" ({} of {})", place + 1, charts.len()) } else { String::new() };
        desk.say(format!("Chart {} {role}{among}.", charts[place]));
        self.select(charts[place].clone());
    }

    pub(super) fn ask_for_point(&self, desk: &mut Desk) {
        let coordinates = self.coordinates();
        let (origin, first) = (vec!["0"; coordinates.len()].join(","), coordinates.first().unwrap_or(&"x"));
        let fields = [("point", &*format!("such as {origin}, or as {first}=1/2, .."))];
        desk.dialog = Some(Dialog::Prompt(Prompt::new(Purpose::Point, self.in_chart("A point", desk), &fields)));
    }

    /// Where the window has no room for both, the pane takes the place of the tree.
    pub(super) fn show(&mut self, pane: Pane, desk: &Desk) {
        if self.panels(desk.window).panes.is_empty() {
            self.in_pane = true;
        }
        self.panes.chosen = pane;
    }

    fn scroll(&mut self, pane: Pane, motion: Motion, desk: &Desk) {
        let Some(area) = self.panels(desk.window).text_of(pane) else { return };
        let last = self.content(pane, area, desk.notation).length().saturating_sub(area.height.into());
        let scroll = &mut self.panes.scroll[pane as usize];
        *scroll = motion.from(*scroll, last, area.height.into());
    }
}
