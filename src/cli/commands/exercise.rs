//! `exercise`: an ideal whose walk can be done by hand, or its worksheet.

use clap::Args;

use super::export;
use super::export::Format;
use crate::cli::arguments::Plan;
use crate::cli::console;
use crate::engine::Limits;
use crate::formats::examples::exercise;
use crate::session::Opened;

#[derive(Args)]
pub(super) struct Arguments {
    /// The same seed and level give the same exercise
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// 1: binomials in two variables. 2: more steps, and a lift with a remainder. 3: three variables.
    #[arg(long, value_name = "L", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=3))]
    level: u8,
    /// How to write the ideal, its worksheet or the answers
    #[arg(long, value_name = "F", default_value = "json")]
    format: Format,
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    let ideal = console::watched(Limits::NONE, |control| {
        exercise(arguments.seed, arguments.level, control)
    })?;
    let opened = Opened::ideal(ideal, Vec::new());
    // An ideal this small is shown by the standard walk.
    export::print(
        opened,
        arguments.format,
        &Plan::default(),
        None,
        Limits::NONE,
    )
}
