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
use crate::trace::Event;

#[derive(Args)]
pub(super) struct Arguments {
    /// The session; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    session: PathBuf,
    /// How to print the verdict
    #[arg(long, value_name = "F", default_value = "text")]
    format: TextOrJson,
    /// Check only this branch [default: all]
    #[arg(long, value_name = "NAME")]
    branch: Option<String>,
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
    let overrides = Overrides {
        branch: arguments.branch.clone(),
        ..Overrides::default()
    };
    let Opened {
        session,
        is_session,
        ..
    } = session::open(&arguments.session, &overrides)?;
    if !is_session {
        bail!(
            "{} is an ideal, not a session; make one with `gbwalk-tui run FILE --save SESSION`",
            printable_path(&arguments.session)
        );
    }
    let verdict = console::watched(arguments.resources.limits(), |control| {
        match arguments.branch {
            Some(_) => session::verify_branch(&session, arguments.arithmetic, control),
            None => session::verify(&session, arguments.arithmetic, control),
        }
    });
    let (checked, branches): (Vec<&Event>, _) = match arguments.branch {
        Some(_) => (session.trace.events().iter().collect(), 1),
        None => (session.all_events().collect(), session.branches().len()),
    };
    let steps = checked.iter().filter(|event| event.is_wall()).count();
    let events = checked.len();
    let finished = session.trace.finish().is_some();
    match (&verdict, arguments.format) {
        (Ok(exact), TextOrJson::Text) => {
            let how = if *exact {
                "exactly"
            } else {
                "at two random primes"
            };
            let state = match session.branches().len() {
                _ if finished => String::new(),
                1 => " The run is unfinished.".into(),
                _ => format!(" The branch \"{}\" is unfinished.", session.branch().name()),
            };
            let place = match branches {
                1 => "in all".into(),
                _ => format!("in {branches} branches"),
            };
            console::print(&format!(
                "Right: {} and {} {place}, checked {how}.{state}\n",
                counted(steps, "step"),
                counted(events, "event")
            ))?;
        }
        (Ok(exact), TextOrJson::Json) => console::print_json(
            &json!({"right": true, "exact": exact, "steps": steps, "events": events, "finished": finished, "branches": branches}),
        )?,
        (Err(Error::Check(fault)), TextOrJson::Json) => {
            console::print_json(&json!({"right": false, "fault": fault}))?
        }
        _ => {}
    }
    Ok(verdict.map(drop)?)
}
