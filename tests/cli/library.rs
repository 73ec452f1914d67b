//! The public surface of the crate.

use std::time::Duration;

use blowtree::{Error, Goal, Limits, Method, Reading, Resolution, State, Variety};

use crate::program::{ENDLESS, Folder, UMBRELLA};

#[test]
fn the_library_and_the_program_read_each_others_sessions() {
    let folder = Folder::new();
    Variety::parse(UMBRELLA).unwrap().resolve().unwrap().save(folder.path("library.ron")).unwrap();
    folder.run(0, &["resolve", UMBRELLA, "--save", "program.ron"]);
    assert_eq!(folder.read("library.ron"), folder.read("program.ron"));

    let resolution = Resolution::open(folder.path("program.ron")).unwrap();
    assert_eq!(resolution.check(), Ok(vec![]));
    let chart = resolution.chart("3").unwrap();
    let State::BlownUp(centre) = chart.state() else { panic!("chart 3 is singular") };
    assert_eq!(centre.invariant.entries(), ["2", "2"]);
    assert_eq!(chart.strata().unwrap()[0].invariant, centre.invariant);
    for method in [Method::One, Method::Two, Method::Atw] {
        assert_eq!(chart.invariant_at("0,0,0", method).unwrap().invariant, centre.invariant);
    }
    assert_eq!((chart.parent().unwrap().as_str(), chart.group_orders()), ("root", &[2][..]));
    let cusp = Variety::parse("x^2-y^3").unwrap().resolve().unwrap();
    assert!(matches!(cusp.save(folder.path("program.ron")), Err(Error::Save(_))));
}

#[test]
fn a_variety_answers_in_its_own_variables() {
    let umbrella = Variety::parse_in(UMBRELLA, "z,y,x").unwrap();
    assert_eq!(umbrella.ideal(), ["-z*y^2+x^2"]);
    assert_eq!(umbrella.strata().unwrap().iter().map(|stratum| stratum.dimension).collect::<Vec<_>>(), [0, 1]);
    assert_eq!(umbrella.resolve_at("1,0,0").unwrap().sequence()[0].to_string(), "(2,2)");
    assert!(matches!(umbrella.invariant_at("0,0,1", Method::Two), Err(Error::Input(_))));
    assert!(matches!(Variety::parse("x^"), Err(Error::Input(_))));
}

#[test]
fn a_variety_takes_a_goal_and_a_reading() {
    let cusp = Variety::parse_with("x=t^2, y=t^3", Reading::default().image()).unwrap();
    assert!(cusp.notices().concat().contains(&cusp.ideal()[0]));
    let resolution = cusp.with_goal(Goal::Log).resolve().unwrap();
    assert_eq!((resolution.goal(), resolution.check()), (Goal::Log, Ok(vec![])));
    assert_eq!(resolution.chart("1").unwrap().divisors()[0].numerical_data, Some((6, 5)));

    let golden = Variety::parse_with("y^2-(x-phi)^5", Reading::default().field("phi^2-phi-1").projective()).unwrap();
    assert_eq!((golden.field(), golden.vars().len()), (vec!["phi^2-phi-1".to_owned()], 3));
    assert_eq!(golden.strata().unwrap().iter().map(|stratum| stratum.points).collect::<Vec<_>>(), [Some(1); 2]);
    assert_eq!(golden.invariant_at("phi:0:1", Method::One).unwrap().invariant.entries(), ["2", "5"]);
}

#[test]
fn a_limit_keeps_the_tree_so_far() {
    let limits = |milliseconds| Limits::default().threads(1).time(Duration::from_millis(milliseconds));
    let attempt = |round: u32| Variety::parse(ENDLESS).unwrap().within(limits(20 << round)).resolve().ok();
    let resolution = (0..10).filter_map(attempt).find(|resolution| resolution.charts().count() > 1).unwrap();
    let (before, mut resolution) = (resolution.charts().count(), resolution.within(limits(10)));
    assert!(matches!(resolution.resume(), Err(Error::Stopped(_))));
    assert!(!resolution.is_resolved() && resolution.charts().count() >= before);
}

#[test]
fn a_resolution_gives_the_numbers_that_its_variety_does() {
    let cusp = Variety::parse("x^2-y^3").unwrap();
    let resolution = cusp.resolve().unwrap();
    assert_eq!(resolution.threshold().unwrap(), cusp.threshold(None).unwrap());
    assert_eq!(resolution.zeta().unwrap(), cusp.zeta(None).unwrap());
    assert_eq!(cusp.singular_points().unwrap().len(), 1);
}
