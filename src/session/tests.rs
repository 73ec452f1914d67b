//! The format and the storage, on sessions that are made up and need no mathematics.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;
use tempfile::tempdir;

use super::state::StateFolder;
use super::*;
use crate::algebra::{Generator, NumberField, Poly, ratio};
use crate::resolution::{
    Chart, Divisor, Factor, FactoredIdeal, Group, Growth, MarkedCentre, Node, NumericalData, Origin, PurePart, State,
};
use crate::testing::{any_poly, invariant, poly, polys, seeded};

fn vars() -> Vec<String> {
    ["x", "y_1", "s2"].map(str::to_owned).to_vec()
}

fn any_polys(count: impl Into<prop::collection::SizeRange>) -> impl Strategy<Value = Vec<Poly>> {
    prop::collection::vec(any_poly(3, 4, 4), count)
}

fn any_chart() -> impl Strategy<Value = Chart> {
    let lists = [(); 5].map(|()| any_polys(0..3));
    (lists, any_polys(3), 0..3usize, 2..u64::MAX).prop_map(
        |([relations, units, part, ideal, weak], map, kind, order)| {
            let divisor =
                |p: &Poly| Divisor { equation: p.clone(), step: invariant("2,7/3"), multiplicity: order, data: None };
            let blow_up = Origin::BlowUp { index: kind, exceptional: map[0].clone(), coordinates: map.clone() };
            let group = Group { orders: vec![order], characters: vec![vec![0], vec![1], vec![order - 1]] };
            Chart {
                divisors: weak.iter().map(divisor).collect(),
                weak_transform: (kind == 1).then_some(weak),
                origin: if kind == 0 { Origin::Piece } else { blow_up },
                group: if kind == 2 { Group::trivial(3) } else { group },
                codimension: kind,
                vars: vars(),
                relations,
                units,
                part,
                ideal,
                map,
                ..Chart::affine(Vec::new(), Vec::new(), 0)
            }
        },
    )
}

fn any_growth() -> impl Strategy<Value = Growth> {
    let leaf = prop_oneof![Just(State::Pending), Just(State::Smooth)].prop_map(Growth::leaf);
    leaf.prop_recursive(3, 12, 3, |below| {
        let centre = (any_polys(2), 1..u64::MAX).prop_map(|(parameters, marking)| MarkedCentre {
            divisorial: vec![false; 2],
            parameters,
            weights: vec![3, 2],
            marking,
        });
        let state = prop_oneof![Just(State::Split), centre.prop_map(State::BlownUp)];
        (state, prop::collection::vec((any_chart(), below), 1..3))
            .prop_map(|(state, children)| Growth { state, children })
    })
}

fn any_session() -> impl Strategy<Value = Session> {
    let parts = (any_polys(1..3), any_growth(), any_chart(), any_growth(), "(?s).{0,20}", any::<[u8; 4]>());
    parts.prop_map(|(ideal, growth, head, branch, note, numbers)| {
        let mut tree = Tree::new(Chart::affine(vars(), ideal.clone(), 1));
        tree.grow(&ChartId::root(), growth);
        tree.branch(&ChartId::root(), head, branch);
        let [a, b, c, d] = numbers.map(usize::from);
        let every =
            |nth: usize| -> BTreeSet<_> { tree.iter().skip(nth % 3).step_by(2).map(|(id, _)| id.clone()).collect() };
        let view = View {
            selected: every(a).pop_last().unwrap_or_default(),
            folded: every(b),
            pane: note.clone(),
            hide_smooth: a % 2 == 0,
            steps: b % 2 == 0,
            zoomed: c % 2 == 0,
            scroll: a,
            top: b,
            newton_step: c,
        };
        Session {
            input: Input {
                at: (d % 2 == 0).then(|| vec![Poly::constant(ratio(-(d as i32), 7)); 3]),
                ..Input::new(vars(), ideal)
            },
            notes: every(c).into_iter().map(|id| (id, note.clone())).collect(),
            bookmarks: every(d),
            set_aside: every(a + 1),
            view,
            tree,
        }
    })
}

/// The session with the goal, and with each field that a chart has only in version 3.
fn with_boundary(mut session: Session, goal: Goal) -> Session {
    let enrich = |(id, node): (&ChartId, &Arc<Node>)| {
        let Node { mut chart, mut state } = Node::clone(node);
        let factors = chart.units.iter().map(|unit| Factor { equation: unit.clone(), multiplicity: 1 }).collect();
        chart.typed = Some(FactoredIdeal { factors, residual: chart.ideal.clone() });
        chart.pure_parts = vec![PurePart { codimension: 2, equations: chart.part.clone() }];
        (chart.goal, chart.numbers, chart.holes) = (goal, vec![2], vec![chart.map.clone(), chart.relations.clone()]);
        chart.origin = match chart.origin {
            Origin::Root => Origin::Projective,
            Origin::Piece => Origin::Patch { var: 1 },
            other => other,
        };
        for divisor in &mut chart.divisors {
            (divisor.step, divisor.data) = (invariant("1+,7/3+"), Some(NumericalData { order: 6, log_discrepancy: 5 }));
        }
        if let State::BlownUp(centre) = &mut state {
            centre.divisorial[1] = true;
        }
        (id.clone(), Node { chart, state })
    };
    session.tree = Tree::from_nodes(session.tree.iter().map(enrich)).unwrap();
    let root = Generator { name: "a".to_owned(), typed: "sqrt(2)".to_owned(), minimal: poly("x^2-2") };
    let (field, image_of) = (NumberField { generators: vec![root] }, Some("(t^2, t^3)".to_owned()));
    Session { input: Input { goal, field, image_of, projective: true, ..session.input }, ..session }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn saving_then_loading_changes_nothing(session in any_session(), goal in prop::sample::select(&Goal::ALL[..])) {
        let session = if goal.has_boundary() { with_boundary(session, goal) } else { session };
        let text = session.to_ron().unwrap();
        prop_assert_eq!(Contents::from_ron(&text), Ok(Contents::Session(Box::new(session))));
    }

    #[test]
    fn a_file_that_is_cut_off_anywhere_is_refused(session in any_session(), share in 0.0..1.0) {
        let text = session.to_ron().unwrap();
        let cut = text.floor_char_boundary((share * (text.len() - 2) as f64) as usize);
        prop_assert!(Contents::from_ron(&text[..cut]).is_err());
    }
}

