//! Results on standard output, messages and progress on standard error, and Ctrl-C.

use std::fmt::Display;
use std::io::{BufWriter, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::algebra::Error;
use crate::control::{Cancel, Control};
use crate::engine::{Limits, Watch};
use crate::formats::escape::{printable, printable_lines};

/// Whether a session is to be saved at the end.
static SAVES: AtomicBool = AtomicBool::new(false);

/// The seed that the command line gave, if it gave one.
pub(super) static GIVEN_SEED: OnceLock<u64> = OnceLock::new();

/// Each seed that is drawn has this bit, which leaves the random walk on its usual path. So it repeats such a run too.
pub(super) const DRAWN_BIT: u64 = 1 << 63;

/// The seed of every computation of this process.
pub(super) fn seed() -> u64 {
    static DRAWN: LazyLock<u64> = LazyLock::new(|| rand::random::<u64>() | DRAWN_BIT);
    GIVEN_SEED.get().map_or_else(|| *DRAWN, |&seed| seed)
}

/// Follows the report of a fault that may rest on a random choice.
pub(super) fn tell_seed() {
    tell(format_args!(
        "note: --seed {} repeats the random choices of this run",
        seed()
    ));
}

/// Raised by the first signal. A second ends the program at once, but only Ctrl-C may cut a save short.
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM].into_iter().chain(hangup()) {
        if signal == SIGINT || !SAVES.load(Relaxed) {
            signal_hook::flag::register_conditional_shutdown(signal, 130, flag.clone()).ok();
        }
        signal_hook::flag::register(signal, flag.clone()).ok();
    }
    flag
});

/// The signal of a closed terminal, unless `nohup` has asked to ignore it.
#[cfg(unix)]
fn hangup() -> Option<i32> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    // Where the system does not tell, `nohup` shows by taking both outputs away from the terminal.
    let has_terminal = || std::io::stdout().is_terminal() || std::io::stderr().is_terminal();
    let signal = signal_hook::consts::SIGHUP;
    mask.map_or_else(has_terminal, |mask| mask >> (signal - 1) & 1 == 0)
        .then_some(signal)
}

#[cfg(not(unix))]
fn hangup() -> Option<i32> {
    None
}

/// Must come before any computation.
pub(super) fn protect_save() {
    SAVES.store(true, Relaxed);
}

pub(super) fn print_all<T: AsRef<str>>(pieces: impl IntoIterator<Item = T>) -> anyhow::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let written = pieces
        .into_iter()
        .try_for_each(|piece| out.write_all(piece.as_ref().as_bytes()));
    written
        .and_then(|()| out.flush())
        .context("cannot write the result")
}

pub(super) fn print(text: &str) -> anyhow::Result<()> {
    print_all([text])
}

pub(super) fn print_json(value: &serde_json::Value) -> anyhow::Result<()> {
    print_all([&serde_json::to_string_pretty(value)?, "\n"])
}

/// Messages quote the names and the contents of files, so none is written as it is.
pub(super) fn tell(message: impl Display) {
    let message = printable_lines(&message.to_string());
    writeln!(std::io::stderr(), "{message}").ok();
}

/// Tells what a reader has had to guess or leave out.
pub(super) fn tell_notices(notices: &[String]) {
    for notice in notices {
        tell(format_args!("note: {notice}"));
    }
}

/// Runs a computation under limits. It stops on Ctrl-C, and a terminal shows what it is doing.
pub(super) fn watched<T>(
    limits: Limits,
    task: impl FnOnce(&Control) -> Result<T, Error>,
) -> Result<T, Error> {
    watched_with(limits, String::new, task)
}

/// Like [`watched`], with more to say in front of the progress line.
pub(super) fn watched_with<T>(
    limits: Limits,
    status: impl Fn() -> String + Send + 'static,
    task: impl FnOnce(&Control) -> Result<T, Error>,
) -> Result<T, Error> {
    let cancel = Cancel::seeded(seed());
    let clock = Instant::now();
    let interrupted = INTERRUPTED.clone();
    let style = || {
        ProgressStyle::with_template("{elapsed:>4} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner())
    };
    let bar = std::io::stderr()
        .is_terminal()
        .then(|| ProgressBar::new_spinner().with_style(style()));
    let shown = bar.clone();
    let observed = cancel.clone();
    let watch = Watch::new(limits, &cancel, move || {
        if let Some(bar) = shown
            .as_ref()
            .filter(|bar| clock.elapsed() > Duration::from_millis(300) && !bar.is_finished())
        {
            bar.set_message(printable(&(status() + &observed.progress().line())));
        }
        interrupted.load(Relaxed).then_some(Error::Cancelled)
    });
    let outcome = task(&Control::new(&cancel));
    drop(watch);
    bar.inspect(ProgressBar::finish_and_clear);
    outcome
}

/// Gives a part of an answer early, if the rest takes over a second more. Only the first such part is given.
pub(super) fn tell_meanwhile(message: String) {
    static FIRST: std::sync::Once = std::sync::Once::new();
    FIRST.call_once(|| {
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_secs(1));
            tell(format_args!("note: {message}"));
        });
    });
}
