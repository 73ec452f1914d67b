//! Seeded random keys, clicks, pastes and resizes.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use fastrand::Rng;
use ratatui::style::Modifier;

use super::{Bench, UMBRELLA};
use crate::job::Mode;
use crate::tui::draw::draw;
use crate::tui::keys::{self, Context, TABLE, press};
use crate::tui::state::{Dialog, Purpose};
use crate::tui::terminal::Screen;
use crate::view::notation::Notation;

const PASTES: [&str; 9] =
    ["x,y", "0,0", "0,0,1", "2,3", "x,y,z", "特異点 e\u{301}\u{202e}", "a\rb\n\n", "\x1b[2J\x07", "3.1"];

fn any_event(random: &mut Rng, bench: &Bench) -> Event {
    let window = bench.app.desk.window;
    let contexts = bench.app.contexts();
    let mut key_of = |bindings: Vec<&keys::Binding>| {
        let names: Vec<_> =
            bindings.iter().flat_map(|binding| binding.keys).flat_map(|(names, _)| names.split(' ')).collect();
        press(random.choice(names).unwrap())
    };
    let (useful, any) =
        (key_of(keys::active(&contexts).collect()), key_of(TABLE.iter().flat_map(|group| group.bindings).collect()));
    match random.u8(..20) {
        0 => Event::Resize(random.u16(..12), random.u16(..10)),
        1 | 2 => Event::Resize(random.u16(..180), random.u16(..55)),
        3..6 => {
            let kinds = [MouseEventKind::Down(MouseButton::Left), MouseEventKind::ScrollUp, MouseEventKind::ScrollDown];
            let (column, row) = (random.u16(..=window.width), random.u16(..=window.height));
            Event::Mouse(MouseEvent { kind: random.choice(kinds).unwrap(), column, row, modifiers: KeyModifiers::NONE })
        }
        6..12 if contexts.contains(&Context::Prompt) || contexts.contains(&Context::Note) => {
            Event::Paste(random.choice(PASTES).unwrap().into())
        }
        6..9 => any,
        _ => useful,
    }
}

/// Each frame also goes through the painter to a terminal emulator, which must then show just that frame.
#[test]
fn nothing_panics_and_the_terminal_shows_each_frame() {
    for (seed, ideal) in (0..).zip([UMBRELLA, "y^2-x^3", "x^2-y^3,z", "x*y*z"].repeat(2)) {
        let mut random = Rng::with_seed(seed);
        let notation = if seed < 4 { Notation::Ascii } else { Notation::Unicode };
        let mode = random.choice([Mode::Running, Mode::Stepping, Mode::Paused]).unwrap();
        let mut bench = Bench::start(notation, (80, 24)).opening(ideal, mode);
        let (mut screen, mut terminal) =
            (Screen::new(true), vt100::Parser::new(60.try_into().unwrap(), 200.try_into().unwrap(), 0));
        for _ in 0..400 {
            // The gallery has entries that take seconds, so nothing more is opened.
            let opening = |dialog: &Dialog| matches!(dialog, Dialog::Waiting(_, Purpose::Open));
            bench.stalled = bench.app.shown().is_none()
                || bench.app.desk.dialog.as_ref().is_some_and(opening)
                || random.u8(..10) == 0;
            bench.send(any_event(&mut random, &bench));

            let frame = draw(&bench.app);
            let bytes = screen.update(&frame.cells, frame.cursor);
            assert!(notation == Notation::Unicode || bytes.is_ascii(), "seed {seed}");
            assert_eq!(screen.update(&frame.cells, frame.cursor), "", "seed {seed}");
            // This emulator ignores the replacement character.
            let known = |text: &str| text.replace('\u{fffd}', "?");
            terminal.process(known(&bytes).as_bytes());
            for place in frame.cells.area.positions() {
                let (drawn, shown) = (&frame.cells[place], terminal.screen().cell(place.y, place.x).unwrap());
                let symbol = if shown.has_contents() { shown.contents() } else { " " };
                assert_eq!(symbol, known(drawn.symbol()), "seed {seed}, {place}");
                assert!(shown.is_wide_continuation() || shown.inverse() == drawn.modifier.contains(Modifier::REVERSED));
            }
            let explorer = bench.explorer();
            assert!(explorer.session.tree.get(explorer.selected()).is_some(), "seed {seed}");
            assert!(explorer.outline.cursor.is_some() || explorer.session.view.steps, "seed {seed}");
        }
    }
}
