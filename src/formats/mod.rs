//! Reading and writing ideals, polynomials, orders and fields, and the built-in examples.

pub(crate) mod alphabet;
mod api;
pub(crate) mod escape;
pub(crate) mod examples;
pub(crate) mod read;
pub(crate) mod write;

pub(crate) use read::{
    MAX_IDEAL_BYTES, Overrides, Reading, align_names, read_bytes, read_ideal, read_polynomial,
    resolve_names,
};
