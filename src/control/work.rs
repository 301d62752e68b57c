//! Counting work, so that what a computation cost does not depend on the clock.
//!
//! Each thread keeps its own count, which is why counting needs no lock. Whoever hands work to another thread brings
//! its count back: see [`Work::apart`].

use std::cell::Cell;
use std::iter::Sum;
use std::ops::{Add, AddAssign};

/// Operations on coefficients and monomials, each weighted by about the nanoseconds that it takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Work {
    pub all: u64,
    /// The part that integers of one word would not have needed.
    pub long: u64,
}

thread_local! {
    /// What this thread has done, and nobody has taken yet.
    static COUNT: Cell<Work> = const { Cell::new(Work::of(0)) };
}

impl Work {
    pub(crate) const fn of(all: u64) -> Self {
        Self { all, long: 0 }
    }

    /// Adds it to the count of this thread.
    #[inline]
    pub(crate) fn count(self) {
        COUNT.set(COUNT.get() + self);
    }

    /// The count of this thread, which then begins again at zero.
    pub(crate) fn take() -> Self {
        COUNT.take()
    }

    /// Runs a task and gives its work, which stays out of the count of this thread.
    pub(crate) fn apart<T>(task: impl FnOnce() -> T) -> (T, Self) {
        let before = Self::take();
        let result = task();
        (result, COUNT.replace(before))
    }

    /// Runs a task whose work is not counted.
    pub(crate) fn uncounted<T>(task: impl FnOnce() -> T) -> T {
        Self::apart(task).0
    }

    /// Runs a task within the pool of threads, where they hand work to one another far sooner, and counts its work here.
    pub(crate) fn in_pool<T: Send>(task: impl FnOnce() -> T + Send) -> T {
        let (result, work) = Self::uncounted(|| rayon::scope(|_| Self::apart(task)));
        work.count();
        result
    }
}

impl Add for Work {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        // A session may have been edited.
        Self {
            all: self.all.saturating_add(other.all),
            long: self.long.saturating_add(other.long),
        }
    }
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Work {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
