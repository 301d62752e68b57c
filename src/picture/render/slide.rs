//! A figure for a slide or a handout: a picture with its title, legend and caption.

use unicode_width::UnicodeWidthStr;

use super::drawing::{Drawing, Key, Page, Pen, ROW, Resolution, Sample, Shape};
use super::palette::{Ink, Palette, Shade};
use super::{raster, svg, tikz};
use crate::algebra::Result;
use crate::formats::write::brief::{fit, wrap};

/// The pixels of a PNG in one unit of the page.
const PIXELS: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Medium {
    Svg,
    Tikz,
    Png,
}

pub(crate) struct Slide {
    title: String,
    drawing: Drawing,
}

/// The shape that stands for a thing in a legend, in a cell of two units whose top left corner is at the spot.
pub(crate) fn sample(sample: Sample, [x, y]: [f64; 2]) -> Shape {
    match sample {
        Sample::Area(ink) => Shape::rectangle([x, y + 0.4], [x + 1.4, y + 1.7], ink),
        Sample::Line(ink) => Shape::line([[x, y + 1.05], [x + 1.4, y + 1.05]], Pen::Bold, ink),
        Sample::Mark(symbol, ink) => Shape::mark([x + 0.7, y + 1.05], symbol, ink),
    }
}

impl Slide {
    /// The room for a picture of the fan.
    pub(crate) const PAGE: Page = Page {
        columns: 72,
        rows: 26,
        resolution: Resolution::Smooth,
    };

    /// The room for a strip, which needs less height.
    pub(crate) const LOW_PAGE: Page = Page {
        rows: 16,
        ..Self::PAGE
    };

    pub(crate) fn new(title: &str, picture: Drawing, key: &Key) -> Self {
        let columns = usize::from(picture.page.columns);
        let centred = |row: u16, text: &str, ink| {
            let text = fit(text, columns);
            let left = 1.0 + (columns - text.width()) as f64 / 2.0;
            Shape::label([left, (f64::from(row) + 0.25) * ROW], text, ink)
        };
        let mut shapes = vec![
            centred(0, title, Ink::Text),
            centred(1, &key.title, Ink::Faint),
        ];
        for mut shape in picture.shapes {
            shape.shift([1.0, 2.5 * ROW]);
            shapes.push(shape);
        }
        let mut row = picture.page.rows + 3;
        let width = |name: &String| name.width() as f64 + 4.0;
        let legend_width: f64 = key.legend.iter().map(|(_, name)| width(name)).sum();
        let mut left = 2.0 + (picture.page.width() - legend_width) / 2.0;
        for (kind, name) in &key.legend {
            let top = f64::from(row) * ROW;
            shapes.push(sample(*kind, [left, top]));
            shapes.push(Shape::label([left + 2.0, top], name, Ink::Text));
            left += width(name);
        }
        for line in wrap(&key.caption, columns) {
            row += 1;
            shapes.push(centred(row, line.trim_end(), Ink::Faint));
        }
        let page = Page {
            columns: picture.page.columns + 2,
            rows: row + 2,
            ..picture.page
        };
        Self {
            title: title.into(),
            drawing: Drawing { page, shapes },
        }
    }

    pub(crate) fn svg(&self) -> String {
        svg::write(&self.drawing, &self.title, Palette::of(Shade::Light))
    }

    pub(crate) fn tikz(&self) -> String {
        tikz::write(&self.drawing, Palette::of(Shade::Light))
    }

    /// The contents of its file.
    pub(crate) fn write(&self, medium: Medium) -> Result<Vec<u8>> {
        let page = self.drawing.page;
        let size = [page.width(), page.height()].map(|length| (length * PIXELS) as u32);
        match medium {
            Medium::Svg => Ok(self.svg().into_bytes()),
            Medium::Tikz => Ok(self.tikz().into_bytes()),
            Medium::Png => raster::png(&raster::paint(
                &self.drawing,
                Palette::of(Shade::Light),
                size,
            )?),
        }
    }
}
