//! All that is known of one chart, as text.

mod blow_up;
mod divisors;
mod origin;
mod overview;
mod place;
mod sheet;
mod story;
#[cfg(test)]
mod tests;

use sheet::Sheet;

use super::Atlas;
use super::notation::{Layout, Line, Role};
use crate::resolution::geometry::{Geometry, Whereabouts};
use crate::resolution::point::Point;
use crate::resolution::{ChartId, Scope, State};

/// What the tree stores about a chart. It costs little, and is empty if there is no such chart.
pub fn summary(atlas: Atlas, id: &ChartId, layout: Layout) -> Vec<Line> {
    Sheet::new(atlas, id, None, layout).map(describe).unwrap_or_default()
}

/// The summary with the chart's geometry worked into it. This may take long, and belongs inside `guarded`.
pub fn details(atlas: Atlas, id: &ChartId, geometry: &Geometry, layout: Layout) -> Vec<Line> {
    Sheet::new(atlas, id, Some(geometry), layout).map(describe).unwrap_or_default()
}

fn describe(mut sheet: Sheet) -> Vec<Line> {
    let centre = if let State::BlownUp(centre) = sheet.state { Some(centre) } else { None };
    sheet.story();
    sheet.overview();
    centre.into_iter().for_each(|centre| sheet.centre(centre));
    sheet.origin();
    sheet.transforms();
    sheet.group();
    centre.into_iter().for_each(|centre| sheet.degeneration(centre));
    sheet.transitions();
    sheet.map_to_root();
    sheet.page.finish()
}

/// A chart's id, space and equations, with its part if that is the `scope`. This belongs inside `guarded`.
pub fn equations(atlas: Atlas, id: &ChartId, scope: Scope, layout: Layout) -> Vec<Line> {
    let geometry = Geometry::default();
    let Some(mut sheet) = Sheet::new(atlas, id, Some(&geometry), layout) else { return Vec::new() };
    sheet.page.field("chart", Role::Plain, &id.to_string());
    sheet.equations();
    let boundary: Vec<String> = sheet.chart.boundary().iter().map(|it| sheet.poly(&it.equation) + " = 0").collect();
    sheet.page.list("divisors", boundary);
    if scope == Scope::Part {
        sheet.part();
    }
    sheet.page.finish()
}

/// The exceptional divisors that pass through a point of a chart; nothing if the chart has none at all.
pub fn divisors_at(atlas: Atlas, id: &ChartId, point: &Point, layout: Layout) -> Vec<Line> {
    let Some(mut sheet) = Sheet::new(atlas, id, None, layout) else { return Vec::new() };
    sheet.divisors_at(point);
    sheet.page.finish()
}

/// A sentence on who answers for a point, unless the chart itself does.
pub fn whereabouts(place: &Whereabouts) -> Option<String> {
    Some(match place {
        Whereabouts::Here => return None,
        Whereabouts::Elsewhere(id) => format!("Outside this chart's part: chart {id} answers for it."),
        Whereabouts::InOrbit(id) => {
            format!("Outside this chart's part: it lies above the orbit for which the part of the cover {id} stands.")
        }
        Whereabouts::AboveSmooth(id) => {
            format!("Outside this chart's part: it lies above no singular point of chart {id}, so no chart needs it.")
        }
        Whereabouts::OutOfScope(id) if id.is_canonical() => {
            "Outside the germ: it does not lie above the point that was asked for, so no chart resolves it.".to_owned()
        }
        Whereabouts::OutOfScope(id) => format!("Outside the part of the side branch {id}, which leaves it alone."),
        Whereabouts::OffChart => {
            "Not a point of this chart: it breaks a relation, or a unit vanishes there.".to_owned()
        }
    })
}
