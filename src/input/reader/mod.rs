//! From tokens to an ideal, a parametrisation or numbers. All parts work on one [`state::Reader`].

mod assignments;
mod brackets;
mod calls;
mod definitions;
mod expression;
mod factor;
mod functions;
mod ideal;
mod labels;
mod linear;
mod maps;
mod matrix;
mod names;
mod numbers;
mod options;
mod parametrisation;
mod product;
mod state;
mod statements;
mod sum;
mod value;

pub use ideal::{Parsed, ideal};
pub use options::{field, numbers, variable_index};
pub use parametrisation::{Parametrisation, parametrisation};
pub use state::Given;
