//! Gröbner bases without a walk: division, critical pairs, Buchberger, F4, the Hilbert series and FGLM.

pub(crate) mod buchberger;
pub(crate) mod cofactors;
mod criteria;
mod dense_fglm;
mod direct;
pub(crate) mod division;
mod divisors;
pub(crate) mod dynamic;
pub(crate) mod f4;
pub(crate) mod fglm;
pub(crate) mod hilbert;
pub(crate) mod homogeneous;
pub(crate) mod krylov;
mod macaulay;
pub(crate) mod multiplication;
mod output;
mod pairs;
mod powers;
mod products;
mod quotient;
mod reducers;
mod reduction;
mod relations;
mod reporter;
mod ring;
pub(crate) mod series;
mod signatures;
mod sparse_fglm;
pub(crate) mod staircase;

pub(crate) use direct::direct_basis;
pub(crate) use divisors::{Divisors, Steps};
pub(crate) use output::{ExportedLists, MarkedLists, Task};
pub(crate) use reporter::Reporter;
pub(crate) use ring::{MarkedPolynomial, Ring};
