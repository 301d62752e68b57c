//! Texts and polynomials as styled lines of a width.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::{self, BOLD};
use crate::algebra::{Order, Polynomial};
use crate::explain::{Emphasis, Row};
use crate::formats::write::brief;
use crate::formats::write::print::Printer;

/// The largest terms of a row's polynomial that fit into so many lines, and then how many more there are.
pub(super) fn wrapped_terms(
    printer: &Printer,
    row: &Row,
    width: usize,
    most_lines: usize,
) -> Vec<Vec<Span<'static>>> {
    let span = |(text, tone)| Span::styled(text, theme::style(tone));
    let lines = row.lines(printer, width, most_lines).into_iter();
    lines
        .map(|line| line.into_iter().map(span).collect())
        .collect()
}

/// The same in one line.
pub(super) fn terms(printer: &Printer, row: &Row, width: usize) -> Vec<Span<'static>> {
    wrapped_terms(printer, row, width, 1).concat()
}

/// The lines of some rows, wrapped as far as the height allows. `lines` makes those of a row, up to a given number.
pub(super) fn sharing_height(
    rows: Range<usize>,
    height: u16,
    lines: impl Fn(usize, usize) -> Vec<Line<'static>>,
) -> Vec<Vec<Line<'static>>> {
    let height = usize::from(height);
    let most = height.saturating_sub(rows.len()) + 1;
    let mut all: Vec<_> = rows.clone().map(|row| lines(row, most)).collect();
    // The short rows take what they need, and the long ones share the rest.
    let mut by_length: Vec<usize> = (0..all.len()).collect();
    by_length.sort_by_key(|&index| (all[index].len(), Reverse(index)));
    let mut left = height;
    for (done, index) in by_length.into_iter().enumerate() {
        let share = (left / (all.len() - done)).max(1);
        if all[index].len() > share {
            all[index] = lines(rows.start + index, share);
        }
        left = left.saturating_sub(all[index].len());
    }
    all
}

/// One line of one column.
pub(super) type Cell = Vec<Span<'static>>;

/// The lines of a row, from the cells and the width of each column.
pub(super) fn side_by_side<const N: usize>(columns: [(Vec<Cell>, usize); N]) -> Vec<Line<'static>> {
    let height = columns.iter().map(|(cells, _)| cells.len()).max();
    let mut lines = vec![Line::raw(" "); height.unwrap_or(0)];
    for (cells, width) in columns {
        let mut cells = cells.into_iter();
        for line in &mut lines {
            let end = line.width() + width;
            line.extend(within(
                cells.next().unwrap_or_default(),
                width.saturating_sub(1),
            ));
            line.push_span(" ".repeat(end.saturating_sub(line.width())));
        }
    }
    lines
}

/// The spans as far as they fit. An ellipsis ends those that do not.
fn within(spans: Vec<Span<'static>>, width: usize) -> Vec<Span<'static>> {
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
