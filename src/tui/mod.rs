//! The screen. It draws only from a trace, and leaves all computing to background jobs.
//!
//! From the bottom up: `job`, `keys`, `theme` and `text`; `canvas`; `explorer`, which is the state of one trace;
//! `panels` and `explain`, which show it; `dialogs` and `screens`; and `app`, which ties keys to all of them.

mod app;
mod canvas;
mod dialogs;
mod explain;
mod explorer;
mod job;
mod keys;
mod panels;
mod screens;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod theme;

pub(crate) use app::Launch;
pub(crate) use terminal::run;
