//! The sentences that a chart begins with: where it is, what is wrong in it, and what is done about that.

use super::sheet::Sheet;
use crate::resolution::{ChartId, Goal, MarkedCentre, Origin, State};
use crate::view::locus::{Kind, Locus, Tally, ZeroSet, centre_of, equations};
use crate::view::notation::{Role, capitalised, count, is_finished, tuple};

/// The most pieces whose centres a summary adds up, and the most for the details.
const TALLIED: (usize, usize) = (32, 1000);

impl Sheet<'_> {
    pub(super) fn story(&mut self) {
        self.page.heading(&format!("Chart {}", self.id));
        self.page.paragraph(Role::Plain, &format!("{} {}", self.whence(), self.what()));
        self.page.blank();
    }

    /// Where the chart is, as seen from the input.
    fn whence(&self) -> String {
        let Some((above, node)) = self.parent() else {
            let what = if self.chart.goal == Goal::Principal { "your ideal" } else { "X" };
            let space =
                if self.chart.origin == Origin::Projective { "in projective space" } else { "in your own coordinates" };
            let germ =
                if self.chart.part.is_empty() { "" } else { ", of which only the germ at one point is resolved" };
            return format!("This is {what} {space}{germ}.");
        };
        let parent = if above.depth() == 0 { "the root".to_owned() } else { format!("chart {above}") };
        match &self.chart.origin {
            _ if self.id.is_branch() => format!("This side branch is {parent} again, with a centre of your own."),
            Origin::Patch { var } => {
                let name = node.chart.vars.get(*var).map(|name| self.notation.name(name)).unwrap_or_default();
                let share = if self.chart.part.is_empty() { "" } else { ", less what the earlier patches show" };
                format!("This is the patch {name} = 1 of projective space{share}.")
            }
            Origin::BlowUp { .. } => {
                let which = match self.children(&above).len() {
                    1 => "the only chart".to_owned(),
                    charts => format!("one of the {charts} charts"),
                };
                let centre = self.tally(&above).map_or_else(|| "your centre".to_owned(), |tally| tally.text);
                let centre =
                    self.centre_in_input(&above).map_or_else(|| format!("{centre} in {parent}"), |it| it.of(&centre));
                let map = self.input_coordinates().map(|map| format!(" Here {map}.")).unwrap_or_default();
                format!("This is {which} of the blow-up of {centre}.{map}")
            }
            Origin::Cover => {
                format!("This piece of {parent} is a cover, which picks one point of an orbit to stand for all.")
            }
            _ if !self.chart.holes.is_empty() => {
                format!("This piece of {parent} has the points that the others leave.")
            }
            _ => format!("This is a piece of {parent}, with the same coordinates."),
        }
    }

    fn locus(&self, id: &ChartId) -> Option<Locus> {
        if self.geometry.is_some() { Locus::measured(self.atlas.tree, id) } else { Locus::of(self.atlas.tree, id) }
    }

    fn tally(&self, id: &ChartId) -> Option<Tally> {
        Tally::of(&[self.locus(id)?])
    }

    /// What is wrong in the chart, and what is done about it.
    fn what(&self) -> String {
        let (chart, is_finished) = (self.chart, is_finished(self.chart.goal));
        match self.state {
            State::Pending => "It has not been examined yet.".to_owned(),
            State::Smooth if chart.part.is_empty() && chart.holes.is_empty() => {
                format!("In all of it {is_finished}, so nothing is left to do.")
            }
            State::Smooth => {
                format!("On its part (the points that it answers for) {is_finished}, so nothing is left to do.")
            }
            State::Split => self.split(),
            State::BlownUp(centre) => {
                self.worst(centre).unwrap_or_else(|| "That gets".to_owned()) + " " + &self.blow_up(centre)
            }
        }
    }

    /// The centre, up to the words for its blow-up. A centre of the user's own need not be the worst place.
    fn worst(&self, centre: &MarkedCentre) -> Option<String> {
        let (chart, tally) = (self.chart, self.tally(self.id)?);
        let subject = if tally.is_plural { "The worst places here are" } else { "The worst place here is" };
        let own = self.place(&ZeroSet::new(chart, equations(chart, centre))).readable();
        let is_finite = centre.weights.len() == chart.dimension();
        let is_orbit = is_finite && !chart.group.is_trivial() && own.as_ref().is_some_and(|place| !place.is_point());
        let orbit = if is_orbit { " (an orbit of the group is one point)" } else { "" };
        let own = own.map_or_else(|| tally.text.clone(), |place| place.of(&tally.text));
        let below = self.centre_in_input(self.id).filter(|_| !self.has_input_coordinates(self.id));
        let below = below.map(|place| format!("; in your coordinates, {}", place.phrase())).unwrap_or_default();
        let fault = match tally.kind {
            Kind::Tangency => " X is smooth there, but does not cross the exceptional divisors normally.",
            _ => "",
        };
        let invariant = self.notation.invariant(&tally.invariant);
        Some(format!("{subject} {own}{orbit}{below}.{fault} The invariant {invariant} calls for"))
    }

    fn blow_up(&self, centre: &MarkedCentre) -> String {
        let how = match centre.weights.iter().all(|&weight| weight == 1) {
            true => "an ordinary blow-up".to_owned(),
            false => format!("a blow-up with the weights {}", tuple(&centre.weights)),
        };
        let charts = self.children(self.id);
        let states = || charts.iter().filter_map(|id| Some((id, &self.atlas.tree.get(id)?.state)));
        let unfinished = states().filter(|(_, state)| **state != State::Smooth).map(|(id, _)| id.to_string());
        let outcome = match &unfinished.collect::<Vec<_>>()[..] {
            _ if charts.is_empty() => return format!("{how}, which leaves nothing of X."),
            _ if states().any(|(_, state)| *state == State::Pending) => String::new(),
            [] => ", and nothing more is needed".to_owned(),
            all if all.len() == charts.len() && all.len() > 1 => "; each needs more work".to_owned(),
            [one] => format!("; chart {one} needs more work"),
            some => format!("; {} need more work", some.join(", ")),
        };
        format!("{how}, which has {}{outcome}.", count(charts.len(), "chart"))
    }

    fn split(&self) -> String {
        let pieces = self.children(self.id).len();
        let how = match self.chart.origin {
            Origin::Projective => format!("It is split into {pieces} affine patches, which share out its points."),
            _ if pieces == 1 => "It is narrowed to one piece, on which one centre serves.".to_owned(),
            _ => format!("It is split into {pieces} pieces, so that each centre is blown up on its own."),
        };
        let limit = if self.geometry.is_some() { TALLIED.1 } else { TALLIED.0 };
        let mut centres = Vec::new();
        if !self.gather(self.id, limit, &mut centres) {
            return how;
        }
        let mut loci: Vec<Locus> = centres.iter().filter_map(|id| self.locus(id)).collect();
        loci.sort_by(|a, b| b.invariant.cmp(&a.invariant));
        let shared = if loci.iter().any(Locus::has_several_points) { " Conjugate points share one." } else { "" };
        let how = if self.chart.origin == Origin::Projective { how } else { how + shared };
        let levels = loci.chunk_by(|a, b| a.invariant == b.invariant).filter_map(Tally::of);
        let levels: Vec<String> = levels.map(|tally| tally.with_invariant(self.notation)).collect();
        match &levels[..] {
            [] => format!("{}. {how}", capitalised(is_finished(self.chart.goal))),
            [all] => format!("To be blown up here: {all}. {how}"),
            [most @ .., last] => format!("To be blown up here: {}; and {last}. {how}", most.join("; ")),
        }
    }

    /// Lists the pieces of a split that are blown up, through further splits. Says whether that is all of them.
    fn gather(&self, split: &ChartId, limit: usize, centres: &mut Vec<ChartId>) -> bool {
        let pieces = self.children(split);
        let mut add = |id: &ChartId| match self.atlas.tree.get(id).map(|node| (node, &node.state)) {
            Some((_, State::Split)) => self.gather(id, limit, centres),
            Some((_, State::Pending)) | None => false,
            Some((node, _)) => {
                centres.extend(centre_of(id, node).map(|_| id.clone()));
                centres.len() <= limit
            }
        };
        !pieces.is_empty() && pieces.iter().all(&mut add)
    }
}
