//! The commands, their JSON and their exit codes, on the real binary; and the library's public surface.
#![cfg(test)]

mod answers;
mod bounds;
mod conventions;
mod general;
mod library;
mod manual;
mod program;
mod working;
