//! Lengths by standard bases of truncated series.
//!
//! The leading term of a series is one of least degree. Modulo the terms of degree k or more that is a well-order, so
//! Buchberger's algorithm ends, and finds all leading monomials of degree less than k. If the monomials that they do not
//! divide all have degree less than k too, there can be no further one, and their number is the length.

use std::collections::BTreeMap;

use super::ring::LocalRing;
use crate::algebra::groebner::hilbert_numerator;
use crate::algebra::halt::{Halt, checkpoint, fault, stop};
use crate::algebra::{Integer, Monomial, Poly};

/// What the Hilbert series tells of the monomials outside a monomial ideal.
pub struct Staircase {
    pub codimension: usize,
    /// Their number, if that is finite.
    pub degree: u64,
    /// Then also one more than their greatest degree.
    height: u64,
}

impl Staircase {
    pub fn new(leads: &[Monomial]) -> Self {
        let numerator = hilbert_numerator(leads.to_vec());
        let Some(&top) = numerator.keys().next_back() else { return Self { codimension: 0, degree: 0, height: 0 } };
        // The numerator is (1 - t)^codimension times a polynomial whose value at 1 is the degree.
        let mut terms: Vec<(u64, Integer)> = numerator.into_iter().collect();
        let mut codimension = 0;
        loop {
            let value: Integer = terms.iter().map(|(_, c)| c).sum();
            if !value.is_zero() {
                let degree = u64::try_from(value).unwrap_or_else(|_| stop(Halt::Limit("a length")));
                return Self { codimension: codimension as usize, degree, height: top + 1 - codimension };
            }
            terms.iter_mut().for_each(|(e, c)| *c = &*c * (Integer::from(codimension) - *e) / (codimension + 1));
            codimension += 1;
        }
    }
}

/// How long a search may go on.
pub enum Effort {
    /// Until it has handled this many machine words of coefficients.
    Words(usize),
    Any,
}

/// The length of a free module of some `rank` modulo the `columns`, unless the effort is spent first.
pub fn length(ring: &LocalRing, columns: &[Vec<Poly>], rank: usize, effort: Effort) -> Option<u64> {
    let columns: Vec<Series> = columns.iter().map(|column| Series::new(ring, column)).collect();
    let mut orders: Vec<u64> = columns.iter().filter_map(Series::order).collect();
    orders.sort_unstable();
    // That is enough if the lowest forms are a regular sequence.
    let mut precision = orders.iter().take(ring.coordinates).map(|order| order.saturating_sub(1)).sum::<u64>() + 2;
    let mut fuel = if let Effort::Words(words) = effort { words } else { usize::MAX };
    loop {
        let mut search = Search { ring, rank, precision, fuel, basis: Vec::new(), waiting: BTreeMap::new() };
        columns.iter().for_each(|column| search.postpone(column.clone()));
        let found = search.run();
        if found.is_some() || search.fuel == 0 {
            return found;
        }
        (precision, fuel) = (precision.checked_add(precision / 2)?, search.fuel.saturating_sub(precision as usize));
    }
}

/// An element of a free module, by its forms of each degree in each component. None of them is zero.
#[derive(Clone, Default)]
struct Series(BTreeMap<(u64, usize), Poly>);

impl Series {
    fn new(ring: &LocalRing, column: &[Poly]) -> Self {
        let forms = |(component, poly): (usize, &Poly)| {
            ring.field.reduce(poly).split(|monomial| ((ring.degree(monomial), component), monomial.clone()))
        };
        Self(column.iter().enumerate().flat_map(forms).collect())
    }

    fn order(&self) -> Option<u64> {
        self.0.keys().next().map(|&(degree, _)| degree)
    }

    /// The leading term: its component, its monomial in the coordinates, and its coefficient in the field.
    fn lead(&self, ring: &LocalRing) -> Option<(usize, Monomial, Poly)> {
        let (&(_, component), form) = self.0.first_key_value()?;
        let monomial = Monomial::new(form.monomials().next()?.exponents().iter().copied().take(ring.coordinates));
        let terms = form.terms().map_while(|(m, c)| Some((m.divided_by(&monomial)?, c)));
        let coefficient = Poly::from_terms(terms);
        Some((component, monomial, coefficient))
    }
}

/// A series whose leading coefficient is 1.
struct Element {
    component: usize,
    lead: Monomial,
    series: Series,
}

enum Task {
    Reduce(Series),
    /// Two elements of the basis, whose S-polynomial is yet to be formed.
    Pair(usize, usize),
}

struct Search<'a> {
    ring: &'a LocalRing,
    rank: usize,
    /// Terms of this degree or more are dropped.
    precision: u64,
    fuel: usize,
    basis: Vec<Element>,
    /// By the degree at which they are due.
    waiting: BTreeMap<u64, Vec<Task>>,
}

