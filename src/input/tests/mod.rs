//! Tests of the whole layer. The spellings themselves are listed in the text files beside this one.

use proptest::prelude::*;

use super::*;
use crate::algebra::NumberField;
use crate::resolution::Input;
use crate::testing::{any_poly, seeded};

const ACCEPTED: [&str; 3] =
    [include_str!("accepted.txt"), include_str!("constructions.txt"), include_str!("scripts.txt")];

/// The cases of a list. `== head` begins a group, each later line is a case, and `⏎` stands for a line end.
fn cases(list: &str) -> impl Iterator<Item = (&str, String, Options<'_>)> {
    list.split("\n== ").skip(1).flat_map(|group| {
        let (head, lines) = group.split_once('\n').unwrap();
        lines.lines().filter(|line| !line.is_empty()).map(move |line| {
            let (text, options) = with_options(line);
            (head, text.replace('⏎', "\n"), options)
        })
    })
}

/// Takes the options off the end of a line.
fn with_options(line: &str) -> (&str, Options<'_>) {
    let Some((text, option)) = line.rsplit_once(" --") else { return (line, Options::default()) };
    let (text, before) = with_options(text);
    match option.split_once(' ').unwrap_or((option, "")) {
        ("vars", vars) => (text, Options { vars: Some(vars), ..before }),
        ("field", field) => (text, Options { field: Some(field), ..before }),
        ("at", at) => (text, Options { at: Some(at), ..before }),
        ("image", _) => (text, Options { image: true, ..before }),
        ("projective", _) => (text, Options { projective: true, ..before }),
        _ => (line, Options::default()),
    }
}

fn plain(text: &str) -> Result<Input, InputError> {
    read(text, Options::default()).map(|reading| reading.input)
}

fn echo(Input { vars, ideal, field, projective, at, .. }: &Input) -> String {
    let texts = |polys: &[_]| polys.iter().map(|poly| field.text(poly, vars)).collect::<Vec<_>>().join(",");
    let at = at.as_ref().map_or(String::new(), |at| format!(" at {}", texts(at)));
    format!("{} in {}{at}", texts(ideal), vars.join(if *projective { ":" } else { "," }))
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(str::to_owned).collect()
}

