//! The calculation that each kind of event shows.

pub(super) mod candidates;
pub(super) mod cost;
pub(super) mod end;
pub(super) mod forms;
pub(super) mod leg;
pub(super) mod others;
mod perturbed;
pub(crate) mod phases;
pub(super) mod start;
pub(crate) mod steering;
pub(crate) mod substitution;
pub(crate) mod wall;
pub(crate) mod weighing;
