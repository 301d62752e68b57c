//! A drawing whose colours follow the page's theme.

use std::mem::discriminant;

use maud::{Markup, PreEscaped, html};

use super::pieces::{Id, Pieces};
use super::typeset::formula;
use crate::picture::render::drawing::{Key, Page, Resolution, Shape};
use crate::picture::render::{slide, svg};
use crate::picture::{Drawing, Ink, Palette, Shade};

/// It has fewer columns than a slide, so that its labels can be read on a phone.
pub(super) const PAGE: Page = Page {
    columns: 56,
    rows: 22,
    resolution: Resolution::Smooth,
};

/// Shapes are stored in runs of at most this many, so that frames share what they have in common.
const RUN: usize = 24;

/// The class that gives an element this ink as its colour.
pub(super) fn class(ink: Ink) -> String {
    let (name, tint) = match ink {
        Ink::Other(tint) => ("other", tint % 4),
        Ink::Passed(tint) => ("passed", tint.min(1)),
        Ink::Series(number) => ("series", number % 7),
        _ => return format!("{ink:?}").to_lowercase(),
    };
    format!("{name}{tint}")
}

/// The style that defines a variable and a class for each ink, on light and on dark paper.
pub(super) fn colours() -> String {
    use Ink::{Border, Faint, Here, Paper, Path, Picked, Planned, Region, Target, Text, Wall};
    let mut inks = vec![
        Paper, Text, Faint, Region, Here, Target, Border, Path, Planned, Wall, Picked,
    ];
    inks.extend(
        (0..4)
            .map(Ink::Other)
            .chain((0..2).map(Ink::Passed))
            .chain((0..7).map(Ink::Series)),
    );
    let variables = |shade| {
        let define =
            |&ink: &Ink| format!("--{}:{};", class(ink), svg::colour(Palette::of(shade), ink));
        inks.iter().map(define).collect::<String>()
    };
    let [light, dark] = [Shade::Light, Shade::Dark].map(variables);
    let rule = |&ink: &Ink| format!(".{0}{{color:var(--{0})}}", class(ink));
    let classes: String = inks.iter().map(rule).collect();
    format!(":root{{{light}}}\n:root.dark{{{dark}}}\n{classes}\n")
}

fn elements(shapes: &[Shape]) -> Markup {
    let paint = |_: &str, ink| format!("class='{}'", class(ink));
    // Labels are escaped as they are written.
    PreEscaped(
        shapes
            .iter()
            .map(|shape| svg::element(shape, &paint))
            .collect(),
    )
}

/// The picture with its title, its legend and its caption.
pub(super) fn panel(drawing: &Drawing, key: &Key, pieces: &mut Pieces) -> Id {
    let kinds = drawing
        .shapes
        .chunk_by(|a, b| discriminant(a) == discriminant(b));
    let runs = kinds.flat_map(|shapes| shapes.chunks(RUN));
    let runs = runs.map(|run| pieces.add(elements(run))).collect();
    let [width, height] =
        [drawing.page.width(), drawing.page.height()].map(|length| svg::UNIT * length);
    let frame = html! { svg.drawing viewBox={ "0 0 " (width) " " (height) } role="img" aria-label=(key.title) {} };
    let legend = html! {
        p.legend {
            @for (sample, name) in &key.legend {
                span { svg viewBox="-3 0 20 20" { (elements(&[slide::sample(*sample, [0.0; 2])])) } (name) }
            }
        }
        @if !key.caption.is_empty() { p.legend.dim { (formula(&key.caption)) } }
    };
    let parts = vec![
        pieces.add(html! { h2 { (key.title) } }),
        pieces.within(frame, runs),
        pieces.add(legend),
    ];
    pieces.join(parts)
}
