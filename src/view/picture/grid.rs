//! Cells of two by four dots. A cell is twice as high as wide, so the dots are square.

use crate::view::notation::{Line, Notation, Role};

/// The dots of a cell, across and upwards.
pub const DOTS: [usize; 2] = [2, 4];

/// The characters that a picture is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grain {
    /// Braille patterns, which some fonts lack.
    #[default]
    Dots,
    Blocks,
    Letters,
}

impl Grain {
    pub fn next(self) -> Self {
        match self {
            Self::Dots => Self::Blocks,
            Self::Blocks => Self::Letters,
            Self::Letters => Self::Dots,
        }
    }
}

/// The room for a picture, and how it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub notation: Notation,
    /// ASCII has only letters, whatever is asked for here.
    pub grain: Grain,
    pub width: usize,
    pub height: usize,
}

impl Frame {
    pub(super) fn grain(&self) -> Grain {
        self.notation.pick(Grain::Letters, self.grain)
    }
}

/// What takes a whole cell, and so can be told from the rest without colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink {
    pub ascii: char,
    pub unicode: char,
    pub role: Role,
}

impl Ink {
    pub const fn new(symbol: char, role: Role) -> Self {
        Self { ascii: symbol, unicode: symbol, role }
    }

    pub fn is_singular(self) -> bool {
        self == SINGULAR || self == OUTSIDE
    }
}

pub const SINGULAR: Ink = Ink { ascii: '@', unicode: '●', role: Role::Warning };
pub const LONE_POINT: Ink = Ink { ascii: '*', unicode: '•', role: Role::Heading };
pub const OUTSIDE: Ink = Ink { ascii: 'X', unicode: '×', role: Role::Warning };

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cell {
    #[default]
    Blank,
    Ink(Ink),
    /// One bit for each dot, row by row from the bottom.
    Dots(u8, Role),
}

impl Cell {
    /// A horizontal line, for a legend.
    pub const fn stroke(role: Role) -> Self {
        Self::Dots(0b0011_0000, role)
    }

    pub fn look(self, frame: Frame) -> (Role, char) {
        let (dots, role) = match self {
            Self::Blank => return (Role::Plain, ' '),
            Self::Ink(ink) => return (ink.role, frame.notation.pick(ink.ascii, ink.unicode)),
            Self::Dots(dots, role) => (dots, role),
        };
        let code = |masks: &[u8]| masks.iter().rev().fold(0, |code, mask| 2 * code + u32::from(dots & mask != 0));
        let symbol = match frame.grain() {
            Grain::Dots => char::from_u32(0x2800 + code(&[64, 16, 4, 128, 32, 8, 1, 2])),
            Grain::Blocks => " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█".chars().nth(code(&[0x50, 0xa0, 0x05, 0x0a]) as usize),
            Grain::Letters if dots & 0xf0 == 0 => Some('.'),
            Grain::Letters if dots & 0x3f == 0 => Some('"'),
            Grain::Letters => Some('*'),
        };
        (role, symbol.unwrap_or('*'))
    }
}

pub const CURVE: Cell = Cell::stroke(Role::Heading);

/// Places are counted from the bottom left. What is drawn later covers the rest.
pub struct Grid {
    pub width: usize,
    pub height: usize,
    cells: Vec<Cell>,
}

/// The cell that holds a dot.
pub fn cell_of([x, y]: [usize; 2]) -> [usize; 2] {
    [x / DOTS[0], y / DOTS[1]]
}

impl Grid {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, cells: vec![Cell::Blank; width * height] }
    }

    pub fn get(&self, [column, row]: [usize; 2]) -> Option<Cell> {
        (column < self.width && row < self.height).then(|| self.cells[row * self.width + column])
    }

    pub fn set(&mut self, place: [usize; 2], cell: Cell) {
        if self.get(place).is_some() {
            self.cells[place[1] * self.width + place[0]] = cell;
        }
    }

    /// Draws at a dot: that dot alone if `pen` is made of dots, and else its whole cell.
    pub fn draw(&mut self, dot: [usize; 2], pen: Cell) {
        let bit = 1 << (dot[1] % DOTS[1] * DOTS[0] + dot[0] % DOTS[0]);
        let cell = match (pen, self.get(cell_of(dot))) {
            (Cell::Dots(_, role), Some(Cell::Dots(dots, _))) => Cell::Dots(dots | bit, role),
            (Cell::Dots(_, role), _) => Cell::Dots(bit, role),
            _ => pen,
        };
        self.set(cell_of(dot), cell);
    }

    pub fn shows(&self, test: impl Fn(Cell) -> bool) -> bool {
        self.cells.iter().copied().any(test)
    }

    /// Appends a row to a line.
    pub fn write(&self, row: usize, mut line: Line, frame: Frame) -> Line {
        let looks: Vec<_> = self.cells[row * self.width..][..self.width].iter().map(|cell| cell.look(frame)).collect();
        for run in looks.chunk_by(|a, b| a.0 == b.0) {
            line = line.with(run[0].0, String::from_iter(run.iter().map(|look| look.1)));
        }
        line
    }
}
