//! A drawing in pixels.

use ab_glyph::{Font, FontRef, PxScale, ScaleFont, point};
use tiny_skia::{
    Color, FillRule, LineCap, Paint, Path, PathBuilder, Pixmap, PremultipliedColorU8, Stroke,
    StrokeDash, Transform,
};
use unicode_width::UnicodeWidthChar;

use super::drawing::{DASH, Drawing, Pen, ROW, Shape, Spot};
use super::palette::{Ink, Palette};
use crate::algebra::{Error, Result};

struct Painter {
    pixmap: Pixmap,
    palette: Palette,
    /// The pixels in one unit of the page, across and down.
    scale: [f32; 2],
}

impl Painter {
    fn paint(&self, ink: Ink) -> Paint<'static> {
        let [red, green, blue] = self.palette.colour(ink);
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, 255);
        paint
    }

    fn path(&self, spots: &[Spot]) -> Option<Path> {
        let pixel = |spot: &Spot| [0, 1].map(|i| spot[i] as f32 * self.scale[i]);
        let mut builder = PathBuilder::new();
        let [x, y] = pixel(spots.first()?);
        builder.move_to(x, y);
        for [x, y] in spots[1..].iter().map(pixel) {
            builder.line_to(x, y);
        }
        builder.finish()
    }

    fn area(&mut self, corners: &[Spot], ink: Ink) {
        if let Some(path) = self.path(corners) {
            let paint = self.paint(ink);
            self.pixmap.fill_path(
                &path,
                &paint,
                FillRule::Winding,
                Transform::identity(),
                None,
            );
        }
    }

    fn line(&mut self, ends: [Spot; 2], pen: Pen, ink: Ink) {
        let Some(path) = self.path(&ends) else { return };
        let unit = self.scale[0];
        let dashes = || StrokeDash::new(vec![DASH as f32 * unit; 2], 0.0);
        let stroke = Stroke {
            width: pen.width() as f32 * unit,
            line_cap: LineCap::Round,
            dash: (pen == Pen::Dashed).then(dashes).flatten(),
            ..Stroke::default()
        };
        let paint = self.paint(ink);
        self.pixmap
            .stroke_path(&path, &paint, &stroke, Transform::identity(), None);
    }

    fn label(&mut self, font: &FontRef, [left, top]: Spot, text: &str, ink: Ink) {
        // At this size a letter is as wide as a column.
        let advance = font.as_scaled(1.0).h_advance(font.glyph_id('0'));
        let size = PxScale::from(self.scale[0] / advance);
        let baseline = ((top + 0.76 * ROW) as f32 * self.scale[1]).round();
        let colour = self.palette.colour(ink);
        let width = self.pixmap.width() as usize;
        let mut column = left as f32;
        for letter in text.chars() {
            let origin = point((column * self.scale[0]).round(), baseline);
            column += letter.width().unwrap_or(0) as f32;
            let glyph = font.glyph_id(letter).with_scale_and_position(size, origin);
            let Some(outline) = font.outline_glyph(glyph) else {
                continue;
            };
            let corner = outline.px_bounds().min;
            let pixels = self.pixmap.pixels_mut();
            outline.draw(|across, down, coverage| {
                let x = corner.x + across as f32;
                let y = corner.y + down as f32;
                let is_inside = (0.0..width as f32).contains(&x) && y >= 0.0;
                let pixel = pixels.get_mut(y as usize * width + x as usize);
                if let Some(pixel) = pixel.filter(|_| is_inside) {
                    *pixel = blend(*pixel, colour, coverage.min(1.0));
                }
            });
        }
    }
}

fn blend(under: PremultipliedColorU8, over: [u8; 3], coverage: f32) -> PremultipliedColorU8 {
    let old = [under.red(), under.green(), under.blue()];
    let mix =
        |i: usize| (f32::from(old[i]) * (1.0 - coverage) + f32::from(over[i]) * coverage) as u8;
    PremultipliedColorU8::from_rgba(mix(0), mix(1), mix(2), 255).unwrap_or(under)
}

/// The drawing, stretched over this many pixels across and down. Every pixel is opaque.
pub(crate) fn paint(
    drawing: &Drawing,
    palette: Palette,
    [width, height]: [u32; 2],
) -> Result<Pixmap> {
    let impossible = || Error::input("the picture has no room");
    let font = FontRef::try_from_slice(dejavu::sans_mono::regular()).map_err(|_| impossible())?;
    let mut painter = Painter {
        pixmap: Pixmap::new(width, height).ok_or_else(impossible)?,
        palette,
        scale: [
            width as f32 / drawing.page.width() as f32,
            height as f32 / drawing.page.height() as f32,
        ],
    };
    let [red, green, blue] = palette.paper;
    painter
        .pixmap
        .fill(Color::from_rgba8(red, green, blue, 255));
    for shape in &drawing.shapes {
        match shape {
            Shape::Area { corners, ink } => painter.area(corners, *ink),
            Shape::Line { ends, pen, ink } => painter.line(*ends, *pen, *ink),
            Shape::Label { at, text, ink } => painter.label(&font, *at, text, *ink),
            Shape::Mark { at, symbol, ink } => {
                for (corners, ink) in symbol.areas(*at, *ink) {
                    painter.area(&corners, ink);
                }
            }
        }
    }
    Ok(painter.pixmap)
}

pub(crate) fn png(pixmap: &Pixmap) -> Result<Vec<u8>> {
    pixmap
        .encode_png()
        .map_err(|error| Error::input(format!("cannot make a PNG: {error}")))
}
