//! The solutions of a system that has finitely many.

mod answer;
mod api;
mod conjugates;
mod coordinates;
mod finite_field;
mod general;
mod parametrise;
mod proof;
mod rational;
mod result;
mod slice;

pub(crate) use answer::Answer;
pub(crate) use api::MOST_DIGITS;
use api::solve_with;
pub use api::{SolveOptions, solve};
pub(crate) use general::{Formula, GeneralSolution, Spread};
pub use result::{Coordinate, Parametrisation, Solution, Solutions};