#[test]
fn each_spelling_gives_its_ideal_with_any_line_ends() {
    let mut faults = Vec::new();
    for (wanted, text, options) in ACCEPTED.into_iter().flat_map(cases) {
        for text in [text.clone(), format!("{text}\n").replace('\n', "\r\n"), format!("\u{feff}\n{text}\n\n")] {
            let got = read(&text, options).map_or_else(|error| error.to_string(), |reading| echo(&reading.input));
            if got != wanted {
                faults.push(format!("{text:?} should be {wanted}, not {got}"));
                break;
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_doubtful_or_wrong_text_is_refused_with_its_cause() {
    let mut faults = Vec::new();
    for (words, text, options) in cases(include_str!("refused.txt")) {
        match read(&text, options) {
            Err(error) if format!("{} {}", error.cause(), error.cure().unwrap_or_default()).contains(words) => {}
            Err(error) => faults.push(format!("{text:?} should say {words:?}, not {error}")),
            Ok(read) => faults.push(format!("{text:?} should say {words:?}, and was read as {}", echo(&read.input))),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn readings_that_may_surprise_come_with_a_notice_and_others_with_none() {
    let mut faults = Vec::new();
    for (words, text, options) in cases(include_str!("noticed.txt")) {
        let notices = read(&text, options).map_or_else(|error| format!("{error:?}"), |read| read.notices.join("; "));
        if if words == "nothing" {
            !notices.is_empty()
        } else {
            !notices.contains(words) || notices.starts_with("InputError")
        } {
            faults.push(format!("{text:?} should say {words:?}, not {notices:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_spelling_is_taken_for_a_file_name() {
    let texts = ACCEPTED.into_iter().flat_map(cases).map(|case| case.1);
    assert_eq!(texts.filter(|text| looks_like_name(text)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_stored_field_reads_back_and_a_false_one_does_not() {
    let options = Options { field: Some("a^2+a+2"), ..Options::default() };
    let field = read("x^2 - sqrt(5)*sqrt(1+a)*y^3 + 2^(1/3)*y^4", options).unwrap().input.field;
    let names: Vec<String> = field.names().collect();
    let minimals: Vec<String> = field.generators.iter().map(|number| number.minimal.text(&names)).collect();
    let stored =
        field.generators.iter().zip(&minimals).map(|(number, minimal)| [&*number.name, &number.typed, minimal]);
    assert_eq!(parse_field(stored).as_ref(), Ok(&field));
    for stored in
        [["a", "a", "a^2-4"], ["a", "sqrt(3)", "a^2-2"], ["a", "a", "a-1"], ["2a", "2a", "a^2-2"], ["a", "a", "a^99-2"]]
    {
        assert!(parse_field([stored]).is_err(), "{stored:?}");
    }
    assert!(parse_typed_over("x - sqrt(5)", &self::names("x"), &NumberField::default()).is_err());
}

#[test]
fn mistyped_names_are_not_polynomials() {
    let paths =
        ["tree.ron", "a.txt", "x.m2", "./x", "../f", "/tmp/a", "~/a", "runs/a", "C:\\a\\b", "my file.sing", "out/"];
    let words =
        ["input", "tmp", "data1", "cups", "whitney-umbrela", "my_ideal", "test 1", "e9", "A_2", "foo-bar", "f1"];
    for name in paths.into_iter().chain(words) {
        assert!(looks_like_name(name), "{name}");
    }
    for text in
        ["x", "xy", "xyz", "abcd", "xy-zw", "ad-bc", "x1x2x3", "x2-y3", "x y z", "xy,xz", "x/2-y", "0.5x", "-xy"]
    {
        assert!(!looks_like_name(text), "{text}");
    }
}

#[test]
fn the_short_notation_shows_both_readings() {
    let error = plain("x2-y3").unwrap_err();
    assert_eq!(error.cure(), Some("choose one: x^2-y^3 with --vars x,y; or x2-y3 with --vars x2,y3"));
}

#[test]
fn errors_point_through_every_rewriting_at_the_place_in_the_input() {
    for (text, position) in [
        ("(x^2-y^3", (1, 1)),
        ("x^2+*y", (1, 5)),
        ("x² − y³ + sin(x)", (1, 11)),
        ("sage: R.<x,y> = QQ[]\nsage: x^2 - z # typo", (2, 13)),
        ("$\\frac{1}{2} x \\cdot \\foo$", (1, 22)),
        ("/* one\r\ntwo */ x^2 -\r\n y^-3", (3, 2)),
        ("x^2 -", (1, 6)),
    ] {
        assert_eq!(plain(text).unwrap_err().position(), Some(position), "{text}");
    }
}

#[test]
fn points_are_listed_or_named() {
    let vars = names("x,y,z1");
    let space = Input::new(vars, Vec::new());
    let point = |text| {
        at_point(&space, text).map(|Input { at, field, vars, .. }| {
            at.unwrap().iter().map(|number| field.text(number, &vars)).collect::<Vec<_>>().join(" ")
        })
    };
    for text in [
        "0,1/2,-3",
        "(0, 0.5, −3)",
        "[0;½;-3]",
        "0 1/2 -3",
        "x=0,y=1/2,z1=-3",
        "z₁ = -3, y = 1//2, x = 0",
        "{x -> 0, y -> 1/2, z1 -> -3}",
        "(x,y,z1) = (0,1/2,-3)",
        "p = (0,\\frac12,-3)",
    ] {
        assert_eq!(point(text).unwrap(), "0 1/2 -3", "{text}");
    }
    for text in ["0", "origin", "x=y=z1=0"] {
        assert_eq!(point(text).unwrap(), "0 0 0");
    }
    for (text, words) in [
        ("0,0", "has 2"),
        ("", "has 0"),
        ("0 -1", "has 2"),
        ("0,,0", "missing"),
        ("0,0,1/0", "zero"),
        ("0,0,i", "not a number"),
        ("x=0,y=0", "`z1`"),
        ("x=0,x=1,y=0", "twice"),
        ("x=0,y=0,w=0", "`w`"),
        ("x=0,0,0", "no name"),
        ("[0:0:1]", "projective"),
        ("x=y,y=0,z1=0", "not a number"),
    ] {
        assert!(point(text).unwrap_err().cause().contains(words), "{text}");
    }
}

#[test]
fn lists_of_variables_take_ranges() {
    for (text, wanted) in [
        ("x, y z", "x,y,z"),
        ("(z,y,x)", "z,y,x"),
        ("x1..x3,t", "x1,x2,x3,t"),
        ("a..c", "a,b,c"),
        ("x(1..2)", "x_1,x_2"),
        ("x_1,...,x_3", "x_1,x_2,x_3"),
        ("x[0],α,foo", "x_0,alpha,foo"),
        ("x_(1,1)..x_(2,2)", "x_1_1,x_1_2,x_2_1,x_2_2"),
    ] {
        assert_eq!(parse_vars(text).unwrap(), names(wanted));
    }
    for text in
        ["", "x,x", "x,2", "x+y", "x..", "x3..x1", "x1..y3", "x1..x4000000000", "_x", "x=1", "x(1..99)(1..99)(1..99)"]
    {
        assert!(parse_vars(text).is_err(), "{text}");
    }
}

#[test]
fn large_input_within_the_limits_is_read() {
    let terms: Vec<String> = (1..60_000).map(|n| format!("{n}/7*x^{}*y^{}*z", n % 250, n / 250)).collect();
    let text = terms.join(" + ");
    let parsed = plain(&text).unwrap();
    assert!(text.len() > 1 << 20);
    assert_eq!(parsed.ideal[0].term_count(), terms.len());
    assert_eq!(parse_poly(&text, &parsed.vars).unwrap(), parsed.ideal[0]);
    for (text, terms) in [("(x+y)^1000", 1001), ("(x+y+z+w+1)^20", 10626), ("10^99999*x-y^1000000000", 2)] {
        assert_eq!(plain(text).unwrap().ideal[0].term_count(), terms);
    }
    let nested = format!("{}x{}", "(1+x*".repeat(200), ")".repeat(200));
    assert_eq!(plain(&nested).unwrap().ideal[0].term_count(), 201);
}

#[test]
fn long_input_past_a_limit_is_refused() {
    let sum = |count: u64, term: fn(u64) -> String| (1..=count).map(term).collect::<Vec<_>>().join("+");
    let fractions = sum(30_000, |n| format!("1/{}*x^{n}", 1_000_000_007 + 2 * n));
    assert!(parse_poly(&fractions, &names("x")).unwrap_err().cause().contains("limit"));
    for text in [
        "x+".repeat(MAX_BYTES / 2) + "x",
        "(".repeat(100_000),
        "x\n+".repeat(300_001) + "x",
        "x=".repeat(500_000) + "x",
        "vars x1..x256;".repeat(400),
        "9".repeat(100_001),
        "x,".repeat(100_002),
        "9999999999*".repeat(20_000) + "x",
        sum(257, |n| format!("x_{n}")),
        format!("x_{}", "1".repeat(70)),
        format!("f:=x+1;{}", "f:=f*f;".repeat(40)),
        format!("I:=(x,y);{}", "I:=I+I;".repeat(40)),
        fractions,
    ] {
        assert!(plain(&text).unwrap_err().cause().contains("limit"), "{}", &text[..20]);
    }
}

#[test]
fn the_strict_reader_guesses_nothing() {
    let vars = names("x,y");
    assert_eq!(parse_poly(" y * x ^2 - 2/4 + x*x*y", &vars).unwrap().text(&vars), "2*x^2*y-1/2");
    for text in
        ["", "x2", "xy", "2x", "x+", "x^", "(x)", "1/0", "x^1073741825", "x^99999999999", "z", "x²", "x*2", "x,y"]
    {
        assert!(parse_poly(text, &vars).is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn printing_then_parsing_changes_nothing(
        polys in prop::collection::vec(any_poly(4, 12, 6), 1..4),
        vars in prop::sample::select(&["x,y,z,w", "x1,x2,x10,x", "s_1,alpha,e,E", "xy,x,y,f", "I,R,V,sin"][..]),
    ) {
        let vars = names(vars);
        let texts: Vec<String> = polys.iter().map(|poly| poly.text(&vars)).collect();
        for (text, poly) in texts.iter().zip(&polys) {
            prop_assert_eq!(&parse_poly(text, &vars).unwrap(), poly);
        }
        prop_assert_eq!(parse_typed(&texts.join(", "), &vars).unwrap(), polys);
    }

    #[test]
    fn what_the_screen_shows_can_be_typed_back(
        poly in any_poly(4, 12, 6),
        vars in prop::sample::select(&["x,y,z,w", "x_1,x_2,s1,s2", "alpha,x1,x1_2,y"][..]),
    ) {
        let vars = names(vars);
        let shown = crate::view::notation::Notation::Unicode.poly(&poly, &vars);
        prop_assert_eq!(parse_typed(&shown, &vars).unwrap(), [poly]);
    }
}
