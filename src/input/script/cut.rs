//! Cuts a script into statements. A loop, a branch or a procedure is one statement, with all that is in it.

use super::dialect::Dialect;
use super::pieces::{Kind, Piece};

pub fn statements<'p, 'a>(pieces: &'p [Piece<'a>], text: &str, dialect: Dialect) -> Vec<&'p [Piece<'a>]> {
    let (mut statements, mut rest) = (Vec::new(), pieces);
    while let [first, after @ ..] = rest {
        if is_terminator(first, dialect) {
            rest = after;
            continue;
        }
        let length = match dialect {
            Dialect::Python if dialect.opens_block(first.text) => indented(rest, text),
            Dialect::Singular if dialect.opens_block(first.text) || first.text == "{" => {
                let end = rest.iter().position(|piece| piece.depth == 0 && piece.is_any(&["}", ";"]));
                end.map_or(rest.len(), |end| end + 1)
            }
            _ => simple(rest, dialect),
        };
        statements.push(&rest[..length]);
        rest = &rest[length..];
    }
    statements
}

fn is_terminator(piece: &Piece, dialect: Dialect) -> bool {
    piece.depth == 0 && (piece.text == ";" || piece.text == "$" && dialect == Dialect::Singular)
}

/// The length of a statement that ends at a semicolon or with its line, unless an `end` is still due.
fn simple(pieces: &[Piece], dialect: Dialect) -> usize {
    let mut blocks = 0_usize;
    for (at, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.depth == 0) {
        let previous = at.checked_sub(1).map(|at| &pieces[at]);
        if let Some(previous) = previous.filter(|_| blocks == 0) {
            let is_plain = previous.kind == Kind::Sign && previous.text.is_ascii();
            let waits = is_plain && !previous.is_any(&["$", ">", "?", "'"]) || previous.is_typographic_operator();
            let goes_on = piece.kind == Kind::Close
                || piece.is_typographic_operator()
                || piece.kind == Kind::Sign && piece.is_any(&["+", "-", "*", "/", "^", "=", ":=", ",", ">", "|"]);
            if is_terminator(piece, dialect) || piece.begins_line && !waits && !goes_on {
                return at;
            }
        }
        if matches!(dialect, Dialect::Julia | Dialect::Magma) {
            let is_closing = dialect == Dialect::Magma && previous.is_some_and(|previous| previous.text == "end");
            blocks += usize::from(dialect.opens_block(piece.text) && !is_closing);
            blocks = blocks.saturating_sub(usize::from(piece.is_any(&["end", "until"])));
        }
    }
    pieces.len()
}

/// The length of a line of Python with the deeper lines under it.
fn indented(pieces: &[Piece], text: &str) -> usize {
    let indent = |piece: &Piece| {
        let before = &text[..piece.start as usize];
        before.len() - before.trim_end_matches([' ', '\t']).len()
    };
    let is_next = |piece: &Piece| {
        piece.begins_line && piece.depth == 0 && piece.kind != Kind::Close && indent(piece) <= indent(&pieces[0])
    };
    pieces[1..].iter().position(is_next).map_or(pieces.len(), |length| length + 1)
}
