//! What people ask of an ideal beside its basis.

pub(crate) mod answers;
pub(crate) mod any_order;
pub mod assured;
pub(crate) mod bounds;
pub(crate) mod compare;
pub(crate) mod cone;
pub(crate) mod elimination;
pub(crate) mod fan;
pub(crate) mod membership;
pub(crate) mod parameters;
mod remainder;
