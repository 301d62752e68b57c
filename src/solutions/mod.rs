//! The solutions of a system that has finitely many.

mod api;
mod conjugates;
mod coordinates;
mod finite_field;
mod parametrise;
mod proof;
mod rational;
mod result;

pub(crate) use api::{MOST_DIGITS, solve_with};
pub use api::{SolveOptions, solve};
pub use result::{Coordinate, Parametrisation, Solution, Solutions};
