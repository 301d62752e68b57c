//! Methods that run on one ideal in the background, one at a time, so that their times can be compared.

use std::collections::VecDeque;

use crate::algebra::{Error, Ideal};
use crate::engine::Limits;
use crate::engine::questions::compare::{Contender, MethodRun, TIME_LIMIT, measure};
use crate::options::Options;
use crate::session::Session;
use crate::trace::Recorder;
use crate::tui::job::Job;

pub(crate) struct Runs {
    pub ideal: Ideal,
    pub limits: Limits,
    /// The runs that have ended.
    pub entries: Vec<MethodRun>,
    /// The first of these is the one that runs.
    pub queue: VecDeque<Contender>,
    running: Option<Job<MethodRun>>,
}

impl Runs {
    pub(super) fn new(ideal: &Ideal, limits: Limits) -> Self {
        Self {
            ideal: ideal.clone(),
            limits: Limits {
                time: limits.time.or(Some(TIME_LIMIT)),
                ..limits
            },
            entries: Vec::new(),
            queue: VecDeque::new(),
            running: None,
        }
    }

    pub(super) fn find(&self, options: &Options) -> Option<&MethodRun> {
        self.entries.iter().find(|entry| entry.options == *options)
    }

    /// Runs those of these methods that have not run or were stopped, and forgets all others that run or wait.
    pub(super) fn want(&mut self, mut wanted: Vec<Options>) {
        self.entries
            .retain(|entry| entry.outcome != Err(Error::Cancelled));
        wanted.retain(|options| self.find(options).is_none());
        wanted.dedup();
        let contender = |options| Contender::method(options, &self.ideal);
        let queue: VecDeque<Contender> = wanted.iter().map(contender).collect();
        if self.queue.front() != queue.front() {
            self.running = None;
        }
        self.queue = queue;
    }

    pub(super) fn session(&self, entry: &MethodRun) -> Session {
        let mut session =
            Session::of_path(self.ideal.clone(), entry.moves.clone(), entry.trace.clone());
        // The name of a method may be too long for a branch, and is then not needed.
        session.rename(0, &entry.name).ok();
        session
    }

    /// For how long the present method has run.
    pub(super) fn seconds(&self) -> Option<f64> {
        self.running.as_ref().map(Job::seconds)
    }

    /// Stops the method that runs and forgets those that wait. Tells whether there were any.
    pub(crate) fn stop(&mut self) -> bool {
        self.queue.truncate(usize::from(self.running.is_some()));
        self.running.as_ref().inspect(|job| job.stop()).is_some()
    }

    /// Starts the next method when it is time. Tells whether one has just ended.
    pub(super) fn tick(&mut self) -> bool {
        let ended = self.running.as_mut().map_or(Vec::new(), Job::drain);
        let has_ended =
            !ended.is_empty() || self.running.as_ref().is_some_and(|job| !job.is_running());
        if has_ended {
            self.entries.extend(ended);
            self.running = None;
            self.queue.pop_front();
        }
        if let (None, Some(contender)) = (&self.running, self.queue.front().cloned()) {
            let ideal = self.ideal.clone();
            let limits = self.limits;
            self.running = Some(Job::spawn(Limits::NONE, move |control, send| {
                send(measure(
                    &ideal,
                    &contender,
                    limits,
                    Recorder::MEMORY / 8,
                    &control.cancel,
                ));
                Ok(())
            }));
        }
        has_ended
    }
}
