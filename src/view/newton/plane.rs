//! The plane picture of one step.

use num_traits::Zero;

use super::canvas::{self, Canvas, Ink, Place, Spot, approximate, extent};
use super::{Frame, Plot};
use crate::algebra::Rational;
use crate::view::notation::{Line, Notation, Role, width};
use crate::view::working::words::delta;

/// The least room in which there is a picture.
const SMALLEST: (usize, usize) = (14, 5);
/// The most rows that a picture takes, and that one unit takes.
const TALLEST: (usize, f64) = (40, 4.0);
/// An exponent up to this is never too far off to be drawn in its place.
const NEAR: f64 = 12.0;

/// An axis from 0 to `extent`, with `scale` cells to the unit.
struct Axis {
    extent: f64,
    scale: f64,
}

impl Axis {
    /// The axis in at most `cells` cells. Where they are enough, whole numbers fall on whole cells.
    fn new(extent: f64, cells: f64, greatest_scale: f64) -> Self {
        let scale = cells / extent;
        Self { extent, scale: if scale >= 1.0 { scale.floor().min(greatest_scale) } else { scale } }
    }

    fn length(&self) -> i64 {
        (self.extent * self.scale).round() as i64
    }

    /// The cell of a value, if that is on the axis. Only zero is drawn at zero.
    fn cell(&self, value: &Rational) -> Option<i64> {
        let cell = ((approximate(value) * self.scale).round() as i64).max(i64::from(!value.is_zero()));
        (approximate(value) <= self.extent).then_some(cell)
    }
}

struct Picture<'a> {
    plot: &'a Plot,
    notation: Notation,
    canvas: Canvas,
    origin: Place,
    across: Axis,
    up: Axis,
}

pub fn draw(plot: &Plot, frame: Frame) -> Vec<Line> {
    let Some(mut picture) = Picture::new(plot, frame) else { return Vec::new() };
    picture.hyperplanes();
    picture.axes();
    let spots: Vec<Spot> = plot.dots.iter().map(|dot| picture.spot(&dot.across, &dot.up)).collect();
    canvas::mark(&mut picture.canvas, plot, frame, &spots);
    picture.ticks();
    picture.titles();
    picture.canvas.reserve(picture.origin.0 as usize);
    canvas::name(&mut picture.canvas, plot, frame, &spots);
    picture.name_hyperplanes();
    picture.canvas.lines()
}

impl<'a> Picture<'a> {
    fn new(plot: &'a Plot, frame: Frame) -> Option<Self> {
        let notation = frame.notation;
        let (foot, head) = match plot.lines.last() {
            Some(line) => (&line.across, &line.up),
            None => (plot.intercept(1, 0), plot.intercept(2, 1)),
        };
        let near = if plot.across == 1 { NEAR } else { 0.0 };
        let wide = extent(approximate(foot), plot.dots.iter().map(|dot| approximate(&dot.across)), near);
        let high = extent(approximate(head), plot.dots.iter().map(|dot| approximate(&dot.up)), NEAR);
        let heights = plot.lines.iter().map(|line| width(&intercept_label(line.index, &line.up, frame)));
        let margin = heights.chain([width(&format!("{high:.0}"))]).max().unwrap_or(0) + 1;
        if frame.width < SMALLEST.0.max(margin + 8) || frame.height < SMALLEST.1 {
            return None;
        }
        // Besides the rows above the axis: the axis, its numbers, the arrow at the top, and the title at the bottom.
        let rows = frame.height.min(TALLEST.0) - if frame.height > 8 { 4 } else { 3 };
        let up = Axis::new(high, rows as f64, TALLEST.1);
        let room = (frame.width - margin).min(200);
        let for_names = (room / 4).clamp(3, 14);
        let columns = ((room - for_names) as f64).min((2.2 * up.length() as f64).max(20.0));
        let across = Axis::new(wide, columns, f64::MAX);
        let canvas = Canvas::new(margin + room, frame.height.min(up.length() as usize + 4), notation);
        Some(Self { plot, notation, canvas, origin: (margin as i64, up.length() + 1), across, up })
    }

    fn place(&self, right: i64, up: i64) -> Place {
        (self.origin.0 + right, self.origin.1 - up)
    }

    fn spot(&self, across: &Rational, up: &Rational) -> Spot {
        let (right, above) = (self.across.cell(across), self.up.cell(up));
        let arrow = match (right, above) {
            (_, None) => Some(self.notation.pick('^', '▲')),
            (None, _) => Some(self.notation.pick('>', '▶')),
            _ => None,
        };
        let place = self.place(right.unwrap_or(self.across.length() + 2), above.unwrap_or(self.up.length() + 1));
        Spot { place, arrow }
    }

    /// Where a line meets the axes, in cells from the origin.
    fn intercepts(&self, across: &Rational, up: &Rational) -> (f64, f64) {
        (approximate(across) * self.across.scale, approximate(up) * self.up.scale)
    }

    fn hyperplanes(&mut self) {
        let (column, row) = (self.origin.0 as f64, self.origin.1 as f64);
        let Some((line, earlier)) = self.plot.lines.split_last() else { return };
        let (foot, head) = self.intercepts(&line.across, &line.up);
        for up in 1..=self.up.length() {
            let edge = foot * (1.0 - (up - 1) as f64 / head);
            for right in (2..=self.across.length() + 1).step_by(2).filter(|&right| right as f64 > edge) {
                self.canvas.put(self.place(right, up), self.notation.pick('.', '·'), Role::Dim, Ink::Shade);
            }
        }
        for before in earlier.iter().filter(|before| before.up != line.up) {
            let head = self.intercepts(&before.across, &before.up).1;
            for up in 1..head.ceil() as i64 {
                let right = (foot * (1.0 - up as f64 / head)).round() as i64;
                self.canvas.put(self.place(right, up), ':', Role::Dim, Ink::Guide);
            }
        }
        self.canvas.stroke((column, row - head), (column + foot, row), Role::Good, Ink::Hyperplane);
    }

