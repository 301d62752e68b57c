//! The screen without a terminal: keys go in, and frames come out.

use std::any::Any;
use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};

use crate::algebra::Ideal;
use crate::control::Control;
use crate::formats::Overrides;
use crate::formats::examples::example;
use crate::options::{Arithmetic, Options};
use crate::session::{self, Opened};
use crate::tui::Launch;
use crate::tui::app::App;
use crate::tui::explorer::{Areas, Explorer, View};
use crate::tui::screens;

pub(super) struct Driver {
    pub app: App,
    pub buffer: Buffer,
    pub folder: tempfile::TempDir,
}

pub(super) fn key(name: &str) -> Event {
    let code = match name {
        "→" => KeyCode::Right,
        "←" => KeyCode::Left,
        "↑" => KeyCode::Up,
        "↓" => KeyCode::Down,
        "Enter" => KeyCode::Enter,
        "Esc" => KeyCode::Esc,
        "Tab" => KeyCode::Tab,
        "BackTab" => KeyCode::BackTab,
        "Backspace" => KeyCode::Backspace,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "PageUp" => KeyCode::PageUp,
        "PageDown" => KeyCode::PageDown,
        "Space" => KeyCode::Char(' '),
        _ => KeyCode::Char(name.chars().last().unwrap()),
    };
    Event::Key(KeyEvent::new(
        code,
        if name.starts_with("Ctrl-") {
            KeyModifiers::CONTROL
        } else {
            KeyModifiers::NONE
        },
    ))
}

