//! What a first view has to hold.

/// A point is an outlier if it is this many times as far away as all the nearer ones.
const GAP: f64 = 8.0;

pub fn distance<const N: usize>(one: &[f64; N], other: &[f64; N]) -> f64 {
    one.iter().zip(other).fold(0.0, |length, (a, b)| f64::hypot(length, a - b))
}

/// The greatest distance of the points from a centre.
pub fn reach<const N: usize>(points: &[[f64; N]], centre: &[f64; N]) -> f64 {
    points.iter().map(|point| distance(point, centre)).fold(0.0, f64::max)
}

/// The middle of the box around the points, or the origin if there are none.
pub fn middle<const N: usize>(points: &[[f64; N]]) -> [f64; N] {
    std::array::from_fn(|axis| {
        let values = || points.iter().map(|point| point[axis]);
        values().reduce(f64::min).zip(values().reduce(f64::max)).map_or(0.0, |(low, high)| low.midpoint(high))
    })
}

/// The points around the one that is nearest to the origin, less the outliers, which would shrink them into one cell.
pub fn cluster<const N: usize>(points: impl IntoIterator<Item = [f64; N]>) -> Vec<[f64; N]> {
    let mut points: Vec<_> = points.into_iter().filter(|point| point.iter().all(|c| c.abs() < 1e250)).collect();
    let sort = |points: &mut [[f64; N]], from| points.sort_by(|a, b| distance(a, &from).total_cmp(&distance(b, &from)));
    sort(&mut points, [0.0; N]);
    let Some(&seed) = points.first() else { return points };
    sort(&mut points, seed);
    let is_gap = |pair: &[[f64; N]]| {
        let (inner, outer) = (distance(&pair[0], &seed), distance(&pair[1], &seed));
        inner > 0.0 && outer > GAP * inner.max(1.0)
    };
    points.truncate(points.windows(2).position(is_gap).map_or(usize::MAX, |last| last + 1));
    points
}
