//! Resolution of singularities by weighted blow-ups, in exact arithmetic over Q and number fields.
//!
//! The algorithm is that of Abramovich, Temkin and Włodarczyk, in the form of M. J.-L. Brais, *Streamlining resolution
//! of singularities with weighted blow-ups*. Start from a [`Variety`], or from a session file with
//! [`Resolution::open`]. Polynomials and points go in and come out as text.
//!
//! One blow-up, with the weights (3, 2), resolves the cusp:
//!
//! ```
//! use blowtree::{Method, Variety};
//!
//! let cusp = Variety::parse("x^2 - y^3")?;
//! let centre = cusp.invariant_at("0,0", Method::One)?;
//! assert_eq!(centre.invariant.to_string(), "(2,3)");
//! assert_eq!((centre.weights, centre.marking), (vec![3, 2], 6));
//!
//! let resolution = cusp.resolve()?;
//! assert!(resolution.is_resolved());
//! assert_eq!(resolution.sequence(), [centre.invariant]);
//! assert!(resolution.check()?.is_empty());
//! for chart in resolution.charts() {
//!     println!("{}: {:?}", chart.id(), chart.ideal());
//! }
//! # Ok::<(), blowtree::Error>(())
//! ```
//!
//! A [`Goal`] asks for more than smoothness. This curve is smooth after one blow-up, but touches the divisor:
//!
//! ```
//! use blowtree::{Goal, Variety};
//!
//! let curve = Variety::parse("(y^2 - x^3)^2 - 4*x^5*y - x^7")?;
//! let sequence = curve.with_goal(Goal::Log).resolve_at("0,0")?.sequence();
//! assert_eq!(sequence[1].entries(), ["1+", "2"]);
//! # Ok::<(), blowtree::Error>(())
//! ```
//!
//! Each computation runs on a thread of its own while the caller waits, and is stopped by unwinding when it meets its
//! [`Limits`]. So the crate needs `panic = "unwind"`, which is the default.
#![warn(missing_docs)]

mod algebra;
mod api;
mod cli;
mod export;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod input;
mod job;
mod resolution;
mod session;
mod singularity;
#[cfg(test)]
mod testing;
mod tui;
mod view;

pub use api::{
    Centre, Chart, Curve, Description, Divisor, DualGraph, Error, Exceptional, FailedClaim, Goal, Invariant, Limits,
    Method, Monodromy, Reading, Resolution, SingularPoint, State, Stratum, Threshold, Variety, Zeta,
};
#[doc(hidden)]
pub use cli::command_line;
