//! Running several routes to one answer, and taking the first that finishes.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crate::algebra::{Error, Result};
use crate::control::{Control, Schedule};

/// How much memory the secondary routes get, and how much of the processor even while the primary route could use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Share {
    /// The primary route is all but sure to win.
    Small,
    /// Any route may win.
    Large,
}

/// Who finished first.
pub(crate) enum Winner<F, R> {
    Primary(F),
    Secondary(R),
}

/// A primary route that the caller runs, against secondary routes whose results have the type `R`.
pub(crate) struct Race<R> {
    schedule: Arc<Schedule>,
    whole: Control,
    primary: Control,
    names: RefCell<Vec<String>>,
    /// The first secondary route that met an internal error.
    faulty: Arc<OnceLock<String>>,
    sender: Sender<R>,
    results: Receiver<R>,
}

impl<R: Send + 'static> Race<R> {
    pub(crate) fn new(control: &Control) -> Self {
        let schedule = Schedule::new();
        let (sender, results) = mpsc::channel();
        Self {
            primary: if control.is_in_race() {
                control.clone()
            } else {
                control.in_race(control.cancel.part(), schedule.primary_handle())
            },
            whole: control.clone(),
            names: RefCell::default(),
            faulty: Arc::default(),
            schedule,
            sender,
            results,
        }
    }

    /// The control under which the caller is to run the primary route.
    pub(crate) fn control(&self) -> &Control {
        &self.primary
    }

    pub(crate) fn set_share(&self, share: Share) {
        match share {
            Share::Small => self.schedule.set_share(0.05, 1.0 / 6.0),
            Share::Large => self.schedule.set_share(0.3, 1.0),
        }
    }

    /// From now on, the race is over as soon as the primary route has its result at one prime.
    pub(crate) fn begin_last_stage(&self) {
        self.schedule.begin_last_stage();
    }

    /// Adds a secondary route, with its part of the secondary routes' time relative to the others. One that fails just drops out.
    pub(crate) fn enter(
        &self,
        name: String,
        weight: f64,
        route: impl FnOnce(&Control) -> Result<R> + Send + 'static,
    ) {
        // A route within a race has its share of the time already.
        if self.whole.is_in_race() {
            return;
        }
        let own_name = name.clone();
        let faulty = self.faulty.clone();
        self.names.borrow_mut().push(name);
        let cancel = self.whole.cancel.spare_part();
        let primary = self.primary.cancel.clone();
        let sender = self.sender.clone();
        self.schedule
            .add_secondary(cancel.clone(), weight, move |handle| {
                let run = move || {
                    let control = Control::default().in_race(cancel, handle.clone());
                    let outcome = catch_unwind(AssertUnwindSafe(|| {
                        handle.wait(&control.cancel)?;
                        route(&control)
                    }));
                    if matches!(outcome, Err(_) | Ok(Err(Error::Check(_)))) {
                        faulty.get_or_init(|| own_name);
                    }
                    if let Ok(Ok(result)) = outcome
                        && control.cancel.check().is_ok()
                    {
                        sender.send(result).ok();
                        primary.cancel();
                    }
                    handle.leave();
                };
                // A pool of one thread keeps the secondary route's own parallel sections on its one core.
                let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
                pool.map(|pool| pool.spawn(run)).is_ok()
            });
    }

    /// Cancels the secondary routes, so that the primary route goes on alone.
    pub(crate) fn call_off(&self) {
        self.schedule.cancel_secondaries();
    }

    /// The secondary routes that have had a turn.
    pub(crate) fn tried(&self) -> Vec<String> {
        let names = self.names.borrow();
        let tried = (0..names.len()).filter(|&number| self.schedule.has_run(number));
        tried.map(|number| names[number].clone()).collect()
    }

    /// A secondary route that dropped out by an internal error. That does not touch the result of another route.
    pub(super) fn faulty(&self) -> Option<&str> {
        self.faulty.get().map(String::as_str)
    }

    /// Decides the race, given what became of the primary route. If it met a limit or gave way, the secondary routes go on.
    pub(crate) fn finish<F>(&mut self, primary: Result<F>) -> Result<Winner<F, R>> {
        let winner = match primary {
            Ok(result) => Ok(Winner::Primary(result)),
            Err(error @ (Error::Cancelled | Error::Limit(_) | Error::NotApplicable(_))) => {
                self.first_secondary().map(Winner::Secondary).ok_or(error)
            }
            Err(error) => Err(error),
        };
        self.schedule.cancel_secondaries();
        winner
    }

    fn first_secondary(&mut self) -> Option<R> {
        if let Ok(result) = self.results.try_recv() {
            return Some(result);
        }
        // With this sender gone, the channel closes when the last secondary route has dropped out.
        self.sender = mpsc::channel().0;
        self.schedule.set_share(1.0, 1.0);
        while self.whole.spend(0).is_ok() {
            self.schedule.start_secondaries();
            match self.results.recv_timeout(Duration::from_millis(10)) {
                Err(RecvTimeoutError::Timeout) => {}
                outcome => return outcome.ok(),
            }
        }
        None
    }
}

impl<R> Drop for Race<R> {
    fn drop(&mut self) {
        self.schedule.cancel_secondaries();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless<T>(control: &Control) -> Result<T> {
        loop {
            control.spend(1000)?;
        }
    }

    /// The number of a secondary route that wins against this primary route, beside one that fails and one that never ends.
    fn secondary_that_beats(primary: fn(&Control) -> Result<()>) -> Option<u8> {
        let held = Arc::new(());
        let mut race = Race::new(&Control::default());
        race.set_share(Share::Small);
        let kept = held.clone();
        race.enter("endless".into(), 9.0, move |control| {
            endless(control).inspect(|_| drop(kept))
        });
        race.enter("failing".into(), 9.0, |_| Err(Error::degree_limit()));
        race.enter("slow".into(), 1.0, |control| {
            (0..1000).try_for_each(|_| control.spend(1000)).map(|()| 7)
        });
        let outcome = primary(race.control());
        let winner = race.finish(outcome).unwrap();
        // The loser lets go of what it holds.
        while Arc::strong_count(&held) > 1 {
            std::thread::yield_now();
        }
        match winner {
            Winner::Primary(()) => None,
            Winner::Secondary(number) => Some(number),
        }
    }

    #[test]
    fn the_first_to_finish_wins_on_any_number_of_cores() {
        for threads in [1, 2] {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| {
                assert_eq!(secondary_that_beats(endless), Some(7));
                assert_eq!(
                    secondary_that_beats(|_| Err(Error::degree_limit())),
                    Some(7)
                );
                assert_eq!(secondary_that_beats(|control| control.spend(1000)), None);
            });
        }
    }

    #[test]
    fn a_secondary_with_an_internal_error_is_named() {
        let mut race = Race::<()>::new(&Control::default());
        race.enter("broken".into(), 1.0, |_| {
            Err(Error::Check("a fault".into()))
        });
        let outcome = race.finish::<()>(Err(Error::degree_limit()));
        assert_eq!(outcome.err(), Some(Error::degree_limit()));
        assert_eq!(race.faulty(), Some("broken"));
    }

    #[test]
    fn a_stop_of_the_whole_ends_the_race() {
        let whole = Control::default();
        let mut race = Race::<()>::new(&whole);
        race.set_share(Share::Large);
        let cancel = whole.cancel.clone();
        race.enter("stopping".into(), 1.0, move |control| {
            cancel.cancel();
            endless(control)
        });
        let outcome = endless::<()>(race.control());
        assert_eq!(race.finish(outcome).err(), Some(Error::Cancelled));
    }
}
