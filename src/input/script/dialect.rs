//! Which system a script is for, as far as cutting it up depends on that.

use crate::input::words::split_while;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Singular,
    Macaulay2,
    /// Sage and SymPy.
    Python,
    /// OSCAR.
    Julia,
    Magma,
    /// Formulas, and the systems whose scripts are not read as programs.
    Unknown,
}

impl Dialect {
    /// Tells the system by how the text declares its ring.
    pub fn of(text: &str) -> Self {
        let has = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
        let is_typed = |statement: &str| {
            let (kind, rest) = split_while(statement.trim_start(), |c| c.is_ascii_alphabetic());
            let (name, rest) = split_while(rest.trim_start(), |c| c.is_ascii_alphanumeric() || c == '_');
            let is_assigned = rest.trim_start().starts_with('=') && !rest.trim_start().starts_with("==");
            !name.is_empty()
                && (["ring", "poly", "ideal"].contains(&kind) && is_assigned
                    || kind == "ring" && rest.is_empty() && text.contains(';') && !text.contains("QQ["))
        };
        if text.split(['\n', ';']).any(is_typed) {
            Self::Singular
        } else if has(&[":="]) && has(&[">:=", "> :=", "Rationals(", "RationalField(", "PolynomialRing("]) {
            Self::Magma
        } else if has(&[
            "polynomial_ring(",
            "QQ[:",
            ") = QQ[\"",
            "affine_space(",
            "projective_space(",
            ") = PolynomialRing(",
        ]) {
            Self::Julia
        } else if has(&[
            ".<",
            "PolynomialRing(",
            "var(",
            "symbols(",
            "QQ['",
            "QQ[\"",
            "Space(",
            ".ideal(",
            "Curve(",
            "polygen",
        ]) {
            Self::Python
        } else if has(&["QQ[", "QQ [", "ZZ[", "kk[", "CC[", "RR[", "ZZ/", "toField"]) {
            Self::Macaulay2
        } else {
            Self::Unknown
        }
    }

    /// The sign that begins a comment to the end of the line.
    pub fn comment(self) -> Option<&'static str> {
        match self {
            Self::Singular | Self::Magma => Some("//"),
            Self::Macaulay2 => Some("--"),
            Self::Python | Self::Julia => Some("#"),
            Self::Unknown => None,
        }
    }

    /// Whether a word begins a loop, a branch or a procedure.
    pub fn opens_block(self, word: &str) -> bool {
        let words: &[&str] = match self {
            Self::Singular => &["for", "while", "if", "else", "proc", "static", "example"],
            Self::Macaulay2 => &["for", "while", "if", "try"],
            Self::Python => &["for", "while", "if", "elif", "else", "def", "class", "try", "except", "finally", "with"],
            Self::Julia => &["for", "while", "if", "function", "begin", "let", "do", "try", "struct", "macro"],
            Self::Magma => &["for", "while", "if", "function", "procedure", "case", "try", "repeat", "intrinsic"],
            Self::Unknown => &[],
        };
        words.contains(&word)
    }
}
