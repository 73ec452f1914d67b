//! The commands, their JSON and their exit codes, on the real binary; and the library's public surface.
#![cfg(test)]

mod answers;
mod conventions;
mod library;
mod program;
