//! Linear relations among polynomials, found modulo powers of a prime and verified over Q.
//!
//! Vectors that are independent modulo a prime are so over Q, and a relation is returned only once it has been
//! multiplied out. So the choice of primes never changes an answer.

use rustc_hash::FxHashMap;

use crate::algebra::effort::spend;
use crate::algebra::factor::modular::Field;
use crate::algebra::groebner::{cleared_fractions, is_worth_a_guess};
use crate::algebra::halt::fault;
use crate::algebra::{Integer, Monomial, Poly};

/// The numerator of a polynomial as a vector, with the column of each term.
struct Vector {
    label: Monomial,
    poly: Poly,
    columns: Vec<usize>,
}

impl Vector {
    fn entries(&self) -> impl Iterator<Item = (usize, &Integer)> {
        self.columns.iter().copied().zip(self.poly.integer_terms().iter().map(|(_, c)| c))
    }

    /// Adds a multiple of it to a dense vector.
    fn add_to(&self, sums: &mut [Integer], factor: &Integer) {
        spend(self.columns.len());
        self.entries().for_each(|(column, entry)| sums[column] += entry * factor);
    }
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

impl Echelon {
    /// Clears the pivots from some `entries`, and gives the combination of the vectors that was added to them.
    fn clear(&self, entries: &mut [u64]) -> Vec<u64> {
        let (field, mut combination) = (self.field, vec![0; self.rows.len()]);
        for row in &self.rows {
            let factor = entries[row.pivot];
            if factor != 0 {
                spend(1 + (row.entries.len() + row.combination.len()) / 16);
                for (sums, terms) in [(&mut *entries, &row.entries), (&mut combination[..], &row.combination)] {
                    sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = field.sub(*sum, field.mul(factor, term)));
                }
            }
        }
        combination
    }

    /// Adds a vector, and says whether it is independent of the others.
    fn add(&mut self, vector: &Vector, monomials: &[Monomial]) -> bool {
        let (field, mut entries) = (self.field, vec![0; monomials.len()]);
        vector.entries().for_each(|(column, entry)| entries[column] = field.residue(entry));
        let mut combination = self.clear(&mut entries);
        let pivot = (0..entries.len()).filter(|&column| entries[column] != 0).min_by_key(|&column| &monomials[column]);
        let Some(pivot) = pivot else { return false };
        let scale = field.inverse(entries[pivot]);
        combination.push(1);
        entries.iter_mut().chain(&mut combination).for_each(|entry| *entry = field.mul(*entry, scale));
        self.rows.push(Row { pivot, entries, combination });
        true
    }
}

/// A growing list of linearly independent polynomials, each with a label.
pub(super) struct Span {
    vectors: Vec<Vector>,
    /// The monomial of each column.
    monomials: Vec<Monomial>,
    columns: FxHashMap<Monomial, usize>,
    /// An echelon form modulo a prime that keeps the vectors independent.
    echelon: Echelon,
}

impl Default for Span {
    fn default() -> Self {
        let (vectors, monomials, columns) = Default::default();
        Self { vectors, monomials, columns, echelon: Echelon { field: Field::LARGEST, rows: Vec::new() } }
    }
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
        if self.echelon.add(&new, &self.monomials) {
            self.vectors.push(new);
            return None;
        }
        let relation = self.relation(&new);
        if relation.is_none() {
            self.vectors.push(new);
            let echelon = Field::falling(0).find_map(|field| self.echelon_modulo(field));
            self.echelon = echelon.unwrap_or_else(|| fault("the primes ran out"));
        }
        relation
    }

    /// The least monomial of the latest vector, after the earlier ones are used to clear theirs, modulo some prime.
    pub fn latest_pivot(&self) -> Option<&Monomial> {
        self.monomials.get(self.echelon.rows.last()?.pivot)
    }

    fn echelon_modulo(&self, field: Field) -> Option<Echelon> {
        let mut echelon = Echelon { field, rows: Vec::new() };
        self.vectors.iter().all(|vector| echelon.add(vector, &self.monomials)).then_some(echelon)
    }

    /// The relation of a `new` vector to the others, by Dixon's lifting: one echelon form gives each p-adic digit of its
    /// coefficients. The others are independent modulo p, so a digit is lacking exactly if there is no relation.
    fn relation(&self, new: &Vector) -> Option<Poly> {
        let field = self.echelon.field;
        let (mut rest, mut modulus) = (vec![Integer::ZERO; self.monomials.len()], Integer::ONE);
        let mut coefficients = [vec![Integer::ZERO; self.vectors.len()], vec![Integer::ONE]].concat();
        new.add_to(&mut rest, &Integer::ONE);
        for step in 1.. {
            spend(2 * rest.len());
            let mut residues: Vec<u64> = rest.iter().map(|entry| field.residue(entry)).collect();
            let digits = self.echelon.clear(&mut residues);
            if residues.iter().any(|&residue| residue != 0) {
                break;
            }
            for (place, digit) in digits.into_iter().enumerate().filter(|&(_, digit)| digit != 0) {
                self.vectors[place].add_to(&mut rest, &digit.into());
                coefficients[place] += &modulus * digit;
            }
            rest.iter_mut().for_each(|entry| *entry /= field.prime);
            modulus *= field.prime;
            let residues =
                || Poly::from_integer_terms((0..).map(|place| Monomial::power(0, place)).zip(coefficients.clone()));
            let guess = is_worth_a_guess(step).then(|| cleared_fractions(&residues(), &modulus)).flatten();
            if let Some(relation) = guess.and_then(|guess| self.verified(new, &guess)) {
                return Some(relation);
            }
        }
        None
    }

    /// The relation in the labels whose coefficient of vector i is that of x_0^i in `guess`, if it holds.
    fn verified(&self, new: &Vector, guess: &Poly) -> Option<Poly> {
        let vector = |place: &Monomial| self.vectors.get(place.exponent(0) as usize).unwrap_or(new);
        let terms = || guess.integer_terms().iter().map(|(place, c)| (vector(place), c));
        let mut sums = vec![Integer::ZERO; self.monomials.len()];
        terms().for_each(|(vector, c)| vector.add_to(&mut sums, c));
        let relation =
            Poly::from_integer_terms(terms().map(|(vector, c)| (vector.label.clone(), c * vector.poly.denominator())));
        (sums.iter().all(Integer::is_zero) && !relation.is_zero()).then(|| relation.primitive())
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

    #[test]
    fn a_relation_with_long_coefficients_is_lifted() {
        let mut span = Span::default();
        let mut add = |text, var| span.add(poly(text), Monomial::power(var, 1));
        assert_eq!([add("3^200*x+y", 0), add("x/7-5^150*y", 1)], [None, None]);
        let relation = add("x", 2).unwrap();
        assert!(relation.compose(&[poly("3^200*x+y"), poly("x/7-5^150*y"), poly("x")]).is_zero());
        assert_eq!(relation.term_count(), 3);
    }
}
