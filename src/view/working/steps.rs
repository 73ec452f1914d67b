//! The steps of each method, as the paper's examples set them out.

use num_traits::ToPrimitive;

use super::table::Table;
use super::words::{self, beta, coordinate_names, definition, delta, free_coordinates, generator_name, xi};
use crate::algebra::{Monomial, Rational};
use crate::resolution::point::{
    CoefficientIdeal, CoefficientOrder, DerivedIdeal, Local, NewtonGraph, Order, Simplex, coefficient_orders,
    simplex_bound, simplex_size,
};
use crate::view::notation::{Notation, Page, Role};

/// The greatest order for which the chain of derivatives of I is written out.
const CHAIN: u64 = 12;

/// Starts a step, counted from 0. The step after the last entry is the test of admissibility.
fn heading(page: &mut Page, local: &Local, step: usize) {
    let notation = page.layout.notation;
    if step < local.contacts.len() {
        page.heading(&format!("Step {}: {}", step + 1, entry_name(step, notation)));
    } else {
        page.heading("Admissibility");
    }
}

fn entry_name(step: usize, notation: Notation) -> String {
    notation.indexed("a", step + 1)
}

/// The names of the first `steps` parameters, set to zero: `x = y' = 0`.
fn zero_set(local: &Local, steps: usize, notation: Notation) -> String {
    let names = coordinate_names(local, steps, notation);
    local.contacts.iter().take(steps).map(|contact| format!("{} = ", names[contact.graph.var])).collect::<String>()
        + "0"
}

/// `d_x^2 d_y` or `∂_x² ∂_y`, with a space at the end unless it is the identity.
fn operator(operator: &Monomial, names: &[String], notation: Notation) -> String {
    let partial =
        |(var, e): (usize, u32)| notation.power(&format!("{}{}", notation.pick("d_", "∂_"), names[var]), e) + " ";
    operator.powers().map(partial).collect()
}

/// The parameter of a step, which comes from `source`.
fn parameter(page: &mut Page, local: &Local, step: usize, names: &[String], source: &str) {
    let (layout, Some(contact)) = (page.layout, local.contacts.get(step)) else { return };
    let derivative = words::series(local, &contact.derivative, names, layout);
    page.field("contact", Role::Plain, &format!("{source}, up to a constant: {derivative}"));
    let name = || coordinate_names(local, step + 1, layout.notation).swap_remove(contact.graph.var);
    let text = definition(local, step, layout).unwrap_or_else(name);
    if contact.is_divisorial {
        page.field("parameter", Role::Accent, &format!("{text}, a divisor"));
        let why = format!(
            "The linear part of each contact element holds only divisors, so none is free. The parameter is one of \
             those divisors, and the entry is {}.",
            words::entry(local, step, layout.notation)
        );
        return page.field("plus", Role::Plain, &why);
    }
    let remark = if contact.derivative == contact.parameter() { "" } else { ", which has the same zeros" };
    let freedom = if local.boundary.is_empty() { "" } else { "; it is free" };
    page.field("parameter", Role::Accent, &format!("{text}{remark}{freedom}"));
}

pub fn method_1(page: &mut Page, local: &Local, graphs: &[NewtonGraph]) {
    let (layout, notation) = (page.layout, page.layout.notation);
    let mut shown = None;
    for (step, graph) in graphs.iter().enumerate().take(local.coordinates.len()) {
        heading(page, local, step);
        let names = coordinate_names(local, step, notation);
        let name = |index| generator_name(index, graph.generators.len(), notation);
        if shown.replace((&graph.generators, names.clone())) != Some((&graph.generators, names.clone())) {
            for (index, generator) in graph.generators.iter().enumerate() {
                page.field(&name(index), Role::Plain, &words::series(local, generator, &names, layout));
            }
            if graph.clipped {
                page.gloss(&format!("less terms with {} > 1", delta(notation)));
            }
        }
        let Some((contact, entry)) = local.contacts.get(step).zip(local.invariant.entries().get(step)) else {
            return page.paragraph(Role::Plain, &format!("No monomial has {} < 1.", delta(notation)));
        };
        let minimiser = contact.minimiser();
        let monomials = graph.generators.iter().flat_map(|generator| generator.support().into_iter().rev());
        let mut monomials: Vec<(Rational, Monomial)> =
            monomials.filter_map(|m| Some((graph.grading.xi(&m)?, m))).collect();
        monomials.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
        monomials.dedup();
        let picked = monomials.iter().position(|(_, monomial)| *monomial == minimiser);
        let row = |(value, monomial): &(Rational, Monomial)| {
            let (weight, rest) = (graph.grading.delta(monomial), graph.grading.rest(monomial));
            vec![notation.monomial(monomial, &names), weight.to_string(), words::arithmetic(rest, &weight, value)]
        };
        Table::of(page, &["monomial", delta(notation), xi(notation)], &monomials, picked, row).write(page);
        let at = notation.monomial(&minimiser, &names);
        page.field(
            "entry",
            Role::Accent,
            &format!("{} = {entry}, the least {}, at {at}", entry_name(step, notation), xi(notation)),
        );
        let restriction = if step == 0 { String::new() } else { format!(" on {}", zero_set(local, step, notation)) };
        let source =
            format!("{}{}{restriction}", operator(&contact.operator, &names, notation), name(contact.generator));
        parameter(page, local, step, &names, &source);
    }
}

fn multi_index(beta: impl IntoIterator<Item = u64>) -> String {
    beta.into_iter().map(|b| b.to_string()).collect::<Vec<_>>().join(",")
}

