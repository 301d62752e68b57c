//! The command line: one file for each command.

mod arguments;
mod certainty;
mod commands;
mod console;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

use self::commands::{Arguments, dispatch};
use crate::algebra::Error;
use crate::formats::escape::printable;

/// Parses the command line. clap's errors quote it, so they are made from a printable copy.
fn arguments() -> Arguments {
    Arguments::try_parse().unwrap_or_else(|error| {
        let words = std::env::args_os().map(|word| printable(&word.to_string_lossy()));
        match Arguments::try_parse_from(words) {
            Err(printable_error) => printable_error.exit(),
            Ok(_) => clap::Error::new(error.kind()).exit(),
        }
    })
}

/// The whole program. It is public only for the binary, and is no part of the library's promise.
pub fn main() -> ExitCode {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report_panic(panic);
        console::tell_seed();
    }));
    let Err(error) = dispatch(arguments()) else {
        return ExitCode::SUCCESS;
    };
    if error
        .downcast_ref::<std::io::Error>()
        .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    console::tell(format_args!("error: {error:#}"));
    ExitCode::from(match error.downcast_ref::<Error>() {
        Some(Error::Check(_)) => {
            console::tell_seed();
            1
        }
        Some(Error::Limit(_)) => 3,
        Some(Error::Cancelled) => 130,
        _ => 2,
    })
}
