//! The public handle of a computation. It bundles a flag, a memory limit, a progress line and a strategy.

use std::sync::{Arc, Weak};

use super::flag::Flag;
use super::memory::MemoryLimit;
use super::progress::Progress;
use super::strategy::Strategy;
use crate::algebra::{Error, Result};

/// A handle by which another thread stops a computation. Clones share one flag.
///
/// It also holds the [seed](Self::seeded) and the [limits](Self::limited) of each computation that is given it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<Parts>);

#[derive(Debug, Default)]
struct Parts {
    flag: Flag,
    memory: MemoryLimit,
    progress: Progress,
    strategy: Strategy,
}

/// A handle that does not keep its computation alive.
pub(crate) struct WeakCancel(Weak<Parts>);

impl WeakCancel {
    pub(crate) fn upgrade(&self) -> Option<Cancel> {
        self.0.upgrade().map(Cancel)
    }
}

impl Cancel {
    /// A handle that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// A handle whose random choices follow from a seed: the primes, and the combinations of rows.
    ///
    /// The same calls on a new handle with the same seed and as many threads make the same choices.
    /// Only which route wins the race of [`Method::Auto`](crate::Method::Auto) depends on timing.
    pub fn seeded(seed: u64) -> Self {
        Self::following(Strategy::seeded(seed))
    }

    /// The seed that was given, or else drawn at random.
    pub fn seed(&self) -> u64 {
        self.0.strategy.seed
    }

    /// Makes every computation that holds this handle return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.stop(Error::Cancelled);
    }

    pub(crate) fn following(strategy: Strategy) -> Self {
        Self(Arc::new(Parts {
            strategy,
            ..Parts::default()
        }))
    }

    pub(crate) fn strategy(&self) -> &Strategy {
        &self.0.strategy
    }

    pub(crate) fn progress(&self) -> &Progress {
        &self.0.progress
    }

    pub(crate) fn memory(&self) -> &MemoryLimit {
        &self.0.memory
    }

    pub(crate) fn downgrade(&self) -> WeakCancel {
        WeakCancel(Arc::downgrade(&self.0))
    }

    /// The first reason given is the one reported.
    pub(crate) fn stop(&self, reason: Error) {
        self.0.flag.raise(reason);
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        self.0.flag.check()
    }

    /// Stops the computation if so many more bytes would pass the limit.
    pub(crate) fn make_room(&self, bytes: u64) -> Result<()> {
        if let Err(reason) = self.0.memory.check(bytes) {
            self.stop(reason);
        }
        self.check()
    }

    /// A handle that is stopped with this one, but can also be stopped alone.
    pub(crate) fn part(&self) -> Self {
        self.part_with(self.0.memory.clone(), self.0.progress.clone())
    }

    /// A part that the whole can do without. It keeps its progress to itself, and stops at half of the memory limit.
    pub(crate) fn spare_part(&self) -> Self {
        self.part_with(self.0.memory.halved(), Progress::default())
    }

    fn part_with(&self, memory: MemoryLimit, progress: Progress) -> Self {
        Self(Arc::new(Parts {
            flag: self.0.flag.part(),
            memory,
            progress,
            strategy: self.0.strategy.part(),
        }))
    }
}
