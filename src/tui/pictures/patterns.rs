//! A drawing in characters that tell its parts apart without colour.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::grid::{Grid, glyph, write};
use crate::picture::render::drawing::{Pen, Shape, length};
use crate::picture::{Drawing, Ink};
use crate::tui::appearance::Appearance;

const BORDER: char = '.';

pub(super) fn area_pattern(ink: Ink) -> char {
    match ink {
        Ink::Here => '▓',
        Ink::Passed(0) => '░',
        Ink::Passed(_) => '▒',
        Ink::Target => '+',
        Ink::Faint => '┃',
        Ink::Wall => '█',
        _ => ' ',
    }
}

pub(super) fn line_pattern(ink: Ink) -> char {
    match ink {
        Ink::Path => '•',
        Ink::Wall => 'X',
        Ink::Picked => '$',
        Ink::Series(number) => char::from(b'1' + number % 9),
        _ => area_pattern(ink),
    }
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, drawing: &Drawing, appearance: Appearance) {
    let mut grid = Grid::new(area, [1, 1], (' ', Ink::Paper));
    let mut texts = Vec::new();
    for shape in &drawing.shapes {
        match *shape {
            // These have no pattern, and would only rub out the borders of their neighbours.
            Shape::Area {
                ink: Ink::Other(_), ..
            } => {}
            Shape::Area { ref corners, ink } => {
                grid.fill(corners, |cell| *cell = (area_pattern(ink), ink))
            }
            Shape::Line {
                ends,
                pen: Pen::Hairline,
                ..
            } if length(ends) > 3.0 => {
                grid.trace(ends, Pen::Hairline, |cell| {
                    if cell.0 == ' ' {
                        *cell = (BORDER, Ink::Faint);
                    }
                });
            }
            Shape::Line {
                pen: Pen::Hairline, ..
            } => {}
            Shape::Line {
                ends,
                pen: Pen::Outline,
                ink,
            } => grid.trace(ends, Pen::Outline, |cell| *cell = (BORDER, ink)),
            Shape::Line {
                ends,
                pen: Pen::Dashed,
                ink,
            } => grid.trace(ends, Pen::Thin, |cell| *cell = ('-', ink)),
            Shape::Line { ends, pen, ink } => {
                grid.trace(ends, pen, |cell| *cell = (line_pattern(ink), ink))
            }
            Shape::Mark { at, symbol, ink } => {
                texts.extend(glyph(symbol).map(|text| (at, text.to_string(), ink)))
            }
            Shape::Label { at, ref text, ink } => texts.push((at, text.clone(), ink)),
        }
    }
    for cell in area.positions() {
        let (symbol, ink) = grid.get((cell.x - area.x).into(), (cell.y - area.y).into());
        buffer[cell].reset();
        buffer[cell]
            .set_char(symbol)
            .set_style(style(ink, appearance));
    }
    for (at, text, ink) in texts {
        write(buffer, area, at, &text, |_, _| {
            style(ink, appearance).bold()
        });
    }
}

/// Thin characters need brighter colours than filled areas do.
pub(super) fn style(ink: Ink, appearance: Appearance) -> Style {
    match ink {
        Ink::Paper | Ink::Region => Style::new(),
        Ink::Faint | Ink::Border | Ink::Other(_) => Style::new().dim(),
        Ink::Passed(_) => Style::new().fg(appearance.text_colour(Ink::Here)).dim(),
        Ink::Target => Style::new().fg(appearance.text_colour(Ink::Picked)),
        _ => Style::new().fg(appearance.text_colour(ink)).bold(),
    }
}
