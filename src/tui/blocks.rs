//! Fitting a calculation into a panel: what is least needed gives way first.

use std::collections::BTreeSet;

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::text;
use super::theme::{self, ACCENT, DIM, PLAIN};
use crate::explain::{Block, Calculation, Need, Row, Table};
use crate::formats::write::brief::fit;
use crate::formats::write::print::Printer;

/// The lines of a table, its heading included, that are shown at least, by preference, and at most.
const TABLE_LINES: [usize; 3] = [3, 6, 14];

/// A cell within its column: the first at the left, and the others at the right.
fn padded(text: &str, column: usize, width: usize) -> String {
    let text = fit(text, width);
    let padding = " ".repeat(width - text.width());
    if column == 0 {
        text + &padding
    } else {
        padding + &text
    }
}

/// A table in this many lines at most. If there is room, the last says how many rows are left out.
pub(super) fn table(table: &Table, width: usize, most_lines: usize) -> Vec<Line<'static>> {
    let is_cut = table.count >= most_lines || table.count > table.rows.len();
    let counts_rest = is_cut && most_lines > 4;
    let shown = table
        .rows
        .len()
        .min(most_lines.saturating_sub(1 + usize::from(counts_rest)));
    let rows = &table.rows[..shown];
    let mut headings = table.headings.clone();
    if let Some(first) = headings
        .first_mut()
        .filter(|_| !counts_rest && table.count > shown)
    {
        *first += &format!(" ({shown}/{})", table.count);
    }
    let cells = |column: usize| {
        rows.iter()
            .map(move |(_, cells)| &cells[column])
            .chain([&headings[column]])
    };
    let widest = |column| cells(column).map(|cell| cell.width()).max().unwrap_or(0);
    let mut widths: Vec<usize> = (0..table.headings.len()).map(widest).collect();
    let gaps = widths.len().saturating_sub(1).max(1);
    let gap = (width.saturating_sub(widths.iter().sum()) / gaps).clamp(1, 3);
    while widths.iter().sum::<usize>() + gap * gaps > width {
        let Some(largest) = widths.iter_mut().max().filter(|largest| **largest > 4) else {
            break;
        };
        *largest -= 1;
    }
    let line = |cells: &[String], style| {
        let cells: Vec<String> = (0..widths.len())
            .map(|k| padded(&cells[k], k, widths[k]))
            .collect();
        Line::styled(cells.join(&" ".repeat(gap)), style)
    };
    let mut lines = vec![line(&headings, DIM.underlined())];
    lines.extend(
        rows.iter()
            .map(|(tone, cells)| line(cells, theme::style(*tone))),
    );
    if counts_rest && table.count > shown {
        lines.push(Line::styled(
            format!(" and {} more", table.count - shown),
            DIM,
        ));
    }
    lines
}

/// Each polynomial goes on in further lines, up to so many.
fn polynomials(
    rows: &[Row],
    printer: &Printer,
    width: usize,
    most_lines: usize,
) -> Vec<Line<'static>> {
    let indent = 2 + rows.iter().map(|row| row.label.width()).max().unwrap_or(0);
    let mut lines = Vec::new();
    for row in rows {
        let mut label = row.label.as_str();
        for terms in text::wrapped_terms(printer, row, width.saturating_sub(indent), most_lines) {
            let start = Span::styled(format!("{:indent$}", std::mem::take(&mut label)), DIM);
            lines.push([start].into_iter().chain(terms).collect());
        }
    }
    lines
}

fn lines(block: &Block, printer: &Printer, width: u16, table_lines: usize) -> Vec<Line<'static>> {
    match block {
        Block::Fact(fact) => text::stressed(&fact.words(printer), width, PLAIN),
        Block::Text(text) => text::stressed(text, width, PLAIN),
        Block::Hint(text) => text::paragraph(text, width, ACCENT),
        Block::Table(contents) => table(contents, width.into(), table_lines),
        Block::Polynomials(rows) => polynomials(rows, printer, width.into(), 1),
    }
}

/// A block with nothing left out. A long polynomial goes on in the next line.
pub(super) fn unabridged(block: &Block, printer: &Printer, width: u16) -> Vec<Line<'static>> {
    match block {
        Block::Polynomials(rows) => polynomials(rows, printer, width.into(), 1000),
        _ => lines(block, printer, width, usize::MAX),
    }
}

