//! Names for the coordinates at a point, and power series in them.

use std::fmt::Display;

use num_traits::Zero;

use crate::algebra::{Monomial, NumberField, Poly, Rational};
use crate::resolution::point::{Local, Point, Series};
use crate::view::notation::{Layout, Notation, Symbols};

/// The number of terms shown of a series that does not end, unless the layout is in full.
const SERIES_TERMS: usize = 8;

/// The names of the coordinates after `steps` changes of parameter, indexed as the chart's variables.
///
/// A coordinate is `x`, or `(x-1)` where the variable does not vanish at the point. Once a parameter that differs from
/// it has taken its place, it is `x'`.
pub fn coordinate_names(local: &Local, steps: usize, notation: Notation) -> Vec<String> {
    let name = |(var, plain): (usize, &String)| {
        let name = notation.name(plain);
        let is_straightened =
            local.contacts.iter().take(steps).any(|x| x.graph.var == var && !x.graph.height.is_zero());
        let changes = usize::from(is_straightened) + local.replaced.iter().filter(|(other, _)| *other == var).count();
        if changes > 0 {
            return name + &"'".repeat(changes);
        }
        let value = match (&local.values, &local.point) {
            (Some(at), _) => at.values.get(var).cloned(),
            (None, Point::Generic(prime)) => Some(prime.reduce(&Poly::var(var))).filter(Poly::is_constant),
            _ => None,
        };
        match value {
            Some(value) if value.is_zero() || local.chart.numbers.contains(&var) => name,
            Some(value) => {
                let symbols = Symbols::new(std::slice::from_ref(plain), field(local));
                format!("({})", notation.poly(&(Poly::var(0) - value.renamed(|j| j + 1)), symbols).replace(' ', ""))
            }
            None => format!("({name}-{name}(p))"),
        }
    };
    local.chart.vars.iter().enumerate().map(name).collect()
}

/// The field in which the coefficients of the working are written.
fn field(local: &Local) -> &NumberField {
    local.values.as_ref().map_or(&local.field, |at| &at.field)
}

/// The entry of a step, counted from 0, with its plus.
pub fn entry(local: &Local, step: usize, notation: Notation) -> String {
    local.invariant.strings().get(step).map_or_else(String::new, |entry| entry.replace('+', notation.plus()))
}

/// `4/(1 - 1/4) = 16/3`: how Ξ comes from a degree and from Δ.
pub fn arithmetic(degree: impl Display, delta: &Rational, xi: impl Display) -> String {
    if delta.is_zero() { xi.to_string() } else { format!("{degree}/(1 - {delta}) = {xi}") }
}

/// The coordinates that no parameter has replaced after `steps` steps.
pub fn free_coordinates(local: &Local, steps: usize) -> Vec<usize> {
    let is_free = |var: &usize| local.contacts.iter().take(steps).all(|x| x.graph.var != *var);
    local.coordinates.iter().copied().filter(is_free).collect()
}

/// `y' = y^2 + y - x^2`, for each polynomial that was a coordinate from the start.
pub fn first_definitions(local: &Local, layout: Layout) -> Vec<String> {
    let names = coordinate_names(local, 0, layout.notation);
    let symbols = Symbols::of(&local.chart, &local.field);
    local.replaced.iter().map(|(var, image)| format!("{} = {}", names[*var], layout.poly(image, &symbols))).collect()
}

/// `y' = y - x^2`, for a step, counted from 0, whose parameter is not a coordinate already.
pub fn definition(local: &Local, step: usize, layout: Layout) -> Option<String> {
    let contact = local.contacts.get(step).filter(|contact| !contact.graph.height.is_zero())?;
    let name = &coordinate_names(local, step + 1, layout.notation)[contact.graph.var];
    Some(format!(
        "{name} = {}",
        series(local, &contact.parameter(), &coordinate_names(local, step, layout.notation), layout)
    ))
}

/// A series by rising degree: `y - x^2 + x^4 + O(6)`. A coefficient that cannot be written is shown as `c`.
pub fn series(local: &Local, series: &Series, names: &[String], layout: Layout) -> String {
    let notation = layout.notation;
    let mut monomials: Vec<Monomial> = series.support().into_iter().rev().collect();
    monomials.sort_by_key(Monomial::degree);
    let shown =
        layout.terms.map_or(usize::MAX, |terms| if series.is_exact() { terms } else { terms.min(SERIES_TERMS) });
    let symbols = Symbols::new(names, field(local));
    let term = |monomial: &Monomial| match local.coefficient(series, monomial) {
        Some(number) => layout.poly(&number.renamed(|var| names.len() + var).times_monomial(monomial), &symbols),
        None if monomial.is_one() => "c".to_owned(),
        None => format!("c{}{}", notation.pick("*", "·"), notation.monomial(monomial, names)),
    };
    let tail = if monomials.len() > shown {
        Some(notation.ellipsis().to_owned())
    } else {
        series.cut_at().map(|cut| format!("O({cut})"))
    };
    let joined = monomials.iter().take(shown).map(term).chain(tail).reduce(|sum, term| match term.strip_prefix('-') {
        Some(size) => format!("{sum} - {size}"),
        None => format!("{sum} + {term}"),
    });
    joined.unwrap_or_else(|| "0".to_owned())
}

/// The ideal of some series: `(x^3, y^4 + O(9))`.
pub fn ideal(local: &Local, generators: &[Series], names: &[String], layout: Layout) -> String {
    let shown = layout.terms.map_or(usize::MAX, |_| SERIES_TERMS + 4);
    let mut texts: Vec<String> = generators.iter().take(shown).map(|g| series(local, g, names, layout)).collect();
    if generators.len() > shown {
        texts.push(format!("{} more", generators.len() - shown));
    }
    format!("({})", if texts.is_empty() { "0".to_owned() } else { texts.join(", ") })
}

/// `f`, or `f2` where there are several generators.
pub fn generator_name(index: usize, count: usize, notation: Notation) -> String {
    if count == 1 { "f".to_owned() } else { notation.indexed("f", index + 1) }
}

pub fn delta(notation: Notation) -> &'static str {
    notation.pick("Delta", "Δ")
}

pub fn xi(notation: Notation) -> &'static str {
    notation.pick("Xi", "Ξ")
}

pub fn beta(notation: Notation) -> &'static str {
    notation.pick("beta", "β")
}
