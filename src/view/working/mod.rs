//! The invariant at a point as text: the result, and the working step by step.

use super::notation::{Layout, Line};
use crate::resolution::point::Local;

/// The point, invariant, centre, weights and marking.
pub fn result(local: &Local, layout: Layout) -> Vec<Line> {
    todo!("{local:?} {layout:?}")
}

/// The working of the method that was used, without the [`result`].
pub fn explain(local: &Local, layout: Layout) -> Vec<Line> {
    todo!("{local:?} {layout:?}")
}
