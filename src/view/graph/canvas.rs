//! A sheet of characters, with wires that go round what is written on it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::algebra::halt::checkpoint;
use crate::view::notation::{Line, Notation, Role};

/// A row and a column.
pub type Spot = (usize, usize);

/// Up, left, right and down. Opposite ones have places that add up to 3.
const DIRECTIONS: [(isize, isize); 4] = [(-1, 0), (0, -1), (0, 1), (1, 0)];

/// What a bend costs, in steps, and what a step beside something else does.
const BEND: usize = 4;
const CROWD: usize = 3;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    Blank,
    /// One bit for each direction in which it goes on.
    Wire(u8),
    Text(char, Role),
}

pub struct Canvas {
    rows: Vec<Vec<Mark>>,
}

impl Canvas {
    pub fn new(rows: usize, columns: usize) -> Self {
        Self { rows: vec![vec![Mark::Blank; columns]; rows] }
    }

    pub fn is_blank(&self, (row, column): Spot) -> bool {
        self.rows.get(row).and_then(|marks| marks.get(column)) == Some(&Mark::Blank)
    }

    pub fn write(&mut self, (row, column): Spot, text: &str, role: Role) {
        let marks = self.rows[row].iter_mut().skip(column);
        marks.zip(text.chars()).for_each(|(mark, character)| *mark = Mark::Text(character, role));
    }

    pub fn erase(&mut self, (row, column): Spot, length: usize) {
        self.rows[row].iter_mut().skip(column).take(length).for_each(|mark| *mark = Mark::Blank);
    }

    /// A straight wire. It passes under text.
    pub fn wire(&mut self, mut from: Spot, to: Spot) {
        let towards = (to.0.cmp(&from.0) as isize, to.1.cmp(&from.1) as isize);
        let Some(direction) = DIRECTIONS.iter().position(|&step| step == towards) else { return };
        while let Some(next) = step(from, direction).filter(|_| from != to) {
            for ((row, column), direction) in [(from, direction), (next, 3 - direction)] {
                match &mut self.rows[row][column] {
                    Mark::Wire(bits) => *bits |= 1 << direction,
                    mark @ Mark::Blank => *mark = Mark::Wire(1 << direction),
                    Mark::Text(..) => {}
                }
            }
            from = next;
        }
    }

    /// Joins two spots by the best wire that crosses nothing, if there is one (Dijkstra).
    pub fn route(&mut self, from: Spot, to: Spot) -> bool {
        let mut came_from = BTreeMap::<(Spot, usize), Option<(Spot, usize)>>::new();
        let mut waiting: BinaryHeap<_> = (0..4).map(|direction| Reverse((0, (from, direction), None))).collect();
        while let Some(Reverse((cost, state @ (spot, heading), before))) = waiting.pop() {
            checkpoint();
            if came_from.contains_key(&state) {
                continue;
            }
            came_from.insert(state, before);
            if spot == to {
                let way: Vec<_> = std::iter::successors(Some(state), |state| came_from[state]).collect();
                way.windows(2).for_each(|pair| self.wire(pair[0].0, pair[1].0));
                return true;
            }
            for direction in 0..4 {
                if let Some(next) = step(spot, direction).filter(|&next| next == to || self.is_blank(next)) {
                    // A wire keeps its distance from what it passes, if it can.
                    let sides = (0..4).filter(|&side| side != direction && side != 3 - direction);
                    let crowd =
                        sides.filter_map(|side| step(next, side)).filter(|&other| !self.is_blank(other)).count();
                    let more = 1 + CROWD * crowd + if direction == heading { 0 } else { BEND };
                    waiting.push(Reverse((cost + more, (next, direction), Some(state))));
                }
            }
        }
        false
    }

    fn is_text(&self, (row, column): Spot) -> bool {
        matches!(self.rows.get(row).and_then(|marks| marks.get(column)), Some(Mark::Text(..)))
    }

    /// The lines, in strips of at most `width` columns one under another, and where each of the `spots` is in them.
    pub fn lines(&self, notation: Notation, width: usize, spots: &[Spot]) -> (Vec<Line>, Vec<Spot>) {
        let is_used = |column: &usize| self.rows.iter().any(|marks| marks[*column] != Mark::Blank);
        let mut used = (0..self.rows.first().map_or(0, Vec::len)).filter(is_used);
        let (mut left, last) = (used.next().unwrap_or(0), used.next_back());
        let (mut lines, mut places, end) = (Vec::new(), vec![(0, 0); spots.len()], last.unwrap_or(left) + 1);
        while left < end {
            checkpoint();
            let limit = left.saturating_add(width.max(1));
            let is_clean = |&cut: &usize| {
                (0..self.rows.len()).all(|row| !self.is_text((row, cut)) && !self.is_text((row, cut - 1)))
            };
            let is_fair = |&cut: &usize| (0..self.rows.len()).all(|row| !self.is_text((row, cut)));
            let cuts = || (left + 1..=limit).rev();
            let right = if limit >= end {
                end
            } else {
                cuts().take(width / 4).find(is_clean).or_else(|| cuts().find(is_fair)).unwrap_or(limit)
            };
            if !lines.is_empty() {
                lines.push(
                    Line::new(Role::Dim, format!("{0} continued {0}", notation.ellipsis())).truncated(notation, width),
                );
            }
            let rows: Vec<usize> = (0..self.rows.len())
                .filter(|&row| self.rows[row][left..right].iter().any(|&mark| mark != Mark::Blank))
                .collect();
            for (place, &(row, column)) in
                places.iter_mut().zip(spots).filter(|(_, spot)| (left..right).contains(&spot.1))
            {
                *place = (lines.len() + rows.partition_point(|&other| other < row), column - left);
            }
            lines.extend(rows.into_iter().map(|row| line(&self.rows[row][left..right], notation)));
            left = right;
        }
        (lines, places)
    }
}

fn step((row, column): Spot, direction: usize) -> Option<Spot> {
    let (down, right) = DIRECTIONS[direction];
    Some((row.checked_add_signed(down)?, column.checked_add_signed(right)?))
}

fn line(marks: &[Mark], notation: Notation) -> Line {
    let wires: Vec<char> = notation.pick(" |-+-+-+||++++++", " │─┘─└─┴││┐┤┌├┬┼").chars().collect();
    let look = |mark: &Mark| match *mark {
        Mark::Blank => (' ', Role::Plain),
        Mark::Wire(bits) => (wires[usize::from(bits)], Role::Plain),
        Mark::Text(character, role) => (character, role),
    };
    let end = marks.iter().rposition(|&mark| mark != Mark::Blank).map_or(0, |last| last + 1);
    let looks: Vec<(char, Role)> = marks[..end].iter().map(look).collect();
    let runs = looks.chunk_by(|a, b| a.1 == b.1);
    runs.fold(Line::default(), |line, run| {
        line.with(run[0].1, run.iter().map(|(character, _)| character).collect::<String>())
    })
}