/// As many whole sentences of a calculation as fit, the most needed first, each in its place.
pub(super) fn caption(
    calculation: &Calculation,
    printer: &Printer,
    width: u16,
    height: usize,
) -> Vec<Line<'static>> {
    let sentences: Vec<(Need, String)> = calculation.sentences(Need::Useful, printer).collect();
    let mut by_need: Vec<usize> = (0..sentences.len()).collect();
    by_need.sort_by_key(|&k| sentences[k].0);
    let mut shown = BTreeSet::new();
    let joined = |shown: &BTreeSet<usize>, between: &str| {
        let texts: Vec<&str> = shown.iter().map(|&k| sentences[k].1.as_str()).collect();
        text::stressed(&texts.join(between), width, PLAIN)
    };
    for k in by_need {
        shown.insert(k);
        if shown.len() > 1 && joined(&shown, " ").len() > height {
            shown.remove(&k);
        }
    }
    // Where there is room, each sentence begins a line.
    let mut lines = joined(&shown, "\n");
    if lines.len() > height {
        lines = joined(&shown, " ");
    }
    lines
}

/// The lines of a calculation, without what finds no room.
pub(super) fn fitted(
    calculation: &Calculation,
    printer: &Printer,
    width: u16,
    height: usize,
) -> Vec<Line<'static>> {
    let blocks = &calculation.blocks;
    let mut shown: Vec<Vec<Line>> = vec![Vec::new(); blocks.len()];
    let used = |shown: &[Vec<Line>]| shown.iter().map(Vec::len).sum::<usize>();
    let admit =
        |shown: &mut Vec<Vec<Line<'static>>>, need: Need, table_lines: usize, room: usize| {
            for (k, (_, block)) in blocks
                .iter()
                .enumerate()
                .filter(|(_, (own, _))| *own <= need)
            {
                let has_table = matches!(block, Block::Table(_));
                if !shown[k].is_empty() && !has_table {
                    continue;
                }
                let spare = room.saturating_sub(used(shown)) + shown[k].len();
                let lines = lines(
                    block,
                    printer,
                    width,
                    table_lines.min(spare).max(TABLE_LINES[0]),
                );
                if lines.len() <= spare && lines.len() > shown[k].len() {
                    shown[k] = lines;
                }
            }
        };
    admit(&mut shown, Need::Essential, TABLE_LINES[0], usize::MAX / 2);
    // Rather than end in mid-sentence, the opening words give way to the calculation.
    let last = shown
        .iter()
        .rposition(|lines| !lines.is_empty())
        .unwrap_or(0);
    for k in (0..last).filter(|&k| matches!(blocks[k].1, Block::Fact(_) | Block::Text(_))) {
        if used(&shown) > height {
            shown[k].clear();
        }
    }
    admit(&mut shown, Need::Useful, TABLE_LINES[0], height);
    admit(&mut shown, Need::Useful, TABLE_LINES[1], height);
    let gaps = |shown: &[Vec<Line>]| {
        shown
            .iter()
            .filter(|lines| !lines.is_empty())
            .count()
            .saturating_sub(1)
    };
    let room = height.saturating_sub(gaps(&shown).min(2));
    admit(&mut shown, Need::Extra, TABLE_LINES[1], room);
    let room = height.saturating_sub(gaps(&shown));
    admit(&mut shown, Need::Extra, TABLE_LINES[2], room);

    // The polynomials share the lines that are still free.
    let lists = blocks
        .iter()
        .enumerate()
        .filter_map(|(k, (_, block))| match block {
            Block::Polynomials(rows) if !shown[k].is_empty() => Some((k, rows)),
            _ => None,
        });
    let lists: Vec<_> = lists.collect();
    let count: usize = lists.iter().map(|(_, rows)| rows.len()).sum();
    let spare = height.saturating_sub(used(&shown) + gaps(&shown));
    for (k, rows) in lists {
        shown[k] = polynomials(rows, printer, width.into(), 1 + spare / count);
    }

    // Blank lines go around tables and polynomials first, and then between paragraphs.
    let is_text = |k: usize| !matches!(blocks[k].1, Block::Table(_) | Block::Polynomials(_));
    let present: Vec<usize> = (0..blocks.len())
        .filter(|&k| !shown[k].is_empty())
        .collect();
    let mut borders: Vec<&[usize]> = present.windows(2).collect();
    borders.sort_by_key(|pair| is_text(pair[0]) && is_text(pair[1]));
    for pair in borders
        .into_iter()
        .take(height.saturating_sub(used(&shown)))
    {
        shown[pair[0]].push(Line::default());
    }
    let mut lines = shown.concat();
    if lines.len() > height
        && let Some(last) = height.checked_sub(1)
    {
        lines[last] = Line::styled("…", DIM);
    }
    lines
}
