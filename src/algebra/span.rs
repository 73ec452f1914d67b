//! Linear relations among polynomials, found modulo primes and verified over Q.
//!
//! Vectors that are independent modulo a prime are so over Q, and a relation is returned only once it has been
//! multiplied out. So the choice of primes never changes an answer.

use rustc_hash::FxHashMap;

use crate::algebra::factor::modular::Field;
use crate::algebra::groebner::Fractions;
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Monomial, Poly};

/// A polynomial as a vector: numerators by column, over one denominator.
struct Vector {
    label: Monomial,
    poly: Poly,
    columns: Vec<usize>,
}

/// A row of an echelon form modulo a prime, with its expression in the vectors that were added.
struct Row {
    pivot: usize,
    entries: Vec<u64>,
    combination: Vec<u64>,
}

struct Echelon {
    field: Field,
    rows: Vec<Row>,
}

enum Outcome {
    Independent,
    /// The coefficients of a relation, of which the last is 1.
    Dependent(Vec<u64>),
    /// The prime divides a denominator.
    Undefined,
}

impl Echelon {
    fn add(&mut self, vector: &Vector, monomials: &[Monomial]) -> Outcome {
        let field = self.field;
        let denominator = field.residue(vector.poly.denominator());
        if denominator == 0 {
            return Outcome::Undefined;
        }
        let scale = field.inverse(denominator);
        let (mut entries, mut combination) = (vec![0; monomials.len()], vec![0; self.rows.len()]);
        for (&column, (_, numerator)) in vector.columns.iter().zip(vector.poly.integer_terms()) {
            entries[column] = field.mul(field.residue(numerator), scale);
        }
        combination.push(1);
        for row in &self.rows {
            checkpoint();
            let factor = entries[row.pivot];
            if factor != 0 {
                for (sums, terms) in [(&mut entries, &row.entries), (&mut combination, &row.combination)] {
                    sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = field.sub(*sum, field.mul(factor, term)));
                }
            }
        }
        let pivot = (0..entries.len()).filter(|&column| entries[column] != 0).min_by_key(|&column| &monomials[column]);
        let Some(pivot) = pivot else { return Outcome::Dependent(combination) };
        let scale = field.inverse(entries[pivot]);
        entries.iter_mut().chain(&mut combination).for_each(|entry| *entry = field.mul(*entry, scale));
        self.rows.push(Row { pivot, entries, combination });
        Outcome::Independent
    }
}

/// A growing list of linearly independent polynomials, each with a label.
#[derive(Default)]
pub(super) struct Span {
    vectors: Vec<Vector>,
    /// The monomial of each column.
    monomials: Vec<Monomial>,
    columns: FxHashMap<Monomial, usize>,
    /// An echelon form modulo a prime that keeps the vectors independent.
    echelon: Option<Echelon>,
}

impl Span {
    /// Adds `poly`, unless it depends on the others. Then the same relation in their labels is returned.
    pub fn add(&mut self, poly: Poly, label: Monomial) -> Option<Poly> {
        let mut column = |monomial: &Monomial| {
            *self.columns.entry(monomial.clone()).or_insert_with(|| {
                self.monomials.push(monomial.clone());
                self.monomials.len() - 1
            })
        };
        let new = Vector { label, columns: poly.monomials().map(&mut column).collect(), poly };
        let mut known = Fractions::new();
        let guide = self.echelon.take();
        let first = guide.as_ref().map(|echelon| echelon.field.prime);
        let others =
            Field::falling(0).filter(|field| Some(field.prime) != first).filter_map(|field| self.echelon_modulo(field));
        let mut kept = None;
        let mut echelons = guide.into_iter().chain(others);
        let relation = loop {
            let Some(mut echelon) = echelons.next() else { fault("the primes ran out") };
            match echelon.add(&new, &self.monomials) {
                Outcome::Undefined => {}
                Outcome::Independent => {
                    kept = Some(echelon);
                    break None;
                }
                Outcome::Dependent(combination) => {
                    known
                        .absorb(echelon.field, (0..).map(|place| Monomial::power(0, place)).zip(combination).collect());
                    kept.get_or_insert(echelon);
                    if let Some(relation) = known.guess().and_then(|guess| self.verified(&new, &guess)) {
                        break Some(relation);
                    }
                }
            }
        };
        drop(echelons);
        self.echelon = kept;
        if relation.is_none() {
            self.vectors.push(new);
        }
        relation
    }

    /// The least monomial of the latest vector, after the earlier ones are used to clear theirs, modulo some prime.
    pub fn latest_pivot(&self) -> Option<&Monomial> {
        self.monomials.get(self.echelon.as_ref()?.rows.last()?.pivot)
    }

    fn echelon_modulo(&self, field: Field) -> Option<Echelon> {
        let mut echelon = Echelon { field, rows: Vec::new() };
        self.vectors
            .iter()
            .all(|vector| matches!(echelon.add(vector, &self.monomials), Outcome::Independent))
            .then_some(echelon)
    }

    /// The relation in the labels whose coefficient of vector i is that of x_0^i in `guess`, if it holds.
    fn verified(&self, new: &Vector, guess: &Poly) -> Option<Poly> {
        let terms = || guess.terms().map(|(place, c)| (self.vectors.get(place.exponent(0) as usize).unwrap_or(new), c));
        let sum: Poly = terms().map(|(vector, c)| vector.poly.scaled(&c)).sum();
        let relation = Poly::from_terms(terms().map(|(vector, c)| (vector.label.clone(), c)));
        (sum.is_zero() && !relation.is_zero()).then(|| relation.primitive())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::poly;

    #[test]
    fn multiples_of_the_first_prime_do_not_mislead() {
        let mut span = Span::default();
        let mut add = |text, var| span.add(poly(text), Monomial::power(var, 1));
        assert_eq!(add("x+y", 0), None);
        assert_eq!(add("x+2147483648*y", 1), None);
        assert_eq!(add("z/2147483629", 2), None);
        assert_eq!(add("y+z", 3), Some(poly("x-y-2147483647*2147483629*z+2147483647*w")));
    }
}
