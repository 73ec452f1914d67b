//! What the targets in `.fuzz/` run. Each function panics if a reader breaks its promise.

use std::sync::mpsc;
use std::time::Duration;

use crate::algebra::halt::{Halt, Token, guarded};
use crate::input::{
    Options, Reading, at_point, decode, gallery, looks_like_name, parse_field, parse_poly, parse_typed_over,
    parse_vars, read,
};
use crate::resolution::Input;
use crate::session::Contents;

/// Closures and images have no limit but the user's own, so they are stopped after this time.
const ELIMINATION: Duration = Duration::from_millis(200);

/// Any bytes are refused with a harmless message, or give an ideal whose normal form reads back the same.
pub fn input(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    let vars = ["x", "y", "x_1"].map(String::from);
    let _ = (parse_poly(&text, &vars), at_point(&Input::new(vars.to_vec(), Vec::new()), &text), parse_vars(&text));
    let _ = (looks_like_name(&text), gallery::near(&text));
    for vars in [None, Some("x,y,x_1,xy,alpha")] {
        reads_back(&text, Options { vars, ..Options::default() });
    }
}

/// The same with options. The first three lines are `--field`, `--at` and `--vars`; `p` or `i` after them is a flag.
pub fn options(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    let [field, at, vars, flags, text] = text.splitn(5, '\n').collect::<Vec<_>>()[..] else { return };
    let [field, at, vars] = [field, at, vars].map(|option| Some(option).filter(|option| !option.is_empty()));
    reads_back(text, Options { field, at, vars, projective: flags.contains('p'), image: flags.contains('i') });
}

fn reads_back(text: &str, options: Options) {
    let Some(Input { vars, ideal, field, at, .. }) = within_limits(text, options) else { return };
    let names: Vec<String> = vars.iter().cloned().chain(field.names()).collect();
    for (at, name) in names.iter().enumerate() {
        assert!(name.starts_with(|c: char| c.is_ascii_alphabetic()) && !names[..at].contains(name));
        assert!(name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'));
    }
    let minimals: Vec<String> =
        field.generators.iter().map(|number| number.minimal.text(&names[vars.len()..])).collect();
    let stored =
        field.generators.iter().zip(&minimals).map(|(number, minimal)| [&*number.name, &number.typed, minimal]);
    assert_eq!(parse_field(stored).as_ref(), Ok(&field));
    for poly in ideal.iter().take(4).chain(at.iter().flatten()).filter(|poly| poly.term_count() < 100) {
        assert_eq!(&field.reduce(poly, vars.len()), poly);
        assert_eq!(parse_poly(&poly.text(&names), &names).as_ref(), Ok(poly));
        if let Ok(again) = parse_typed_over(&field.text(poly, &vars), &vars, &field) {
            assert_eq!(again, std::slice::from_ref(poly));
        }
    }
}

fn within_limits(text: &str, options: Options) -> Option<Input> {
    let (token, (done, waiting)) = (&Token::new(), mpsc::channel::<()>());
    let outcome = std::thread::scope(|scope| {
        if options.image || options.projective || text.to_lowercase().contains("closure") || text.contains('P') {
            scope.spawn(move || waiting.recv_timeout(ELIMINATION).inspect_err(|_| token.cancel(Halt::OutOfTime)));
        }
        let outcome = guarded(token, || read(text, options));
        drop(done);
        outcome
    });
    let is_harmless = |message: &str| !message.contains(|c: char| c.is_control() && c != '\n');
    match outcome {
        Ok(Ok(Reading { input, notices })) => {
            assert!(notices.iter().all(|notice| is_harmless(notice)));
            return Some(input);
        }
        Ok(Err(error)) => assert!(is_harmless(&error.to_string())),
        Err(halt) => assert!(matches!(halt, Halt::OutOfTime | Halt::Limit(_)), "{halt}"),
    }
    None
}

/// Any bytes are refused, or give a session that saving and loading leave as it is.
pub fn session(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    if let Ok(Contents::Session(session)) = Contents::from_ron(&text) {
        let again = session.to_ron().ok().and_then(|saved| Contents::from_ron(&saved).ok());
        assert!(matches!(again, Some(Contents::Session(again)) if again == session));
    }
}
