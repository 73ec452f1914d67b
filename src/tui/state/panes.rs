//! The panes: their settings, their keys, and the questions that fill them.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::Desk;
use super::explorer::Explorer;
use crate::algebra::halt::Halt;
use crate::resolution::point::Method;
use crate::resolution::{Node, State};
use crate::session::View;
use crate::tui::action::{Action, Effect, Motion, Pane, Way};
use crate::tui::work::{Question, Section, Sheet, Spot, Subject};
use crate::view::newton::Turn;
use crate::view::notation::{Layout, Notation};
use crate::view::picture::Viewport;

#[derive(Default)]
pub struct Panes {
    pub chosen: Pane,
    /// The first line shown of each pane. It may lie past the end until the text has come.
    pub scroll: [usize; Pane::ALL.len()],
    pub in_full: bool,
    pub method: Method,
    /// The point that the user has chosen or typed in this chart.
    pub spot: Option<Spot>,
    /// How many panels before the last the Newton pane is.
    back: usize,
    monomial: Option<isize>,
    turn: Option<Turn>,
    viewport: Option<Viewport>,
    subject: Option<Arc<Subject>>,
    /// Whether the tree has changed in a way that the subject should know of.
    outdated: bool,
    slots: [Slot; Section::ALL.len()],
}

#[derive(Default)]
struct Slot {
    asked: Option<Question>,
    awaited: bool,
    /// While a new answer is awaited, the last one for the same chart stays, so that nothing flickers.
    answer: Option<Result<Sheet, Halt>>,
}

impl Slot {
    /// Drops an answer that must not stay on the screen until the next one comes.
    fn clear(&mut self) {
        (self.asked, self.answer) = (None, None);
    }
}

impl Panes {
    pub(super) fn restored(view: &View) -> Self {
        let chosen =
            Pane::ALL.into_iter().find(|pane| pane.name().eq_ignore_ascii_case(&view.pane)).unwrap_or_default();
        let mut panes = Self { chosen, back: view.newton_step, ..Self::default() };
        panes.scroll[chosen as usize] = view.scroll;
        panes
    }

    pub(super) fn record(&self, view: &mut View) {
        view.pane = self.chosen.name().to_lowercase();
        (view.scroll, view.newton_step) = (self.scroll[self.chosen as usize], self.back);
    }

    /// Forgets all that belongs to one chart.
    pub(super) fn leave_chart(&mut self) {
        let slots = std::mem::take(&mut self.slots).map(|slot| Slot { answer: None, ..slot });
        *self = Self { chosen: self.chosen, method: self.method, turn: self.turn, slots, ..Self::default() };
    }

    /// Has the panes worked out again, because the tree around the chart has grown.
    pub(super) fn refresh(&mut self) {
        self.outdated = true;
    }

    pub fn answer(&self, section: Section) -> Option<&Result<Sheet, Halt>> {
        self.slots[section as usize].answer.as_ref()
    }

    pub fn sheet(&self, section: Section) -> Option<&Sheet> {
        self.answer(section)?.as_ref().ok()
    }

    pub fn receive(&mut self, section: Section, answer: Result<Sheet, Halt>) {
        let slot = &mut self.slots[section as usize];
        (slot.answer, slot.awaited) = (Some(answer), false);
    }

    pub fn is_waiting(&self) -> bool {
        self.slots.iter().any(|slot| slot.awaited)
    }

    fn items(&self, section: Section) -> usize {
        self.sheet(section).map_or(0, |sheet| sheet.items)
    }

    /// The stratum whose working is shown, unless a point was typed.
    pub fn stratum(&self) -> Option<usize> {
        match self.spot {
            Some(Spot::Stratum(index)) => Some(index),
            Some(_) => None,
            None => Some(0),
        }
    }

    pub(super) fn choose(&mut self, spot: Spot) {
        if self.spot.as_ref() != Some(&spot) {
            (self.spot, self.back, self.monomial) = (Some(spot), 0, None);
            self.scroll[Pane::Points as usize] = 0;
            // The working of one point must never stand under the name of another.
            for section in [Section::Working, Section::Newton] {
                self.slots[section as usize].clear();
            }
        }
    }

