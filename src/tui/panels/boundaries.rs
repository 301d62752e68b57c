//! The boundaries of the cone: each inequality, the polynomial that it comes from, its margin and its t.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::cone::boundaries::{Boundary, Role};
use crate::explain::{Stage, State, when};
use crate::formats::write::brief::{HUGE_BITS, fit, rounded, sign};
use crate::formats::write::print::Printer;
use crate::picture::Ink;
use crate::tui::appearance::Appearance;
use crate::tui::explorer::{Explorer, Focus};
use crate::tui::theme::{self, DIM, PLAIN, SELECTED};

pub(crate) fn row_count(explorer: &Explorer) -> usize {
    let state = explorer.derived.state.as_ref();
    state.map_or(0, |state| state.boundaries.list.len())
}

/// The rows in sight under the heading.
pub(crate) fn window(explorer: &Explorer, area: Rect) -> Range<usize> {
    let chosen = explorer.chosen_index().unwrap_or(0);
    theme::window(chosen, row_count(explorer), area.height.saturating_sub(3))
}

/// An inequality in full, without spaces, or by the weights of its two terms: whichever fits first.
fn inequality(boundary: &Boundary, printer: &Printer, width: usize) -> String {
    let full = printer.inequality(&boundary.normal);
    let by_terms = [1, -1].map(|sign| {
        let powers = boundary
            .normal
            .iter()
            .map(|&entry| (sign * entry).max(0) as u32);
        printer.monomial(&powers.collect::<Vec<_>>())
    });
    let relation = if full.contains('≥') { "≥" } else { ">=" };
    let choices = [
        full.clone(),
        full.replace(" + ", "+"),
        full.replace(' ', ""),
        format!("ω({}){relation}ω({})", by_terms[0], by_terms[1]),
    ];
    let shortest = fit(&choices[3], width);
    choices
        .into_iter()
        .find(|text| text.width() <= width)
        .unwrap_or(shortest)
}

/// The cells after the inequality: its polynomial, its two margins and its t.
fn figures(state: &State, boundary: &Boundary, printer: &Printer, width: usize) -> [String; 4] {
    let age = if state.stage == Some(Stage::Lifted) {
        "old "
    } else {
        ""
    };
    let from = match (state.source(boundary), &boundary.terms) {
        (Some(name), Some(terms)) if width >= 100 => {
            let [leading, other] = [&terms.leading, &terms.other].map(|m| printer.monomial(m));
            fit(&format!("{age}{name}: {leading} over {other}"), width / 4)
        }
        (Some(name), _) => format!("{age}{name}"),
        (None, _) => "edge".into(),
    };
    let (bits, digits) = if width >= 100 {
        (33, 17)
    } else {
        (16, if width >= 56 { 9 } else { 6 })
    };
    // The two weights have scales of their own, so of huge margins only the signs say anything.
    let ends = [&state.course.from, &state.course.goal];
    let is_huge = ends.iter().any(|end| end.largest().bits() > HUGE_BITS);
    let [first, last] = boundary.margins.each_ref().map(|margin| {
        if is_huge {
            sign(margin).into()
        } else {
            rounded(margin, bits)
        }
    });
    [from, first, last, when(&boundary.meeting, digits)]
}

fn note(explorer: &Explorer, state: &State, window: &Range<usize>) -> String {
    let count = state.boundaries.list.len();
    let extent = match explorer.chosen_index() {
        _ if window.len() == count => None,
        Some(chosen) => Some(format!("row {} of {count}", chosen + 1)),
        None => Some(format!("{} of {count}", window.len())),
    };
    let rest = match state.boundaries.redundant_count {
        None => Some("the nearest; facets to come".into()),
        Some(0) => None,
        Some(_) if explorer.arrangement.redundant => None,
        Some(1) => Some("1 more follows from these".into()),
        Some(more) if extent.is_none() => Some(format!("{more} more follow from these")),
        Some(more) => Some(format!("{more} more are redundant")),
    };
    extent
        .into_iter()
        .chain(rest)
        .collect::<Vec<_>>()
        .join(" · ")
}

