//! A point of a chart, from text.

use crate::algebra::NumberField;
use crate::input::{InputError, at_point};
use crate::resolution::point::Point;
use crate::resolution::{Chart, Input, Origin};

/// The text gives the chart's coordinates, without its numbers. It may take roots that the `field` lacks.
pub fn read_point(text: &str, chart: &Chart, field: &NumberField) -> Result<Point, InputError> {
    let vars = chart.coordinate_names();
    let space =
        Input { vars, field: field.clone(), projective: chart.origin == Origin::Projective, ..Input::default() };
    let Input { field, at, .. } = at_point(&space, text)?;
    Ok(Point::typed(chart, &field, &at.unwrap_or_default()))
}
