//! Irreducible hypersurfaces whose characteristic has a formula. All of the first n variables occur in their equation,
//! and no torus acts on them.

use num_traits::Signed;

use crate::algebra::halt::checkpoint;
use crate::algebra::local::LocalRing;
use crate::algebra::{Ideal, Integer, Monomial, Poly};

/// If the exponents of `f` are the vertices of a simplex, quotients of its terms map the zeros in the torus onto a
/// general hyperplane of a torus, whose characteristic is (-1)^(n-1). The degree of that covering is a determinant.
/// The zeros outside the torus are left over, as the systems of equations of a union.
pub fn simplex(f: &Poly) -> Option<(Integer, Vec<Vec<Poly>>)> {
    let vars = f.var_bound();
    let apex = f.monomials().next().filter(|_| f.term_count() == vars + 1)?;
    let edge = |m: &Monomial| (0..vars).map(|var| Integer::from(m.exponent(var)) - apex.exponent(var)).collect();
    let in_torus = volume(f.monomials().skip(1).map(edge).collect()) * sign(vars - 1);
    Some((in_torus, (0..vars).map(|var| vec![f.clone(), Poly::var(var)]).collect()))
}

/// A hypersurface of degree d in P^n with finitely many singular points has the characteristic of a smooth one,
/// n + 1 + ((1 - d)^(n+1) - 1)/d, and (-1)^n times the sum of their Milnor numbers: smoothing puts a Milnor
/// fibre in the place of each. This spares dense equations a projection. `zeros` counts the points at infinity.
pub fn projective_closure(f: &Poly, mut zeros: impl FnMut(Vec<Poly>) -> Integer) -> Option<Integer> {
    let (vars, degree) = (f.var_bound(), u32::try_from(f.degree()).ok()?);
    if (0..vars).any(|var| f.degree_in(var) < 3) || (vars == 2 && f.term_count() <= degree as usize) {
        return None;
    }
    let form = f.map_monomials(|m| m.with(vars, degree - m.degree() as u32));
    // In the patch x_i = 1 the last variable takes the place of x_i, and the later coordinates are 0.
    let patch = |var: usize| {
        let equation = form.substitute(var, &Poly::one()).renamed(|other| if other == vars { var } else { other });
        (equation, (var..vars).map(Poly::var).collect::<Vec<_>>())
    };
    let gradient = |equation: &Poly| (0..vars).map(|var| equation.derivative(var)).collect::<Vec<_>>();
    let mut singular = Vec::new();
    for (equation, later) in (0..=vars).map(patch) {
        for prime in Ideal::components(&[later, gradient(&equation), vec![equation.clone()]].concat(), &[]) {
            singular.push((prime.colength(vars)?, prime, equation.clone()));
        }
    }
    let mut closure = ((Integer::ONE - degree).pow(vars + 1) - 1) / degree + (vars + 1);
    for (points, prime, equation) in singular {
        let (ring, centre) = LocalRing::at(&prime, vars);
        closure += Integer::from(ring.colength(&gradient(&ring.centred(&equation, &centre)))?) * points * sign(vars);
    }
    let at_infinity = (0..vars).map(patch).map(|(equation, later)| zeros([later, vec![equation]].concat()));
    Some(closure - at_infinity.sum::<Integer>())
}

fn sign(exponent: usize) -> i8 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}

/// The absolute value of the determinant, by Bareiss's elimination.
fn volume(mut rows: Vec<Vec<Integer>>) -> Integer {
    let mut last = Integer::ONE;
    for column in 0..rows.len() {
        checkpoint();
        let Some(place) = rows.iter().position(|row| !row[column].is_zero()) else { return Integer::ZERO };
        let pivot = rows.swap_remove(place);
        for row in &mut rows {
            *row = row.iter().zip(&pivot).map(|(a, b)| (a * &pivot[column] - b * &row[column]) / &last).collect();
        }
        last = pivot[column].clone();
    }
    last.abs()
}
