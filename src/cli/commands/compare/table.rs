//! The table of a comparison, as text, CSV, JSON or LaTeX.

use clap::ValueEnum;
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use crate::algebra::Error;
use crate::engine::questions::compare::{MethodRun, PARTS, agreement};
use crate::explain::verdict;
use crate::formats::escape;
use crate::formats::write::brief::{percent, wrap};
use crate::formats::write::print::duration;
use crate::formats::write::report::{comparison_headings, comparison_row};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Csv,
    /// A tabular environment, which needs no package
    Latex,
}

/// The runs on one ideal, or why there are none.
pub(super) struct Compared {
    pub name: String,
    pub entries: Result<Vec<MethodRun>, Error>,
}

/// The headings and the rows. With several ideals, the first column names them.
fn cells(all: &[Compared], format: Format) -> Vec<Vec<String>> {
    let time = |seconds: f64| match format {
        Format::Csv => format!("{seconds:.6}"),
        _ if seconds > 0.0 => duration(seconds),
        _ => "-".into(),
    };
    // Programs read the CSV by its columns, so it lacks this one.
    let with_share = |mut row: Vec<String>, share: String| {
        if format != Format::Csv {
            row.insert(row.len() - 1, share);
        }
        row
    };
    let headings = comparison_headings()
        .into_iter()
        .map(String::from)
        .collect();
    let mut rows = vec![("ideal", with_share(headings, "top step".into()))];
    for Compared { name, entries } in all {
        let Ok(entries) = entries else {
            let mut row = vec![String::new(); rows[0].1.len() - 1];
            row.push("failed".into());
            rows.push((name, row));
            continue;
        };
        for (entry, agrees) in entries.iter().zip(agreement(entries)) {
            let share = match entry.summary.steps {
                0 => String::new(),
                _ => percent(entry.summary.costliest_share),
            };
            rows.push((name, with_share(comparison_row(entry, agrees, time), share)));
        }
    }
    let named = |(name, row): (&str, Vec<String>)| {
        let first = (all.len() > 1).then(|| name.to_string());
        first.into_iter().chain(row).collect()
    };
    rows.into_iter().map(named).collect()
}

/// The columns that have a value in some row, each with whether it holds words and so is set at the left.
fn filled_columns(rows: &[Vec<String>]) -> Vec<(usize, bool)> {
    let is_filled = |&column: &usize| rows[1..].iter().any(|row| !row[column].is_empty());
    let has_words =
        |column: usize| ["ideal", "method", "result"].contains(&rows[0][column].as_str());
    let columns = (0..rows[0].len()).filter(is_filled);
    columns.map(|column| (column, has_words(column))).collect()
}

fn text(all: &[Compared]) -> String {
    let rows = cells(all, Format::Text);
    let columns = filled_columns(&rows);
    let mut text = String::new();
    for row in &rows {
        let cell = |&(column, is_left): &(usize, bool)| {
            let width = rows
                .iter()
                .map(|row| row[column].width())
                .max()
                .unwrap_or(0);
            let padding = " ".repeat(width - row[column].width());
            if is_left {
                row[column].clone() + &padding
            } else {
                padding + &row[column]
            }
        };
        let cells: Vec<String> = columns.iter().map(cell).collect();
        text.extend([cells.join("  ").trim_end(), "\n"]);
    }
    text += "\nform: most terms in an initial form. basis: most terms in a basis. digits: longest coefficient.\n\
             top step: the greatest share of the time of all steps.\n";
    for Compared { name, entries } in all {
        let Ok(entries) = entries else { continue };
        let subject = if all.len() > 1 {
            format!("{name}: ")
        } else {
            String::new()
        };
        let lines = wrap(&(subject + &verdict(entries).replace('`', "")), 100);
        text.extend(["\n", &lines.join("\n").replace('\u{A0}', " "), "\n"]);
    }
    text
}

fn csv(all: &[Compared]) -> String {
    let line = |row: Vec<String>| {
        let cells: Vec<String> = row.iter().map(|cell| escape::csv(cell)).collect();
        cells.join(",") + "\n"
    };
    cells(all, Format::Csv).into_iter().map(line).collect()
}

fn latex(all: &[Compared]) -> String {
    let rows = cells(all, Format::Latex);
    let columns = filled_columns(&rows);
    let alignment: String = columns
        .iter()
        .map(|&(_, is_left)| if is_left { 'l' } else { 'r' })
        .collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> = columns
            .iter()
            .map(|&(column, _)| escape::latex(&row[column]))
            .collect();
        // Without the braces, the end of the row before would take a leading `[` or `*` for its own.
        format!("{{}}{} \\\\\n", cells.join(" & "))
    };
    let body: String = rows[1..].iter().map(line).collect();
    format!(
        "\\begin{{tabular}}{{{alignment}}}\n{}\\hline\n{body}\\end{{tabular}}\n",
        line(&rows[0])
    )
}

fn object(entry: &MethodRun, agrees: Option<bool>) -> Value {
    let summary = &entry.summary;
    json!({
        "method": entry.name,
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

fn json(all: &[Compared]) -> String {
    let mut methods = Vec::new();
    let mut failed = Vec::new();
    for Compared { name, entries } in all {
        match entries {
            Err(error) => failed.push(json!({"ideal": name, "error": error.to_string()})),
            Ok(entries) => {
                for (entry, agrees) in entries.iter().zip(agreement(entries)) {
                    let mut row = object(entry, agrees);
                    row["ideal"] = json!(name);
                    methods.push(row);
                }
            }
        }
    }
    let agree = methods.iter().all(|row| row["agrees"] != false);
    let whole = json!({"agree": agree, "methods": methods, "failed": failed});
    format!("{whole:#}\n")
}

pub(super) fn write(all: &[Compared], format: Format) -> String {
    match format {
        Format::Text => text(all),
        Format::Json => json(all),
        Format::Csv => csv(all),
        Format::Latex => latex(all),
    }
}
