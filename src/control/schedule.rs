//! Sharing the processor between a primary route and its secondary routes.
//!
//! The primary route runs on the caller's threads. The secondary routes take turns on one core: whenever the primary route leaves
//! that core idle, and for a set share of the time when it does not. A secondary route that waits keeps its state, so no
//! work is done twice.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Cancel;
use crate::algebra::Result;

/// The work that the primary route does alone. A small ideal thus always takes the same route, and starts no thread.
const HEAD_START: i64 = 1_500_000;

/// So much of a core can go to the secondary routes at once. A larger share is reached only after [`RISE`] seconds, so a short run hardly pays for it.
const PROMPT_SHARE: f64 = 0.15;
const RISE: f64 = 0.3;

/// The work between two looks of a secondary route at the schedule.
const WORK_BETWEEN_LOOKS: i64 = 30_000;

/// The shortest turn, in seconds.
const TURN: f64 = 0.001;

/// How long a route sleeps before it looks again whether a core is free.
const NAP: Duration = Duration::from_micros(400);

/// The memory with which a secondary route may go on, at first and for each second since. One that explodes has to wait.
const BYTES_AT_FIRST: f64 = 48e6;
const BYTES_PER_SECOND: f64 = 60e6;

/// Starts the thread of a secondary route, and tells whether it could.
type Launch = Box<dyn FnOnce() -> bool + Send>;

struct Secondary {
    cancel: Cancel,
    /// Its part of the secondary routes' time, relative to the others.
    weight: f64,
    seconds: f64,
    bytes: usize,
    is_running: bool,
    /// Starts its thread, at its first turn.
    launch: Option<Launch>,
}

/// At most one secondary route runs: that whose `turn` it is, and only while a core is idle or the `credit` is positive.
/// [`Schedule::secondary_has_core`] tells whether it does, and on a single core the primary route sleeps meanwhile.
struct State {
    secondaries: Vec<Secondary>,
    turn: Option<usize>,
    /// The part of one core that is the secondary routes' by right.
    share: f64,
    /// The part of the full allowance of memory that they get.
    memory_part: f64,
    /// The seconds of that share which they have not had yet, as of `reckoned`.
    credit: f64,
    reckoned: Instant,
    began: Instant,
    /// Whether the primary route's present computation gives its result.
    is_last_stage: bool,
}

pub(crate) struct Schedule {
    state: Mutex<State>,
    turn_changed: Condvar,
    has_one_core: bool,
    head_start: AtomicI64,
    /// The primary route's sections that use all cores now, and its memory.
    parallel_sections: AtomicUsize,
    primary_bytes: AtomicUsize,
    secondary_has_core: AtomicBool,
}

impl State {
    /// The part of the share that can wait. There is none once the primary route has left.
    fn deferrable(&self) -> f64 {
        if self.share < 1.0 {
            (self.share - PROMPT_SHARE).max(0.0)
        } else {
            0.0
        }
    }

    fn reckon(&mut self) {
        let now = Instant::now();
        let to_rise = (1.0 - (now - self.began).as_secs_f64() / RISE).max(0.0);
        let share = self.share - self.deferrable() * to_rise;
        self.credit += share * (now - self.reckoned).as_secs_f64();
        self.reckoned = now;
    }

    fn memory_allowance(&self) -> f64 {
        self.memory_part * (BYTES_AT_FIRST + BYTES_PER_SECOND * self.began.elapsed().as_secs_f64())
    }

    /// The secondary route that is furthest behind, among those whose memory is within the allowance.
    fn next(&self) -> Option<usize> {
        let allowance = self.memory_allowance();
        let rank = |number: usize| {
            let secondary = &self.secondaries[number];
            let bonus = if self.turn == Some(number) {
                TURN.max(secondary.seconds / 16.0)
            } else {
                0.0
            };
            (
                secondary.bytes as f64 > allowance,
                (secondary.seconds - bonus) / secondary.weight,
            )
        };
        let running =
            (0..self.secondaries.len()).filter(|&number| self.secondaries[number].is_running);
        running.min_by(|&a, &b| {
            rank(a)
                .partial_cmp(&rank(b))
                .unwrap_or(std::cmp::Ordering::Equal)
        })
    }
}

