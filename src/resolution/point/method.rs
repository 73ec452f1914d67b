//! The three methods, and what each leaves to show.

use super::coefficient::CoefficientIdeal;
use super::derived::Simplex;
use super::newton::NewtonGraph;

/// A construction of the associated centre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Method {
    /// The paper's Method 1: the Newton graph in the current parameters.
    #[default]
    One,
    /// The paper's Method 2: the ideals D\[β\].
    Two,
    /// The coefficient ideals of Abramovich, Temkin and Włodarczyk.
    Atw,
}

/// What a method had before it at each step. Item j gave a_(j+1); an item past the last entry was found admissible.
#[derive(Clone, Debug)]
pub enum Working {
    One(Vec<NewtonGraph>),
    Two(Vec<Simplex>),
    Atw(Vec<CoefficientIdeal>),
}

/// The proof that the centre is admissible, so that the invariant has no further entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certificate {
    /// There are as many parameters as the local ring has dimensions.
    Complete,
    /// The series were all polynomials, and were read to their ends.
    Polynomial,
    /// The derivatives that must vanish on the zero set of the polynomial parameters were shown to, in polynomials.
    Vanishing,
}
