//! Asking for one line of text.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Field;
use crate::algebra::{Error, Result};
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Context, Input, Outcome, Screen, Status};
use crate::tui::text::paragraph;
use crate::tui::theme::{self, ALERT, DIM};

const WIDTH: u16 = 76;

type Answer = Box<dyn Fn(&str, &mut Context) -> Result<()>>;

pub(crate) struct Prompt {
    title: &'static str,
    hint: String,
    pub field: Field,
    pub keys: &'static str,
    /// Why the last answer was not taken.
    pub error: Option<String>,
    /// What Enter does. If it fails, the prompt stays and shows the error.
    answer: Answer,
}

impl Prompt {
    /// `answer` is given the screen that has opened the prompt.
    pub(crate) fn new<S: Screen>(
        title: &'static str,
        hint: impl Into<String>,
        offer: &str,
        answer: impl Fn(&mut S, &str, &mut Context) -> Result<()> + 'static,
    ) -> Self {
        Self {
            title,
            hint: hint.into(),
            field: Field::new(offer),
            keys: "Enter accepts · Ctrl-U clears · Esc closes",
            error: None,
            answer: Box::new(move |text, context| {
                context.with(|screen, context| answer(screen, text, context))
            }),
        }
    }

    /// An answer that must not be left empty.
    pub(crate) fn required(text: &str) -> Result<&str> {
        match text {
            "" => Err(Error::input("Type an answer, or press Esc.")),
            _ => Ok(text),
        }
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
        self.field.draw(buffer, row.unwrap_or_default());
    }
}

impl Screen for Prompt {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        match input {
            Input::Mouse(..) => return Ok(Outcome::Ignored),
            Input::Key("Esc", _) => return Ok(Outcome::Close),
            Input::Key("Enter", _) => match (self.answer)(&self.field.text(), context) {
                Ok(()) => return Ok(Outcome::Close),
                Err(error) => self.error = Some(error.to_string()),
            },
            _ => {
                self.field.edit(input);
                self.error = None;
            }
        }
        Ok(Outcome::Handled)
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, _: Rect, _: &mut Pictures) {
        self.draw_under(buffer, Vec::new());
    }
}
