//! The line that tells what a computation is doing.

use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The task, and how far it has come. Clones share one line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress(Arc<Mutex<[String; 2]>>);

impl Progress {
    fn parts(&self) -> MutexGuard<'_, [String; 2]> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Names a new task.
    pub(crate) fn announce(&self, task: impl Display) {
        *self.parts() = [task.to_string(), String::new()];
    }

    /// Tells how far the task has come.
    pub(crate) fn update(&self, detail: impl Display) {
        self.parts()[1] = detail.to_string();
    }

    pub(crate) fn line(&self) -> String {
        match &*self.parts() {
            [task, detail] if task.is_empty() || detail.is_empty() => format!("{task}{detail}"),
            [task, detail] => format!("{task}: {detail}"),
        }
    }
}
