//! `solve`: the solutions as numbers.

use anyhow::Context;
use clap::{Args, ValueEnum};

use crate::algebra::{Ideal, Radical};
use crate::cli::arguments::Input;
use crate::cli::certainty::Certainty;
use crate::cli::console;
use crate::engine::arithmetic::Setting;
use crate::formats::examples::answers;
use crate::formats::read::with_equations;
use crate::formats::write::{parameters, solutions as write};
use crate::solutions::{Answer, MOST_DIGITS, Solutions, SolveOptions};

#[derive(Args)]
pub(super) struct Arguments {
    /// List only the real solutions
    #[arg(long)]
    real: bool,
    /// The significant digits. Solutions that would look alike get more
    #[arg(long, value_name = "N", default_value = "16", value_parser = clap::value_parser!(u32).range(1..=MOST_DIGITS as i64))]
    digits: u32,
    /// Add equations, as in x=1,y=2
    #[arg(long = "where", value_name = "EQUATIONS", allow_hyphen_values = true)]
    equations: Vec<String>,
    /// Of infinitely many solutions, list those on a random slice, which --seed chooses
    #[arg(long)]
    slice: bool,
    /// Over Q, also print all solutions exactly, in terms of the roots of one polynomial
    #[arg(long, alias = "parametrization")]
    parametrisation: bool,
    /// How to print the solutions
    #[arg(long, value_name = "F", default_value = "text")]
    format: Format,
    #[command(flatten)]
    certainty: Certainty,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    if arguments.parametrisation && arguments.format == Format::Csv {
        anyhow::bail!("CSV has no place for the parametrisation; use --format text or json");
    }
    let mut ideal = arguments.input.open()?.session.ideal;
    let mut notices = Vec::new();
    for list in &arguments.equations {
        ideal = with_equations(&ideal, list, &mut notices).context("--where")?;
    }
    if arguments.parametrisation && !(ideal.field.is_rational() && ideal.algebraic.is_empty()) {
        notices.push(format!(
            "over {} there is no parametrisation; `run` gives the lex basis",
            ideal.field_name()
        ));
    }
    console::tell_notices(&notices);
    let options = SolveOptions {
        real_only: arguments.real,
        digits: arguments.digits as usize,
        ..SolveOptions::default()
    };
    let seed = arguments
        .slice
        .then(|| console::GIVEN_SEED.get().copied().unwrap_or(0));
    let find = |setting: Setting| {
        let answer = Answer::find(&ideal, &options, seed, setting)?;
        let assurance = answer.solutions.assurance;
        Ok((answer, assurance))
    };
    let show = |mut answer: Answer, assurance| {
        answer.solutions.assurance = assurance;
        print(arguments, &ideal, answer)
    };
    arguments
        .certainty
        .answer(ideal.field, arguments.input.resources.limits(), find, show)
}

/// Leaves out the algebraic numbers and the parameters that have values, and gives the names of the other coordinates.
fn drop_fixed(ideal: &Ideal, solutions: &mut Solutions) -> Vec<String> {
    let mut names = ideal.variables.clone();
    let is_fixed = |&index: &usize| {
        index >= ideal.free_variables().len() || ideal.fixed_value(index).is_some()
    };
    for index in (ideal.unknowns().len()..names.len()).rev().filter(is_fixed) {
        names.remove(index);
        for point in &mut solutions.points {
            point.coordinates.remove(index);
        }
    }
    names
}

fn print(arguments: &Arguments, ideal: &Ideal, answer: Answer) -> anyhow::Result<()> {
    let Answer {
        mut solutions,
        slice,
        general,
    } = answer;
    solutions
        .parametrisation
        .take_if(|_| !arguments.parametrisation);
    if let Some(point) = solutions
        .points
        .first()
        .filter(|_| ideal.field.is_rational())
    {
        let values = ideal
            .variables
            .iter()
            .zip(&point.coordinates)
            .skip(ideal.free_variables().len());
        // The value of a radical needs no saying.
        for ((name, value), _) in values
            .zip(&ideal.algebraic)
            .filter(|(_, minimal)| Radical::of(minimal).is_none())
        {
            console::tell(format_args!(
                "note: {name} is taken as {}",
                write::roughly(value)
            ));
        }
    }
    let names = drop_fixed(ideal, &mut solutions);
    if general.is_none() && names.len() > ideal.unknowns().len() {
        console::tell("note: here the parameters count as variables");
    }
    let mut summary = write::count(ideal, &solutions);
    let fixing = write::fixing(ideal, &solutions);
    if let Some(general) = &general {
        summary = parameters::solutions(general).join("\n");
        summary += &format!(
            "\nFor numbers, give {} values with --where.",
            general.ring.parameters().join(", ")
        );
    } else if !slice.is_empty() {
        summary = format!("{}\n{summary}", write::slice(ideal, &slice).join("\n"));
    } else if !solutions.free.is_empty() {
        summary += &format!(
            "\nAlmost any values for them leave finitely many, as in --where {fixing}\n--slice lists some points."
        );
    }
    summary.extend(answers::answer(ideal, &solutions).map(|answer| format!("\n{answer}")));
    match arguments.format {
        Format::Json => {
            let mut whole = write::json(ideal, &names, &solutions);
            if let Some(general) = &general {
                whole["general"] = parameters::solutions_json(general);
            } else if !slice.is_empty() {
                whole["slice"] = slice.iter().map(|p| ideal.format(p)).collect();
            }
            return console::print_json(&whole);
        }
        Format::Csv => {
            console::print(&write::csv(&names, &solutions.points))?;
            console::tell(summary);
        }
        Format::Text => {
            let exactly = solutions
                .parametrisation
                .as_ref()
                .map(|found| write::parametrisation(ideal, found));
            console::print_all(
                [summary + "\n", write::table(&names, &solutions.points)]
                    .into_iter()
                    .chain(exactly),
            )?;
        }
    }
    console::tell(solutions.assurance.phrase());
    Ok(())
}
