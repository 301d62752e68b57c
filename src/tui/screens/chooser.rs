//! Where the program starts without a file: the tour, examples, saved sessions, and a way to type an ideal.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::editor::Editor;
use super::explorer::path_of;
use super::opening::{open_file, replace};
use super::tour;
use crate::algebra::{Ideal, Result};
use crate::engine::Limits;
use crate::formats::escape::printable;
use crate::formats::examples::{GROUPS, example, recommended_method};
use crate::formats::write::brief::{self, fit};
use crate::formats::write::print::{Printer, Style};
use crate::formats::write::report;
use crate::picture::render::drawing::Key;
use crate::picture::{Camera, Sketch, Subject};
use crate::session::Opened;
use crate::tui::canvas::Canvas;
use crate::tui::dialogs::Prompt;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::recovery;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status};
use crate::tui::text;
use crate::tui::theme::{self, BOLD, DIM, Frame, PLAIN, SELECTED};

/// The fan of an example is filled in for at most this long.
const FAN_TIME: Duration = Duration::from_secs(2);

const INTRODUCTION: &str = "An ideal has one reduced Gröbner basis for each cone of its `fan`, such as the one below. \
    The basis for lex solves the equations, but is hard to compute. So a `walk` begins with an easy basis, and \
    changes it a little at each wall on the way to the cone of lex.";

#[derive(Clone)]
enum Pick {
    Tour,
    Example(Box<Ideal>),
    File(PathBuf),
    /// Work that was unsaved when the program had to end.
    Recovered(PathBuf),
    /// Type an ideal.
    Editor,
    /// Type the path of a file.
    Path,
}

struct Offer {
    group: &'static str,
    name: String,
    about: String,
    pick: Pick,
}

struct Chooser {
    entries: Vec<Offer>,
    selected: usize,
    /// The fan of the selected example.
    canvas: Canvas,
}

fn sessions(folder: &Path) -> Vec<PathBuf> {
    let files = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = files.map(|file| file.path()).collect();
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "json")
    });
    paths.sort();
    paths
}

pub(super) fn open(context: &mut Context) -> Result<()> {
    let recovered = recovery::recovered(context.launch.recovery.as_deref());
    context.open(Chooser::new(&context.launch.folder, recovered))
}

impl Pick {
    fn open(self, context: &mut Context) -> Result<()> {
        match self {
            Self::Tour => tour::show_lesson(0, context),
            Self::Example(ideal) => {
                let ideal = context.launch.overrides.apply(*ideal)?;
                let method = recommended_method(&ideal).filter(|_| !context.launch.method_given);
                let mut opened = Opened::ideal(ideal, Vec::new());
                opened.session.options_mut().method = method.unwrap_or_default();
                replace(opened, context)
            }
            Self::File(path) => open_file(&path, context),
            Self::Recovered(path) => {
                let path = recovery::set_aside(&path);
                let is_typed = path.extension().is_some_and(|extension| extension == "txt");
                match is_typed.then(|| std::fs::read_to_string(&path)) {
                    Some(Ok(text)) => context.open(Editor::new(Some(&text))),
                    _ => open_file(&path, context),
                }
            }
            Self::Editor => context.open(Editor::new(None)),
            Self::Path => {
                let open = |_: &mut Chooser, text: &str, context: &mut Context| {
                    open_file(&path_of(Prompt::required(text)?), context)
                };
                context.open(Prompt::new(
                    "Open",
                    "The path of an ideal or a session.",
                    "",
                    open,
                ))
            }
        }
    }
}

/// Opens a pasted path or ideal. If it cannot be read, the editor stays and says why.
fn open_pasted(text: &str, context: &mut Context) -> Result<()> {
    let path = path_of(text.trim());
    if text.len() < 4096 && path.is_file() {
        open_file(&path, context)
    } else {
        context.open(Editor::pasted(text))
    }
}

impl Chooser {
    fn new(folder: &Path, recovered: Vec<PathBuf>) -> Self {
        let mut entries = Vec::new();
        let mut add = |group, name: &str, about: &str, pick| {
            entries.push(Offer {
                group,
                name: name.into(),
                about: about.into(),
                pick,
            });
        };
        for path in recovered {
            let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
            add(
                "Recovered",
                "unsaved work",
                &format!("Go on with {name}"),
                Pick::Recovered(path),
            );
        }
        add(
            "Begin",
            "the tour",
            "New to the walk? Short lessons on the live screen",
            Pick::Tour,
        );
        add("Begin", "new ideal", "Type or paste your own", Pick::Editor);
        add(
            "Begin",
            "open a file",
            "An ideal or a session, by its path",
            Pick::Path,
        );
        for (group, names) in GROUPS {
            for ideal in names.iter().filter_map(|name| example(name, &[]).ok()) {
                add(
                    group,
                    &ideal.name,
                    &ideal.description,
                    Pick::Example(ideal.clone().into()),
                );
            }
        }
        for path in sessions(folder) {
            let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
            add(
                "Saved sessions",
                "session",
                &format!("Replay {name}"),
                Pick::File(path),
            );
        }
        let mut chooser = Self {
            entries,
            selected: 0,
            canvas: Canvas::new(Camera::Whole),
        };
        chooser.select(0);
        chooser
    }

