//! Points, whose coordinates may be algebraic.

use super::error::{InputError, Result, brief};
use super::reader;
use super::syntax::Token::*;
use super::syntax::{Run, read_line, variables};
use crate::algebra::{NumberField, Poly, Rational};
use crate::resolution::Input;

/// The same input, with the point that `text` gives as `at`. Its field may get more generators.
///
/// A projective point is scaled so that its last coordinate that is not zero is 1. It may be given in the affine chart
/// of the last coordinate.
pub fn at_point(input: &Input, text: &str) -> Result<Input> {
    let (count, in_option) = (input.vars.len(), |error: InputError| error.in_option("--at"));
    let (field, mut point) =
        if input.projective { projective_point(text, input) } else { parse_point(text, &input.vars, &input.field) }
            .map_err(in_option)?;
    if input.projective {
        let scale = point.iter().rev().find_map(|coordinate| field.inverse(coordinate, count));
        let scale = scale.ok_or_else(|| {
            in_option(
                InputError::new("a projective point has a coordinate that is not zero")
                    .with_cure("write one such as 0:1:0"),
            )
        })?;
        point.iter_mut().for_each(|coordinate| *coordinate = field.reduce(&(&*coordinate * &scale), count));
    }
    Ok(Input { at: Some(point), field, ..input.clone() })
}

fn projective_point(text: &str, Input { vars, field, .. }: &Input) -> Result<(NumberField, Vec<Poly>)> {
    let affine = || {
        let (field, point) = parse_point(text, vars.split_last()?.1, field).ok()?;
        let widened = point.iter().map(|coordinate| coordinate.renamed(|var| var + 1));
        Some((field, widened.chain([Poly::one()]).collect()))
            .filter(|(field, _)| field.names().all(|name| !vars.contains(&name)))
    };
    affine().map_or_else(|| parse_point(&text.replace(':', ","), vars, field), Ok)
}

/// Reads `0,1/2,sqrt(2)` or `x=0,y=1/2,z=-3`, in brackets or not, as one number for each of `vars`. It gives the field
/// with the generators that those need, which follow the `vars`.
pub fn parse_point(text: &str, vars: &[String], field: &NumberField) -> Result<(NumberField, Vec<Poly>)> {
    if ["0", "origin"].contains(&text.trim()) {
        return Ok((field.clone(), vec![Poly::zero(); vars.len()]));
    }
    let is_spaced_number = |word: &str| word.parse::<f64>().is_ok() || word.parse::<Rational>().is_ok();
    let words: Vec<&str> = text.split_whitespace().take(vars.len() + 1).collect();
    if text.len() < 4096 && words.len() > 1 && words.iter().all(|word| is_spaced_number(word)) {
        return parse_point(&text.split_whitespace().collect::<Vec<_>>().join(","), vars, field);
    }
    read_line(text, |run| {
        let (field, point) = reader::numbers(run, &coordinates(run, vars)?, vars, field)?;
        Ok((field, point.iter().map(|number| number.renamed(|generator| vars.len() + generator)).collect()))
    })
}

/// The text of each coordinate.
fn coordinates<'a>(run: Run<'a>, vars: &[String]) -> Result<Vec<Run<'a>>> {
    let point = match run.bare().split_once(|token| token == Equals) {
        Some((name, _, point)) if matches!(name.tokens, [Word("p" | "P")]) && point.inside().is_some() => point.bare(),
        Some((names, _, point)) if names.inside().is_some() && point.inside().is_some() => {
            return assigned(names.bare().items().zip(listed(point.bare(), vars)?).collect(), vars);
        }
        _ => run.bare(),
    };
    if point.tokens.contains(&Colon) {
        return Err(point
            .error("these are projective coordinates, in an affine space")
            .with_cure(example(vars) + ", or add --projective"));
    }
    if !point.tokens.iter().any(|token| matches!(token, Equals | Equation | Arrow)) {
        return listed(point, vars);
    }
    let mut pairs = Vec::new();
    for item in point.items() {
        let mut sides: Vec<Run> = item.split(|token| matches!(token, Equals | Equation | Arrow)).collect();
        let value = sides.pop().filter(|_| !sides.is_empty());
        let value =
            value.ok_or_else(|| item.error("this coordinate has no name, while others do").with_cure(example(vars)))?;
        pairs.extend(sides.into_iter().map(|name| (name, value)));
    }
    assigned(pairs, vars)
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

fn assigned<'a>(pairs: Vec<(Run, Run<'a>)>, vars: &[String]) -> Result<Vec<Run<'a>>> {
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
    values.into_iter().zip(vars).map(|(value, var)| value.ok_or_else(|| missing(var))).collect()
}

fn example(vars: &[String]) -> String {
    let named: Vec<String> = vars.iter().map(|var| format!("{var}=0")).collect();
    format!("write {} or {}", brief(&vec!["0"; vars.len()].join(",")), brief(&named.join(",")))
}
