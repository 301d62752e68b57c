//! `compare`: several methods, one table.

use clap::{Args, ValueEnum};
use serde_json::{Map, Value, json};

use crate::algebra::Error;
use crate::cli::arguments::{Input, Settings};
use crate::cli::console;
use crate::engine::Limits;
use crate::engine::questions::compare::{MethodRun, PARTS, TIME_LIMIT, agreement, measure};
use crate::explain::verdict;
use crate::formats::escape;
use crate::formats::write::brief::{percent, wrap};
use crate::formats::write::print::duration;
use crate::formats::write::report::{comparison_headings, comparison_row};
use crate::options::{Arithmetic, Options};

#[derive(Args)]
pub(super) struct Arguments {
    /// The methods, each with its settings after colons. Each gets --timeout, by default 10 seconds
    #[arg(
        short,
        long = "method",
        visible_alias = "methods",
        value_name = "M,...",
        default_value = "standard,perturbation,fractal,tran,alt1,alt2"
    )]
    methods: Vec<String>,
    /// How to print the table
    #[arg(long, value_name = "F", default_value = "text")]
    format: Format,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

/// Splits at commas, except those within a pair of degrees.
fn labels(list: &str) -> Vec<String> {
    let mut labels: Vec<String> = Vec::new();
    for part in list.split(',').map(str::trim) {
        match labels
            .last_mut()
            .filter(|_| part.starts_with(|c: char| c.is_ascii_digit()))
        {
            Some(label) => *label += &format!(",{part}"),
            None => labels.push(part.into()),
        }
    }
    labels
}

fn table(rows: &[Vec<String>]) -> String {
    let columns: Vec<usize> = (0..rows[0].len())
        .filter(|&column| rows[1..].iter().any(|row| !row[column].is_empty()))
        .collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let cell = |row: &[String], column: usize| {
        let text = &row[column];
        let width = width(column);
        if column == 0 || column + 1 == row.len() {
            format!("{text:width$}")
        } else {
            format!("{text:>width$}")
        }
    };
    let line = |row: &Vec<String>| {
        columns
            .iter()
            .map(|&column| cell(row, column))
            .collect::<Vec<_>>()
            .join("  ")
            .trim_end()
            .to_string()
            + "\n"
    };
    rows.iter().map(line).collect::<String>()
        + "\nform: most terms in an initial form. basis: most terms in a basis. digits: longest coefficient.\n\
           top step: the greatest share of the time of all steps.\n"
}

fn object(entry: &MethodRun, agrees: Option<bool>) -> Value {
    let summary = &entry.summary;
    json!({
        "method": entry.options.label(),
        "finished": entry.outcome.is_ok(),
        "agrees": agrees,
        "error": entry.outcome.as_ref().err().map(Error::to_string),
        "steps": summary.steps,
        "seconds": entry.seconds,
        "phases": PARTS.iter().zip(summary.seconds).map(|(part, seconds)| (part.to_string(), json!(seconds))).collect::<Map<_, _>>(),
        "costliest_share": summary.costliest_share,
        "longest_form": summary.longest_form,
        "largest_basis": summary.largest_basis,
        "digits": summary.digits,
        "pairs": summary.tally,
    })
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    let ideal = arguments.input.open()?.session.ideal;
    let limits = arguments.input.resources.limits();
    // Integers show the growth of coefficients, which is most of what sets one path apart from another.
    let base = arguments.settings.over(&Options {
        arithmetic: Arithmetic::Exact,
        ..Options::default()
    });
    let plans: Vec<Options> = labels(&arguments.methods.join(","))
        .iter()
        .map(|label| base.labelled(label))
        .collect::<Result<_, _>>()?;
    plans
        .iter()
        .try_for_each(|options| options.validate(ideal.variables.len()))?;
    let each = Limits {
        time: limits.time.or(Some(TIME_LIMIT)),
        ..limits
    };
    let entries = console::watched(Limits::NONE, |control| {
        plans
            .iter()
            .map(|options| {
                Ok(measure(&ideal, options, each, 0, &control.cancel))
                    .and_then(|entry| control.spend(0).map(|()| entry))
            })
            .collect::<Result<Vec<_>, _>>()
    })?;
    let agreement = agreement(&entries);
    let rows = |time: &dyn Fn(f64) -> String| {
        let body = entries
            .iter()
            .zip(&agreement)
            .map(|(entry, &agrees)| comparison_row(entry, agrees, time));
        [comparison_headings()
            .into_iter()
            .map(String::from)
            .collect()]
        .into_iter()
        .chain(body)
        .collect::<Vec<Vec<String>>>()
    };
    match arguments.format {
        Format::Text => {
            let time = |seconds: f64| {
                if seconds > 0.0 {
                    duration(seconds)
                } else {
                    "-".into()
                }
            };
            let verdict = wrap(&verdict(&entries).replace('`', ""), 100)
                .join("\n")
                .replace('\u{A0}', " ");
            // Programs read the CSV by its columns, so only the text has this one.
            let shares = entries.iter().map(|entry| match entry.summary.steps {
                0 => String::new(),
                _ => percent(entry.summary.costliest_share),
            });
            let mut rows = rows(&time);
            for (row, share) in rows
                .iter_mut()
                .zip(["top step".into()].into_iter().chain(shares))
            {
                row.insert(row.len() - 1, share);
            }
            console::print(&format!("{}\n{verdict}\n", table(&rows)))?;
        }
        Format::Csv => {
            let line = |row: &Vec<String>| {
                row.iter()
                    .map(|cell| escape::csv(cell))
                    .collect::<Vec<_>>()
                    .join(",")
                    + "\n"
            };
            console::print_all(rows(&|seconds| format!("{seconds:.6}")).iter().map(line))?;
        }
        Format::Json => {
            let methods: Value = entries
                .iter()
                .zip(&agreement)
                .map(|(entry, &agrees)| object(entry, agrees))
                .collect();
            console::print_json(
                &json!({"agree": !agreement.contains(&Some(false)), "methods": methods}),
            )?;
        }
    }
    if agreement.contains(&Some(false)) {
        Err(Error::Check("the methods gave different bases".into()).into())
    } else {
        Ok(())
    }
}
