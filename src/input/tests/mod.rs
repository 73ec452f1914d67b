//! Tests of the whole layer. The spellings themselves are listed in `accepted.txt` and `refused.txt`.

use proptest::prelude::*;

use super::*;
use crate::testing::{any_poly, seeded};

/// The cases of a list. `== head` begins a group, each later line is a case, and `⏎` stands for a line end.
fn cases(list: &str) -> impl Iterator<Item = (&str, String, Option<Vec<String>>)> {
    list.split("\n== ").skip(1).flat_map(|group| {
        let (head, lines) = group.split_once('\n').unwrap();
        lines.lines().filter(|line| !line.is_empty()).map(move |line| {
            let (text, vars) = line.split_once(" --vars ").map_or((line, None), |(text, vars)| (text, Some(vars)));
            (head, text.replace('⏎', "\n"), vars.map(|vars| parse_vars(vars).unwrap()))
        })
    })
}

fn echo(parsed: &Parsed) -> String {
    let generators: Vec<String> = parsed.generators.iter().map(|poly| poly.text(&parsed.vars)).collect();
    format!("{} in {}", generators.join(","), parsed.vars.join(","))
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(str::to_owned).collect()
}

#[test]
fn each_spelling_gives_its_ideal_with_any_line_ends() {
    let mut faults = Vec::new();
    for (wanted, text, vars) in cases(include_str!("accepted.txt")) {
        for text in [text.clone(), format!("{text}\n").replace('\n', "\r\n"), format!("\u{feff}\n{text}\n\n")] {
            let got =
                parse_ideal(&text, vars.as_deref()).map_or_else(|error| error.to_string(), |parsed| echo(&parsed));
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
    for (words, text, vars) in cases(include_str!("refused.txt")) {
        match parse_ideal(&text, vars.as_deref()) {
            Err(error) if format!("{} {}", error.cause(), error.cure().unwrap_or_default()).contains(words) => {}
            Err(error) => faults.push(format!("{text:?} should say {words:?}, not {error}")),
            Ok(parsed) => faults.push(format!("{text:?} should say {words:?}, and was read as {}", echo(&parsed))),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_spelling_is_taken_for_a_file_name() {
    let taken: Vec<_> =
        cases(include_str!("accepted.txt")).map(|case| case.1).filter(|text| looks_like_name(text)).collect();
    assert_eq!(taken, [""; 0]);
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
    let error = parse_ideal("x2-y3", None).unwrap_err();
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
        assert_eq!(parse_ideal(text, None).unwrap_err().position(), Some(position), "{text}");
    }
}

#[test]
fn readings_that_may_surprise_come_with_a_notice() {
    for (text, words) in [
        ("x*y\n-x*z", "minus sign"),
        ("x^2-2,5y^3", "comma"),
        ("ring r=0,(x,y),ds; poly f=x2-y3;", "--at"),
        ("poly f=x^2; poly g=y; ideal i=f;", "not part of the ideal: g"),
        ("sage: x^2-y^3\n-y^3 + x^2", "output"),
        ("ideal I = x*y; list L = resolve(I);", "resolve"),
    ] {
        assert!(parse_ideal(text, None).unwrap().notices.concat().contains(words), "{text}");
    }
    assert_eq!(parse_ideal("f = x^2 -\n y^3, x*y", None).unwrap().notices, [""; 0]);
}

#[test]
fn points_are_listed_or_named() {
    let vars = names("x,y,z1");
    let point = |text| parse_point(text, &vars).map(|point| format!("{} {} {}", point[0], point[1], point[2]));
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
        ("0,0,sqrt(2)", "sqrt"),
        ("0,0,i", "rational"),
        ("x=0,y=0", "`z1`"),
        ("x=0,x=1,y=0", "twice"),
        ("x=0,y=0,w=0", "`w`"),
        ("x=0,0,0", "no name"),
        ("[0:0:1]", "projective"),
        ("x=y,y=0,z1=0", "rational"),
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
    let parsed = parse_ideal(&text, None).unwrap();
    assert!(text.len() > 1 << 20);
    assert_eq!(parsed.generators[0].term_count(), terms.len());
    assert_eq!(parse_poly(&text, &parsed.vars).unwrap(), parsed.generators[0]);
    for (text, terms) in [("(x+y)^1000", 1001), ("(x+y+z+w+1)^20", 10626), ("10^99999*x-y^1000000000", 2)] {
        assert_eq!(parse_ideal(text, None).unwrap().generators[0].term_count(), terms);
    }
    let nested = format!("{}x{}", "(1+x*".repeat(200), ")".repeat(200));
    assert_eq!(parse_ideal(&nested, None).unwrap().generators[0].term_count(), 201);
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
        assert!(parse_ideal(&text, None).unwrap_err().cause().contains("limit"), "{}", &text[..20]);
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
