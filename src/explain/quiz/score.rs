//! How a student has done, and the record of it that can be handed in.

use crate::algebra::Ideal;
use crate::formats::escape::printable;
use crate::formats::write::print::{Printer, Style, counted};
use crate::formats::write::{brief, report};
use crate::options::Options;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Score {
    /// After so many wrong answers.
    Right(usize),
    Wrong,
    Skipped,
    /// The student stopped after wrong answers, with tries left.
    LeftOpen,
}

/// A question that has been dealt with.
pub(crate) struct Record {
    pub step: usize,
    pub topic: &'static str,
    /// The answers that counted, as they were typed.
    pub answers: Vec<String>,
    pub score: Score,
}

impl Record {
    pub(crate) fn is_missed(&self) -> bool {
        self.score != Score::Right(0)
    }

    /// The question, and how it went.
    pub(crate) fn words(&self) -> [String; 2] {
        let score = match self.score {
            Score::Right(0) => "right".into(),
            Score::Right(wrong) => format!("right after {}", counted(wrong, "wrong answer")),
            Score::Wrong => "wrong".into(),
            Score::Skipped => "skipped".into(),
            Score::LeftOpen => {
                format!("left after {}", counted(self.answers.len(), "wrong answer"))
            }
        };
        [format!("step {}: {}", self.step + 1, self.topic), score]
    }
}

pub(crate) fn total(records: &[Record]) -> String {
    let right = records.iter().filter(|record| !record.is_missed()).count();
    format!("{right} of {} right at the first try", records.len())
}

/// As plain text. `is_complete` tells whether the student went on to the last question.
pub(crate) fn sheet(
    ideal: &Ideal,
    options: &Options,
    records: &[Record],
    is_complete: bool,
) -> String {
    let printer = &Printer::new(&ideal.variables, Style::Plain);
    let [from, to] = [&ideal.from, &ideal.to].map(|order| brief::order(order, printer));
    let mut lines = vec![
        format!(
            "Predict mode on {}: {}",
            printable(ideal.title()),
            total(records)
        ),
        format!(
            "{}, from {from} to {to} by {}",
            report::ring(ideal),
            options.label()
        ),
    ];
    lines.extend(
        ideal
            .generators
            .iter()
            .map(|p| format!("  {}", printer.polynomial(p))),
    );
    lines.push(String::new());
    for record in records {
        lines.push(record.words().join(": "));
        lines.extend(
            record
                .answers
                .iter()
                .map(|answer| format!("  > {}", printable(answer))),
        );
    }
    lines.push(String::new());
    lines.push(match is_complete {
        true => "There were no more questions.".into(),
        false => "It was stopped here.".into(),
    });
    lines.join("\n") + "\n"
}
