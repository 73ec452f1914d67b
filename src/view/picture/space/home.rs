//! The ball of the first view.

use std::f64::consts::FRAC_PI_2;

use super::camera::{Ball, Eye};
use super::float::{Function, Vector};
use super::rays::cast;
use crate::view::picture::bounds::{middle, reach};

/// The radius of a first view of something that has no size of its own.
const USUAL_RADIUS: f64 = 1.5;

/// A ball around the anchors, or around the whole surface if that is bounded and not much larger.
pub fn home(surfaces: &[Function], anchors: &[Vector]) -> Ball {
    let (centre, spread) = (middle(anchors), reach(anchors, &middle(anchors)));
    let usual = Ball {
        centre,
        radius: if spread > 0.0 { (1.3 * spread).max(USUAL_RADIUS.min(3.0 * spread)) } else { USUAL_RADIUS },
    };
    // A surface that is not seen near by may be tiny, or far away.
    let sizes = [2.0, 0.3, 8.0, 32.0, 128.0].into_iter().take(if anchors.is_empty() { 5 } else { 2 });
    let mut balls = sizes.map(|size| Ball { centre, radius: size * usual.radius });
    let Some(seen) = balls.find(|ball| !outline(surfaces, *ball).is_empty()) else { return usual };
    let larger = anchors.is_empty().then_some(Ball { centre, radius: 4.0 * seen.radius });
    let whole = [seen].into_iter().chain(larger).find_map(|ball| around(surfaces, anchors, ball));
    whole.unwrap_or(if seen.radius > 2.0 * usual.radius { seen } else { usual })
}

/// A close ball around the anchors and the surfaces, if those lie well within this one.
fn around(surfaces: &[Function], anchors: &[Vector], ball: Ball) -> Option<Ball> {
    let mut points = outline(surfaces, ball);
    let radius = Some(reach(&points, &ball.centre)).filter(|reach| *reach > 0.0 && *reach < 0.85 * ball.radius)?;
    points.extend(outline(surfaces, Ball { radius: 1.3 * radius, ..ball }));
    points.extend(anchors);
    let centre = middle(&points);
    Some(Ball { centre, radius: (1.15 * reach(&points, &centre)).max(ball.radius / 50.0) })
}

/// Points of the surfaces that are seen from six sides.
fn outline(surfaces: &[Function], ball: Ball) -> Vec<Vector> {
    let sides = [(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (3.0, 0.0), (0.0, 1.0), (0.0, -1.0)];
    let steps = || (-6..=6).map(|step| (f64::from(step) + 0.2) / 6.5);
    let seen_by = |eye: Eye| {
        let places = steps().flat_map(move |x| steps().map(move |y| [x, y]));
        places.filter_map(move |[x, y]| Some(eye.point([x, y, cast(surfaces, &eye, [x, y])?.nearness])))
    };
    sides
        .into_iter()
        .flat_map(|(around, above)| seen_by(Eye::new(ball, around * FRAC_PI_2, above * FRAC_PI_2)))
        .collect()
}
