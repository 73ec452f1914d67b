//! `lct`, `zeta` and `monodromy`.

use serde_json::{Value, json};

use super::driver::{Answer, Asked, Style, merged};
use crate::algebra::effort::{MILLISECOND, within};
use crate::cli::failure::{Failure, Outcome};
use crate::resolution::Tree;
use crate::singularity::divisors::Divisors;
use crate::singularity::{Candidate, Crossing, Monodromy, Threshold, Zeta};
use crate::view::notation::{Line, Page, Role};
use crate::view::numbers::{self, Formula, Names, latex};

/// More terms than these are printed only on request.
const FEW_TERMS: usize = 12;
/// In a larger tree it takes far longer to tell the divisors apart than to find the numbers.
const NAMED_CHARTS: usize = 2000;
/// The effort for the names in a text, whose reader waits for the numbers.
const NAMING: u64 = 2000 * MILLISECOND;

pub fn lct(asked: &Asked) -> Outcome<Answer> {
    let tree = asked.principalization()?;
    asked.say("comparing the divisors");
    let threshold = Threshold::of(&tree);
    Ok(match asked.style {
        Style::Text => Answer::Lines(numbers::threshold(&threshold, &names(asked, &tree), asked.console.layout())),
        Style::Json => Answer::Json(threshold_json(&threshold)),
        Style::Source(_) => Answer::Source(latex::threshold(&threshold)),
    })
}

fn names(asked: &Asked, tree: &Tree) -> Names {
    asked.say("naming the divisors");
    let allowance = if asked.style == Style::Text { NAMING } else { u64::MAX };
    let found = (tree.chart_count() <= NAMED_CHARTS).then(|| within(allowance, || Divisors::of(tree))).flatten();
    found.as_ref().map(Names::of).unwrap_or_default()
}

pub fn zeta(asked: &Asked, explain: bool) -> Outcome<Answer> {
    let tree = asked.principalization()?;
    asked.say("finding Euler characteristics");
    let zeta = Zeta::of(&tree);
    Ok(match asked.style {
        Style::Text => Answer::Lines(zeta_text(asked, &zeta, &names(asked, &tree), explain)),
        Style::Json if explain => Answer::Json(merged(zeta_json(&zeta), terms_json(&zeta, &names(asked, &tree)))),
        Style::Json => Answer::Json(zeta_json(&zeta)),
        Style::Source(_) => Answer::Source(latex::zeta(&zeta)),
    })
}

fn zeta_text(asked: &Asked, zeta: &Zeta, names: &Names, explain: bool) -> Vec<Line> {
    let layout = asked.console.layout();
    let terms = match zeta.terms.len() {
        many if many > FEW_TERMS && !explain => {
            remark(asked, &format!("It is a sum over {many} strata; --explain lists them."))
        }
        _ => numbers::terms(zeta, None, names, layout),
    };
    let cancelled = zeta.cancelled.iter().filter(|_| explain);
    let reasons = cancelled.map(|candidate| numbers::terms(zeta, Some(&candidate.value), names, layout));
    [numbers::zeta(zeta, names, layout), terms].into_iter().chain(reasons).collect::<Vec<_>>().join(&Line::default())
}

pub fn monodromy(asked: &Asked) -> Outcome<Answer> {
    const HOW: &str = "The monodromy zeta function has a factor 1 - t^m, to the power of its Euler characteristic, for each \
                       stratum on just one divisor (A'Campo). `blowtree zeta --explain` lists the strata.";
    Ok(match asked.at_each_point(monodromy_at_point)? {
        Answer::Lines(lines) => Answer::Lines([lines, remark(asked, HOW)].join(&Line::default())),
        other => other,
    })
}

fn remark(asked: &Asked, text: &str) -> Vec<Line> {
    let mut page = Page::new(asked.console.layout());
    page.paragraph(Role::Dim, text);
    page.finish()
}

fn monodromy_at_point(asked: &Asked) -> Outcome<Answer> {
    Monodromy::germ(&asked.input).map_err(Failure::bad_input)?;
    let tree = asked.principalization()?;
    asked.say("finding Euler characteristics and the Milnor number");
    let monodromy = Monodromy::of(&asked.input, &tree).map_err(Failure::bad_input)?;
    Ok(match asked.style {
        Style::Text => Answer::Lines(numbers::monodromy(&monodromy, asked.console.layout())),
        Style::Json => {
            let milnor = monodromy.characteristic_polynomial.as_ref().map(|polynomial| polynomial.degree);
            Answer::Json(merged(monodromy_json(&monodromy), json!({ "milnor": milnor })))
        }
        Style::Source(_) => Answer::Source(latex::monodromy(&monodromy)),
    })
}

pub fn threshold_json(threshold: &Threshold) -> Value {
    json!({ "threshold": threshold.value.to_string(), "threshold_multiplicity": threshold.multiplicity })
}

pub fn zeta_json(zeta: &Zeta) -> Value {
    let candidate = |Candidate { value, order, .. }: &Candidate| json!({ "value": value.to_string(), "order": order });
    let [poles, cancelled] = [&zeta.poles, &zeta.cancelled].map(|list| list.iter().map(candidate).collect::<Value>());
    json!({ "zeta": Formula::zeta(zeta).plain(), "poles": poles, "cancelled": cancelled })
}

pub fn monodromy_json(monodromy: &Monodromy) -> Value {
    let polynomial = Formula::characteristic_polynomial(monodromy, Formula::LONG);
    json!({
        "factors": monodromy.factors,
        "monodromy": Formula::monodromy(monodromy).plain(),
        "characteristic_polynomial": polynomial.as_ref().map(Formula::plain),
        "cyclotomic": monodromy.characteristic_polynomial.as_ref().map(|polynomial| &polynomial.cyclotomic),
    })
}

fn terms_json(zeta: &Zeta, names: &Names) -> Value {
    let term = |term: &Crossing| {
        json!({
            "divisors": term.divisors.iter().map(|kind| names.all(kind)).collect::<Value>(),
            "euler_characteristic": i64::try_from(&term.characteristic).ok(),
            "stabiliser": term.stabiliser,
            "term": Formula::term(term).plain(),
        })
    };
    json!({ "terms": zeta.terms.iter().map(term).collect::<Value>() })
}
