//! Facts about what one step costs, beside the steps before it.

use crate::formats::write::brief::percent;
use crate::formats::write::print::quantity;
use crate::trace::{Measure, WORK_PHASES};

#[derive(Clone, Debug)]
pub(crate) enum CostFact {
    /// The step changes no leading term.
    Idle,
    /// The work of the step, and the median and the most of the conversions before it.
    Step { work: u64, median: u64, most: u64 },
    /// The work of one of the [`WORK_PHASES`], and that of its whole step.
    Phase { phase: usize, work: u64, whole: u64 },
    /// The work of all of them.
    Phases([u64; 4]),
    /// No earlier step has reached this value. The most of those was `before`.
    Record {
        measure: Measure,
        value: u64,
        before: u64,
    },
}

fn step(work: u64, median: u64, most: u64) -> String {
    let times = work as f64 / median.max(1) as f64;
    let beside = match times {
        _ if work > most => format!(
            "`more than any step before it`, which took up to {}",
            quantity(most)
        ),
        2.0.. => format!("`{times:.0} times the median` of the conversions before it"),
        _ => format!("against a median of {} before it", quantity(median)),
    };
    format!("The work of this step is {}, {beside}.", quantity(work))
}

impl CostFact {
    pub(super) fn words(&self) -> String {
        match *self {
            Self::Idle => "This step is `idle`: it changes no leading term.".into(),
            Self::Step { work, median, most } => step(work, median, most),
            Self::Phase { phase, work, whole } => format!(
                "The {} phase takes {}, or {} of this step's work.",
                WORK_PHASES[phase],
                quantity(work),
                percent(work as f64 / whole.max(1) as f64)
            ),
            Self::Phases(phases) => {
                let most = phases.iter().max();
                let part = |(name, work): (&str, &u64)| match Some(work) == most {
                    true => format!("`{name} {}`", quantity(*work)),
                    false => format!("{name} {}", quantity(*work)),
                };
                let parts: Vec<String> = WORK_PHASES.into_iter().zip(&phases).map(part).collect();
                format!("The work of this step by phase: {}.", parts.join(", "))
            }
            Self::Record {
                measure,
                value,
                before,
            } => format!(
                "`A new high` for the {}: {value}, after {before}.",
                measure.noun()
            ),
        }
    }
}