impl Driver {
    pub(super) fn new(opened: Option<Opened>, launch: Launch) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let app = App::new(
            opened,
            Launch {
                folder: folder.path().into(),
                ..launch
            },
        );
        let mut driver = Self {
            app,
            buffer: Buffer::empty(Rect::new(0, 0, 120, 36)),
            folder,
        };
        driver.settle();
        driver
    }

    pub(super) fn ideal(ideal: Ideal, options: Options) -> Self {
        Self::new(
            Some(Opened::ideal(ideal, Vec::new())),
            Launch {
                options,
                method_given: true,
                ..Launch::default()
            },
        )
    }

    /// With the margins for a picture, which need no time to fill in.
    pub(super) fn without_fan(ideal: Ideal, options: Options) -> Self {
        let launch = Launch {
            options,
            method_given: true,
            ..Launch::default()
        };
        let mut driver = Self::new(None, launch);
        driver.app.context.screens.clear();
        let opened = Opened::ideal(ideal, Vec::new());
        driver
            .app
            .run(|context| screens::open_first(Some(opened), context));
        driver.explorer_mut().arrangement.view = Some(View::Margins);
        driver.settle();
        driver
    }

    pub(super) fn example(name: &str, method: &str) -> Self {
        Self::ideal(
            example(name, &[]).unwrap(),
            Options::default().labelled(method).unwrap(),
        )
    }

    /// An ideal that is no example. Its fan has 50 cones, and its lex basis has long coefficients.
    pub(super) fn fifty_cones(method: &str) -> Self {
        let ideal = Ideal::parse("x^2*y - z + 1, y^2 - x*z, z^2 + x - 2*y").unwrap();
        Self::ideal(ideal, Options::default().labelled(method).unwrap())
    }

    /// A frozen session, whose times make the screen the same in every run.
    pub(super) fn sample(name: &str) -> Self {
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/formats/v1/{name}.json"));
        Self::new(
            Some(session::open(&path, &Overrides::default()).unwrap()),
            Launch {
                ..Launch::default()
            },
        )
    }

    /// The explorer that is shown outside the tour.
    pub(super) fn explorer(&self) -> &Explorer {
        let context = &self.app.context;
        let shown: &dyn Any = context.screens[context.shown()].as_ref();
        shown.downcast_ref().expect("no explorer is shown")
    }

    pub(super) fn explorer_mut(&mut self) -> &mut Explorer {
        let shown = self.app.context.shown();
        self.app.context.screens[shown]
            .find()
            .expect("no explorer is shown")
    }

    pub(super) fn areas(&self) -> Areas {
        self.explorer().areas
    }

    pub(super) fn frame(&mut self) {
        self.app.tick();
        self.buffer.reset();
        self.app.draw(&mut self.buffer);
    }

    /// Draws until the background has nothing more to bring.
    pub(super) fn settle(&mut self) -> &mut Self {
        let clock = Instant::now();
        let mut calm = 0;
        while calm < 3 {
            self.frame();
            calm = if self.app.is_busy() { 0 } else { calm + 1 };
            assert!(
                clock.elapsed() < Duration::from_secs(120),
                "{}",
                self.text()
            );
            std::thread::sleep(Duration::from_millis(if calm == 0 { 2 } else { 0 }));
        }
        self
    }

    /// Like [`Self::settle`], but draws only the last frame. The fan does not fill in.
    pub(super) fn catch_up(&mut self) {
        self.app.tick();
        while self.app.is_busy() {
            std::thread::yield_now();
            self.app.tick();
        }
        self.frame();
    }

    pub(super) fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(event);
        self.settle()
    }

    pub(super) fn press(&mut self, keys: &str) -> &mut Self {
        keys.split(' ')
            .fold(self, |driver, name| driver.send(key(name)))
    }

    pub(super) fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    pub(super) fn point(&mut self, kind: MouseEventKind, cell: Position) -> &mut Self {
        self.send(Event::Mouse(MouseEvent {
            kind,
            column: cell.x,
            row: cell.y,
            modifiers: KeyModifiers::NONE,
        }))
    }

    pub(super) fn click(&mut self, cell: Position) -> &mut Self {
        self.point(MouseEventKind::Down(MouseButton::Left), cell)
    }

    pub(super) fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.settle()
    }

    pub(super) fn lines(&self, area: Rect) -> Vec<String> {
        let line = |row: Rect| {
            row.positions()
                .map(|cell| self.buffer[cell].symbol())
                .collect()
        };
        area.rows().map(line).collect()
    }

    /// The lines inside a panel's frame.
    pub(super) fn panel(&self, area: Rect) -> Vec<String> {
        self.lines(area.inner(Margin::new(1, 1)))
    }

    pub(super) fn text(&self) -> String {
        let lines = self.lines(self.buffer.area);
        let trimmed: Vec<&str> = lines.iter().map(|line| line.trim_end()).collect();
        trimmed.join("\n")
    }

    /// The text of each column of panels, with a space for each break between lines.
    fn running_texts(&self) -> impl Iterator<Item = String> {
        let mut columns = BTreeMap::<usize, String>::new();
        for line in self.lines(self.buffer.area) {
            let mut left = 0;
            for part in line.split(['│', '┃']) {
                *columns.entry(left).or_default() += &format!("{} ", part.trim());
                left += part.chars().count() + 1;
            }
        }
        columns.into_values()
    }

    /// Checks that a text is on the screen. It may go on in the next line of its panel.
    #[track_caller]
    pub(super) fn sees(&mut self, wanted: &str) -> &mut Self {
        let is_seen =
            self.text().contains(wanted) || self.running_texts().any(|text| text.contains(wanted));
        assert!(is_seen, "no {wanted:?} in\n{}", self.text());
        self
    }

    /// Checks that a text is in the frame's whole calculation, which the key A opens.
    #[track_caller]
    pub(super) fn finds_in_calculation(&mut self, wanted: &str) -> &mut Self {
        self.press("A").sees(wanted).press("Esc")
    }

    /// Saves under the name that is offered, and checks the file.
    pub(super) fn saves(&mut self) -> Opened {
        self.press("s Enter").sees("Saved to");
        let newest = std::fs::read_dir(self.folder.path())
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .max_by_key(|path| path.as_os_str().len());
        let opened = session::open(&newest.unwrap(), &Overrides::default()).unwrap();
        session::verify(&opened.session, Arithmetic::Auto, &Control::default()).unwrap();
        assert!(!opened.edited);
        opened
    }
}
