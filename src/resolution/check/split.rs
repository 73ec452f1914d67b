//! The claims of a chart that is split into pieces.

use std::cell::LazyCell;

use super::piece;
use super::report::Claim;
use super::subject::{Subject, Verdict};
use crate::algebra::Poly;
use crate::algebra::halt::checkpoint;
use crate::resolution::Origin;
use crate::resolution::geometry::shadow::{Shadow, coordinates};
use crate::resolution::geometry::subscheme::Subscheme;

/// Each point of the parent's part that counts lies in the part of exactly one piece. With a boundary, and among the
/// patches of a projective root, all points count. Otherwise the singular ones do.
pub(super) fn verify(parent: Subject<'_>, pieces: &[Subject<'_>]) -> Verdict {
    let chart = parent.chart;
    let is_projective = chart.origin == Origin::Projective;
    let all_count = chart.goal.has_boundary() || is_projective;
    let ambient = Subscheme::ambient(chart);
    let counted = LazyCell::new(|| if all_count { vec![Subscheme::part(chart)] } else { parent.unfinished_points() });
    let (mut shadows, mut filled) = (Vec::new(), Vec::new());
    for &child in pieces {
        piece::verify(parent, child)?;
        let shadow = Shadow::new(chart, child.chart);
        let part = shadow.filled_in(&ambient);
        let within = part.lies_in(&chart.part) || !all_count && part.and(&chart.ideal).lies_in(&chart.part);
        child.require(within, Claim::Parts, "its part is not within its parent's")?;
        if !all_count && child.chart.origin == Origin::Cover {
            let singular: Vec<Vec<Poly>> = counted.iter().map(Subscheme::generators).collect();
            let is_singular = part.lies_in_union(&singular.iter().map(Vec::as_slice).collect::<Vec<_>>());
            child.require(is_singular, Claim::Parts, "the part of a cover has a point at which X is not singular")?;
        }
        shadows.push(shadow);
        filled.push(part);
    }
    for (place, shadow) in shadows.iter().enumerate() {
        for (earlier, rival) in shadows[..place].iter().enumerate() {
            if shadow.part.iter().any(|equation| filled[earlier].simplify(equation).is_nonzero_constant()) {
                continue;
            }
            let holes: Vec<&[Poly]> = shadow.holes.iter().chain(rival.holes).map(Vec::as_slice).collect();
            let misses = |set: &Subscheme| rival.filled_in(&shadow.filled_in(set)).is_empty();
            if !(is_within_holes(&shadow.filled_in(&filled[earlier]), &holes)
                || !all_count && counted.iter().all(misses))
            {
                let detail = format!("the pieces {} and {} share a point", pieces[earlier].id, pieces[place].id);
                return Err(parent.fails(Claim::Parts, detail));
            }
        }
    }
    shadows.extend(is_projective.then(|| Shadow { part: coordinates(chart), units: Vec::new(), holes: &[] }));
    let shadows: Vec<&Shadow<'_>> = shadows.iter().collect();
    let detail = if all_count {
        "a point lies in the part of no piece"
    } else {
        "a singular point lies in the part of no piece"
    };
    parent.require(counted.iter().all(|set| is_covered(set, &shadows)), Claim::Parts, detail)
}

fn is_within_holes(set: &Subscheme, holes: &[&[Poly]]) -> bool {
    holes.iter().any(|hole| hole.iter().all(|equation| set.kills(equation)))
        || if holes.is_empty() { set.is_empty() } else { set.lies_in_union(holes) }
}

/// Whether each point of the `set` lies in one of the `shadows`. It is decomposed only if it fits into none.
fn is_covered(set: &Subscheme, shadows: &[&Shadow<'_>]) -> bool {
    checkpoint();
    let owner = |set: &Subscheme| shadows.iter().position(|shadow| shadow.holds(|function| set.kills(function)));
    let rest_is_covered = |set: &Subscheme, owner: usize| {
        let (shadow, others) = (shadows[owner], [&shadows[..owner], &shadows[owner + 1..]].concat());
        let mut left_out = shadow.units.iter().map(std::slice::from_ref).chain(shadow.holes.iter().map(Vec::as_slice));
        left_out.all(|equations| is_covered(&set.and(equations), &others))
    };
    set.is_plainly_empty()
        || match owner(set) {
            Some(owner) => rest_is_covered(set, owner),
            None => {
                set.components().iter().all(|prime| owner(prime).is_some_and(|owner| rest_is_covered(prime, owner)))
            }
        }
}
