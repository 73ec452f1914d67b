//! The words around a picture.

use super::canvas::marks;
use super::{Frame, Plot};
use crate::algebra::Rational;
use crate::view::notation::{Line, Notation, Role, width, wrap};
use crate::view::working::words::{arithmetic, delta, generator_name, xi};

/// Notes give way to the picture until it has this many rows.
const PICTURE_ROWS: usize = 13;
/// The definitions give way only until it has this many.
const FEWEST_ROWS: usize = 7;

/// The title, the picture that `draw` makes in the room that is left, the line for the cursor, and the notes.
pub fn around(plot: &Plot, frame: Frame, is_solid: bool, draw: impl Fn(Frame) -> Vec<Line>) -> Vec<Line> {
    let notation = frame.notation;
    let mut lines = vec![title(plot, frame)];
    let cursor = plot.selected(frame).map(|index| describe(plot, index, frame));
    let room = frame.height.saturating_sub(1 + usize::from(cursor.is_some()));
    let definitions = definitions(plot, frame);
    let notes = [&definitions[..], &notes(plot, frame, is_solid)].concat();
    let definitions = definitions.len().min(room.saturating_sub(FEWEST_ROWS));
    let reserved = notes.len().min(room.saturating_sub(PICTURE_ROWS).max(definitions));
    lines.extend(draw(Frame { height: room - reserved, ..frame }));
    lines.extend(cursor);
    lines.extend(notes);
    lines.into_iter().take(frame.height).map(|line| line.truncated(notation, frame.width)).collect()
}

/// `H2 = H(4,16/3)`, by its intercepts.
fn hyperplane(plot: &Plot, index: usize, notation: Notation) -> String {
    let intercepts: Vec<String> =
        (0..plot.coordinates.len()).map(|place| plot.intercept(index, place).to_string()).collect();
    format!("{} = H({})", notation.indexed("H", index), intercepts.join(","))
}

/// `a2 = 4/(1 - 1/4) = 16/3`, for an entry counted from 0.
fn entry(plot: &Plot, index: usize, notation: Notation) -> String {
    let how = &plot.derivations[index];
    let value = arithmetic(how.degree, &how.delta, &plot.entries[index]);
    format!("{} = {value}{}", notation.indexed("a", index + 1), if how.is_divisorial { notation.plus() } else { "" })
}

fn title(plot: &Plot, frame: Frame) -> Line {
    let notation = frame.notation;
    let title = Line::new(Role::Heading, format!("Step {} of {}: ", plot.step, plot.steps));
    let Some(last) = plot.step.checked_sub(1) else { return title.with(Role::Plain, "the Newton graph") };
    let mut title = title.with(Role::Accent, entry(plot, last, notation));
    let touching = plot.minimiser.map(|index| format!(" at {}", plot.name_of(&plot.dots[index], notation)));
    for more in touching.into_iter().chain([format!(", {}", hyperplane(plot, plot.step, notation))]) {
        if title.width() + width(&more) <= frame.width {
            title = title.with(Role::Plain, more);
        }
    }
    title
}

/// The monomial under the cursor, with its Δ and Ξ.
fn describe(plot: &Plot, index: usize, frame: Frame) -> Line {
    let (notation, dot) = (frame.notation, &plot.dots[index]);
    let value = dot.xi.as_ref().map_or_else(
        || format!("no {}", xi(notation)),
        |value| format!("{} = {}", xi(notation), arithmetic(dot.degree, &dot.delta, value)),
    );
    let mut line = Line::new(Role::Warning, format!("[{}]", plot.name_of(dot, notation)));
    line = line.with(Role::Plain, format!("  {} = {}, {value}", delta(notation), dot.delta));
    if plot.minimiser == Some(index) {
        line = line.with(Role::Accent, ", the least");
    }
    let sources: Vec<String> =
        dot.generators.iter().map(|&index| generator_name(index, plot.generators, notation)).collect();
    let sources = (plot.generators > 1).then(|| format!("  in {}", sources.join(", ")));
    for more in sources.into_iter().chain([format!("  ({}/{})", index + 1, plot.dots.len())]) {
        if line.width() + width(&more) <= frame.width {
            line = line.with(Role::Dim, more);
        }
    }
    line
}

