//! Taking over the terminal, the loop of frames, and giving it back however that ends.

#[cfg(any(test, not(unix)))]
mod burst;
#[cfg(unix)]
mod decoder;
mod images;
mod input;
#[cfg_attr(not(unix), allow(dead_code))]
mod replies;
mod sixel;

use std::io::{self, BufWriter, Stdout, Write, stdout};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode,
    enable_raw_mode, window_size,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use self::images::ShownImages;
use self::input::{Input, Inputs};
use self::replies::Capabilities;
pub(crate) use self::replies::PictureMode;
use super::app::App;
use super::launch::Launch;
use crate::algebra::Error;
use crate::formats::escape::printable_path;
use crate::picture::Shade;
use crate::session::Opened;

/// How long after the questions their answers may come. If the program ended sooner, the shell would get them.
const ANSWER_TIME: Duration = Duration::from_millis(1000);

/// A frame may begin a job that only the next one sees, so this many pass before the screen sleeps.
const CALM_FRAMES: u8 = 3;

fn take_over() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(stdout(), EnterAlternateScreen, EnableBracketedPaste)
}

/// A screen that knows nothing of what was drawn before.
fn blank_screen() -> io::Result<Terminal<CrosstermBackend<BufWriter<Stdout>>>> {
    execute!(stdout(), Clear(ClearType::All))?;
    Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
        1 << 16,
        stdout(),
    )))
}

fn restore() {
    execute!(
        stdout(),
        DisableMouseCapture,
        DisableBracketedPaste,
        LeaveAlternateScreen,
        cursor::Show
    )
    .ok();
    disable_raw_mode().ok();
}

/// Restores the terminal when it is dropped.
struct Guard;

impl Guard {
    fn new() -> io::Result<Self> {
        let report = std::panic::take_hook();
        let screen = std::thread::current().id();
        // A job's panic is caught and shown on screen. The screen's own is printed, once the terminal is back.
        std::panic::set_hook(Box::new(move |panic| {
            if std::thread::current().id() == screen {
                restore();
                report(panic);
            }
        }));
        let guard = Self;
        take_over().map(|()| guard)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            restore();
        }
    }
}

/// The size of a cell in pixels, where the system knows it.
fn cell_size() -> Option<[u16; 2]> {
    let size = window_size().ok()?;
    let cell = [
        size.width.checked_div(size.columns)?,
        size.height.checked_div(size.rows)?,
    ];
    matches!(cell, [1..=100, 2..=200]).then_some(cell)
}

struct Console {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
    inputs: Inputs,
    capabilities: Capabilities,
    gallery: ShownImages,
    has_mouse: bool,
    asked: Instant,
}

impl Console {
    fn open(mut capabilities: Capabilities) -> io::Result<Self> {
        let inputs = Inputs::open()?;
        capabilities.cell = cell_size();
        if cfg!(unix) {
            // A terminal that does not know a question may print it, which the clearing undoes.
            write!(stdout(), "{}", capabilities.questions())?;
        } else {
            capabilities.has_answered = true;
        }
        Ok(Self {
            terminal: blank_screen()?,
            inputs,
            capabilities,
            gallery: ShownImages::default(),
            has_mouse: false,
            asked: Instant::now(),
        })
    }

    fn draw(&mut self, app: &mut App) -> io::Result<()> {
        self.capabilities.apply(&mut app.context.launch.appearance);
        let size = self.terminal.get_frame().area();
        let mut images = Vec::new();
        let frame = self
            .terminal
            .draw(|frame| images = app.draw(frame.buffer_mut()))?;
        let is_resized = frame.area != size;
        let out = self.terminal.backend_mut();
        if is_resized {
            self.gallery.remove(out, 0)?;
        }
        self.gallery
            .show(out, images, app.context.launch.appearance)?;
        if let Some(text) = app.context.clipboard.take() {
            // OSC 52 sets the clipboard, also across ssh.
            write!(out, "\x1b]52;c;{}\x07", STANDARD.encode(text))?;
            out.flush()?;
        }
        let wants_mouse = !app.top().is_text;
        match (self.has_mouse, wants_mouse) {
            (false, true) => execute!(out, EnableMouseCapture)?,
            (true, false) => execute!(out, DisableMouseCapture)?,
            _ => {}
        }
        self.has_mouse = wants_mouse;
        Ok(())
    }

