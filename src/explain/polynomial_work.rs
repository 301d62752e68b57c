//! Which polynomials took the work of a step, and how long each was before and after.

use std::cmp::Reverse;

use super::calculation::Need::{Essential, Useful};
use super::calculation::{Block, Calculation, Table};
use super::facts::CostFact;
use super::history::{History, Stage, histories};
use super::rows::Name;
use super::terms::Tone;
use crate::algebra::{Field, Polynomial, Result};
use crate::control::Control;
use crate::engine::recompute::work_one_by_one;
use crate::formats::write::print::{Printer, quantity};
use crate::trace::{Detail, StepIndex};

const TERMS: &str =
    "The columns count the terms of each polynomial that the step touches, from phase to phase.";

const ALONE: &str =
    "The last two give the work of lifting or reducing it alone, by division in a finite field.";

/// The heading is repeated after so many rows, up to so many times.
const ROWS_TO_A_TABLE: usize = 12;
const MOST_TABLES: usize = 20;

const TOGETHER: &str =
    "Converting takes all forms together, so here the `longest forms` come first.";

fn terms(history: &History, stage: Stage) -> Option<usize> {
    history.at(stage).map(|p| p.len())
}

/// The polynomial that goes into a phase, if that phase has anything to do for it.
fn input(history: &History, stage: Stage) -> Option<&Polynomial> {
    let (from, is_needed) = match stage {
        // A form that came through unchanged lifts to the polynomial from which it was taken.
        Stage::Lifted => (Stage::Converted, history.changes_at(Stage::Converted)),
        _ => (Stage::Lifted, true),
    };
    let p = history.at(from)?;
    (is_needed && history.changes_at(stage)).then_some(p)
}

/// `detail` has its coefficients in `field`, and `phases` is the work of the step if that was counted.
pub(crate) fn calculation(
    (step, detail, field): (&StepIndex, &Detail, Field),
    phases: Option<[u64; 4]>,
    printer: &Printer,
    control: &Control,
) -> Result<Calculation> {
    let histories = histories(detail);
    let inputs = |history| [Stage::Lifted, Stage::Reduced].map(|stage| input(history, stage));
    let inputs: Vec<_> = histories.iter().map(inputs).collect();
    let work = work_one_by_one(step, detail, field, &inputs, control)?;
    let is_touched = |&row: &usize| {
        let history = &histories[row];
        terms(history, Stage::Form) != Some(1)
            || history.at(Stage::Reduced).is_none()
            || work[row] != [0, 0]
    };
    let mut rows: Vec<usize> = (0..histories.len()).filter(is_touched).collect();
    let is_convert_dearest = phases.is_some_and(|all| all.iter().all(|&work| work <= all[1]));
    rows.sort_by_key(|&row| {
        let forms = [Stage::Form, Stage::Converted].map(|stage| terms(&histories[row], stage));
        let longest = forms.into_iter().max().filter(|_| is_convert_dearest);
        Reverse((longest, work[row][0] + work[row][1]))
    });
    let cells = |&row: &usize| {
        let history = &histories[row];
        let first = Stage::ALL.iter().find_map(|&stage| history.at(stage));
        let leading = first.map_or(String::new(), |p| printer.monomial(p.leading()));
        let count = |stage| terms(history, stage).map_or("-".into(), |count| count.to_string());
        let amount = |work| if work > 0 { quantity(work) } else { "-".into() };
        let cells = [Name(row).to_string(), leading].into_iter();
        let cells = cells
            .chain(Stage::ALL.map(count))
            .chain(work[row].map(amount));
        (Tone::Plain, cells.collect())
    };
    let headings = [
        "",
        "led by",
        "before",
        "form",
        "converted",
        "lifted",
        "after",
        "lift",
        "reduce",
    ];
    let has_work = work.iter().any(|&own| own != [0, 0]);
    let columns = headings.len() - if has_work { 0 } else { 2 };
    let mut calculation = Calculation::new("The polynomials of this step");
    if let Some(phases) = phases {
        calculation.say(Essential, CostFact::Phases(phases));
    }
    if is_convert_dearest {
        calculation.say(Useful, TOGETHER);
    }
    for (number, part) in (1..=MOST_TABLES).zip(rows.chunks(ROWS_TO_A_TABLE)) {
        let left_out = match number {
            MOST_TABLES => rows.len().saturating_sub(MOST_TABLES * ROWS_TO_A_TABLE),
            _ => 0,
        };
        let table = Table {
            headings: headings[..columns]
                .iter()
                .map(|&heading| heading.into())
                .collect(),
            rows: part.iter().map(cells).collect(),
            count: part.len() + left_out,
        };
        calculation.show(Essential, Block::Table(table));
        if number == 1 {
            calculation.say(Useful, TERMS);
        }
        if number == 1 && has_work {
            calculation.say(Useful, ALONE);
        }
    }
    Ok(calculation)
}
