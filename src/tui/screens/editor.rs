//! Typing or pasting an ideal, in any format that a file may have. It is read again after each change.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui_textarea::{CursorMove, TextArea};

use super::opening::replace;
use crate::algebra::Result;
use crate::engine::Limits;
use crate::formats::escape::printable;
use crate::formats::write::brief;
use crate::formats::write::export::{Language, write_ideal};
use crate::formats::write::print::{Printer, counted};
use crate::formats::write::report;
use crate::formats::{Overrides, Reading, read_ideal};
use crate::session::Opened;
use crate::tui::dialogs::{confirm, text_area};
use crate::tui::explorer::Explorer;
use crate::tui::job::{Job, Memo};
use crate::tui::pictures::Pictures;
use crate::tui::recovery;
use crate::tui::screen::{Commands, Context, Input, Outcome, Screen, Status, Unsaved};
use crate::tui::text::{self, paragraph};
use crate::tui::theme::{self, ALERT, BOLD, DIM, Frame};

const TEMPLATE: &str = "# One polynomial or equation to a line. Optional lines, for example:
# `variables: x, y, z`, `field: 32003`, `from: grevlex`, `to: lex`.
# JSON, LaTeX, and input for Singular, Sage, SymPy and others can be pasted too.
";

pub(super) struct Editor {
    field: TextArea<'static>,
    /// Counts the changes of the text.
    version: u64,
    reading: Memo<u64, Result<Reading>>,
    /// Whether the user asked to go on, and the text is still being read.
    submitted: bool,
}

/// A line that is safe to show. Its tabs stay, since they may part two polynomials.
fn with_tabs(line: &str) -> String {
    line.split('\t')
        .map(printable)
        .collect::<Vec<_>>()
        .join("\t")
}

/// The line and the column that an error names.
fn place(message: &str) -> Option<(usize, usize)> {
    let (line, rest) = message.strip_prefix("line ")?.split_once(", column ")?;
    Some((
        line.parse::<usize>().ok()?.checked_sub(1)?,
        rest.split(':')
            .next()?
            .parse::<usize>()
            .ok()?
            .checked_sub(1)?,
    ))
}

pub(super) fn open(explorer: &mut Explorer, context: &mut Context) -> Result<()> {
    // The same method goes on under the new orders, unless the size of the ideal chose it.
    context.launch.options = explorer.session.options().clone();
    context.open(Editor::new(Some(&write_ideal(
        explorer.ideal(),
        Language::Text,
    )?)))
}

impl Editor {
    pub(super) fn new(text: Option<&str>) -> Self {
        let mut field = text_area(text.unwrap_or(TEMPLATE));
        field.set_line_number_style(DIM);
        field.set_hard_tab_indent(true);
        if text.is_some() {
            field.move_cursor(CursorMove::Top);
        }
        Self {
            field,
            version: 0,
            reading: Memo::default(),
            submitted: false,
        }
    }

    /// An editor that goes on by itself if this text is an ideal.
    pub(super) fn pasted(text: &str) -> Self {
        let mut editor = Self::new(Some(""));
        editor.paste(text);
        editor.submitted = true;
        editor
    }

    fn text(&self) -> String {
        self.field.lines().join("\n")
    }

    fn paste(&mut self, text: &str) {
        self.field.insert_str(
            text.replace("\r\n", "\n")
                .split(['\n', '\r'])
                .map(with_tabs)
                .collect::<Vec<_>>()
                .join("\n"),
        );
        self.version += 1;
    }

    /// Gives the ideal once the user has asked for it and it is right.
    fn read(&mut self) -> Option<Opened> {
        self.reading.want(self.version, |_| {
            let text = self.field.lines().join("\n");
            Some(Job::spawn(Limits::default(), move |_, send| {
                send(read_ideal(&text, &Overrides::default()));
                Ok(())
            }))
        });
        let reading = self.reading.fresh()?;
        match (reading, std::mem::take(&mut self.submitted)) {
            (Ok(reading), true) => {
                let notices = reading.notices.iter().cloned().chain(reading.summary());
                return Some(Opened::ideal(reading.ideal.clone(), notices.collect()));
            }
            (Err(error), true) => {
                let jump = |(line, column): (usize, usize)| {
                    Some(CursorMove::Jump(
                        line.try_into().ok()?,
                        column.try_into().ok()?,
                    ))
                };
                place(&error.to_string())
                    .and_then(jump)
                    .into_iter()
                    .for_each(|jump| self.field.move_cursor(jump));
            }
            _ => {}
        }
        None
    }

