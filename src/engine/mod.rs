//! One entry point for every computation: an ideal, a method and options in; a basis out.

pub(crate) mod arithmetic;
mod basis;
mod compute;
mod limits;
mod method;
mod moves;
mod observer;
mod portfolio;
pub(crate) mod questions;
pub(crate) mod recompute;
mod reorder;
mod request;
mod run;
mod start;
#[cfg(test)]
mod tests;

pub use basis::Basis;
pub(crate) use limits::{Limits, Watch};
pub(crate) use moves::{Move, MoveKind, make_move, outer_steps};
pub use observer::{Observer, Step, StepDetail, convert, convert_observed};
pub use questions::answers::{cofactors, eliminate, in_radical, info, intersect, member, saturate};
pub(crate) use questions::any_order::{WhichOrder, basis_for, basis_to_solve_by};
pub use questions::assured;
pub use questions::cone::GroebnerCone;
pub(crate) use questions::elimination::number_field::{check_algebraic, check_conditions};
pub(crate) use questions::elimination::saturation::{saturate_with, saturation};
pub(crate) use questions::elimination::{eliminate_with, intersect_with};
pub use questions::fan::{Fan, fan};
pub use questions::membership::{Info, Membership};
pub(crate) use questions::membership::{
    cofactors_of_member, in_radical_with, info_by_race, member_by_race,
};
pub use questions::parameters::GeneralBasis;
pub(crate) use request::{Certifier, Crossing, DYNAMIC_GOES_ON_BY, MethodRule, Origin, Request};
pub(crate) use run::run;
