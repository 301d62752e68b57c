//! A drawing as SVG.

use super::drawing::{DASH, Drawing, Pen, ROW, Shape, Spot};
use super::palette::{Ink, Palette};
use crate::formats::escape::xml;

/// The pixels in one unit of the page.
pub(crate) const UNIT: f64 = 10.0;

fn coordinates(spot: &Spot) -> [String; 2] {
    spot.map(|value| format!("{:.1}", UNIT * value))
}

pub(crate) fn colour(palette: Palette, ink: Ink) -> String {
    let [red, green, blue] = palette.colour(ink);
    format!("#{red:02X}{green:02X}{blue:02X}")
}

fn polygon(corners: &[Spot], fill: &str) -> String {
    let points: Vec<String> = corners
        .iter()
        .map(|spot| coordinates(spot).join(","))
        .collect();
    format!(r#"<polygon points="{}" {fill}/>"#, points.join(" "))
}

/// `paint` writes the attribute that gives a `fill` or a `stroke` its ink.
pub(crate) fn element(shape: &Shape, paint: &dyn Fn(&str, Ink) -> String) -> String {
    match shape {
        Shape::Area { corners, ink } => polygon(corners, &paint("fill", *ink)),
        Shape::Line { ends, pen, ink } => {
            let [from, to] = ends.each_ref().map(|end| coordinates(end).join(" "));
            let stroke = paint("stroke", *ink);
            let width = UNIT * pen.width();
            let dashes = match pen {
                Pen::Dashed => format!(r#" stroke-dasharray="{:.1}""#, UNIT * DASH),
                _ => String::new(),
            };
            format!(r#"<path d="M{from}L{to}" {stroke} stroke-width="{width:.1}"{dashes}/>"#)
        }
        Shape::Mark { at, symbol, ink } => {
            let areas = symbol.areas(*at, *ink).into_iter();
            areas
                .map(|(corners, ink)| polygon(&corners, &paint("fill", ink)))
                .collect()
        }
        Shape::Label { at, text, ink } => {
            let [x, y] = coordinates(&[at[0], at[1] + 0.76 * ROW]);
            let fill = paint("fill", *ink);
            format!(r#"<text x="{x}" y="{y}" {fill}>{}</text>"#, xml(text))
        }
    }
}

pub(crate) fn write(drawing: &Drawing, title: &str, palette: Palette) -> String {
    let width = UNIT * drawing.page.width();
    let height = UNIT * drawing.page.height();
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}""#
        ),
        r#"  font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16.5" stroke-linecap="round">"#.into(),
        format!("<title>{}</title>", xml(title)),
        format!(r#"<rect width="{width}" height="{height}" fill="{}"/>"#, colour(palette, Ink::Paper)),
    ];
    let paint = |part: &str, ink| format!(r#"{part}="{}""#, colour(palette, ink));
    lines.extend(drawing.shapes.iter().map(|shape| element(shape, &paint)));
    lines.join("\n") + "\n</svg>\n"
}
