//! Which roots of one polynomial go with which roots of another.
//!
//! The roots are taken in a finite field. Where a polynomial keeps its degree and stays squarefree modulo a prime,
//! reduction is a bijection on its roots. Related roots stay related, so if there are no more related pairs than in
//! characteristic 0, they are the same ones. Hence the answer is exact, whichever prime serves.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_integer::Integer as _;

use crate::algebra::Poly;
use crate::algebra::factor::modular::{Dense, Field, Splitting};
use crate::algebra::halt::{checkpoint, fault};

/// How many primes compete for the smallest splitting field.
const TRIED: usize = 24;

/// An equation between a root x_0 of one polynomial and a root x_1 of another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Relation {
    /// The places of the two polynomials.
    pub between: [usize; 2],
    /// The minimal polynomial of x_1 over Q(x_0).
    pub minimal: Poly,
}

/// Numbers the roots of each of the irreducible `polys` in x_0, and gives the pairs that satisfy each relation.
pub fn related_roots(polys: &[Poly], relations: &[Relation]) -> Vec<Vec<[usize; 2]>> {
    let mut pairs = vec![Vec::new(); relations.len()];
    for cluster in clusters(polys.len(), relations) {
        let related: Vec<&Relation> = cluster.iter().map(|&place| &relations[place]).collect();
        let mut fields = Field::rising(101);
        let found = loop {
            if let Some(found) = in_one_of(&mut fields, polys, &related) {
                break found;
            }
        };
        cluster.into_iter().zip(found).for_each(|(place, found)| pairs[place] = found);
    }
    pairs
}

/// The places of the relations, in sets that share no polynomial.
fn clusters(count: usize, relations: &[Relation]) -> Vec<Vec<usize>> {
    let mut incident = vec![Vec::new(); count];
    for (place, relation) in relations.iter().enumerate() {
        relation.between.iter().for_each(|&poly| incident[poly].push(place));
    }
    let cluster = |start: usize| {
        let (mut found, mut waiting) = (Vec::new(), vec![start]);
        while let Some(poly) = waiting.pop() {
            for place in std::mem::take(&mut incident[poly]) {
                found.push(place);
                waiting.extend(relations[place].between);
            }
        }
        found.sort_unstable();
        found.dedup();
        Some(found).filter(|found| !found.is_empty())
    };
    (0..count).filter_map(cluster).collect()
}

/// The related pairs modulo the best of the next primes, unless it has too many.
fn in_one_of(
    fields: &mut impl Iterator<Item = Field>,
    polys: &[Poly],
    relations: &[&Relation],
) -> Option<Vec<Vec<[usize; 2]>>> {
    let used: BTreeMap<usize, &Poly> = relations.iter().flat_map(|r| r.between).map(|i| (i, &polys[i])).collect();
    let split = |field: Field| {
        let splitting = |poly: &&Poly| Splitting::new(field, &field.specialise(&poly.primitive(), 0, &[0])?);
        let splittings: Vec<Splitting> = used.values().map(splitting).collect::<Option<_>>()?;
        let degree = splittings.iter().flat_map(Splitting::degrees).fold(1, |common: usize, d| common.lcm(&d));
        Some((degree, field, splittings))
    };
    let best = fields.filter_map(split).take(TRIED).min_by_key(|&(degree, ..)| degree);
    let (degree, field, splittings) = best.unwrap_or_else(|| fault("the primes ran out"));
    let extension = Extension::new(field, degree);
    let roots = |splitting: Splitting| splitting.factors().iter().flat_map(|f| extension.roots(f)).collect();
    let roots: BTreeMap<usize, Vec<Dense>> = used.keys().copied().zip(splittings.into_iter().map(roots)).collect();
    let pairs = |relation: &&Relation| {
        let [first, second] = relation.between.map(|poly| &roots[&poly]);
        let pairs = extension.zeros(&relation.minimal.primitive(), first, second);
        (pairs.len() == first.len() * relation.minimal.degree_in(1) as usize).then_some(pairs)
    };
    relations.iter().map(pairs).collect()
}

/// The finite field F_p[t]/(`modulus`).
struct Extension {
    field: Field,
    modulus: Dense,
}

/// A polynomial over an [`Extension`], lowest coefficient first.
type Over = Vec<Dense>;

impl Extension {
    fn new(field: Field, degree: usize) -> Self {
        let mut random = Rng::with_seed(0);
        loop {
            let modulus = [field.random_point(degree, &mut random), vec![1]].concat();
            if Splitting::new(field, &modulus).is_some_and(|splitting| splitting.degrees().eq([degree])) {
                return Self { field, modulus };
            }
        }
    }

