//! Whether an admissible centre is the associated one.
//!
//! Let V be the space of the initial forms, of weight the marking, of the ideal at a point of the centre. For a
//! weight w of the centre, put zero for the lighter variables in V. A greater admissible centre exists exactly if, for
//! some w, a vector field of weight -w with a constant term kills all of these forms: straightened, it is ∂/∂u for
//! a parameter u that no form needs, and the exponent of u can be raised. That is a question of linear algebra.
//!
//! A divisorial parameter can be changed only by a unit, so the field must be tangent to each divisor but the one
//! whose exponent it raises. Having a negative weight, it then has no component along the others at all.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::rank::deficient;
use crate::resolution::geometry::subscheme::Subscheme;

/// The vector field m ∂/∂u_j, as j and m.
type VectorField = (usize, Monomial);
/// A monomial in u of the derivative of one form: the number of the form, and the monomial.
type Row = (usize, Monomial);

/// Whether the centre is maximal at each point of `points`. The `forms` have their coefficients in the variables
/// before `first`, and u_j is the variable `first` + j.
pub(super) fn is_maximal(
    points: &Subscheme,
    forms: &[Poly],
    first: usize,
    weights: &[u64],
    divisorial: &[bool],
) -> bool {
    let forms: Vec<Poly> = forms.iter().map(|form| points.reduce(form)).collect();
    let mut end = 0;
    weights.chunk_by(|a, b| a == b).all(|class| {
        let start = end;
        end += class.len();
        let restricted: Vec<Poly> = forms.iter().map(|f| f.filter(|m| m.exponents().len() <= first + end)).collect();
        // No constant combination of the `tested` directions is cancelled by a field along the `spare` ones.
        let are_needed = |spare: &[usize], tested: &[usize]| {
            let derivatives: Vec<_> = spare.iter().chain(tested).map(|&j| derivatives(&restricted, first, j)).collect();
            let (rows, spare) = action(&derivatives, spare.len());
            deficient(points.clone(), rows, spare, tested.len()).iter().all(Subscheme::is_empty)
        };
        let free: Vec<usize> = (0..end).filter(|&j| !divisorial[j]).collect();
        let (heavier, own) = free.split_at(free.partition_point(|&j| j < start));
        are_needed(heavier, own) && (start..end).filter(|&j| divisorial[j]).all(|j| are_needed(&free, &[j]))
    })
}

/// The coefficients of the derivatives of the forms by u_j.
fn derivatives(forms: &[Poly], first: usize, j: usize) -> BTreeMap<Row, Poly> {
    let coefficients = |(number, form): (usize, &Poly)| {
        form.derivative(first + j).split(|m| {
            let (in_x, in_u) = m.exponents().split_at(first.min(m.exponents().len()));
            ((number, Monomial::new(in_u.iter().copied())), Monomial::new(in_x.iter().copied()))
        })
    };
    forms.iter().enumerate().flat_map(coefficients).collect()
}

/// The matrix by which vector fields act on the forms, and the number of its first columns, which belong to the fields
/// along the `spare` first directions. The others belong to the constant fields. Only those fields are listed that are
/// linked to a constant one through shared rows, since no other can help to cancel it.
fn action(derivatives: &[BTreeMap<Row, Poly>], spare: usize) -> (Vec<Vec<Poly>>, usize) {
    let mut waiting: Vec<VectorField> = (spare..derivatives.len()).map(|j| (j, Monomial::one())).collect();
    let mut fields: BTreeSet<VectorField> = waiting.iter().cloned().collect();
    let mut rows = BTreeMap::<Row, BTreeMap<VectorField, &Poly>>::new();
    while let Some(field) = waiting.pop() {
        for ((form, monomial), coefficient) in &derivatives[field.0] {
            checkpoint();
            let monomial = monomial.times(&field.1);
            let row = rows.entry((*form, monomial.clone())).or_default();
            if row.is_empty() {
                for (j, derivative) in derivatives[..spare].iter().enumerate() {
                    let same_form = derivative.keys().filter(|(other, _)| other == form);
                    let linked = same_form.filter_map(|(_, m)| Some((j, monomial.divided_by(m)?)));
                    waiting.extend(linked.filter(|field| fields.insert(field.clone())));
                }
            }
            row.insert(field.clone(), coefficient);
        }
    }
    let dense = |row: &BTreeMap<VectorField, &Poly>| {
        checkpoint();
        fields.iter().map(|field| row.get(field).copied().cloned().unwrap_or_default()).collect()
    };
    (rows.values().map(dense).collect(), fields.iter().filter(|(j, _)| *j < spare).count())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    /// For forms in y, z and w, whose coefficients are functions of x.
    fn maximal(forms: &str, weights: &[u64], points: &str) -> bool {
        is_maximal(&Subscheme::default().and(&polys(points)), &polys(forms), 1, weights, &vec![false; weights.len()])
    }

    #[test]
    fn a_divisorial_parameter_cannot_be_changed_to_remove_another() {
        let maximal = |forms, weights: &[u64], divisorial: &[bool]| {
            is_maximal(&Subscheme::default(), &polys(forms), 1, weights, divisorial)
        };
        assert!(maximal("y-z^2", &[2, 1], &[true, false]) && !maximal("y-z^2", &[2, 1], &[false, true]));
        assert!(maximal("y+z", &[1, 1], &[true, true]) && !maximal("y+z", &[1, 1], &[false, true]));
        assert!(maximal("y*z", &[1, 1], &[false, true]) && !maximal("z^2", &[1, 1], &[false, true]));
        assert!(!maximal("y^2", &[1, 1], &[true, true]));
    }

    #[test]
    fn forms_that_need_every_parameter_are_maximal() {
        assert!(maximal("y^2-z^2*w", &[3, 2, 2], ""));
        assert!(maximal("y^2+2*y*z^2", &[2, 1], ""));
        assert!(maximal("y*z,z*w", &[1, 1, 1], ""));
    }

    #[test]
    fn a_parameter_that_a_change_of_coordinates_removes_is_found() {
        assert!(!maximal("y^2", &[1, 1], ""));
        assert!(!maximal("(y+z)^2", &[1, 1], ""));
        assert!(!maximal("(y+z^2)^2", &[2, 1], ""));
        assert!(!maximal("(y+z*w)^2+(z-w)^4", &[2, 1, 1], ""));
        assert!(!maximal("y*z^3+z^5", &[2, 1], "") && !maximal("y*z", &[2, 1], ""));
    }

    #[test]
    fn one_bad_point_of_the_centre_is_enough() {
        assert!(!maximal("y^2-(x^2+1)*z^2", &[1, 1], ""));
        assert!(maximal("y^2-(x^2+1)*z^2", &[1, 1], "x^2-2"));
        assert!(!maximal("y^2+2*x*y*z^2+2*z^4", &[2, 1], "x^2-2"));
        assert!(maximal("y^2+2*x*y*z^2+2*z^4", &[2, 1], "x^2-3"));
    }
}
