//! The drawing of staircases: a square for each pair of exponents, shaded where monomials are standard.

use std::collections::BTreeSet;
use std::ops::Range;

use num_traits::Zero;
use unicode_width::UnicodeWidthStr;

use super::monomials::{Count, ENDLESS, Staircase, split};
use super::render::drawing::{Drawing, Key, Page, Pen, ROW, Sample, Shape, Spot, Symbol, sides};
use super::render::labels::Labels;
use super::render::palette::Ink;
use crate::formats::write::brief;
use crate::formats::write::print::{Printer, counted};

/// The columns for the exponents at the left.
const MARGIN: u16 = 5;

/// The rows for the heading, the variable that runs up, and the exponents below.
const FRAME_ROWS: u16 = 3;

/// One staircase, or two that are compared.
#[derive(Clone, Debug)]
pub(crate) struct Staircases {
    /// Each with its heading.
    pub all: Vec<(&'static str, Staircase)>,
    /// A monomial to point out in the last.
    pub tested: Option<Vec<u32>>,
    pub printer: Printer,
    pub variables: usize,
}

/// The squares of one staircase on the page.
struct Grid<'g> {
    /// The exponents in each column and in each row.
    ranges: &'g [Vec<Range<u64>>; 2],
    /// The lower left corner.
    origin: Spot,
    square: Spot,
}

impl Grid<'_> {
    /// The top left and the bottom right corner of a square.
    fn corners(&self, i: usize, j: usize) -> [Spot; 2] {
        let corner = |i: usize, j: usize| {
            [
                self.origin[0] + i as f64 * self.square[0],
                self.origin[1] - j as f64 * self.square[1],
            ]
        };
        [corner(i, j + 1), corner(i + 1, j)]
    }

    fn middle(&self, i: usize, j: usize) -> Spot {
        let [first, last] = self.corners(i, j);
        [0, 1].map(|axis| (first[axis] + last[axis]) / 2.0)
    }

    fn square_of(&self, monomial: &[u32]) -> [usize; 2] {
        let exponents = split(monomial).0;
        [0, 1].map(|axis| self.ranges[axis].partition_point(|range| range.end <= exponents[axis]))
    }
}

/// A number is never cut, since the rest would read as another number.
fn first_fitting(texts: impl IntoIterator<Item = String>, room: usize) -> String {
    texts
        .into_iter()
        .find(|text| text.width() <= room)
        .unwrap_or("…".into())
}

fn range_name(range: &Range<u64>, room: usize) -> String {
    let Range { start, end } = range;
    let whole = match end - start {
        1 => start.to_string(),
        _ if *end == ENDLESS => format!("{start}+"),
        _ => format!("{start}–{}", end - 1),
    };
    first_fitting(
        [
            whole,
            format!("{start}…"),
            start.to_string(),
            brief::rounded(&(*start).into(), 17),
        ],
        room,
    )
}

fn count_name(count: &Count) -> String {
    count
        .as_ref()
        .map_or("∞".into(), |count| brief::rounded(count, 17))
}

impl Staircases {
    /// A range for each exponent if that fits, and otherwise for each stretch between corners.
    fn ranges(&self, axis: usize, room: usize) -> Vec<Range<u64>> {
        let all = self
            .all
            .iter()
            .flat_map(|(_, staircase)| &staircase.breaks[axis]);
        let tested = self.tested.iter().map(|monomial| split(monomial).0[axis]);
        let breaks: BTreeSet<u64> = all.copied().chain(tested).collect();
        let top = breaks.last().copied().unwrap_or(0).max(1);
        let starts: Vec<u64> = if top < room as u64 {
            (0..=top).collect()
        } else {
            let inner = breaks.iter().copied().filter(|&start| start < top);
            let stride = breaks.len().div_ceil(room.max(2) - 1);
            let stride = if breaks.len() <= room { 1 } else { stride };
            inner.step_by(stride).chain([top]).collect()
        };
        let ends = starts.iter().skip(1).copied().chain([ENDLESS]);
        starts
            .iter()
            .zip(ends)
            .map(|(&start, end)| start..end)
            .collect()
    }