/// What the picture is misleading without: what the parameters are, what Δ and Ξ are, and why an entry has a plus.
fn definitions(plot: &Plot, frame: Frame) -> Vec<Line> {
    let (notation, wording) = (frame.notation, plot.wording(frame.notation));
    let (delta, xi, earlier) = (delta(notation), xi(notation), plot.step.saturating_sub(1));
    let name = |var: &usize| wording.names[*var].as_str();
    let weight = |(var, entry): (&usize, &Rational)| match entry.is_integer() {
        true => format!("(deg {})/{entry}", name(var)),
        false => format!("(deg {})/({entry})", name(var)),
    };
    let weights: Vec<String> = plot.coordinates[..earlier].iter().zip(&plot.entries).map(weight).collect();
    let others: Vec<&str> = plot.coordinates[earlier..].iter().map(name).collect();
    let least = notation.indexed("a", earlier + 1);
    let mut texts = match earlier {
        0 => vec![format!("{xi} is the degree and {least} the least; {delta} = 0")],
        _ => vec![
            format!("{delta} = {}, the weight so far", weights.join(" + ")),
            format!("{xi} = (deg {})/(1 - {delta}); the least is {least}", others.join(",")),
        ],
    };
    if plot.derivations.last().is_some_and(|how| how.is_divisorial) {
        texts.push(format!("Plus: only a divisor, {}, attains it", others[0]));
    }
    let explained = texts.iter().flat_map(|text| wrap(text, frame.width)).map(|row| Line::new(Role::Dim, row));
    wording.definitions.iter().map(|text| Line::new(Role::Plain, text)).chain(explained).collect()
}

/// The earlier entries, the key to the marks, and what is not shown.
fn notes(plot: &Plot, frame: Frame, is_solid: bool) -> Vec<Line> {
    let (notation, mut notes) = (frame.notation, Vec::new());
    let [minimiser, touching, above] = marks(notation);
    let here = notation.indexed("H", plot.step);
    let mut keys: Vec<String> = (0..plot.step.saturating_sub(1)).map(|index| entry(plot, index, notation)).collect();
    keys.push(format!("{above} monomial"));
    if plot.step > 0 {
        keys.push(format!("{minimiser} minimiser"));
        let touches = |(index, dot)| plot.minimiser != Some(index) && plot.touches(dot);
        keys.extend(plot.dots.iter().enumerate().any(touches).then(|| format!("{touching} on {here}")));
        keys.push(if is_solid {
            format!("triangle: {here}")
        } else {
            format!("{} above {here}", notation.pick(". .", "· ·"))
        });
    }
    keys.extend((1..plot.step).rev().map(|index| hyperplane(plot, index, notation)));
    let mut row = String::new();
    for key in keys {
        if !row.is_empty() && width(&row) + 3 + width(&key) > frame.width {
            notes.push(Line::new(Role::Dim, std::mem::take(&mut row)));
        }
        row = if row.is_empty() { key } else { format!("{row}   {key}") };
    }
    notes.push(Line::new(Role::Dim, row));
    let cut = plot.cut_at.map(|degree| format!("of degree {degree} or more"));
    let missing: Vec<String> =
        cut.into_iter().chain(plot.clipped.then(|| format!("with {} > 1", delta(notation)))).collect();
    if !missing.is_empty() {
        let text = format!("Monomials {} may be missing; none lies below.", missing.join(" or "));
        notes.extend(wrap(&text, frame.width).into_iter().map(|row| Line::new(Role::Dim, row)));
    }
    notes
}
