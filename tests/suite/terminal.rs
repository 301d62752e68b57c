//! The program in a real pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::support::{PROGRAM, output, path, program};

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    screen: Arc<Mutex<vt100::Parser>>,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    fn open(folder: &Path, words: &[&str]) -> Self {
        let pair = native_pty_system().openpty(PtySize { rows: 36, cols: 120, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(words);
        command.cwd(folder);
        command.env("TERM", "xterm-256color");
        let (child, screen) =
            (pair.slave.spawn_command(command).unwrap(), Arc::new(Mutex::new(vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0))));
        let (mut reader, parser) = (pair.master.try_clone_reader().unwrap(), screen.clone());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                parser.lock().unwrap().process(&bytes[..count]);
            }
        });
        Self { child, keyboard: pair.master.take_writer().unwrap(), screen, _master: pair.master }
    }

    fn wait_until(&self, holds: impl Fn(&vt100::Screen) -> bool) {
        let clock = Instant::now();
        while !holds(self.screen.lock().unwrap().screen()) {
            assert!(clock.elapsed() < Duration::from_secs(60), "{}", self.screen.lock().unwrap().screen().contents());
            std::thread::sleep(Duration::from_millis(10));
        }
    }

    fn press(&mut self, keys: &str, then: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self.wait_until(|screen| screen.contents().contains(then));
    }

    /// The exit status, once the terminal has been given back.
    fn end(mut self) -> u32 {
        self.wait_until(|screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        });
        self.child.wait().unwrap().exit_code()
    }
}

#[test]
fn step_save_and_replay() {
    let folder = tempfile::tempdir().unwrap();
    let mut live = Terminal::open(folder.path(), &[path("examples/nine-cones.json").to_str().unwrap()]);
    live.press("", "The reduced basis for grevlex has 5 polynomials");
    live.press("nn\x1b[C", "y³ and x² both weigh 6");
    live.press("G", "Finished");
    live.press("s", "sessions/nine-cones-standard.json");
    live.press("\r", "Saved to");
    live.press("q", "");
    assert_eq!(live.end(), 0);

    let saved = folder.path().join("sessions/nine-cones-standard.json");
    assert!(program(&["verify", saved.to_str().unwrap()], "").out.starts_with("Right: 4 steps"));
    let mut replay = Terminal::open(folder.path(), &[saved.to_str().unwrap()]);
    replay.press("", "start · replay");
    replay.press("nnn", "step 3 of 4");
    replay.press("p", "ω = (3, 2, 2)");
    replay.press("\x03", "");
    assert_eq!(replay.end(), 0);
}

#[test]
fn sigterm_gives_the_terminal_back() {
    let mut terminal = Terminal::open(&path(""), &[]);
    terminal.press("", "nine-cones");
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill {}", terminal.child.process_id().unwrap())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(terminal.end(), 130);
}

#[test]
fn run_shows_progress_and_saves_on_ctrl_c() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("ideal.json"), output("example cyclic 12", "")).unwrap();
    let mut terminal = Terminal::open(folder.path(), &["run", "ideal.json", "--save", "walk.json"]);
    terminal.press("", "computing the start basis");
    terminal.press("\x03", "interrupted");
    assert_eq!(terminal.end(), 130);
    assert!(folder.path().join("walk.json").exists());
}
