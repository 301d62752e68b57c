//! Where the program starts without a file: the tour, examples, saved sessions, and a way to type an ideal.

use std::path::{Path, PathBuf};

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::Ideal;
use crate::formats::escape::printable;
use crate::formats::examples::{GROUPS, example};
use crate::formats::write::brief::{self, fit};
use crate::formats::write::print::{Printer, Style};
use crate::formats::write::report;
use crate::tui::keys::{self, Action};
use crate::tui::text;
use crate::tui::theme::{self, BOLD, DIM, Frame, KEY, PLAIN, SELECTED};

#[derive(Clone)]
pub(crate) enum Pick {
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

struct Entry {
    group: &'static str,
    name: String,
    about: String,
    pick: Pick,
}

pub(crate) struct Chooser {
    entries: Vec<Entry>,
    selected: usize,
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

impl Chooser {
    pub(crate) fn new(folder: &Path, recovered: Vec<PathBuf>) -> Self {
        let mut entries = Vec::new();
        let mut add = |group, name: &str, about: &str, pick| {
            entries.push(Entry {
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
        Self {
            entries,
            selected: 0,
        }
    }

    pub(crate) fn act(&mut self, action: Action) -> Option<Pick> {
        self.selected =
            keys::moved(self.selected, self.entries.len(), action).unwrap_or(self.selected);
        matches!(action, Action::Open | Action::NextPhase)
            .then(|| self.entries[self.selected].pick.clone())
    }

    /// The entries under their groups' names, and the place of the selected one among those lines.
    fn lines(&self, width: usize) -> (Vec<Line<'static>>, usize) {
        let mut lines = Vec::new();
        let mut place = 0;
        for (number, entry) in self.entries.iter().enumerate() {
            if number == 0 || self.entries[number - 1].group != entry.group {
                lines.push(Line::styled(format!(" {}", entry.group), KEY));
            }
            let is_chosen = number == self.selected;
            if is_chosen {
                place = lines.len();
            }
            let about = fit(&entry.about, width.saturating_sub(20));
            lines.push(Line::from(vec![
                Span::raw("  "),
                Span::styled(
                    format!(" {:16}", entry.name),
                    if is_chosen { SELECTED } else { BOLD },
                ),
                Span::styled(format!(" {about}"), if is_chosen { PLAIN } else { DIM }),
            ]));
        }
        (lines, place)
    }

    fn preview(ideal: &Ideal, buffer: &mut Buffer, area: Rect, style: Style) {
        let printer = Printer::new(&ideal.variables, style);
        let [from, to] = [&ideal.from, &ideal.to].map(|order| brief::order(order, &printer));
        let title = format!("{} · {from} {} {to}", report::ring(ideal), printer.arrow());
        let count = ideal.generators.len();
        let shown = 0..count.min(area.height.saturating_sub(2).into());
        let inside = theme::panel(
            buffer,
            area,
            &title,
            &theme::extent(&shown, count),
            Frame::Plain,
        );
        let inside = inside.inner(Margin::new(1, 0));
        let generators = ideal.generators.iter();
        theme::lines(
            buffer,
            inside,
            generators.map(|g| text::polynomial(&printer, g, &ideal.from, inside.width.into())),
        );
    }

    pub(crate) fn draw(&self, buffer: &mut Buffer, area: Rect, style: Style) {
        let example = match &self.entries[self.selected].pick {
            Pick::Example(ideal) if area.height > 20 => Some(ideal),
            _ => None,
        };
        let heights = [
            Length(1),
            Fill(1),
            Length(if example.is_some() { 6 } else { 0 }),
        ];
        let [top, list, preview] = Layout::vertical(heights).areas(area);
        let motto = Span::raw(" · watch a Gröbner basis walk from one order to another");
        theme::lines(
            buffer,
            top,
            [Line::from(vec![Span::styled(" gbwalk-tui", BOLD), motto])],
        );
        let (lines, place) = self.lines(usize::from(list.width).saturating_sub(2));
        let window = theme::window(place, lines.len(), list.height.saturating_sub(2));
        let note = if window.end < lines.len() {
            "↓ more"
        } else {
            ""
        };
        let inside = theme::panel(buffer, list, "Examples and sessions", note, Frame::Focused);
        theme::lines(buffer, inside, lines.into_iter().skip(window.start));
        if let Some(ideal) = example {
            Self::preview(ideal, buffer, preview, style);
        }
    }
}
