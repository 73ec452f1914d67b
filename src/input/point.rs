//! Points with rational coordinates.

use num_traits::Zero;

use super::error::brief;
use super::syntax::Token::*;
use super::syntax::{Run, variables};
use super::{InputError, Result, read_line, reader};
use crate::algebra::Rational;

/// Reads `0,1/2,-3` or `x=0,y=1/2,z=-3`, in brackets or not, as one coordinate for each of `vars`.
pub fn parse_point(text: &str, vars: &[String]) -> Result<Vec<Rational>> {
    if ["0", "origin"].contains(&text.trim()) {
        return Ok(vec![Rational::zero(); vars.len()]);
    }
    let is_spaced_number = |word: &str| word.parse::<f64>().is_ok() || word.parse::<Rational>().is_ok();
    let words: Vec<&str> = text.split_whitespace().take(vars.len() + 1).collect();
    if text.len() < 4096 && words.len() > 1 && words.iter().all(|word| is_spaced_number(word)) {
        return parse_point(&text.split_whitespace().collect::<Vec<_>>().join(","), vars);
    }
    read_line(text, |run| {
        let point = match run.bare().split_once(|token| token == Equals) {
            Some((name, _, point)) if matches!(name.tokens, [Word("p" | "P")]) && point.inside().is_some() => {
                point.bare()
            }
            Some((names, _, point)) if names.inside().is_some() && point.inside().is_some() => {
                return assigned(names.bare().items().zip(listed(point.bare(), vars)?).collect(), run, vars);
            }
            _ => run.bare(),
        };
        if point.tokens.contains(&Colon) {
            return Err(point.error("projective coordinates are not supported").with_cure(example(vars)));
        }
        if !point.tokens.iter().any(|token| matches!(token, Equals | Equation | Arrow)) {
            return reader::numbers(run, &listed(point, vars)?);
        }
        let mut pairs = Vec::new();
        for item in point.items() {
            let mut sides: Vec<Run> = item.split(|token| matches!(token, Equals | Equation | Arrow)).collect();
            let value = sides.pop().filter(|_| !sides.is_empty());
            let value = value
                .ok_or_else(|| item.error("this coordinate has no name, while others do").with_cure(example(vars)))?;
            pairs.extend(sides.into_iter().map(|name| (name, value)));
        }
        assigned(pairs, run, vars)
    })
}

fn listed<'a>(point: Run<'a>, vars: &[String]) -> Result<Vec<Run<'a>>> {
    let coordinates: Vec<Run> = point.split(|token| matches!(token, Comma | Semicolon)).collect();
    let count = if point.is_empty() { 0 } else { coordinates.len() };
    if count == vars.len() {
        return Ok(coordinates);
    }
    let cause = format!("the point needs one coordinate for each of {}, and has {count}", brief(&vars.join(", ")));
    Err(point.error(cause).with_cure(example(vars)))
}

fn assigned(pairs: Vec<(Run, Run)>, text: Run, vars: &[String]) -> Result<Vec<Rational>> {
    let mut values = vec![None; vars.len()];
    for (written, value) in pairs {
        let name = variables::name(written).filter(|(_, rest)| rest.is_empty());
        let (name, _) = name.ok_or_else(|| written.error("expected a variable").with_cure(example(vars)))?;
        let var = reader::variable_index(&name, vars).map_err(|error| error.or_at(written.span()))?;
        if values[var].replace(value).is_some() {
            return Err(written.error(format!("`{written}` is given twice")));
        }
    }
    let missing =
        |var: &String| InputError::new(format!("the point has no value for `{var}`")).with_cure(example(vars));
    let values = values.into_iter().zip(vars).map(|(value, var)| value.ok_or_else(|| missing(var)));
    reader::numbers(text, &values.collect::<Result<Vec<_>>>()?)
}

fn example(vars: &[String]) -> String {
    let named: Vec<String> = vars.iter().map(|var| format!("{var}=0")).collect();
    format!("write {} or {}", brief(&vec!["0"; vars.len()].join(",")), brief(&named.join(",")))
}