    fn axes(&mut self) {
        let [vertical, horizontal, corner] = self.notation.pick(['|', '-', '+'], ['│', '─', '└']);
        let mut put = |right, up, symbol| {
            self.canvas.put((self.origin.0 + right, self.origin.1 - up), symbol, Role::Label, Ink::Hyperplane);
        };
        (1..=self.up.length() + 1).for_each(|up| put(0, up, vertical));
        (1..=self.across.length() + 2).for_each(|right| put(right, 0, horizontal));
        put(0, 0, corner);
    }

    /// Numbers the axes: the intercepts exactly, then the places of the monomials where there is room.
    fn ticks(&mut self) {
        let (plot, zero) = (self.plot, Rational::zero());
        let frame = Frame { notation: self.notation, width: self.canvas.width(), ..Frame::default() };
        let role = |index: usize| if index == plot.step { Role::Accent } else { Role::Label };
        let minimiser = plot.minimiser.map(|index| &plot.dots[index]);
        let dots = || minimiser.into_iter().chain(&plot.dots);

        let heads = plot
            .lines
            .iter()
            .rev()
            .map(|line| (&line.up, intercept_label(line.index, &line.up, frame), role(line.index)));
        let heights =
            std::iter::once(&zero).chain(dots().map(|dot| &dot.up)).map(|up| (up, up.to_string(), Role::Label));
        for (value, text, role) in heads.chain(heights) {
            let Some(up) = self.up.cell(value) else { continue };
            if self.canvas.write(self.place(-1 - width(&text) as i64, up), &text, role, Ink::Shade) && up > 0 {
                self.canvas.put(self.place(0, up), self.notation.pick('+', '┤'), Role::Label, Ink::Hyperplane);
            }
        }
        let foot = plot.lines.last().map(|line| match plot.across {
            1 => (&line.across, intercept_label(1, &line.across, frame), role(1)),
            _ => (&line.across, line.across.to_string(), Role::Label),
        });
        let places =
            std::iter::once(&zero).chain(dots().map(|dot| &dot.across)).map(|at| (at, at.to_string(), Role::Label));
        for (value, text, role) in foot.into_iter().chain(places) {
            let Some(right) = self.across.cell(value) else { continue };
            if self.canvas.write(self.place(right - width(&text) as i64 / 2, -1), &text, role, Ink::Shade) && right > 0
            {
                self.canvas.put(self.place(right, 0), self.notation.pick('+', '┬'), Role::Label, Ink::Hyperplane);
            }
        }
    }

    fn titles(&mut self) {
        let (plot, notation) = (self.plot, self.notation);
        let names: Vec<&str> = plot.coordinates.iter().map(|&var| plot.wording(notation).names[var].as_str()).collect();
        let (across, up) = names.split_at(plot.across);
        let weights = across.iter().zip(&plot.entries).map(|(name, entry)| format!("{name}: {}", entry.recip()));
        let across = match across {
            [name] => format!("degree in {name}"),
            _ => format!("{}, the weight for {}", delta(notation), weights.collect::<Vec<_>>().join(", ")),
        };
        let room = self.canvas.width().saturating_sub(self.origin.0 as usize + 2);
        let across = notation.truncate(&format!("{} {across}", notation.pick("across:", "→")), room + 2);
        let up = if up.is_empty() {
            String::new()
        } else {
            format!("{} degree in {}", notation.pick("up:", "↑"), up.join(", "))
        };
        let both = format!("{up}   {across}");
        if self.plot.dots.iter().any(|dot| self.up.cell(&dot.up).is_none()) && width(&both) <= room + 2 {
            self.canvas.write(self.place(0, -2), &both, Role::Label, Ink::Shade);
            return;
        }
        self.canvas.write(self.place(0, -2), &across, Role::Label, Ink::Shade);
        let up = notation.truncate(&up, room);
        (2..self.canvas.width() as i64)
            .any(|right| self.canvas.write(self.place(right, self.up.length() + 1), &up, Role::Label, Ink::Shade));
    }

    /// Writes the name of each line below it, near its middle.
    fn name_hyperplanes(&mut self) {
        for line in self.plot.lines.iter().rev() {
            let is_current = line.index == self.plot.step;
            let (foot, head) = self.intercepts(&line.across, &line.up);
            if !is_current && self.plot.lines.last().is_some_and(|last| last.up == line.up) {
                continue;
            }
            let name = self.notation.indexed("H", line.index);
            let role = if is_current { Role::Good } else { Role::Dim };
            let rows = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2].map(|part| (head * part).round().max(1.0));
            let column = |up: f64| (foot * (1.0 - up / head)).round() as i64;
            let beside = |up: f64| {
                if is_current && self.plot.lines.len() > 1 {
                    column(up - 1.0) + 1
                } else {
                    column(up) - 1 - width(&name) as i64
                }
            };
            let places = rows.map(|up| (beside(up), up as i64));
            places
                .iter()
                .filter(|(right, _)| *right > 0)
                .any(|&(right, up)| self.canvas.write(self.place(right, up), &name, role, Ink::Shade));
        }
    }
}

/// `a2=16/3`, or the number alone in a narrow frame.
fn intercept_label(index: usize, value: &Rational, frame: Frame) -> String {
    if frame.width < 36 { value.to_string() } else { format!("{}={value}", frame.notation.indexed("a", index)) }
}
