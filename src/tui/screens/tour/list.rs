//! The list of the tour's lessons.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::lessons::LESSONS;
use crate::algebra::Result;
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, PLAIN, SELECTED};

pub(super) struct LessonList {
    pub selected: usize,
    /// Shows the lesson of a number.
    pub show: fn(usize, &mut Context) -> Result<()>,
}

impl Screen for LessonList {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        self.selected = keys::moved(self.selected, LESSONS.len(), key).unwrap_or(self.selected);
        match key {
            "Enter" => (self.show)(self.selected, context).map(|()| Outcome::Close),
            "Esc" | "q" | "T" => Ok(Outcome::Close),
            _ => Ok(Outcome::Handled),
        }
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, _: Rect, _: &mut Pictures) {
        let count = LESSONS.len();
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
            Line::styled(
                format!("{:2}  {}", number + 1, LESSONS[number].title),
                style,
            )
        };
        theme::lines(
            buffer,
            inside,
            theme::window(self.selected, count, inside.height).map(line),
        );
    }
}
