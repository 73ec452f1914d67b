//! From a question to its sheet.

use super::question::Question;
use super::sheet::Sheet;
use super::subject::Subject;
use crate::resolution::{self, Chart, Invariant, Scope};
use crate::view::chart;
use crate::view::notation::{Layout, Line, Page, Role};
use crate::view::picture::{Cell, Kind, Viewport};

impl Subject {
    pub fn answer(&self, question: &Question) -> Sheet {
        match *question {
            Question::Verdict(layout) => self.verdict(layout),
            Question::Details(layout) => Sheet::of(chart::details(self.atlas(), &self.id, self.geometry(), layout)),
            Question::Newton { ref spot, layout, height, look } => self.newton(spot, layout, height, look),
            Question::Strata(layout) => self.list_strata(layout),
            Question::Strays(layout) => self.list_strays(layout),
            Question::Working { ref spot, method, layout } => self.working(spot, method, layout),
            Question::Picture { viewport, layout, height } => self.picture(viewport, layout, height),
        }
    }

    fn picture(&self, viewport: Option<Viewport>, layout: Layout, height: usize) -> Sheet {
        let scene = match self.scene() {
            Ok(scene) => scene,
            Err(why) => return Sheet::saying(Role::Dim, &format!("No picture: {why}."), layout),
        };
        let role = |kind| match kind {
            Kind::Blank | Kind::Label => Role::Plain,
            Kind::Axis => Role::Dim,
            Kind::Curve => Role::Heading,
            Kind::Divisor(index) => [Role::Label, Role::Good][index % 2],
            Kind::Meeting => Role::Accent,
            Kind::Singular => Role::Warning,
        };
        let line = |row: Vec<Cell>| {
            let add = |line: Line, run: &[Cell]| {
                line.with(role(run[0].kind), String::from_iter(run.iter().map(|c| c.symbol)))
            };
            row.chunk_by(|a, b| a.kind == b.kind).fold(Line::default(), add)
        };
        let rows =
            scene.draw(&viewport.unwrap_or(scene.home()), layout.width, height, layout.notation.pick(true, false));
        Sheet { home: Some(scene.home()), ..Sheet::of(rows.into_iter().map(line).collect()) }
    }

    fn verdict(&self, layout: Layout) -> Sheet {
        let worst = |chart: &Chart| {
            resolution::worst_strata(chart, Scope::Part).into_iter().next().map(|(stratum, _)| stratum.invariant)
        };
        let words = |worst: &Option<Invariant>| worst.as_ref().map_or("smooth".to_owned(), Invariant::to_string);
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
