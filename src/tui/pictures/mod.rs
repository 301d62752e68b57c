//! Putting drawings on the screen: in coloured cells, in patterns, or as images in pixels.

mod cells;
mod grid;
mod patterns;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::appearance::Appearance;
use super::text::paragraph;
use super::theme::{self, DIM, Frame};
use crate::picture::Drawing;
use crate::picture::render::drawing::{Key, Page, Resolution, Sample};

/// A drawing that the terminal is to be sent in pixels, once the cells of the frame are on it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Image {
    pub area: Rect,
    pub drawing: Drawing,
}

/// The pictures of one frame.
pub(super) struct Pictures {
    pub appearance: Appearance,
    /// Whether a dialog will lie over them. Cells can be covered, and pixels cannot.
    pub covered: bool,
    pub images: Vec<Image>,
}

impl Pictures {
    pub(super) fn new(appearance: Appearance, covered: bool) -> Self {
        Self {
            appearance,
            covered,
            images: Vec::new(),
        }
    }

    pub(super) fn page(&self, area: Rect) -> Page {
        let resolution = if self.appearance.pixels.is_some() {
            Resolution::Smooth
        } else {
            Resolution::Cells
        };
        Page {
            columns: area.width,
            rows: area.height,
            resolution,
        }
    }

    pub(super) fn draw(&mut self, buffer: &mut Buffer, area: Rect, drawing: Drawing) {
        if area.is_empty() {
            return;
        }
        if self.appearance.pixels.is_some() && !self.covered {
            // Whatever stands here later differs from these cells, and so is written over the image.
            buffer.set_style(area, Style::new().hidden());
            if drawing.page == self.page(area) {
                self.images.push(Image { area, drawing });
            }
        } else if self.appearance.needs_patterns() {
            patterns::draw(buffer, area, &drawing, self.appearance);
        } else {
            cells::draw(buffer, area, &drawing, self.appearance);
        }
    }

    pub(super) fn sample(&self, sample: Sample) -> Span<'static> {
        let by_patterns = self.appearance.needs_patterns() && self.appearance.pixels.is_none();
        let (symbol, ink) = match sample {
            Sample::Mark(symbol, ink) => (grid::glyph(symbol).unwrap_or(' '), ink),
            Sample::Area(ink) if by_patterns => (patterns::area_pattern(ink), ink),
            Sample::Line(ink) if by_patterns => (patterns::line_pattern(ink), ink),
            Sample::Area(ink) => ('■', ink),
            Sample::Line(ink) => ('━', ink),
        };
        let style = match by_patterns {
            true => patterns::style(ink, self.appearance),
            false => Style::new().fg(self.appearance.colour(ink)),
        };
        Span::styled(symbol.to_string(), style)
    }

    fn legend(&self, key: &Key, width: u16) -> Vec<Line<'static>> {
        let mut lines: Vec<Line> = Vec::new();
        for (sample, name) in &key.legend {
            let entry = [self.sample(*sample), Span::raw(format!(" {name}"))];
            let needed = 2 + entry.iter().map(Span::width).sum::<usize>();
            match lines
                .last_mut()
                .filter(|line| line.width() + needed <= width.into())
            {
                Some(line) => line.extend([Span::raw("  ")].into_iter().chain(entry)),
                None => lines.push(entry.into_iter().collect()),
            }
        }
        lines
    }

    /// Draws a picture's frame, legend and caption, and gives the room that is left for the picture.
    pub(super) fn panel(
        &self,
        buffer: &mut Buffer,
        area: Rect,
        key: &Key,
        note: &str,
        frame: Frame,
    ) -> Rect {
        // A title that is too long loses what follows its colon.
        let beside_title = match frame {
            Frame::Joined { .. } => note.chars().count() + 3,
            _ => 0,
        };
        let is_long = key.title.chars().count() + beside_title + 4 > area.width.into();
        let title = key
            .title
            .split_once(':')
            .filter(|_| is_long)
            .map_or(&*key.title, |(head, _)| head);
        let inside = theme::panel(buffer, area, title, note, frame);
        let text = inside.inner(Margin::new(1, 0));
        let mut lines = self.legend(key, text.width);
        lines.truncate(usize::from(inside.height / 4));
        // As many whole sentences as leave the picture most of the room.
        let room = usize::from(inside.height / 5).saturating_sub(lines.len());
        let caption = key.caption.trim();
        let ends = caption
            .match_indices(". ")
            .map(|(index, _)| index + 1)
            .chain([caption.len()]);
        let captions = ends.map(|end| paragraph(&caption[..end], text.width, DIM));
        lines.extend(
            captions
                .take_while(|caption| caption.len() <= room)
                .last()
                .unwrap_or_default(),
        );
        let height = inside.height - lines.len() as u16;
        let below = Rect {
            y: text.y + height,
            height: lines.len() as u16,
            ..text
        };
        theme::lines(buffer, below.intersection(inside), lines);
        Rect { height, ..inside }
    }
}
