//! Indexed names, and lists of variables with their ranges.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::token::Token::*;
use super::token::{Bracket, Run};
use crate::input::error::{InputError, Result};
use crate::input::limits::{MAX_NAME, MAX_VARS, past};
use crate::input::words;

/// The name at the start of `run`, and the rest. Each of `x(1)(2)`, `x[1,2]` and `x[[1,2]]` is named `x_1_2`.
pub fn name(run: Run<'_>) -> Option<(Cow<'_, str>, Run<'_>)> {
    let &Word(word) = run.tokens.first()? else { return None };
    let (mut name, mut rest) = (Cow::Borrowed(word), run.skip(1));
    while let Some((bracket, inside, after)) = rest.bracket().filter(|_| !rest.is_spaced()) {
        let inside = if bracket == Bracket::Square { inside.inside().unwrap_or(inside) } else { inside };
        let Some(indices) = indices(inside).filter(|_| matches!(bracket, Bracket::Round | Bracket::Square)) else {
            break;
        };
        name.to_mut().push_str(&indices);
        rest = after;
    }
    Some((name, rest))
}

/// `_1_2` for `1,2`.
pub fn indices(list: Run) -> Option<String> {
    let index = |part: Run| match part.tokens {
        [Number(digits)] if !digits.contains('.') => Some(format!("_{digits}")),
        _ => None,
    };
    list.split(|token| token == Comma).map(index).collect()
}

/// Reads names and ranges, separated by commas or spaces. Options such as `order='lex'` are passed over.
pub fn list(run: Run) -> Result<Vec<String>> {
    let mut names = Vec::new();
    collect(run, &mut names)?;
    if let Some(name) = names.iter().find(|name| name.len() > MAX_NAME) {
        return Err(past("the length of a name", MAX_NAME)
            .or_at(run.span())
            .with_cure(format!("shorten `{}...`", &name[..9])));
    }
    check_distinct(&names, run).map(|()| names)
}

pub fn check_distinct(names: &[String], source: Run) -> Result<()> {
    let mut seen = FxHashSet::default();
    let repeated = names.iter().find(|&name| !seen.insert(name));
    repeated.map_or(Ok(()), |name| Err(source.error(format!("the variable `{name}` is declared twice"))))
}

fn collect(run: Run, names: &mut Vec<String>) -> Result<()> {
    let mut gap = None;
    for item in run.items() {
        match item.split_once(|token| matches!(token, Equals | Arrow)) {
            Some((stem, Arrow, sizes)) if sizes.tokens.contains(&Colon) => {
                let stem = stem.words().next().ok_or_else(|| expected(item))?;
                extend(names, array(stem, sizes.bare())?, item)?;
            }
            Some(_) => {}
            None => {
                let mut rest = item;
                while !rest.is_empty() {
                    rest = entry(rest, names, &mut gap)?;
                }
            }
        }
    }
    gap.map_or(Ok(()), |gap| Err(expected(gap)))
}

/// Reads one name, range or bracket. `gap` holds a `...` that waits for the name after it.
fn entry<'a>(run: Run<'a>, names: &mut Vec<String>, gap: &mut Option<Run<'a>>) -> Result<Run<'a>> {
    if let Some((_, inside, rest)) = run.bracket() {
        return collect(inside, names).map(|()| rest);
    }
    let (new, rest) = match *run.tokens {
        [Ellipsis, ..] => {
            *gap = Some(run.take(1));
            return Ok(run.skip(1));
        }
        // SymPy's ranges: `x:z`, and `x1:4` without its upper end.
        [Word(first), Colon, Word(last), ..] if first.len() == 1 && !run.skip(1).is_spaced() => {
            (range(first, last).ok_or_else(|| expected(run))?, run.skip(3))
        }
        [Word(first), Colon, Number(end), ..] => {
            let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
            let ends = first[stem.len()..].parse().unwrap_or(0)..end.parse().unwrap_or(u32::MAX);
            (ends.take(MAX_VARS + 1).map(|index| format!("{stem}{index}")).collect(), run.skip(3))
        }
        [Colon | Word("symbol"), Word(_), ..] => return Ok(run.skip(1)),
        [Word(stem), ..] if !stem.starts_with('_') => {
            let (mut new, mut rest) = (vec![stem.to_owned()], run.skip(1));
            while let Some((_, inside, after)) = rest.bracket().filter(|_| !rest.is_spaced()) {
                let stems = new.iter().map(|stem| array(stem.trim_end_matches('_'), inside));
                new = stems.collect::<Result<Vec<_>>>()?.concat();
                new.truncate(MAX_VARS + 1);
                rest = after;
                if new.iter().any(|name| name.len() > MAX_NAME) {
                    break;
                }
            }
            (new, rest)
        }
        _ => return Err(expected(run)),
    };
    let new = match (gap.take(), &new[..], names.last()) {
        (None, ..) => new,
        (Some(_), [last], Some(first)) if let Some(range) = range(first, last) => range[1..].to_vec(),
        (Some(gap), ..) => {
            return Err(gap
                .error("this is not a range of variables")
                .with_cure("write x1..x4, x_1..x_4, x(1..4) or a..d"));
        }
    };
    extend(names, new, run.until(rest)).map(|()| rest)
}

