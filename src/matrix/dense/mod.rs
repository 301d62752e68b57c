//! Dense matrices and vectors modulo a prime below 2³¹.

pub(crate) mod echelon;
pub(crate) mod product;
pub(crate) mod vectors;