    /// What is written in a square: its one monomial if that fits, and otherwise how many it holds.
    fn contents(&self, across: &Range<u64>, up: &Range<u64>, count: &Count, room: usize) -> String {
        let is_single = self.variables <= 2 && *count == Some(1.into());
        let monomial = [across.start as u32, up.start as u32];
        let name = is_single.then(|| self.printer.monomial(&monomial[..self.variables]));
        let name = name.filter(|name| name.width() < room);
        name.unwrap_or_else(|| first_fitting([count_name(count)], room))
    }

    fn squares(&self, number: usize, grid: &Grid, labels: &mut Labels) -> Vec<Shape> {
        let staircase = &self.all[number].1;
        let other = &self.all[self.all.len() - 1 - number].1;
        let room = grid.square[0] as usize;
        let mut shapes = Vec::new();
        for (i, across) in grid.ranges[0].iter().enumerate() {
            for (j, up) in grid.ranges[1].iter().enumerate() {
                let count = staircase.count(across, up);
                let is_empty = count.as_ref().is_some_and(Zero::is_zero);
                let ink = match () {
                    () if is_empty => Ink::Region,
                    () if self.tested.is_none() && count != other.count(across, up) => Ink::Here,
                    () => Ink::Passed(((i + j) % 2) as u8),
                };
                let [first, last] = grid.corners(i, j);
                let square = Shape::rectangle(first, last, ink);
                let outline = [first, [last[0], first[1]], last, [first[0], last[1]]];
                shapes.push(square);
                shapes.extend(
                    sides(&outline).map(|side| Shape::line(side, Pen::Hairline, Ink::Border)),
                );
                if !is_empty {
                    labels.centre(
                        grid.middle(i, j),
                        &self.contents(across, up, &count, room - 1),
                        Ink::Text,
                    );
                }
            }
        }
        if let Some(tested) = self
            .tested
            .as_ref()
            .filter(|_| number + 1 == self.all.len())
        {
            let [i, j] = grid.square_of(tested);
            let [first, last] = grid.corners(i, j);
            shapes.push(Shape::rectangle(first, last, Ink::Here));
        }
        for corner in &staircase.corners {
            let [i, j] = grid.square_of(corner);
            let name = Some(self.printer.monomial(corner)).filter(|name| name.width() < room);
            labels.centre(grid.middle(i, j), &name.unwrap_or("◆".into()), Ink::Wall);
        }
        shapes
    }

    fn axes(&self, number: usize, grid: &Grid, labels: &mut Labels) {
        let (heading, staircase) = &self.all[number];
        let [left, bottom] = grid.origin;
        let [across, up] = grid.ranges;
        let top = bottom - up.len() as f64 * grid.square[1];
        let right = left + across.len() as f64 * grid.square[0];
        let total = match staircase.total() {
            None => "infinitely many".into(),
            Some(total) => counted(brief::rounded(&total, 40), "monomial"),
        };
        let first = self.variables.saturating_sub(2);
        let short = format!("{heading}: {}", count_name(&staircase.total()));
        let room = (right - left) as usize + usize::from(MARGIN);
        let title = Some(format!("{heading}: {total}"))
            .filter(|title| self.all.len() == 1 || title.width() <= room);
        labels.centre(
            [(left + right) / 2.0, top - 1.5 * ROW],
            &title.unwrap_or(short),
            Ink::Text,
        );
        if self.variables > 1 {
            labels.centre(
                [left - 2.0, top - 1.0],
                &brief::fit(self.printer.name(first + 1), 6),
                Ink::Text,
            );
        }
        labels.centre(
            [right + 1.8, bottom + 1.0],
            &brief::fit(self.printer.name(first), 3),
            Ink::Text,
        );
        for (i, range) in across.iter().enumerate() {
            let name = range_name(range, grid.square[0] as usize - 1);
            labels.centre([grid.middle(i, 0)[0], bottom + 1.0], &name, Ink::Faint);
        }
        for (j, range) in up.iter().enumerate().filter(|_| self.variables > 1) {
            let name = range_name(range, usize::from(MARGIN));
            let x = left - 0.6 - name.width() as f64 / 2.0;
            labels.centre([x, grid.middle(0, j)[1]], &name, Ink::Faint);
        }
    }

