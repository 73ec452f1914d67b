use super::{Frame, Plot, Turn, plots};
use crate::algebra::ratio;
use crate::resolution::point::Method;
use crate::view::notation::{Notation, plain};
use crate::view::working::tests::{local, tangency};

fn panels(ideal: &str) -> Vec<Plot> {
    plots(&local(ideal, None, Method::One))
}

fn frame(width: usize, height: usize) -> Frame {
    Frame { width, height, ..Frame::default() }
}

fn places(plot: &Plot) -> Vec<String> {
    plot.dots.iter().map(|dot| format!("{},{}", dot.across, dot.up)).collect()
}

#[test]
fn the_three_panels_of_the_paper() {
    let panels = panels("x^4+x*y^4+y^6");
    assert!(panels.iter().all(|plot| places(plot) == ["0,6", "1,4", "4,0"]));
    let last_line = |plot: &Plot| plot.lines.last().map(|line| (line.across.clone(), line.up.clone()));
    let lines: Vec<_> = panels.iter().map(last_line).collect();
    assert_eq!(lines, [None, Some((ratio(4, 1), ratio(4, 1))), Some((ratio(4, 1), ratio(16, 3)))]);
    assert_eq!(panels.iter().map(|plot| plot.minimiser).collect::<Vec<_>>(), [None, Some(2), Some(1)]);
    insta::assert_snapshot!(panels.iter().map(|plot| plain(&plot.draw(frame(60, 19)))).collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_small_pane_shows_the_arithmetic_and_says_what_its_letters_are() {
    let text = plain(&panels("x^4+x*y^4+y^6")[2].draw(Frame { cursor: Some(0), ..frame(45, 19) }));
    for expected in ["a2 = 4/(1 - 1/4) = 16/3", "Delta = (deg x)/4", "Xi = (deg y)/(1 - Delta)", "a1 = 4"] {
        assert!(text.contains(expected), "{text}");
    }
    let text = plain(&plots(&tangency(Method::One))[1].draw(frame(45, 19)));
    assert!(text.contains("a1 = 1+") && text.contains("Plus: only a divisor"), "{text}");
}

#[test]
fn the_picture_changes_with_the_parameters() {
    let panels = panels("(y-x^2)^2-x^5");
    assert_eq!(places(&panels[1]), ["0,4", "0,5", "1,2", "2,0"]);
    assert_eq!(places(&panels[2]), ["0,5", "2,0"]);
    assert!(plain(&panels[2].draw(frame(60, 16))).contains("y' = y - x^2"));
}

#[test]
fn a_later_step_puts_delta_across() {
    let plot = &panels("x^4+y^5+z^6+x*y*z^4")[3];
    assert_eq!(places(plot), ["0,6", "9/20,4", "1,0", "1,0"]);
    assert_eq!(plot.axes, ["x/4+y/5", "z"]);
    let frame = Frame { cursor: Some(5), ..frame(70, 24) };
    assert!(plain(&plot.draw(frame)).contains("[x*y*z^4]  Delta = 9/20, Xi = 4/(1 - 9/20) = 80/11"));
    insta::assert_snapshot!(plain(&plot.draw_solid(frame, Turn::default())));
    assert_ne!(plot.draw_solid(frame, Turn::default()), plot.draw_solid(frame, Turn { around: 1, above: 0 }));
}

#[test]
fn a_huge_exponent_is_named_in_every_panel() {
    for plot in panels("x^2-y^1000") {
        let text = plain(&plot.draw(frame(46, 16)));
        assert!(text.contains("y^1000") && text.contains("x^2") && text.lines().count() > 8, "{text}");
    }
}

#[test]
fn the_cursor_tells_which_generators_have_a_monomial() {
    let plot = &panels("x^2-y^3,x*y+y^3")[2];
    assert!(plain(&plot.draw(Frame { cursor: Some(0), ..frame(60, 20) })).contains("in f1, f2"));
}

#[test]
fn a_name_never_stands_beside_the_mark_of_another_monomial() {
    let text = plain(&panels("x^2-y^2*z+z^9,y^3*z")[2].draw(frame(45, 19)));
    assert!(text.contains("y^2*z") && !text.contains("* y^2*z"), "{text}");
}

#[test]
fn every_frame_is_respected() {
    let plots: Vec<Plot> = ["x^3", "x^2-y^1000001*z", "(y+y^2-x^2)^2-z^9,z*x^7"].into_iter().flat_map(panels).collect();
    let sizes = [0, 1, 2, 5, 6, 7, 9, 14, 20, 37, 80, usize::MAX];
    let mut random = fastrand::Rng::with_seed(1);
    for (plot, width, height) in
        plots.iter().flat_map(|plot| sizes.into_iter().flat_map(move |w| sizes.map(|h| (plot, w, h))))
    {
        let notation = if random.bool() { Notation::Ascii } else { Notation::Unicode };
        let frame = Frame { notation, width, height, cursor: random.bool().then(|| random.usize(..)) };
        for lines in [plot.draw(frame), plot.draw_solid(frame, Turn { around: random.i32(..), above: random.i32(..) })]
        {
            assert!(lines.len() <= height && lines.iter().all(|line| line.width() <= width));
            assert!(notation == Notation::Unicode || plain(&lines).is_ascii());
        }
    }
}
