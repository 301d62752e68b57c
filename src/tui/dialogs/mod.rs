//! What opens over a screen and takes its keys. Each dialog only gathers an answer; `app` acts on it.

mod basis;
mod commands;
mod division;
mod lessons;
mod method;
mod prompt;
mod viewer;

pub(super) use basis::BasisExport;
pub(super) use commands::CommandList;
pub(super) use division::DivisionView;
pub(super) use lessons::LessonList;
pub(super) use method::MethodChoice;
pub(super) use prompt::{Prompt, confirm, text_area};
pub(super) use viewer::{Content, Viewer};

/// What a key did to a dialog.
pub(super) enum Reply<T> {
    Open,
    Closed,
    Done(T),
}
