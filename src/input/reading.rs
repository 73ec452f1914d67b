//! From a text and the options of the command line to what is to be resolved.

use super::clean::{Keep, Transcript};
use super::error::{InputError, Result, brief};
use super::limits::{Budget, MAX_NAME, check_size};
use super::normal_form::parse_poly;
use super::point::{at_point, parse_point};
use super::projective::{closure, is_homogeneous, next_name};
use super::reader::{self, Given, Parametrisation, Parsed};
use super::script::{self, Selection};
use super::syntax::{Run, Space, Token, read_line, variables, with_tokens};
use super::tower;
use crate::algebra::{NumberField, Poly};
use crate::resolution::Input;

/// A longer text is not tried as a parametrisation, unless it is said to be one.
const SHORT: usize = 2000;

/// The options that bear on the reading of a text, as they were typed.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    pub vars: Option<&'a str>,
    /// Minimal polynomials, separated by commas.
    pub field: Option<&'a str>,
    pub projective: bool,
    pub image: bool,
    pub at: Option<&'a str>,
}

pub struct Reading {
    /// Its goal is the default one.
    pub input: Input,
    /// What the user should be told about the reading, one line each.
    pub notices: Vec<String>,
}

/// Reads a text in any of the supported spellings. It may take Gröbner bases, and so belongs inside `guarded`.
pub fn read(text: &str, options: Options) -> Result<Reading> {
    let vars = options.vars.map(parse_vars).transpose().map_err(|error| error.in_option("--vars"))?;
    let field = options.field.map(|field| read_line(field, reader::field)).transpose();
    let field = field.map_err(|error| error.in_option("--field"))?.unwrap_or_default();
    let (parsed, image_of) = if options.image {
        image(text, vars.as_deref(), &field).map(|(parsed, map)| (parsed, Some(map)))?
    } else {
        let parsed = parse_ideal(text, vars.as_deref(), &field);
        let is_map = looks_like_a_map(text, &field);
        let mut parsed = parsed.map_err(|error| {
            if is_map { error.adding("for the image of a parametrisation, add --image") } else { error }
        })?;
        if is_map {
            parsed
                .notices
                .push("this is read as equations; if it is a parametrisation, --image resolves its image".into());
        }
        (parsed, None)
    };
    let Parsed { mut vars, generators: mut ideal, field, space, mut notices } = parsed;
    if let Some(name) = field.names().find(|name| ["x", "y", "z"].contains(&name.as_str())) {
        notices.push(format!("`{name}` is a number of the field, and so no coordinate"));
    }
    let projective = options.projective || space != Space::Affine;
    if space == Space::Closure || projective && !ideal.iter().all(|poly| is_homogeneous(poly, vars.len())) {
        ideal = closure(&ideal, vars.len(), &field);
        let name = next_name(&vars, &[vars.clone(), field.names().collect()].concat());
        notices.push(format!("this is the projective closure, with {name} = 0 as the hyperplane at infinity"));
        vars.push(name);
    } else if projective && !options.projective {
        notices.push("the text gives a projective variety, so that is resolved, and not its affine cone".into());
    }
    let input = Input { field, projective, image_of, ..Input::new(vars, ideal) };
    let input = options.at.map(|at| at_point(&input, at)).transpose()?.unwrap_or(input);
    Ok(Reading { input, notices })
}

/// Reads an ideal as it is written. `vars` fixes the variables and their order.
pub(super) fn parse_ideal(text: &str, vars: Option<&[String]>, field: &NumberField) -> Result<Parsed> {
    check_size(text)?;
    let transcript = Transcript::new(text)?;
    let read = |keep| {
        let (mut parsed, notices) = with_statements(text, &transcript, keep, vars, field, reader::ideal)?;
        parsed.notices.splice(..0, notices);
        Ok::<_, InputError>(parsed)
    };
    let mut parsed = read(Keep::Typed)?;
    match transcript.printed_lines() {
        0 => {}
        _ if parsed.generators.is_empty() => parsed = read(Keep::All)?,
        _ => parsed.notices.push("only what follows a prompt was read; the other lines were taken for output".into()),
    }
    if parsed.generators.is_empty() {
        return Err(InputError::new("the input holds no polynomial").with_cure("give generators, such as x^2-y^2*z"));
    }
    Ok(parsed)
}

/// Reads the statements of a text that lead to its ideal, and gives the notices about the others.
fn with_statements<T>(
    text: &str,
    transcript: &Transcript,
    keep: Keep,
    vars: Option<&[String]>,
    field: &NumberField,
    read: fn(Run, Given) -> Result<T>,
) -> Result<(T, Vec<String>)> {
    let all = || {
        let Selection { kept, is_program, notices } = script::select(transcript.text(keep)?, text)?;
        Ok((with_tokens(&kept, |run| read(run, Given { vars, field, is_program }))?, notices))
    };
    all().map_err(|error: InputError| error.located(text))
}

