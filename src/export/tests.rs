use super::*;
use crate::resolution::{Chart, Divisor, Group, Growth, MarkedCentre, Origin, side_branch};
use crate::testing::{invariant, poly, polys};

/// The cusp in the given variables, with the two charts of its blow-up.
fn cusp(vars: [&str; 2]) -> Tree {
    let mut tree = Tree::new(Chart::affine(vars.map(String::from).into(), polys("x^2-y^3/2"), 1));
    let child = |index: usize, ideal, map, coordinates, order, residue| {
        let names = vec!["s_1".to_owned(), format!("{}_1", vars[1 - index])];
        let chart = Chart {
            map: polys(map),
            part: if index == 0 { Vec::new() } else { polys("y") },
            group: Group { orders: vec![order], characters: vec![vec![order - 1], vec![residue]] },
            divisors: vec![Divisor { equation: poly("x"), step: invariant("2,3"), multiplicity: 6, data: None }],
            origin: Origin::BlowUp { index, exceptional: poly("x"), coordinates: polys(coordinates) },
            ..Chart::affine(names, polys(ideal), 1)
        };
        (chart, Growth::leaf(State::Smooth))
    };
    let children = vec![child(0, "y^3-2", "x^3, x^2*y", "1, y", 3, 2), child(1, "2*y^2-1", "x^3*y, x^2", "y, 1", 2, 1)];
    let state = State::BlownUp(MarkedCentre::new(polys("x, y"), &invariant("2,3")));
    tree.grow(&ChartId::root(), Growth { state, children });
    tree
}

/// The whole tree, over Q.
fn tree(tree: &Tree, notes: &Notes, format: Format) -> String {
    super::tree(Atlas::new(tree, &NumberField::default()), notes, format)
}

fn chart(tree: &Tree, id: &ChartId, notes: &Notes, format: Format) -> Option<String> {
    super::chart(Atlas::new(tree, &NumberField::default()), id, notes, format)
}

const SCRIPTS: [Format; 4] = [Format::Singular, Format::Macaulay2, Format::Sage, Format::Oscar];

#[test]
fn a_chart_comes_with_those_above_it_only() {
    let (cusp, id) = (cusp(["x", "y"]), |text: &str| text.parse::<ChartId>().unwrap());
    for format in SCRIPTS.into_iter().chain([Format::Latex]) {
        let text = chart(&cusp, &id("2"), &Notes::new(), format).unwrap();
        assert!(text.contains("Chart root") && text.contains("Chart 2") && !text.contains("Chart 1"), "{text}");
        assert_eq!(chart(&cusp, &id("3"), &Notes::new(), format), None);
    }
}

#[test]
fn each_language_gets_exact_fractions_and_its_own_map() {
    let expected = [
        ["ideal equations = x^2-1/2*y^3;", "map pullback = chart_root, ideal(s_1^3, s_1^2*y_1);"],
        ["ideal(x^2-1/2*y^3)", r##"map(chartRing, charts#"root"#"ring", {s'1^3, s'1^2*y'1})"##],
        [r#"chart_ring("x^2-1/2*y^3")"#, r#".hom([chart_ring("s_1^3"), chart_ring("s_1^2*y_1")], chart_ring)"#],
        ["[x^2-1//2*y^3]", r#"hom(charts["root"].ring, chart_ring, QQMPolyRingElem[s_1^3, s_1^2*y_1])"#],
    ];
    for (format, pieces) in SCRIPTS.into_iter().zip(expected) {
        let text = tree(&cusp(["x", "y"]), &Notes::new(), format);
        assert!(pieces.iter().all(|piece| text.contains(piece)), "{text}");
    }
}

#[test]
fn a_centre_of_the_users_own_is_given_no_invariant() {
    let mut cusp = cusp(["x", "y"]);
    let (head, growth) = side_branch(&cusp.root().chart, &[(poly("x"), 1), (poly("y"), 1)]).unwrap();
    cusp.branch(&ChartId::root(), head, growth).unwrap();
    for format in Format::ALL {
        let text = tree(&cusp, &Notes::new(), format);
        let rest = text.replace("exponents $(2,2)", "").replace(r"\frac{1}{3}(2,2)", "");
        assert!(text.contains("a.2") && !rest.contains("(2,2)"), "{text}");
        assert!(text.contains("what if"), "{text}");
    }
    assert!(tree(&cusp, &Notes::new(), Format::Latex).contains(r"\textbf{Chart a.2} (what-if branch)"));
}

#[test]
fn oscar_gets_a_long_polynomial_by_its_terms() {
    let long = Tree::new(Chart::affine(vec!["x".into(), "y".into()], polys("(x+y/2+1)^13"), 1));
    let text = tree(&long, &Notes::new(), Format::Oscar);
    assert!(text.contains("chart_ring([QQ(1), QQ(13//2), ") && text.contains("QQ(1)], [[13, 0], [12, 1], "), "{text}");
}

#[test]
fn words_are_shielded_and_stay_apart() {
    let names = |vars, format| tree(&cusp(vars), &Notes::new(), format);
    assert!(names(["end", "v_end"], Format::Oscar).contains("v_end^2-1//2*v_v_end^3"));
    assert!(names(["lambda", "mu"], Format::Sage).contains("v_lambda^2-1/2*mu^3"));
    assert!(names(["pi", "o2"], Format::Macaulay2).contains("v'pi^2-1/2*v'o2^3"));
    assert!(names(["quit", "pi"], Format::Singular).contains("v_quit^2-1/2*pi^3"));
}

#[test]
fn a_note_never_leaves_its_comment() {
    let notes = Notes::from([(ChartId::root(), "one\rMARK \"\u{1b}[2J\nMARK\u{2028}MARK \\".to_owned())]);
    for (format, comment) in SCRIPTS.into_iter().zip(["// ", "-- ", "# ", "# "]) {
        let text = tree(&cusp(["x", "y"]), &notes, format);
        let marked: Vec<&str> = text.lines().filter(|line| line.contains("MARK")).collect();
        assert!(marked.len() == 2 && marked.iter().all(|line| line.starts_with(comment) && line.ends_with('"')));
    }
    for format in Format::ALL {
        assert!(!tree(&cusp(["x", "y"]), &notes, format).contains(|c: char| c.is_control() && c != '\n'));
    }
}