    /// Says whether there was a stratum to move to.
    fn next_stratum(&mut self, way: Way) -> bool {
        let next = self.stratum().map_or(Some(0), |index| index.checked_add_signed(way.sign()));
        let next = next.filter(|&index| index < self.items(Section::Strata));
        next.map(|index| self.choose(Spot::Stratum(index))).is_some()
    }

    fn next_hyperplane(&mut self, way: Way) {
        let last = self.items(Section::Newton).saturating_sub(1);
        (self.back, self.monomial) = (Motion::By(-way.sign()).from(self.back, last, 0), None);
    }

    fn next_monomial(&mut self, way: Way) {
        let first = if way == Way::Forward { 0 } else { -1 };
        self.monomial = Some(self.monomial.map_or(first, |at| at.wrapping_add(way.sign())));
    }

    fn has_solid(&self) -> bool {
        self.sheet(Section::Newton).is_some_and(|sheet| sheet.solid)
    }

    fn newton_arrow(&mut self, right: i32, up: i32) {
        let way = |sign: i32| if sign > 0 { Way::Forward } else { Way::Back };
        match self.turn.filter(|_| self.has_solid()) {
            Some(Turn { around, above }) => self.turn = Some(Turn { around: around + right, above: above + up }),
            None if right != 0 => self.next_monomial(way(right)),
            None => self.next_hyperplane(way(-up)),
        }
    }

    /// The picture's view, once there is a picture.
    fn viewport(&mut self) -> Option<&mut Viewport> {
        self.viewport = self.viewport.or(self.sheet(Section::Picture).and_then(|sheet| sheet.home));
        self.viewport.as_mut()
    }

    fn zoom(&mut self, steps: i32) {
        if let Some(viewport) = self.viewport() {
            viewport.zoom(steps);
        }
    }

    pub(super) fn suggests(&self, action: &Action, side: Pane) -> bool {
        match action {
            Action::Solid => self.has_solid(),
            Action::Item(_) if side == Pane::Points => self.items(Section::Strata) > 1,
            Action::Item(_) | Action::Monomial(_) => self.items(Section::Newton) > 0,
            Action::Method => self.sheet(Section::Working).is_some_and(|sheet| !sheet.lines.is_empty()),
            Action::Confirm => self.sheet(Section::Working).is_some_and(|sheet| sheet.elsewhere.is_some()),
            Action::Arrow(..) if side == Pane::Newton => self.turn.is_some() && self.has_solid(),
            Action::Arrow(..) | Action::Zoom(_) | Action::ResetView => {
                self.sheet(Section::Picture).is_some_and(|sheet| sheet.home.is_some())
            }
            _ => true,
        }
    }

    pub fn layout(&self, notation: Notation, width: u16) -> Layout {
        let layout = Layout::new(notation, width.into());
        if self.in_full { layout.in_full() } else { layout }
    }
}

impl Explorer {
    /// The pane beside the Chart pane in a wide window: the chosen one, or else the one with most to show.
    pub(super) fn side_pane(&self) -> Pane {
        match (self.panes.chosen, &**self.node()) {
            (Pane::Chart, Node { state: State::BlownUp(_) | State::Pending, .. }) => Pane::Newton,
            (Pane::Chart, Node { chart, .. }) if chart.vars.len() == 2 && chart.relations.is_empty() => Pane::Picture,
            (Pane::Chart, _) => Pane::Points,
            (chosen, _) => chosen,
        }
    }

    /// The selected chart as the workers see it.
    pub(super) fn subject(&mut self) -> Arc<Subject> {
        let outdated = std::mem::take(&mut self.panes.outdated);
        match &self.panes.subject {
            // The chart was pending, and has been examined since.
            Some(subject) if !Arc::ptr_eq(&subject.node, self.node()) => {
                self.panes.slots[Section::Details as usize].clear();
                self.panes.slots[Section::Newton as usize].clear();
            }
            Some(subject) if !outdated => return Arc::clone(subject),
            _ => {}
        }
        self.panes.slots.iter_mut().for_each(|slot| slot.asked = None);
        let subject = Arc::new(Subject::new(self.session.tree.clone(), self.selected().clone()));
        Arc::clone(self.panes.subject.insert(subject))
    }

