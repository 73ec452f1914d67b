//! Sparse interpolation, one variable at a time (Zippel), from problems in two variables (Monagan and Tuncer).
//!
//! The unknown polynomials are first known as polynomials in the main variable, with the others at an anchor point.
//! Freeing one more variable y is assumed to bring no new monomials in those already free. Their coefficients then
//! solve Vandermonde systems, whose right sides come from solving the problem in the main variable and y alone.

use fastrand::Rng;

use super::super::shape::{degrees, dense_length};
use super::{Dense, Field};
use crate::algebra::halt::checkpoint;
use crate::algebra::{Monomial, Poly};

/// Terms with distinct monomials, in any order.
pub type Sparse = Vec<(Monomial, u64)>;

/// For each power of the main variable, the coefficients of the powers of a second one, with zeros at the top allowed.
pub type Bivariate = Vec<Dense>;

/// A problem whose answer is a list of polynomials that commutes with putting numbers for the variables.
pub struct Zippel<'a> {
    pub field: Field,
    pub inputs: &'a [&'a Poly],
    pub main: usize,
    pub anchor: &'a [u64],
}

/// Terms evaluated along the powers β, β², .. of a point: each has its last value and the ratio to the next.
struct Progression(Vec<(u64, u64)>);

impl Progression {
    fn advance(&mut self, field: Field) -> impl Iterator<Item = u64> {
        checkpoint();
        self.0.iter_mut().map(move |(value, ratio)| {
            *value = field.mul(*value, *ratio);
            *value
        })
    }
}

impl Zippel<'_> {
    /// Extends the answer at the anchor, `start`, to all the variables; `None` after an unlucky choice.
    ///
    /// `solve` gets the inputs in the main variable and y, a value of y, and the answer there. It returns the answer
    /// in both variables.
    pub fn extend(
        &self,
        start: &[Dense],
        rng: &mut Rng,
        mut solve: impl FnMut(&[Bivariate], u64, &[Dense]) -> Option<Vec<Bivariate>>,
    ) -> Option<Vec<Sparse>> {
        let field = self.field;
        let constant = |&value: &u64| if value == 0 { vec![] } else { vec![(Monomial::one(), value)] };
        // One slot for each coefficient, in the main variable, of each unknown.
        let mut slots: Vec<Sparse> = start.iter().flatten().map(constant).collect();
        let top = self.inputs.iter().fold(Monomial::one(), |top, input| top.lcm(&degrees(input)));
        for (stage, (var, _)) in top.powers().filter(|&(var, _)| var != self.main).enumerate() {
            let base = field.random_point(var, rng);
            let ratio = |m: &Monomial| field.monomial_value(m, &base, |v| v < var && v != self.main);
            let mut known: Vec<_> =
                slots.iter().map(|slot| Progression(slot.iter().map(|(m, c)| (*c, ratio(m))).collect())).collect();
            let mut inputs: Vec<_> = self.inputs.iter().map(|input| self.progression(input, var, ratio)).collect();
            // One sample more than there are unknowns tests the assumption, which the first stage does not need.
            let count = slots.iter().map(Vec::len).max()? + usize::from(stage > 0);
            let mut samples = vec![Vec::new(); slots.len()];
            for _ in 0..count {
                let images: Vec<_> =
                    self.inputs.iter().zip(&mut inputs).map(|(input, terms)| self.image(input, var, terms)).collect();
                let mut values = known.iter_mut().map(|slot| slot.advance(field).fold(0, |a, b| field.add(a, b)));
                let at_anchor: Vec<Dense> = start.iter().map(|s| values.by_ref().take(s.len()).collect()).collect();
                let answer = solve(&images, self.anchor[var], &at_anchor)?;
                samples.iter_mut().zip(answer.into_iter().flatten()).for_each(|(list, sample)| list.push(sample));
            }
            for ((slot, known), samples) in slots.iter_mut().zip(&known).zip(&samples) {
                let nodes: Vec<u64> = known.0.iter().map(|&(_, ratio)| ratio).collect();
                let coefficients = solve_vandermonde(field, &nodes, samples)?;
                *slot = slot.iter().zip(coefficients).flat_map(|((m, _), dense)| spread(m, var, dense)).collect();
            }
        }
        let mut slots = slots.into_iter();
        let unknown = |start: &Dense| {
            let coefficients = slots.by_ref().take(start.len()).zip(0..);
            coefficients.flat_map(|(slot, e)| slot.into_iter().map(move |(m, c)| (m.with(self.main, e), c))).collect()
        };
        Some(start.iter().map(unknown).collect())
    }

    /// The terms of an input with the variables after `var` at the anchor.
    fn progression(&self, input: &Poly, var: usize, ratio: impl Fn(&Monomial) -> u64) -> Progression {
        let field = self.field;
        let fixed = |m| field.monomial_value(m, self.anchor, |v| v > var && v != self.main);
        checkpoint();
        let terms = input.integer_terms().iter();
        Progression(terms.map(|(m, c)| (field.mul(field.residue(c), fixed(m)), ratio(m))).collect())
    }

    /// The next image of an input in the main variable and `var`.
    fn image(&self, input: &Poly, var: usize, terms: &mut Progression) -> Bivariate {
        let (height, width) = (u64::from(input.degree_in(self.main)) + 1, u64::from(input.degree_in(var)) + 1);
        dense_length(height * width);
        let mut image = vec![Vec::new(); height as usize];
        for (monomial, value) in input.monomials().zip(terms.advance(self.field)) {
            let (row, place) = (&mut image[monomial.exponent(self.main) as usize], monomial.exponent(var) as usize);
            row.resize(row.len().max(place + 1), 0);
            row[place] = self.field.add(row[place], value);
        }
        image
    }
}

/// The terms of `monomial` times a polynomial in `var`.
fn spread(monomial: &Monomial, var: usize, dense: Dense) -> impl Iterator<Item = (Monomial, u64)> {
    dense.into_iter().zip(0..).filter(|&(c, _)| c != 0).map(move |(c, exponent)| (monomial.with(var, exponent), c))
}

/// The polynomials c_t with Σ c_t nodes_t^k = samples_k for k = 1, 2, ..; `None` if two nodes are equal or a spare
/// sample disagrees.
fn solve_vandermonde(field: Field, nodes: &[u64], samples: &[Dense]) -> Option<Vec<Dense>> {
    let linear = |node: u64| [field.sub(0, node), 1];
    let combine = |weights: &[u64]| field.sum_of_products(weights.chunks(1).zip(samples.iter().map(Vec::as_slice)));
    let vanishing = nodes.iter().fold(vec![1], |product, &node| field.product(&product, &linear(node)));
    if samples.len() > nodes.len() && !combine(&vanishing).is_empty() {
        return None;
    }
    let coefficient = |&node: &u64| {
        let others = field.div_rem(vanishing.clone(), &linear(node)).0;
        let scale = field.mul(field.value(&others, node), node);
        (scale != 0).then(|| field.scaled(&combine(&others), field.inverse(scale)))
    };
    nodes.iter().map(coefficient).collect()
}
