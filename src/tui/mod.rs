//! The screen. It leaves long computations to background jobs.
//!
//! From the top down: `terminal` reads events and hands them to `app`, which passes them to the top of a stack of
//! `screens` and `dialogs`. Each of those implements the trait in `screen`. The main screen keeps its state in
//! `explorer`, and is drawn by `panels`. The other files serve all screens.

mod app;
mod appearance;
mod blocks;
mod canvas;
mod dialogs;
mod explorer;
mod job;
mod keys;
mod launch;
mod panels;
mod pictures;
mod recovery;
mod screen;
mod screens;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod theme;

pub(crate) use appearance::Appearance;
pub(crate) use launch::Launch;
pub(crate) use terminal::{PictureMode, run};
