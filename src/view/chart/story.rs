//! The sentences that a chart begins with: where it is, what is wrong in it, and what is done about that.

use super::sheet::Sheet;
use crate::algebra::Poly;
use crate::resolution::{ChartId, Goal, MarkedCentre, Origin, State};
use crate::view::locus::{Kind, Locus, Tally, ZeroSet, centre_of, components, downstairs, equations};
use crate::view::notation::{Layout, Role, bracketed, capitalised, count, is_finished, tuple, width};

/// The most columns that a sentence spends on equations. Longer ones are left to the fields below it.
const READABLE: usize = 70;
/// The most pieces whose centres a summary adds up, and the most for the details.
const TALLIED: (usize, usize) = (32, 1000);

impl Sheet<'_> {
    pub(super) fn story(&mut self) {
        self.page.heading(&format!("Chart {}", self.id));
        let sentences = [self.whence(), self.what()].map(|text| text.trim_end().to_owned());
        self.page.paragraph(Role::Plain, sentences.join(" ").trim());
        self.page.blank();
    }

    /// Where the chart is, as seen from the input.
    fn whence(&self) -> String {
        let Some((above, parent)) = self.parent() else {
            let what = if self.chart.goal == Goal::Principal { "your ideal" } else { "X" };
            let space =
                if self.chart.origin == Origin::Projective { "in projective space" } else { "in your own coordinates" };
            let germ =
                if self.chart.part.is_empty() { "" } else { ", of which only the germ at one point is resolved" };
            return format!("This is {what} {space}{germ}.");
        };
        match &self.chart.origin {
            _ if self.id.is_branch() => format!("This side branch is chart {above} again, with a centre of your own."),
            Origin::Patch { var } => {
                let name = parent.chart.vars.get(*var).map(|name| self.notation.name(name)).unwrap_or_default();
                let share = if self.chart.part.is_empty() { "" } else { ", less what the earlier patches show" };
                format!("This is the patch {name} = 1 of projective space{share}.")
            }
            Origin::BlowUp { .. } => {
                let which = match self.children(&above).len() {
                    1 => "the only chart".to_owned(),
                    charts => format!("one of the {charts} charts"),
                };
                let centre =
                    self.tally(std::slice::from_ref(&above)).map_or_else(|| "your centre".to_owned(), |it| it.text);
                let place = self.in_input(&above).unwrap_or_else(|| format!("in chart {above}"));
                format!(
                    "This is {which} of the blow-up of {centre} {place}. {}",
                    self.coordinates().unwrap_or_default()
                )
            }
            Origin::Cover => {
                format!("This piece of chart {above} is a cover, which picks one point of an orbit to stand for all.")
            }
            _ if !self.chart.holes.is_empty() => {
                format!("This piece of chart {above} has the points that the other pieces leave.")
            }
            _ => format!("This is a piece of chart {above}."),
        }
    }

    /// `Here (x, y) = (s^2, s^3*y_1).`, if that is short.
    fn coordinates(&self) -> Option<String> {
        let root = &self.atlas.tree.root().chart;
        let images = match self.geometry {
            _ if self.id.depth() == 1 => &self.chart.map,
            geometry => geometry?.map_to_root.as_ref()?,
        };
        let is_projective = root.origin == Origin::Projective;
        let (names, values): (Vec<String>, Vec<Poly>) = (root.coordinates().into_iter())
            .filter_map(|var| Some((self.notation.name(&root.vars[var]), images.get(var)?.clone())))
            .unzip();
        let values = self.brief().point(&values, &self.symbols, is_projective);
        (width(&values) <= READABLE / 2).then(|| format!("Here {} = {values}.", bracketed(&names, is_projective)))
    }

    /// A layout in which what is cut short is too long to be [`READABLE`].
    fn brief(&self) -> Layout {
        Layout { terms: Some(READABLE / 2), ..self.layout }
    }

    /// `at (x, y) = (0, 1)`, or `where x = y = 0`.
    pub(super) fn place(&self, zeros: &ZeroSet) -> String {
        let symbols = self.atlas.symbols(zeros.chart);
        let word = if zeros.point(&symbols, self.brief()).is_some() { "at" } else { "where" };
        format!("{word} {}", zeros.text(&symbols, self.brief()))
    }

    /// Where the centre of a chart lies in the input's coordinates, if that is known and short.
    fn in_input(&self, id: &ChartId) -> Option<String> {
        let (tree, node) = (self.atlas.tree, self.atlas.tree.get(id)?);
        let (chart, root, State::BlownUp(centre)) = (&node.chart, &tree.root().chart, &node.state) else { return None };
        let text = if self.has_input_coordinates(id) {
            self.place(&ZeroSet::new(chart, equations(chart, centre)))
        } else {
            let primes = self.geometry.and_then(|_| components(chart, equations(chart, centre)))?;
            let images: Vec<_> = primes.iter().map(|prime| downstairs(tree, id, prime)).collect::<Option<_>>()?;
            let image = images.first().filter(|first| images.iter().all(|image| image == *first))?;
            let zeros = ZeroSet::of_ideal(root, image);
            let is_exceptional =
                chart.divisors.iter().any(|it| primes.iter().any(|prime| prime.contains(&it.equation)));
            match self.place(&zeros) {
                place if !is_exceptional => place,
                place => place
                    .strip_prefix("at ")
                    .map_or_else(|| format!("above the set {place}"), |point| format!("above {point}")),
            }
        };
        Some(text).filter(|text| width(text) <= READABLE)
    }

    /// Whether a chart is the root, or only pieces lie between the two.
    fn has_input_coordinates(&self, id: &ChartId) -> bool {
        id.lineage().all(|above| {
            self.atlas.tree.get(&above).is_some_and(|node| matches!(node.chart.origin, Origin::Root | Origin::Piece))
        })
    }

    fn locus(&self, id: &ChartId) -> Option<Locus> {
        if self.geometry.is_some() { Locus::counted(self.atlas.tree, id) } else { Locus::of(self.atlas.tree, id) }
    }

    fn tally(&self, ids: &[ChartId]) -> Option<Tally> {
        Tally::of(&ids.iter().filter_map(|id| self.locus(id)).collect::<Vec<_>>())
    }

    /// What is wrong in the chart, and what is done about it.
    fn what(&self) -> String {
        let chart = self.chart;
        match self.state {
            State::Pending => "It has not been examined yet.".to_owned(),
            State::Smooth if chart.part.is_empty() && chart.holes.is_empty() => {
                format!("In all of it {}, so nothing is left to do.", is_finished(chart.goal))
            }
            State::Smooth => format!(
                "At the points that it answers for, its part, {}, so nothing is left to do.",
                is_finished(chart.goal)
            ),
            State::Split => self.split(),
            State::BlownUp(centre) => self.blow_up(centre),
        }
    }

    fn blow_up(&self, centre: &MarkedCentre) -> String {
        let how = match centre.weights.iter().all(|&weight| weight == 1) {
            true => "an ordinary blow-up".to_owned(),
            false => format!("a blow-up with the weights {}", tuple(&centre.weights)),
        };
        let how = match self.children(self.id).len() {
            0 => format!("{how}, which leaves nothing of X"),
            charts => format!("{how}, which has {}", count(charts, "chart")),
        };
        let Some(locus) = self.locus(self.id) else { return format!("That gets {how}.") };
        let Some(tally) = Tally::of(std::slice::from_ref(&locus)) else { return String::new() };
        let subject = if tally.is_plural { "The worst places here are" } else { "The worst place here is" };
        let own = Some(self.place(&ZeroSet::new(self.chart, equations(self.chart, centre))));
        let own = own.filter(|text| width(text) <= READABLE).map(|text| format!(" {text}")).unwrap_or_default();
        let below = self.in_input(self.id).filter(|_| !self.has_input_coordinates(self.id));
        let below = below.map(|place| format!("; in your coordinates, {place}")).unwrap_or_default();
        let fault = match locus.kind {
            Kind::Tangency => " X is smooth there, but does not cross the exceptional divisors normally.",
            _ => "",
        };
        let invariant = self.notation.invariant(&locus.invariant);
        format!("{subject} {}{own}{below}.{fault} The invariant {invariant} calls for {how}.", tally.text)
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
