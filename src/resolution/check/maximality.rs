//! Whether an admissible centre is the associated one.
//!
//! Let V be the space of the initial forms, of weight the marking, of the ideal at a point of the centre. For a
//! weight w of the centre, put zero for the lighter variables in V. A greater admissible centre exists exactly if, for
//! some w, a vector field of weight -w with a constant term kills all of these forms: straightened, it is ∂/∂u for
//! a parameter u that no form needs, and the exponent of u can be raised. That is a question of linear algebra.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};
use crate::resolution::geometry::locus::Locus;
use crate::resolution::geometry::rank::deficient;

/// The vector field m ∂/∂u_j, as j and m.
type Field = (usize, Monomial);
/// A monomial in u of the derivative of one form: the number of the form, and the monomial.
type Row = (usize, Monomial);

/// Whether the centre is maximal at each point of `points`. The `forms` have their coefficients in the variables
/// before `first`, and u_j is the variable `first` + j.
pub(super) fn is_maximal(points: &Locus, forms: &[Poly], first: usize, weights: &[u64]) -> bool {
    let forms: Vec<Poly> = forms.iter().map(|form| points.reduce(form)).collect();
    let mut heavier = 0;
    weights.chunk_by(|a, b| a == b).all(|class| {
        let end = heavier + class.len();
        let restricted: Vec<Poly> = forms.iter().map(|f| f.filter(|m| m.exponents().len() <= first + end)).collect();
        let derivatives: Vec<_> = (0..end).map(|j| derivatives(&restricted, first, j)).collect();
        let (rows, spare) = action(&derivatives, heavier);
        heavier = end;
        deficient(points.clone(), rows, spare, class.len()).iter().all(Locus::is_empty)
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
/// along the `heavier` variables. The others belong to the constant fields. Only those fields are listed that are
/// linked to a constant one through shared rows, since no other can help to cancel it.
fn action(derivatives: &[BTreeMap<Row, Poly>], heavier: usize) -> (Vec<Vec<Poly>>, usize) {
    let mut waiting: Vec<Field> = (heavier..derivatives.len()).map(|j| (j, Monomial::one())).collect();
    let mut fields: BTreeSet<Field> = waiting.iter().cloned().collect();
    let mut rows = BTreeMap::<Row, BTreeMap<Field, &Poly>>::new();
    while let Some(field) = waiting.pop() {
        for ((form, monomial), coefficient) in &derivatives[field.0] {
            checkpoint();
            let monomial = monomial.times(&field.1);
            let row = rows.entry((*form, monomial.clone())).or_default();
            if row.is_empty() {
                for (j, derivative) in derivatives[..heavier].iter().enumerate() {
                    let same_form = derivative.keys().filter(|(other, _)| other == form);
                    let linked = same_form.filter_map(|(_, m)| Some((j, monomial.divided_by(m)?)));
                    waiting.extend(linked.filter(|field| fields.insert(field.clone())));
                }
            }
            row.insert(field.clone(), coefficient);
        }
    }
    let dense = |row: &BTreeMap<Field, &Poly>| {
        checkpoint();
        fields.iter().map(|field| row.get(field).copied().cloned().unwrap_or_default()).collect()
    };
    (rows.values().map(dense).collect(), fields.iter().filter(|(j, _)| *j < heavier).count())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::polys;

    /// For forms in y, z and w, whose coefficients are functions of x.
    fn maximal(forms: &str, weights: &[u64], points: &str) -> bool {
        is_maximal(&Locus::default().and(&polys(points)), &polys(forms), 1, weights)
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
