//! What the program's options choose: how equations are read, and the goal.

use crate::resolution;
use crate::session::Request;

/// What a resolution is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// The reduced variety X is smooth.
    #[default]
    Smooth,
    /// X is smooth, and crosses the exceptional divisors normally.
    Log,
    /// The ideal, taken as it is, is principal, with normal crossings.
    Principal,
}

impl Goal {
    pub(super) fn inner(self) -> resolution::Goal {
        match self {
            Self::Smooth => resolution::Goal::Smooth,
            Self::Log => resolution::Goal::Log,
            Self::Principal => resolution::Goal::Principal,
        }
    }

    pub(super) fn of(goal: resolution::Goal) -> Self {
        match goal {
            resolution::Goal::Smooth => Self::Smooth,
            resolution::Goal::Log => Self::Log,
            resolution::Goal::Principal => Self::Principal,
        }
    }
}

/// How [`Variety::parse_with`](super::Variety::parse_with) reads equations.
#[derive(Clone, Debug, Default)]
pub struct Reading(pub(super) Request);

impl Reading {
    /// In these variables, such as `"x,y,z"`, and not in those that occur.
    pub fn vars(self, vars: &str) -> Self {
        Self(Request { vars: Some(vars.to_owned()), ..self.0 })
    }

    /// With the algebraic numbers that these minimal polynomials name, such as `"phi^2-phi-1"`.
    pub fn field(self, minimal_polynomials: &str) -> Self {
        Self(Request { field: Some(minimal_polynomials.to_owned()), ..self.0 })
    }

    /// As a projective variety if they are homogeneous, and otherwise as a projective closure.
    pub fn projective(self) -> Self {
        Self(Request { projective: true, ..self.0 })
    }

    /// As a parametrisation, such as `"x=t^2, y=t^3"`, for the closure of its image.
    pub fn image(self) -> Self {
        Self(Request { image: true, ..self.0 })
    }
}
