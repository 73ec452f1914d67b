//! The finite abelian group of a chart, known through its characters.

use num_integer::Integer as _;

use crate::algebra::halt::{Halt, stop};
use crate::algebra::{Integer, Monomial, Poly};

/// An element of the character group: one residue for each cyclic factor.
pub type Character = Vec<u64>;

/// The product of the groups μ_r for r in `orders`, acting diagonally on the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Each is at least 2 and divides the next.
    pub orders: Vec<u64>,
    /// One for each variable.
    pub characters: Vec<Character>,
}

impl Group {
    pub fn trivial(vars: usize) -> Self {
        Self { orders: Vec::new(), characters: vec![Vec::new(); vars] }
    }

    pub fn is_trivial(&self) -> bool {
        self.orders.is_empty()
    }

    pub fn order(&self) -> u64 {
        let product = self.orders.iter().try_fold(1, |order: u64, &factor| order.checked_mul(factor));
        product.unwrap_or_else(|| stop(Halt::Limit("the order of a group")))
    }

    pub fn character_of_monomial(&self, monomial: &Monomial) -> Character {
        let residue = |(factor, &order): (usize, &u64)| {
            let of_var = |var: usize| self.characters.get(var).and_then(|c| c.get(factor)).copied().unwrap_or(0);
            let sum: u128 = monomial.powers().map(|(var, e)| u128::from(e) * u128::from(of_var(var))).sum();
            sum.checked_rem(order.into()).unwrap_or(0) as u64
        };
        self.orders.iter().enumerate().map(residue).collect()
    }

    /// The character of a homogeneous polynomial; `None` if it is not homogeneous. Zero has the trivial one.
    pub fn character(&self, poly: &Poly) -> Option<Character> {
        let mut characters = poly.monomials().map(|m| self.character_of_monomial(m));
        let first = characters.next().unwrap_or_else(|| vec![0; self.orders.len()]);
        characters.all(|other| other == first).then_some(first)
    }

    pub fn is_homogeneous(&self, poly: &Poly) -> bool {
        self.is_trivial() || self.character(poly).is_some()
    }

    pub fn homogeneous_components(&self, poly: &Poly) -> Vec<Poly> {
        poly.split(|m| (self.character_of_monomial(m), m.clone())).into_values().collect()
    }

    /// The group of a chart of a blow-up, whose character group is (G ⊕ Z) / `pivot`, acting on variables of the
    /// given `degrees` in G ⊕ Z.
    pub(in crate::resolution) fn of_blow_up(
        &self,
        pivot: &(Character, Integer),
        degrees: &[(Character, Integer)],
    ) -> Self {
        let row = |(character, weight): &(Character, Integer)| -> Vec<Integer> {
            character.iter().map(|&c| Integer::from(c)).chain([weight.clone()]).collect()
        };
        self.quotient(row(pivot), degrees.iter().map(row))
    }

    /// The subgroup that fixes the variable `var`.
    pub fn fixing(&self, var: usize) -> Self {
        let row = |character: &Character| character.iter().map(|&c| Integer::from(c)).collect();
        self.quotient(row(&self.characters[var]), self.characters.iter().map(row))
    }

    /// The group whose characters are the vectors as long as `relation`, modulo that and the orders.
    fn quotient(&self, relation: Vec<Integer>, degrees: impl Iterator<Item = Vec<Integer>>) -> Self {
        let (rank, relations) = (relation.len(), self.orders.len() + 1);
        let cyclic = |(i, &order): (usize, &u64)| (0..rank).map(|j| Integer::from(u64::from(i == j) * order)).collect();
        let mut rows: Vec<Vec<Integer>> = self.orders.iter().enumerate().map(cyclic).collect();
        rows.extend([relation].into_iter().chain(degrees));
        smith_normal_form(&mut rows, relations, rank);

        let small = |n: Integer| u64::try_from(n).unwrap_or_else(|_| stop(Halt::Limit("the order of a group")));
        let order = |i: usize| num_traits::Signed::abs(&rows[i][i]);
        let factors: Vec<usize> = (0..rank).filter(|&i| order(i) != Integer::ONE).collect();
        let character = |row: &Vec<Integer>| factors.iter().map(|&i| small(row[i].mod_floor(&order(i)))).collect();
        Self {
            orders: factors.iter().map(|&i| small(order(i))).collect(),
            characters: rows[relations..].iter().map(character).collect(),
        }
    }
}

/// Brings the first rows, the `relations`, to Smith normal form up to signs. They have the `rank` of the lattice. The
/// other rows are elements of it, and follow the column operations.
fn smith_normal_form(rows: &mut [Vec<Integer>], relations: usize, rank: usize) {
    for t in 0..rank {
        loop {
            let entries = (t..relations).flat_map(|i| (t..rank).map(move |j| (i, j)));
            let nonzero = entries.clone().filter(|&(i, j)| rows[i][j] != Integer::ZERO);
            let Some((i, j)) = nonzero.min_by_key(|&(i, j)| num_traits::Signed::abs(&rows[i][j])) else { return };
            rows.swap(t, i);
            rows.iter_mut().for_each(|row| row.swap(t, j));
            let pivot = rows[t].clone();
            for row in &mut rows[t + 1..relations] {
                let quotient = &row[t] / &pivot[t];
                row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= above * &quotient);
            }
            for j in t + 1..rank {
                let quotient = &pivot[j] / &pivot[t];
                rows.iter_mut().for_each(|row| row[j] = &row[j] - &row[t] * &quotient);
            }
            if entries.clone().any(|(i, j)| (i == t) != (j == t) && rows[i][j] != Integer::ZERO) {
                continue;
            }
            let Some((i, _)) = entries.clone().find(|&(i, j)| &rows[i][j] % &pivot[t] != Integer::ZERO) else { break };
            let stray = rows[i].clone();
            rows[t].iter_mut().zip(stray).for_each(|(entry, other)| *entry += other);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::poly;

    #[test]
    fn the_first_chart_of_the_cusp_has_mu_3() {
        let degree = |weight: i32| (vec![], Integer::from(weight));
        let group = Group::trivial(2).of_blow_up(&degree(3), &[degree(-1), degree(2)]);
        assert_eq!(group, Group { orders: vec![3], characters: vec![vec![2], vec![2]] });
        assert_eq!(group.character(&poly("y^3-1")), Some(vec![0]));
        assert_eq!(group.character(&poly("y-1")), None);
    }

    #[test]
    fn the_subgroup_that_fixes_a_variable() {
        let group = Group { orders: vec![2, 12], characters: vec![vec![0, 3], vec![1, 1], vec![0, 0]] };
        assert_eq!([0, 1, 2].map(|var| group.fixing(var).orders), [vec![6], vec![2], vec![2, 12]]);
        assert_eq!(group.fixing(1).characters, [[1], [0], [0]]);
    }

    #[test]
    fn extensions_are_cyclic_or_not_as_the_character_decides() {
        let group = Group { orders: vec![2], characters: vec![] };
        let orders = |character: u64, weight: i32| group.of_blow_up(&(vec![character], weight.into()), &[]).orders;
        assert_eq!(orders(1, 2), [4]);
        assert_eq!(orders(0, 2), [2, 2]);
        assert_eq!(orders(0, 3), [6]);
        assert_eq!(orders(1, 1), [2]);
    }
}
