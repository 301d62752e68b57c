//! What opens over a screen and takes its keys. A dialog is given a function that acts on its answer.

mod commands;
pub(super) mod confirm;
mod division;
mod field;
mod method;
mod pivots;
mod prompt;
mod viewer;

pub(super) use commands::CommandList;
pub(super) use division::DivisionView;
pub(super) use field::{Field, text_area};
pub(super) use method::MethodChoice;
pub(super) use pivots::PivotView;
pub(super) use prompt::Prompt;
pub(super) use viewer::{Content, Viewer};