    fn sum_of_products<'a>(&self, pairs: impl IntoIterator<Item = (&'a [u64], &'a [u64])>) -> Dense {
        self.field.remainder(self.field.sum_of_products(pairs), &self.modulus)
    }

    /// The conjugates of an element of F_p[t]/(`modulus`), without end.
    fn conjugates(&self, element: Dense, modulus: &[u64]) -> impl Iterator<Item = Dense> {
        let first = self.field.remainder(element, modulus);
        std::iter::successors(Some(first), |last| Some(self.field.pow_modulo(last, self.field.prime, modulus)))
    }

    /// The product modulo a polynomial over the prime field.
    fn product(&self, a: &Over, b: &Over, factor: &[u64]) -> Over {
        let pairs = |n: usize| a.iter().zip(0..=n).filter_map(move |(c, i)| Some((&c[..], &b.get(n - i)?[..])));
        let full: Over = (0..a.len() + b.len()).map(|n| self.sum_of_products(pairs(n))).collect();
        let rows: Vec<Dense> =
            Field::transposed(&full).into_iter().map(|row| self.field.remainder(row, factor)).collect();
        Field::transposed(&rows)
    }

    /// The roots of an irreducible polynomial over the prime field that splits here.
    ///
    /// Modulo the `factor`, a polynomial is a function on the roots. The trace of βx takes values in the prime field, so
    /// one more than its Legendre symbol is 0 at about half of the roots (Berlekamp). A product of such functions is
    /// soon left with one root, and is then an eigenvector of x.
    fn roots(&self, factor: &[u64]) -> Vec<Dense> {
        let (field, degree) = (self.field, self.modulus.len() - 1);
        let powers: Vec<Dense> = self.conjugates(vec![0, 1], factor).take(degree).collect();
        let powers = Field::transposed(&powers);
        let plus = |mut poly: Over, constant: u64| {
            poly.resize(poly.len().max(1), Vec::new());
            poly[0] = field.difference(&poly[0], &[field.sub(0, constant)]);
            poly
        };
        let (mut support, mut random): (Over, _) = (vec![vec![1]], Rng::with_seed(0));
        loop {
            if let Some(root) = self.eigenvalue(&support, factor) {
                return self.conjugates(root, &self.modulus).take(factor.len() - 1).collect();
            }
            let beta = field.random_point(degree, &mut random);
            let betas: Vec<Dense> = self.conjugates(beta, &self.modulus).take(degree).collect();
            let coefficient = |row: &Dense| self.sum_of_products(row.chunks(1).zip(betas.iter().map(Vec::as_slice)));
            let trace = plus(powers.iter().map(coefficient).collect(), random.u64(..field.prime));
            let half = field.prime / 2;
            let symbol = (0..half.ilog2()).rev().fold(trace.clone(), |power, bit| {
                let square = self.product(&power, &power, factor);
                if half >> bit & 1 == 1 { self.product(&square, &trace, factor) } else { square }
            });
            let smaller = self.product(&support, &plus(symbol, 1), factor);
            if !smaller.is_empty() {
                support = smaller;
            }
        }
    }

    /// The number by which x multiplies a `vector` that is not 0, if there is one.
    fn eigenvalue(&self, vector: &Over, factor: &[u64]) -> Option<Dense> {
        let image = self.product(vector, &vec![Vec::new(), vec![1]], factor);
        let inverse = self.field.inverse_modulo(vector.last()?, &self.modulus)?;
        let top = image.get(vector.len() - 1).map_or(&[][..], Vec::as_slice);
        let value = self.sum_of_products([(top, &inverse[..])]);
        (self.product(vector, &vec![value.clone()], factor) == image).then_some(value)
    }

    /// The pairs of places at which an integer polynomial in two variables is 0.
    fn zeros(&self, poly: &Poly, first: &[Dense], second: &[Dense]) -> Vec<[usize; 2]> {
        let value = |coefficients: &Over, at: &Dense| {
            let horner = |sum: Dense, next: &Dense| self.sum_of_products([(&sum[..], &at[..]), (&next[..], &[1][..])]);
            coefficients.iter().rev().fold(Vec::new(), horner)
        };
        let mut rows: Vec<Over> =
            vec![vec![Vec::new(); poly.degree_in(0) as usize + 1]; poly.degree_in(1) as usize + 1];
        for (monomial, coefficient) in poly.integer_terms() {
            rows[monomial.exponent(1) as usize][monomial.exponent(0) as usize] = vec![self.field.residue(coefficient)];
        }
        let mut pairs = Vec::new();
        for (i, x) in first.iter().enumerate() {
            checkpoint();
            let over: Over = rows.iter().map(|row| value(row, x)).collect();
            pairs.extend((0..second.len()).filter(|&j| value(&over, &second[j]).is_empty()).map(|j| [i, j]));
        }
        pairs
    }
}
