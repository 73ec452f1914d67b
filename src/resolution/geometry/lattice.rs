//! Finite quotients of a lattice.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use crate::algebra::Integer;
use crate::algebra::halt::checkpoint;
use crate::resolution::Group;

/// An element of Z^rank.
pub type Vector = Vec<Integer>;

pub fn vector(character: &[u64]) -> Vector {
    character.iter().map(|&residue| residue.into()).collect()
}

/// The vectors that span the relations of the product of the Z/r for r in `orders`.
pub fn cyclic_relations(orders: &[u64]) -> Vec<Vector> {
    let relation = |factor| (0..orders.len()).map(|i| if i == factor { orders[i] } else { 0 }.into()).collect();
    (0..orders.len()).map(relation).collect()
}

/// The group whose characters are Z^rank / `relations`, acting on variables of the given `degrees`. `None` if it is
/// infinite or too large to hold. All vectors have length `rank`.
pub fn quotient(rank: usize, mut relations: Vec<Vector>, mut degrees: Vec<Vector>) -> Option<Group> {
    let mut factors = Vec::new();
    for column in 0..rank {
        let order = split_off(column, &mut relations, &mut degrees)?;
        if !order.is_one() {
            factors.push((column, order));
        }
    }
    let residues = |degree: &Vector| -> Option<Vec<u64>> {
        factors.iter().map(|(column, order)| u64::try_from(degree[*column].mod_floor(order)).ok()).collect()
    };
    let orders = factors.iter().map(|(_, order)| u64::try_from(order).ok()).collect::<Option<_>>()?;
    Some(Group { orders, characters: degrees.iter().map(residues).collect::<Option<_>>()? })
}

/// Changes the basis until one relation is a multiple of basis vector `column` by a divisor of all entries, and no
/// other involves that vector. Removes that relation and returns the divisor. The earlier columns are already zero.
fn split_off(column: usize, relations: &mut Vec<Vector>, degrees: &mut [Vector]) -> Option<Integer> {
    loop {
        checkpoint();
        let entries =
            relations.iter().enumerate().flat_map(|(i, row)| (0..row.len()).map(move |j| (row[j].abs(), i, j)));
        let (_, row, least) = entries.filter(|(size, ..)| !size.is_zero()).min()?;
        relations.iter_mut().chain(&mut *degrees).for_each(|vector| vector.swap(column, least));
        let mut pivot = relations.swap_remove(row);
        let size = pivot[column].clone();
        for other in relations.iter_mut() {
            let times = &other[column] / &size;
            other.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= above * &times);
        }
        let stray = relations.iter().find(|other| other.iter().any(|entry| !(entry % &size).is_zero()));
        let clean = |row: &Vector| row[column].is_zero();
        if relations.iter().all(clean) && pivot.iter().all(|entry| (entry % &size).is_zero()) {
            // Adding a relation that the pivot does not divide leaves a smaller remainder below.
            pivot.iter_mut().zip(stray.into_iter().flatten()).for_each(|(entry, other)| *entry += other);
        }
        let finished = stray.is_none();
        for later in column + 1..pivot.len() {
            let times = &pivot[later] / &size;
            for vector in relations.iter_mut().chain(&mut *degrees).chain([&mut pivot]) {
                vector[later] = &vector[later] - &vector[column] * &times;
            }
        }
        if finished && pivot[column + 1..].iter().all(Zero::is_zero) {
            return Some(size.abs());
        }
        relations.push(pivot);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn coprime_factors_merge_and_a_free_factor_is_refused() {
        assert_eq!(quotient(3, cyclic_relations(&[2, 3, 4]), Vec::new()).unwrap().orders, [2, 12]);
        assert_eq!(quotient(2, vec![vector(&[2, 4])], Vec::new()), None);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_order_is_the_determinant_and_relations_die([a, b, c, d] in [-30i64..30, -30i64..30, -30i64..30, -30i64..30]) {
            prop_assume!(a * d != b * c);
            let relations = vec![vec![a.into(), b.into()], vec![c.into(), d.into()]];
            let group = quotient(2, relations.clone(), relations).unwrap();
            prop_assert_eq!(group.orders.iter().product::<u64>(), (a * d - b * c).unsigned_abs());
            prop_assert!(group.orders.is_sorted_by(|first, next| next % first == 0));
            prop_assert!(group.characters.iter().flatten().all(|&residue| residue == 0));
        }
    }
}
