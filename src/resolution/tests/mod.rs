mod boundary;
mod large;
mod smooth;

use proptest::prelude::*;

use super::Tree;
use super::check::check;
use crate::algebra::halt::Token;
use crate::algebra::{Monomial, Poly, ratio};
use crate::testing::{poly, trees};

/// Finishes the tree and has the checker verify it.
fn finish(tree: Tree) -> Tree {
    let tree = trees::finish(tree);
    assert_eq!(check(&tree, &Token::new()).unwrap().failures, []);
    tree
}

/// A sum of a few monomials in three variables, none of them linear.
fn singular_surface() -> impl Strategy<Value = Poly> {
    let term = (prop::collection::vec(0..4u32, 3), prop::sample::select(&[-2, -1, 1, 3][..]));
    prop::collection::vec(term, 2..4)
        .prop_map(|terms| Poly::from_terms(terms.into_iter().map(|(e, c)| (Monomial::new(e), ratio(c, 1)))))
        .prop_map(|f| f.filter(|m| (2..=5).contains(&m.degree())))
        .prop_filter("not zero", |f| !f.is_zero())
}

fn shear(images: &'static [&'static str]) -> impl Strategy<Value = Poly> {
    prop::sample::select(images).prop_map(poly)
}
