//! The sheets about the whole tree: its divisors, its zeta function and its dual graph.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::question::Inquiry;
use super::sheet::{Entry, Link, Sheet};
use super::study::{Studies, Study, no_graph};
use crate::resolution::{ChartId, Goal, Input};
use crate::singularity::graph::Subject;
use crate::singularity::{Candidate, Zeta, serves};
use crate::view::notation::{Layout, Line, Page, Role};
use crate::view::numbers::{self, Formula, Names};
use crate::view::{divisors, graph};

impl Study {
    fn entry(&self, name: String, row: Line, charts: Arc<[ChartId]>) -> Entry {
        let input = (!self.is_open).then(|| Arc::clone(&self.input));
        let link = (!charts.is_empty()).then(|| Link { role: format!("shows {name}"), charts, input });
        Entry { name, row, link, spot: None }
    }

    /// A page that says which tree it is about, unless that is the open one.
    fn page(&self, layout: Layout) -> Page {
        let mut page = Page::new(layout);
        if !self.is_open {
            page.paragraph(Role::Dim, &format!("From the tree for the goal {}.", self.input.goal.name()));
        }
        page
    }

    /// What follows a list of its charts.
    fn caveat(&self, layout: Layout) -> Vec<Line> {
        let (whose, goal) = (if self.input.at.is_some() { "the germ's" } else { "the" }, self.input.goal.name());
        let text = format!("Those are charts of {whose} tree for the goal {goal}, which Enter opens from this pane.");
        if self.is_open { Vec::new() } else { Sheet::saying(Role::Dim, &text, layout).lines }
    }
}

/// From the greatest down.
fn candidates(zeta: &Zeta) -> Vec<&Candidate> {
    let mut all: Vec<&Candidate> = zeta.poles.iter().chain(&zeta.cancelled).collect();
    all.sort_by(|a, b| b.value.cmp(&a.value));
    all
}

impl Studies {
    pub(super) fn answer(&self, inquiry: Inquiry, layout: Layout) -> Sheet {
        let sheet = match inquiry {
            Inquiry::Threshold => self.threshold(layout),
            Inquiry::Divisors => self.divisors(layout),
            Inquiry::Divisor(place) => self.divisor(place, layout),
            Inquiry::Zeta => self.zeta(layout),
            Inquiry::Poles => self.poles(),
            Inquiry::Terms(place) => self.terms(place, layout),
            Inquiry::Graph { point, vertex } => self.graph(point, vertex, layout),
        };
        // The first section of a pane says why there is nothing.
        let is_first = matches!(inquiry, Inquiry::Divisors | Inquiry::Zeta | Inquiry::Graph { .. });
        sheet.unwrap_or_else(|why| if is_first { Sheet::saying(Role::Dim, &why, layout) } else { Sheet::default() })
    }

    fn threshold(&self, layout: Layout) -> Result<Sheet, String> {
        let (study, mut page) = (self.principalization(), Page::new(layout));
        let how = match study.input.goal == self.with_boundary().input.goal {
            true => format!("the least {}/N", layout.notation.pick("nu", "ν")),
            false => "from the tree for the goal principal".to_owned(),
        };
        page.field("threshold", Role::Accent, &format!("{}, {how}", study.threshold()?.value));
        Ok(Sheet::of(page.finish()))
    }

    fn divisors(&self, layout: Layout) -> Result<Sheet, String> {
        let study = self.with_boundary();
        let (divisors, mut page) = (study.divisors()?, study.page(layout));
        if !divisors.is_complete {
            page.paragraph(Role::Warning, "The tree is unfinished, so some may be missing, and names may change.");
        }
        if !serves(&study.input) {
            page.paragraph(Role::Dim, "This tree does not principalize the ideal, so Zeta has other divisors.");
        }
        if divisors.all.is_empty() {
            page.paragraph(Role::Plain, "There is no divisor in this tree.");
            return Ok(Sheet::of(page.finish()));
        }
        let mut rows = divisors::table(divisors, &[], Layout { width: usize::MAX, ..layout }).into_iter();
        let mut head = Line::new(Role::Plain, Entry::MARGIN);
        head.spans.extend(rows.next().unwrap_or_default().spans);
        page.line(head);
        let entries =
            divisors.all.iter().zip(rows).map(|(own, row)| study.entry(own.name.clone(), row, own.charts.clone()));
        Ok(Sheet { entries: entries.collect(), ..Sheet::of(page.finish()) })
    }

