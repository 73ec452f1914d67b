//! The explorer.
//!
//! A key becomes an [`action::Action`] through the table in [`keys`]. The [`state`] applies it and asks for effects,
//! the [`runtime`] carries those out, with all computation on workers ([`work`]), and [`draw`] makes the next frame.

mod action;
mod draw;
mod help;
mod keys;
mod layout;
mod options;
mod runtime;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod work;

pub use options::{Ending, Options};
pub use runtime::run;
