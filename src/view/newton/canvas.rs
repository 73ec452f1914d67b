//! A grid of characters to draw on, and the marks of the monomials.

use super::{Frame, Plot};
use crate::algebra::Rational;
use crate::view::notation::{Line, Notation, Role};

/// The number of monomials that are named in a picture.
const LABELS: usize = 12;

/// The number of columns to a row from which a stroke is drawn by its height within the cells.
const FLAT: f64 = 5.0;

/// A column and a row, counted from the top left. It may lie outside the canvas.
pub type Place = (i64, i64);

/// What a cell holds. A later kind covers an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    Blank,
    Shade,
    Guide,
    Axis,
    Hyperplane,
    Text,
    Dot,
}

pub struct Canvas {
    width: usize,
    cells: Vec<(char, Role, Ink)>,
    notation: Notation,
}

/// A number as nearly as a drawing needs it.
pub fn approximate(value: &Rational) -> f64 {
    value.numer().to_f64().value() / value.denom().to_f64().value()
}

impl Canvas {
    pub fn new(width: usize, height: usize, notation: Notation) -> Self {
        Self { width, cells: vec![(' ', Role::Plain, Ink::Blank); width * height], notation }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    fn index(&self, (column, row): Place) -> Option<usize> {
        let (column, row) = (usize::try_from(column).ok()?, usize::try_from(row).ok()?);
        Some(row * self.width + column).filter(|&index| column < self.width && index < self.cells.len())
    }

    pub fn put(&mut self, place: Place, symbol: char, role: Role, ink: Ink) {
        if let Some(index) = self.index(place).filter(|&index| self.cells[index].2 <= ink) {
            self.cells[index] = (symbol, role, ink);
        }
    }

    /// Writes the text with a space on each side, if it fits and would cover nothing of more weight than `over`.
    pub fn write(&mut self, place: Place, text: &str, role: Role, over: Ink) -> bool {
        self.write_beside(place, text, role, [over, Ink::Axis])
    }

    /// The same, where the text may touch nothing of more weight than `beside`.
    fn write_beside(&mut self, (column, row): Place, text: &str, role: Role, [over, beside]: [Ink; 2]) -> bool {
        let end = column + text.chars().count() as i64;
        let ink = |column| self.index((column, row)).map(|index| self.cells[index].2);
        let is_free = (column..end).all(|column| ink(column).is_some_and(|ink| ink <= over))
            && [column - 1, end].iter().all(|&column| ink(column).is_none_or(|ink| ink <= over.max(beside)));
        if is_free {
            [column - 1, end].into_iter().for_each(|column| self.put((column, row), ' ', Role::Plain, Ink::Shade));
            text.chars().zip(column..).for_each(|(symbol, column)| self.put((column, row), symbol, role, Ink::Text));
        }
        is_free
    }

    /// Writes the text at the first free place around `place`.
    pub fn label(&mut self, (column, row): Place, text: &str, role: Role) -> bool {
        let left = -1 - text.chars().count() as i64;
        let shifts = [
            (2, 0),
            (3, 0),
            (1, -1),
            (2, -1),
            (0, -1),
            (4, 0),
            (left, 0),
            (5, 0),
            (6, 0),
            (7, 0),
            (8, 0),
            (9, 0),
            (left + 1, -1),
            (2, 1),
            (left + 1, 1),
        ];
        // Beside another mark the text would seem to name that one.
        let is_other_mark = |place: Place| {
            let is_own = place.1 == row && (place.0 - column).abs() <= 1;
            !is_own && self.index(place).is_some_and(|index| self.cells[index].2 == Ink::Dot)
        };
        let is_clear = |&(right, down): &Place| {
            [right - 2, right - left].iter().all(|right| !is_other_mark((column + right, row + down)))
        };
        let shifts: Vec<Place> = shifts.into_iter().filter(is_clear).collect();
        let tolerances = [[Ink::Shade; 2], [Ink::Guide; 2], [Ink::Guide, Ink::Hyperplane]];
        tolerances.into_iter().any(|inks| {
            shifts.iter().any(|(right, down)| self.write_beside((column + right, row + down), text, role, inks))
        })
    }

    /// A straight stroke. A shallow one runs along the bottom of each row to where it crosses the next: `\__`.
    pub fn stroke(&mut self, from: (f64, f64), to: (f64, f64), role: Role, ink: Ink) {
        let (top, bottom) = if from.1 <= to.1 { (from, to) } else { (to, from) };
        let (first, last) = (top.1.round() as i64, bottom.1.round() as i64);
        let (leftmost, rightmost) = (top.0.min(bottom.0), top.0.max(bottom.0));
        if first == last {
            let symbol = self.notation.pick('-', '─');
            return (leftmost.round() as i64..=rightmost.round() as i64)
                .for_each(|column| self.put((column, first), symbol, role, ink));
        }
        let slope = (bottom.0 - top.0) / (bottom.1 - top.1);
        if slope.abs() > FLAT {
            let symbols = self.notation.pick(['\'', '-', '_'], ['‾', '─', '_']);
            for column in leftmost.round() as i64..=rightmost.round() as i64 {
                let row = (top.1 + (column as f64 - top.0) / slope).clamp(top.1, bottom.1);
                let third = ((row - row.round() + 0.5) * 3.0) as usize;
                self.put((column, row.round() as i64), symbols[third.min(2)], role, ink);
            }
            return;
        }
        let column_at = |row: i64| (top.0 + slope * (row as f64 - top.1)).clamp(leftmost, rightmost).round() as i64;
        let symbol = match slope {
            _ if slope.abs() < 0.3 => self.notation.pick('|', '│'),
            _ if slope > 0.0 => self.notation.pick('\\', '╲'),
            _ => self.notation.pick('/', '╱'),
        };
        for row in first..=last {
            let (here, next) = (column_at(row), column_at((row + 1).min(last)));
            self.put((here, row), symbol, role, ink);
            (here.min(next) + 1..here.max(next)).for_each(|column| self.put((column, row), '_', role, ink));
        }
    }

    /// Keeps later text out of the columns before `column`.
    pub fn reserve(&mut self, column: usize) {
        for cell in self.cells.chunks_mut(self.width.max(1)).flat_map(|row| row.iter_mut().take(column)) {
            cell.2 = cell.2.max(Ink::Axis);
        }
    }

    /// The rows, from the first to the last that hold anything.
    pub fn lines(&self) -> Vec<Line> {
        let is_blank = |row: &&[(char, Role, Ink)]| row.iter().all(|cell| cell.0 == ' ');
        let line = |row: &[(char, Role, Ink)]| {
            let used = &row[..row.iter().rposition(|cell| cell.0 != ' ').map_or(0, |last| last + 1)];
            let runs = used.chunk_by(|a, b| a.1 == b.1);
            runs.fold(Line::default(), |line, run| {
                line.with(run[0].1, run.iter().map(|cell| cell.0).collect::<String>())
            })
        };
        let mut lines: Vec<Line> = self.cells.chunks(self.width.max(1)).skip_while(is_blank).map(line).collect();
        lines.truncate(lines.iter().rposition(|line| !line.spans.is_empty()).map_or(0, |last| last + 1));
        lines
    }
}

/// The marks of the minimiser, of another monomial on the hyperplane, and of one above it.
pub fn marks(notation: Notation) -> [char; 3] {
    notation.pick(['@', 'o', '*'], ['◉', '○', '●'])
}

/// Where a monomial is drawn. One that lies beyond the picture is drawn at the edge, as an arrow.
#[derive(Clone, Copy)]
pub struct Spot {
    pub place: Place,
    pub arrow: Option<char>,
}

/// Marks the monomials, each at its spot.
pub fn mark(canvas: &mut Canvas, plot: &Plot, frame: Frame, spots: &[Spot]) {
    let [minimiser, touching, above] = marks(frame.notation);
    for index in by_interest(plot, frame).into_iter().rev() {
        let (symbol, role) = match spots[index].arrow {
            Some(arrow) => (arrow, Role::Plain),
            None if plot.minimiser == Some(index) => (minimiser, Role::Accent),
            None if plot.touches(&plot.dots[index]) => (touching, Role::Plain),
            None => (above, Role::Plain),
        };
        canvas.put(spots[index].place, symbol, role, Ink::Dot);
    }
    if let Some((column, row)) = plot.selected(frame).map(|index| spots[index].place) {
        canvas.put((column - 1, row), '[', Role::Warning, Ink::Dot);
        canvas.put((column + 1, row), ']', Role::Warning, Ink::Dot);
    }
}

/// Names the monomials that matter most, where there is room. A name tells how many others share its mark.
pub fn name(canvas: &mut Canvas, plot: &Plot, frame: Frame, spots: &[Spot]) {
    let mut named: Vec<Place> = Vec::new();
    for index in by_interest(plot, frame) {
        let place = spots[index].place;
        if named.len() == LABELS || named.contains(&place) {
            continue;
        }
        named.push(place);
        let name = |index: usize| plot.name_of(&plot.dots[index], frame.notation);
        let others: Vec<usize> =
            (0..spots.len()).filter(|&other| other != index && spots[other].place == place).collect();
        let role = match Some(index) {
            picked if picked == plot.selected(frame) => Role::Warning,
            picked if picked == plot.minimiser => Role::Accent,
            _ => Role::Plain,
        };
        let full = match others[..] {
            [] => name(index),
            [other] => format!("{}, {}", name(index), name(other)),
            _ => format!("{} & {} more", name(index), others.len()),
        };
        if !canvas.label(place, &full, role) && !others.is_empty() {
            canvas.label(place, &format!("{} &{}", name(index), others.len()), role);
        }
    }
}

/// The indices of the dots: that under the cursor, the minimiser, then the others from the hyperplane upwards.
fn by_interest(plot: &Plot, frame: Frame) -> Vec<usize> {
    let (across, up) = plot.lines.last().map_or((1.0, 1.0), |line| (approximate(&line.across), approximate(&line.up)));
    let height = |index: usize| approximate(&plot.dots[index].across) / across + approximate(&plot.dots[index].up) / up;
    let mut order: Vec<usize> = (0..plot.dots.len()).collect();
    // The bits of floats that are not negative sort as the floats do.
    order.sort_by_cached_key(|&index| {
        (plot.selected(frame) != Some(index), plot.minimiser != Some(index), height(index).to_bits())
    });
    order
}

/// How far an axis runs: past `intercept`, and to the values that are not much greater.
pub fn extent(intercept: f64, values: impl Iterator<Item = f64>, always_shown: f64) -> f64 {
    values.filter(|&value| value <= always_shown.max(2.0 * intercept)).fold(intercept, f64::max)
}
