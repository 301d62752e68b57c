//! The tour: a lesson in a few lines, over the live screen that it is about.

mod lessons;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

pub(super) use self::lessons::{Exhibit, LESSONS, Lesson};
use super::explorer::Explorer;
use super::text;
use super::theme::{self, ACCENT, KEY, PLAIN};
use crate::formats::write::print::Style;

/// The characters of the longest text, with room for its line breaks.
const LONGEST_TEXT: u16 = 228;

pub(super) struct Tour {
    pub number: usize,
    /// How many screens lie under the tour's own.
    pub base: usize,
    /// Whether the explorer has been taken to the event of the lesson.
    has_guided: bool,
}

impl Tour {
    pub(super) fn new(number: usize, base: usize) -> Self {
        Self {
            number,
            base,
            has_guided: false,
        }
    }

    pub(super) fn lesson(&self) -> &'static Lesson {
        &LESSONS[self.number]
    }

    /// Once the run has ended, goes to the event that the lesson is about.
    pub(super) fn guide(&mut self, explorer: &mut Explorer) {
        if let Exhibit::Walk(stop) = self.lesson().exhibit
            && !self.has_guided
            && explorer.run.is_none()
        {
            explorer.go(stop(explorer.trace()).unwrap_or(0));
            self.has_guided = true;
        }
    }

    /// The lines of the lesson, and the top of an area, where they stand.
    fn banner(&self, area: Rect, style: Style) -> (Vec<Line<'static>>, Rect) {
        let Lesson {
            title, text, task, ..
        } = self.lesson();
        let width = area.width.saturating_sub(2);
        let text = match style {
            Style::Plain => text.replace('²', "^2").replace('³', "^3"),
            _ => text.to_string(),
        };
        let heading = format!(" Tour {} of {}: {title} ", self.number + 1, LESSONS.len());
        let mut lines = vec![Line::from(Span::styled(heading, KEY.reversed()))];
        lines.extend(text::stressed(&text, width, PLAIN));
        lines.extend(text::paragraph(task, width, ACCENT.bold()));
        // The height is that of the longest lesson, so that the picture stays where it is.
        let usual = 2 + LONGEST_TEXT.div_ceil(width.max(20));
        let height = usual.max(lines.len() as u16).min(area.height / 2);
        (lines, Rect { height, ..area })
    }

    /// On a low screen the lesson covers the heading of what it is about.
    pub(super) fn room_below(&self, area: Rect, style: Style) -> Rect {
        let (_, banner) = self.banner(area, style);
        let covered = u16::from(area.height - banner.height < 22);
        let above = banner.height.saturating_sub(covered);
        Layout::vertical([Length(above), Fill(1)]).areas::<2>(area)[1]
    }

    pub(super) fn draw_lesson(&self, buffer: &mut Buffer, area: Rect, style: Style) {
        let (lines, banner) = self.banner(area, style);
        Clear.render(banner, buffer);
        theme::lines(buffer, banner.inner(Margin::new(1, 0)), lines);
    }
}
