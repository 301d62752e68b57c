//! The handle of a computation: it stops it from outside, and holds its strategy.

use std::fmt::Display;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};

use rand::RngExt;

use super::strategy::{FastPath, Strategy};
use crate::algebra::{Error, Result};

/// A handle by which another thread stops a computation. Clones share one flag.
///
/// It also holds the [seed](Self::seeded) and the [limits](Self::limited) of each computation that is given it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    reason: OnceLock<Error>,
    activity: Mutex<Activity>,
    /// The bytes that the process may hold.
    memory: OnceLock<u64>,
    /// The handle of the whole, if this is that of a part.
    whole: Option<Cancel>,
    /// Whether this part is a spare one: it keeps its activity to itself, and leaves half of the memory to the rest.
    is_spare: bool,
    strategy: Strategy,
    /// How many seeds have been drawn. Each part counts its own, so that the timing of another changes nothing.
    draws: AtomicU64,
    /// A bit for each fast path that the whole or one of its parts has taken.
    taken: Arc<AtomicU32>,
}

/// A handle that does not keep its computation alive.
pub(crate) struct WeakCancel(Weak<Shared>);

impl WeakCancel {
    pub(crate) fn upgrade(&self) -> Option<Cancel> {
        self.0.upgrade().map(Cancel)
    }
}

#[derive(Debug, Default)]
struct Activity {
    task: String,
    progress: String,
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

    pub(crate) fn following(strategy: Strategy) -> Self {
        Self(Arc::new(Shared {
            strategy,
            ..Shared::default()
        }))
    }

    pub(crate) fn strategy(&self) -> &Strategy {
        &self.0.strategy
    }

    /// The next of a sequence of seeds that follows from that of the strategy.
    pub(crate) fn draw_seed(&self) -> u64 {
        let number = self.0.draws.fetch_add(1, Relaxed);
        self.strategy().generator([0, 0, number]).random()
    }

    #[inline]
    pub(crate) fn record(&self, path: FastPath) {
        let bit = 1 << path as u32;
        // Reading first keeps the threads from fighting over the word.
        if self.0.taken.load(Relaxed) & bit == 0 {
            self.0.taken.fetch_or(bit, Relaxed);
        }
    }

    /// The fast paths that have been taken, in any route of a race.
    pub(crate) fn fast_paths(&self) -> Vec<FastPath> {
        let taken = self.0.taken.load(Relaxed);
        FastPath::all()
            .filter(|&path| taken >> path as u32 & 1 == 1)
            .collect()
    }

    pub(crate) fn downgrade(&self) -> WeakCancel {
        WeakCancel(Arc::downgrade(&self.0))
    }

    /// Makes every computation that holds this handle return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.stop(Error::Cancelled);
    }

    /// The first reason given is the one reported.
    pub(crate) fn stop(&self, reason: Error) {
        self.0.reason.get_or_init(|| reason);
    }

    /// A handle that is stopped with this one, but can also be stopped alone.
    pub(crate) fn part(&self) -> Self {
        self.new_part(false)
    }

    /// Like [`Self::part`], for work that the whole can do without.
    pub(crate) fn spare_part(&self) -> Self {
        self.new_part(true)
    }

    fn new_part(&self, is_spare: bool) -> Self {
        let mut strategy = self.0.strategy;
        strategy.seed = self.draw_seed();
        Self(Arc::new(Shared {
            whole: Some(self.clone()),
            is_spare,
            strategy,
            taken: self.0.taken.clone(),
            ..Shared::default()
        }))
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let mut handle = Some(self);
        while let Some(Self(shared)) = handle {
            if let Some(reason) = shared.reason.get() {
                return Err(reason.clone());
            }
            handle = shared.whole.as_ref();
        }
        Ok(())
    }

    fn memory_limit(&self) -> Option<u64> {
        match &self.0.whole {
            Some(whole) if self.0.is_spare => whole.memory_limit().map(|bytes| bytes / 2),
            Some(whole) => whole.memory_limit(),
            None => self.0.memory.get().copied(),
        }
    }

    pub(crate) fn limit_memory(&self, bytes: u64) {
        self.0.memory.get_or_init(|| bytes);
    }

    /// Stops the computation if so many more bytes would pass the limit.
    pub(crate) fn make_room(&self, bytes: u64) -> Result<()> {
        let resident = || memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
        if let Some(limit) = self
            .memory_limit()
            .filter(|&limit| resident() + bytes > limit)
        {
            self.stop(Error::Limit(format!(
                "stopped at the memory limit of {} MB",
                limit >> 20
            )));
        }
        self.check()
    }

    fn lock_activity(&self) -> MutexGuard<'_, Activity> {
        match &self.0.whole {
            Some(whole) if !self.0.is_spare => whole.lock_activity(),
            _ => self
                .0
                .activity
                .lock()
                .unwrap_or_else(PoisonError::into_inner),
        }
    }

    /// What the computation is doing now, in a few words.
    pub(crate) fn activity(&self) -> String {
        let Activity { task, progress } = &*self.lock_activity();
        let separator = if task.is_empty() || progress.is_empty() {
            ""
        } else {
            ": "
        };
        format!("{task}{separator}{progress}")
    }

    /// Names a new task.
    pub(crate) fn announce(&self, task: impl Display) {
        let mut activity = self.lock_activity();
        activity.task = task.to_string();
        activity.progress.clear();
    }

    /// Tells how far the task has come.
    pub(crate) fn add_progress(&self, progress: impl Display) {
        self.lock_activity().progress = progress.to_string();
    }
}
