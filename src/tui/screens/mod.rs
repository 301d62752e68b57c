//! The screens other than the explorer.

mod chooser;
mod comparison;
mod editor;
mod predicting;
mod scoreboard;
mod solving;
mod weights;

pub(super) use chooser::{Chooser, Pick};
pub(super) use comparison::Comparison;
pub(super) use editor::Editor;
pub(super) use predicting::Predicting;
pub(super) use solving::Solving;
pub(super) use weights::{Topic, Weights};
