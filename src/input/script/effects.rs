//! The names that a statement may change. The list may be too long, but never too short.

use rustc_hash::FxHashSet;

use super::dialect::Dialect;
use super::pieces::{Kind, Piece};
use super::vocabulary::{is_mutation, is_opaque_type};

pub const ASSIGNMENTS: [&str; 3] = ["=", ":=", "::="];
pub const UPDATES: [&str; 10] = ["+=", "-=", "*=", "/=", "^=", "+:=", "-:=", "*:=", "++", "--"];

pub fn is_type(word: &str) -> bool {
    is_opaque_type(word) || ["poly", "ideal", "int", "bigint", "number", "def", "matrix", "map"].contains(&word)
}

/// The names that a statement assigns to or changes. In a procedure, its local names are left out.
pub fn changed<'a>(pieces: &[Piece<'a>], dialect: Dialect, is_procedure: bool) -> Vec<&'a str> {
    let has_keywords = matches!(dialect, Dialect::Python | Dialect::Julia);
    let are_local = is_procedure && dialect != Dialect::Singular && !pieces.iter().any(|piece| piece.text == "global");
    let mut names = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        let (before, after) = (&pieces[..at], &pieces[at + 1..]);
        match (piece.text, after) {
            // In brackets, Python and Julia name arguments in this way.
            _ if piece.is_any(&ASSIGNMENTS) && has_keywords && piece.depth > 0 => {}
            _ if piece.is_any(&ASSIGNMENTS)
                || piece.is_any(&UPDATES) && (piece.text.ends_with('=') || dialect == Dialect::Singular) =>
            {
                let mut rest = before;
                while let Some((name, earlier)) = base(rest) {
                    if !are_local || earlier.len() + 1 < rest.len() {
                        names.push(name);
                    }
                    match earlier {
                        [more @ .., comma] if comma.text == "," && dialect != Dialect::Singular => rest = more,
                        _ => break,
                    }
                }
                // The `(x, y)` of `(x, y) = ..`, and the `<x, y>` of `R.<x, y> = ..`.
                if before.last().is_some_and(|last| last.is_any(&[")", ">"]))
                    && !are_local
                    && dialect != Dialect::Singular
                {
                    let inside = before.iter().rev().skip(1).take_while(|piece| piece.is_word() || piece.text == ",");
                    names.extend(inside.filter(|piece| piece.is_word()).map(|piece| piece.text));
                }
            }
            ("for", _) if dialect == Dialect::Python && piece.depth == 0 && !are_local => {
                let header = after.iter().take_while(|piece| !piece.is_any(&["in", "for"]));
                names.extend(header.filter(|piece| piece.is_word()).map(|piece| piece.text));
            }
            (".", [method, ..]) if is_mutation(method.text) => names.extend(base(before).map(|(name, _)| name)),
            ("~", [name, ..]) if dialect == Dialect::Magma => names.push(name.text),
            ("!", [open, name, ..]) if dialect == Dialect::Julia && open.text == "(" => names.push(name.text),
            _ => {}
        }
    }
    if is_procedure && dialect == Dialect::Singular {
        let locals: FxHashSet<&str> =
            pieces.windows(2).filter(|pair| is_type(pair[0].text)).map(|pair| pair[1].text).collect();
        names.retain(|name| !locals.contains(name));
    }
    names
}

/// The name in a place such as `M[1][2]` or `L#0` at the end of the pieces, and what comes before it.
fn base<'p, 'a>(mut pieces: &'p [Piece<'a>]) -> Option<(&'a str, &'p [Piece<'a>])> {
    for _ in 0..16 {
        pieces = match pieces {
            [.., last] if last.kind == Kind::Close => &pieces[..pieces.len().checked_sub(last.reach as usize + 1)?],
            [earlier @ .., joint, _] if joint.is_any(&[".", "#"]) => earlier,
            [earlier @ .., name] if name.is_word() => return Some((name.text, earlier)),
            _ => return None,
        };
    }
    None
}
