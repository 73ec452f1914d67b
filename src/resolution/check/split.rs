//! The claims of a chart that is split into pieces.

use super::{Claim, Subject, Verdict, cover};
use crate::resolution::Origin;
use crate::resolution::geometry::locus::Locus;
use crate::resolution::geometry::shadow::Shadow;

/// The piece is an open subset of its parent.
pub(super) fn piece(parent: Subject<'_>, piece: Subject<'_>) -> Verdict {
    let (whole, chart) = (parent.chart.as_piece(), piece.chart);
    let same_space = (&chart.vars, &chart.map, &chart.relations) == (&whole.vars, &whole.map, &whole.relations);
    piece.require(same_space, Claim::Map, "a piece must have its parent's variables and relations")?;
    let ambient = Locus::ambient(chart);
    piece.require(whole.units.iter().all(|unit| ambient.inverts(unit)), Claim::Map, "it lacks a unit of its parent")?;
    piece.require(chart.group == whole.group, Claim::Group, "a piece must have its parent's group")?;
    piece.require(ambient.same_ideal(&chart.ideal, &whole.ideal), Claim::Transform, "the ideal is not its parent's")?;
    let same_total = chart.divisors == whole.divisors && chart.weak_transform == whole.weak_transform;
    piece.require(same_total, Claim::Divisors, "a piece must have its parent's divisors")
}

/// Each singular point of the parent's part lies in the part of exactly one piece.
pub(super) fn verify(parent: Subject<'_>, pieces: &[Subject<'_>]) -> Verdict {
    let (ambient, mut shadows) = (Locus::ambient(parent.chart), Vec::new());
    for &child in pieces {
        match child.chart.origin {
            Origin::Cover => cover::verify(parent, child)?,
            _ => piece(parent, child)?,
        }
        let shadow = Shadow::new(parent.chart, child.chart);
        let part = in_part(&ambient, &shadow);
        let within = parent.chart.part.iter().all(|q| part.vanishes(q) || part.and(&parent.chart.ideal).vanishes(q));
        child.require(within, Claim::Parts, "its part is not within its parent's")?;
        shadows.push((child.id, shadow));
    }
    let mut waiting: Vec<Locus> = parent.singular_points().iter().flat_map(Locus::components).collect();
    while let Some(component) = waiting.pop() {
        let holds_general_point = |piece: &Shadow<'_>| {
            piece.part.iter().all(|equation| component.kills(equation))
                && !piece.units.iter().any(|unit| component.kills(unit))
        };
        let Some((owner, shadow)) = shadows.iter().find(|(_, shadow)| holds_general_point(shadow)) else {
            return Err(parent.fails(Claim::Parts, "a singular point lies in the part of no piece"));
        };
        let owned = in_part(&component, shadow);
        if let Some((rival, _)) = shadows.iter().find(|(id, rival)| id != owner && !in_part(&owned, rival).is_empty()) {
            let detail = format!("the pieces {owner} and {rival} share a singular point");
            return Err(parent.fails(Claim::Parts, detail));
        }
        // What the owner leaves has a smaller dimension.
        waiting.extend(shadow.units.iter().flat_map(|unit| component.and([unit]).components()));
    }
    Ok(())
}

fn in_part(locus: &Locus, piece: &Shadow<'_>) -> Locus {
    piece.units.iter().fold(locus.and(&piece.part), |locus, unit| locus.off(unit))
}