pub fn method_2(page: &mut Page, local: &Local, simplices: &[Simplex]) {
    let (layout, notation) = (page.layout, page.layout.notation);
    let names = coordinate_names(local, 0, notation);
    for (step, simplex) in simplices.iter().enumerate() {
        heading(page, local, step);
        let free = free_coordinates(local, step);
        let generators = |ideal: &DerivedIdeal, more| match ideal.generators(more, &free) {
            Some(generators) => words::ideal(local, &generators, &names, layout),
            None => "too long to write".to_owned(),
        };
        let (beta, delta) = (beta(notation), delta(notation));
        let Some((picked, entry)) = simplex.minimiser.zip(local.invariant.entries().get(step)) else {
            let zeros = zero_set(local, step, notation);
            return page.paragraph(Role::Plain, &format!("Each D[{beta}] with {delta} < 1 is zero on {zeros}."));
        };
        let winner = &simplex.ideals[picked];
        let Order::Exactly(order) = winner.order() else { return };
        if step == 0 {
            for more in (0..=order).filter(|&more| order <= CHAIN || more == 0) {
                page.field(&format!("D[{more}]"), Role::Plain, &generators(winner, more));
            }
            page.field("entry", Role::Accent, &format!("{} = {entry}, the order of I", entry_name(0, notation)));
        } else {
            let zeros = zero_set(local, step, notation);
            let which = if simplex.thinned { " at which a new derivative enters" } else { "" };
            page.paragraph(
                Role::Plain,
                &format!("D[{beta},0] is D[{beta}] on {zeros}. For each {beta} with {delta} < 1{which}:"),
            );
            let row = |ideal: &DerivedIdeal| {
                let at_least = notation.pick(">=", "≥");
                let [order, value] = match ideal.order() {
                    Order::Exactly(order) => [order.to_string(), ideal.xi(order).to_string()],
                    Order::AtLeast(order) => [format!("{at_least}{order}"), format!("{at_least}{}", ideal.xi(order))],
                    Order::Infinite => ["-", "-"].map(str::to_owned),
                };
                vec![
                    multi_index(ideal.beta.iter().copied()),
                    ideal.delta.to_string(),
                    order,
                    value,
                    generators(ideal, 0),
                ]
            };
            let header = [beta, delta, "order", xi(notation), &format!("D[{beta},0]")];
            Table::of(page, &header, &simplex.ideals, Some(picked), row).write(page);
            let least = format!("the least {} = order/(1 - {delta})", xi(notation));
            page.field("entry", Role::Accent, &format!("{} = {entry}, {least}", entry_name(step, notation)));
        }
        let index = multi_index(winner.beta.iter().copied().chain([order.saturating_sub(1)]));
        parameter(page, local, step, &names, &format!("in D[{index}]"));
    }
}

pub fn atw(page: &mut Page, local: &Local, ideals: &[CoefficientIdeal]) {
    let (layout, notation) = (page.layout, page.layout.notation);
    let names = coordinate_names(local, 0, notation);
    let origin =
        |step: usize| format!("C(I[{step}], {}) on {}", ideals[step - 1].order, zero_set(local, step, notation));
    for ((step, ideal), entry) in ideals.iter().enumerate().zip(local.invariant.entries()) {
        heading(page, local, step);
        let generators = words::ideal(local, &ideal.generators, &names, layout);
        let text = if step == 0 { generators } else { format!("{}: {generators}", origin(step)) };
        page.field(&format!("I[{}]", step + 1), Role::Plain, &text);
        page.field("order", Role::Plain, &format!("{} = {}", notation.indexed("b", step + 1), ideal.order));
        let factorials: Vec<String> = ideals[..step].iter().map(|ideal| format!("{}!", ideal.order - 1)).collect();
        let quotient = match &factorials[..] {
            [] => String::new(),
            [one] => format!("{}/{one} = ", ideal.order),
            many => format!("{}/({}) = ", ideal.order, many.join(notation.pick("*", "·"))),
        };
        page.field("entry", Role::Accent, &format!("{} = {quotient}{entry}", entry_name(step, notation)));
        parameter(page, local, step, &names, &format!("in D[{}] of I[{}]", ideal.order - 1, step + 1));
    }
    if (1..local.coordinates.len()).contains(&ideals.len()) {
        heading(page, local, ideals.len());
        page.paragraph(Role::Plain, &format!("{} is zero.", origin(ideals.len())));
    }
}

/// The size of each simplex, beside the paper's bound and the order that coefficient ideals need.
pub fn cost(page: &mut Page, local: &Local) {
    /// The number of steps after which counting a simplex is given up.
    const EFFORT: u64 = 20_000;

    let notation = page.layout.notation;
    let entries = local.invariant.entries();
    let sigma = notation.pick("sigma", "σ");
    page.heading("Cost");
    let rule = format!(
        "How large the work is after entry j. Method 2 keeps one ideal for each derivative in the first j parameters \
         that has {} < 1: {sigma} counts these, and the paper proves the bound. The construction by coefficient ideals \
         needs one of order b to find that entry.",
        delta(notation)
    );
    page.paragraph(Role::Dim, &rule);
    let orders: Vec<_> = coefficient_orders(entries).into_iter().enumerate().collect();
    let row = |(j, order): &(usize, CoefficientOrder)| {
        let first = &entries[..=*j];
        let size = simplex_size(first, EFFORT).map_or_else(|| "not counted".to_owned(), |size| size.to_string());
        let bound = simplex_bound(first).floor().to_integer();
        let bound =
            bound.to_u64().map_or_else(|| format!("{} digits", bound.to_string().len()), |bound| bound.to_string());
        vec![(j + 1).to_string(), entries[*j].to_string(), size, bound, order.text(notation.pick("*", "·"))]
    };
    Table::of(page, &["j", "entry", &format!("{sigma} (ideals)"), "bound", "b (order)"], &orders, None, row)
        .write(page);
}
