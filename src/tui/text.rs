//! Texts and polynomials as styled lines of a width.

use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::{self, BOLD};
use crate::algebra::{Order, Polynomial};
use crate::explain::{Emphasis, Row};
use crate::formats::write::brief;
use crate::formats::write::print::Printer;

/// The largest terms of a row's polynomial that fit, and then how many more there are.
pub(super) fn terms(printer: &Printer, row: &Row, width: usize) -> Vec<Span<'static>> {
    let pieces = row.pieces(printer, width).into_iter();
    pieces
        .map(|(text, tone)| Span::styled(text, theme::style(tone)))
        .collect()
}

/// The spans as far as they fit. An ellipsis ends those that do not.
pub(super) fn within(spans: Vec<Span<'static>>, width: usize) -> Vec<Span<'static>> {
    if spans.iter().map(Span::width).sum::<usize>() <= width {
        return spans;
    }
    let mut room = width;
    let mut fitting = Vec::new();
    for span in spans {
        if span.width() >= room {
            let cut = brief::fit(&format!("{}…", span.content), room);
            fitting.push(Span::styled(cut, span.style));
            break;
        }
        room -= span.width();
        fitting.push(span);
    }
    fitting
}

/// Like [`terms`], for a polynomial that has no leading term and is in no list.
pub(super) fn polynomial(
    printer: &Printer,
    p: &Polynomial,
    order: &Order,
    width: usize,
) -> Line<'static> {
    let row = Row::new("", Arc::new(p.clone()), order, Emphasis::Unmarked);
    terms(printer, &row, width).into()
}

/// Breaks a polynomial after a sign, and a long number with a backslash, so that the lines can be
/// pasted back as an ideal file.
pub(super) fn wrap_polynomial(text: &str, width: usize) -> Vec<String> {
    let width = width.max(8);
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut after_sign = false;
    let breaks = |c: char| std::mem::replace(&mut after_sign, "+-−".contains(c)) && c == ' ';
    for mut term in text.split_inclusive(breaks) {
        let beginning = term.get(..4 * width).unwrap_or(term).trim_end();
        if !line.is_empty() && line.width() + beginning.width() > width {
            lines.push(std::mem::take(&mut line).trim_end().into());
        }
        while let Some((end, _)) = term.trim_end().char_indices().nth(width) {
            let ends_well = |&at: &usize| {
                term.is_char_boundary(at)
                    && term[..at].ends_with(|c: char| c.is_ascii_digit() || "*·/".contains(c))
            };
            let (head, rest) = term.split_at((1..end).rev().find(ends_well).unwrap_or(end));
            let continuation = if head.ends_with(|c: char| c.is_ascii_digit()) {
                "\\"
            } else {
                ""
            };
            lines.push(format!("{head}{continuation}"));
            term = rest;
        }
        line += term;
    }
    lines.push(line);
    lines
}

/// A text as lines of one style.
pub(super) fn paragraph(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
    let lines = brief::wrap(text, width.into()).into_iter();
    lines.map(|line| Line::styled(line, style)).collect()
}

/// A text as lines, in which what backticks enclose is bold.
pub(super) fn stressed(text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
    // A word joiner has no width and offers no break, so it can mark the stress while the text is wrapped.
    const MARK: &str = "\u{2060}";
    let mut is_stressed = false;
    let mut styled = |line: String| {
        let mut spans = Vec::new();
        for (k, piece) in line.split(MARK).enumerate() {
            is_stressed ^= k > 0;
            spans.push(Span::styled(
                piece.to_string(),
                if is_stressed {
                    style.patch(BOLD)
                } else {
                    style
                },
            ));
        }
        Line::from(spans)
    };
    brief::wrap(&text.replace('`', MARK), width.into())
        .into_iter()
        .map(&mut styled)
        .collect()
}
