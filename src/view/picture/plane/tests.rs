use proptest::prelude::*;

use super::*;
use crate::algebra::{NumberField, ratio};
use crate::resolution::{Chart, Divisor};
use crate::testing::{any_poly, invariant, poly, polys, seeded};
use crate::view::notation::plain;
use crate::view::picture::sturm::{Dyadic, Sturm};
use crate::view::picture::{Grain, NoPicture};

fn chart(ideal: &str) -> Chart {
    Chart::affine(vec!["x".into(), "y".into()], polys(ideal), 1)
}

fn plane(chart: &Chart) -> Plane {
    Plane::new(&RealChart::new(chart, &NumberField::default()).unwrap())
}

fn scene(ideal: &str) -> Plane {
    plane(&chart(ideal))
}

fn frame(notation: Notation, width: usize, height: usize) -> Frame {
    Frame { notation, grain: Grain::Dots, width, height }
}

/// The first view in ASCII, without the legend.
fn first_view(scene: &Plane) -> String {
    plain(&scene.draw(scene.home, frame(Notation::Ascii, 80, 24))[..22])
}

/// The middles of the dots that show the curve around the origin, 82 in a row, and whether any was left open.
fn inked(ideal: &str, radius: f64) -> (Vec<Point>, bool) {
    let mut canvas = Canvas::new(Viewport::new([0.0; 2], radius), 60, 23).unwrap();
    canvas.rulers = Viewport::new([0.0; 2], radius).rulers(41, 21);
    canvas.curve(&Curve::new(poly(ideal)), CURVE);
    let is_inked = |&(x, y): &(usize, usize)| matches!(canvas.grid.get([x / 2, y / 4]), Some(Cell::Dots(dots, _)) if dots >> (y % 4 * 2 + x % 2) & 1 == 1);
    let dots = (0..82).flat_map(|x| (0..84).map(move |y| (x, y))).filter(is_inked);
    let points = dots.map(|(x, y)| [canvas.rulers[0].middle(x), canvas.rulers[1].middle(y)]).collect();
    (points, canvas.grid.shows(|cell| cell == OPEN) || canvas.is_coarse)
}

fn columns(points: &[Point]) -> usize {
    points.iter().map(|point| point[0].to_bits()).collect::<BTreeSet<_>>().len()
}

#[test]
fn a_chart_shows_its_curve_divisor_points_and_legend() {
    let mut chart = chart("(y-1)^2-x^2*(x+1)");
    chart.divisors.push(Divisor { equation: poly("x-1"), step: invariant("2,3"), multiplicity: 6, data: None });
    let scene = plane(&chart);
    let drawn = |grain| plain(&scene.draw(scene.home, Frame { grain, ..frame(Notation::Unicode, 45, 19) }));
    insta::assert_snapshot!([Grain::Dots, Grain::Blocks, Grain::Letters].map(drawn).concat());
}

#[test]
fn a_far_point_does_not_ruin_the_first_view() {
    for (ideal, most) in [
        ("(y^2-x^3)^2-4*x^5*y-x^7", 3.0),
        ("y^2-(x-100)^2*(1-x^2)*(1/10^4)", 3.0),
        ("y^2-x^2*(x-1)^2*(x-500)^2*(x+1)/250000", 4.0),
    ] {
        let scene = scene(ideal);
        let [_, upwards] = scene.home.rulers(80, 20);
        assert!(upwards.edge(0) > -most && upwards.edge(upwards.count) < most, "{ideal}: {:?}", scene.home);
        assert!(
            plain(&scene.draw(scene.home, frame(Notation::Ascii, 80, 24))).contains("1 singular point out of view")
        );
    }
}

