//! Lifting a factorisation in one variable from a prime to a power of it.

use num_integer::Integer as _;

use super::modular::{Dense, Field};
use crate::algebra::Integer;
use crate::algebra::halt::{checkpoint, fault};

/// Coefficients, lowest first, with zeros at the top allowed.
pub type Lifted = Vec<Integer>;

/// The integers modulo a prime power.
pub struct Ring {
    pub modulus: Integer,
}

impl Ring {
    /// The residue of least absolute value.
    pub fn balanced(&self, number: &Integer) -> Integer {
        let rest = number.mod_floor(&self.modulus);
        if &rest * 2u8 > self.modulus { rest - &self.modulus } else { rest }
    }

    fn reduced(&self, mut poly: Lifted) -> Lifted {
        poly.iter_mut().for_each(|coefficient| *coefficient %= &self.modulus);
        poly
    }

    pub fn product(&self, a: &[Integer], b: &[Integer]) -> Lifted {
        self.reduced(add_product(Vec::new(), a, b))
    }

    /// Division by a monic polynomial.
    fn div_rem(&self, mut poly: Lifted, divisor: &[Integer]) -> (Lifted, Lifted) {
        let degree = divisor.len() - 1;
        for top in (degree..poly.len()).rev() {
            checkpoint();
            let digit = &poly[top] % &self.modulus;
            poly[top - degree..top].iter_mut().zip(divisor).for_each(|(entry, other)| *entry -= other * &digit);
            poly[top] = digit;
        }
        (poly.split_off(degree.min(poly.len())), self.reduced(poly))
    }
}

/// `sum` + `a` `b`, over the integers.
fn add_product(mut sum: Lifted, a: &[Integer], b: &[Integer]) -> Lifted {
    sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), Integer::ZERO);
    for (shift, scale) in a.iter().enumerate().filter(|(_, scale)| !scale.is_zero()) {
        checkpoint();
        sum[shift..].iter_mut().zip(b).for_each(|(entry, other)| *entry += scale * other);
    }
    sum
}

fn negated(poly: &[Integer]) -> Lifted {
    poly.iter().map(|coefficient| -coefficient).collect()
}

/// The monic factors of `poly`, modulo a number of more than `bits` bits, that lie over its coprime monic `factors`.
pub fn lift(poly: &[Integer], field: Field, factors: &[Dense], bits: usize) -> (Ring, Vec<Lifted>) {
    let top = (bits as f64 / (field.prime as f64).log2()) as usize + 2;
    let exponents: Vec<usize> = std::iter::successors(Some(top), |&e| (e > 2).then_some(e.div_ceil(2))).collect();
    let ring = |exponent: usize| Ring { modulus: Integer::from(field.prime).pow(exponent) };
    let tower: Vec<Ring> = exponents.into_iter().rev().map(ring).collect();
    let (last, lead) = (ring(top), &poly[poly.len() - 1]);
    let start = Integer::from(field.inverse(field.residue(lead)));
    let inverse = tower.iter().fold(start, |x, ring| &x * (Integer::from(2) - lead * &x) % &ring.modulus);
    let lifted = lift_tree(last.product(poly, &[inverse]), field, factors, &tower);
    (last, lifted)
}

/// Splits the factors into halves and lifts their two products by Newton's iteration. Each modulus of the `tower`
/// divides the square of the one before.
fn lift_tree(mut poly: Lifted, field: Field, factors: &[Dense], tower: &[Ring]) -> Vec<Lifted> {
    poly.pop();
    poly.push(Integer::ONE);
    if factors.len() == 1 {
        return vec![poly];
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let [g, h] = [left, right].map(|half| half.iter().fold(vec![1], |product, factor| field.product(&product, factor)));
    let inverse = field.inverse_modulo(&h, &g).unwrap_or_else(|| fault("modular factors are not coprime"));
    let [mut g, mut h, mut inverse] = [g, h, inverse].map(|p| p.into_iter().map(Integer::from).collect::<Lifted>());
    for (level, ring) in tower.iter().enumerate() {
        let target = ring.reduced(poly.clone());
        let times = |a: &[Integer], b: &[Integer], g: &[Integer]| ring.div_rem(add_product(Vec::new(), a, b), g).1;
        // If f = g h + e, the next g is g + e / h modulo g.
        let correction = times(&ring.div_rem(target.clone(), &g).1, &inverse, &g);
        g = ring.reduced(add_product(g, &correction, &[Integer::ONE]));
        h = ring.div_rem(target, &g).0;
        if level + 1 < tower.len() {
            let step = add_product(vec![Integer::from(2)], &negated(&times(&h, &inverse, &g)), &[Integer::ONE]);
            inverse = times(&inverse, &step, &g);
        }
    }
    [lift_tree(g, field, left, tower), lift_tree(h, field, right, tower)].concat()
}
