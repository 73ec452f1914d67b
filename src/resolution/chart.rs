//! A chart: one affine piece of the stack, with the proper transform in it.

use super::{Group, Invariant};
use crate::algebra::Poly;

/// The quotient of a smooth affine variety by a finite diagonal group, with a subvariety X and a part.
///
/// The ambient space is V(`relations`) off the zeros of the `units`. The differentials of the relations are
/// independent at each of its points, so its dimension is the number of variables less the number of relations.
/// Every polynomial here is homogeneous for the group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chart {
    /// Names that match `[A-Za-z][A-Za-z0-9_]*`.
    pub vars: Vec<String>,
    pub relations: Vec<Poly>,
    pub units: Vec<Poly>,
    /// The chart answers for the points of V(`part`) only.
    pub part: Vec<Poly>,
    /// The ideal of X in the ambient space, without the relations.
    pub ideal: Vec<Poly>,
    /// The codimension of X in the ambient space, which is the same in all charts of a tree.
    pub codimension: usize,
    /// The total transform of the input less its exceptional factors, where that differs from `ideal`. In the canonical
    /// resolution of a hypersurface it never does.
    pub weak_transform: Option<Vec<Poly>>,
    /// The image of each of the parent's variables. It is empty at the root.
    pub map: Vec<Poly>,
    pub group: Group,
    /// The exceptional divisors, oldest first, less those whose equation here is a constant.
    pub divisors: Vec<Divisor>,
    pub origin: Origin,
}

/// How a chart came from its parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Root,
    /// A piece of a split, or the head of a side branch: the parent's variables, relations, ideal and group, with
    /// perhaps more units and a smaller part.
    Piece,
    /// A piece of a split on which an orbit of the parent's group has become one rational locus. Each variable is the
    /// parent's, divided by a power of an algebraic number α, and the group is the stabiliser of that locus. Unless
    /// α is rational it is the last variable, and its minimal polynomial is the one relation.
    Cover,
    /// The chart of a blow-up in which parameter number `index`, counted from 0, is a power of s.
    ///
    /// Up to the relations, the map pulls x_j back to `exceptional`^w_j times `coordinates[j]`, and
    /// `coordinates[index]` is 1. Both s and the x_j' are variables, unless a relation was solved for them.
    BlowUp {
        index: usize,
        exceptional: Poly,
        coordinates: Vec<Poly>,
    },
}

/// The proper transform of an exceptional divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisor {
    pub equation: Poly,
    /// The invariant of the centre that it replaced, which names the global step that made it.
    pub step: Invariant,
    /// The order of the input's total transform along it.
    pub multiplicity: u64,
}

impl Chart {
    /// Affine space with the whole of X = V(`ideal`) in it.
    pub fn affine(vars: Vec<String>, ideal: Vec<Poly>, codimension: usize) -> Self {
        Self {
            group: Group::trivial(vars.len()),
            vars,
            relations: Vec::new(),
            units: Vec::new(),
            part: Vec::new(),
            ideal,
            codimension,
            weak_transform: None,
            map: Vec::new(),
            divisors: Vec::new(),
            origin: Origin::Root,
        }
    }

    /// The dimension of the ambient space.
    pub fn dimension(&self) -> usize {
        self.vars.len().saturating_sub(self.relations.len())
    }

    /// The whole chart as a piece of itself.
    pub fn as_piece(&self) -> Self {
        Self { map: (0..self.vars.len()).map(Poly::var).collect(), origin: Origin::Piece, ..self.clone() }
    }
}
