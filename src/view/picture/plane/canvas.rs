//! Curves and points on the grid, between the scales.

use super::scan::Curve;
use super::viewport::{Point, Ruler, Viewport};
use crate::algebra::halt::checkpoint;
use crate::view::notation::{Line, Role, width};
use crate::view::picture::grid::{Cell, DOTS, Frame, Grid, Ink, cell_of};

/// The exact work that one drawing may take, in rough nanoseconds.
const EXACT_WORK: u64 = 160_000_000;
/// The least number of dots between two ticks, across and upwards.
const TICK_GAPS: [f64; 2] = [16.0, 11.0];
/// The columns for the numbers of the vertical scale, unless they need more.
const MARGIN: usize = 4;

pub(super) const OPEN: Cell = Cell::Ink(Ink::new('?', Role::Plain));
const AXES: [Ink; 3] = [axis('-', '─'), axis('|', '│'), axis('+', '┼')];

const fn axis(ascii: char, unicode: char) -> Ink {
    Ink { ascii, unicode, role: Role::Dim }
}

pub(super) struct Canvas {
    pub rulers: [Ruler; 2],
    pub grid: Grid,
    /// The columns to the left of the vertical scale.
    margin: usize,
    budget: u64,
    pub is_coarse: bool,
}

impl Canvas {
    /// The size is that with the scales. Without room for a cell there is no canvas.
    pub fn new(view: Viewport, width: usize, height: usize) -> Option<Self> {
        let with_margin = |margin: usize| {
            let (width, height) = (width.checked_sub(margin + 2)? + 1, height.checked_sub(3)? + 1);
            let (rulers, grid) = (view.rulers(width, height), Grid::new(width, height));
            Some(Self { rulers, grid, margin, budget: EXACT_WORK, is_coarse: false })
        };
        let widest = with_margin(MARGIN)?.ticks(1).iter().map(|(_, text)| text.len()).max();
        with_margin(widest.unwrap_or(0).min(width / 3).max(MARGIN))
    }

    pub fn axes(&mut self) {
        let [column, row] = [0, 1].map(|axis| self.rulers[axis].cell(0.0).map(|dot| dot / DOTS[axis]));
        let across = (0..self.grid.width).filter_map(|column| Some(([column, row?], AXES[0])));
        let upwards = (0..self.grid.height).filter_map(|row| Some(([column?, row], AXES[1])));
        for (place, ink) in across.chain(upwards).chain(column.zip(row).map(|origin| (origin.into(), AXES[2]))) {
            self.grid.set(place, Cell::Ink(ink));
        }
    }

    pub fn curve(&mut self, curve: &Curve, pen: Cell) {
        // One direction can be far dearer than the other, and must not use up its share.
        let mut budgets = [self.budget / 2; 2];
        let scans = [0, 1].map(|along| {
            let (scan, across) = (curve.scanner(along, self.rulers[along]), self.rulers[1 - along]);
            let lines = (0..across.count).inspect(|_| checkpoint());
            lines.map(|line| scan(across.middle(line), &mut budgets[along])).collect::<Vec<_>>()
        });
        self.budget = budgets.iter().sum();
        for (along, lines) in scans.iter().enumerate() {
            for (line, crossings) in lines.iter().enumerate() {
                let at = |&dot: &usize| if along == 0 { [dot, line] } else { [line, dot] };
                self.is_coarse |= crossings.is_coarse;
                crossings.cells.iter().for_each(|dot| self.grid.draw(at(dot), pen));
                // A near tangency troubles both lines through a dot. If one was settled exactly, it has the word.
                for dot in crossings.open.iter().filter(|&&dot| !scans[1 - along][dot].is_exact).map(at) {
                    if self.is_free(cell_of(dot)) {
                        self.grid.draw(dot, OPEN);
                    }
                }
            }
        }
    }

    fn is_free(&self, place: [usize; 2]) -> bool {
        self.grid.get(place).is_some_and(|cell| cell == Cell::Blank || AXES.map(Cell::Ink).contains(&cell))
    }

    /// Marks a point, and says whether it is in view.
    pub fn point(&mut self, point: Point, pen: Cell) -> bool {
        let dot = self.rulers[0].cell(point[0]).zip(self.rulers[1].cell(point[1]));
        dot.map(|dot| self.grid.draw(dot.into(), pen)).is_some()
    }

    /// The grid from the top down, with a scale to its left and one under it. Each ends in the name of its variable.
    pub fn lines(&self, names: &[String; 2], frame: Frame) -> Vec<Line> {
        let (notation, margin, top) = (frame.notation, self.margin, self.grid.height - 1);
        let (across, upwards) = (self.ticks(0), self.ticks(1));
        let row = |row: usize| {
            let tick = upwards.iter().find(|(own, text)| *own == row && row != top && text.len() <= margin);
            let (role, text) =
                tick.map_or((Role::Label, if row == top { &names[1] } else { "" }), |(_, n)| (Role::Plain, n));
            let edge = if tick.is_some() { notation.pick('+', '┤') } else { notation.pick('|', '│') };
            let lead = Line::new(role, format!("{:>margin$}", notation.truncate(text, margin))).with(Role::Dim, edge);
            self.grid.write(row, lead, frame)
        };
        let edge = |column| match across.iter().any(|(own, _)| *own == column) {
            true => notation.pick('+', '┬'),
            false => notation.pick('-', '─'),
        };
        let edge: String = [notation.pick('+', '└')].into_iter().chain((0..self.grid.width).map(edge)).collect();
        let end = (margin + 1 + self.grid.width).saturating_sub(width(&names[0]));
        let mut numbers = String::new();
        for (column, text) in &across {
            let start = (margin + 1 + column).saturating_sub(text.len() / 2);
            if start > numbers.len() && start + text.len() < end {
                numbers = format!("{numbers:start$}{text}");
            }
        }
        let edge = Line::new(Role::Dim, " ".repeat(margin) + &edge);
        let numbers = Line::new(Role::Plain, format!("{numbers:end$}")).with(Role::Label, &names[0]);
        (0..=top).rev().map(row).chain([edge, numbers]).collect()
    }

    /// The columns or the rows of round numbers, with their texts.
    fn ticks(&self, axis: usize) -> Vec<(usize, String)> {
        let ruler = self.rulers[axis];
        let least = TICK_GAPS[axis] * ruler.size;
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
        values.map_while(|value| Some((ruler.cell(value)? / DOTS[axis], text(value)))).collect()
    }
}
