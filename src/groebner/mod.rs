//! Gröbner bases without a walk: Buchberger, F4, FGLM and the other methods, with the division and pairs that they share.

pub(crate) mod buchberger;
pub(crate) mod cofactors;
mod direct;
pub(crate) mod dynamic;
pub(crate) mod exchange;
pub(crate) mod f4;
pub(crate) mod fglm;
pub(crate) mod hermite;
pub(crate) mod hilbert;
pub(crate) mod homogeneous;
mod multigraded;
mod pairs;
pub(crate) mod quotient;
pub(crate) mod reduction;
mod ring;
mod signatures;
pub(crate) mod toric;

pub(crate) use direct::direct_basis;
pub(crate) use ring::divisors::{Divisors, Steps};
pub(crate) use ring::output::{ExportedLists, MarkedLists, Task};
pub(crate) use ring::reporter::Reporter;
pub(crate) use ring::{MarkedPolynomial, Ring};
