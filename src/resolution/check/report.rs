//! What the checker finds.

use std::fmt;

use crate::resolution::ChartId;

/// A kind of statement that a tree makes about one of its charts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Lists have the right lengths, and a chart has the children that its state calls for.
    Shape,
    /// The root is that of the input, and X is reduced and has the stated codimensions.
    Root,
    /// The group is that of the blow-up, and the chart's equations are homogeneous for it.
    Group,
    /// The centre's parameters are homogeneous, and independent along it.
    Parameters,
    /// Each parameter is the equation of a divisor of the boundary or is free, as the centre says.
    Adapted,
    /// The ideal has the marking as its order along the centre.
    Admissible,
    /// The centre meets the part, and its invariant is that of X at each point where it does.
    Invariant,
    /// The invariant is less than that of the centre before it.
    Falling,
    /// The chart, with its map, is the stated chart of the blow-up or piece of the split.
    Map,
    /// The ideal is the proper transform, or for a principalization the weak one.
    Transform,
    /// The exceptional divisors and their multiplicities give the total transform, and their pairs (N, ν) are right.
    Divisors,
    /// The parts of the children leave no singular point out, or with a boundary no point at all, and do not overlap.
    Parts,
    /// X is smooth at each point of a leaf's part.
    Smooth,
    /// X is smooth, and crosses the divisors normally, at each point of a leaf's part.
    Crossings,
    /// The ideal is the unit or a power of one free parameter at each point of a leaf's part.
    Principal,
    /// The chart's numbers are within what the checker can compute with.
    Size,
}

impl Claim {
    /// One word, for scripts.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shape => "shape",
            Self::Root => "root",
            Self::Group => "group",
            Self::Parameters => "parameters",
            Self::Adapted => "adapted",
            Self::Admissible => "admissible",
            Self::Invariant => "invariant",
            Self::Falling => "falling",
            Self::Map => "map",
            Self::Transform => "transform",
            Self::Divisors => "divisors",
            Self::Parts => "parts",
            Self::Smooth => "smooth",
            Self::Crossings => "crossings",
            Self::Principal => "principal",
            Self::Size => "size",
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A claim that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub chart: ChartId,
    pub claim: Claim,
    /// What is wrong, as a clause in ASCII.
    pub detail: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "chart {} fails the claim \"{}\": {}", self.chart, self.claim, self.detail)
    }
}

/// The outcome of a check. The tree proves a resolution if nothing fails and nothing is pending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// The number of charts in the tree.
    pub charts: usize,
    /// The charts that are not yet examined, about which the tree claims nothing.
    pub pending: Vec<ChartId>,
    /// In the order of the tree. What lies under a chart that fails may fail in its turn, or go unchecked.
    pub failures: Vec<Failure>,
}