    /// Gives the terminal back to the shell, and takes it again once the program is continued.
    #[cfg(unix)]
    fn suspend(&mut self, is_by_key: bool) -> io::Result<()> {
        use rustix::process::{
            Signal, getpgrp, getpid, getsid, kill_current_process_group, kill_process,
        };

        // A shell with job control gives each job a group of its own. Without one, nobody could continue the program.
        if getsid(None) == Ok(getpgrp()) {
            return Ok(());
        }
        self.gallery.remove(self.terminal.backend_mut(), 0)?;
        self.terminal.backend_mut().flush()?;
        restore();
        // Ctrl-Z stops the whole job, since a shell waits for a wrapper script too. This process handles
        // SIGTSTP itself, and only SIGSTOP stops it in the same instant as the others.
        match is_by_key {
            true => kill_current_process_group(Signal::STOP)?,
            false => kill_process(getpid(), Signal::STOP)?,
        }
        take_over()?;
        self.terminal = blank_screen()?;
        self.has_mouse = false;
        Ok(())
    }

    fn run(&mut self, app: &mut App) -> Result<()> {
        let mut last_input = Instant::now();
        let mut calm = 0;
        while !app.is_done() {
            app.tick();
            self.draw(app)?;
            calm = if app.is_busy() { 0 } else { calm + 1 };
            // What a key began comes within a few frames; after that, the cores are better left to the work.
            let is_fresh = last_input.elapsed() < Duration::from_millis(40);
            let pause = Duration::from_millis(if is_fresh { 2 } else { 25 });
            let mut patience = (calm < CALM_FRAMES).then_some(pause);
            while !app.is_done()
                && let Some(input) = self.inputs.next(patience)
            {
                match input {
                    #[cfg(unix)]
                    Input::Suspended => self.suspend(false)?,
                    #[cfg(unix)]
                    Input::Event(crossterm::event::Event::Key(key))
                        if super::keys::name(key) == "Ctrl-Z" =>
                    {
                        self.suspend(true)?
                    }
                    Input::Event(event) => app.handle(event),
                    Input::Reply(reply) => self.capabilities.receive(reply),
                    Input::Resized => {
                        self.capabilities.cell = cell_size().or(self.capabilities.cell)
                    }
                    Input::Ended => return Err(Error::Cancelled.into()),
                }
                app.tick();
                patience = Some(Duration::ZERO);
                last_input = Instant::now();
                calm = 0;
            }
        }
        Ok(())
    }

    fn close(mut self) {
        self.gallery.remove(self.terminal.backend_mut(), 0).ok();
        while !self.capabilities.has_answered {
            match self
                .inputs
                .next(Some(ANSWER_TIME.saturating_sub(self.asked.elapsed())))
            {
                Some(Input::Reply(reply)) => self.capabilities.receive(reply),
                Some(Input::Ended) | None => break,
                Some(_) => {}
            }
        }
        // Its own ending panics if the terminal has gone.
        self.terminal.backend_mut().flush().ok();
        std::mem::forget(self.terminal);
    }
}

/// `shade` is that of the background, if the user has named it.
pub(crate) fn run(
    opened: Option<Opened>,
    launch: Launch,
    mode: PictureMode,
    shade: Option<Shade>,
) -> Result<()> {
    const REFUSAL: &str = "cannot take over the terminal; to print the basis, use `gbwalk-tui run`";
    let mut app = App::new(opened, launch);
    let guard = Guard::new().context(REFUSAL)?;
    let mut console = Console::open(Capabilities::new(mode, shade)).context(REFUSAL)?;
    let outcome = console.run(&mut app);
    let kept = if outcome.is_err() {
        super::recovery::keep_unsaved(&mut app.context)
    } else {
        Vec::new()
    };
    console.close();
    drop(guard);
    for path in kept {
        let path = printable_path(&path);
        writeln!(io::stderr(), "unsaved work is in {path}").ok();
    }
    // Freeing a large trace would only delay the exit.
    std::mem::forget(app);
    outcome
}
