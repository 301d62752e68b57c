//! Finding the dots of a coarse grid that a shape covers.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthChar;

use crate::picture::render::drawing::{Pen, ROW, Spot, Symbol, along, sides};

pub(super) struct Grid<T> {
    columns: usize,
    rows: usize,
    /// The width and the height of a dot, in units of the page.
    dot: Spot,
    dots: Vec<T>,
}

impl<T: Copy> Grid<T> {
    /// A grid with this many dots across and down each cell.
    pub(super) fn new(area: Rect, [across, down]: [u8; 2], blank: T) -> Self {
        let columns = usize::from(area.width) * usize::from(across);
        let rows = usize::from(area.height) * usize::from(down);
        let dot = [1.0 / f64::from(across), ROW / f64::from(down)];
        Self {
            columns,
            rows,
            dot,
            dots: vec![blank; columns * rows],
        }
    }

    pub(super) fn get(&self, column: usize, row: usize) -> T {
        self.dots[row * self.columns + column]
    }

    fn index(&self, [x, y]: Spot) -> Option<usize> {
        let column = x / self.dot[0];
        let row = y / self.dot[1];
        let is_inside =
            (0.0..self.columns as f64).contains(&column) && (0.0..self.rows as f64).contains(&row);
        is_inside.then(|| row as usize * self.columns + column as usize)
    }

    /// Changes the dots whose centres lie in a convex polygon.
    pub(super) fn fill(&mut self, corners: &[Spot], change: impl Fn(&mut T)) {
        let heights = || corners.iter().map(|corner| corner[1] / self.dot[1]);
        let first = heights().fold(f64::MAX, f64::min) as usize;
        let last = heights().fold(0.0, f64::max).ceil() as usize;
        for row in first..last.min(self.rows) {
            let y = (row as f64 + 0.5) * self.dot[1];
            let crossing = sides(corners).filter(|[a, b]| (a[1] < y) != (b[1] < y));
            let cuts = crossing.map(|[a, b]| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]));
            let ends = cuts.fold([f64::MAX, f64::MIN], |[left, right], x| {
                [left.min(x), right.max(x)]
            });
            let [left, right] =
                ends.map(|x| ((x / self.dot[0]).round() as usize).min(self.columns));
            for column in left..right {
                change(&mut self.dots[row * self.columns + column]);
            }
        }
    }

    /// Changes the dots along a line.
    pub(super) fn trace(&mut self, ends: [Spot; 2], pen: Pen, change: impl Fn(&mut T)) {
        let spans = [0, 1].map(|i| ((ends[1][i] - ends[0][i]) / self.dot[i]).abs());
        // One dot for each row or column that the line passes keeps it thin.
        let major = usize::from(spans[1] > spans[0]);
        let [first, last] = ends.map(|end| (end[major] / self.dot[major]).clamp(-1.0, 1e4));
        let is_doubled = pen == Pen::Bold && self.dot[0] < 1.0;
        let offsets: &[f64] = if is_doubled { &[-0.5, 0.5] } else { &[0.0] };
        for index in first.min(last) as u32..=first.max(last) as u32 {
            if pen == Pen::Dashed && index % 4 >= 2 {
                continue;
            }
            let part = (f64::from(index) + 0.5 - first) / (last - first);
            let middle = along(
                ends,
                if part.is_nan() {
                    0.0
                } else {
                    part.clamp(0.0, 1.0)
                },
            );
            for offset in offsets {
                let mut spot = middle;
                spot[1 - major] += offset * self.dot[1 - major];
                if let Some(index) = self.index(spot) {
                    change(&mut self.dots[index]);
                }
            }
        }
    }
}

/// The character for a symbol, if cells show it.
pub(super) fn glyph(symbol: Symbol) -> Option<char> {
    match symbol {
        Symbol::Crossing => None,
        Symbol::Dot => Some('●'),
        Symbol::Diamond => Some('◆'),
        Symbol::Ring => Some('◉'),
    }
}

/// Writes a text from the cell that holds a spot, each letter in the style for its column and row.
pub(super) fn write(
    buffer: &mut Buffer,
    area: Rect,
    [x, y]: Spot,
    text: &str,
    style: impl Fn(u16, u16) -> Style,
) {
    let row = (y / ROW) as u16;
    let mut column = x as u16;
    for letter in text.chars() {
        let width = letter.width().unwrap_or(0) as u16;
        if width > 0 && column.saturating_add(width) <= area.width && row < area.height {
            let cell = &mut buffer[(area.x + column, area.y + row)];
            cell.reset();
            cell.set_char(letter).set_style(style(column, row));
        }
        column = column.saturating_add(width);
    }
}