    /// Asks what the panes on the screen need, and calls off the rest.
    pub(super) fn ask_for_panes(&mut self, desk: &mut Desk) {
        let (subject, panels) = (self.subject(), self.panels(desk.window));
        for section in Section::ALL {
            let pane = match section {
                Section::Verdict | Section::Details => Pane::Chart,
                Section::Newton => Pane::Newton,
                Section::Strata | Section::Working => Pane::Points,
                Section::Picture => Pane::Picture,
            };
            let area = panels.text_of(pane).filter(|_| section != Section::Verdict || subject.id.is_branch());
            let wanted = area.map(|area| self.question(section, area, desk.notation));
            let slot = &mut self.panes.slots[section as usize];
            match wanted {
                Some(question) if slot.asked.as_ref() != Some(&question) => {
                    (slot.asked, slot.awaited) = (Some(question.clone()), true);
                    desk.effects.push(Effect::Ask(Arc::clone(&subject), question));
                }
                None if slot.awaited => {
                    (slot.asked, slot.awaited) = (None, false);
                    desk.effects.push(Effect::Forget(section));
                }
                _ => {}
            }
        }
    }

    fn question(&self, section: Section, area: Rect, notation: Notation) -> Question {
        let Panes { method, back, monomial: cursor, turn, viewport, .. } = self.panes;
        let (layout, height) = (self.panes.layout(notation, area.width), area.height.into());
        let spot = |usual| self.panes.spot.clone().unwrap_or(usual);
        match section {
            Section::Verdict => Question::Verdict(layout),
            Section::Details => Question::Details(layout),
            Section::Newton => Question::Newton { spot: spot(Spot::Centre), layout, height, back, cursor, turn },
            Section::Strata => Question::Strata(self.panes.layout(notation, area.width.saturating_sub(2))),
            Section::Working => Question::Working { spot: spot(Spot::Stratum(0)), method, layout },
            Section::Picture => Question::Picture { viewport, layout, height },
        }
    }

    pub(super) fn apply_to_pane(&mut self, action: Action, desk: &mut Desk) {
        let side = self.side_pane();
        let panes = &mut self.panes;
        let (chosen, points) = (panes.chosen, panes.chosen == Pane::Points);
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
            // Down goes through the strata and then through the text; up does the reverse.
            Action::Move(Motion::By(1)) if points && panes.stratum().is_some() && panes.next_stratum(Way::Forward) => {}
            Action::Move(Motion::By(-1)) if points && panes.scroll[chosen as usize] == 0 => {
                panes.next_stratum(Way::Back);
            }
            Action::Move(motion) => self.scroll(chosen, motion, desk),
            Action::ScrollPane(Pane::Picture, rows) => panes.zoom(-rows.signum() as i32),
            Action::ScrollPane(Pane::Newton, rows) => {
                panes.next_hyperplane(if rows > 0 { Way::Forward } else { Way::Back })
            }
            Action::ScrollPane(pane, rows) => self.scroll(pane, Motion::By(3 * rows), desk),
            Action::Item(way) if side == Pane::Points => _ = panes.next_stratum(way),
            Action::Item(way) => panes.next_hyperplane(way),
            Action::Pick(index) => panes.choose(Spot::Stratum(index)),
            Action::Monomial(way) => panes.next_monomial(way),
            Action::Solid if !panes.has_solid() => desk.say("The view in space needs three parameters."),
            Action::Solid => {
                panes.turn = panes.turn.xor(Some(Turn::default()));
                if panes.turn.is_some() {
                    self.focus(Pane::Newton);
                    desk.say("The arrow keys turn the view; v goes back to the plane.");
                }
            }
            Action::Method => {
                panes.method = match panes.method {
                    Method::One => Method::Two,
                    Method::Two => Method::Atw,
                    Method::Atw => Method::One,
                };
                panes.slots[Section::Working as usize].clear();
            }
            Action::Arrow(right, up) if chosen == Pane::Newton => panes.newton_arrow(right, up),
            Action::Arrow(right, up) => panes.viewport().into_iter().for_each(|viewport| viewport.pan(right, up)),
            Action::Zoom(steps) => panes.zoom(steps),
            Action::ResetView => panes.viewport = None,
            Action::Confirm => match panes.sheet(Section::Working).and_then(|sheet| sheet.elsewhere.clone()) {
                Some(id) => self.select(id),
                None => desk.say("No other chart answers for this point."),
            },
            _ => {}
        }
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
