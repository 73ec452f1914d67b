//! What is known of the functions that are not evaluated. Case and underscores do not count.

/// Functions that resolve their first argument, which is therefore the ideal that a script is about.
#[rustfmt::skip]
const RESOLUTIONS: [&str; 9] = [
    "resolve", "desingularization", "embeddeddesingularization", "principalization", "resolvesingularsurface",
    "resolvesingbyblowup", "resolveaffinecurve", "resolutiongraph", "jungresolve",
];

/// Functions that tell something about their argument. What they give is never taken for the script's ideal.
#[rustfmt::skip]
const QUESTIONS: &[&str] = &[
    // Sizes and properties.
    "dim", "codim", "dimension", "vdim", "degree", "deg", "ord", "mult", "multiplicity", "size", "numgens", "genus",
    "hilb", "betti", "res", "mres", "sres", "syz", "kbase", "highcorner", "lead", "leadmonom", "leadterm", "qhweight",
    "isprime", "issingular", "issmooth", "isreduced", "isirreducible", "isnormal", "reduce", "nf", "normalform",
    // Singular points.
    "slocus", "singularlocus", "singularpoints", "singularsubscheme", "dimslocus", "tangentcone", "milnor",
    "milnornumber", "tjurina", "tjurinanumber", "t1", "t2", "t12", "deform", "versal", "nficis", "isis", "isci",
    "isreg", "spectrum", "spectrumnd", "monodromy", "bernstein", "bfct", "bfunction", "lct", "multiplierideal",
    "classify", "quickclass", "corank", "morsesplit", "newtonpoly", "locstd",
    // Branches and resolutions.
    "develop", "hnexpansion", "displayhne", "invariants", "displayinvariants", "delta", "isirred", "puiseux", "param",
    "alexanderpolynomial", "semigroup", "multseq", "totalmultiplicities", "proximitymatrix", "createbo", "blowup",
    "blowup2", "center", "centerbo", "presenttree", "showbo", "zetadl", "normal", "normalization", "integralclosure",
    // Decompositions.
    "factorize", "factorization", "decompose", "primdecgtz", "primdecsy", "minassgtz", "minasschar", "minimalprimes",
    "primarydecomposition", "associatedprimes", "irreduciblecomponents",
    // The session.
    "option", "quit", "exit", "kill", "basering", "injectvariables", "initprinting",
];

/// Functions that make another ideal, which may well be the one that is meant.
#[rustfmt::skip]
const CHANGES: &[&str] = &[
    "radical", "sat", "saturate", "saturation", "quotient", "colon", "colonideal", "intersect", "intersection", "meet",
    "resultant", "discriminant", "pfaffians", "pfaffian", "fittingideal", "homogenization", "dehomogenize",
    "affinepatch", "squarefreepart", "equidimmax", "annihilator", "toricideal", "truncate", "numerator",
];

/// Those among them that `--image` can stand in for.
#[rustfmt::skip]
const ELIMINATIONS: &[&str] = &[
    "eliminate", "elim", "eliminationideal", "ker", "kernel", "preimage", "image", "implicitize", "monomialcurveideal",
];

/// Methods that change the value before them.
#[rustfmt::skip]
const MUTATIONS: &[&str] = &[
    "append", "extend", "insert", "pop", "remove", "clear", "reverse", "sort", "update", "add", "discard",
];

/// Functions that run a text or a file, and so can change anything.
const RUNNERS: &[&str] = &["execute", "exec", "eval", "value", "load", "include", "attach", "input"];

fn is_among(word: &str, list: &[&str]) -> bool {
    word.len() < 32 && list.contains(&word.replace('_', "").to_ascii_lowercase().as_str())
}

pub fn is_resolution(word: &str) -> bool {
    is_among(word, &RESOLUTIONS)
}

pub fn is_question(word: &str) -> bool {
    word.len() > 1 && is_among(word, QUESTIONS) || is_resolution(word)
}

pub fn is_change(word: &str) -> bool {
    is_among(word, CHANGES) || is_elimination(word)
}

pub fn is_elimination(word: &str) -> bool {
    is_among(word, ELIMINATIONS)
}

pub fn is_mutation(method: &str) -> bool {
    MUTATIONS.contains(&method)
        || ["set_", "swap_", "add_", "rescale_", "permute_", "echelonize"].iter().any(|start| method.starts_with(start))
}

pub fn is_runner(word: &str) -> bool {
    RUNNERS.contains(&word)
}

/// The types of Singular whose values are not evaluated.
pub fn is_opaque_type(word: &str) -> bool {
    ["list", "intvec", "intmat", "bigintmat", "string", "module", "vector", "link", "resolution"].contains(&word)
}
