//! How the cost of a walk is shared among its steps.

use super::{Measure, Trace};

/// One measure of every step, inner steps included.
#[derive(Clone, Debug, Default)]
pub(crate) struct Costs {
    pub measure: Measure,
    pub amounts: Vec<f64>,
    pub total: f64,
    /// The steps that are not idle, the costliest first. Of two equal ones the earlier comes first.
    pub ranking: Vec<usize>,
}

impl Costs {
    pub(crate) fn new(trace: &Trace, measure: Measure) -> Self {
        let amount = |step| measure.of(trace, step).unwrap_or(0.0);
        let amounts: Vec<f64> = trace.steps().iter().map(amount).collect();
        let mut ranking: Vec<usize> = trace.conversions().map(|(number, _)| number).collect();
        ranking.sort_by(|&a, &b| amounts[b].total_cmp(&amounts[a]));
        Self {
            measure,
            total: amounts.iter().sum(),
            ranking,
            amounts,
        }
    }

    /// The work, or the time for a session that lacks the counts.
    pub(crate) fn of(trace: &Trace) -> Self {
        let measure = match trace.is_counted() {
            true => Measure::Work,
            false => Measure::Time,
        };
        Self::new(trace, measure)
    }

    pub(crate) fn costliest(&self) -> Option<usize> {
        self.ranking.first().copied()
    }

    /// A step's part of the total.
    pub(crate) fn share(&self, step: usize) -> f64 {
        match self.amounts.get(step) {
            Some(amount) if self.total > 0.0 => amount / self.total,
            _ => 0.0,
        }
    }

    /// A step's cost as a part of that of the costliest, and at most 1.
    pub(crate) fn height(&self, step: usize) -> f64 {
        let top = self.costliest().map_or(0.0, |number| self.share(number));
        if top > 0.0 {
            (self.share(step) / top).min(1.0)
        } else {
            0.0
        }
    }
}