    /// The ideal whose fan is shown: the selected example, or else the first.
    fn pictured(&self) -> Option<&Ideal> {
        let mut entries = [&self.entries[self.selected]]
            .into_iter()
            .chain(&self.entries);
        entries.find_map(|entry| match &entry.pick {
            Pick::Example(ideal) => Some(&**ideal),
            _ => None,
        })
    }

    fn select(&mut self, selected: usize) {
        self.selected = selected;
        // A canvas keeps the fans of one ideal.
        self.canvas = Canvas::new(Camera::Whole);
        let subject = self
            .pictured()
            .and_then(|ideal| Subject::new(ideal, Sketch::empty(ideal), None));
        self.canvas.show(subject);
    }

    fn line(&self, number: usize, width: usize) -> Line<'static> {
        let entry = &self.entries[number];
        let (name, about) = if number == self.selected {
            (SELECTED, PLAIN)
        } else {
            (BOLD, DIM)
        };
        let words = match width.saturating_sub(18) {
            ..20 => String::new(),
            room => fit(&entry.about, room),
        };
        Line::from(vec![
            Span::styled(format!(" {:16}", entry.name), name),
            Span::styled(format!(" {words}"), about),
        ])
    }

    /// What the selected entry is good for, and an example's ring and generators.
    fn description(&self, area: Rect, style: Style) -> Vec<Line<'static>> {
        let entry = &self.entries[self.selected];
        let width = area.width.saturating_sub(4);
        let mut lines = text::paragraph(&entry.about, width, PLAIN);
        let Pick::Example(ideal) = &entry.pick else {
            lines.push(Line::default());
            lines.extend(text::stressed(INTRODUCTION, width, PLAIN));
            return lines;
        };
        let printer = Printer::new(&ideal.variables, style);
        let [from, to] = [&ideal.from, &ideal.to].map(|order| brief::order(order, &printer));
        let ring = format!("{} · {from} {} {to}", report::ring(ideal), printer.arrow());
        lines.push(Line::styled(fit(&ring, width.into()), DIM));
        let count = ideal.generators.len();
        let room = usize::from(area.height / 5).max(3);
        let shown = if count > room { room - 1 } else { count };
        let generators = ideal.generators[..shown].iter();
        lines.extend(generators.map(|g| text::polynomial(&printer, g, &ideal.from, width.into())));
        lines.extend(
            (shown < count).then(|| Line::styled(format!("and {} more", count - shown), DIM)),
        );
        lines
    }

    fn draw_preview(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let lines = self.description(area, pictures.appearance.style());
        let height = match self.canvas.subject {
            Some(_) => lines.len() as u16 + 2,
            None => area.height,
        };
        let [words, picture] = Layout::vertical([Length(height), Fill(1)]).areas(area);
        let inside = theme::panel(
            buffer,
            words,
            &self.entries[self.selected].name,
            "",
            Frame::Plain,
        );
        theme::lines(buffer, inside.inner(Margin::new(1, 0)), lines);
        self.canvas.hide();
        if picture.height > 6 {
            let key = Key {
                title: self.canvas.key().title,
                ..Key::default()
            };
            self.canvas
                .draw(buffer, picture, pictures, &key, Frame::Plain, 1.0);
        }
    }
}

impl Screen for Chooser {
    fn commands(&self, commands: &mut Commands) {
        commands.task = "Choosing";
        commands.describe("↑ ↓", "choose an example or a session");
        commands.describe("Enter →", "open it; pasting an ideal or a path opens that");
        commands
            .footer
            .extend([("↑↓", "choose"), ("Enter", "open")]);
    }

    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        match input {
            Input::Paste(text) => open_pasted(text, context)?,
            Input::Key(key, _) if matches!(keys::arrow(key), "Enter" | "→") => {
                self.entries[self.selected].pick.clone().open(context)?
            }
            Input::Key(key, _) => match keys::moved(self.selected, self.entries.len(), key) {
                Some(selected) => self.select(selected),
                None => return Ok(Outcome::Ignored),
            },
            Input::Mouse(..) => return Ok(Outcome::Ignored),
        }
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, _: &mut Context) -> Result<()> {
        if let Some(ideal) = self.pictured().cloned() {
            let limits = Limits {
                time: Some(FAN_TIME),
                ..Limits::default()
            };
            self.canvas.fill(&ideal, limits);
        }
        self.canvas.tick();
        Ok(())
    }

    fn status(&self) -> Status {
        Status::busy_if(self.canvas.is_busy())
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let width = match body.width {
            ..56 => 0,
            all @ ..110 => all - 28,
            all => all / 2,
        };
        let [list, preview] = Layout::horizontal([Fill(1), Length(width)]).areas(body);
        let motto = Span::raw(" · watch a Gröbner basis walk from one order to another");
        theme::lines(
            buffer,
            top,
            [Line::from(vec![Span::styled(" gbwalk-tui", BOLD), motto])],
        );
        let room = usize::from(list.width).saturating_sub(4);
        let rows = (0..self.entries.len())
            .map(|number| (self.entries[number].group, self.line(number, room)));
        let (lines, has_more) = theme::grouped(rows, self.selected, list.height.saturating_sub(2));
        let note = if has_more { "↓ more" } else { "" };
        let inside = theme::panel(buffer, list, "Examples and sessions", note, Frame::Focused);
        theme::lines(buffer, inside.inner(Margin::new(1, 0)), lines);
        if !preview.is_empty() {
            self.draw_preview(buffer, preview, pictures);
        }
    }
}
