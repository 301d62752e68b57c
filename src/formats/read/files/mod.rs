//! The formats that are no scripts.

pub(crate) mod json;
mod labels;
pub(crate) mod latex;
pub(crate) mod plain;
pub(crate) mod solvers;
pub(crate) mod symbolic_data;
