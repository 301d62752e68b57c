//! The screens other than the explorer.

mod chooser;
mod comparison;
mod editor;
mod ideas;
mod predicting;
mod runs;
mod scoreboard;
mod solving;
mod weights;

pub(super) use chooser::{Chooser, Pick};
pub(super) use comparison::Comparison;
pub(super) use editor::Editor;
pub(super) use ideas::Ideas;
pub(super) use predicting::Predicting;
pub(super) use solving::Solving;
pub(super) use weights::{Topic, Weights};