    fn divisor(&self, place: usize, layout: Layout) -> Result<Sheet, String> {
        let study = self.with_boundary();
        let details = divisors::details(study.divisors()?, place, study.tree()?, &study.input.field, layout);
        Ok(Sheet::of([details, study.caveat(layout)].concat()))
    }

    fn zeta(&self, layout: Layout) -> Result<Sheet, String> {
        let study = self.principalization();
        let mut page = study.page(layout);
        page.paragraph(Role::Accent, &format!("Z(s) = {}", Formula::zeta(study.zeta()?).text(layout.notation)));
        Ok(Sheet::of(page.finish()))
    }

    /// An entry for the whole sum, and one for each candidate.
    fn poles(&self) -> Result<Sheet, String> {
        let study = self.principalization();
        let (zeta, divisors) = (study.zeta()?, study.divisors()?);
        let width = candidates(zeta).iter().map(|candidate| candidate.value.to_string().len()).max().unwrap_or(0);
        let entry = |candidate: &Candidate| {
            let own: Vec<usize> =
                (0..divisors.all.len()).filter(|&at| divisors.all[at].ratio() == candidate.ratio()).collect();
            let charts: BTreeSet<&ChartId> = own.iter().flat_map(|&at| divisors.all[at].charts.iter()).collect();
            let (role, fate) = match candidate.order {
                0 => (Role::Warning, "cancels".to_owned()),
                order => (Role::Plain, format!("pole of order {order}")),
            };
            let row = Line::new(Role::Accent, format!("{:width$}  ", candidate.value.to_string()))
                .with(role, fate)
                .with(Role::Dim, format!(", from {}", divisors.names(&own)));
            study.entry(format!("a divisor of {}", candidate.value), row, charts.into_iter().cloned().collect())
        };
        let whole = study.entry(String::new(), Line::new(Role::Plain, "all terms"), [].into());
        Ok(Sheet {
            entries: [whole].into_iter().chain(candidates(zeta).into_iter().map(entry)).collect(),
            ..Sheet::default()
        })
    }

    fn terms(&self, place: usize, layout: Layout) -> Result<Sheet, String> {
        let study = self.principalization();
        let zeta = study.zeta()?;
        let pole = place.checked_sub(1).and_then(|place| Some(&candidates(zeta).get(place)?.value));
        Ok(Sheet::of(numbers::terms(zeta, pole, &Names::of(study.divisors()?), layout)))
    }

    /// The graph of the input's point, or else of its isolated singular point with this index.
    fn graph(&self, index: usize, vertex: usize, layout: Layout) -> Result<Sheet, String> {
        let (mut page, mut germ, mut panels) = (Page::new(layout), self.input(), 0);
        if germ.at.is_none() {
            let points = &self.singular_points()?.isolated;
            let none = "No graph: a dual graph belongs to an isolated singular point, and X has none.";
            let point = points.get(index).ok_or(none)?;
            let among = if points.len() > 1 { format!(" ({} of {})", index + 1, points.len()) } else { String::new() };
            page.paragraph(Role::Heading, &format!("At {}{among}", numbers::place(point, layout)));
            (germ, panels) = (&point.germ, points.len());
        }
        let study = self.of(&Input { goal: Goal::Log, ..germ.clone() });
        let found = match Subject::of(germ).map_err(|why| no_graph(&why)).and_then(|_| study.graph()) {
            Ok(found) if found.curves.is_empty() => {
                graph::report(found, None, layout).into_iter().for_each(|line| page.line(line));
                return Ok(Sheet { panels, ..Sheet::of(page.finish()) });
            }
            Ok(found) => found,
            Err(why) => {
                page.paragraph(Role::Dim, &layout.notation.safe(&why));
                return Ok(Sheet { panels, ..Sheet::of(page.finish()) });
            }
        };
        let (mut lines, drawing) = (page.finish(), graph::drawing(found, Some(vertex), layout));
        let entries = found.curves.iter().zip(&drawing.places).enumerate().map(|(place, (curve, &(row, column)))| {
            let entry = study.entry(graph::name(place), Line::default(), curve.charts[..].into());
            Entry { spot: Some((lines.len() + row, column)), ..entry }
        });
        let entries = entries.collect();
        let about = [graph::vertex(found, vertex, layout), study.caveat(layout)].concat();
        lines.extend([drawing.lines, about, graph::summary(found, layout)].join(&Line::default()));
        Ok(Sheet { entries, panels, ..Sheet::of(lines) })
    }
}
