use super::{explain, result};
use crate::algebra::{Generator, Ideal, NumberField, Poly, Rational};
use crate::resolution::point::{Local, Method, Point, as_typed, invariant_at};
use crate::resolution::{Chart, Goal, Origin, State};
use crate::testing::trees::{finish, germ, input, start, unresolved};
use crate::testing::{VARS, poly, polys};
use crate::view::notation::{Layout, Notation, plain};

/// The result at a point, which is the origin unless it is given.
pub fn local(ideal: &str, point: Option<Point>, method: Method) -> Local {
    let ideal = polys(ideal);
    let vars = ideal.iter().map(Poly::var_bound).max().unwrap();
    let chart = Chart::affine(VARS[..vars].iter().map(ToString::to_string).collect(), ideal, 1);
    invariant_at(
        &chart,
        &NumberField::default(),
        &point.unwrap_or(Point::Rational(vec![Rational::default(); vars])),
        method,
    )
    .unwrap()
}

fn text(local: &Local) -> String {
    let layout = Layout::new(Notation::Ascii, 80);
    plain(&explain(local, layout)) + "\n" + &plain(&result(local, layout))
}

#[test]
fn the_examples_of_the_paper() {
    insta::assert_snapshot!("method_1", text(&local("x^4+x*y^4+y^6", None, Method::One)));
    insta::assert_snapshot!("method_2", text(&local("x^4+y^5+z^6", None, Method::Two)));
    insta::assert_snapshot!("atw", text(&local("x^2-y^2*z", None, Method::Atw)));
}

#[test]
fn a_series_parameter_is_defined_and_its_proof_is_named() {
    let text = text(&local("(y+y^2-x^2)^2", None, Method::One));
    assert!(text.contains("y' = y - x^2 + x^4") && text.contains("tested in polynomials"), "{text}");
}

#[test]
fn coordinates_are_centred_on_the_point() {
    let rational = Point::Rational(["1", "-1/2"].map(|value| value.parse().unwrap()).to_vec());
    assert!(text(&local("(x-1)^2-(y+1/2)^3", Some(rational), Method::One)).contains("(x-1)^2 - (y+1/2)^3"));
    let algebraic = text(&local("y^2-(x^2-2)^3", Some(Point::Generic(Ideal::new(polys("x^2-2,y")))), Method::One));
    assert!(algebraic.contains("y^2 + c*(x-x(p))^3") && algebraic.contains("2 conjugate points"), "{algebraic}");
}

#[test]
fn an_algebraic_point_and_its_coefficients_are_written_as_typed() {
    let root = Generator { name: "r".to_owned(), typed: "sqrt(2)".to_owned(), minimal: poly("x^2-2") };
    let (tree, field) = (unresolved("y^2-(x^2-2)^3"), NumberField { generators: vec![root] });
    let chart = &tree.root().chart;
    let point = Point::typed(chart, &field, &polys("-z,0"));
    let text = text(&invariant_at(chart, &NumberField::default(), &point, Method::One).unwrap());
    assert!(text.contains("(x, y) = (-sqrt(2), 0)") && text.contains("y^2 + 16*sqrt(2)*(x+sqrt(2))^3"), "{text}");
}

#[test]
fn a_projective_point_is_written_with_colons() {
    let chart = Chart { origin: Origin::Projective, ..as_typed(&input("y*z^2-x^3", Goal::Smooth)) };
    let point = Point::typed(&chart, &NumberField::default(), &polys("0,2,0"));
    let text = text(&invariant_at(&chart, &NumberField::default(), &point, Method::One).unwrap());
    assert!(text.contains("(x:y:z) = (0:1:0)") && text.contains("(z^2, x^3), where y = 1"), "{text}");
}

/// The point at which the second Puiseux pair of a curve shows, with the invariant (1+,2).
pub fn tangency(method: Method) -> Local {
    let tree = finish(start(&germ("(y^2-x^3)^2-4*x^5*y-x^7", "0,0", Goal::Log)));
    let mut blown_up = tree.iter().filter_map(|(_, node)| match &node.state {
        State::BlownUp(centre) => Some((&node.chart, centre)),
        _ => None,
    });
    let (chart, centre) = blown_up.next_back().unwrap();
    invariant_at(chart, &NumberField::default(), &Point::on_centre(chart, centre).unwrap(), method).unwrap()
}

#[test]
fn the_working_says_why_an_entry_has_its_plus() {
    for method in [Method::One, Method::Two, Method::Atw] {
        let text = text(&tangency(method));
        assert!(text.contains("invariant      (1+,2)") && text.contains("holds only divisors"), "{text}");
    }
}

#[test]
fn the_working_is_short_for_huge_exponents_and_fits_any_width() {
    for method in [Method::One, Method::Two] {
        let local = local("x^1000000-y^1000001+z^1000002,x*z^2000000", None, method);
        assert!(text(&local).lines().count() < 80 && text(&local).is_ascii());
        for (width, notation) in (0..60).step_by(7).zip([Notation::Ascii, Notation::Unicode].into_iter().cycle()) {
            assert!(explain(&local, Layout::new(notation, width)).iter().all(|line| line.width() <= width));
        }
    }
}
