//! The time between events.

use std::time::Instant;

/// Gives each event the time since the one before it.
pub(crate) struct Stopwatch {
    started: Instant,
    /// Seconds of the present lap that belong to the lap after it.
    deferred: f64,
    /// Seconds of the previous lap that belong to the present one.
    carried: f64,
}

impl Stopwatch {
    pub(crate) fn start() -> Self {
        Self {
            started: Instant::now(),
            deferred: 0.0,
            carried: 0.0,
        }
    }

    /// Ends a lap, and gives its seconds. The next begins with [`Self::resume`].
    pub(crate) fn lap(&mut self) -> f64 {
        let own = (self.started.elapsed().as_secs_f64() - self.deferred).max(0.0);
        let seconds = own + self.carried;
        self.carried = std::mem::take(&mut self.deferred);
        seconds
    }

    pub(crate) fn resume(&mut self) {
        self.started = Instant::now();
    }

    /// Runs a task whose time belongs to no lap.
    pub(crate) fn paused<T>(&mut self, task: impl FnOnce() -> T) -> T {
        let since = Instant::now();
        let result = task();
        self.started += since.elapsed();
        result
    }

    /// Counts the time since then with the next lap, not with this one.
    pub(crate) fn defer(&mut self, since: Instant) {
        self.deferred = since.elapsed().as_secs_f64();
    }
}