    /// How many columns and rows of squares fit, if the staircases share the page like this.
    fn room(page: Page, [side_by_side, stacked]: [u16; 2]) -> [u16; 2] {
        [
            (page.columns / side_by_side).saturating_sub(MARGIN + 3),
            (page.rows / stacked).saturating_sub(FRAME_ROWS),
        ]
    }

    pub(crate) fn draw(&self, page: Page) -> Drawing {
        let count = self.all.len().max(1) as u16;
        let ranges_in = |room: [u16; 2]| {
            [
                self.ranges(0, (room[0] / 3).into()),
                self.ranges(1, room[1].into()),
            ]
        };
        // Of the two arrangements, the one that tells more exponents apart, and then has larger squares.
        let merit = |parts: &[u16; 2]| {
            let room = Self::room(page, *parts);
            let [across, up] = ranges_in(room).map(|ranges| ranges.len() as u16);
            (
                u32::from(across) * u32::from(up),
                (room[0] / across).min(3 * (room[1] / up)),
            )
        };
        let parts = [[1, count], [count, 1]]
            .into_iter()
            .max_by_key(merit)
            .unwrap_or([1, 1]);
        let room = Self::room(page, parts);
        let ranges = ranges_in(room);
        let [across, up] = ranges.each_ref().map(|ranges| ranges.len() as u16);
        let square = [(room[0] / across).min(16), (room[1] / up).min(7)];
        let mut labels = Labels::around(page, &[]);
        let mut shapes = Vec::new();
        let fitting = (0..self.all.len() as u16).filter(|_| square[0] > 1 && square[1] > 0);
        for number in fitting {
            let left = number % parts[0] * (page.columns / parts[0])
                + MARGIN
                + (room[0] - across * square[0]) / 2;
            let bottom = (number / parts[0] + 1) * (page.rows / parts[1])
                - 1
                - (room[1] - up * square[1]) / 2;
            let grid = Grid {
                ranges: &ranges,
                origin: [left.into(), f64::from(bottom) * ROW],
                square: [square[0].into(), f64::from(square[1]) * ROW],
            };
            shapes.extend(self.squares(number.into(), &grid, &mut labels));
            self.axes(number.into(), &grid, &mut labels);
        }
        shapes.extend(labels.placed);
        Drawing { page, shapes }
    }

    pub(crate) fn key(&self) -> Key {
        let n = self.variables;
        let mut caption =
            String::from("Standard monomials are those that no leading term divides.");
        if n > 2 {
            let [across, up] = [n - 2, n - 1].map(|i| self.printer.name(i));
            caption += &format!(
                " The number in a square counts those with its exponents of {across} and {up}."
            );
        }
        let mut key = Key {
            title: "Staircase: the standard monomials".into(),
            caption,
            legend: Vec::new(),
        };
        // A square shows a number unless it holds just one monomial, which takes at most two variables.
        let standard = if n > 2 {
            "standard, counted"
        } else {
            "standard"
        };
        key.explain(Sample::Area(Ink::Passed(1)), standard);
        match (&self.tested, self.all.len()) {
            (Some(_), _) => key.explain(Sample::Area(Ink::Here), "tested now"),
            (None, 2) => key.explain(Sample::Area(Ink::Here), "changed"),
            _ => {}
        }
        key.explain(Sample::Mark(Symbol::Diamond, Ink::Wall), "leading term");
        key
    }
}
