//! `--arithmetic`, `--certify` and `--any-order` for the commands that answer a question.

use clap::Args;

use super::arguments::choice;
use super::console;
use crate::algebra::{Error, Field};
use crate::engine::arithmetic::Setting;
use crate::engine::{Limits, WhichOrder};
use crate::options::Arithmetic;
use crate::trace::Assurance;

#[derive(Args)]
pub(super) struct Certainty {
    /// How to compute over Q
    #[arg(long, value_parser = choice::<Arithmetic>(), default_value = "auto")]
    pub arithmetic: Arithmetic,
    /// Prove over Q an answer that was found modulo primes, by finding it again with integers
    #[arg(long)]
    certify: bool,
}

/// The error with which a command ends whose answer was printed, but could not be proved in time.
pub(super) fn unproved(reason: Error) -> anyhow::Error {
    anyhow::Error::from(reason).context("the answer above is confirmed, but not certified")
}

impl Certainty {
    /// Finds an answer and shows it. If a limit stops its proof, the confirmed answer is shown all the same.
    pub(super) fn answer<T>(
        &self,
        field: Field,
        limits: Limits,
        find: impl Fn(Setting) -> Result<(T, Assurance), Error>,
        show: impl FnOnce(T, Assurance) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let mut stopped = None;
        let (answer, assurance) = console::watched(limits, |control| {
            let setting = Setting {
                arithmetic: self.arithmetic,
                ..Setting::new(field, control)
            };
            let found = find(setting)?;
            if !self.certify || found.1 != Assurance::Confirmed {
                return Ok(found);
            }
            match find(Setting {
                arithmetic: Arithmetic::Exact,
                ..setting
            }) {
                Ok((proved, _)) => Ok((proved, Assurance::Certified)),
                Err(reason @ (Error::Limit(_) | Error::Cancelled)) => {
                    stopped = Some(reason);
                    Ok(found)
                }
                Err(error) => Err(error),
            }
        })?;
        show(answer, assurance)?;
        stopped.map_or(Ok(()), |reason| Err(unproved(reason)))
    }
}

#[derive(Args)]
pub(super) struct Orders {
    /// Answer from whichever basis is found first, for an ideal whose usual one is hard
    #[arg(long)]
    any_order: bool,
}

impl Orders {
    pub(super) fn which(&self) -> WhichOrder {
        if self.any_order {
            WhichOrder::Any
        } else {
            WhichOrder::Usual
        }
    }
}
