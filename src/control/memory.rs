//! The limit on the memory of the process.

use std::sync::{Arc, OnceLock};

use crate::algebra::{Error, Result};

/// Clones share one limit. There is none until it is set.
#[derive(Clone, Debug, Default)]
pub(crate) struct MemoryLimit {
    bytes: Arc<OnceLock<u64>>,
    halvings: u32,
}

impl MemoryLimit {
    /// Only the first call has an effect.
    pub(crate) fn set(&self, bytes: u64) {
        self.bytes.get_or_init(|| bytes);
    }

    pub(super) fn halved(&self) -> Self {
        Self {
            bytes: self.bytes.clone(),
            halvings: self.halvings + 1,
        }
    }

    /// Fails if so many more bytes would take the process past the limit.
    pub(super) fn check(&self, bytes: u64) -> Result<()> {
        let Some(limit) = self.bytes.get().map(|whole| whole >> self.halvings) else {
            return Ok(());
        };
        let resident = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
        if resident + bytes <= limit {
            return Ok(());
        }
        let cause = format!("stopped at the memory limit of {} MB", limit >> 20);
        Err(Error::Limit(cause))
    }
}
