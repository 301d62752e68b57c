//! Where auto-run stops before the end.

use super::Explorer;
use crate::algebra::{Result, invalid};
use crate::trace::Measure;

/// The cost that a step must exceed.
#[derive(Clone, Copy)]
enum Threshold {
    Work(f64),
    Share(f64),
}

#[derive(Default)]
pub(crate) struct Stops {
    /// The words from which they were read.
    pub typed: String,
    at_notes: bool,
    at_legs: bool,
    threshold: Option<Threshold>,
    /// The step at which it last stopped for its cost, which is not to stop it again.
    costly_step: Option<usize>,
    /// Why it has just stopped, until that is told.
    pub reached: Option<&'static str>,
}

/// `5%`, `1500`, `20k`, `1.5M` or `2G`.
fn threshold(word: &str) -> Option<Threshold> {
    let digits = word.trim_end_matches(|c: char| !c.is_ascii_digit());
    let number = digits.parse::<f64>().ok().filter(|number| *number >= 0.0)?;
    Some(match &word[digits.len()..] {
        "%" => Threshold::Share(number / 100.0),
        "" => Threshold::Work(number),
        "k" => Threshold::Work(number * 1e3),
        "m" => Threshold::Work(number * 1e6),
        "g" => Threshold::Work(number * 1e9),
        _ => return None,
    })
}

impl Stops {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let mut stops = Self {
            typed: text.into(),
            ..Self::default()
        };
        for word in text.split([' ', ',', ';']).filter(|word| !word.is_empty()) {
            match word.to_lowercase().as_str() {
                "note" | "notes" => stops.at_notes = true,
                "leg" | "legs" => stops.at_legs = true,
                amount => match threshold(amount) {
                    Some(threshold) => stops.threshold = Some(threshold),
                    None => invalid!(
                        "{word:?} is not note, leg, an amount such as 2M or a share such as 5%."
                    ),
                },
            }
        }
        Ok(stops)
    }
}

impl Explorer {
    fn is_costly(&self, number: usize) -> bool {
        let trace = self.trace();
        let step = &trace.steps()[number];
        let exceeds = |threshold| match threshold {
            Threshold::Work(most) => Measure::Work
                .of(trace, step)
                .is_some_and(|work| work > most),
            Threshold::Share(most) => self.derived.costs.share(number) > most,
        };
        self.stops.threshold.is_some_and(exceeds) && !trace.is_idle(step)
    }

    /// Ends auto-run if the frame to which it has just come from another is one of its stops.
    pub(super) fn heed_stops(&mut self, from: usize) {
        let step = self.trace().step_of(self.cursor);
        let is_just_passed = |(index, _)| from < index && index <= self.cursor;
        let begins_leg = self.trace().legs().skip(1).any(is_just_passed);
        let reason = if self.stops.at_notes && self.note().is_some() {
            "a note"
        } else if self.stops.at_legs && begins_leg {
            "a new leg"
        } else if step != self.stops.costly_step && step.is_some_and(|step| self.is_costly(step)) {
            self.stops.costly_step = step;
            "a costly step"
        } else {
            return;
        };
        self.stops.reached = Some(reason);
        self.halt();
    }
}
