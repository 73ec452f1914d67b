//! A point of a chart, from text.

use crate::algebra::NumberField;
use crate::input::{InputError, parse_point_over};
use crate::resolution::Chart;
use crate::resolution::point::Point;

/// The text gives the chart's coordinates, without its numbers. It may take roots that the `field` lacks.
pub fn read_point(text: &str, chart: &Chart, field: &NumberField) -> Result<Point, InputError> {
    let names: Vec<String> = chart.coordinates().into_iter().map(|var| chart.vars[var].clone()).collect();
    let (field, values) = parse_point_over(text, &names, field)?;
    Ok(Point::typed(chart, &field, &values))
}
