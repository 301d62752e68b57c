//! Dense matrices and vectors.

pub(crate) mod echelon;
pub(crate) mod product;
pub(crate) mod rows;
pub(crate) mod vectors;
