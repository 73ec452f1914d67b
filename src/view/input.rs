//! The input, as it was understood.

use super::notation::{Layout, Page, Role, Symbols};
use crate::resolution::Input;

/// A page that begins with the input: its equations, its variables, its numbers and its point.
pub fn echo(input: &Input, layout: Layout) -> Page {
    let (mut page, notation) = (Page::new(layout), layout.notation);
    let symbols = Symbols::new(&input.vars, &input.field);
    page.list("image of", input.image_of.iter().map(|text| notation.safe(text)));
    page.list("ideal", input.ideal.iter().map(|poly| layout.factored(poly, &symbols)));
    let space = if input.projective { " (homogeneous)" } else { "" };
    page.field("variables", Role::Plain, &(notation.names(&input.vars) + space));
    // A root says what it is. Only a number that goes by a name needs its equation.
    let numbers = input.field.generators.iter().zip(input.field.relations(input.vars.len()));
    let named = numbers.filter(|(generator, _)| generator.typed == generator.name);
    page.list("numbers", named.map(|(_, minimal)| format!("{} = 0", layout.poly(&minimal, &symbols))));
    page.list("germ at", input.at.iter().map(|at| layout.point(at, &symbols, input.projective)));
    page
}
