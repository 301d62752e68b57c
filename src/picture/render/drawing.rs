//! A picture as plain shapes. Terminal cells, pixels, SVG and TikZ are all made from it.

use super::palette::Ink;

/// A point of a page, from its top left. A character is one unit wide and [`ROW`] units high.
pub(crate) type Spot = [f64; 2];

/// The height of a row of text.
pub(crate) const ROW: f64 = 2.0;

/// How fine the medium is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Resolution {
    /// Terminal cells, in which shapes do best on the grid.
    #[default]
    Cells,
    Smooth,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Page {
    pub columns: u16,
    pub rows: u16,
    pub resolution: Resolution,
}

impl Page {
    pub(crate) fn width(self) -> f64 {
        f64::from(self.columns)
    }

    pub(crate) fn height(self) -> f64 {
        f64::from(self.rows) * ROW
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pen {
    /// The border between two areas. Cells leave it out where tints tell the areas apart.
    Hairline,
    /// The side of a cone. A label may cover it.
    Outline,
    Thin,
    Dashed,
    Bold,
}

impl Pen {
    /// The width of its line in a smooth medium.
    pub(crate) fn width(self) -> f64 {
        match self {
            Self::Hairline => 0.08,
            Self::Outline => 0.14,
            Self::Thin | Self::Dashed => 0.22,
            Self::Bold => 0.4,
        }
    }
}

/// The length of a dash, and of the gap after it.
pub(super) const DASH: f64 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    /// Where a wall was crossed. Cells leave it out.
    Crossing,
    Dot,
    Diamond,
    /// Where the walk is now.
    Ring,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// A convex polygon.
    Area {
        corners: Vec<Spot>,
        ink: Ink,
    },
    Line {
        ends: [Spot; 2],
        pen: Pen,
        ink: Ink,
    },
    Mark {
        at: Spot,
        symbol: Symbol,
        ink: Ink,
    },
    /// A text of fixed pitch, whose row has its top left corner at the spot.
    Label {
        at: Spot,
        text: String,
        ink: Ink,
    },
}

impl Shape {
    pub(crate) fn rectangle([left, top]: Spot, [right, bottom]: Spot, ink: Ink) -> Self {
        let corners = vec![[left, top], [right, top], [right, bottom], [left, bottom]];
        Self::Area { corners, ink }
    }

    pub(crate) fn line(ends: [Spot; 2], pen: Pen, ink: Ink) -> Self {
        Self::Line { ends, pen, ink }
    }

    pub(crate) fn mark(at: Spot, symbol: Symbol, ink: Ink) -> Self {
        Self::Mark { at, symbol, ink }
    }

    pub(crate) fn label(at: Spot, text: impl Into<String>, ink: Ink) -> Self {
        let text = text.into();
        Self::Label { at, text, ink }
    }

    pub(crate) fn shift(&mut self, by: Spot) {
        let spots = match self {
            Self::Area { corners, .. } => corners.as_mut_slice(),
            Self::Line { ends, .. } => ends.as_mut_slice(),
            Self::Mark { at, .. } | Self::Label { at, .. } => std::slice::from_mut(at),
        };
        for spot in spots {
            *spot = [spot[0] + by[0], spot[1] + by[1]];
        }
    }
}

impl Symbol {
    /// The areas that make up the symbol in a smooth medium, from the bottom up.
    pub(crate) fn areas(self, [x, y]: Spot, ink: Ink) -> Vec<(Vec<Spot>, Ink)> {
        let polygon = |sides: u8, radius: f64| {
            let angle = |k: u8| std::f64::consts::TAU * f64::from(k) / f64::from(sides);
            let corner = |k: u8| [x + radius * angle(k).cos(), y + radius * angle(k).sin()];
            (0..sides).map(corner).collect::<Vec<Spot>>()
        };
        match self {
            Self::Crossing => vec![(polygon(10, 0.36), ink)],
            Self::Dot => vec![(polygon(16, 0.6), ink)],
            Self::Diamond => vec![(polygon(4, 1.05), Ink::Paper), (polygon(4, 0.85), ink)],
            Self::Ring => vec![
                (polygon(20, 0.85), ink),
                (polygon(20, 0.66), Ink::Paper),
                (polygon(16, 0.42), ink),
            ],
        }
    }
}

/// The sides of a polygon.
pub(crate) fn sides(corners: &[Spot]) -> impl Iterator<Item = [Spot; 2]> {
    let following = corners.iter().cycle().skip(1);
    corners.iter().zip(following).map(|(&a, &b)| [a, b])
}

pub(crate) fn length([[ax, ay], [bx, by]]: [Spot; 2]) -> f64 {
    (bx - ax).hypot(by - ay)
}

/// The spot at a part of the way along a segment.
pub(crate) fn along([[ax, ay], [bx, by]]: [Spot; 2], part: f64) -> Spot {
    [ax + part * (bx - ax), ay + part * (by - ay)]
}

/// From a spot to the nearest one of a segment.
pub(crate) fn distance(spot: Spot, ends @ [from, to]: [Spot; 2]) -> f64 {
    let product: f64 = (0..2)
        .map(|i| (spot[i] - from[i]) * (to[i] - from[i]))
        .sum();
    let part = product / length(ends).powi(2).max(1e-12);
    length([spot, along(ends, part.clamp(0.0, 1.0))])
}

/// What stands for a thing in a legend.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sample {
    Area(Ink),
    Line(Ink),
    Mark(Symbol, Ink),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawing {
    pub page: Page,
    /// Later shapes cover earlier ones.
    pub shapes: Vec<Shape>,
}

/// The words around a picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Key {
    pub title: String,
    /// How to read the picture.
    pub caption: String,
    pub legend: Vec<(Sample, String)>,
}

impl Key {
    pub(crate) fn explain(&mut self, sample: Sample, name: impl Into<String>) {
        self.legend.push((sample, name.into()));
    }
}
