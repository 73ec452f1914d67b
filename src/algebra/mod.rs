//! Exact commutative algebra over Q. Nothing here knows about singularities.

pub mod conjugates;
mod coordinates;
pub mod effort;
pub mod euler;
pub mod factor;
mod field;
mod grading;
pub mod groebner;
pub mod halt;
mod ideal;
pub mod local;
pub mod minors;
mod monomial;
mod number;
mod poly;
pub mod series;
mod solution;
mod span;
mod tangent;
mod text;

pub use coordinates::CoordinateChange;
pub use field::{Generator, NumberField};
pub use grading::grading;
pub use ideal::Ideal;
pub use ideal::standard::{lowest_form, standard_basis};
pub use monomial::{MAX_EXPONENT, Monomial};
pub use number::{Integer, Rational, gcd, lcm, ratio};
pub use poly::Poly;
pub use solution::Solution;
pub use tangent::{Tangents, VectorField};
