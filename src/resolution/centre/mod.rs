//! The associated centre at the generic point of a locus: the paper's Method 1, on truncated series.
//!
//! The ideal is expanded in coordinates that are normal to the locus ([`frame`]). A j-semi-associated centre
//! ([`semi_associated`]) gives its parameters the weights 1/a_i, and its b-completion gives the other normals the weight
//! 1/b, for the greatest b at which it is admissible. If a change of parameters frees the initial forms of the other
//! normals ([`candidates`]), then b was too small. Otherwise b is the next entry. The chart's relations count as
//! generators; by embedding invariance they only put 1s in front, which are taken off again.

mod candidates;
mod contact;
mod crossing;
mod expansion;
mod frame;
mod generic;
mod nested;
mod parameters;
mod semi_associated;
mod support;

pub use contact::parameters_along;
pub use crossing::{factors, prefer_factors};
pub use expansion::Expansion;
pub use generic::GenericCentre;
pub use nested::nested_centre;
pub use semi_associated::Completeness;
pub use support::Centre;
