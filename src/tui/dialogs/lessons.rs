//! The list of the tour's lessons.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::text::Line;

use super::Reply;
use crate::tui::keys;
use crate::tui::theme::{self, PLAIN, SELECTED};

pub(crate) struct LessonList {
    pub titles: Vec<&'static str>,
    pub selected: usize,
}

impl LessonList {
    pub(crate) fn key(&mut self, key: KeyEvent) -> Reply<usize> {
        let moved = keys::action(key)
            .and_then(|action| keys::moved(self.selected, self.titles.len(), action));
        self.selected = moved.unwrap_or(self.selected);
        match key.code {
            KeyCode::Enter => Reply::Done(self.selected),
            KeyCode::Esc | KeyCode::Char('q' | 'T') => Reply::Closed,
            _ => Reply::Open,
        }
    }

    pub(crate) fn draw(&self, buffer: &mut Buffer) {
        let count = self.titles.len();
        let size = (56, count as u16 + 2);
        let inside = theme::popup(
            buffer,
            size,
            "Lessons",
            "↑ ↓ choose · Enter opens · Esc closes",
        );
        let line = |number: usize| {
            let style = if number == self.selected {
                SELECTED
            } else {
                PLAIN
            };
            Line::styled(format!("{:2}  {}", number + 1, self.titles[number]), style)
        };
        theme::lines(
            buffer,
            inside,
            theme::window(self.selected, count, inside.height).map(line),
        );
    }
}
