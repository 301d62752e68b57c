//! Dividing polynomials: by the rows of a matrix, and line by line for the screen.

pub(crate) mod division;
pub(crate) mod macaulay;
mod normal_forms;
mod powers;
pub(crate) mod reducers;
