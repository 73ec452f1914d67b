//! From centres to new charts.
//!
//! [`pieces`](mod@pieces) gives each centre an open set on which one system of parameters serves, or a [`cover`].
//! [`degeneration`] rewrites that piece in the parameters, [`transform`] takes the ideals and divisors along, and
//! [`charts`] reads the charts of the weighted blow-up off the result.

mod carries;
mod charts;
mod cover;
mod degeneration;
mod names;
mod pieces;
mod saturation;
mod tidy;
mod transform;
mod what_if;

pub use pieces::{blow_up_pieces, pieces};
#[cfg(test)]
pub use what_if::BadCentre;
pub use what_if::side_branch;
