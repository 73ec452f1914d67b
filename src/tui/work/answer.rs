//! From a question to its sheet.

use super::question::Question;
use super::sheet::Sheet;
use super::subject::Subject;
use crate::resolution::{self, Chart, Invariant, Scope};
use crate::view::chart;
use crate::view::notation::{Layout, Line, Page, Role, finished};
use crate::view::picture::{Frame, Look};

impl Subject {
    pub fn answer(&self, question: &Question) -> Sheet {
        match *question {
            Question::Whole(inquiry, layout) => self.studies.answer(inquiry, layout),
            Question::Verdict(layout) => self.verdict(layout),
            Question::Details(layout) => Sheet::of(chart::details(self.atlas(), &self.id, self.geometry(), layout)),
            Question::Newton { ref spot, layout, height, look } => self.newton(spot, layout, height, look),
            Question::Strata(layout) => self.list_strata(layout),
            Question::Strays(layout) => self.list_strays(layout),
            Question::Working { ref spot, method, layout } => self.working(spot, method, layout),
            Question::Names => self.studies.with_boundary().divisors().map(|_| Sheet::default()).unwrap_or_default(),
            Question::Locus => {
                self.scene().iter().for_each(|(scene, _)| scene.find_locus());
                Sheet::default()
            }
            Question::Picture { look, frame } => self.picture(look, frame),
        }
    }

    fn picture(&self, look: Option<Look>, frame: Frame) -> Sheet {
        let layout = Layout::new(frame.notation, frame.width);
        let (scene, patch) = match self.scene() {
            Ok(found) => found,
            Err(why) => return Sheet::saying(Role::Dim, &format!("No picture: {why}."), layout),
        };
        let mut lines = Vec::from_iter(patch.iter().map(|id| Line::new(Role::Dim, format!("The affine patch {id}"))));
        let frame = Frame { height: frame.height.saturating_sub(lines.len()), ..frame };
        lines.extend(scene.draw(look.unwrap_or(scene.home()), frame));
        Sheet { home: Some(scene.home()), ..Sheet::of(lines) }
    }

    fn verdict(&self, layout: Layout) -> Sheet {
        let worst = |chart: &Chart| {
            resolution::worst_strata(chart, Scope::Part).into_iter().next().map(|(stratum, _)| stratum.invariant)
        };
        let words = |worst: &Option<Invariant>| {
            worst.as_ref().map_or(finished(self.chart().goal).to_owned(), |worst| layout.notation.invariant(worst))
        };
        let before = worst(self.chart());
        let charts = self.tree.children(&self.id).filter(|(id, _)| !id.is_branch());
        let each: Vec<_> = charts.map(|(id, node)| (id.to_string(), worst(&node.chart))).collect();
        let after = each.iter().filter_map(|(_, worst)| worst.clone()).max();
        let places: Vec<_> = each.iter().filter(|(_, worst)| *worst == after).map(|(id, _)| id.as_str()).collect();
        let place = if after.is_some() { format!(" in {}", places.join(", ")) } else { String::new() };
        let (role, verdict) = match after.cmp(&before) {
            std::cmp::Ordering::Less => (Role::Good, "The greatest invariant falls."),
            std::cmp::Ordering::Equal if after.is_none() => {
                (Role::Plain, "There is nothing to resolve, before or after.")
            }
            std::cmp::Ordering::Equal => (Role::Warning, "The greatest invariant does not fall."),
            std::cmp::Ordering::Greater => (Role::Warning, "The greatest invariant rises."),
        };
        let mut page = Page::new(layout);
        page.heading("What if");
        page.field("before", Role::Accent, &words(&before));
        page.field("after", Role::Accent, &(words(&after) + &place));
        page.paragraph(role, verdict);
        page.blank();
        Sheet::of(page.finish())
    }
}
