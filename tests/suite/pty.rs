//! A real pseudo-terminal of 120 × 36. The benchmarks and the pictures of the manual use it too.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

pub const COLUMNS: u16 = 120;
pub const ROWS: u16 = 36;

/// What terminals of several kinds answer when the program asks what they can show.
pub const PLAIN: &str = "\x1b[?62;22c";
pub const SIXEL: &str = "\x1b[6;20;10t\x1b[?62;4;22c";
pub const KITTY: &str = "\x1b]11;rgb:1414/1616/1a1a\x1b\\\x1b[6;20;10t\x1b_Gi=31;OK\x1b\\\x1b[?62c";

/// The last of the program's questions.
const QUESTION: &[u8] = b"\x1b[c";

struct Received {
    parser: vt100::Parser,
    bytes: Vec<u8>,
}

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    keyboard: Arc<Mutex<Box<dyn Write + Send>>>,
    received: Arc<Mutex<Received>>,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    pub fn open(program: impl AsRef<OsStr>, folder: &Path, words: &[&str]) -> Self {
        Self::answering(PLAIN, program, folder, words)
    }

    pub fn answering(
        answers: &'static str,
        program: impl AsRef<OsStr>,
        folder: &Path,
        words: &[&str],
    ) -> Self {
        let size = PtySize {
            rows: ROWS,
            cols: COLUMNS,
            ..PtySize::default()
        };
        let pair = native_pty_system().openpty(size).unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(words);
        command.cwd(folder);
        command.env("TERM", "xterm-256color");
        // Recovered work must not land among the user's own.
        command.env("XDG_STATE_HOME", folder.join("state"));
        command.env("COLORTERM", "truecolor");
        for name in ["NO_COLOR", "COLORFGBG", "TMUX", "STY", "ZELLIJ"] {
            command.env_remove(name);
        }
        let parser = vt100::Parser::new(ROWS.try_into().unwrap(), COLUMNS.try_into().unwrap(), 0);
        let terminal = Self {
            child: pair.slave.spawn_command(command).unwrap(),
            keyboard: Arc::new(Mutex::new(pair.master.take_writer().unwrap())),
            received: Arc::new(Mutex::new(Received {
                parser,
                bytes: Vec::new(),
            })),
            _master: pair.master,
        };
        let mut reader = terminal._master.try_clone_reader().unwrap();
        let keyboard = Arc::downgrade(&terminal.keyboard);
        let received = terminal.received.clone();
        std::thread::spawn(move || {
            let mut chunk = vec![0; 1 << 16];
            let mut is_asked = false;
            while let Ok(count @ 1..) = reader.read(&mut chunk) {
                let mut received = received.lock().unwrap();
                received.parser.process(&chunk[..count]);
                received.bytes.extend(&chunk[..count]);
                if !is_asked
                    && received
                        .bytes
                        .windows(QUESTION.len())
                        .any(|part| part == QUESTION)
                {
                    is_asked = true;
                    if let Some(keyboard) = keyboard.upgrade() {
                        keyboard
                            .lock()
                            .unwrap()
                            .write_all(answers.as_bytes())
                            .unwrap();
                    }
                }
            }
        });
        terminal
    }

    pub fn look<T>(&self, at: impl FnOnce(&vt100::Screen) -> T) -> T {
        at(self.received.lock().unwrap().parser.screen())
    }

    /// How many bytes the program has sent.
    pub fn mark(&self) -> usize {
        self.received.lock().unwrap().bytes.len()
    }

    /// What the program has sent between two marks.
    pub fn sent(&self, marks: std::ops::Range<usize>) -> String {
        String::from_utf8_lossy(&self.received.lock().unwrap().bytes[marks]).into()
    }

    /// Waits until the program has sent a text since a mark.
    pub fn wait_for_bytes(&self, mark: usize, text: &str) {
        self.wait(|| self.sent(mark..self.mark()).contains(text));
    }

    pub fn wait_until(&self, holds: impl Fn(&vt100::Screen) -> bool) {
        self.wait(|| self.look(&holds));
    }

    fn wait(&self, holds: impl Fn() -> bool) {
        let clock = Instant::now();
        while !holds() {
            assert!(
                clock.elapsed() < Duration::from_secs(60),
                "{}",
                self.look(vt100::Screen::contents)
            );
            std::thread::sleep(Duration::from_micros(500));
        }
    }

    /// Types the keys, and waits for a text to show.
    pub fn press(&mut self, keys: &str, then: &str) {
        self.keyboard
            .lock()
            .unwrap()
            .write_all(keys.as_bytes())
            .unwrap();
        self.wait_until(|screen| screen.contents().contains(then));
    }

    /// The exit status, once the terminal has been given back.
    pub fn end(mut self) -> u32 {
        self.wait_until(|screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        });
        self.child.wait().unwrap().exit_code()
    }
}
