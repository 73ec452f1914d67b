//! That a piece is étale over its parent, so that no invariant changes, and holds its parent's data.

use super::cover;
use super::divisors::TotalTransform;
use super::pull_back::{PullBack, undivided, verify_pure_parts};
use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::resolution::Origin;
use crate::resolution::geometry::subscheme::Subscheme;

/// For an open piece, a patch or a cover.
pub(super) fn verify(parent: Subject<'_>, piece: Subject<'_>) -> Verdict {
    let (old, new) = (parent.chart, piece.chart);
    match new.origin {
        Origin::Cover => cover::verify(parent, piece)?,
        Origin::Patch { var } => patch(parent, piece, var)?,
        _ => open(parent, piece)?,
    }
    let ambient = Subscheme::ambient(new);
    let pull_back = PullBack::of_piece(new, &ambient);
    let pulled = |polys: &[Poly]| pull_back.of(&undivided(polys));
    let units = pulled(&old.units);
    piece.require(units.iter().all(|unit| ambient.inverts(unit)), Claim::Map, "it lacks a unit of its parent")?;
    if new.origin != Origin::Piece {
        let unchanged = Subscheme::open(&units).and(&new.relations);
        let no_more = new.units.iter().all(|unit| unchanged.inverts(unit));
        piece.require(no_more, Claim::Map, "its units are not its parent's")?;
    }
    let same_ideal = pull_back.generate(&new.ideal, &undivided(&old.ideal));
    piece.require(same_ideal, Claim::Transform, "the ideal is not its parent's")?;
    verify_pure_parts(old, piece, |place, stated| {
        pull_back.have_same_zeros(stated, &pulled(&old.pure_parts[place].equations))
    })?;
    TotalTransform::of_split(old).verify(piece, &pull_back, old.weak_transform.is_none())
}

/// The head of a side branch is its parent again, with the holes filled.
pub(super) fn verify_head(parent: Subject<'_>, head: Subject<'_>) -> Verdict {
    verify(parent, head)?;
    let (old, new) = (Subscheme::part(parent.chart), Subscheme::part(head.chart));
    let is_same = new.lies_in(&parent.chart.part)
        && old.lies_in(&head.chart.part)
        && head.chart.units.iter().all(|unit| old.inverts(unit));
    head.require(is_same, Claim::Parts, "the head of a side branch must have its parent's part")
}

fn open(parent: Subject<'_>, piece: Subject<'_>) -> Verdict {
    let (old, new) = (parent.chart, piece.chart);
    let same_space = (&new.vars, &new.relations) == (&old.vars, &old.relations)
        && new.map.iter().cloned().eq((0..old.vars.len()).map(Poly::var));
    piece.require(same_space, Claim::Map, "a piece must have its parent's variables and relations")?;
    piece.require(new.group == old.group, Claim::Group, "a piece must have its parent's group")
}

/// The affine chart of a projective root in which the coordinate `var` is 1.
fn patch(root: Subject<'_>, patch: Subject<'_>, var: usize) -> Verdict {
    let (old, new) = (root.chart, patch.chart);
    let image = |own: usize| if own == var { Poly::one() } else { Poly::var(own - usize::from(own > var)) };
    let relations: Vec<Poly> = old.relations.iter().map(|relation| relation.compose(&new.map)).collect();
    let is_patch = new.vars.len() + 1 == old.vars.len()
        && new.map.iter().cloned().eq((0..old.vars.len()).map(image))
        && Subscheme::default().same_ideal(&new.relations, &relations);
    patch.require(is_patch, Claim::Map, "a patch must set one coordinate to 1, and keep the others")?;
    patch.require(new.group.is_trivial(), Claim::Group, "a patch has no group")
}
