//! Dense matrices and vectors modulo a prime of one word.

pub(crate) mod echelon;
pub(crate) mod product;
pub(crate) mod vectors;