#[test]
fn an_algebraic_number_gets_a_real_value() {
    let mut chart = Chart::affine(["x", "y", "a"].map(String::from).into(), polys("y^2-(x-z)^3"), 1);
    chart.relations = polys("z^3-2");
    let scene = plane(&chart);
    assert!(matches!(scene.marks[..], [([x, 0.0], SINGULAR)] if (x - 2f64.cbrt()).abs() < 1e-12) && scene.complex == 0);
    chart.relations = polys("z^2+1");
    assert_eq!(RealChart::new(&chart, &NumberField::default()).unwrap_err(), NoPicture::NotReal);
}

#[test]
fn branches_closer_than_a_cell_are_drawn_on_their_real_side_only() {
    for ideal in [
        "y^2-x^3",
        "y^2-x^201",
        "(y-x^2)^2-x^5",
        "(y-x^2)^2-x^21",
        "(y-x^2)^2-x^201",
        "(y^2-x^3)^2-x^7",
        "(2*y-x)^2-x^31",
    ] {
        for radius in [0.5, 1e-3, 1e-6] {
            let (points, is_open) = inked(ideal, radius);
            assert!(points.iter().all(|point| point[0] >= 0.0), "{ideal} at {radius}");
            assert!(columns(&points) == 41 && !is_open, "{ideal} at {radius}: {}", columns(&points));
        }
    }
}

#[test]
fn what_cannot_be_settled_in_time_is_marked_as_open() {
    let (points, is_open) = inked("(y-x^2)^2-x^2000001", 0.5);
    assert!(is_open && points.iter().all(|point| point[0] >= 0.0));
}

#[test]
fn curves_without_real_points_stay_blank() {
    for ideal in ["x^2+y^2+1", "(y-x^2)^2+1/10^40", "(x^2+y^2-1)^2+1/10^60"] {
        assert_eq!(inked(ideal, 2.0), (Vec::new(), false), "{ideal}");
    }
    assert_eq!(columns(&inked("(y-x^2)^2-1/10^40", 0.5).0), 82);
    let scene = scene("x^2+y^2+1");
    assert!(plain(&scene.draw(scene.home, frame(Notation::Ascii, 80, 24))).ends_with("no real point of X in view\n"));
}

#[test]
fn huge_exponents_and_coefficients_keep_their_shape() {
    let (points, is_open) = inked("x^2-y^1000001", 2.0);
    assert!(!is_open && columns(&points) == 82);
    assert!(points.iter().all(|&[x, y]| x == 0.0 && (0.0..1.0).contains(&y) || (y - 1.0).abs() < 0.1));
    assert_eq!(inked("10^400*y^2-10^400*x^3-10^400*x^2+1/10^400*x^3", 2.0).0.len(), inked("y^2-x^3-x^2", 2.0).0.len());
    assert!(inked("y^2-10^400*x^3", 2.0).0.iter().all(|point| point[0] == 0.0));
    assert_eq!(scene("x^2-y^1000001").marks, [([0.0, 0.0], SINGULAR)]);
}

