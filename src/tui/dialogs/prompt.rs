//! Asking for one line of text, or for a yes.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use super::Reply;
use crate::formats::escape::printable;
use crate::tui::keys::is_control;
use crate::tui::text::paragraph;
use crate::tui::theme::{self, ALERT, DIM, KEY, PLAIN};

const WIDTH: u16 = 76;

/// A field that holds this text, with the caret at its end.
pub(crate) fn text_area(text: &str) -> TextArea<'static> {
    let mut area = TextArea::new(text.split('\n').map(printable).collect());
    area.set_cursor_line_style(PLAIN);
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
    area
}

pub(crate) struct Prompt {
    title: &'static str,
    hint: String,
    field: TextArea<'static>,
    pub keys: &'static str,
    /// Why the last answer was not taken.
    pub error: Option<String>,
}

impl Prompt {
    pub(crate) fn new(title: &'static str, hint: impl Into<String>, offer: &str) -> Self {
        Self {
            title,
            hint: hint.into(),
            field: text_area(offer),
            keys: "Enter accepts · Ctrl-U clears · Esc closes",
            error: None,
        }
    }

    pub(crate) fn text(&self) -> String {
        self.field.lines().concat().trim().into()
    }

    pub(crate) fn offer(&mut self, text: &str) {
        self.field = text_area(text);
    }

    /// The next character replaces the text, and an arrow key goes on editing it.
    pub(crate) fn select_all(&mut self) {
        self.field.select_all();
    }

    pub(crate) fn paste(&mut self, text: &str) {
        self.field
            .insert_str(printable(&text.replace("\\\r", "").replace("\\\n", "")));
    }

    pub(crate) fn key(&mut self, key: KeyEvent) -> Reply<String> {
        match key.code {
            KeyCode::Esc => return Reply::Closed,
            KeyCode::Enter => return Reply::Done(self.text()),
            _ if is_control(key, 'u') => self.offer(""),
            _ if is_control(key, 'm') => {}
            _ => drop(self.field.input(key)),
        }
        self.error = None;
        Reply::Open
    }

    pub(crate) fn draw(&self, buffer: &mut Buffer) {
        self.draw_under(buffer, Vec::new());
    }

    /// Draws it with some lines above the field.
    pub(crate) fn draw_under(&self, buffer: &mut Buffer, above: Vec<Line>) {
        let skipped = above.len() as u16;
        let width = WIDTH.min(buffer.area.width).saturating_sub(4);
        let below = match &self.error {
            Some(error) => paragraph(error, width, ALERT),
            None => paragraph(&self.hint, width, DIM),
        };
        let inside = theme::popup(
            buffer,
            (WIDTH, below.len().min(20) as u16 + skipped + 4),
            self.title,
            self.keys,
        );
        theme::lines(
            buffer,
            inside,
            above
                .into_iter()
                .chain([Line::default(), Line::default()])
                .chain(below),
        );
        let row = inside.rows().nth(skipped.into());
        self.draw_field(buffer, row.unwrap_or_default());
    }

    /// Draws the line in which one types.
    pub(crate) fn draw_field(&self, buffer: &mut Buffer, row: Rect) {
        theme::lines(buffer, row, [Line::styled("›", KEY)]);
        let field = Rect {
            x: row.x + 2,
            ..row
        }
        .intersection(row);
        if !field.is_empty() {
            self.field.render(field, buffer);
        }
    }
}

/// Draws a question that `y` answers.
pub(crate) fn confirm(buffer: &mut Buffer, question: &str) {
    let mut lines = paragraph(question, 60.min(buffer.area.width).saturating_sub(4), PLAIN);
    lines.extend([
        Line::default(),
        theme::hints(&[("y", "yes"), ("n", "no, go back")], 60),
    ]);
    let inside = theme::popup(buffer, (60, lines.len() as u16 + 2), "Are you sure?", "");
    theme::lines(buffer, inside, lines);
}
