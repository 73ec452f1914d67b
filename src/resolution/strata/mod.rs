//! The level sets of the invariant. They are locally closed and smooth, since the associated centre globalises: near a
//! point the invariant is at most the point's own, and equals it exactly on the centre.

mod lineage;
mod stratification;
mod stratum;

pub use lineage::Lineage;
pub use stratification::Stratification;
pub use stratum::{Scope, Stratum, strata, worst_strata};
