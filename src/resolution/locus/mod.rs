//! Where there is work to do: the unfinished points of a chart, as irreducible loci.

mod descent;
mod irreducible;
mod order;
mod unfinished;
mod units;

pub use irreducible::{LevelSet, Locus, connected_components, intersection, maximal};
pub use order::Derivatives;
pub use unfinished::{Unfinished, abnormal_crossings, unfinished_locus};
pub use units::{homogeneous_factors, multipliers, units_against};
