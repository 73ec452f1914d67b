//! The numbers as formulas for a paper. They need `amsmath`.

use super::Formula;
use crate::algebra::Rational;
use crate::singularity::{Description, Kindred, Length, Monodromy, SimpleType, Threshold, Zeta};

pub fn threshold(threshold: &Threshold) -> String {
    display([threshold_equation(threshold)])
}

pub fn zeta(zeta: &Zeta) -> String {
    display([zeta_equation(zeta)])
}

pub fn monodromy(monodromy: &Monodromy) -> String {
    display(monodromy_equations(monodromy))
}

/// The facts that are known and apply.
pub fn description(point: &Description) -> String {
    let number = |symbol: &str, number: Option<u64>| number.map(|number| format!("{symbol} = {number}"));
    let numbers = [
        point.simple_type.get().copied().flatten().map(|simple| format!("\\text{{type }} {}", simple_type(simple))),
        number("m", Some(point.cone.multiplicity)),
        number("\\mu", point.milnor.get().and_then(|milnor| milnor.finite())),
        number("\\tau", point.tjurina.get().and_then(|tjurina| tjurina.finite())),
        number("\\delta", point.delta().flatten()),
        number("r", point.branches.get().copied().flatten()),
        point.threshold.get().map(threshold_equation),
    ];
    let first = numbers.into_iter().flatten().collect::<Vec<_>>().join(", \\quad ");
    let monodromy = point.monodromy.get().into_iter().flatten().flat_map(monodromy_equations);
    display([first].into_iter().chain(point.zeta.get().map(zeta_equation)).chain(monodromy))
}

/// A table of the isolated singular points, with a row for each kind.
pub fn kinds(kinds: &[Kindred]) -> String {
    let length = |length: Length| length.finite().map_or_else(|| "--".to_owned(), |length| length.to_string());
    let row = |group @ Kindred { kind, .. }: &Kindred| {
        let points = group.count();
        let name = kind.simple_type.map_or_else(|| "--".to_owned(), |simple| format!("${}$", simple_type(simple)));
        let (milnor, tjurina) = (length(kind.milnor), length(kind.tjurina));
        format!("  {points} & {name} & ${}$ & {} & {milnor} & {tjurina} \\\\\n", kind.invariant, kind.multiplicity)
    };
    let head = "  points & type & invariant & $m$ & $\\mu$ & $\\tau$ \\\\ \\hline\n";
    format!("\\begin{{tabular}}{{rllrrr}}\n{head}{}\\end{{tabular}}\n", kinds.iter().map(row).collect::<String>())
}

fn threshold_equation(threshold: &Threshold) -> String {
    format!("\\operatorname{{lct}} = {}", fraction(&threshold.value))
}

fn zeta_equation(zeta: &Zeta) -> String {
    format!("Z_{{\\mathrm{{top}}}}(s) = {}", Formula::zeta(zeta).latex())
}

fn monodromy_equations(monodromy: &Monodromy) -> impl Iterator<Item = String> {
    let polynomial = Formula::characteristic_polynomial(monodromy, Formula::SHORT);
    let zeta = format!("\\zeta(t) = {}", Formula::monodromy(monodromy).latex());
    [zeta].into_iter().chain(polynomial.map(|polynomial| format!("\\Delta(t) = {}", polynomial.latex())))
}

fn simple_type(simple: SimpleType) -> String {
    format!("{}_{{{}}}", simple.letter(), simple.index())
}

fn fraction(number: &Rational) -> String {
    if number.is_integer() { number.to_string() } else { format!("\\frac{{{}}}{{{}}}", number.numer(), number.denom()) }
}

fn display(equations: impl IntoIterator<Item = String>) -> String {
    equations.into_iter().map(|equation| format!("\\[ {equation} \\]\n")).collect()
}