pub(super) fn draw(buffer: &mut Buffer, area: Rect, explorer: &Explorer, appearance: Appearance) {
    const TITLE: &str = "Cone boundaries";
    let frame = explorer.frame(Focus::Cone);
    let Some(state) = explorer
        .derived
        .state
        .as_ref()
        .filter(|state| state.basis.is_some())
    else {
        let inside = theme::panel(buffer, area, TITLE, "", frame);
        return theme::lines(
            buffer,
            inside,
            [Line::styled(" They come with the basis.", DIM)],
        );
    };
    let window = window(explorer, area);
    let inside = theme::panel(buffer, area, TITLE, &note(explorer, state, &window), frame);
    let width = usize::from(inside.width);
    let printer = &explorer.printer;
    let shown = &state.boundaries.list[window.clone()];
    let cells: Vec<[String; 4]> = shown
        .iter()
        .map(|boundary| figures(state, boundary, printer, width))
        .collect();

    let [at_first, at_last] = state.course.end_names();
    let is_roomy = width >= 56;
    let widest = |k: usize| cells.iter().map(|row| row[k].width()).max().unwrap_or(0);
    // The arrows stand under one another, and under that of the heading.
    let (heading, before) = match is_roomy {
        true => (
            format!("margin at {at_first}"),
            widest(1).max(10 + at_first.width()),
        ),
        false => (String::new(), widest(1)),
    };
    let margins = |first: &str, last: &str| format!("{first:>before$} {} {last}", printer.arrow());
    // One who steers wants to know what each crossing would have to convert.
    let while_steering = |text: &str| {
        explorer
            .chosen_index()
            .map_or(String::new(), |_| text.into())
    };
    let forms_heading = while_steering(if is_roomy { "form terms" } else { "terms" });
    let headings = match is_roomy {
        true => [
            "from".into(),
            margins(&heading, at_last),
            "met at t".into(),
            forms_heading,
        ],
        false => ["from".into(), "margin".into(), "at t".into(), forms_heading],
    };
    let row = |([from, first, last, t], boundary): ([String; 4], &Boundary)| {
        let terms = boundary.forms.map(|forms| forms.terms.to_string());
        [
            from,
            margins(&first, &last),
            t,
            while_steering(&terms.unwrap_or_default()),
        ]
    };
    let cells: Vec<[String; 4]> = cells.into_iter().zip(shown).map(row).collect();
    let widths = [0, 1, 2, 3].map(|k| {
        cells
            .iter()
            .chain([&headings])
            .map(|row| row[k].width())
            .max()
            .unwrap_or(0)
    });
    let gap = "  ";
    let right = |cells: &[String; 4]| {
        let padded = cells
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}"));
        padded.collect::<Vec<_>>().join(gap).trim_end().to_string()
    };
    let letters = state
        .boundaries
        .lettered()
        .last()
        .map_or(1, |(letter, _)| letter.to_string().len());
    let taken = letters
        + 2
        + widths
            .iter()
            .filter(|&&width| width > 0)
            .map(|width| width + gap.len())
            .sum::<usize>();
    let room = width.saturating_sub(taken);
    let inequalities: Vec<String> = shown
        .iter()
        .map(|boundary| inequality(boundary, printer, room))
        .collect();
    let widest = inequalities
        .iter()
        .map(|text| text.width())
        .max()
        .unwrap_or(0);
    let column = room.min((widest + 2).max(width / 4));

    let heading = format!(
        " {:letters$} {:column$}{gap}{}",
        "",
        fit("inequality", column),
        right(&headings)
    );
    let mut lines = vec![Line::styled(heading, DIM)];
    for (k, boundary) in shown.iter().enumerate() {
        let coloured = Style::new()
            .fg(appearance.text_colour(Ink::of(boundary)))
            .bold();
        let style = match boundary.role {
            _ if boundary.is_ahead && boundary.letter.is_some() => coloured,
            Role::Facet | Role::Untested => PLAIN,
            Role::Border | Role::Redundant => DIM,
        };
        let is_chosen = explorer.chosen_index() == Some(window.start + k);
        let letter = boundary
            .letter
            .map_or(String::new(), |letter| letter.to_string());
        lines.push(Line::from(vec![
            Span::styled(if boundary.is_ahead { "▶" } else { " " }, coloured),
            Span::styled(format!("{letter:letters$} "), coloured),
            Span::styled(
                format!("{:column$}", inequalities[k]),
                if is_chosen { SELECTED } else { style },
            ),
            Span::styled(format!("{gap}{}", right(&cells[k])), style),
        ]));
    }
    theme::lines(buffer, inside, lines);
}
