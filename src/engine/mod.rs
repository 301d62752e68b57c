//! One entry point for every computation: an ideal, a method and options in; a basis out.

mod answers;
mod api;
pub(crate) mod arithmetic;
pub mod assured;
mod auto;
mod basis;
pub(crate) mod bounds;
pub(crate) mod compare;
mod compute;
mod cone;
mod elimination;
pub(crate) mod fan;
mod method;
mod parameters;
mod questions;
mod race;
pub(crate) mod recompute;
mod remainder;
mod reorder;
mod request;
mod routes;
mod run;
mod some_basis;
mod start;
#[cfg(test)]
mod tests;
mod watch;

pub use answers::{cofactors, eliminate, in_radical, info, intersect, member};
pub use api::{Observer, Step, StepDetail, convert, convert_observed};
pub use basis::Basis;
pub use cone::GroebnerCone;
pub(crate) use elimination::{eliminate_with, intersect_with};
pub use fan::{Fan, fan};
pub use parameters::GeneralBasis;
pub use questions::{Info, Membership};
pub(crate) use questions::{cofactors_of_member, in_radical_with, info_by_race, member_by_race};
pub(crate) use request::{CHOSEN_BY_HAND, Certifier, Crossing, MethodRule, Origin, Request};
pub(crate) use run::run;
pub(crate) use some_basis::{WhichOrder, basis_for, basis_to_solve_by};
pub(crate) use watch::{Limits, Watch};
