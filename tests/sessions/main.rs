//! Session files on the real binary: nothing that is finished is lost, and nothing that is not ours is replaced.
#![cfg(test)]

#[path = "../cli/bounds.rs"]
mod bounds;
mod files;
mod interruptions;
mod kept;
#[path = "../cli/program.rs"]
mod program;
