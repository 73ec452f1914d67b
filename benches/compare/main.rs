//! Runs blowtree and Singular side by side.

fn main() {}
