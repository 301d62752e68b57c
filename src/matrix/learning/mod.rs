//! Learning the row operations of a run at one prime, and applying them at others.

pub(crate) mod apply;
pub(crate) mod log;
