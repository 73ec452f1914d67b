//! What a resolution is for.

/// When a point is finished. The goal enters the algorithm in three places: which points are unfinished, which
/// parameters are allowed, and which transform is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Goal {
    /// X is smooth: the paper's goal. The exceptional divisors are ignored.
    #[default]
    Smooth,
    /// X is smooth, and crosses the exceptional divisors normally.
    Log,
    /// The weak transform of the ideal, taken as it is, is the unit ideal or a power of one free parameter.
    Principal,
}

impl Goal {
    pub const ALL: [Self; 3] = [Self::Smooth, Self::Log, Self::Principal];

    /// Whether the exceptional divisors form a boundary, to which each centre is adapted. The parts of the leaves
    /// then partition all points above the root's part, and not only those above singular ones.
    pub fn has_boundary(self) -> bool {
        self != Self::Smooth
    }

    /// One word, for scripts and files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Smooth => "smooth",
            Self::Log => "log",
            Self::Principal => "principal",
        }
    }
}
