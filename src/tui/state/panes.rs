//! The settings of the panes, and the answers that fill them.

use std::sync::Arc;

use crate::algebra::halt::Halt;
use crate::resolution::Node;
use crate::resolution::point::Method;
use crate::session::{Session, View};
use crate::tui::action::{Action, Motion, Pane, Way};
use crate::tui::work::{Entry, Link, NewtonLook, Question, Section, Sheet, Spot, Studies, Subject};
use crate::view::newton::Turn;
use crate::view::notation::{Layout, Notation};
use crate::view::picture::{Grain, Look};

#[derive(Default)]
pub struct Panes {
    pub chosen: Pane,
    /// The first line shown of each pane. It may lie past the end until the text has come.
    pub scroll: [usize; Pane::ALL.len()],
    pub in_full: bool,
    pub method: Method,
    /// The point that the user has chosen or typed in this chart.
    pub spot: Option<Spot>,
    pub(super) newton: NewtonLook,
    pub(super) look: Option<Look>,
    pub(super) grain: Grain,
    /// The chosen entry of each list that is about the whole tree.
    picked: [usize; Pane::ALL.len()],
    /// The singular point whose graph is shown.
    pub(super) point: usize,
    /// Whether the graph is to scroll to its chosen vertex.
    pub(super) seeks_vertex: bool,
    studies: Option<Studies>,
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
        let newton = NewtonLook { back: view.newton_step, ..NewtonLook::default() };
        let mut panes = Self { chosen, newton, ..Self::default() };
        panes.scroll[chosen as usize] = view.scroll;
        panes
    }

    pub(super) fn record(&self, view: &mut View) {
        view.pane = self.chosen.name().to_lowercase();
        (view.scroll, view.newton_step) = (self.scroll[self.chosen as usize], self.newton.back);
    }

    /// The lists are the same only if the way here was a `link`.
    pub(super) fn take_choices_of(&mut self, other: &Self, link: bool) {
        if link {
            self.picked[other.chosen as usize] = other.picked[other.chosen as usize];
        }
        (self.chosen, self.method, self.scroll) = (other.chosen, other.method, Default::default());
    }

    /// Forgets all that belongs to one chart.
    pub(super) fn leave_chart(&mut self) {
        self.clear(Section::ALL.into_iter().filter(|section| section.is_about_chart()));
        Pane::ALL.into_iter().filter(|pane| pane.is_about_chart()).for_each(|pane| self.scroll[pane as usize] = 0);
        self.newton = NewtonLook { turn: self.newton.turn, ..NewtonLook::default() };
        (self.in_full, self.spot, self.look, self.subject) = Default::default();
    }

    /// Has the panes worked out again, because the tree around the chart has grown.
    pub(super) fn refresh(&mut self) {
        self.outdated = true;
    }

    /// The selected chart, which is `node`, as the workers see it.
    pub(super) fn subject(&mut self, session: &Session, node: &Arc<Node>) -> Arc<Subject> {
        let outdated = std::mem::take(&mut self.outdated);
        match &self.subject {
            // The chart was pending, and has been examined since.
            Some(subject) if !Arc::ptr_eq(&subject.node, node) => self.clear([Section::Details, Section::Newton]),
            Some(subject) if !outdated => return Arc::clone(subject),
            _ => {}
        }
        let studies = self.studies.get_or_insert_with(|| Studies::new(session));
        let is_new = outdated && studies.update(&session.tree);
        for section in Section::ALL.into_iter().filter(|section| is_new || section.is_about_chart()) {
            self.slots[section as usize].asked = None;
        }
        Arc::clone(self.subject.insert(Arc::new(Subject::new(session, studies.clone()))))
    }

    /// Says whether the question is a new one, whose answer is awaited from now on.
    pub(super) fn ask(&mut self, section: Section, question: &Question) -> bool {
        let slot = &mut self.slots[section as usize];
        let is_new = slot.asked.as_ref() != Some(question);
        if is_new {
            (slot.asked, slot.awaited) = (Some(question.clone()), true);
        }
        is_new
    }

    /// Says whether an answer was awaited.
    pub(super) fn call_off(&mut self, section: Section) -> bool {
        let slot = &mut self.slots[section as usize];
        slot.asked.take_if(|_| slot.awaited);
        std::mem::take(&mut slot.awaited)
    }

    fn clear(&mut self, sections: impl IntoIterator<Item = Section>) {
        sections.into_iter().for_each(|section| self.slots[section as usize].clear());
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
        // These were answered without what has come now.
        let outdone: &[Section] = match section {
            Section::Names => &[Section::Details, Section::Working],
            Section::Locus => &[Section::Picture],
            _ => &[],
        };
        outdone.iter().for_each(|section| self.slots[*section as usize].asked = None);
    }

    /// Whether all that was asked about the chart has come.
    pub(super) fn has_chart(&self) -> bool {
        !Section::ALL.into_iter().any(|section| section.is_about_chart() && self.slots[section as usize].awaited)
    }

    pub fn is_waiting(&self) -> bool {
        self.slots.iter().any(|slot| slot.awaited)
    }

    /// The list of a pane, as far as it has come.
    pub fn entries(&self, pane: Pane) -> impl Iterator<Item = &Entry> {
        let sections: &[Section] = match pane {
            Pane::Points => &[Section::Strata, Section::Strays],
            Pane::Divisors => &[Section::Divisors],
            Pane::Zeta => &[Section::Poles],
            Pane::Graph => &[Section::Graph],
            _ => &[],
        };
        sections.iter().map_while(|section| self.sheet(*section)).flat_map(|sheet| &sheet.entries)
    }

    /// The place of the chosen entry of a pane's list, unless a point was typed.
    pub fn picked(&self, pane: Pane) -> Option<usize> {
        match (pane, &self.spot) {
            (Pane::Points, Some(Spot::Stratum(index))) => Some(*index),
            (Pane::Points, None) => Some(0),
            _ => (!pane.is_about_chart()).then_some(self.picked[pane as usize]),
        }
    }

    /// Whether the list of a pane has an entry besides the chosen one.
    pub(super) fn has_choice(&self, pane: Pane) -> bool {
        self.entries(pane).nth(self.picked(pane).is_some().into()).is_some()
    }

    pub(super) fn pick(&mut self, pane: Pane, place: usize) {
        match pane {
            _ if self.entries(pane).nth(place).is_none() => return,
            Pane::Points => return self.choose(Spot::Stratum(place)),
            Pane::Graph => self.seeks_vertex = true,
            _ => self.scroll[pane as usize] = 0,
        }
        self.picked[pane as usize] = place;
    }

    pub fn picked_entry(&self, pane: Pane) -> Option<&Entry> {
        self.entries(pane).nth(self.picked(pane)?)
    }

    pub(super) fn next_point(&mut self, way: Way) {
        if let points @ 2.. = self.panels(Section::Graph) {
            (self.point, self.picked[Pane::Graph as usize]) = (way.round(self.point, points), 0);
        }
    }

    pub(super) fn pick_next(&mut self, pane: Pane, way: Way) {
        if let Some(next) = self.picked(pane).map_or(Some(0), |place| place.checked_add_signed(way.sign())) {
            self.pick(pane, next);
        }
    }

    /// Where the chosen entry of a pane leads.
    pub fn link(&self, pane: Pane) -> Option<&Link> {
        match pane {
            Pane::Points => self.sheet(Section::Working)?.link.as_ref(),
            _ => self.picked_entry(pane)?.link.as_ref(),
        }
    }

    pub(super) fn choose(&mut self, spot: Spot) {
        if self.spot.as_ref() != Some(&spot) {
            (self.spot, self.newton.back, self.newton.cursor) = (Some(spot), 0, None);
            self.scroll[Pane::Points as usize] = 0;
            // The working of one point must never stand under the name of another.
            self.clear([Section::Working, Section::Newton]);
        }
    }

    pub(super) fn next_method(&mut self) {
        self.method = match self.method {
            Method::One => Method::Two,
            Method::Two => Method::Atw,
            Method::Atw => Method::One,
        };
        self.clear([Section::Working]);
    }

    fn panels(&self, section: Section) -> usize {
        self.sheet(section).map_or(0, |sheet| sheet.panels)
    }

    pub(super) fn next_hyperplane(&mut self, way: Way) {
        let back = Motion::By(-way.sign()).from(self.newton.back, self.panels(Section::Newton).saturating_sub(1), 0);
        (self.newton.back, self.newton.cursor) = (back, None);
    }

    pub(super) fn next_monomial(&mut self, way: Way) {
        let first = if way == Way::Forward { 0 } else { -1 };
        self.newton.cursor = Some(self.newton.cursor.map_or(first, |at| at.wrapping_add(way.sign())));
    }

    pub(super) fn has_solid(&self) -> bool {
        self.sheet(Section::Newton).is_some_and(|sheet| sheet.solid)
    }

    pub(super) fn newton_arrow(&mut self, right: i32, up: i32) {
        let way = |sign: i32| if sign > 0 { Way::Forward } else { Way::Back };
        match self.newton.turn.filter(|_| self.has_solid()) {
            Some(Turn { around, above }) => self.newton.turn = Some(Turn { around: around + right, above: above + up }),
            None if right != 0 => self.next_monomial(way(right)),
            None => self.next_hyperplane(way(-up)),
        }
    }

    /// The picture's view, once there is a picture.
    pub(super) fn look(&mut self) -> Option<&mut Look> {
        self.look = self.look.or(self.sheet(Section::Picture).and_then(|sheet| sheet.home));
        self.look.as_mut()
    }

    pub(super) fn zoom(&mut self, steps: i32) {
        if let Some(look) = self.look() {
            look.zoom(steps);
        }
    }

    pub(super) fn suggests(&self, action: &Action, side: Pane) -> bool {
        match action {
            Action::Solid => self.has_solid(),
            Action::Item(_) if side != Pane::Newton => self.has_choice(side),
            Action::Item(_) | Action::Monomial(_) => self.panels(Section::Newton) > 0,
            Action::SingularPoint(_) => self.panels(Section::Graph) > 1,
            Action::Method => self.sheet(Section::Working).is_some_and(|sheet| !sheet.lines.is_empty()),
            Action::Confirm => self.link(side).is_some(),
            Action::Arrow(..) if side == Pane::Newton => self.newton.turn.is_some() && self.has_solid(),
            Action::Arrow(..) | Action::Grain | Action::Zoom(_) | Action::ResetView => {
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
