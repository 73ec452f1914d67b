//! Adjoining algebraic numbers to a field, within the limits.
//!
//! A number is a polynomial with x_j for generator j, and a minimal polynomial has the next variable as well.

use num_traits::Signed;

use super::error::{InputError, Result, brief};
use super::limits::{Budget, MAX_FIELD_DEGREE, check_algebraic, past};
use crate::algebra::{Generator, Monomial, NumberField, Poly};

/// Adjoins a root of an irreducible polynomial, under a name.
pub fn adjoin(field: &mut NumberField, name: &str, minimal: &Poly, budget: &mut Budget) -> Result<()> {
    let next = field.generators.len();
    let minimal = budget.reduce(field, minimal, 0)?;
    let degree = minimal.degree_in(next) as usize;
    if degree < 2 {
        return Err(InputError::new(format!("the minimal polynomial of `{name}` must have degree 2 or more in it"))
            .with_cure(format!("write one such as {name}^2-2; a number such as sqrt(2) can stand in the equations")));
    }
    check_degree(field, degree)?;
    check_algebraic(&minimal)?;
    budget.factor(field.degree() * degree, &minimal)?;
    let factors = field.factor_next(&minimal);
    if let [(minimal, 1)] = &factors[..] {
        field.generators.push(Generator { name: name.to_owned(), typed: name.to_owned(), minimal: minimal.clone() });
        return Ok(());
    }
    let shown = |(factor, power): &(Poly, u32)| {
        let factor = field.text(&factor.renamed(|var| (var + 1) % (next + 1)), &[name]);
        if *power == 1 { format!("({})", brief(&factor)) } else { format!("({})^{power}", brief(&factor)) }
    };
    let product: Vec<String> = factors.iter().map(shown).collect();
    Err(InputError::new(format!(
        "the minimal polynomial of `{name}` is not irreducible: it factors as {}",
        product.join("*")
    ))
    .with_cure("take the factor of which your number is a root"))
}

/// The principal root of a number. If the field lacks it, it becomes a generator, with a name that is not `taken`.
pub fn root(
    field: &mut NumberField,
    radicand: &Poly,
    index: u32,
    taken: impl Fn(&str) -> bool,
    budget: &mut Budget,
) -> Result<Poly> {
    let next = field.generators.len();
    check_degree(field, index as usize)?;
    check_algebraic(radicand)?;
    budget.factor(field.degree() * index as usize, radicand)?;
    let minimal = field.principal_root(radicand, index).ok_or_else(|| {
        InputError::new("the roots of this number are past the limit of what can be told apart")
            .with_cure("write it in the generators of the field, or name it by its minimal polynomial with --field")
    })?;
    if let Some(root) = minimal.solved_for(next) {
        return Ok(root);
    }
    let text = field.text(radicand, &[""; 0]);
    let is_natural = text.bytes().all(|byte| byte.is_ascii_digit());
    let typed = match index {
        2 => format!("sqrt({text})"),
        _ if is_natural => format!("{text}^(1/{index})"),
        _ => format!("({text})^(1/{index})"),
    };
    let value = radicand.constant_term();
    let mut name = match index {
        2 | 3 if radicand.is_constant() && value.is_integer() && text.len() < 7 => {
            let (function, sign) =
                (if index == 2 { "sqrt" } else { "cbrt" }, if value.is_negative() { "m" } else { "" });
            format!("{function}{sign}{}", value.abs())
        }
        _ => format!("root{}", next + 1),
    };
    while taken(&name) || field.names().any(|other| other == name) {
        name.push('n');
    }
    field.generators.push(Generator { name, typed, minimal });
    Ok(Poly::var(next))
}

/// The minimal polynomial over Q of the roots of unity of this order, in the variable `var`.
pub fn cyclotomic(order: u64, var: usize) -> Result<Poly> {
    // From there on, Euler's totient is greater than the limit.
    if order > 4 * MAX_FIELD_DEGREE as u64 {
        return Err(past("the degree of the number field", MAX_FIELD_DEGREE));
    }
    let mut known: Vec<(u64, Poly)> = Vec::new();
    for divisor in (1..=order).filter(|&divisor| order.is_multiple_of(divisor)) {
        let lower: Poly =
            known.iter().filter(|(d, _)| divisor.is_multiple_of(*d)).map(|(_, poly)| poly.clone()).product();
        let all = Poly::monomial(Monomial::power(var, divisor)) - Poly::one();
        known.push((divisor, all.divided_by(&lower).unwrap_or_default()));
    }
    Ok(known.pop().unwrap_or_default().1)
}

/// A root counts with its index even if it turns out to lie in the field, since that is what finding it takes.
fn check_degree(field: &NumberField, more: usize) -> Result<()> {
    if field.degree().saturating_mul(more) > MAX_FIELD_DEGREE {
        return Err(past("the degree of the number field", MAX_FIELD_DEGREE));
    }
    Ok(())
}
