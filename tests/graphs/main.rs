//! `divisors` and `graph` on the real binary, and against Singular.
#![cfg(test)]

#[path = "../cli/bounds.rs"]
mod bounds;
mod commands;
#[path = "../numbers/judge.rs"]
mod judge;
#[path = "../cli/program.rs"]
#[allow(dead_code)]
mod program;
mod singular;
