//! Names for the variables of a chart: after k blow-ups, `x` has become `x_k`.

use crate::resolution::Chart;

const EXCEPTIONAL: &[&str] = &["s", "t", "r", "e", "f", "g", "h"];
const COORDINATE: &[&str] = &["u", "v", "p", "q", "m", "n"];

/// The names in a chart of a blow-up of `parent`. Each variable keeps the stem of its source, if it has one. The
/// one numbered `exceptional` gets a stem that the parent does not use.
pub fn names(parent: &Chart, sources: &[Option<usize>], exceptional: usize) -> Vec<String> {
    let marked: Option<Vec<(&str, u64)>> = parent.vars.iter().map(|name| stem_and_mark(name)).collect();
    // Before the first blow-up, whatever looks like a mark is the user's own.
    let marked = marked.filter(|_| !parent.divisors.is_empty());
    let marked = marked.unwrap_or_else(|| parent.vars.iter().map(|name| (name.as_str(), 0)).collect());
    let mark = marked.iter().map(|&(_, mark)| mark).max().unwrap_or(0).saturating_add(1);

    let mut taken: Vec<String> = marked.iter().map(|&(stem, _)| stem.to_owned()).collect();
    let mut fresh = |letters: &[&str]| {
        let numbered = (2..).map(|number| format!("{}{number}", letters[0]));
        let mut stems = letters.iter().map(|&letter| letter.to_owned()).chain(numbered);
        let stem = stems.find(|stem| !taken.contains(stem)).unwrap_or_default();
        taken.push(stem.clone());
        stem
    };
    let stems = sources.iter().enumerate().map(|(var, source)| match source {
        _ if var == exceptional => fresh(EXCEPTIONAL),
        Some(source) => marked[*source].0.to_owned(),
        None => fresh(COORDINATE),
    });
    stems.map(|stem| format!("{stem}_{mark}")).collect()
}

fn stem_and_mark(name: &str) -> Option<(&str, u64)> {
    let (stem, mark) = name.rsplit_once('_')?;
    Some((stem, mark.parse().ok()?))
}
