//! Which germs have a dual graph.

use crate::algebra::Ideal;
use crate::resolution::Input;
use crate::singularity::affine;
use crate::singularity::germ::Germ;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The graph is that of the minimal embedded resolution.
    PlaneCurve,
    /// The graph is that of the minimal good resolution.
    Surface,
}

/// Why a germ has no dual graph, and what can be asked instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoGraph {
    #[error("a dual graph belongs to one point of a plane curve or of a surface; choose one with --at")]
    NoPoint,
    #[error("the point is not on X, so there is nothing to resolve there")]
    OffVariety,
    #[error(
        "X has dimension {dimension} in a space of dimension {ambient} at this point, and only a plane curve or a \
         surface has a dual graph; `divisors` says which divisors meet, for any ideal"
    )]
    Dimension { dimension: usize, ambient: usize },
    #[error(
        "the surface is singular along a curve through this point, and only an isolated singular point has a dual \
         graph; `divisors` says which divisors meet, for any ideal"
    )]
    NotIsolated,
    #[error(
        "X has a component through this point that is no surface, and only a plane curve or a surface has a dual \
         graph; ask about the surface alone, or ask for `divisors`"
    )]
    MixedDimension,
}

impl Subject {
    /// What the dimension tells, before anything is resolved.
    pub fn of(input: &Input) -> Result<Self, NoGraph> {
        let ambient = affine(input).vars.len();
        let (Some(germ), Some(at)) = (Germ::new(input), &input.at) else { return Err(NoGraph::NoPoint) };
        let field = Ideal::new(input.field.relations(input.vars.len()));
        if !input.ideal.iter().all(|generator| field.contains(&generator.compose(at))) {
            return Err(NoGraph::OffVariety);
        }
        if input.ideal.iter().all(|generator| field.contains(generator)) {
            return Err(NoGraph::Dimension { dimension: ambient, ambient });
        }
        match germ.cone().dimension {
            1 if ambient == 2 => Ok(Self::PlaneCurve),
            2 if ambient > 2 => Ok(Self::Surface),
            dimension => Err(NoGraph::Dimension { dimension, ambient }),
        }
    }
}
