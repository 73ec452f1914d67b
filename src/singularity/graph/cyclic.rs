//! Cyclic quotient singularities of surfaces.

use std::fmt;

use num_integer::Integer as _;

use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Rational, ratio};
use crate::resolution::Group;

/// The point 1/r(1,a): the plane modulo (x, y) ↦ (ζx, ζ^a·y) for ζ^r = 1, seen from the curve y = 0. A smooth point
/// has r = 1 and a = 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CyclicQuotient {
    pub order: u64,
    pub weight: u64,
}

impl CyclicQuotient {
    /// The quotient by a group that acts faithfully, by the characters `x` and `y`, on the coordinates of a plane.
    ///
    /// The reflections generate a subgroup whose quotient is a plane again (Chevalley), with the coordinates x^k and
    /// y^l. What is left of the group acts freely off the origin, and so is cyclic.
    pub(super) fn of(group: &Group, x: usize, y: usize) -> Self {
        let (k, l) = (group.fixing(y), group.fixing(x));
        if !k.fixing(x).is_trivial() {
            fault("a stabiliser does not act faithfully on a surface");
        }
        let order = group.order() / k.order() / l.order();
        let multiple = |var: usize, times: u128| {
            let residues = group.characters[var].iter().zip(&group.orders);
            residues.map(move |(&residue, &modulus)| {
                times % u128::from(modulus) * u128::from(residue) % u128::from(modulus)
            })
        };
        let mut weights = (0..order).inspect(|_| checkpoint());
        let weight =
            weights.find(|&a| multiple(x, u128::from(a) * u128::from(k.order())).eq(multiple(y, l.order().into())));
        Self { order, weight: weight.unwrap_or_else(|| fault("a quotient point is not cyclic")) }
    }

    pub fn is_smooth(self) -> bool {
        self.order == 1
    }

    /// The numbers b_i of the continued fraction r/a = b_1 - 1/(b_2 - ..). The minimal resolution is a chain of rational
    /// curves with the self-intersections -b_i, of which the first meets y = 0.
    pub fn chain(self) -> Vec<u64> {
        let pairs =
            std::iter::successors(Some((self.order, self.weight)), |&(r, a)| (a > 0).then(|| (a, (a - r % a) % a)));
        pairs.filter(|&(_, a)| a > 0).map(|(r, a)| r.div_ceil(a)).collect()
    }

    /// By how much that resolution lowers the self-intersection of y = 0.
    pub(super) fn correction(self) -> Rational {
        ratio(self.weight, self.order)
    }

    /// The same point in its usual form, with the lesser of a and its inverse.
    pub(super) fn normal_form(self) -> Self {
        let order = i128::from(self.order);
        let inverse = i128::from(self.weight).extended_gcd(&order).x.rem_euclid(order) as u64;
        Self { weight: self.weight.min(inverse), ..self }
    }
}

impl fmt::Display for CyclicQuotient {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "1/{}(1,{})", self.order, self.weight)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quotient(orders: &[u64], x: &[u64], y: &[u64]) -> CyclicQuotient {
        CyclicQuotient::of(&Group { orders: orders.to_vec(), characters: vec![x.to_vec(), y.to_vec()] }, 0, 1)
    }

    #[test]
    fn chains_are_continued_fractions() {
        assert_eq!(quotient(&[7], &[2], &[6]).chain(), [3, 2, 2]);
        assert_eq!(quotient(&[7], &[6], &[2]).chain(), [2, 2, 3]);
        assert_eq!(quotient(&[7], &[6], &[2]).normal_form().to_string(), "1/7(1,3)");
    }

    #[test]
    fn reflections_are_divided_out() {
        assert!(quotient(&[6], &[2], &[3]).is_smooth() && quotient(&[6], &[2], &[3]).chain().is_empty());
        assert_eq!(quotient(&[6], &[1], &[2]).to_string(), "1/3(1,1)");
        assert_eq!(quotient(&[2, 4], &[0, 1], &[1, 1]).to_string(), "1/2(1,1)");
    }
}
