//! Finding room for labels, so that none covers a line, a mark or another label.

use unicode_width::UnicodeWidthStr;

use super::drawing::{Page, Pen, ROW, Resolution, Shape, Spot, along, length};
use super::palette::Ink;

/// How far a label may stand from what it names, in columns and in rows.
const REACH: [i32; 2] = [5, 2];

/// The cells of a page that a label may not cover.
pub(crate) struct Labels {
    page: Page,
    taken: Vec<bool>,
    pub placed: Vec<Shape>,
}

fn cell([x, y]: Spot) -> [i32; 2] {
    [x.floor() as i32, (y / ROW).floor() as i32]
}

impl Labels {
    /// Keeps clear of the lines, marks and labels among these shapes.
    pub(crate) fn around(page: Page, shapes: &[Shape]) -> Self {
        let mut labels = Self {
            page,
            taken: vec![false; usize::from(page.columns) * usize::from(page.rows)],
            placed: Vec::new(),
        };
        for shape in shapes {
            match shape {
                Shape::Area { .. }
                | Shape::Line {
                    pen: Pen::Hairline | Pen::Outline,
                    ..
                } => {}
                Shape::Line { ends, .. } => {
                    let samples = (3.0 * length(*ends)).clamp(1.0, 3000.0) as u32;
                    for k in 0..=samples {
                        labels.take(cell(along(*ends, f64::from(k) / f64::from(samples))), 1);
                    }
                }
                Shape::Mark { at, .. } => labels.take(cell(*at), 1),
                Shape::Label { at, text, .. } => labels.take(cell(*at), text.width() as i32),
            }
        }
        labels
    }

    fn index_of(&self, column: i32, row: i32) -> Option<usize> {
        let columns = i32::from(self.page.columns);
        let inside = (0..columns).contains(&column) && (0..self.page.rows.into()).contains(&row);
        inside.then(|| row as usize * columns as usize + column as usize)
    }

    fn take(&mut self, [first, row]: [i32; 2], width: i32) {
        for column in first..first.saturating_add(width) {
            if let Some(index) = self.index_of(column, row) {
                self.taken[index] = true;
            }
        }
    }

    /// Keeps labels out of a rectangle.
    pub(crate) fn reserve(&mut self, top_left: Spot, bottom_right: Spot) {
        let [left, top] = cell(top_left);
        let [right, bottom] = cell(bottom_right);
        for row in top..=bottom {
            self.take([left, row], right - left + 1);
        }
    }

    /// Whether a text fits there with a free cell at each side.
    fn is_free(&self, [first, row]: [i32; 2], width: i32) -> bool {
        let on_page = |column| self.index_of(column, row).is_some();
        let is_taken = |column| {
            self.index_of(column, row)
                .is_some_and(|index| self.taken[index])
        };
        on_page(first) && on_page(first + width - 1) && !(first - 1..=first + width).any(is_taken)
    }

    fn write(&mut self, [column, row]: [i32; 2], text: &str, ink: Ink) {
        self.take([column, row], text.width() as i32);
        let at = [f64::from(column), f64::from(row) * ROW];
        self.placed.push(Shape::label(at, text, ink));
    }

    /// Writes a text centred on a spot, if there is room.
    pub(crate) fn centre(&mut self, [x, y]: Spot, text: &str, ink: Ink) {
        let width = text.width() as i32;
        let [column, row] = cell([x - f64::from(width) / 2.0 + 0.5, y]);
        let column = column.min(i32::from(self.page.columns) - width).max(0);
        if self.is_free([column, row], width) {
            self.take([column, row], width);
            let top = if self.page.resolution == Resolution::Smooth {
                y - ROW / 2.0
            } else {
                f64::from(row) * ROW
            };
            self.placed
                .push(Shape::label([column.into(), top], text, ink));
        }
    }

    /// Writes a text as near to a spot as there is room, by preference in a direction from it.
    pub(crate) fn beside(&mut self, spot: Spot, direction: Spot, text: &str, ink: Ink) {
        self.try_beside(spot, direction, text, ink);
    }

    /// Like [`Self::beside`], and tells whether there was room.
    pub(crate) fn try_beside(&mut self, spot: Spot, direction: Spot, text: &str, ink: Ink) -> bool {
        let width = text.width() as i32;
        let [column, row] = cell(spot);
        let norm = length([[0.0; 2], direction]).max(1e-9);
        let badness = |&[first, row]: &[i32; 2]| {
            let nearest = spot[0].clamp(first.into(), (first + width).into());
            let middle = [
                f64::from(first) + f64::from(width) / 2.0,
                (f64::from(row) + 0.5) * ROW,
            ];
            let heading = (0..2)
                .map(|i| (middle[i] - spot[i]) * direction[i])
                .sum::<f64>();
            let cosine = heading / norm / length([spot, middle]).max(1e-9);
            length([spot, [nearest, middle[1]]]) - 1.5 * cosine
        };
        let rows = row - REACH[1]..=row + REACH[1];
        let columns = || column - REACH[0] - width..=column + REACH[0];
        let best = rows
            .flat_map(|row| columns().map(move |first| [first, row]))
            .filter(|&index| width > 0 && self.is_free(index, width))
            .min_by(|a, b| badness(a).total_cmp(&badness(b)));
        if let Some(index) = best {
            self.write(index, text, ink);
        }
        best.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_leaves_the_row_of_a_line() {
        let page = Page {
            columns: 30,
            rows: 5,
            resolution: Resolution::Cells,
        };
        let line = Shape::line([[0.0, 5.0], [30.0, 5.0]], Pen::Bold, Ink::Path);
        let mut labels = Labels::around(page, &[line]);
        labels.beside([15.0, 5.0], [0.0, -1.0], "start", Ink::Text);
        let [Shape::Label { at, .. }] = &labels.placed[..] else {
            panic!("no label was placed");
        };
        assert_eq!(at[1], ROW);
    }
}
