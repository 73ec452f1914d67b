use super::*;
use crate::algebra::NumberField;
use crate::testing::polys;
use crate::testing::trees::unresolved;
use crate::view::notation::{Notation, plain};
use crate::view::picture::bounds::distance;

const KUMMER: &str = "(x^2+y^2+z^2-2)^2-5*((1-z)^2-2*x^2)*((1+z)^2-2*y^2)";
const STEINER: &str = "x^2*y^2+y^2*z^2+z^2*x^2-x*y*z";
const UNIT_BALL: Ball = Ball { centre: [0.0; 3], radius: 1.0 };

fn space(ideal: &str) -> Space {
    let space = Space::new(RealChart::new(&unresolved(ideal).root().chart, &NumberField::default()).unwrap());
    space.find_locus();
    space
}

fn functions(text: &str) -> Vec<Function> {
    polys(text).iter().map(Function::new).collect()
}

fn frame(notation: Notation, width: usize, height: usize) -> Frame {
    Frame { notation, grain: Grain::Dots, width, height }
}

#[test]
fn surfaces_are_shaded_and_their_singular_loci_marked() {
    let both = |ideal| {
        let space = space(ideal);
        [Notation::Ascii, Notation::Unicode]
            .map(|notation| plain(&space.draw(Camera::default(), frame(notation, 45, 19))))
    };
    insta::assert_snapshot!(
        ["x^2-y^2*z", KUMMER, STEINER, "x^2+z^2-y^3*(1-y)^3", "x^3-y^2,y^3-z^2"].map(both).concat().concat()
    );
}

#[test]
fn a_ray_stops_at_the_nearest_sheet_however_thin() {
    let eye = Eye::new(UNIT_BALL, 0.0, 0.0);
    let cast = |surfaces, place| rays::cast(&functions(surfaces), &eye, place);
    let hit = cast("x^2+y^2+z^2-1/4,x+1/4", [0.3, 0.0]).unwrap();
    assert!((hit.nearness - 0.4).abs() < 1e-4 && distance(&hit.normal, &[0.6, 0.0, 0.8]) < 1e-3, "{hit:?}");
    assert!((cast("(x-1/3)^2-1/10^6", [0.0; 2]).unwrap().nearness - 0.3343).abs() < 1e-4);
    assert!(cast("(x-1/3)^2+1/10^6", [0.0; 2]).is_none() && cast("x-9/10", [0.5, 0.0]).is_none());
}

#[test]
fn a_curve_is_traced_whole_and_only_where_it_is_real() {
    let circles = trace(&functions("(x^2+y^2+z^2-1/2),16*z^2-1"), UNIT_BALL, 0.05);
    let radius = (7f64 / 16.0).sqrt();
    for (angle, z) in (0..63).flat_map(|step| [0.25, -0.25].map(|z| (f64::from(step) / 10.0, z))) {
        let wanted = [radius * angle.cos(), radius * angle.sin(), z];
        assert!(circles.iter().any(|point| distance(point, &wanted) < 0.05), "{wanted:?}");
    }
    assert!(circles.iter().all(|point| (dot(*point, *point) - 0.5).abs() < 1e-4));
    assert_eq!(trace(&functions("x^2+y^2+1/100,z"), UNIT_BALL, 0.05), [[0.0; 3]; 0]);
}

#[test]
fn the_first_view_holds_the_nodes_or_the_whole_of_a_bounded_surface() {
    let (kummer, ball) = space(KUMMER).locus.take().unwrap();
    assert_eq!(kummer.points.iter().filter(|(point, _)| distance(point, &ball.centre) < ball.radius).count(), 16);
    for (ideal, centre, radius) in [("(x-20)^2+y^2+z^2-100", 20.0, 10.0), ("x^2+y^2+z^2-1/100", 0.0, 0.1)] {
        let (_, ball) = space(ideal).locus.take().unwrap();
        assert!(
            distance(&ball.centre, &[centre, 0.0, 0.0]) + radius < ball.radius && ball.radius < 2.0 * radius,
            "{ball:?}"
        );
    }
    assert_eq!(space(STEINER).locus.take().unwrap().0.curves.len(), 3);
}

#[test]
fn any_camera_fills_any_size() {
    let (space, mut camera) = (space("x*(x^2+y^2-z^2)"), Camera::default());
    for (width, height, keys) in [(0, 0, 1), (1, 1, i32::MAX), (0, 9, i32::MIN), (7, 0, 3), (20, 6, 999), (9, 12, -999)]
    {
        camera.turn(keys, keys);
        camera.zoom(keys);
        let lines = space.draw(camera, frame(Notation::Ascii, width, height));
        assert!(lines.len() <= height && lines.iter().all(|line| line.width() <= width) && plain(&lines).is_ascii());
    }
}
