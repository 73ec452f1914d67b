//! Configurations of curves on a smooth surface: contractions, and the intersection form.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{One, Signed, Zero};

use crate::algebra::halt::checkpoint;
use crate::algebra::{Rational, ratio};

#[derive(Clone, Debug, Default)]
pub struct Vertex {
    pub self_intersection: i64,
    pub genus: u64,
    /// The intersection number with each other curve that it meets.
    pub neighbours: BTreeMap<usize, u64>,
    /// The same with each branch of a plane curve.
    pub branches: BTreeMap<usize, u64>,
}

/// The curves keep their numbers when others are contracted.
#[derive(Clone, Debug, Default)]
pub struct Plumbing {
    pub vertices: BTreeMap<usize, Vertex>,
}

impl Plumbing {
    pub fn join(&mut self, a: usize, b: usize, times: u64) {
        for (from, to) in [(a, b), (b, a)] {
            *self.vertices.entry(from).or_default().neighbours.entry(to).or_default() += times;
        }
    }

    /// Contracts curves for as long as all stay smooth and cross normally, and no two branches meet.
    pub fn minimise(&mut self) {
        self.contract_while(|vertex| {
            let (curves, branches) = (vertex.neighbours.len(), vertex.branches.len());
            vertex.neighbours.values().all(|&times| times == 1) && curves + branches <= 2 && branches <= 1
        });
    }

    /// Contracts the rational (-1)-curves that pass the test (Castelnuovo), the last first. Gives them as they were then.
    pub fn contract_while(&mut self, may: impl Fn(&Vertex) -> bool) -> Vec<(usize, Vertex)> {
        let (mut waiting, mut contracted) = (self.vertices.keys().copied().collect::<BTreeSet<_>>(), Vec::new());
        while let Some(place) = waiting.pop_last() {
            checkpoint();
            let is_exceptional = |vertex: &Vertex| vertex.self_intersection == -1 && vertex.genus == 0 && may(vertex);
            if self.vertices.get(&place).is_some_and(is_exceptional)
                && let Some(vertex) = self.vertices.remove(&place)
            {
                self.close_up(place, &vertex);
                waiting.extend(vertex.neighbours.keys());
                contracted.push((place, vertex));
            }
        }
        contracted
    }

    /// After E is contracted, C·D has grown by (C·E)(D·E).
    fn close_up(&mut self, place: usize, contracted: &Vertex) {
        for (&other, &times) in &contracted.neighbours {
            let vertex = self.vertices.entry(other).or_default();
            vertex.neighbours.remove(&place);
            vertex.self_intersection += (times * times) as i64;
            for (&third, &more) in contracted.neighbours.iter().filter(|&(&third, _)| third != other) {
                *vertex.neighbours.entry(third).or_default() += times * more;
            }
            contracted
                .branches
                .iter()
                .for_each(|(&branch, &more)| *vertex.branches.entry(branch).or_default() += times * more);
        }
    }

    /// The intersection form, or `None` unless it is negative definite.
    pub fn form(&self) -> Option<Form> {
        let row = |(&place, vertex): (&usize, &Vertex)| {
            let others = vertex.neighbours.iter().map(|(&other, &times)| (other, ratio(times, 1)));
            (place, others.chain([(place, ratio(vertex.self_intersection, 1))]).collect())
        };
        let mut rows: BTreeMap<usize, Row> = self.vertices.iter().map(row).collect();
        let mut waiting: BTreeSet<(usize, usize)> = rows.iter().map(|(&place, row)| (row.len(), place)).collect();
        let mut steps = Vec::new();
        // The shortest row goes first, so a tree makes no new entries.
        while let Some((_, place)) = waiting.pop_first() {
            checkpoint();
            let mut row = rows.remove(&place)?;
            let pivot = row.remove(&place).filter(Signed::is_negative)?;
            for (other, entry) in &row {
                let (changed, factor) = (rows.get_mut(other)?, entry / &pivot);
                waiting.remove(&(changed.len(), *other));
                changed.remove(&place);
                row.iter()
                    .for_each(|(&third, more)| *changed.entry(third).or_insert_with(Rational::zero) -= &factor * more);
                waiting.insert((changed.len(), *other));
            }
            steps.push((place, pivot, row));
        }
        Some(Form { steps })
    }
}

type Row = BTreeMap<usize, Rational>;

/// A symmetric matrix after Gauss's elimination: each pivot with its place, and the rest of its row.
pub struct Form {
    steps: Vec<(usize, Rational, Row)>,
}

impl Form {
    /// That of minus the matrix.
    pub fn determinant(&self) -> Rational {
        self.steps.iter().fold(Rational::one(), |product, (_, pivot, _)| -product * pivot)
    }

    /// The coefficients of the cycle that has the given `degree` on each curve.
    pub fn cycle(&self, degree: impl Fn(usize) -> Rational) -> Row {
        let mut cycle: Row = self.steps.iter().map(|&(place, ..)| (place, degree(place))).collect();
        for (place, pivot, row) in &self.steps {
            checkpoint();
            let share = &cycle[place] / pivot;
            row.iter().for_each(|(&other, entry)| *cycle.entry(other).or_insert_with(Rational::zero) -= entry * &share);
        }
        for (place, pivot, row) in self.steps.iter().rev() {
            checkpoint();
            let known: Rational = row.iter().map(|(other, entry)| entry * &cycle[other]).sum();
            cycle.insert(*place, (&cycle[place] - known) / pivot);
        }
        cycle
    }
}
