//! The memory of the process: its limit, and its peak.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use crate::algebra::{Error, Result};

/// The most bytes that any look has found since a [`PeakMemory`] began.
static MOST_SEEN: AtomicU64 = AtomicU64::new(0);

/// The bytes that the process holds now.
fn resident() -> u64 {
    let bytes = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
    MOST_SEEN.fetch_max(bytes, Relaxed);
    bytes
}

/// Follows the most memory that the whole process holds.
///
/// Linux keeps that figure exactly. Elsewhere it is the most that the checks of the limit have seen.
pub(crate) struct PeakMemory {
    is_kept_by_system: bool,
}

impl PeakMemory {
    pub(crate) fn from_now() -> Self {
        MOST_SEEN.store(0, Relaxed);
        // This resets the peak of the process: see proc_pid_clear_refs(5).
        let reset = || std::fs::write("/proc/self/clear_refs", "5").is_ok();
        Self {
            is_kept_by_system: cfg!(target_os = "linux") && reset(),
        }
    }

    fn kept_by_system() -> Option<u64> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let (_, rest) = status.split_once("VmHWM:")?;
        let kilobytes: u64 = rest.split_whitespace().next()?.parse().ok()?;
        Some(kilobytes << 10)
    }

    pub(crate) fn bytes(&self) -> u64 {
        let kept = self.is_kept_by_system.then(Self::kept_by_system).flatten();
        let seen = resident().max(MOST_SEEN.load(Relaxed));
        kept.unwrap_or(0).max(seen)
    }
}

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
    pub(crate) fn check(&self, bytes: u64) -> Result<()> {
        let Some(limit) = self.bytes.get().map(|whole| whole >> self.halvings) else {
            return Ok(());
        };
        if resident() + bytes <= limit {
            return Ok(());
        }
        let cause = format!("stopped at the memory limit of {} MB", limit >> 20);
        Err(Error::Limit(cause))
    }
}
