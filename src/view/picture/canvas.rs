//! The grid of cells: axes, curves and points.

use super::landmarks::Point;
use super::scan::Curve;
use super::viewport::Ruler;
use super::{Cell, Kind};
use crate::view::notation::Notation;

/// The exact work that one drawing may take, in rough nanoseconds.
const EXACT_WORK: u64 = 8_000_000;

pub(super) const BLANK: Cell = Cell { symbol: ' ', kind: Kind::Blank };
pub(super) const OPEN: Cell = Cell { symbol: '?', kind: Kind::Label };

pub(super) struct Canvas {
    rulers: [Ruler; 2],
    /// From the bottom up.
    rows: Vec<Vec<Cell>>,
    budget: u64,
    pub is_coarse: bool,
}

impl Canvas {
    pub fn new(rulers: [Ruler; 2]) -> Self {
        Self { rulers, rows: vec![vec![BLANK; rulers[0].count]; rulers[1].count], budget: EXACT_WORK, is_coarse: false }
    }

    pub fn axes(&mut self, notation: Notation) {
        let axis = |ascii, unicode| Cell { symbol: notation.pick(ascii, unicode), kind: Kind::Axis };
        let [column, row] = self.rulers.map(|ruler| ruler.cell(0.0));
        if let Some(row) = row {
            self.rows[row].fill(axis('-', '─'));
            ticks(self.rulers[0], 12.0).into_iter().for_each(|(cell, _)| self.rows[row][cell] = axis('+', '┼'));
        }
        if let Some(column) = column {
            self.rows.iter_mut().for_each(|row| row[column] = axis('|', '│'));
            let crossings = ticks(self.rulers[1], 5.0).into_iter().map(|(cell, _)| cell).chain(row);
            crossings.for_each(|cell| self.rows[cell][column] = axis('+', '┼'));
        }
    }

    /// Writes the names and the numbers beside the axes, or at the border if an axis is out of view.
    pub fn labels(&mut self, names: &[String; 2]) {
        let [width, height] = self.rulers.map(|ruler| ruler.count);
        let [column, row] = self.rulers.map(|ruler| ruler.cell(0.0));
        let (under, over) = row.map_or((0, 1), |row| (row.saturating_sub(1), row + 1));
        let beside = column.map_or(0, |column| column + 2);
        self.write(&names[0], width.saturating_sub(names[0].chars().count()), over);
        self.write(&names[1], beside, height - 1);
        for (cell, text) in ticks(self.rulers[0], 12.0).into_iter().filter(|&(cell, _)| Some(cell) != column) {
            if let Some(start) = cell.checked_sub(text.len() / 2) {
                self.write(&text, start, under);
            }
        }
        for (cell, text) in ticks(self.rulers[1], 5.0).into_iter().filter(|&(cell, _)| Some(cell) != row) {
            self.write(&text, beside, cell);
        }
    }

    /// Writes text where it covers nothing and touches no other text.
    fn write(&mut self, text: &str, column: usize, row: usize) {
        let Some(row) = self.rows.get_mut(row) else { return };
        let end = column + text.chars().count();
        let touches =
            [column.wrapping_sub(1), end].iter().any(|&at| row.get(at).is_some_and(|cell| cell.kind == Kind::Label));
        if let Some(cells) =
            row.get_mut(column..end).filter(|cells| !touches && cells.iter().all(|&cell| cell == BLANK))
        {
            cells.iter_mut().zip(text.chars()).for_each(|(cell, symbol)| *cell = Cell { symbol, kind: Kind::Label });
        }
    }

    pub fn curve(&mut self, curve: &Curve, ink: Cell) {
        let scans = [0, 1].map(|along| {
            let (scan, across) = (curve.scanner(along, self.rulers[along]), self.rulers[1 - along]);
            (0..across.count).map(|line| scan(across.middle(line), &mut self.budget)).collect::<Vec<_>>()
        });
        let at = |along: usize, line: usize, cell: usize| if along == 0 { (line, cell) } else { (cell, line) };
        for (along, lines) in scans.iter().enumerate() {
            for (line, crossings) in lines.iter().enumerate() {
                self.is_coarse |= crossings.is_coarse;
                for (row, column) in crossings.cells.iter().map(|&cell| at(along, line, cell)) {
                    self.rows[row][column] = ink;
                }
                // A near tangency troubles both lines through a cell. If one was settled exactly, it has the word.
                let open = crossings.open.iter().filter(|&&cell| !scans[1 - along][cell].is_exact);
                for (row, column) in open.map(|&cell| at(along, line, cell)) {
                    if matches!(self.rows[row][column].kind, Kind::Blank | Kind::Axis) {
                        self.rows[row][column] = OPEN;
                    }
                }
            }
        }
    }

    /// Marks a point, and says whether it is in view.
    pub fn point(&mut self, point: Point, ink: Cell) -> bool {
        let place = self.rulers[0].cell(point[0]).zip(self.rulers[1].cell(point[1]));
        place.map(|(column, row)| self.rows[row][column] = ink).is_some()
    }

    /// Marks a point of a curve if nothing near it shows the curve yet.
    pub fn lone_point(&mut self, point: Point, ink: Cell) {
        let Some((column, row)) = self.rulers[0].cell(point[0]).zip(self.rulers[1].cell(point[1])) else { return };
        let mut near = self.rows.iter().take(row + 2).skip(row.saturating_sub(1));
        if !near.any(|row| row.iter().take(column + 2).skip(column.saturating_sub(1)).any(|&cell| cell == ink)) {
            self.rows[row][column] = ink;
        }
    }

    pub fn shows(&self, ink: Cell) -> bool {
        self.rows.iter().flatten().any(|&cell| cell == ink)
    }

    /// From the top down.
    pub fn into_rows(self) -> Vec<Vec<Cell>> {
        self.rows.into_iter().rev().collect()
    }
}

/// The cells and texts of round numbers that are at least `cells` apart.
fn ticks(ruler: Ruler, cells: f64) -> Vec<(usize, String)> {
    let least = cells * ruler.size;
    let decade = least.log10().floor();
    let unit = 10f64.powf(decade);
    let (step, decade) = [1.0, 2.0, 5.0]
        .into_iter()
        .find(|step| step * unit >= least)
        .map_or((10.0, decade + 1.0), |step| (step, decade));
    let step = step * unit;
    let text = |value: f64| match decade {
        _ if value == 0.0 => "0".to_owned(),
        -4.0..=4.0 => format!("{value:.*}", (-decade).max(0.0) as usize),
        _ => format!("{value:.*e}", ((value.abs() * (1.0 + 1e-14)).log10().floor() - decade).max(0.0) as usize),
    };
    let values = (0..=ruler.count).map(|index| ((ruler.edge(0) / step).ceil() + index as f64) * step);
    values.map_while(|value| Some((ruler.cell(value)?, text(value)))).collect()
}
