//! A drawing in coloured cells. A cell has two by four dots, and two colours.
//!
//! A line is Braille on the colour of the area under it. Where areas meet without a line, quadrant blocks part them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use super::grid::{Grid, glyph, write};
use crate::picture::render::drawing::{Pen, Shape, Spot, length};
use crate::picture::{Drawing, Ink};
use crate::tui::appearance::{Appearance, Colours};

/// A block's place here has one bit for each quarter that it fills.
const BLOCKS: [char; 16] = [
    ' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█',
];

/// The bit of each dot of a Braille character, row by row.
const BRAILLE_BITS: [u32; 8] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

#[derive(Clone, Copy)]
struct Dot {
    area: Ink,
    /// The line over the area, with its place among the shapes.
    line: Option<(usize, Ink)>,
}

fn commonest(inks: impl Iterator<Item = Ink> + Clone) -> Option<Ink> {
    // The present cone wins a draw, since it may be very small.
    let weight = |ink: &Ink| {
        (
            inks.clone().filter(|other| other == ink).count(),
            *ink == Ink::Here,
        )
    };
    inks.clone().max_by_key(weight)
}

/// The character for a cell's dots, its ink and the ink behind it.
fn character(dots: [Dot; 8]) -> (char, Ink, Ink) {
    let areas = dots.map(|dot| dot.area);
    let back = commonest(areas.into_iter()).unwrap_or(Ink::Paper);
    let lines = dots.iter().filter_map(|dot| dot.line);
    if let Some((_, front)) = lines.max_by_key(|(index, _)| *index) {
        let is_set = |k: &usize| dots[*k].line.is_some_and(|(_, ink)| ink == front);
        let bits: u32 = (0..8).filter(is_set).map(|k| BRAILLE_BITS[k]).sum();
        return (char::from_u32(0x2800 + bits).unwrap_or(' '), front, back);
    }
    let quarters = [2, 3, 6, 7].map(|k| areas[k]);
    let solid = quarters.into_iter().filter(|&ink| ink != Ink::Paper);
    let front = commonest(solid).unwrap_or(Ink::Paper);
    match commonest(quarters.into_iter().filter(|&ink| ink != front)) {
        Some(back) => {
            let bits: usize = (0..4)
                .filter(|&k| quarters[k] == front)
                .map(|k| 1 << k)
                .sum();
            (BLOCKS[bits], front, back)
        }
        None => (' ', front, front),
    }
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, drawing: &Drawing, appearance: Appearance) {
    let mut grid = Grid::new(
        area,
        [2, 4],
        Dot {
            area: Ink::Paper,
            line: None,
        },
    );
    let mut texts: Vec<(Spot, String, Ink)> = Vec::new();
    for (index, shape) in drawing.shapes.iter().enumerate() {
        match shape {
            Shape::Area { corners, ink } => {
                grid.fill(corners, |dot| {
                    *dot = Dot {
                        area: *ink,
                        line: None,
                    }
                });
                // Only the overview is drawn over marks, and it is a rectangle.
                if let [[left, top], _, [right, bottom], _] = corners[..] {
                    texts.retain(|([x, y], ..)| {
                        *ink != Ink::Paper
                            || !((left..right).contains(x) && (top..bottom).contains(y))
                    });
                }
            }
            // Sixteen colours have no tints, so there the longer borders are gaps.
            Shape::Line {
                ends,
                pen: Pen::Hairline,
                ..
            } => {
                if appearance.colours == Colours::Sixteen && length(*ends) > 8.0 {
                    grid.trace(*ends, Pen::Hairline, |dot| dot.area = Ink::Paper);
                }
            }
            Shape::Line { ends, pen, ink } => {
                grid.trace(*ends, *pen, |dot| dot.line = Some((index, *ink)))
            }
            Shape::Mark { at, symbol, ink } => {
                texts.extend(glyph(*symbol).map(|text| (*at, text.into(), *ink)))
            }
            Shape::Label { at, text, ink } => texts.push((*at, text.clone(), *ink)),
        }
    }
    let dots = |column: u16, row: u16| -> [Dot; 8] {
        std::array::from_fn(|k| {
            grid.get(
                2 * usize::from(column) + k % 2,
                4 * usize::from(row) + k / 2,
            )
        })
    };
    for cell in area.positions() {
        let (symbol, front, back) = character(dots(cell.x - area.x, cell.y - area.y));
        let front = if symbol == ' ' {
            Color::Reset
        } else {
            appearance.colour(front)
        };
        buffer[cell].reset();
        buffer[cell]
            .set_char(symbol)
            .set_fg(front)
            .set_bg(appearance.colour(back));
    }
    for (at, text, ink) in texts {
        write(buffer, area, at, &text, |column, row| {
            let under =
                commonest(dots(column, row).into_iter().map(|dot| dot.area)).unwrap_or(Ink::Paper);
            let style = Style::new()
                .fg(appearance.text_colour(ink))
                .bg(appearance.colour(under));
            if ink == Ink::Faint {
                style
            } else {
                style.bold()
            }
        });
    }
}
