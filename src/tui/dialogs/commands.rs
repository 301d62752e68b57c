//! The list of all commands, which narrows as the user types.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::text::{Line, Span};

use super::Reply;
use crate::formats::escape::printable;
use crate::tui::keys::{self, Action, Command};
use crate::tui::theme::{self, DIM, KEY, PLAIN, SELECTED};

#[derive(Default)]
pub(crate) struct CommandList {
    query: String,
    selected: usize,
}

impl CommandList {
    /// The commands that have the most words of the query. One whose key is the query comes first.
    fn matches(&self) -> Vec<&'static Command> {
        let query = self.query.trim();
        let lower = query.to_lowercase();
        let score = |command: &Command| {
            let about = command.about.to_lowercase();
            let begins_word = |word: &&str| {
                about
                    .split(|c: char| !c.is_alphanumeric())
                    .any(|own| own.starts_with(word))
            };
            lower.split([' ', '-']).filter(begins_word).count()
        };
        let best = keys::commands().map(score).max().unwrap_or(0).max(1);
        let has_key = |command: &Command| command.keys().split(' ').any(|key| key == query);
        let mut found: Vec<_> = keys::commands()
            .filter(|command| has_key(command) || score(command) == best)
            .collect();
        found.sort_by_key(|command| !has_key(command));
        found
    }

    pub(crate) fn paste(&mut self, text: &str) {
        self.query.extend(printable(text).chars().take(60));
        self.selected = 0;
    }

    pub(crate) fn key(&mut self, key: KeyEvent) -> Reply<Action> {
        let found = self.matches();
        match key.code {
            KeyCode::Esc => return Reply::Closed,
            KeyCode::Enter => {
                return found
                    .get(self.selected)
                    .map_or(Reply::Open, |command| Reply::Done(command.action));
            }
            KeyCode::Char(_) if key.modifiers.contains(KeyModifiers::CONTROL) => {
                *self = Self::default()
            }
            KeyCode::Char(letter) => self.paste(&letter.to_string()),
            KeyCode::Backspace => {
                self.query.pop();
                self.selected = 0;
            }
            _ => {
                let moved = keys::action(key)
                    .and_then(|action| keys::moved(self.selected, found.len(), action));
                self.selected = moved.unwrap_or(self.selected);
            }
        }
        Reply::Open
    }

    pub(crate) fn draw(&self, buffer: &mut Buffer) {
        let found = self.matches();
        let height = buffer.area.height.saturating_sub(4).clamp(6, 26);
        let window = theme::window(self.selected, found.len(), height - 4);
        let note = format!(
            "{}  ↑ ↓ choose · Enter runs · Esc closes",
            theme::extent(&window, found.len())
        );
        let inside = theme::popup(buffer, (76, height), "Commands", note.trim());
        let mut field = vec![
            Span::styled(": ", KEY),
            Span::raw(self.query.clone()),
            Span::styled(" ", SELECTED),
        ];
        field.extend(
            self.query
                .is_empty()
                .then(|| Span::styled(" type to search", DIM)),
        );
        let row = |index: usize| {
            let style = if index == self.selected {
                SELECTED
            } else {
                PLAIN
            };
            let command = found[index];
            Line::from(vec![
                Span::styled(format!("{:12}", command.keys()), KEY),
                Span::styled(command.about, style),
            ])
        };
        let nothing = found
            .is_empty()
            .then(|| Line::styled("No command has those words.", DIM));
        theme::lines(
            buffer,
            inside,
            [field.into(), Line::default()]
                .into_iter()
                .chain(window.map(row))
                .chain(nothing),
        );
    }
}
