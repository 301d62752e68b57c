//! Fields, monomials, weights, orders, polynomials and ideals.

mod error;
pub(crate) mod euclid;
pub(crate) mod exponents;
mod field;
mod grading;
mod ideal;
pub(crate) mod monomial;
mod order;
mod polynomial;
pub(crate) mod prime;
mod radical;
mod weight;
mod weight_classes;

pub use error::Error;
pub(crate) use error::Result;
pub use field::Field;
pub use ideal::Ideal;
pub use order::Order;
pub(crate) use order::Rule;
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Coefficients, SharedMonomials, Support};
pub(crate) use radical::Radical;
use weight::Span;
pub use weight::Weight;
pub(crate) use weight::{ROUNDING, primitive};
pub(crate) use weight_classes::WeightClasses;

/// The most variables a ring may have.
pub(crate) const MAX_VARIABLES: usize = 1000;
pub(crate) use error::{demand, invalid};
pub(crate) use grading::grading;