fn small(equation: &str) -> Session {
    let input = Input::new(vars(), polys(equation));
    Session::new(input, Tree::new(Chart::affine(vars(), vec![poly(equation)], 1)))
}

fn save(path: &Path, session: &Session) -> Result<(), Error> {
    SessionFile::for_session(path, session, false)?.save(session)
}

#[test]
fn saving_keeps_links_and_permissions_and_leaves_nothing_else() {
    let folder = tempdir().unwrap();
    let (link, target) = (folder.path().join("link.ron"), folder.path().join("target.ron"));
    symlink("target.ron", &link).unwrap();
    let mut session = small("x^2-y^3");
    save(&link, &session).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    session.notes.insert(ChartId::root(), "a cusp".to_owned());
    save(&link, &session).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(load(&target).unwrap(), session);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);

    assert!(matches!(save(&link, &small("x^2-y^3")), Err(Error::Occupied { .. })), "the note would be lost");
    fs::set_permissions(&target, fs::Permissions::from_mode(0o440)).unwrap();
    assert!(save(&link, &session).unwrap_err().to_string().ends_with("read-only"));
}

#[test]
fn a_lock_holds_under_any_name_of_the_file_until_it_is_dropped() {
    let folder = tempdir().unwrap();
    let (link, target) = (folder.path().join("link.ron"), folder.path().join("n".repeat(255)));
    symlink(&target, &link).unwrap();
    let session = small("x");
    let first = SessionFile::for_session(&target, &session, false).unwrap();
    assert!(matches!(SessionFile::for_session(&link, &session, true), Err(Error::InUse { .. })));
    drop(first);
    save(&link, &session).unwrap();
}

#[test]
fn a_file_that_an_editor_changed_meanwhile_is_not_overwritten() {
    let folder = tempdir().unwrap();
    let (path, session) = (folder.path().join("s.ron"), small("x"));
    let mut file = SessionFile::for_session(&path, &session, false).unwrap();
    file.save(&session).unwrap();
    fs::write(&path, "edited").unwrap();
    assert!(matches!(file.save(&session), Err(Error::ChangedOnDisk(_))));
    assert_eq!(fs::read_to_string(&path).unwrap(), "edited");
}

#[test]
fn a_text_replaces_a_file_only_if_told_to_and_never_one_that_appears_meanwhile() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("figure.tex");
    write_file(&path, "one", false).unwrap();
    assert!(matches!(write_file(&path, "two", false), Err(Error::Occupied { .. })));
    fs::set_permissions(&path, fs::Permissions::from_mode(0o666)).unwrap();
    write_file(&path, "three", true).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "three\n");
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o666);

    let other = folder.path().join("other.tex");
    assert!(atomic::replace(&other, None, false, |_| fs::write(&other, "theirs")).is_err());
    assert_eq!(fs::read_to_string(&other).unwrap(), "theirs");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn the_saver_ends_with_the_newest_session() {
    let folder = tempdir().unwrap();
    let (path, mut session) = (folder.path().join("s.ron"), small("x"));
    for last_is_direct in [false, true] {
        let saver = Saver::new(SessionFile::for_session(&path, &session, false).unwrap(), || ());
        for _ in 0..20 {
            session.view.top += 1;
            saver.save_soon(session.clone());
        }
        if last_is_direct {
            session.view.top += 1;
            saver.save_now(&session).unwrap();
            assert_eq!(saver.status(), SaveStatus::Saved);
        }
        drop(saver);
        assert_eq!(load(&path).unwrap(), session);
    }
}

#[test]
fn the_state_folder_lists_the_newest_first_and_once() {
    let folder = tempdir().unwrap();
    let state = StateFolder::at(&folder.path().join("state"));
    assert_eq!((state.recent(), state.history()), (vec![], vec![]));
    let paths = ["x", "x", "y"].map(|equation| state.rescue(&small(equation)).unwrap());
    state.remember(&paths[0], &small("x"));
    fs::remove_file(&paths[2]).unwrap();
    assert_eq!(state.recent().into_iter().map(|entry| entry.path).collect::<Vec<_>>(), paths[..2]);

    ["a", "b,\nc", "a"].into_iter().for_each(|text| state.add_to_history(text));
    assert_eq!(state.history(), ["a", "b,\nc"]);
}