    /// Marks the line of the error in the gutter, and its character if that is in sight.
    fn mark_fault(&self, buffer: &mut Buffer, area: Rect) -> Option<()> {
        let (line, column) = place(&self.reading.fresh()?.as_ref().err()?.to_string())?;
        let gutter = self.field.lines().len().to_string().len() as u16 + 2;
        let number = |row: &Rect| {
            Rect {
                width: gutter,
                ..*row
            }
            .intersection(area)
            .positions()
            .map(|cell| buffer[cell].symbol())
            .collect::<String>()
        };
        let row = area
            .rows()
            .find(|row| number(row).trim() == (line + 1).to_string())?;
        buffer.set_style(
            Rect {
                width: gutter - 1,
                ..row
            }
            .intersection(area),
            ALERT.reversed().not_dim(),
        );
        let x = row
            .x
            .checked_add(gutter)?
            .checked_add(column.try_into().ok()?)?;
        buffer.set_style(
            Rect { x, width: 1, ..row }.intersection(area),
            ALERT.underlined(),
        );
        Some(())
    }
}

impl Screen for Editor {
    fn commands(&self, commands: &mut Commands) {
        commands.add_for_stack("Esc", "leave the editor", confirm::leave);
        commands.footer.extend([
            ("Ctrl-R", "explore this ideal"),
            ("Ctrl-U", "undo"),
            ("Esc", "back"),
        ]);
    }

    fn handle(&mut self, input: Input, _: &mut Context) -> Result<Outcome> {
        match input {
            Input::Key("Esc", _) | Input::Mouse(..) => return Ok(Outcome::Ignored),
            Input::Key("Ctrl-R" | "F5", _) => self.submitted = true,
            Input::Key(_, key) => {
                self.submitted = false;
                self.version += u64::from(self.field.input(key));
            }
            Input::Paste(text) => self.paste(text),
        }
        Ok(Outcome::Handled)
    }

    fn tick(&mut self, context: &mut Context) -> Result<()> {
        self.read()
            .map_or(Ok(()), |opened| replace(opened, context))
    }

    fn status(&self) -> Status {
        Status {
            is_text: true,
            ..Status::busy_if(self.reading.running().is_some())
        }
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        let typed = Unsaved {
            what: "what you typed",
            keep: Box::new(|folder| recovery::keep(folder, "typed", "txt", &self.text())),
        };
        Vec::from_iter((self.version > 0).then_some(typed))
    }

    fn draw(&mut self, buffer: &mut Buffer, area: Rect, pictures: &mut Pictures) {
        let [above, below] =
            Layout::vertical([Fill(1), Length((area.height / 3).max(6))]).areas(area);
        let is_blank = self
            .field
            .lines()
            .iter()
            .all(|line| line.trim().is_empty() || line.starts_with('#'));
        let width = below.width.saturating_sub(4);
        let (title, lines) = match self.reading.latest().filter(|_| !is_blank) {
            None => (
                "Read as".into(),
                vec![Line::styled(
                    "Nothing yet. Try x^2 + y^2 = 4, and on the next line xy = 1.",
                    DIM,
                )],
            ),
            Some(Err(error)) => (
                "Not yet an ideal".into(),
                paragraph(&error.to_string(), width, ALERT),
            ),
            Some(Ok(Reading {
                ideal,
                system,
                notices,
            })) => {
                let printer = Printer::new(&ideal.variables, pictures.appearance.style());
                let [from, to] =
                    [&ideal.from, &ideal.to].map(|order| brief::order(order, &printer));
                let generators =
                    ideal.generators.iter().take(below.height.into()).map(|g| {
                        text::polynomial(&printer, g, &ideal.from, width.into()).style(BOLD)
                    });
                let lines = notices
                    .iter()
                    .flat_map(|notice| paragraph(notice, width, DIM))
                    .chain(generators)
                    .collect();
                (
                    format!(
                        "Read as {}: {} in {} · {from} to {to}",
                        system.unwrap_or("JSON"),
                        counted(ideal.generators.len(), "generator"),
                        report::ring(ideal)
                    ),
                    lines,
                )
            }
        };
        let inside = theme::panel(buffer, below, &title, "", Frame::Plain);
        theme::lines(buffer, inside.inner(Margin::new(1, 0)), lines);
        let inside = theme::panel(buffer, above, "Ideal", "", Frame::Focused);
        if !inside.is_empty() {
            self.field.render(inside, buffer);
            self.mark_fault(buffer, inside);
        }
    }
}
