//! Building text to a width from headings, paragraphs and labelled fields.

use super::text::{TIE, bracketed};
use super::{Line, Notation, Role, Variables, width, wrap};
use crate::algebra::Poly;

/// The indent of everything under a heading.
const INDENT: usize = 2;
/// The column in which the values of fields start.
const VALUE_COLUMN: usize = 15;
/// Below this width a value goes under its label.
const NARROW: usize = 36;
/// From this width a gloss lines up with the values.
const ROOMY: usize = 60;

/// How text is to be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub notation: Notation,
    /// In columns; `usize::MAX` wraps nothing.
    pub width: usize,
    /// The number of terms after which a polynomial is cut short, if there is one.
    pub terms: Option<usize>,
}

impl Layout {
    /// A layout that cuts huge polynomials short.
    pub fn new(notation: Notation, width: usize) -> Self {
        Self { notation, width, terms: Some(40) }
    }

    /// The same with every polynomial in full.
    pub fn in_full(self) -> Self {
        Self { terms: None, ..self }
    }

    pub fn poly(&self, poly: &Poly, names: impl Variables) -> String {
        match self.terms {
            Some(terms) => self.notation.poly_cut(poly, names, terms),
            None => self.notation.poly(poly, names),
        }
    }

    /// The polynomials, separated by commas.
    pub fn polys(&self, polys: &[Poly], names: impl Variables) -> String {
        polys.iter().map(|poly| self.poly(poly, &names)).collect::<Vec<_>>().join(", ")
    }

    /// The polynomial as a factor or the base of a power: in brackets, unless it is a variable.
    pub fn factor(&self, poly: &Poly, names: impl Variables) -> String {
        let text = self.poly(poly, names);
        if poly.as_var().is_some_and(|var| *poly == Poly::var(var)) { text } else { format!("({text})") }
    }

    /// `(0, 1/2)`, or `(0:1:0)` for a point of projective space.
    pub fn point(&self, values: &[Poly], names: impl Variables, is_projective: bool) -> String {
        let values: Vec<String> = values.iter().map(|value| self.poly(value, &names).replace(' ', "")).collect();
        bracketed(&values, is_projective)
    }

    /// The ideal (f_1^a_1, .., f_k^a_k) of a centre: `(x^4, (y - x^2)^(16/3))`.
    pub fn centre(&self, parameters: &[Poly], exponents: &[impl ToString], names: impl Variables) -> String {
        let power = |(parameter, exponent): (&Poly, String)| match exponent.as_str() {
            "1" => self.poly(parameter, &names),
            _ => self.notation.power(&self.factor(parameter, &names), exponent),
        };
        let powers: Vec<_> = parameters.iter().zip(exponents.iter().map(ToString::to_string)).map(power).collect();
        format!("({})", powers.join(", "))
    }
}

/// Lines under construction, none wider than the layout.
#[derive(Clone, Debug)]
pub struct Page {
    pub layout: Layout,
    lines: Vec<Line>,
    indent: usize,
}

impl Page {
    pub fn new(layout: Layout) -> Self {
        Self { layout, lines: Vec::new(), indent: 0 }
    }

    /// Starts a section, after an empty line. What follows is indented.
    pub fn heading(&mut self, text: &str) {
        self.blank();
        self.indent = 0;
        self.paragraph(Role::Heading, text);
        self.indent = if self.layout.width < NARROW { 0 } else { INDENT };
    }

    /// An empty line, unless the page is empty or ends in one.
    pub fn blank(&mut self) {
        if self.lines.last().is_some_and(|line| !line.spans.is_empty()) {
            self.lines.push(Line::default());
        }
    }

    /// Wrapped text.
    pub fn paragraph(&mut self, role: Role, text: &str) {
        self.hanging(Line::new(Role::Plain, " ".repeat(self.indent)), role, text);
    }

    /// A label, and beside it a wrapped value. An empty label continues the field above.
    pub fn field(&mut self, label: &str, role: Role, value: &str) {
        let taken = self.indent + width(label);
        let beside = self.layout.width >= NARROW && taken < VALUE_COLUMN;
        if beside {
            let lead = Line::new(Role::Plain, " ".repeat(self.indent)).with(Role::Label, label);
            return self.hanging(lead.with(Role::Plain, " ".repeat(VALUE_COLUMN - taken)), role, value);
        }
        if !label.is_empty() {
            self.paragraph(Role::Label, label);
        }
        let margin = if self.layout.width >= NARROW { VALUE_COLUMN } else { INDENT.min(self.layout.width / 4) };
        self.hanging(Line::new(Role::Plain, " ".repeat(margin)), role, value);
    }