impl Search<'_> {
    /// Goes degree by degree, so that no leading monomial divides an earlier one.
    fn run(&mut self) -> Option<u64> {
        let mut length = None;
        while let Some((degree, tasks)) = self.waiting.pop_first().filter(|&(degree, _)| degree < self.precision) {
            let known = self.basis.len();
            for task in tasks {
                let series = match task {
                    Task::Reduce(series) => series,
                    Task::Pair(first, second) => self.s_polynomial(first, second),
                };
                self.reduce(series, degree)?;
            }
            if self.basis.len() > known
                && let Some((count, height)) = self.staircase().filter(|&(_, height)| height <= self.precision)
            {
                (length, self.precision) = (Some(count), height);
            }
        }
        length
    }

    /// The number of standard monomials and a bound on their degrees, if they are finitely many.
    fn staircase(&self) -> Option<(u64, u64)> {
        (0..self.rank).try_fold((0u64, 0), |(count, height), component| {
            let own = self.basis.iter().filter(|element| element.component == component);
            let stairs = Staircase::new(&own.map(|element| element.lead.clone()).collect::<Vec<_>>());
            let count = count.checked_add(stairs.degree).unwrap_or_else(|| stop(Halt::Limit("a length")));
            let is_finite = stairs.degree == 0 || stairs.codimension == self.ring.coordinates;
            is_finite.then_some((count, height.max(stairs.height)))
        })
    }

    fn postpone(&mut self, mut series: Series) {
        series.0.split_off(&(self.precision, 0));
        if let Some(order) = series.order() {
            self.waiting.entry(order).or_default().push(Task::Reduce(series));
        }
    }

    /// Reduces the terms of one degree, and takes what is left into the basis. `None` if the fuel runs out.
    fn reduce(&mut self, mut series: Series, degree: u64) -> Option<()> {
        while series.order() == Some(degree) {
            checkpoint();
            let (component, lead, coefficient) = series.lead(self.ring)?;
            let mut reducers = self.basis.iter().filter(|element| element.component == component);
            let Some((shift, reducer)) = reducers.find_map(|it| Some((lead.divided_by(&it.lead)?, it))) else {
                let inverse =
                    self.ring.field.inverse(&coefficient).unwrap_or_else(|| fault("a field has a zero divisor"));
                let mut monic = Series::default();
                self.add(&mut monic, &inverse, &Monomial::one(), &series);
                self.insert(Element { component, lead, series: monic });
                return Some(());
            };
            let handled = self.add(&mut series, &-coefficient, &shift, &reducer.series);
            self.fuel = self.fuel.saturating_sub(handled);
            if self.fuel == 0 {
                return None;
            }
        }
        self.postpone(series);
        Some(())
    }

    fn insert(&mut self, new: Element) {
        for (place, old) in self.basis.iter().enumerate().filter(|(_, old)| old.component == new.component) {
            // Buchberger's product criterion holds for ideals only.
            if self.rank > 1 || !old.lead.gcd(&new.lead).is_one() {
                self.waiting
                    .entry(old.lead.lcm(&new.lead).degree())
                    .or_default()
                    .push(Task::Pair(place, self.basis.len()));
            }
        }
        self.basis.push(new);
    }

    /// The S-polynomial, or zero where Buchberger's chain criterion spares it.
    fn s_polynomial(&self, first: usize, second: usize) -> Series {
        let (first, second) = (&self.basis[first], &self.basis[second]);
        let multiple = first.lead.lcm(&second.lead);
        let is_between = |third: &Element| {
            third.component == first.component
                && third.lead.divides(&multiple)
                && [first, second].iter().all(|end| end.lead.lcm(&third.lead) != multiple)
        };
        let mut difference = Series::default();
        if !self.basis.iter().any(is_between) {
            for (sign, element) in [(1, first), (-1, second)] {
                let shift = multiple.divided_by(&element.lead).unwrap_or_default();
                self.add(&mut difference, &Poly::integer(sign), &shift, &element.series);
            }
        }
        difference
    }

    /// Adds `scalar`·`shift`·`other` to `sum`, and returns a measure of the work.
    fn add(&self, sum: &mut Series, scalar: &Poly, shift: &Monomial, other: &Series) -> usize {
        let mut handled = 0;
        let room = self.precision.saturating_sub(shift.degree());
        for (&(degree, component), form) in other.0.range(..(room, 0)) {
            let product = if scalar.is_constant() {
                form.scaled(&scalar.constant_term())
            } else {
                self.ring.field.reduce(&(form * scalar))
            };
            let key = (degree + shift.degree(), component);
            let form = sum.0.remove(&key).unwrap_or_default() + product.times_monomial(shift);
            handled += form.integer_terms().iter().map(|(_, c)| c.as_sign_words().1.len()).sum::<usize>() + 1;
            if !form.is_zero() {
                sum.0.insert(key, form);
            }
        }
        handled
    }
}
