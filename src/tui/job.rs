//! Work off the screen's thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver};
use std::time::Instant;

use crate::algebra::{Error, Result};
use crate::control::{Cancel, Control};
use crate::engine::{Limits, Watch};
use crate::formats::write::print::duration;

enum Message<T> {
    Item(T),
    Done(Result<()>),
}

/// A thread that sends items. Dropping this stops it.
pub(super) struct Job<T> {
    messages: Receiver<Message<T>>,
    cancel: Cancel,
    /// When the last item came, or the job began.
    quiet_since: Instant,
    pub outcome: Option<Result<()>>,
}

impl<T: Send + 'static> Job<T> {
    pub(super) fn spawn(
        limits: Limits,
        work: impl FnOnce(&Control, &(dyn Fn(T) + Sync)) -> Result<()> + Send + 'static,
    ) -> Self {
        let (sender, messages) = mpsc::channel();
        let cancel = limits.handle();
        let control = Control::new(&cancel);
        std::thread::spawn(move || {
            let _watch = Watch::new(limits, &control.cancel, || None);
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                work(&control, &|item| drop(sender.send(Message::Item(item))))
            }));
            let outcome = outcome.unwrap_or_else(|_| {
                Err(Error::Check(
                    "an internal error stopped this computation".into(),
                ))
            });
            sender.send(Message::Done(outcome)).ok();
        });
        Self {
            messages,
            cancel,
            quiet_since: Instant::now(),
            outcome: None,
        }
    }

    /// The items that have come, but not so many that a frame would be late.
    pub(super) fn drain(&mut self) -> Vec<T> {
        let mut items = Vec::new();
        for message in self.messages.try_iter().take(4000) {
            match message {
                Message::Item(item) => items.push(item),
                Message::Done(outcome) => self.outcome = Some(outcome),
            }
            self.quiet_since = Instant::now();
        }
        items
    }

    pub(super) fn is_running(&self) -> bool {
        self.outcome.is_none()
    }

    pub(super) fn stop(&self) {
        self.cancel.cancel();
    }

    /// The time since it last sent anything.
    pub(super) fn seconds(&self) -> f64 {
        self.quiet_since.elapsed().as_secs_f64()
    }

    /// What it is doing, and for how long.
    pub(super) fn activity(&self) -> String {
        let activity = Some(self.cancel.progress().line())
            .filter(|activity| !activity.is_empty())
            .unwrap_or_else(|| "computing".into());
        match self.seconds() {
            ..0.3 => activity,
            seconds => format!("{activity}, {}", duration(seconds)),
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// The latest result of a job that is started anew whenever its key changes.
pub(super) struct Memo<K, T> {
    key: Option<K>,
    pub job: Option<Job<T>>,
    /// It stays, stale, until the new job has sent something.
    latest: Option<T>,
    fresh: bool,
}

impl<K, T> Default for Memo<K, T> {
    fn default() -> Self {
        Self {
            key: None,
            job: None,
            latest: None,
            fresh: false,
        }
    }
}

impl<K: PartialEq, T: Send + 'static> Memo<K, T> {
    /// Makes sure that the job for this key runs or has run, and tells whether a new result came.
    pub(super) fn want(
        &mut self,
        key: K,
        start: impl FnOnce(Option<&T>) -> Option<Job<T>>,
    ) -> bool {
        if self.key.as_ref() != Some(&key) {
            self.job = start(self.latest.as_ref());
            self.key = Some(key);
            self.fresh = false;
            // The first frame for a key never depends on how fast its job was.
            return false;
        }
        let Some(item) = self.job.as_mut().and_then(|job| job.drain().pop()) else {
            return false;
        };
        self.latest = Some(item);
        self.fresh = true;
        true
    }

    /// Takes the result for a new key from `quick` if that has one, so that no job is needed.
    pub(super) fn try_at_once(&mut self, key: K, quick: impl FnOnce() -> Option<T>) {
        if self.key.as_ref() != Some(&key)
            && let Some(item) = quick()
        {
            *self = Self {
                key: Some(key),
                job: None,
                latest: Some(item),
                fresh: true,
            };
        }
    }

    pub(super) fn fresh(&self) -> Option<&T> {
        self.latest.as_ref().filter(|_| self.fresh)
    }

    pub(super) fn latest(&self) -> Option<&T> {
        self.latest.as_ref()
    }

    pub(super) fn running(&self) -> Option<&Job<T>> {
        self.job.as_ref().filter(|job| job.is_running())
    }

    pub(super) fn error(&self) -> Option<&Error> {
        self.job.as_ref()?.outcome.as_ref()?.as_ref().err()
    }
}
