//! The figures of a step: its work, and the size of what it made.

use rustc_hash::FxHashSet;

use super::{Effect, Kind, StepIndex, Trace};
use crate::control::Work;

/// The phases by which work is told. Taking the initial forms belongs to the wall.
pub(crate) const WORK_PHASES: [&str; 4] = ["wall", "convert", "lift", "reduce"];

/// A figure that each step has. Work and time leave out the step's inner walk, whose steps have their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Measure {
    #[default]
    Work,
    /// The work of one of the [`WORK_PHASES`].
    Phase(usize),
    Time,
    Changed,
    /// An idle step has none, since it converts nothing.
    LongestForm,
    Polynomials,
    Terms,
    Degree,
    Bits,
}

impl Measure {
    pub(crate) const ALL: [Self; 12] = [
        Self::Work,
        Self::Phase(0),
        Self::Phase(1),
        Self::Phase(2),
        Self::Phase(3),
        Self::Time,
        Self::Changed,
        Self::LongestForm,
        Self::Polynomials,
        Self::Terms,
        Self::Degree,
        Self::Bits,
    ];

    /// What stands over its column.
    pub(crate) fn heading(self) -> &'static str {
        match self {
            Self::Work => "work",
            Self::Phase(phase) => WORK_PHASES[phase],
            Self::Time => "time",
            Self::Changed => "changed",
            Self::LongestForm => "form",
            Self::Polynomials => "basis",
            Self::Terms => "terms",
            Self::Degree => "degree",
            Self::Bits => "bits",
        }
    }

    /// What is measured, to follow "the".
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Work | Self::Time => self.heading(),
            Self::Phase(0) => "work of finding the wall and the initial forms",
            Self::Phase(1) => "work of converting",
            Self::Phase(2) => "work of lifting",
            Self::Phase(_) => "work of reducing",
            Self::Changed => "leading terms that are lost",
            Self::LongestForm => "terms of the longest initial form",
            Self::Polynomials => "polynomials in the new basis",
            Self::Terms => "terms in the new basis",
            Self::Degree => "highest degree in the new basis",
            Self::Bits => "bits of the longest coefficient",
        }
    }

    /// Nothing if the step has not come that far, or if its session does not hold the figure.
    pub(crate) fn of(self, trace: &Trace, step: &StepIndex) -> Option<f64> {
        let after = || trace.size(step, 3);
        Some(match self {
            Self::Work => trace.work(step)?.into_iter().sum::<Work>().all as f64,
            Self::Phase(phase) => trace.work(step)?[phase].all as f64,
            Self::Time => {
                let own = step.phases.iter().chain([&step.wall]);
                own.map(|&index| trace.events()[index].seconds).sum()
            }
            Self::Changed => trace.effect(step)?.changed as f64,
            Self::LongestForm if trace.is_idle(step) => return None,
            Self::LongestForm => trace.size(step, 0)?.longest as f64,
            Self::Polynomials => after()?.count as f64,
            Self::Terms => after()?.terms as f64,
            Self::Degree => trace.effect(step)?.degree as f64,
            Self::Bits => after()?.bits? as f64,
        })
    }
}

impl Trace {
    /// The work of each of the [`WORK_PHASES`] of a step so far, if it was counted.
    pub(crate) fn work(&self, step: &StepIndex) -> Option<[Work; 4]> {
        let mut phases = [Work::default(); 4];
        for (work, &index) in phases.iter_mut().zip(&step.phases) {
            *work = self.events()[index].work?;
        }
        phases[0] += self.events()[step.wall].work?;
        Some(phases)
    }

    /// Whether the work of every step was counted.
    pub(crate) fn is_counted(&self) -> bool {
        self.steps().iter().all(|step| self.work(step).is_some())
    }

    /// Whether primes have stood in for Q, so that work was counted at one of them.
    pub(crate) fn has_used_primes(&self) -> bool {
        let mut events = self.events().iter();
        events.any(|event| matches!(event.kind, Kind::Method { modular: true, .. }))
    }

    /// What a whole step has done. Sessions of format versions 1 to 3 tell it only by their polynomials.
    pub(crate) fn effect(&self, step: &StepIndex) -> Option<Effect> {
        let end = &self.events()[*step.phases.get(3)?];
        end.effect.or_else(|| {
            let before = self.events()[step.basis].polynomials.as_ref()?;
            let after = end.polynomials.as_ref()?;
            let leading_terms: FxHashSet<&[u32]> = after.iter().map(|p| p.leading()).collect();
            let lost = before
                .iter()
                .filter(|p| !leading_terms.contains(p.leading()));
            Some(Effect {
                changed: lost.count(),
                degree: after.iter().map(|p| p.degree()).max().unwrap_or(0),
            })
        })
    }

    /// Whether a step is known to change no leading term, and so to end in the cone in which it began.
    pub(crate) fn is_idle(&self, step: &StepIndex) -> bool {
        self.effect(step).is_some_and(|effect| effect.changed == 0)
    }

    /// The steps that are not idle, with their numbers.
    pub(crate) fn conversions(&self) -> impl Iterator<Item = (usize, &StepIndex)> {
        let steps = self.steps().iter().enumerate();
        steps.filter(|(_, step)| !self.is_idle(step))
    }
}
