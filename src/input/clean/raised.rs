//! Output in three rows, as Macaulay2, Maple, Mathematica and SymPy print it:
//!
//! ```text
//!       2   1 3
//! o1 = x  - -y
//!       1   2
//! ```

use super::line::Line;
use super::traced::Traced;

/// If `lines` begins with such a formula, writes it on one line and returns how many lines it took.
///
/// Every digit above and below must find its place. Otherwise the rows stay apart and are refused later.
pub(super) fn flatten(lines: &[Line], out: &mut Traced) -> Option<usize> {
    let is_digits = |at: usize| {
        lines.get(at).map(|line| line.text).filter(|text| {
            text.chars().all(|c| c.is_ascii_digit() || c == ' ' || c == ',')
                && text.contains(|c: char| c.is_ascii_digit())
        })
    };
    let above = is_digits(0);
    let middle = usize::from(above.is_some());
    let below = is_digits(middle + 1);
    above.or(below)?;
    let line = lines.get(middle).filter(|line| !line.text.contains(['\t', '^']))?;
    let attempt = |below: Option<&str>| {
        let pieces = merge(above.unwrap_or_default(), line, below.unwrap_or_default())?;
        Some((pieces, middle + 1 + usize::from(below.is_some())))
    };
    let (pieces, used) = attempt(below).or_else(|| above.and_then(|_| attempt(None)))?;
    for (piece, byte) in pieces {
        out.put(&piece, line.start + byte);
    }
    Some(used)
}

/// The pieces of the flat formula, each with its byte in the middle row.
fn merge(above: &str, line: &Line, below: &str) -> Option<Vec<(String, usize)>> {
    let middle: Vec<(usize, char)> = line.text.char_indices().collect();
    let at = |column: usize| middle.get(column).map_or(' ', |&(_, c)| c);
    let cut = |row: &'_ str, from: usize, to: usize| row[from.min(row.len())..to.min(row.len())].to_owned();
    let run =
        |row: &str, from: usize| row.get(from..).unwrap_or_default().split(' ').next().unwrap_or_default().to_owned();
    let is_bar = |column: usize| matches!(at(column), '-' | '─');
    let (mut pieces, mut column) = (Vec::new(), 0);
    while column < middle.len().max(above.len()).max(below.len()) {
        let byte = middle.get(column).map_or(line.text.len(), |&(byte, _)| byte);
        let (power, index) = (run(above, column), run(below, column));
        let mut width = power.len().max(index.len());
        if is_bar(column) {
            width = (column..).take_while(|&column| is_bar(column)).count();
            let [top, bottom] = [above, below].map(|row| cut(row, column, column + width).trim().to_owned());
            pieces.push(match (top.is_empty(), bottom.is_empty()) {
                (true, true) => ("-".repeat(width), byte),
                (false, false) => (format!("({top}/{bottom})"), byte),
                _ => return None,
            });
        } else if width == 0 {
            width = 1;
            if byte >= line.margin {
                pieces.push((at(column).to_string(), byte));
            }
        } else {
            let base = at(column.checked_sub(1)?);
            let fits = base.is_alphabetic() || index.is_empty() && (base.is_numeric() || base == ')' || base == ']');
            if !fits || power.contains(',') || (column..column + width).any(|column| at(column) != ' ') {
                return None;
            }
            let index = if index.is_empty() { index } else { format!("_{{{index}}}") };
            pieces.push((if power.is_empty() { index } else { format!("{index}^{{{power}}}") }, byte));
        }
        column += width;
    }
    Some(pieces)
}
