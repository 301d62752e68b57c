//! Whether a computation has been told to stop, and why.

use std::sync::{Arc, OnceLock};

use crate::algebra::{Error, Result};

/// Clones share one flag.
#[derive(Clone, Debug, Default)]
pub(super) struct Flag {
    reason: Arc<OnceLock<Error>>,
    /// The flag of the whole computation, if this is that of a part.
    whole: Option<Arc<Flag>>,
}

impl Flag {
    /// A flag that is raised with this one, but can also be raised alone.
    pub(super) fn part(&self) -> Self {
        Self {
            reason: Arc::default(),
            whole: Some(self.clone().into()),
        }
    }

    /// The first reason given is the one reported.
    pub(super) fn raise(&self, reason: Error) {
        self.reason.get_or_init(|| reason);
    }

    #[inline]
    pub(super) fn check(&self) -> Result<()> {
        let mut flags = std::iter::successors(Some(self), |flag| flag.whole.as_deref());
        match flags.find_map(|flag| flag.reason.get()) {
            Some(reason) => Err(reason.clone()),
            None => Ok(()),
        }
    }
}
