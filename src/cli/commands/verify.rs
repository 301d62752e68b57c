//! `verify`: checking a session.

use std::path::PathBuf;

use anyhow::{Context, bail};
use clap::{Args, ValueHint};
use serde_json::json;

use crate::algebra::Error;
use crate::cli::arguments::{Resources, TextOrJson, choice};
use crate::cli::console;
use crate::engine::Limits;
use crate::formats::Overrides;
use crate::formats::escape::printable_path;
use crate::formats::write::print::counted;
use crate::options::Arithmetic;
use crate::session::{self, Opened};

#[derive(Args)]
pub(super) struct Arguments {
    /// The session; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    session: PathBuf,
    /// How to print the verdict
    #[arg(long, value_name = "F", default_value = "text")]
    format: TextOrJson,
    /// How to check over Q
    #[arg(long, value_parser = choice::<Arithmetic>(), default_value = "auto")]
    arithmetic: Arithmetic,
    #[command(flatten)]
    resources: Resources,
}

/// Nothing is built on a trace that was changed by hand until it is found right.
pub(super) fn if_edited(opened: &Opened, limits: Limits) -> anyhow::Result<()> {
    if opened.edited {
        let verdict = console::watched(limits, |control| {
            session::verify(&opened.session, Arithmetic::Auto, control)
        });
        verdict.context("the session was changed after it was saved")?;
    }
    Ok(())
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    arguments.resources.start()?;
    let Opened {
        session,
        is_session,
        ..
    } = session::open(&arguments.session, &Overrides::default())?;
    if !is_session {
        bail!(
            "{} is an ideal, not a session; make one with `gbwalk-tui run FILE --save SESSION`",
            printable_path(&arguments.session)
        );
    }
    let verdict = console::watched(arguments.resources.limits(), |control| {
        session::verify(&session, arguments.arithmetic, control)
    });
    let steps = session.trace.steps().len();
    let events = session.trace.events().len();
    let finished = session.trace.finish().is_some();
    match (&verdict, arguments.format) {
        (Ok(exact), TextOrJson::Text) => {
            let how = if *exact {
                "exactly"
            } else {
                "at two random primes"
            };
            let state = if finished {
                ""
            } else {
                " The run is unfinished."
            };
            console::print(&format!(
                "Right: {} and {} in all, checked {how}.{state}\n",
                counted(steps, "step"),
                counted(events, "event")
            ))?;
        }
        (Ok(exact), TextOrJson::Json) => console::print_json(
            &json!({"right": true, "exact": exact, "steps": steps, "events": events, "finished": finished}),
        )?,
        (Err(Error::Check(fault)), TextOrJson::Json) => {
            console::print_json(&json!({"right": false, "fault": fault}))?
        }
        _ => {}
    }
    Ok(verdict.map(drop)?)
}
