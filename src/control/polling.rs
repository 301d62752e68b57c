//! What inner loops poll: whether to stop, to give up a budget, or to wait for another route.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use rayon::prelude::*;

use super::schedule::{ParallelSection, RouteHandle};
use super::{Cancel, FastPath, Work};
use crate::algebra::{Error, Result};

/// What a computation polls: its handle, a budget of work if it is a bounded attempt, and its turn if it is in a race.
///
/// Work is counted, at about one unit to a nanosecond, so a bounded attempt is repeatable. In a race only the primary route is on the budget.
#[derive(Clone, Default)]
pub(crate) struct Control {
    pub cancel: Cancel,
    budget: Option<Arc<AtomicI64>>,
    /// Its handle on the schedule of a race, if it runs in one.
    route: Option<RouteHandle>,
}

impl Control {
    pub(crate) fn new(cancel: &Cancel) -> Self {
        Self {
            cancel: cancel.clone(),
            ..Self::default()
        }
    }

    /// The control of a route in a race, with what is left of this budget.
    pub(crate) fn in_race(&self, cancel: Cancel, route: RouteHandle) -> Self {
        Self {
            cancel,
            budget: self.budget.clone(),
            route: Some(route),
        }
    }

    pub(crate) fn is_in_race(&self) -> bool {
        self.route.is_some()
    }

    /// Counts some [`Work`], and fails if it is time to stop.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        Work::of(work as u64).count();
        if let Some(budget) = &self.budget
            && budget.fetch_sub(work as i64, Relaxed) < work as i64
        {
            return Err(Error::Limit("the budget of work is spent".into()));
        }
        if let Some(route) = &self.route {
            route.spend(work, &self.cancel)?;
        }
        self.cancel.check()
    }

    /// Tells whoever watches what is being done now.
    pub(crate) fn announce(&self, task: impl std::fmt::Display) {
        self.cancel.progress().announce(task);
    }

    /// Whether a fast path is worth trying on an input of this size.
    #[inline]
    pub(crate) fn pays(&self, path: FastPath, size: usize) -> bool {
        self.cancel.strategy().pays(path, size)
    }

    /// Like [`Self::pays`], and records that the path is then taken.
    #[inline]
    pub(crate) fn takes(&self, path: FastPath, size: usize) -> bool {
        let pays = self.pays(path, size);
        if pays {
            self.cancel.strategy().record(path);
        }
        pays
    }

    /// Maps the items on all cores if a parallel path is taken at this size, and else on this one.
    pub(crate) fn map<T: Sync, U: Send>(
        &self,
        path: FastPath,
        size: usize,
        items: &[T],
        f: impl Fn(&T) -> U + Sync + Send,
    ) -> Vec<U> {
        if !self.takes(path, size) {
            return items.iter().map(f).collect();
        }
        let _section = self.parallel_section();
        // While this thread waits, it may help with the tasks of others.
        let counted: Vec<(U, Work)> = Work::uncounted(|| {
            let results = items.par_iter().map(|item| Work::apart(|| f(item)));
            results.collect()
        });
        counted.iter().map(|(_, work)| *work).sum::<Work>().count();
        counted.into_iter().map(|(result, _)| result).collect()
    }

    /// Tells a race about how much memory this route holds.
    #[inline]
    pub(crate) fn hold(&self, bytes: usize) {
        if let Some(route) = &self.route {
            route.hold(bytes);
        }
    }

    /// Tells a race that this route uses all cores, for as long as the result lives.
    pub(crate) fn parallel_section(&self) -> Option<ParallelSection<'_>> {
        self.route.as_ref().and_then(RouteHandle::parallel_section)
    }

    /// Tells a race that this route has its result at one prime, so that only the reconstruction over Q is left.
    pub(crate) fn reach_first_prime(&self) {
        if let Some(route) = &self.route {
            route.reach_first_prime();
        }
    }

    /// Ends an attempt early, as if its budget had run out.
    pub(crate) fn exhaust(&self) {
        if let Some(budget) = &self.budget {
            budget.store(-1, Relaxed);
        }
    }

    /// Runs `task` on a budget, and gives `None` if that ran out.
    pub(crate) fn attempt<T>(
        &self,
        budget: i64,
        task: impl FnOnce(&Control) -> Result<T>,
    ) -> Result<Option<T>> {
        let left = Arc::new(AtomicI64::new(budget));
        let bounded = Self {
            budget: Some(left.clone()),
            ..self.clone()
        };
        match task(&bounded) {
            Err(_) if left.load(Relaxed) < 0 => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}
