//! The messages for input that is well formed, but is no ideal of a polynomial ring over Q.

use super::InputError;

pub fn characteristic() -> InputError {
    InputError::new("the coefficients have positive characteristic; this method of resolution needs characteristic 0")
        .with_cure("if the equations make sense over Q, declare the ring over Q, or give them without a ring")
}

pub fn coefficients() -> InputError {
    InputError::new("the coefficients have parameters or lie in a number field; only rational ones are supported")
        .with_cure(
            "give each parameter a value, or make it a variable; for an algebraic number, add a variable and its \
             minimal polynomial as a generator",
        )
}

pub fn projective() -> InputError {
    InputError::new("this is a projective scheme; only affine ones are supported")
        .with_cure("set one variable to 1 for an affine chart, or give the equations alone for the affine cone")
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
        "coefficients are rational; for a root, add a variable t and a generator such as t^2-2"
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
        "NumberField"
        | "number_field"
        | "QuadraticField"
        | "quadratic_field"
        | "CyclotomicField"
        | "cyclotomic_field"
        | "FunctionField"
        | "RationalFunctionField"
        | "rational_function_field"
        | "FractionField"
        | "FieldOfFractions"
        | "fraction_field"
        | "Frac"
        | "toField"
        | "minpoly"
        | "RootOf"
        | "Extension"
        | "extension" => Some(coefficients()),
        "ProjectiveSpace" | "projective_space" | "Proj" | "PP" => Some(projective()),
        _ if word.starts_with("FF_") || word.starts_with("GF_") => Some(characteristic()),
        _ => None,
    }
}