fn parametrisation(text: &str, field: &NumberField) -> Result<Parametrisation> {
    check_size(text)?;
    let (mut map, notices) =
        with_statements(text, &Transcript::new(text)?, Keep::Typed, None, field, reader::parametrisation)?;
    map.notices.splice(..0, notices);
    Ok(map)
}

/// The implicit equations of a parametrisation, and that as text.
fn image(text: &str, given: Option<&[String]>, field: &NumberField) -> Result<(Parsed, String)> {
    let map = parametrisation(text, field)?;
    let names = map.coordinate_names(given);
    let vars = given.map_or_else(|| names.clone(), <[_]>::to_vec);
    let places: Vec<usize> = names.iter().filter_map(|name| vars.iter().position(|var| var == name)).collect();
    let is_number = |var: &String| map.field.names().any(|name| name == *var);
    if places.len() != map.components.len() || places.len() != vars.len() || vars.iter().any(is_number) {
        let cause =
            format!("with --image these are the {} coordinates of the image, not the parameters", map.components.len());
        return Err(InputError::new(cause).in_option("--vars"));
    }
    let (generators, text) = (map.implicit_equations(&places)?, map.text(&names));
    let equations: Vec<String> = generators.iter().take(6).map(|poly| map.field.text(poly, &vars)).collect();
    let mut notices = map.notices;
    notices.push(format!("the image of {} has the implicit equations {}", brief(&text), brief(&equations.join(", "))));
    let space = if map.is_projective { Space::Projective } else { Space::Affine };
    Ok((Parsed { vars, generators, field: map.field, space, notices }, text))
}

/// Whether a text reads as a map into a space of higher dimension, in the way in which people write those.
fn looks_like_a_map(text: &str, field: &NumberField) -> bool {
    let is_usual = |name: &String| !name.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z']);
    text.len() < SHORT
        && parametrisation(text, field).is_ok_and(|map| {
            let is_tuple = !text.contains(['=', '<'])
                && text.trim_matches([' ', '\n', '\r', '$']).ends_with(')')
                && !text.contains("deal");
            map.components.len() > map.parameters.len()
                && (map.parameters.iter().all(is_usual) && !text.contains("deal")
                    || is_tuple && map.coordinates.is_none())
        })
}

/// Reads one or more polynomials that a user typed in the variables of a chart, in any spelling.
pub fn parse_typed(text: &str, vars: &[String]) -> Result<Vec<Poly>> {
    parse_typed_over(text, vars, &NumberField::default())
}

/// As [`parse_typed`], over a field whose generators follow the `vars`.
pub fn parse_typed_over(text: &str, vars: &[String], field: &NumberField) -> Result<Vec<Poly>> {
    let parsed = parse_ideal(text, Some(vars), field)?;
    match parsed.field.generators.get(field.generators.len()) {
        Some(new) => Err(InputError::new(format!("{} is not in the field of the input", brief(&new.typed)))
            .with_cure("open the input again, with this number in --field")),
        None => Ok(parsed.generators),
    }
}

/// Reads the value of `--vars`: names, indexed names and ranges.
pub fn parse_vars(text: &str) -> Result<Vec<String>> {
    read_line(text, |run| {
        if let Some((_, _, rest)) = run.bare().split_once(|token| token == Token::Equals) {
            return Err(rest.error("variables have no values").with_cure("list only names, such as x,y,z"));
        }
        let vars = variables::list(run)?;
        if vars.is_empty() {
            Err(InputError::new("no variable is named").with_cure("list names, such as x,y,z"))
        } else {
            Ok(vars)
        }
    })
}

/// Reads a stored field: for each generator its name, how it was typed, and its minimal polynomial in the names.
pub fn parse_field<'a>(stored: impl IntoIterator<Item = [&'a str; 3]>) -> Result<NumberField> {
    let (mut field, mut budget) = (NumberField::default(), Budget::for_expansion(0));
    for [name, typed, minimal] in stored {
        let mut names: Vec<String> = field.names().collect();
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        if !is_name || name.len() > MAX_NAME || names.iter().any(|other| other == name) {
            return Err(InputError::new(format!("`{}` is no name for a new number", brief(name))));
        }
        names.push(name.to_owned());
        let mut larger = field.clone();
        tower::adjoin(&mut larger, name, &parse_poly(minimal, &names)?, &mut budget)?;
        if typed != name {
            let (root, _) = parse_point(typed, &[name.to_owned()], &field)?;
            let (own, read) = (larger.generators.last_mut(), root.generators.get(field.generators.len()));
            match own.zip(read).filter(|(own, read)| own.minimal == read.minimal && read.typed == typed) {
                Some((own, _)) => own.typed = typed.to_owned(),
                None => {
                    return Err(InputError::new(format!(
                        "`{}` does not have the minimal polynomial {}",
                        brief(typed),
                        brief(minimal)
                    )));
                }
            }
        }
        field = larger;
    }
    Ok(field)
}
