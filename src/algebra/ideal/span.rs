//! Linear relations among polynomials, found modulo primes and verified over Q.
//!
//! Vectors that are independent modulo a prime are so over Q, and a relation is returned only once it has been
//! multiplied out. So the choice of primes never changes an answer.

use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use crate::algebra::factor::modular::{Field, Remainders};
use crate::algebra::halt::{checkpoint, fault};
use crate::algebra::{Integer, Monomial, Poly, Rational};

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
        let (mut known, mut modulus, mut images) = (Remainders::new(), Integer::one(), 0u32);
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
                    modulus *= echelon.field.prime;
                    images += 1;
                    kept.get_or_insert(echelon);
                    // Tries grow rarer, so that together they cost a fixed multiple of the last.
                    if images.leading_zeros() + images.trailing_zeros() >= u32::BITS - 3
                        && let Some(relation) = self.verified(&new, &known.poly(), &modulus)
                    {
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

    /// The relation whose coefficient of vector i is congruent to that of x_0^i in `residues`, if it is found and true.
    fn verified(&self, new: &Vector, residues: &Poly, modulus: &Integer) -> Option<Poly> {
        let mut denominator = Integer::one();
        let mut terms = Vec::new();
        for (place, residue) in residues.integer_terms() {
            // The coefficients tend to share their denominator, which makes all but the first few fractions quick.
            let (numerator, further) = fraction(residue * &denominator, modulus)?;
            denominator *= further;
            if &denominator * &denominator > *modulus {
                return None;
            }
            let vector = self.vectors.get(place.exponent(0) as usize).unwrap_or(new);
            terms.push((vector, Rational::new(numerator, denominator.clone())));
        }
        let common = Rational::from(denominator);
        let terms: Vec<_> = terms.into_iter().map(|(vector, c)| (vector, c * &common)).collect();
        let sum: Poly = terms.iter().map(|(vector, c)| vector.poly.scaled(c)).sum();
        sum.is_zero()
            .then(|| Poly::from_terms(terms.into_iter().map(|(vector, c)| (vector.label.clone(), c))).primitive())
    }
}

/// The fraction congruent to `residue` whose numerator is the first remainder below the square root of half the
/// modulus, by Wang's algorithm.
fn fraction(residue: Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let bound = Integer::from((modulus >> 1).nth_root(2));
    let (mut remainders, mut factors) = ((modulus.clone(), residue % modulus), (Integer::zero(), Integer::one()));
    while remainders.1.abs() > bound {
        checkpoint();
        let quotient = &remainders.0 / &remainders.1;
        let next = (remainders.0 - &quotient * &remainders.1, factors.0 - quotient * &factors.1);
        (remainders, factors) = ((remainders.1, next.0), (factors.1, next.1));
    }
    (factors.1.abs() <= bound).then(|| (remainders.1 * factors.1.signum(), factors.1.abs()))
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
