//! Sparse row reduction in each field, and the dense matrices of FGLM.
//!
//! Apart from the sparse and the dense form of FGLM, every method comes down to rows reduced by pivot rows. So each of
//! those gains the vector kernels, and can be recorded on a tape at one prime and replayed at others.

mod dense;
mod dense_echelon;
mod dispatch;
mod domain;
mod echelon;
mod fields;
mod integers;
mod kernel;
mod large_prime;
mod narrow;
mod reducer;
mod replay;
mod row;
mod sampling;
mod scalars;
mod small_prime;
mod small_prime_rows;
mod tape;
pub(crate) mod vectors;

pub(crate) use dense::DenseMatrix;
pub(crate) use dense_echelon::DenseEchelon;
pub(crate) use dispatch::vectorised;
pub(crate) use domain::Domain;
pub(crate) use fields::domain_of;
pub(crate) use reducer::{RowReducer, Sampling};
pub(crate) use replay::{Batch, LANES, Lanes, Program};
pub(crate) use row::{Head, Pivots, Row, Vector};
pub(crate) use scalars::{Scalar, Scalars};
pub(crate) use small_prime::SmallPrime;
