//! What each step of a walk cost.

use super::{StepIndex, Trace};

/// Walks whose bases stay below this many terms take microseconds, which a clock cannot rank.
const TIMED_FROM: usize = 150;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Measure {
    #[default]
    Time,
    /// The terms of the initial forms other than their leading terms: what the conversion has to deal with.
    TiedTerms,
    /// The terms of the basis after the step.
    BasisTerms,
}

impl Measure {
    /// Time, unless the walk is too small for that.
    pub(crate) fn suiting(trace: &Trace) -> Self {
        let mut sizes = trace.events().iter().filter_map(|event| event.size);
        if sizes.any(|size| size.terms >= TIMED_FROM) {
            Self::Time
        } else {
            Self::TiedTerms
        }
    }

    /// What is measured, to follow "of the".
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::TiedTerms => "tied terms",
            Self::BasisTerms => "terms in the basis",
        }
    }

    /// The same for a reader who meets it first.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::TiedTerms => "terms that tie with a leading term",
            _ => self.noun(),
        }
    }

    fn of(self, trace: &Trace, step: &StepIndex) -> f64 {
        let forms = trace.size(step, 0).unwrap_or_default();
        let reduced = trace.size(step, 3).unwrap_or_default();
        match self {
            // A session may have been edited.
            Self::Time => trace.seconds(step).clamp(0.0, 1e12),
            Self::TiedTerms => forms.terms.saturating_sub(forms.count) as f64,
            Self::BasisTerms => reduced.terms as f64,
        }
    }
}

/// The cost of every step. The time of a step includes that of its inner walk.
#[derive(Clone, Debug, Default)]
pub(crate) struct Costs {
    pub measure: Measure,
    pub amounts: Vec<f64>,
    /// The sum over the outer walk.
    pub total: f64,
    /// The step of the outer walk that cost most.
    pub greatest: Option<usize>,
}

impl Costs {
    pub(crate) fn new(trace: &Trace, measure: Measure) -> Self {
        let steps = trace.steps();
        let amounts: Vec<f64> = steps.iter().map(|step| measure.of(trace, step)).collect();
        let outer = || (0..steps.len()).filter(|&number| steps[number].depth == 0);
        Self {
            measure,
            total: outer().map(|number| amounts[number]).sum(),
            greatest: outer().max_by(|&a, &b| amounts[a].total_cmp(&amounts[b])),
            amounts,
        }
    }

    pub(crate) fn of(trace: &Trace) -> Self {
        Self::new(trace, Measure::suiting(trace))
    }

    /// A step's part of the total.
    pub(crate) fn share(&self, step: usize) -> f64 {
        match self.amounts.get(step) {
            Some(amount) if self.total > 0.0 => amount / self.total,
            _ => 0.0,
        }
    }

    /// A step's cost as a part of the greatest.
    pub(crate) fn height(&self, step: usize) -> f64 {
        let top = self.greatest.map_or(0.0, |number| self.share(number));
        if top > 0.0 {
            (self.share(step) / top).min(1.0)
        } else {
            0.0
        }
    }
}
