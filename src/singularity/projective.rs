//! The affine patches of a projective input.

use crate::algebra::Poly;
use crate::resolution::Input;

/// The patch in which the coordinate `var` is 1. A point must have that coordinate already.
pub(super) fn patch(input: &Input, var: usize) -> Input {
    let restricted = |poly: &Poly| poly.substitute(var, &Poly::one()).renamed(|other| other - usize::from(other > var));
    let mut patch = Input { projective: false, ideal: input.ideal.iter().map(restricted).collect(), ..input.clone() };
    patch.vars.remove(var);
    if let Some(point) = &mut patch.at {
        point.remove(var);
        *point = point.iter().map(restricted).collect();
    }
    patch
}

/// The same germ in affine space. An input that is affine, or has no point, stays as it is.
pub fn affine(input: &Input) -> Input {
    let last = input.at.as_ref().filter(|_| input.projective).and_then(|at| at.iter().rposition(|c| !c.is_zero()));
    last.map_or_else(|| input.clone(), |var| patch(input, var))
}