fn extend(names: &mut Vec<String>, new: Vec<String>, source: Run) -> Result<()> {
    names.extend(new);
    if names.len() > MAX_VARS { Err(past("the number of variables", MAX_VARS).or_at(source.span())) } else { Ok(()) }
}

/// The names for `x(1..2, 3)` or `x[1:2]`.
fn array(stem: &str, sizes: Run) -> Result<Vec<String>> {
    if stem.len() > MAX_NAME {
        return Err(past("the length of a name", MAX_NAME).or_at(sizes.span()));
    }
    let ends = |size: Run| match size.tokens {
        [Number(only)] => Some((only.parse().ok()?, only.parse().ok()?)),
        [Number(first), Ellipsis | Colon, Number(last)] => Some((first.parse().ok()?, last.parse().ok()?)),
        _ => None,
    };
    let ends: Option<Vec<_>> = sizes.split(|token| token == Comma).map(ends).collect();
    ends.and_then(|ends| grid(stem, "_", &ends)).ok_or_else(|| expected(sizes))
}

/// The names from `first` to `last`: letters, or names that differ only in their indices.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    if let (&[a], &[b]) = (first.as_bytes(), last.as_bytes()) {
        let letters = (a..=b).map(|letter| char::from(letter).to_string());
        return (a <= b && a.is_ascii_lowercase() == b.is_ascii_lowercase()).then(|| letters.collect());
    }
    let stem = words::stem(first);
    let (from, to) = (&first[stem.len()..], last.strip_prefix(stem)?);
    let joint = if from.starts_with('_') { "_" } else { "" };
    let numbers = |indices: &str| -> Option<Vec<u32>> {
        indices.strip_prefix(joint)?.split('_').map(|i| i.parse().ok()).collect()
    };
    let (from, to) = (numbers(from)?, numbers(to)?);
    let names = grid(stem, joint, &from.iter().copied().zip(to.iter().copied()).collect::<Vec<_>>())?;
    // `x11..x33` may be a matrix, but `x01..x03` and `x_1..x_2_2` are no ranges at all.
    (names.first()? == first && (names.last()? == last || names.len() > MAX_VARS)).then_some(names)
}

/// All the names with indices between the ends, the last index running fastest; cut short just past the limit.
fn grid(stem: &str, joint: &str, ends: &[(u32, u32)]) -> Option<Vec<String>> {
    let mut names = vec![stem.to_owned()];
    for (place, &(first, last)) in ends.iter().enumerate() {
        if first > last || place > MAX_NAME {
            return None;
        }
        let joint = if place == 0 { joint } else { "_" };
        let longer = names.iter().flat_map(|name| (first..=last).map(move |index| format!("{name}{joint}{index}")));
        names = longer.take(MAX_VARS + 1).collect();
    }
    Some(names)
}

fn expected(run: Run) -> InputError {
    run.take(1)
        .error("expected the name of a variable")
        .with_cure("list names such as x,y,z, or a range such as x1..x4")
}
