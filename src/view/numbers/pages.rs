//! The threshold and the zeta functions: the answer first, then where it comes from.

use num_traits::Zero;

use super::{Formula, Names};
use crate::algebra::Rational;
use crate::singularity::{Candidate, Crossing, DivisorKind, Monodromy, Threshold, Zeta};
use crate::view::notation::{Layout, Line, Notation, Page, Role, count};

pub fn threshold(threshold: &Threshold, names: &Names, layout: Layout) -> Vec<Line> {
    let (mut page, nu) = (Page::new(layout), layout.notation.pick("nu", "ν"));
    page.field("threshold", Role::Accent, &threshold.value.to_string());
    page.field("multiplicity", Role::Plain, &threshold.multiplicity.to_string());
    page.field("attained by", Role::Plain, &listed(&threshold.divisors, names));
    page.blank();
    let how = format!(
        "The threshold is the least {nu}/N over the divisors of a principalization. Its multiplicity is the most \
         divisors with that ratio through one point."
    );
    page.paragraph(Role::Dim, &how);
    page.finish()
}

/// The function, its poles and the candidates that cancel.
pub fn zeta(zeta: &Zeta, names: &Names, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    page.field("zeta", Role::Accent, &Formula::zeta(zeta).text(layout.notation));
    let values = || zeta.poles.iter().chain(&zeta.cancelled).map(|candidate| candidate.value.to_string().len());
    let width = values().max().unwrap_or(0);
    let row = |Candidate { value, order, divisors }: &Candidate| {
        let order = if *order > 0 { format!("of order {order}, ") } else { String::new() };
        format!("{:width$}  {order}from {}", value.to_string(), listed(divisors, names))
    };
    for (label, candidates) in [("poles", &zeta.poles), ("cancelled", &zeta.cancelled)] {
        page.list(label, candidates.iter().map(row).chain(candidates.is_empty().then(|| "none".to_owned())));
    }
    page.finish()
}

/// The term of each stratum. With a `pole`, only the terms that have it, and what each adds to it.
pub fn terms(zeta: &Zeta, pole: Option<&Rational>, names: &Names, layout: Layout) -> Vec<Line> {
    let (mut page, notation) = (Page::new(layout), layout.notation);
    let (chi, nu) = (notation.pick("chi", "χ"), notation.pick("nu", "ν"));
    page.heading(&pole.map_or_else(|| "Terms".to_owned(), |pole| format!("Terms at {pole}")));
    let mut sums: Vec<Rational> = Vec::new();
    let mut rows = Vec::new();
    for term in &zeta.terms {
        let part = pole.map(|pole| term.principal_part(pole));
        if part.as_ref().is_some_and(Vec::is_empty) {
            continue;
        }
        let mut formula = Formula::term(term).text(notation);
        if let Some(part) = part {
            formula +=
                &format!(", {} {}", if part.len() > 1 { "coefficients" } else { "residue" }, coefficients(&part));
            sums.resize(sums.len().max(part.len()), Rational::zero());
            sums.iter_mut().zip(part).for_each(|(sum, coefficient)| *sum += coefficient);
        }
        rows.push([
            stratum(term, names, notation),
            term.characteristic.to_string(),
            term.stabiliser.to_string(),
            formula,
        ]);
    }
    if rows.is_empty() {
        page.paragraph(Role::Plain, &format!("Each stratum on these divisors has {chi} = 0, and gives no term."));
        return page.finish();
    }
    page.table(&["on", chi, "|G|", "term"], rows.into_iter().map(|row| (Role::Plain, row.to_vec())));
    page.blank();
    let how = match pole {
        None => format!(
            "A stratum with the stabiliser G gives {chi}*|G|, over N*s + {nu} for each of its divisors. These are orders \
             on the stack. Strata with {chi} = 0 are left out."
        ),
        Some(pole) => {
            let verdict = match sums.iter().rposition(|sum| !sum.is_zero()) {
                Some(last) => format!("{pole} is a pole of order {}", last + 1),
                None => format!("{pole} cancels"),
            };
            let what = if sums.len() > 1 { "coefficients of the principal parts" } else { "residues" };
            format!("The {what} add up to {}, so {verdict}.", coefficients(&sums))
        }
    };
    page.paragraph(if pole.is_some() { Role::Accent } else { Role::Dim }, &how);
    page.finish()
}

pub fn monodromy(monodromy: &Monodromy, layout: Layout) -> Vec<Line> {
    let (mut page, notation) = (Page::new(layout), layout.notation);
    page.field("monodromy", Role::Accent, &Formula::monodromy(monodromy).text(notation));
    characteristic_polynomial(monodromy, &mut page);
    match &monodromy.characteristic_polynomial {
        Some(polynomial) => page.field("Milnor number", Role::Plain, &polynomial.degree.to_string()),
        None => page.field("", Role::Dim, "The critical point is not isolated, so there is no one polynomial."),
    }
    page.finish()
}

/// `t^2 - t + 1 = Phi6`.
pub(super) fn characteristic_polynomial(monodromy: &Monodromy, page: &mut Page) {
    let notation = page.layout.notation;
    let formula = Formula::characteristic_polynomial(monodromy, Formula::SHORT);
    let Some((formula, polynomial)) = formula.zip(monodromy.characteristic_polynomial.as_ref()) else { return };
    let power = |&(d, times): &(u64, i64)| notation.power(&notation.indexed(notation.pick("Phi", "Φ"), d), times);
    let powers: Vec<String> = polynomial.cyclotomic.iter().map(power).collect();
    page.field("char. poly.", Role::Plain, &formula.text(notation));
    page.list("", (!powers.is_empty()).then(|| format!("= {}", powers.join(notation.pick(" * ", " ")))));
}

fn listed(kinds: &[DivisorKind], names: &Names) -> String {
    const MOST: usize = 12;
    let all: Vec<String> = kinds.iter().flat_map(|kind| names.all(kind)).collect();
    match all.split_at_checked(MOST) {
        Some((first, rest @ [_, _, ..])) => format!("{} and {}", first.join(", "), count(rest.len(), "other")),
        _ => all.join(", "),
    }
}

fn stratum(term: &Crossing, names: &Names, notation: Notation) -> String {
    let names: Vec<String> = term.divisors.iter().map(|kind| names.any(kind)).collect();
    if names.is_empty() { "no divisor".to_owned() } else { names.join(notation.pick(" & ", " ∩ ")) }
}

/// One number, or those of 1/(s - pole), 1/(s - pole)^2, .. in brackets.
fn coefficients(part: &[Rational]) -> String {
    let text = part.iter().map(Rational::to_string).collect::<Vec<_>>().join(", ");
    if part.len() > 1 { format!("({text})") } else { text }
}
