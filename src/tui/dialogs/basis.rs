//! Choosing a format and a path for the basis.

use std::path::PathBuf;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::text::{Line, Span};

use super::{Prompt, Reply};
use crate::formats::write::export::Language;
use crate::tui::keys::is_control;
use crate::tui::theme::{DIM, PLAIN, SELECTED};

/// Each format with its name, its extension and what it is.
const FORMATS: [(Language, &str, &str, &str); 7] = [
    (
        Language::Text,
        "text",
        "txt",
        "one polynomial a line, which this program reads again",
    ),
    (Language::Json, "JSON", "json", "an ideal file"),
    (Language::Latex, "LaTeX", "tex", "formulas for a paper"),
    (Language::Singular, "Singular", "sing", "a script"),
    (Language::Macaulay2, "Macaulay2", "m2", "a script"),
    (Language::Sage, "Sage", "sage", "a script"),
    (Language::Msolve, "msolve", "ms", "an input file"),
];

pub(crate) struct BasisExport {
    selected: usize,
    pub prompt: Prompt,
}

impl BasisExport {
    pub(crate) fn extension(language: Language) -> &'static str {
        let format = FORMATS.iter().find(|format| format.0 == language);
        format.map_or("txt", |format| format.2)
    }

    pub(crate) fn new(about: String, offer: &str) -> Self {
        let mut prompt = Prompt::new("Write the basis", about, offer);
        prompt.keys = "↑ ↓ format · Enter writes · Ctrl-Y copies · Esc closes";
        Self {
            selected: 0,
            prompt,
        }
    }

    fn select(&mut self, selected: usize) {
        let mut path = PathBuf::from(self.prompt.text());
        let [old, new] = [self.selected, selected].map(|index| FORMATS[index].2);
        if path.extension().is_some_and(|extension| extension == old) {
            path.set_extension(new);
            self.prompt.offer(&path.to_string_lossy());
        }
        self.selected = selected;
    }

    /// In the end gives the format, and the path unless the text is to be copied.
    pub(crate) fn key(&mut self, key: KeyEvent) -> Reply<(Language, Option<String>)> {
        let language = FORMATS[self.selected].0;
        match key.code {
            KeyCode::Up => self.select(self.selected.saturating_sub(1)),
            KeyCode::Down => self.select((self.selected + 1).min(FORMATS.len() - 1)),
            _ if is_control(key, 'y') => return Reply::Done((language, None)),
            _ => match self.prompt.key(key) {
                Reply::Done(path) => return Reply::Done((language, Some(path))),
                Reply::Closed => return Reply::Closed,
                Reply::Open => {}
            },
        }
        Reply::Open
    }

    pub(crate) fn draw(&self, buffer: &mut Buffer) {
        let row = |(index, (_, name, _, about)): (usize, (Language, &str, &str, &'static str))| {
            let style = if index == self.selected {
                SELECTED
            } else {
                PLAIN
            };
            Line::from(vec![
                Span::styled(format!(" {name:10}"), style),
                Span::styled(format!(" {about}"), DIM),
            ])
        };
        let mut above: Vec<Line> = FORMATS.into_iter().enumerate().map(row).collect();
        above.push(Line::default());
        self.prompt.draw_under(buffer, above);
    }
}
