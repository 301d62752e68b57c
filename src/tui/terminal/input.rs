//! Waiting for whatever comes next: a key, an answer of the terminal, a new size or a signal.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use crossterm::event::Event;

use super::replies::Reply;

#[cfg_attr(not(unix), allow(dead_code))]
pub(super) enum Input {
    Event(Event),
    Reply(Reply),
    Resized,
    /// A signal asks the program to stop until it is continued.
    #[cfg(unix)]
    Suspended,
    /// The terminal has gone, or a signal asks the program to end.
    Ended,
}

/// Threads do the waiting, so an idle screen uses no processor time.
pub(super) struct Inputs(Receiver<Input>);

impl Inputs {
    pub(super) fn open() -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        listen(sender)?;
        Ok(Self(receiver))
    }

    /// Waits for at most this long, or with `None` for as long as it takes.
    pub(super) fn next(&self, patience: Option<Duration>) -> Option<Input> {
        match patience {
            Some(patience) => self.0.recv_timeout(patience).ok(),
            None => Some(self.0.recv().unwrap_or(Input::Ended)),
        }
    }
}

#[cfg(not(unix))]
fn listen(sender: Sender<Input>) -> io::Result<()> {
    use crossterm::event::{poll, read};

    /// The keys of a paste follow one another within this time.
    const PAUSE: Duration = Duration::from_millis(5);

    std::thread::spawn(move || {
        let keyboard = &mut super::burst::Keyboard::default();
        while let Ok(first) = read() {
            let following = std::iter::from_fn(|| poll(PAUSE).ok()?.then(read)?.ok());
            let burst = [first].into_iter().chain(following).collect();
            for event in super::burst::gather(burst, keyboard) {
                sender.send(Input::Event(event)).ok();
            }
        }
        sender.send(Input::Ended).ok();
    });
    Ok(())
}

/// crossterm's own reader keeps the terminal's answers to itself, so the bytes are read here.
#[cfg(unix)]
fn listen(sender: Sender<Input>) -> io::Result<()> {
    use std::fs::File;
    use std::io::{IsTerminal, Read};
    use std::os::fd::AsFd;

    use signal_hook::consts::{SIGHUP, SIGTSTP, SIGWINCH, TERM_SIGNALS};
    use signal_hook::iterator::Signals;

    let mut signals = Signals::new(TERM_SIGNALS.iter().chain(&[SIGHUP, SIGTSTP, SIGWINCH]))?;
    let signalled = sender.clone();
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let input = match signal {
                SIGWINCH => Input::Resized,
                SIGTSTP => Input::Suspended,
                _ => Input::Ended,
            };
            signalled.send(input).ok();
        }
    });

    let mut keyboard = match io::stdin().is_terminal() {
        true => File::from(io::stdin().as_fd().try_clone_to_owned()?),
        false => File::open("/dev/tty")?,
    };
    let (chunks, received) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = [0; 4096];
        loop {
            match keyboard.read(&mut bytes) {
                Ok(count @ 1..) => drop(chunks.send(bytes[..count].to_vec())),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => break,
            }
        }
    });
    std::thread::spawn(move || decode(&received, &sender));
    Ok(())
}

#[cfg(unix)]
fn decode(chunks: &Receiver<Vec<u8>>, sender: &Sender<Input>) {
    use super::decoder::{Decoded, Decoder};

    /// A lone ESC is the key, unless more follows within this time.
    const PATIENCE: Duration = Duration::from_millis(150);

    let mut decoder = Decoder::default();
    loop {
        let patience = if decoder.is_undecided() {
            PATIENCE
        } else {
            Duration::MAX
        };
        let decoded = match chunks.recv_timeout(patience) {
            Ok(bytes) => decoder.feed(&bytes),
            Err(mpsc::RecvTimeoutError::Timeout) => Vec::from_iter(decoder.decide()),
            Err(mpsc::RecvTimeoutError::Disconnected) => break,
        };
        for item in decoded {
            let input = match item {
                Decoded::Event(event) => Input::Event(event),
                Decoded::Reply(reply) => Input::Reply(reply),
            };
            sender.send(input).ok();
        }
    }
    sender.send(Input::Ended).ok();
}
