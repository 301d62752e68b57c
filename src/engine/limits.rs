//! Limits on time and memory, kept by a thread that watches the computation.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::algebra::Error;
use crate::control::Cancel;

/// The time between two looks at the clock and the memory.
const PERIOD: Duration = Duration::from_millis(15);

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub time: Option<Duration>,
    /// In bytes. The default is three quarters of what the machine or the container has, where that is known.
    pub memory: Option<u64>,
    /// Without one, each computation draws its own.
    pub seed: Option<u64>,
}

impl Limits {
    /// Not even the default limit on memory.
    pub(crate) const NONE: Self = Self {
        time: None,
        memory: Some(u64::MAX),
        seed: None,
    };

    /// A new handle with the seed. It takes a [`Watch`] to keep the limits.
    pub(crate) fn handle(self) -> Cancel {
        self.seed.map_or_else(Cancel::new, Cancel::seeded)
    }
}

fn default_memory() -> Option<u64> {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let machine = read("/proc/meminfo")?
        .split_whitespace()
        .nth(1)?
        .parse::<u64>()
        .ok()?
        << 10;
    let groups = read("/proc/self/cgroup").unwrap_or_default();
    let limits = limit_files(&groups)
        .into_iter()
        .filter_map(|path| std::fs::read_to_string(path).ok()?.trim().parse().ok());
    Some(limits.fold(machine, u64::min) / 4 * 3)
}

/// The files that may limit the memory of a process in these control groups, of either version.
fn limit_files(groups: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for line in groups.lines().chain(["0::/"]) {
        let (root, name, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        let group = Path::new(group.trim_start_matches('/'));
        files.extend(
            group
                .ancestors()
                .map(|group| Path::new(root).join(group).join(name)),
        );
    }
    files
}

/// Stops a computation that passes a limit, for as long as this lives.
pub(crate) struct Watch {
    _alive: mpsc::Sender<()>,
}

impl Watch {
    /// `outside` is asked at every look whether there is another reason to stop.
    pub(crate) fn new(
        limits: Limits,
        cancel: &Cancel,
        outside: impl Fn() -> Option<Error> + Send + 'static,
    ) -> Self {
        let (alive, gone) = mpsc::channel();
        let is_wanted = move || gone.recv_timeout(PERIOD) == Err(RecvTimeoutError::Timeout);
        keep(limits, cancel, is_wanted, outside);
        Self { _alive: alive }
    }
}

/// Starts a thread that keeps the limits for as long as the handle lives and `wait` returns true.
fn keep(
    limits: Limits,
    cancel: &Cancel,
    wait: impl Fn() -> bool + Send + 'static,
    outside: impl Fn() -> Option<Error> + Send + 'static,
) {
    let handle = cancel.downgrade();
    let clock = Instant::now();
    std::thread::spawn(move || {
        if let (Some(cancel), Some(bytes)) =
            (handle.upgrade(), limits.memory.or_else(default_memory))
        {
            cancel.memory().set(bytes);
        }
        while wait()
            && let Some(cancel) = handle.upgrade()
        {
            if let Some(time) = limits.time.filter(|time| clock.elapsed() >= *time) {
                cancel.stop(Error::Limit(format!(
                    "stopped at the time limit of {} s",
                    time.as_secs_f64()
                )));
            } else if cancel.make_room(0).is_ok()
                && let Some(reason) = outside()
            {
                cancel.stop(reason);
            }
        }
    });
}

impl Cancel {
    /// Stops its computations with [`Error::Limit`] once so much time has passed from now, or once the whole
    /// process holds more than so many bytes. Call it once for a handle.
    ///
    /// A thread looks at both every 15 ms, until the last clone of the handle is dropped.
    ///
    /// ```
    /// use std::time::Duration;
    /// use gbwalk_tui::{Cancel, Ideal, info};
    ///
    /// let cancel = Cancel::seeded(7).limited(Some(Duration::from_secs(60)), Some(2 << 30));
    /// let info = info(&Ideal::parse("x^2 - y; y^2 - 1")?, &cancel)?;
    /// assert_eq!(info.dimension, Some(0));
    /// # Ok::<(), gbwalk_tui::Error>(())
    /// ```
    #[must_use]
    pub fn limited(self, time: Option<Duration>, bytes: Option<u64>) -> Self {
        let limits = Limits {
            time,
            memory: bytes.or(Limits::NONE.memory),
            seed: None,
        };
        let wait = || {
            std::thread::sleep(PERIOD);
            true
        };
        keep(limits, &self, wait, || None);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_is_sought_in_every_group_above_the_process() {
        let files = limit_files("0::/batch/job\n4:memory:/docker/a\n3:cpu:/other");
        for path in [
            "batch/job/memory.max",
            "batch/memory.max",
            "memory.max",
            "memory/docker/a/memory.limit_in_bytes",
            "memory/memory.limit_in_bytes",
        ] {
            assert!(
                files.contains(&Path::new("/sys/fs/cgroup").join(path)),
                "{path}"
            );
        }
    }
}
