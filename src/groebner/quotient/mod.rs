//! The quotient ring: its standard monomials, its Hilbert series and its multiplication.

pub(crate) mod border;
pub(crate) mod krylov;
pub(crate) mod multiplication;
pub(crate) mod series;
pub(crate) mod staircase;
