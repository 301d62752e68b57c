//! The margins of a cone's boundaries against t. Each is a straight line, and the first to reach zero is the wall.
//!
//! This needs no plane of weights, so it is the whole truth for any number of variables.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::render::drawing::{Drawing, Key, Page, Pen, ROW, Sample, Shape, Spot, Symbol, along};
use super::render::labels::Labels;
use super::render::palette::Ink;
use crate::cone::boundaries::{Boundaries, Boundary, Meeting};
use crate::formats::write::brief;
use crate::trace::Course;

/// The least and the greatest height on the page, where 1 is the top of the scale.
const HEIGHTS: [f64; 2] = [-0.2, 1.12];

#[derive(Clone, Copy)]
pub(crate) struct Margins<'m> {
    pub boundaries: &'m Boundaries,
    pub course: &'m Course,
    /// The boundary that the user has picked.
    pub picked: Option<usize>,
    /// From 0 to 1, while the present weight glides to its wall.
    pub progress: f64,
}

fn ratio(top: &BigRational, bottom: &BigRational) -> f64 {
    let value = (!bottom.is_zero())
        .then(|| (top / bottom).to_f64())
        .flatten();
    value.unwrap_or(0.0).clamp(-1e6, 1e6)
}

fn time(boundary: &Boundary) -> Option<&BigRational> {
    match &boundary.meeting {
        Meeting::At(t) => Some(t),
        _ => None,
    }
}

/// The greatest of 1, 2, 5, 10, 20 and so on that is at most a positive number.
fn round_down(number: &BigInt) -> BigInt {
    let power = BigInt::from(10).pow(number.to_string().len() as u32 - 1);
    let mut multiples = [5, 2].into_iter().map(|factor| factor * &power);
    multiples
        .find(|multiple| multiple <= number)
        .unwrap_or(power)
}

/// The exact numbers behind the picture.
struct Lines<'m> {
    shown: Vec<&'m Boundary>,
    /// The t at the right edge.
    end: BigRational,
    /// Each margin at t = 0 and there.
    values: Vec<[BigRational; 2]>,
    /// The margin at the top of the scale, unless the lines differ too much to share one.
    top: Option<BigRational>,
}

impl<'m> Lines<'m> {
    /// More lines than every other row of the page cannot be told apart.
    fn of(boundaries: &'m Boundaries, rows: u16) -> Self {
        let has_line = |boundary: &&Boundary| boundary.letter.is_some() || boundary.is_ahead;
        let shown: Vec<&Boundary> = boundaries
            .list
            .iter()
            .filter(has_line)
            .take(usize::from(rows / 2).max(3))
            .collect();
        let mut times: Vec<&BigRational> =
            shown.iter().filter_map(|boundary| time(boundary)).collect();
        times.retain(|t| t.is_positive());
        times.sort();
        // The view reaches past the wall, which may lie at a tiny t, and to the next zeros if they are near.
        let reach = times.first().map(|&first| {
            let near = times
                .iter()
                .take(3)
                .rfind(|&&t| *t <= first * BigInt::from(6));
            (first * BigInt::from(2))
                .max(near.map_or(first, |t| t) * BigRational::new(6.into(), 5.into()))
        });
        let parts = reach.map_or_else(BigInt::one, |reach| reach.recip().to_integer());
        let end = BigRational::new(BigInt::one(), round_down(&parts.max(BigInt::one())));
        let at_ends = |boundary: &&Boundary| {
            let [first, last] = &boundary.margins;
            [
                BigRational::from(first.clone()),
                &end * (last - first) + first,
            ]
        };
        let values: Vec<[BigRational; 2]> = shown.iter().map(at_ends).collect();
        // Every line is to be seen, and those that reach zero from their beginning.
        let needed = |[first, last]: &[BigRational; 2]| match last.is_positive() {
            true => first.min(last).clone(),
            false => first.clone(),
        };
        let top = values.iter().map(needed).max().filter(Signed::is_positive);
        let is_flat = |top: &BigRational| {
            values
                .first()
                .is_some_and(|own| own.iter().all(|value| ratio(value, top).abs() < 0.1))
        };
        Self {
            top: top.filter(|top| !is_flat(top)),
            shown,
            end,
            values,
        }
    }

    /// What a reader must know of the choice of lines and of their scale.
    fn remark(&self, boundaries: &Boundaries, columns: u16) -> String {
        let scale = match (&self.top, columns) {
            (Some(_), _) => "margin",
            (None, 44..) => "margins, each on its own scale",
            (None, _) => "own scales",
        };
        match boundaries.lettered().count() {
            count if count > self.shown.len() => {
                format!(" {scale}, {} of {count}", self.shown.len())
            }
            _ => format!(" {scale}"),
        }
    }

    /// The heights of a line at both edges.
    fn heights(&self, number: usize) -> [f64; 2] {
        let [first, last] = &self.values[number];
        let (unit, factor) = match &self.top {
            Some(top) => (top.clone(), 1.0),
            // Lines on their own scales are spread out, so that their letters find room.
            None => {
                let unit = if first.is_zero() {
                    last.abs()
                } else {
                    first.max(last).clone()
                };
                (
                    unit,
                    0.15 + 0.85 * (number + 1) as f64 / self.shown.len() as f64,
                )
            }
        };
        [first, last].map(|value| factor * ratio(value, &unit))
    }
}

