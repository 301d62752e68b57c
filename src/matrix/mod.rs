//! Sparse row reduction in each field, and the dense matrices of FGLM.
//!
//! Most methods come down to rows reduced by pivot rows. So each of those gains the vector kernels,
//! and can be learned at one prime and applied at others.

pub(crate) mod dense;
mod dispatch;
mod domain;
mod echelon;
mod fields;
mod learning;
mod reducer;
mod row;
mod scalars;

pub(crate) use dense::echelon::DenseEchelon;
pub(crate) use dense::product::DenseMatrix;
pub(crate) use dispatch::vectorised;
pub(crate) use domain::Domain;
pub(crate) use fields::domain_of;
pub(crate) use fields::small_prime::SmallPrime;
pub(crate) use learning::apply::{Batch, LANES, Lanes, Program};
pub(crate) use reducer::{Probabilistic, RowReducer};
pub(crate) use row::{Head, Pivots, Row, Vector};
pub(crate) use scalars::{Scalar, Scalars};
