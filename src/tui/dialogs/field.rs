//! A line in which one types.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use crate::formats::escape::printable;
use crate::tui::screen::Input;
use crate::tui::theme::{self, KEY, PLAIN};

/// A field that holds this text, with the caret at its end.
pub(crate) fn text_area(text: &str) -> TextArea<'static> {
    let mut area = TextArea::new(text.split('\n').map(printable).collect());
    area.set_cursor_line_style(PLAIN);
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
    area
}

pub(crate) struct Field(TextArea<'static>);

impl Field {
    pub(crate) fn new(text: &str) -> Self {
        Self(text_area(text))
    }

    pub(crate) fn text(&self) -> String {
        self.0.lines().concat().trim().into()
    }

    /// The next character replaces the text, and an arrow key goes on editing it.
    pub(crate) fn select_all(&mut self) {
        self.0.select_all();
    }

    pub(crate) fn edit(&mut self, input: Input) {
        match input {
            Input::Key("Ctrl-U", _) => *self = Self::new(""),
            Input::Key("Enter" | "Ctrl-M" | "Ctrl-ENTER", _) | Input::Mouse(..) => {}
            Input::Key(_, key) => drop(self.0.input(key)),
            Input::Paste(text) => {
                let joined = text.replace("\\\r", "").replace("\\\n", "");
                self.0.insert_str(printable(&joined));
            }
        }
    }

    pub(crate) fn draw(&self, buffer: &mut Buffer, row: Rect) {
        theme::lines(buffer, row, [Line::styled("›", KEY)]);
        let field = Rect {
            x: row.x + 2,
            ..row
        }
        .intersection(row);
        if !field.is_empty() {
            self.0.render(field, buffer);
        }
    }
}