    /// An explanation of the field above. In a small pane it takes the whole width.
    pub fn gloss(&mut self, text: &str) {
        if self.layout.width >= ROOMY {
            return self.field("", Role::Dim, text);
        }
        self.hanging(Line::new(Role::Plain, " ".repeat(2 * self.indent)), Role::Dim, text);
    }

    /// A field with several values, each on a line of its own. Without values it is left out.
    pub fn list(&mut self, label: &str, values: impl IntoIterator<Item = String>) {
        for (place, value) in values.into_iter().enumerate() {
            self.field(if place == 0 { label } else { "" }, Role::Plain, &value);
        }
    }

    /// Rows under a `head`. Columns of numbers are set to the right, and the last column wraps.
    pub fn table(&mut self, head: &[&str], rows: impl IntoIterator<Item = (Role, Vec<String>)>) {
        let head = (Role::Label, head.iter().map(|&cell| cell.to_owned()).collect());
        let rows: Vec<(Role, Vec<String>)> = [head].into_iter().chain(rows).collect();
        let column = |place: usize| {
            let cells = || rows.iter().filter_map(move |(_, row)| row.get(place));
            let is_numeric = cells().skip(1).all(|cell| cell.chars().all(|c| c.is_ascii_digit() || "-/".contains(c)));
            (cells().map(|cell| width(cell)).max().unwrap_or(0), is_numeric)
        };
        let columns: Vec<(usize, bool)> = (0..rows[0].1.len().saturating_sub(1)).map(column).collect();
        for (role, row) in &rows {
            let set = |(cell, &(room, is_numeric)): (&String, &(usize, bool))| {
                let padding = " ".repeat(room - width(cell));
                if is_numeric { format!("{padding}{cell}  ") } else { format!("{cell}{padding}  ") }
            };
            let lead = " ".repeat(self.indent) + &row.iter().zip(&columns).map(set).collect::<String>();
            let last = row.last().map_or("", String::as_str);
            if width(&lead) + width(last).min(NARROW / 3) <= self.layout.width {
                self.hanging(Line::new(*role, lead), *role, last);
            } else {
                self.paragraph(*role, lead.get(self.indent..).unwrap_or_default().trim_end());
                self.list("", Some(last.to_owned()).filter(|last| !last.is_empty()));
            }
        }
    }

    /// A line that is already set, such as a row of a plot. It is not indented, and is cut if it is too wide.
    pub fn line(&mut self, line: Line) {
        self.lines.push(line.truncated(self.layout.notation, self.layout.width));
    }

    pub fn finish(self) -> Vec<Line> {
        self.lines
    }

    /// Wraps the text to the right of `lead`.
    fn hanging(&mut self, mut lead: Line, role: Role, text: &str) {
        let margin = lead.width();
        for row in wrap(text, self.layout.width.saturating_sub(margin)) {
            self.line(lead.with(role, row.replace(TIE, " ")));
            lead = Line::new(Role::Plain, " ".repeat(margin));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{VARS, poly, polys};
    use crate::view::notation::plain;

    fn sample(width: usize) -> Vec<Line> {
        let layout = Layout::new(Notation::Ascii, width);
        let mut page = Page::new(layout);
        page.heading("Chart");
        page.field("X", Role::Plain, &layout.poly(&poly("(x+y)^4"), VARS));
        page.heading("Centre");
        page.list("ideal", [layout.centre(&polys("z,x,y-x^2"), &["1", "4", "16/3"], VARS)]);
        page.finish()
    }

    #[test]
    fn values_wrap_beside_their_labels() {
        let expected = "Chart\n  X            x^4 + 4*x^3*y + 6*x^2*y^2\n               + 4*x*y^3 + y^4\n\n\
            Centre\n  ideal        (z, x^4, (-x^2 + y)^(16/3))\n";
        assert_eq!(plain(&sample(44)), expected);
    }

    #[test]
    fn no_line_is_wider_than_the_layout() {
        for width in 0..50 {
            assert!(sample(width).iter().all(|line| line.width() <= width), "{width}");
        }
    }
}
