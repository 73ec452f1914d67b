//! What is to be resolved.

use super::goal::Goal;
use crate::algebra::{NumberField, Poly};

/// An ideal as it was understood, with what is asked of it.
///
/// In the polynomials, the generators of the `field` are the variables that follow the `vars`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Input {
    /// The coordinates.
    pub vars: Vec<String>,
    pub ideal: Vec<Poly>,
    /// The point whose germ alone is resolved. Each coordinate is an element of the field.
    pub at: Option<Vec<Poly>>,
    pub goal: Goal,
    pub field: NumberField,
    /// Whether the coordinates are those of a projective space. The ideal is then homogeneous in them.
    pub projective: bool,
    /// The parametrisation, as text, of whose image the `ideal` holds the implicit equations.
    pub image_of: Option<String>,
}

impl Input {
    /// An ideal over Q in affine space, to be made smooth everywhere.
    pub fn new(vars: Vec<String>, ideal: Vec<Poly>) -> Self {
        Self { vars, ideal, ..Self::default() }
    }

    /// The names of all variables of the polynomials: the coordinates, then the generators of the field.
    pub fn names(&self) -> Vec<String> {
        self.vars.iter().cloned().chain(self.field.names()).collect()
    }
}
