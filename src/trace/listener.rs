//! Who hears the events, and how much of them is kept.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Event, Kind, Tally};
use crate::control::Work;

/// How much a listener wants. A method builds nothing beyond it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verbosity {
    Nothing,
    /// The steps of a walk and the choices made. Nothing is kept, so F4 and FGLM may leave the textbook's way.
    Summary,
    /// Every event of the textbook algorithm, with its sizes.
    Outline,
    Polynomials,
}

pub(crate) trait Listener: Send {
    fn verbosity(&self) -> Verbosity;
    fn receive(&mut self, event: Event);

    /// Whether steps that it has received may be taken back for a quicker route.
    fn can_retract_steps(&self) -> bool {
        true
    }
}

pub(crate) struct Silence;

impl Listener for Silence {
    fn verbosity(&self) -> Verbosity {
        Verbosity::Nothing
    }

    fn receive(&mut self, _: Event) {}
}

/// Stands before a listener and wants what that wants. `handle` gets each event, and may pass it on.
pub(crate) struct Filter<'l, F> {
    listener: &'l mut dyn Listener,
    handle: F,
}

impl<'l, F: FnMut(Event, &mut dyn Listener) + Send> Filter<'l, F> {
    pub(crate) fn new(listener: &'l mut dyn Listener, handle: F) -> Self {
        Self { listener, handle }
    }
}

impl<F: FnMut(Event, &mut dyn Listener) + Send> Listener for Filter<'_, F> {
    fn verbosity(&self) -> Verbosity {
        self.listener.verbosity()
    }

    fn can_retract_steps(&self) -> bool {
        self.listener.can_retract_steps()
    }

    fn receive(&mut self, event: Event) {
        (self.handle)(event, self.listener);
    }
}

/// The minor events since the last summary of them.
#[derive(Default)]
struct PassedOver {
    count: u64,
    seconds: f64,
    work: Work,
}

/// Passes events on within a budget of memory: past it, polynomials are left out and minor events summed up.
pub(crate) struct Recorder<F> {
    deliver: F,
    /// Bytes that polynomials may still take.
    room: usize,
    budget: usize,
    /// The addresses of the polynomials already paid for, which the receiver keeps alive.
    counted: FxHashSet<usize>,
    /// The minor events to pass on, by number.
    window: Range<u64>,
    minor: u64,
    omitted: PassedOver,
    tally: Option<Tally>,
    /// Its verbosity once polynomials find no room.
    least: Verbosity,
}

impl Recorder<()> {
    pub(crate) const MEMORY: usize = 192 << 20;
    /// The minor events that are kept, and that one summary stands for at most.
    pub(crate) const WINDOW: u64 = 10_000;
}

impl<F: FnMut(Event) + Send> Recorder<F> {
    pub(crate) fn new(room: usize, deliver: F) -> Self {
        Self {
            deliver,
            room,
            budget: room,
            counted: FxHashSet::default(),
            window: 0..Recorder::WINDOW,
            minor: 0,
            omitted: PassedOver::default(),
            tally: None,
            least: Verbosity::Outline,
        }
    }

    /// For a trace that is neither shown nor saved.
    pub(crate) fn summarising(deliver: F) -> Self {
        Self {
            least: Verbosity::Summary,
            ..Self::new(0, deliver)
        }
    }

    pub(crate) fn keeping(self, window: Range<u64>) -> Self {
        Self { window, ..self }
    }

    fn sum_up(&mut self) {
        let PassedOver {
            count,
            seconds,
            work,
        } = std::mem::take(&mut self.omitted);
        if count > 0 {
            (self.deliver)(Event {
                seconds,
                work: Some(work),
                ..Event::new(Kind::Omitted {
                    first: self.minor - count,
                    count,
                    tally: self.tally,
                })
            });
        }
    }
}

impl<F: FnMut(Event) + Send> Listener for Recorder<F> {
    fn verbosity(&self) -> Verbosity {
        if self.room > 0 {
            Verbosity::Polynomials
        } else {
            self.least
        }
    }

    fn receive(&mut self, event: Event) {
        if matches!(event.kind, Kind::Retry | Kind::Restart) {
            self.minor = 0;
            self.omitted = PassedOver::default();
            self.room = self.budget;
            self.counted.clear();
        }
        if event.kind.is_minor() && !self.window.contains(&self.minor) {
            self.minor += 1;
            if let Kind::Pair(pair) = &event.kind {
                self.tally = Some(pair.tally);
            }
            self.omitted.count += 1;
            self.omitted.seconds += event.seconds;
            self.omitted.work += event.work.unwrap_or_default();
            if self.omitted.count == Recorder::WINDOW {
                self.sum_up();
            }
            return;
        }
        self.sum_up();
        self.minor += u64::from(event.kind.is_minor());
        for p in event.polynomials.iter().flat_map(|all| all.iter()) {
            let fresh = self.counted.insert(Arc::as_ptr(p) as usize);
            let bytes = || {
                100 + 4 * p.len() * p.variables()
                    + p.stored_coefficients().len() * (64 + p.bits() as usize / 4)
            };
            self.room = self.room.saturating_sub(if fresh { bytes() } else { 8 });
        }
        (self.deliver)(event);
    }
}