impl Schedule {
    pub(crate) fn new() -> Arc<Self> {
        let state = State {
            secondaries: Vec::new(),
            turn: None,
            share: 0.0,
            memory_part: 1.0,
            credit: 0.0,
            reckoned: Instant::now(),
            began: Instant::now(),
            is_last_stage: false,
        };
        Arc::new(Self {
            state: Mutex::new(state),
            turn_changed: Condvar::new(),
            has_one_core: rayon::current_num_threads() == 1,
            head_start: HEAD_START.into(),
            parallel_sections: 0.into(),
            primary_bytes: 0.into(),
            secondary_has_core: false.into(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn primary_handle(self: &Arc<Self>) -> RouteHandle {
        RouteHandle {
            schedule: self.clone(),
            secondary: None,
        }
    }

    /// Adds a secondary route. `launch` is called at its first turn, and must start a thread that ends with [`RouteHandle::leave`],
    /// or else give `false`.
    pub(crate) fn add_secondary(
        self: &Arc<Self>,
        cancel: Cancel,
        weight: f64,
        launch: impl FnOnce(RouteHandle) -> bool + Send + 'static,
    ) {
        let mut state = self.state();
        let own = SecondaryHandle {
            number: state.secondaries.len(),
            work: 0.into(),
            bytes: 0.into(),
            since: Mutex::new(None),
        };
        let route = RouteHandle {
            schedule: self.clone(),
            secondary: Some(own.into()),
        };
        let launch: Launch = Box::new(move || launch(route));
        state.secondaries.push(Secondary {
            cancel,
            weight,
            seconds: 0.0,
            bytes: 0,
            is_running: true,
            launch: Some(launch),
        });
        if state.turn.is_none() && self.head_start.load(Relaxed) < 0 {
            self.pass_turn(&mut state);
        }
    }

    /// Sets the part of two cores, or of the only one, that is the secondary routes' by right, and their part of the
    /// full allowance of memory.
    pub(crate) fn set_share(&self, share: f64, memory_part: f64) {
        let mut state = self.state();
        state.reckon();
        state.share = if self.has_one_core {
            share
        } else {
            2.0 * share
        };
        state.memory_part = memory_part;
        state.credit = state.credit.min(TURN);
    }

    pub(crate) fn begin_last_stage(&self) {
        self.state().is_last_stage = true;
    }

    /// Whether the secondary route with this number has had a turn.
    pub(crate) fn has_run(&self, number: usize) -> bool {
        self.state().secondaries[number].seconds > 0.0
    }

    /// Lets the secondary routes run without the primary route.
    pub(crate) fn start_secondaries(&self) {
        self.head_start.store(-1, Relaxed);
        let mut state = self.state();
        if state.turn.is_none() {
            self.pass_turn(&mut state);
        }
    }

    /// Cancels all secondary routes.
    pub(crate) fn cancel_secondaries(&self) {
        for secondary in &mut self.state().secondaries {
            secondary.cancel.cancel();
            secondary.is_running = false;
            secondary.launch = None;
        }
        self.secondary_has_core.store(false, Relaxed);
        self.turn_changed.notify_all();
    }

    fn pass_turn(&self, state: &mut State) {
        let next = state.next();
        if next != state.turn {
            state.turn = next;
            if let Some(number) = next
                && let Some(launch) = state.secondaries[number].launch.take()
                && !launch()
            {
                state.secondaries[number].is_running = false;
                self.pass_turn(state);
            }
            self.turn_changed.notify_all();
        }
    }

    /// Books the seconds that a secondary route has just run, and returns when it may go on.
    fn wait_for_turn(
        &self,
        number: usize,
        seconds: f64,
        bytes: usize,
        cancel: &Cancel,
    ) -> Result<()> {
        let mut state = self.state();
        state.secondaries[number].seconds += seconds;
        state.secondaries[number].bytes = bytes;
        state.reckon();
        state.credit -= seconds;
        if !self.has_one_core {
            // Time on an idle core counts towards the share, but only for a while.
            state.credit = state.credit.max(-TURN - state.deferrable() * RISE / 3.0);
        }
        let mut credit_needed = 0.0;
        loop {
            cancel.check()?;
            if state.turn == Some(number) {
                self.pass_turn(&mut state);
            }
            if state.turn != Some(number) {
                state = self
                    .turn_changed
                    .wait(state)
                    .unwrap_or_else(PoisonError::into_inner);
                continue;
            }
            state.reckon();
            let is_core_idle = !self.has_one_core && self.parallel_sections.load(Relaxed) == 0;
            let may_run = (is_core_idle || state.credit > credit_needed)
                && bytes as f64 <= state.memory_allowance();
            self.secondary_has_core.store(may_run, Relaxed);
            if may_run {
                return Ok(());
            }
            credit_needed = TURN;
            drop(state);
            std::thread::sleep(NAP);
            state = self.state();
        }
    }
}

/// What only a secondary route's own thread touches.
struct SecondaryHandle {
    number: usize,
    /// The work since its last look at the schedule, and the time of that look.
    work: AtomicI64,
    since: Mutex<Option<Instant>>,
    bytes: AtomicUsize,
}

/// One route's handle on the schedule.
#[derive(Clone)]
pub(crate) struct RouteHandle {
    schedule: Arc<Schedule>,
    /// `None` for the primary route.
    secondary: Option<Arc<SecondaryHandle>>,
}

impl RouteHandle {
    #[inline]
    pub(super) fn spend(&self, work: usize, cancel: &Cancel) -> Result<()> {
        let schedule = &*self.schedule;
        if let Some(secondary) = &self.secondary {
            let done = secondary.work.load(Relaxed) + work as i64;
            secondary.work.store(done % WORK_BETWEEN_LOOKS, Relaxed);
            if done >= WORK_BETWEEN_LOOKS {
                self.wait(cancel)?;
            }
        } else if schedule.head_start.load(Relaxed) >= 0 {
            if schedule.head_start.fetch_sub(work as i64, Relaxed) < work as i64 {
                schedule.start_secondaries();
            }
        } else if schedule.has_one_core {
            while schedule.secondary_has_core.load(Relaxed) {
                cancel.check()?;
                std::thread::sleep(NAP);
            }
        }
        Ok(())
    }

    /// Returns when this route may run.
    pub(crate) fn wait(&self, cancel: &Cancel) -> Result<()> {
        let Some(secondary) = &self.secondary else {
            return Ok(());
        };
        let bytes = secondary.bytes.load(Relaxed);
        // When memory runs short, a secondary route gives up unless it is small beside the primary route.
        if bytes > 1 << 20 && 4 * bytes >= self.schedule.primary_bytes.load(Relaxed) {
            cancel.make_room(0)?;
        }
        let mut since = secondary
            .since
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let seconds = since.map_or(0.0, |since| since.elapsed().as_secs_f64());
        self.schedule
            .wait_for_turn(secondary.number, seconds, bytes, cancel)?;
        *since = Some(Instant::now());
        Ok(())
    }

    /// Takes a secondary route out of the turns.
    pub(crate) fn leave(&self) {
        if let Some(secondary) = &self.secondary {
            let mut state = self.schedule.state();
            state.secondaries[secondary.number].is_running = false;
            self.schedule.secondary_has_core.store(false, Relaxed);
            self.schedule.pass_turn(&mut state);
        }
    }

    #[inline]
    pub(super) fn hold(&self, bytes: usize) {
        match &self.secondary {
            Some(secondary) => secondary.bytes.store(bytes, Relaxed),
            None => self.schedule.primary_bytes.store(bytes, Relaxed),
        }
    }

    pub(super) fn parallel_section(&self) -> Option<ParallelSection<'_>> {
        let count = &self.schedule.parallel_sections;
        self.secondary.is_none().then(|| {
            count.fetch_add(1, Relaxed);
            ParallelSection(count)
        })
    }

    pub(super) fn reach_first_prime(&self) {
        if self.secondary.is_none() && self.schedule.state().is_last_stage {
            self.schedule.cancel_secondaries();
        }
    }
}

/// Counts among the primary route's parallel sections while it lives.
pub(crate) struct ParallelSection<'s>(&'s AtomicUsize);

impl Drop for ParallelSection<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_route_beyond_its_part_of_the_memory_loses_its_turn() {
        let schedule = Schedule::new();
        for weight in [9.0, 1.0] {
            schedule.add_secondary(Cancel::default(), weight, |_| true);
        }
        for (secondary, bytes) in schedule.state().secondaries.iter_mut().zip([40 << 20, 0]) {
            secondary.seconds = 1.0;
            secondary.bytes = bytes;
        }
        for (memory_part, next) in [(1.0, 0), (1e-6, 1)] {
            schedule.set_share(0.3, memory_part);
            assert_eq!(schedule.state().next(), Some(next));
        }
    }
}
