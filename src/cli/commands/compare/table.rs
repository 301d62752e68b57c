//! The table of a comparison, as text, CSV, JSON or LaTeX.

use clap::ValueEnum;
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use crate::algebra::Error;
use crate::engine::questions::compare::{MethodRun, PARTS, WORK_PARTS, agreement};
use crate::explain::verdict;
use crate::formats::escape;
use crate::formats::write::brief::wrap;
use crate::formats::write::comparison::{Column, csv_columns, printed_columns, result};
use crate::trace::Trace;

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
    let is_csv = format == Format::Csv;
    let [before, after] = match is_csv {
        true => csv_columns(),
        false => [printed_columns(), Vec::new()],
    };
    let row = |[ideal, method, result]: [&str; 3], cell: &dyn Fn(&Column) -> String| {
        let mut row = Vec::from_iter((all.len() > 1).then(|| ideal.to_string()));
        row.push(method.into());
        row.extend(before.iter().map(cell));
        row.push(result.into());
        row.extend(after.iter().map(cell));
        row
    };
    let heading = |column: &Column| if is_csv { column.key } else { column.heading }.into();
    let mut rows = vec![row(["ideal", "method", "result"], &heading)];
    for Compared { name, entries } in all {
        let Ok(entries) = entries else {
            rows.push(row([name, "", "failed"], &|_| String::new()));
            continue;
        };
        for (entry, agrees) in entries.iter().zip(agreement(entries)) {
            let cell = |column: &Column| match is_csv {
                true => (column.cell)(entry).for_programs(),
                false => (column.cell)(entry).for_readers(),
            };
            rows.push(row([name, &entry.name, result(entry, agrees)], &cell));
        }
    }
    rows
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
    text += "\nWork counts operations, and is the same on every run. The columns from start on split it by phase.\n\
             idle: steps that change no leading term. top step: the costliest step's share of the work of all.\n\
             form: most terms in a converted initial form. terms: most in a basis. digits: longest coefficient.\n";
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

/// The greatest share of the time of all steps that one step of the outer walk took, with its inner walk.
fn top_share_of_time(trace: &Trace) -> f64 {
    let outer = trace.steps().iter().filter(|step| step.depth == 0);
    let seconds: Vec<f64> = outer.map(|step| trace.seconds(step)).collect();
    let total: f64 = seconds.iter().sum();
    seconds.into_iter().fold(0.0, f64::max) / total.max(f64::MIN_POSITIVE)
}

fn by_name<T: Into<Value>>(
    names: &[&str],
    values: impl IntoIterator<Item = T>,
) -> Map<String, Value> {
    let named = names.iter().zip(values);
    named
        .map(|(name, value)| (name.to_string(), value.into()))
        .collect()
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
        "phases": by_name(&PARTS, summary.seconds),
        "costliest_share": top_share_of_time(&entry.trace),
        "work": summary.after_start(),
        "work_by_phase": by_name(&WORK_PARTS, summary.work.map(|work| work.all)),
        "top_step": summary.top_share,
        "conversions": summary.conversions,
        "longest_converted": summary.longest_converted,
        "peak_memory": entry.peak_memory,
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
