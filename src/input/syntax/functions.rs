//! The functions that are evaluated, under the names that the systems give them. All others are left alone.

use super::declarations::Space;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// Makes an ideal, or its variety in this kind of space.
    Ideal(Space),
    /// As `Ideal`, but one homogeneous equation in three variables is a projective curve.
    Curve,
    /// Changes the form of a polynomial, or the generators of an ideal, and nothing else.
    Neutral,
    Fraction,
    Equation,
    /// SymPy's polynomials and bases, which list their variables.
    Listed,
    Subscript,
    /// The root of this index.
    Root(u32),
    Matrix,
    GenericMatrix,
    Transpose,
    Minors,
    Determinant,
    Derivative,
    /// The Jacobian matrix, with a row for each polynomial.
    Jacobian,
    /// The ideal of the partial derivatives.
    Gradient,
    Substitution,
    /// Singular's substitution, which puts in one value after the other.
    Subst,
    Homogenization,
    Map,
    /// Singular's ways to bring a value from another ring: by the names of the variables, and by their places.
    Imap,
    Fetch,
    Variable,
    MaximalIdeal,
}

impl Function {
    #[rustfmt::skip]
    pub fn named(word: &str) -> Option<Self> {
        Some(match word {
            "ideal" | "Ideal" | "PolynomialIdeal" | "monomialIdeal" | "AffineCurve" | "Scheme" | "subscheme"
            | "Surface" | "List" | "affine_scheme" | "AffineScheme" | "IdealSheaf" | "ideal_sheaf"
            | "spec" | "Spec" | "AffinePlaneCurve" => Self::Ideal(Space::Affine),
            "proj" | "projective_scheme" | "projective_curve" | "ProjectiveCurve" | "ProjectivePlaneCurve"
            | "projectiveVariety" => Self::Ideal(Space::Projective),
            "projective_closure" | "ProjectiveClosure" => Self::Ideal(Space::Closure),
            "Curve" | "curve" | "plane_curve" => Self::Curve,
            "expand" | "Expand" | "ExpandAll" | "factor" | "Factor" | "simplify" | "Simplify" | "sympify" | "parse_expr"
            | "InputForm" | "toString" | "string" | "print" | "lprint" | "gens" | "Integer" | "poly" | "number" | "std"
            | "groebner" | "slimgb" | "interred" | "gb" | "trim" | "mingens" | "generators" | "groebner_basis" | "Basis"
            | "Generators" | "defining_ideal" | "DefiningIdeal" | "defining_polynomial" | "defining_polynomials"
            | "DefiningPolynomial" | "DefiningPolynomials" | "QQbar" | "ZZ" | "vars" => Self::Neutral,
            "Rational" | "QQ" | "Fraction" | "frac" | "Divide" => Self::Fraction,
            "Eq" | "Equal" => Self::Equation,
            "Poly" | "PurePoly" | "GroebnerBasis" => Self::Listed,
            "Subscript" => Self::Subscript,
            "sqrt" | "Sqrt" | "SquareRoot" => Self::Root(2),
            "cbrt" => Self::Root(3),
            "matrix" | "Matrix" => Self::Matrix,
            "genericMatrix" => Self::GenericMatrix,
            "transpose" | "Transpose" => Self::Transpose,
            "minor" | "minors" | "Minors" => Self::Minors,
            "det" | "Det" | "determinant" | "Determinant" => Self::Determinant,
            "diff" | "derivative" | "Derivative" => Self::Derivative,
            "jacob" | "jacobian" | "JacobianMatrix" | "jacobian_matrix" | "jacobi_matrix" => Self::Jacobian,
            "gradient" | "jacobian_ideal" | "jacobi_ideal" | "JacobianIdeal" | "JacobianSequence" => Self::Gradient,
            "sub" | "subs" | "substitute" | "evaluate" | "Evaluate" => Self::Substitution,
            "subst" => Self::Subst,
            "homog" | "homogenize" => Self::Homogenization,
            "map" | "hom" => Self::Map,
            "imap" => Self::Imap,
            "fetch" => Self::Fetch,
            "var" => Self::Variable,
            "maxideal" => Self::MaximalIdeal,
            _ => return None,
        })
    }
}

pub fn is_ideal_constructor(word: &str) -> bool {
    matches!(Function::named(word), Some(Function::Ideal(_) | Function::Curve))
}
