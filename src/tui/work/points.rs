//! The sheets about the points of a chart: its strata, and the Newton graph and the working at one point.

use super::question::{NewtonLook, Spot};
use super::sheet::{Entry, Link, Sheet};
use super::subject::Subject;
use crate::algebra::Ideal;
use crate::resolution::geometry::blown_up_in;
use crate::resolution::geometry::{Whereabouts, locate};
use crate::resolution::point::Method;
use crate::resolution::{ChartId, Goal, Stratum};
use crate::view::newton::{self, Frame};
use crate::view::notation::{Layout, Line, Page, Role, is_finished};
use crate::view::{chart, strata, working};

impl Subject {
    pub(super) fn list_strata(&self, layout: Layout) -> Sheet {
        let chart = self.chart();
        let place =
            if chart.part.is_empty() && chart.holes.is_empty() { "the whole chart" } else { "the chart's part" };
        let (title, none) =
            (if chart.goal == Goal::Smooth { "Singular strata" } else { "Strata to blow up" }, is_finished(chart.goal));
        let mut page = Page::new(layout);
        page.line(Line::new(Role::Heading, title));
        if self.strata().is_empty() {
            page.paragraph(Role::Good, &format!("None: {none} in {place}."));
        } else if let Some(text) = strata::conjugates(chart, layout) {
            page.paragraph(Role::Dim, &text);
        }
        let entry = |(index, stratum)| self.entry(index, stratum, layout);
        Sheet { entries: self.strata().iter().enumerate().map(entry).collect(), ..Sheet::of(page.finish()) }
    }

    pub(super) fn list_strays(&self, layout: Layout) -> Sheet {
        let entry = |(index, stratum)| self.entry(index, stratum, layout);
        let entries: Vec<Entry> = (self.strata().len()..).zip(self.strays()).map(entry).collect();
        let legend = Sheet::saying(Role::Dim, "-  not in this chart's part, or not all of it", layout);
        if entries.is_empty() { Sheet::default() } else { Sheet { entries, ..legend } }
    }

    fn entry(&self, index: usize, stratum: &Stratum, layout: Layout) -> Entry {
        let number = (index < self.strata().len()).then_some(index + 1);
        let row = strata::stratum_row(number, self.chart(), self.field(), stratum, self.strata(), layout);
        Entry { name: self.name(&Spot::Stratum(index)), row, link: None, spot: None }
    }

    fn name(&self, spot: &Spot) -> String {
        match spot {
            Spot::Centre => "the centre".to_owned(),
            Spot::Stratum(index) if *index < self.strata().len() => format!("stratum {}", index + 1),
            Spot::Stratum(_) => "the chosen stratum".to_owned(),
            Spot::Typed { name, .. } => name.clone(),
        }
    }

    pub(super) fn newton(&self, spot: &Spot, layout: Layout, height: usize, look: NewtonLook) -> Sheet {
        let NewtonLook { back, cursor, turn } = look;
        let plots = match self.local(spot, Method::One) {
            Ok(local) => newton::plots(&local),
            Err(why) => return Sheet::saying(Role::Dim, &why, layout),
        };
        let Some(plot) = plots.get(plots.len().saturating_sub(1).saturating_sub(back)) else { return Sheet::default() };
        let place = match spot {
            Spot::Centre => None,
            Spot::Stratum(_) => Some(format!("At {}, from the Points pane", self.name(spot))),
            Spot::Typed { name, .. } => Some(format!("At the point {name}")),
        };
        let mut lines = Vec::from_iter(place.map(|text| Line::new(Role::Dim, text)));
        let cursor =
            cursor.and_then(|cursor| cursor.checked_rem_euclid(plot.dots.len() as isize)).map(|at| at as usize);
        let height = height.saturating_sub(lines.len());
        let frame = Frame { notation: layout.notation, width: layout.width, height, cursor };
        lines.extend(turn.map_or_else(|| plot.draw(frame), |turn| plot.draw_solid(frame, turn)));
        Sheet { panels: plots.len(), solid: plot.is_solid(), ..Sheet::of(lines) }
    }

    /// The ideal of a typed point, or of the closure of a stratum.
    fn closure(&self, spot: &Spot) -> Option<Ideal> {
        match spot {
            Spot::Centre => None,
            Spot::Stratum(index) => Some(self.stratum(*index)?.closure.clone()),
            Spot::Typed { point, .. } => Some(point.prime()),
        }
    }

    pub(super) fn working(&self, spot: &Spot, method: Method, layout: Layout) -> Sheet {
        let Some(closure) = self.closure(spot) else { return Sheet::default() };
        let (place, local) = (locate(&self.tree, &self.id, &closure), self.local(spot, method));
        let mut page = Page::new(layout);
        chart::whereabouts(&place).into_iter().for_each(|text| page.paragraph(Role::Warning, &text));
        let link = |role: &str, id: ChartId| Link {
            role: format!("{role} {}", self.name(spot)),
            charts: [id].into(),
            input: None,
        };
        let fate = local.as_ref().ok().and_then(|local| blown_up_in(&self.tree, &self.id, &closure, &local.invariant));
        let link = match (fate, place) {
            (_, Whereabouts::Elsewhere(id)) => Some(link("answers for", id)),
            (Some(id), _) if id == self.id => {
                page.field("blown up", Role::Plain, "here, as this chart's centre");
                None
            }
            (Some(id), _) => {
                page.field("blown up", Role::Plain, &format!("in chart {id}"));
                Some(link("blows up", id))
            }
            (None, _) => None,
        };
        match local {
            Ok(local) => {
                working::result(&local, layout).into_iter().for_each(|line| page.line(line));
                chart::divisors_at(self.atlas(), &self.id, &local.point, layout)
                    .into_iter()
                    .for_each(|line| page.line(line));
                page.blank();
                working::explain(&local, layout).into_iter().for_each(|line| page.line(line));
            }
            Err(why) => {
                page.paragraph(Role::Warning, &layout.notation.safe(&why));
                if let Spot::Typed { point, .. } = spot {
                    chart::divisors_at(self.atlas(), &self.id, point, layout)
                        .into_iter()
                        .for_each(|line| page.line(line));
                }
            }
        }
        Sheet { link, ..Sheet::of(page.finish()) }
    }
}
