//! The command line: one file for each command.

mod arguments;
mod certainty;
mod commands;
mod compare;
mod console;
mod example;
mod exercise;
mod explore;
mod export;
mod fan;
mod figure;
mod ideals;
mod info;
mod member;
mod run;
mod solve;
mod verify;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::commands::{Arguments, Command};
use crate::algebra::Error;
use crate::formats::escape::printable;

fn dispatch(arguments: Arguments) -> anyhow::Result<()> {
    let Some(command) = arguments.command else {
        return explore::main(arguments.explore);
    };
    match command {
        Command::Run(arguments) => run::main(&arguments),
        Command::Solve(arguments) => solve::main(&arguments),
        Command::Verify(arguments) => verify::main(&arguments),
        Command::Compare(arguments) => compare::main(&arguments),
        Command::Fan(arguments) => fan::main(&arguments),
        Command::Figure(arguments) => figure::main(&arguments),
        Command::Info(arguments) => info::main(&arguments),
        Command::Member(arguments) => member::main(&arguments),
        Command::Eliminate(arguments) => ideals::eliminate(&arguments),
        Command::Intersect(arguments) => ideals::intersect(&arguments),
        Command::Export(arguments) => export::main(&arguments),
        Command::Exercise(arguments) => exercise::main(&arguments),
        Command::Tour(looks) => explore::tour(&looks),
        Command::Example(arguments) => example::main(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gbwalk-tui", &mut script);
            console::print(&String::from_utf8_lossy(&script))
        }
        Command::Man => console::print(&commands::man_page()?),
    }
}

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
