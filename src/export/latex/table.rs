//! One chart as a table.

use super::markup::{self, invariant, math, poly, polys, power};
use crate::algebra::Poly;
use crate::export::{Entry, joined};
use crate::resolution::{Goal, Origin, State};

const NOTE_COLUMNS: usize = 90;
/// The rows of a table stay on one page if there are at most this many, with at most this much source text.
const UNBROKEN: (usize, usize) = (25, 2500);

pub fn write(entry: &Entry) -> Vec<String> {
    let chart = &entry.node.chart;
    let names = &entry.symbols();
    let (id, remark) = (entry.id, if entry.id.is_canonical() { "" } else { " (what-if branch)" });
    let mut lines = vec![
        r"\begin{longtable}{@{}p{3cm}>{\raggedright\arraybackslash}p{\dimexpr\linewidth-3.5cm}@{}}".to_owned(),
        format!("\\hline \\multicolumn{{2}}{{@{{}}l}}{{\\rule{{0pt}}{{2.6ex}}\\textbf{{Chart {id}}}{remark}}} \\\\*"),
    ];
    // Each value has a row of its own, since pages break only between rows.
    let mut field = |label: &str, values: Vec<String>| {
        let labels = [label].into_iter().chain(std::iter::repeat(""));
        lines.extend(labels.zip(values).map(|(label, value)| format!("{label} & {value} \\\\")));
    };
    let each = |polys: &[Poly], end: &str| polys.iter().map(|f| format!("${}{end}$", poly(f, names))).collect();

    // The minimal polynomials go without saying.
    let geometric = |polys: &[Poly]| polys.iter().filter(|f| !chart.relations.contains(f)).cloned().collect::<Vec<_>>();

    let coordinates: Vec<Poly> = chart.coordinates().into_iter().map(Poly::var).collect();
    field(
        if chart.origin == Origin::Projective { "Homogeneous in" } else { "Variables" },
        vec![polys(&coordinates, names)],
    );
    if let Some((id, parent)) = &entry.parent {
        let images = parent.chart.vars.iter().zip(&chart.map);
        let moved = images.filter(|&(old, image)| image.text(&chart.vars) != *old);
        let rows = moved.map(|(old, image)| format!("${} = {}$", math(old), poly(image, names)));
        field(
            &format!("From {}", if id.depth() > 3 { "the parent".to_owned() } else { id.to_string() }),
            rows.collect(),
        );
    }
    field("Relations", each(&chart.geometric_relations(), " = 0"));
    field("Units", each(&chart.units, r" \neq 0"));
    field("Part", each(&geometric(&chart.part), " = 0"));
    field("Less the zeros of", chart.holes.iter().map(|hole| polys(&geometric(hole), names)).collect());
    match (chart.goal, &entry.parent) {
        (Goal::Principal, None) => field("Ideal", each(&chart.ideal, "")),
        (Goal::Principal, Some(_)) => field("Weak transform", each(&chart.ideal, "")),
        (_, None) => field("Equations", each(&chart.ideal, " = 0")),
        (_, Some(_)) => field("Proper transform", each(&chart.ideal, " = 0")),
    }
    let action = |(factor, order): (usize, &u64)| {
        let residues = chart.group.characters.iter().filter_map(|character| character.get(factor));
        format!("$\\mu_{{{order}}}$, acting as $\\frac{{1}}{{{order}}}({})$", joined(residues, ","))
    };
    field("Group", chart.group.orders.iter().enumerate().map(action).collect());
    let source = if entry.id.is_canonical() { "step" } else { "centre with exponents" };
    let divisors = chart.divisors.iter().map(|divisor| {
        let (equation, step) = (poly(&divisor.equation, names), invariant(&divisor.step));
        let numbers = match divisor.data {
            Some(data) => format!("with $(N,\\nu) = ({},{})$ on the stack", data.order, data.log_discrepancy),
            None => format!("of multiplicity {}", divisor.multiplicity),
        };
        format!("${equation} = 0$, {numbers}, from the {source} {step}")
    });
    field("Divisors", divisors.collect());
    match &entry.node.state {
        State::BlownUp(centre) => {
            let entries = centre.invariant();
            let powers = centre.parameters.iter().zip(entries.entries()).map(|(x, a)| power(x, names, a));
            field("Invariant", entry.invariant().iter().map(invariant).collect());
            field(
                if id.is_branch() { "Chosen centre" } else { "Centre" },
                vec![format!("$({})$", joined(powers, ",\\allowbreak\n"))],
            );
            field(
                "Weights",
                vec![format!("$({})$, with the marking {}", joined(&centre.weights, ","), centre.marking)],
            );
        }
        _ => field("State", vec![entry.state_in_words().to_owned()]),
    }
    field("Note", entry.note_lines(NOTE_COLUMNS).map(|line| markup::text(&line)).collect());
    if lines.len() <= UNBROKEN.0 && lines.iter().map(String::len).sum::<usize>() <= UNBROKEN.1 {
        lines.iter_mut().skip(2).rev().skip(1).for_each(|row| row.push('*'));
    }
    lines.push(r"\end{longtable}".to_owned());
    lines
}
