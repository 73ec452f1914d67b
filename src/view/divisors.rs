//! The named divisors as text and as LaTeX.

use super::notation::{Layout, Line, Page, Role, Symbols, count};
use crate::algebra::NumberField;
use crate::resolution::{ChartId, Invariant, State, Tree};
use crate::singularity::divisors::{Divisors, NamedDivisor};

/// A list of charts is cut short after this many.
const MOST_CHARTS: usize = 12;

/// One row for each divisor, after a head. Those that are `marked` have a star.
pub fn table(divisors: &Divisors, marked: &[usize], layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    add_table(&mut page, divisors, marked);
    page.finish()
}

/// N, ν and ν/N.
fn numbers(divisor: &NamedDivisor) -> [String; 3] {
    [divisor.order().to_string(), divisor.log_discrepancy().to_string(), divisor.ratio().to_string()]
}

fn add_table(page: &mut Page, divisors: &Divisors, marked: &[usize]) {
    let nu = page.layout.notation.pick("nu", "ν");
    let row = |(place, divisor): (usize, &NamedDivisor)| {
        let (role, star) = if marked.contains(&place) { (Role::Accent, "*") } else { (Role::Plain, "") };
        let numbers = numbers(divisor);
        let step = divisor.step.as_ref().map_or_else(String::new, Invariant::to_string);
        (role, [&[format!("{}{star}", divisor.name)][..], &numbers, &[step, divisors.names(&divisor.meets)]].concat())
    };
    page.table(&["", "N", nu, &format!("{nu}/N"), "step", "meets"], divisors.all.iter().enumerate().map(row));
}

/// Where a divisor comes from, and where it is.
pub fn details(divisors: &Divisors, place: usize, tree: &Tree, field: &NumberField, layout: Layout) -> Vec<Line> {
    let (mut page, Some(divisor)) = (Page::new(layout), divisors.all.get(place)) else { return Vec::new() };
    page.field(&divisor.name, Role::Plain, &origin(divisor, tree, field, layout));
    let others: Vec<usize> = divisor.conjugates.clone().filter(|&other| other != place).collect();
    page.list("conjugates", (!others.is_empty()).then(|| divisors.names(&others)));
    page.list("stack", on_the_stack(divisor, layout));
    page.list("meets", (!divisor.meets.is_empty()).then(|| divisors.names(&divisor.meets)));
    page.field("charts", Role::Plain, &chart_list(&divisor.charts));
    page.finish()
}

/// The table, and where each set of conjugates comes from.
pub fn report(divisors: &Divisors, tree: &Tree, field: &NumberField, layout: Layout) -> Vec<Line> {
    let mut page = Page::new(layout);
    let exceptional = divisors.all.iter().filter(|divisor| divisor.step.is_some()).count();
    let components = match divisors.all.len() - exceptional {
        0 => String::new(),
        components => format!(" and {} of X", count(components, "component")),
    };
    page.paragraph(Role::Accent, &(count(exceptional, "exceptional divisor") + &components));
    page.blank();
    add_table(&mut page, divisors, &[]);
    page.heading("Where they come from");
    for (_, divisor) in divisors.all.iter().enumerate().filter(|(place, divisor)| divisor.conjugates.start == *place) {
        let names = divisors.names(&Vec::from_iter(divisor.conjugates.clone()));
        let conjugate = if divisor.conjugates.len() > 1 { "conjugate; " } else { "" };
        page.field(&names, Role::Plain, &format!("{conjugate}{}", origin(divisor, tree, field, layout)));
        on_the_stack(divisor, layout).iter().for_each(|remark| page.field("", Role::Dim, remark));
    }
    page.finish()
}

fn origin(divisor: &NamedDivisor, tree: &Tree, field: &NumberField, layout: Layout) -> String {
    let Some(node) = tree.get(&divisor.home) else { return String::new() };
    let symbols = Symbols::of(&node.chart, field);
    let zeros = format!("V({})", layout.polys(&divisor.centre_equations(tree), &symbols));
    let (Some(step), State::BlownUp(centre)) = (&divisor.step, &node.state) else {
        return format!("{}{zeros}", if divisor.conjugates.len() > 1 { "the components of " } else { "" });
    };
    let ideal = layout.centre(&centre.parameters, step.entries(), &symbols);
    let is_whole = divisor.centre.basis().len() == centre.parameters.len() + node.chart.relations.len()
        && centre.parameters.iter().all(|x| x.degree() == 1 || divisor.centre.basis().contains(&x.primitive()));
    let part = if is_whole { String::new() } else { format!(", along {zeros}") };
    format!(
        "the centre {ideal} of {}{part}",
        if divisor.home.depth() == 0 { "the root".to_owned() } else { format!("chart {}", divisor.home) }
    )
}

fn on_the_stack(divisor: &NamedDivisor, layout: Layout) -> Option<String> {
    let NamedDivisor { data, stabiliser: k @ 2.., .. } = divisor else { return None };
    let pair = format!("(N,{}) = ({},{})", layout.notation.pick("nu", "ν"), data.order, data.log_discrepancy);
    Some(format!("its general point has a stabiliser of order {k}, so on the stack {pair}"))
}

pub fn chart_list(charts: &[ChartId]) -> String {
    let shown = charts.iter().take(MOST_CHARTS).map(ChartId::to_string).collect::<Vec<_>>().join(", ");
    if charts.len() > MOST_CHARTS { format!("{shown} and {} more", charts.len() - MOST_CHARTS) } else { shown }
}

/// The table for a paper.
pub fn latex(divisors: &Divisors) -> String {
    let symbol = |place: usize| match divisors.all[place].name.split_at(1) {
        (letter, "") => letter.to_owned(),
        (letter, number) => format!("{letter}_{{{number}}}"),
    };
    let math = |text: String| if text.is_empty() { text } else { format!("${text}$") };
    let row = |(place, divisor): (usize, &NamedDivisor)| {
        let numbers = numbers(divisor);
        let step = divisor.step.as_ref().map_or_else(String::new, |step| step.to_string().replace('+', "^+"));
        let meets = divisor.meets.iter().copied().map(symbol).collect::<Vec<_>>().join(", ");
        let cells = [symbol(place)].into_iter().chain(numbers).chain([step, meets]).map(math);
        format!("  {} \\\\\n", cells.collect::<Vec<_>>().join(" & "))
    };
    let head = "  divisor & $N$ & $\\nu$ & $\\nu/N$ & step & meets \\\\ \\hline\n";
    format!(
        "\\begin{{tabular}}{{lrrrll}}\n{head}{}\\end{{tabular}}\n",
        divisors.all.iter().enumerate().map(row).collect::<String>()
    )
}
