//! The input as text: in messages, and to and from its form in a file.

use super::format;
use super::polynomial::{Reader, texts};
use super::shape::{require, same_length, verify_names};
use crate::algebra::{Generator, NumberField, Poly};
use crate::resolution::{Goal, Input};

impl Input {
    /// The generators in their normal form.
    pub fn generators(&self) -> Vec<String> {
        texts(&self.ideal, &self.names())
    }

    pub fn coordinates(&self) -> Option<Vec<String>> {
        self.at.as_ref().map(|point| texts(point, &self.names()))
    }

    /// The minimal polynomial of each generator of the field, in their names.
    pub fn minimal_polynomials(&self) -> Vec<String> {
        let names: Vec<String> = self.field.names().collect();
        self.field.generators.iter().map(|generator| generator.minimal.text(&names)).collect()
    }

    /// Polynomials in the input's variables, with its numbers as they were typed.
    pub(super) fn as_typed(&self, polys: &[Poly]) -> Vec<String> {
        polys.iter().map(|poly| self.field.text(poly, &self.vars)).collect()
    }

    /// The echo for an error message.
    pub fn reading(&self) -> String {
        match &self.vars[..] {
            [] => format!("the input was read as {}", self.title()),
            vars => format!("the input was read as {} in the variables {}", self.title(), vars.join(",")),
        }
    }

    /// The input in one short line of ASCII.
    pub fn title(&self) -> String {
        let mut title = self.as_typed(&self.ideal).join(", ");
        if let Some(point) = self.at.as_ref().map(|point| self.as_typed(point)) {
            title += &format!(" at ({})", point.join(if self.projective { ":" } else { "," }));
        }
        let space = self.projective.then_some("projective");
        let remarks: Vec<&str> = space.into_iter().chain(self.goal.has_boundary().then(|| self.goal.name())).collect();
        let remarks = if remarks.is_empty() { String::new() } else { format!(" ({})", remarks.join(", ")) };
        shortened(title, 100) + &remarks
    }
}

pub(super) fn shortened(text: String, longest: usize) -> String {
    if text.len() > longest { text.chars().take(longest).chain("...".chars()).collect() } else { text }
}

pub(super) fn write(input: &Input) -> format::Input {
    let generator = |(Generator { name, typed, .. }, minimal): (&Generator, String)| format::Generator {
        name: name.clone(),
        typed: typed.clone(),
        minimal,
    };
    format::Input {
        vars: input.vars.clone(),
        ideal: input.generators(),
        at: input.coordinates(),
        goal: match input.goal {
            Goal::Smooth => format::Goal::Smooth,
            Goal::Log => format::Goal::Log,
            Goal::Principal => format::Goal::Principal,
        },
        field: input.field.generators.iter().zip(input.minimal_polynomials()).map(generator).collect(),
        projective: input.projective,
        image_of: input.image_of.clone(),
    }
}

pub(super) fn read(input: format::Input, reader: &mut Reader) -> Result<Input, String> {
    let format::Input { vars, ideal, at, goal, field, projective, image_of } = input;
    let names: Vec<String> = vars.iter().chain(field.iter().map(|generator| &generator.name)).cloned().collect();
    verify_names(&names)?;
    let field = number_field(&field)?;
    let at = at.map(|point| reader.polys(&point, &names)).transpose()?;
    if let Some(point) = &at {
        same_length(("coordinates", point.len()), ("variables", vars.len()))?;
        let is_number = point.iter().flat_map(Poly::vars).all(|var| var >= vars.len());
        require(is_number, || "a coordinate of the point is not a number".to_owned())?;
    }
    require(image_of.as_deref().is_none_or(is_one_line), || "`image_of` is not one line of text".to_owned())?;
    let goal = match goal {
        format::Goal::Smooth => Goal::Smooth,
        format::Goal::Log => Goal::Log,
        format::Goal::Principal => Goal::Principal,
    };
    Ok(Input { ideal: reader.polys(&ideal, &names)?, vars, at, goal, field, projective, image_of })
}

fn number_field(given: &[format::Generator]) -> Result<NumberField, String> {
    let stored = given.iter().map(|format::Generator { name, typed, minimal }| [name.as_str(), typed, minimal]);
    crate::input::parse_field(stored).map_err(|error| error.cause().to_owned())
}

/// Such text is printed as it is, and so must not steer a terminal.
fn is_one_line(text: &str) -> bool {
    !text.contains(char::is_control)
}
