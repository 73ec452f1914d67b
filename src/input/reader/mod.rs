//! From tokens to an ideal, a parametrisation or numbers. All parts work on one [`state::Reader`].

mod assignments;
mod calls;
mod definitions;
mod expression;
mod factor;
mod ideal;
mod labels;
mod linear;
mod maps;
mod matrix;
mod names;
mod numbers;
mod parametrisation;
mod product;
mod state;
mod statements;
mod value;

pub use ideal::{Given, Parsed, field, ideal, numbers, variable_index};
pub use parametrisation::{Parametrisation, parametrisation};
