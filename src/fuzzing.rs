//! What the targets in `.fuzz/` run. Each function panics if a reader breaks its promise.

use crate::input::{decode, gallery, looks_like_name, parse_ideal, parse_point, parse_poly, parse_typed, parse_vars};
use crate::session::Contents;

/// Any bytes are refused with a harmless message, or give an ideal whose normal form reads back the same.
pub fn input(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    let vars = ["x", "y", "x_1", "xy", "alpha"].map(String::from);
    let _ = (parse_poly(&text, &vars), parse_point(&text, &vars[..3]), parse_vars(&text));
    let _ = (looks_like_name(&text), gallery::near(&text));
    for vars in [None, Some(&vars[..])] {
        match parse_ideal(&text, vars) {
            Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
            Ok(parsed) => {
                for (at, var) in parsed.vars.iter().enumerate() {
                    assert!(var.starts_with(|c: char| c.is_ascii_alphabetic()) && !parsed.vars[..at].contains(var));
                    assert!(var.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'));
                }
                for generator in parsed.generators.iter().take(4).filter(|poly| poly.term_count() < 100) {
                    let text = generator.text(&parsed.vars);
                    assert_eq!(parse_poly(&text, &parsed.vars).as_ref(), Ok(generator));
                    if let Ok(again) = parse_typed(&text, &parsed.vars) {
                        assert_eq!(again, std::slice::from_ref(generator));
                    }
                }
            }
        }
    }
}

/// Any bytes are refused, or give a session that saving and loading leave as it is.
pub fn session(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    if let Ok(Contents::Session(session)) = Contents::from_ron(&text) {
        let again = session.to_ron().ok().and_then(|saved| Contents::from_ron(&saved).ok());
        assert!(matches!(again, Some(Contents::Session(again)) if again == session));
    }
}
