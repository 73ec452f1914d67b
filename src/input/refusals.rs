//! The messages for input that is well formed, but is no ideal of a polynomial ring over Q or a number field.

use super::error::InputError;

pub fn characteristic() -> InputError {
    InputError::new("the coefficients have positive characteristic; this method of resolution needs characteristic 0")
        .with_cure("if the equations make sense over Q, declare the ring over Q, or give them without a ring")
}

pub fn coefficients() -> InputError {
    InputError::new("these coefficients are not known as Q or as a number field")
        .with_cure("declare the ring over Q, and name each algebraic number with --field; a parameter needs a value")
}

pub fn parameters() -> InputError {
    InputError::new("the coefficients have a transcendental parameter; only Q and number fields are supported")
        .with_cure("give each parameter a value, or make it a variable of the ring to resolve the whole family")
}

pub fn parameter(name: &str) -> InputError {
    InputError::new(format!("`{name}` is a transcendental parameter; only Q and number fields are supported"))
        .with_cure("give it a value or a minimal polynomial (--field), or make it a variable to resolve the family")
}

pub fn command(name: &str) -> InputError {
    InputError::new(format!("`{}` is a function or a command, and those are not evaluated", super::error::brief(name)))
        .with_cure("run it in your own system, and give its result alone")
}

/// The error for a word that names a function other than a polynomial, if it does.
pub fn function(word: &str) -> Option<InputError> {
    #[rustfmt::skip]
    const FUNCTIONS: [&str; 30] = [
        "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "asin", "acos", "atan", "arcsin", "arccos",
        "arctan", "exp", "log", "ln", "lg", "tg", "abs", "sgn", "sign", "min", "max", "gcd", "lcm", "floor", "ceil",
        "conjugate",
    ];
    let is = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    let cure = if is(&["sqrt", "cbrt", "root", "surd"]) {
        "write a root of a number as sqrt(2) or 2^(1/3), with `*` before it"
    } else if is(&FUNCTIONS) {
        "write a polynomial; at an isolated singularity, a long enough Taylor polynomial has the same germ"
    } else {
        return None;
    };
    Some(InputError::new(format!("`{word}` is a function, and not a polynomial one")).with_cure(cure))
}

/// The error for a word that tells of coefficients other than Q, if it does.
pub fn of_word(word: &str) -> Option<InputError> {
    match word {
        "GF" | "FF" | "FiniteField" | "finite_field" | "GaloisField" | "Zmod" | "IntegerModRing" | "residue_ring"
        | "ResidueClassRing" | "mod" | "modp" | "modulo" | "modulus" | "Modulus" | "PolynomialMod" => {
            Some(characteristic())
        }
        "FunctionField"
        | "RationalFunctionField"
        | "rational_function_field"
        | "function_field"
        | "FractionField"
        | "FieldOfFractions"
        | "fraction_field"
        | "Frac" => Some(parameters()),
        "SkewCommutative" | "WeylAlgebra" | "Inverses" | "LaurentPolynomialRing" => {
            Some(InputError::new("this is no commutative polynomial ring").with_cure("declare one such as QQ[x,y,z]"))
        }
        "RootOf" | "Extension" => Some(coefficients()),
        _ if word.starts_with("FF_") || word.starts_with("GF_") => Some(characteristic()),
        _ => None,
    }
}
