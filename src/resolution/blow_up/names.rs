//! Names for the variables of a chart: after k blow-ups and covers, `x` has become `x_k`.

use crate::resolution::Chart;

const EXCEPTIONAL: &[&str] = &["s", "t", "r", "e", "f", "g", "h"];
const COORDINATE: &[&str] = &["u", "v", "p", "q", "m", "n"];
const NUMBER: &[&str] = &["alpha", "beta", "gamma"];

/// The names in a chart of a blow-up of `parent`. Each variable keeps the stem of its source, if it has one. The
/// one numbered `exceptional` gets a stem that the parent does not use.
pub fn names(parent: &Chart, sources: &[Option<usize>], exceptional: usize) -> Vec<String> {
    let stems = sources.iter().enumerate().map(|(var, source)| match source {
        _ if var == exceptional => Stem::Fresh(EXCEPTIONAL),
        Some(source) => Stem::Of(*source),
        None => Stem::Fresh(COORDINATE),
    });
    marked(parent, stems)
}

/// The names in a cover of `parent`, which may have an algebraic number as one more variable.
pub fn names_in_cover(parent: &Chart, has_number: bool) -> Vec<String> {
    marked(parent, (0..parent.vars.len()).map(Stem::Of).chain(has_number.then_some(Stem::Fresh(NUMBER))))
}

enum Stem {
    /// That of a variable of the parent.
    Of(usize),
    /// The first of these that is free.
    Fresh(&'static [&'static str]),
}

fn marked(parent: &Chart, stems: impl Iterator<Item = Stem>) -> Vec<String> {
    // The numbers of the input's field keep their names.
    let is_number = |var: usize| parent.numbers.contains(&var);
    let names = parent.vars.iter().enumerate();
    let marked: Option<Vec<(&str, u64)>> =
        names.map(|(var, name)| if is_number(var) { Some((name.as_str(), 0)) } else { stem_and_mark(name) }).collect();
    // Before the first blow-up, whatever looks like a mark is the user's own.
    let marked = marked.filter(|_| !parent.divisors.is_empty());
    let marked = marked.unwrap_or_else(|| parent.vars.iter().map(|name| (name.as_str(), 0)).collect());
    let of_numbers = parent.numbers.iter().filter_map(|&var| stem_and_mark(&parent.vars[var]));
    let mark = marked.iter().copied().chain(of_numbers).map(|(_, mark)| mark).max().unwrap_or(0).saturating_add(1);

    let mut taken: Vec<String> = marked.iter().map(|&(stem, _)| stem.to_owned()).collect();
    let mut fresh = |letters: &[&str]| {
        let numbered = (2..).map(|number| format!("{}{number}", letters[0]));
        let mut stems = letters.iter().map(|&letter| letter.to_owned()).chain(numbered);
        let stem = stems.find(|stem| !taken.contains(stem)).unwrap_or_default();
        taken.push(stem.clone());
        stem
    };
    let name = |stem| match stem {
        Stem::Of(source) if is_number(source) => parent.vars[source].clone(),
        Stem::Of(source) => format!("{}_{mark}", marked[source].0),
        Stem::Fresh(letters) => format!("{}_{mark}", fresh(letters)),
    };
    stems.map(name).collect()
}

fn stem_and_mark(name: &str) -> Option<(&str, u64)> {
    let (stem, mark) = name.rsplit_once('_')?;
    Some((stem, mark.parse().ok()?))
}
