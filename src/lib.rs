//! Resolution of singularities by weighted blow-ups.

mod algebra;
mod cli;
mod export;
mod input;
mod job;
mod resolution;
mod session;
#[cfg(test)]
mod testing;
mod tui;
mod view;

#[doc(hidden)]
pub use cli::command_line;