/// The part of a line that is on the page, as parts of the way across and as heights.
fn clip([first, last]: [f64; 2]) -> [[f64; 2]; 2] {
    [(0.0, first), (1.0, last)].map(|(across, height)| {
        let seen = height.clamp(HEIGHTS[0], HEIGHTS[1]);
        if seen == height || first == last {
            [across, seen]
        } else {
            [(seen - first) / (last - first), seen]
        }
    })
}

impl Margins<'_> {
    pub(crate) fn draw(self, page: Page) -> Drawing {
        let lines = Lines::of(self.boundaries, page.rows);
        let scale = lines
            .top
            .as_ref()
            .map(|top| brief::rounded(&top.to_integer(), 13));
        let left = scale.as_ref().map_or(1, String::len).max(2) as f64 + 1.5;
        let right = page.width() - 2.5;
        let bottom = page.height() - 0.5;
        // The axis lies in the middle of a row, so that cells draw it as one line.
        let zero = (bottom * HEIGHTS[1] / (HEIGHTS[1] - HEIGHTS[0]) / ROW).floor() * ROW + 1.0;
        let spot = |[across, height]: [f64; 2]| -> Spot {
            let down = zero - height * (zero - ROW - 0.5) / HEIGHTS[1];
            [left + across * (right - left), down.min(bottom)]
        };
        let origin = spot([0.0, 0.0]);
        let mut shapes = vec![
            Shape::line([[left, ROW], [left, bottom]], Pen::Outline, Ink::Border),
            Shape::line([origin, spot([1.0, 0.0])], Pen::Outline, Ink::Border),
        ];
        let segments: Vec<[Spot; 2]> = (0..lines.shown.len())
            .map(|number| clip(lines.heights(number)).map(spot))
            .collect();
        for (number, (boundary, &ends)) in lines.shown.iter().zip(&segments).enumerate().rev() {
            let is_stressed = self
                .picked
                .map_or(boundary.is_ahead, |picked| picked == number);
            let pen = if is_stressed { Pen::Bold } else { Pen::Thin };
            shapes.push(Shape::line(ends, pen, Ink::of(boundary)));
        }
        let wall = lines
            .shown
            .iter()
            .find(|boundary| boundary.is_ahead)
            .and_then(|boundary| time(boundary));
        let wall = wall.map(|t| (t, spot([ratio(t, &lines.end), 0.0])));
        let mut here = origin;
        if let Some((_, at)) = wall {
            if self.course.now != self.course.from {
                here = along([origin, at], self.progress);
                shapes.push(Shape::line([origin, here], Pen::Bold, Ink::Path));
            }
            shapes.push(Shape::mark(at, Symbol::Dot, Ink::Wall));
        }
        shapes.push(Shape::mark(here, Symbol::Ring, Ink::Text));

        shapes.push(Shape::label(
            [0.0, 0.0],
            lines.remark(self.boundaries, page.columns),
            Ink::Faint,
        ));
        let mut labels = Labels::around(page, &shapes);
        labels.reserve(origin, spot([1.0, 0.0]));
        if let Some((t, at)) = wall {
            labels.beside(at, [-1.0, 1.0], &brief::equation("t", t, 9), Ink::Wall);
        }
        let tick = |height: f64, text: &str| {
            Shape::label(
                [
                    (left - 1.5 - text.len() as f64).max(0.0),
                    spot([0.0, height])[1] - 1.0,
                ],
                text,
                Ink::Faint,
            )
        };
        shapes.push(tick(0.0, "0"));
        if let Some((top, text)) = lines.top.as_ref().zip(scale) {
            shapes.push(tick(ratio(&top.floor(), top).max(0.1), &text));
        }
        for (boundary, &ends) in lines.shown.iter().zip(&segments) {
            let name = boundary
                .letter
                .map_or("edge".into(), |letter| letter.to_string());
            // Lines that rise are furthest apart at their ends, and those that fall near their beginnings.
            let part = if ends[1][1] < zero { 0.97 } else { 0.12 };
            labels.beside(along(ends, part), [1.0, -0.6], &name, Ink::of(boundary));
        }
        if wall.is_none_or(|(t, _)| *t != lines.end) {
            labels.beside(
                spot([1.0, 0.0]),
                [0.0, 1.0],
                &brief::equation("t", &lines.end, 9),
                Ink::Faint,
            );
        }
        shapes.extend(labels.placed);
        Drawing { page, shapes }
    }

    pub(crate) fn key(self) -> Key {
        // A margin may reach zero at the goal although no wall is left to cross.
        let mut all = self.boundaries.list.iter();
        let has_wall = all.any(|boundary| boundary.is_ahead);
        let caption = match has_wall {
            true => "The first to reach 0 is the wall.",
            false => "At 0, the path is on that boundary.",
        };
        let mut key = Key {
            title: "Margins against t".into(),
            caption: caption.into(),
            legend: Vec::new(),
        };
        key.explain(Sample::Mark(Symbol::Ring, Ink::Text), "ω");
        if has_wall {
            key.explain(Sample::Line(Ink::Wall), "wall");
        }
        key
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_where_it_leaves_the_page() {
        // It falls by 2 across the page, and so passes −0.2 at 0.6 of the way.
        assert_eq!(clip([1.0, -1.0]), [[0.0, 1.0], [0.6, -0.2]]);
        let rounded = [1, 4, 19, 20, 999].map(|number| round_down(&number.into()));
        assert_eq!(rounded, [1, 2, 10, 20, 500].map(BigInt::from));
    }
}
