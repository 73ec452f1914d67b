//! What the methods cost: the size of the simplex for Method 2, and the orders of the coefficient ideals.

use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::{Integer, Rational, ratio};

/// The greatest number whose factorial is multiplied out.
const SMALL_FACTORIAL: u64 = 12;

/// σ(a_1, .., a_j), the number of β with Δ(β) < 1; `None` if it takes more than `effort` steps to count.
pub fn simplex_size(entries: &[Rational], mut effort: u64) -> Option<u64> {
    fn count(entries: &[Rational], room: Rational, effort: &mut u64) -> Option<u64> {
        let Some((first, rest)) = entries.split_first() else { return Some(1) };
        let values = (&room * first).ceil().to_integer().to_u64()?;
        if rest.is_empty() {
            return Some(values);
        }
        if rest.len() == 1 {
            *effort = effort.checked_sub(values)?;
        }
        (0..values).try_fold(0u64, |sum, b| sum.checked_add(count(rest, &room - ratio(b, 1) / first, effort)?))
    }
    count(entries, Rational::one(), &mut effort)
}

/// The paper's bound on σ: the sum over all sets A of indices of Π a_l / |A|!.
pub fn simplex_bound(entries: &[Rational]) -> Rational {
    // The elementary symmetric functions of the entries.
    let mut symmetric = vec![Rational::one()];
    for entry in entries {
        symmetric.push(Rational::zero());
        for size in (1..symmetric.len()).rev() {
            symmetric[size] = &symmetric[size] + &symmetric[size - 1] * entry;
        }
    }
    symmetric.into_iter().enumerate().rev().fold(Rational::zero(), |sum, (size, e)| e + sum / ratio(size + 1, 1))
}

/// The order b_j = a_j (b_1 - 1)! .. (b_(j-1) - 1)! of a coefficient ideal, with the large factorials left standing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoefficientOrder {
    factor: Rational,
    factorials: Vec<String>,
}

impl CoefficientOrder {
    /// The number, if it is small.
    pub fn value(&self) -> Option<u64> {
        self.factorials.is_empty().then(|| self.factor.to_integer().to_u64())?
    }

    /// `30`, `36*29!` or `42*29!*(b3-1)!`, with `times` for the sign of multiplication.
    pub fn text(&self, times: &str) -> String {
        std::iter::once(self.factor.to_string()).chain(self.factorials.iter().cloned()).collect::<Vec<_>>().join(times)
    }
}

/// (b_1, .., b_k) for the invariant (a_1, .., a_k).
pub fn coefficient_orders(entries: &[Rational]) -> Vec<CoefficientOrder> {
    let mut scale = CoefficientOrder { factor: Rational::one(), factorials: Vec::new() };
    let mut orders = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let order = CoefficientOrder { factor: entry * &scale.factor, factorials: scale.factorials.clone() };
        match order.value() {
            Some(b) if b <= SMALL_FACTORIAL + 1 => scale.factor *= Integer::from((1..b).product::<u64>()),
            Some(b) => scale.factorials.push(format!("{}!", b - 1)),
            None => scale.factorials.push(format!("(b{}-1)!", index + 1)),
        }
        orders.push(order);
    }
    orders
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::invariant;

    #[test]
    fn simplices_are_counted_and_bounded() {
        let size = |text| simplex_size(invariant(text).entries(), 1000);
        assert_eq!(["4", "4,5", "2,3,3", "4,16/3", "2,1000001"].map(size), [4, 14, 9, 15, 1500002].map(Some));
        assert_eq!(size("2000,3000,4000"), None);
        assert_eq!(simplex_bound(invariant("4,5").entries()), ratio(20, 1));
        assert_eq!(simplex_bound(invariant("2,3,3").entries()), ratio(45, 2));
    }

    #[test]
    fn the_orders_are_those_of_the_paper() {
        let orders =
            |text| coefficient_orders(invariant(text).entries()).iter().map(|b| b.text("*")).collect::<Vec<_>>();
        assert_eq!(orders("4,5,6,7"), ["4", "30", "36*29!", "42*29!*(b3-1)!"]);
        assert_eq!(orders("2,3,3,20/3,9"), ["2", "3", "6", "1600", "2160*1599!"]);
    }
}
