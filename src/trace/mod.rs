//! What happened in a run: its events, who hears them, and the trace in which they are gathered.

mod cost;
mod course;
mod event;
mod index;
mod listener;
mod measure;
mod place;
mod position;
mod stopwatch;

pub(crate) use cost::Costs;
pub(crate) use course::{Course, NextWall};
pub use event::Assurance;
pub(crate) use event::*;
pub(crate) use index::{Detail, StepIndex, Trace};
pub(crate) use listener::{Filter, Listener, Recorder, Silence, Verbosity};
pub(crate) use measure::{Measure, WORK_PHASES};
pub(crate) use place::{PHASE_NAMES, Place};
pub(crate) use position::WalkPosition;
pub(crate) use stopwatch::Stopwatch;
