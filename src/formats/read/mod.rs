//! Reading ideals, polynomials, orders and fields. Every format becomes a draft, and one parser expands it.

mod arithmetic;
mod coefficients;
mod detect;
mod draft;
mod expansion;
pub(crate) mod expression;
mod files;
mod finish;
mod inference;
mod parts;
pub(crate) mod path;
mod script;
pub(crate) mod spelling;
pub(crate) mod text;

pub(crate) use detect::{Overrides, Reading, read_ideal, read_polynomial, with_equations};
pub(super) use parts::read_parts;
pub(crate) use text::decode::{MAX_IDEAL_BYTES, decode, read_bytes};
pub(crate) use text::names::{align_names, resolve_names};