#[test]
fn singular_points_are_found_where_they_are_isolated_irrational_or_conjugate() {
    let root = 2f64.sqrt();
    for (ideal, wanted, complex) in [
        ("y^2-x^2*(x-1)", vec![[0.0, 0.0]], 0),
        ("y^2-(x^2-2)^3", vec![[-root, 0.0], [root, 0.0]], 0),
        ("y^2-(x^2+1)^3", vec![], 2),
        ("(x^2-2)^2+(y^2-2)^2", vec![[-root, -root], [-root, root], [root, -root], [root, root]], 0),
        ("(y-1)^2+(x^3-8*10^60)^2", vec![[2e20, 1.0]], 2),
        ("(x^2+y^2-1)^3+27*x^2*y^2", vec![[-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [1.0, 0.0]], 4),
        ("(y-x^2)*(y+x^2)", vec![[0.0, 0.0]], 0),
    ] {
        let scene = scene(ideal);
        let is_near = |a: &Point, b: &Point| (0..2).all(|axis| (a[axis] - b[axis]).abs() <= 1e-14 * b[axis].abs());
        assert!(wanted.iter().all(|point| scene.marks.iter().any(|mark| is_near(&mark.0, point))), "{ideal}");
        assert_eq!((scene.marks.len(), scene.complex), (wanted.len(), complex), "{ideal}");
        assert_eq!(first_view(&scene).matches('@').count(), wanted.len(), "{ideal}");
    }
}

#[test]
fn an_oval_smaller_than_a_cell_is_shown() {
    let mut scene = scene("(x-1/3)^2+(y-1/3)^2-1/10^12");
    let inked = |scene: &Plane| {
        plain(&scene.draw(scene.home, frame(Notation::Ascii, 80, 24))[..20]).matches(['*', '"', '.']).count()
    };
    assert!(inked(&scene) > 40);
    scene.home = Viewport::new([0.0; 2], 4.0);
    assert_eq!(inked(&scene), 1);
}

#[test]
fn the_part_and_the_units_decide_how_a_singular_point_is_marked() {
    let mut chart = chart("y^2-x^2*(x-1)^2*(x-2)^2*(x+1)");
    (chart.part, chart.units) = (polys("x"), polys("x-2"));
    let mut marks = plane(&chart).marks;
    marks.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    assert_eq!(marks, [([0.0, 0.0], SINGULAR), ([1.0, 0.0], OUTSIDE)]);
    chart.vars.extend(["z".into(), "w".into()]);
    assert_eq!(RealChart::new(&chart, &NumberField::default()).unwrap_err(), NoPicture::Coordinates(4));
    assert_eq!(scene("x^2-1,y").marks.len(), 2);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn sturm_counts_distinct_roots(roots in prop::collection::vec(-6..6, 1..7), shift in 0..3) {
        let linear = roots.iter().map(|&root| Poly::var(0) - Poly::constant(ratio(root, 2)));
        let sturm = Sturm::new(&(linear.product::<Poly>() * (poly("0-x^4") - Poly::integer(shift + 1))));
        let distinct: BTreeSet<i32> = roots.into_iter().collect();
        prop_assert_eq!(sturm.roots().len(), distinct.len());
        prop_assert_eq!(sturm.changes(&Dyadic::new(-1.0)) - sturm.changes(&Dyadic::new(0.5)), distinct.range(-1..=1).count());
    }

    #[test]
    fn the_fast_scan_agrees_with_the_exact_one(a in any_poly(2, 3, 5), b in any_poly(2, 2, 4), place in -20..20) {
        let (curve, place) = (&a * &b * &b + poly("x^3/1000003"), f64::from(place) / 8.0);
        let [ruler, _] = Viewport::new([0.0; 2], 3.0).rulers(20, 10);
        let mut found = Curve::new(curve.clone()).scanner(0, ruler)(place, &mut { u64::MAX }).cells;
        found.sort_unstable();
        found.dedup();
        let sturm = Sturm::new(&curve.substitute(1, &Poly::constant(Dyadic::new(place).rational())));
        let changes = |cell| sturm.changes(&Dyadic::new(ruler.edge(cell)));
        prop_assert_eq!(found, (0..40).filter(|&cell| changes(cell) != changes(cell + 1)).collect::<Vec<_>>());
    }

    #[test]
    fn any_view_fills_any_size(
        curve in any_poly(2, 3, 4),
        (width, height) in (0..30usize, 0..12usize),
        moves in prop::collection::vec((any::<i32>(), -9..9, prop::sample::select(&[-3000, -40, -1, 0, 2, 90, 3000][..])), 0..4),
        ascii: bool,
    ) {
        let scene = plane(&Chart::affine(vec!["x_1".into(), "alpha".into()], vec![curve], 1));
        let mut view = scene.home;
        for (right, up, zoom) in moves {
            view.pan(right, up);
            view.zoom(zoom);
        }
        let rows = scene.draw(view, frame(if ascii { Notation::Ascii } else { Notation::Unicode }, width, height));
        prop_assert!(rows.len() <= height && rows.iter().all(|row| row.width() <= width));
        prop_assert!(!ascii || plain(&rows).is_ascii());
    }
}
