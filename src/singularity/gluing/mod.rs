//! Subvarieties of the stack as single objects.
//!
//! A chart shows a subvariety as a [`Trace`]. [`Families`] joins the traces of one subvariety, which is irreducible
//! over Q, and [`members`] parts that into its conjugate components over the algebraic closure.

mod arc;
mod families;
mod members;
mod trace;

pub use families::Families;
pub use members::Link;
pub use trace::{Trace, ancestors, points, stabiliser};
