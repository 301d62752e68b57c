//! The place of a frame in a trace, as a note names it.

use super::Trace;

/// The names of the five frames of a step.
pub(crate) const PHASE_NAMES: [&str; 5] = ["wall", "forms", "convert", "lift", "reduce"];

/// A step keeps its place when a stopped walk goes on, though its events get other indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// The index of a step, and that of a phase in [`PHASE_NAMES`].
    Step { step: usize, phase: usize },
    /// The index of an event that belongs to no step.
    Event(usize),
}

impl Place {
    pub(crate) const START: Self = Self::Event(0);
}

impl Trace {
    pub(crate) fn place_of(&self, event: usize) -> Place {
        let Some(step) = self.step_of(event) else {
            return Place::Event(event);
        };
        let phase = self.events()[event]
            .kind
            .phase()
            .map_or(0, |after| after + 1);
        Place::Step { step, phase }
    }

    /// The index of the event at a place, if the trace reaches that far.
    pub(crate) fn event_at(&self, place: Place) -> Option<usize> {
        match place {
            Place::Step { step, phase: 0 } => Some(self.steps().get(step)?.wall),
            Place::Step { step, phase } => self.steps().get(step)?.phases.get(phase - 1).copied(),
            Place::Event(index) => (index < self.events().len()).then_some(index),
        }
    }
}
