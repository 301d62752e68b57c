//! A drawing as a TikZ picture, which needs no library beyond TikZ itself.

use super::drawing::{DASH, Drawing, Pen, ROW, Shape, Spot};
use super::palette::{Ink, Palette};
use crate::formats::escape::latex;

/// The points in one unit of the page. A figure then fits a Beamer frame.
const UNIT: f64 = 3.2;

/// The width of a letter of LaTeX's typewriter font at 10 points.
const LETTER: f64 = 5.25;

fn coordinates([x, y]: &Spot) -> String {
    format!("({x:.2},{y:.2})")
}

fn colour(palette: Palette, ink: Ink) -> String {
    let [red, green, blue] = palette.colour(ink);
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn polygon(corners: &[Spot], fill: &str) -> String {
    let path: Vec<String> = corners.iter().map(coordinates).collect();
    format!("\\path[fill={fill}] {} -- cycle;", path.join(" -- "))
}

fn command(shape: &Shape, palette: Palette) -> String {
    match shape {
        Shape::Area { corners, ink } => polygon(corners, &colour(palette, *ink)),
        Shape::Line { ends, pen, ink } => {
            let dashes = match pen {
                Pen::Dashed => format!(", dash pattern=on {0:.2}pt off {0:.2}pt", UNIT * DASH),
                _ => String::new(),
            };
            format!(
                "\\path[draw={}, line width={:.2}pt{dashes}] {};",
                colour(palette, *ink),
                UNIT * pen.width(),
                ends.each_ref().map(coordinates).join(" -- ")
            )
        }
        Shape::Mark { at, symbol, ink } => {
            let areas = symbol.areas(*at, *ink).into_iter();
            areas
                .map(|(corners, ink)| polygon(&corners, &colour(palette, ink)))
                .collect()
        }
        Shape::Label { at, text, ink } => format!(
            "\\node[anchor=base west, inner sep=0, scale={:.2}, text={}] at {} {{{}}};",
            UNIT / LETTER,
            colour(palette, *ink),
            coordinates(&[at[0], at[1] + 0.76 * ROW]),
            latex(text)
        ),
    }
}

pub(crate) fn write(drawing: &Drawing, palette: Palette) -> String {
    let font = r"\fontsize{10}{12}\ttfamily\frenchspacing";
    let corner = coordinates(&[drawing.page.width(), drawing.page.height()]);
    let mut lines = vec![
        format!("\\begin{{tikzpicture}}[x={UNIT}pt, y=-{UNIT}pt, line cap=round, font={font}]"),
        format!("  \\useasboundingbox (0,0) rectangle {corner};"),
    ];
    lines.extend(
        drawing
            .shapes
            .iter()
            .map(|shape| format!("  {}", command(shape, palette))),
    );
    lines.join("\n") + "\n\\end{tikzpicture}\n"
}
