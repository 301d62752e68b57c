//! What a method is told (options, cancellation) and what it reports (events, gathered into a trace).

mod cancel;
mod control;
mod cost;
mod course;
mod event;
mod index;
mod listener;
mod options;
mod position;
mod schedule;
mod stopwatch;
mod strategy;

pub use cancel::Cancel;
pub(crate) use control::Control;
pub(crate) use cost::{Costs, Measure};
pub(crate) use course::{Course, NextWall};
pub use event::Assurance;
pub(crate) use event::*;
pub(crate) use index::{Detail, StepIndex, Trace};
pub(crate) use listener::{Filter, Listener, Recorder, Silence, Verbosity};
pub use options::{Arithmetic, Criteria, Fallback, Method, Options, Recursion, Selection, Variant};
pub(crate) use options::{Choice, Route};
pub(crate) use position::WalkPosition;
pub(crate) use schedule::Schedule;
pub(crate) use stopwatch::Stopwatch;
pub(crate) use strategy::FastPath;
#[cfg(test)]
pub(crate) use strategy::Strategy;
