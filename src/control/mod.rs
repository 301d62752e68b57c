//! How a computation is controlled: stopping it, its strategy, and its share of the cores.

mod cancel;
mod flag;
mod memory;
mod polling;
mod progress;
mod schedule;
mod strategy;
mod work;

pub use cancel::Cancel;
pub(crate) use memory::PeakMemory;
pub(crate) use polling::Control;
pub(crate) use schedule::Schedule;
#[cfg(test)]
pub(crate) use strategy::Strategy;
pub(crate) use strategy::{FastPath, Form};
pub(crate) use work::Work;
